# SPDX-License-Identifier: GPL-2.0-only
"""walk and map, and how they and check give the display back"""

import signal

import pytest

from .fake import AS_USER, answer, next_question, rows, run


def test_walk_names_what_can_light(display):
    lcd = display("lc75853", num_ports=2)
    lcd.node("leds/led@8", reg=8, label="FM")
    done = lcd.run("walk", "--step", "0")
    lines = done.stdout.splitlines()
    assert lines[:2] == ["D7 S3:COM1", "D8 S3:COM2 (FM)"]
    assert len(lines) == 114 and lines[-1] == "D120 S40:COM3"
    assert "S2, which is a port" in done.stderr and "S41, which is a key scan" in done.stderr


def test_walk_repeats(display):
    done = display("lc75879").run("walk", "--step", "0", "--repeat", "2", "D264-265")
    assert done.stdout == "D264 S66:COM4\nD265 S68:COM1\n" * 2


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("command", ["walk", "map", "check"])
def test_a_signal_restores_the_display(display, tmp_path, command, ending):
    lcd = display(message="HELLO", blank=1, power_save=1)
    lcd.lit = {5, 400}
    before = lcd.attributes()
    arguments = {"walk": ["--step", "60000"], "map": [tmp_path / "g.csv"], "check": []}[command]
    with lcd.start(command, *arguments) as process:
        assert process.stdout.readline() if command == "walk" else next_question(process)
        during = lcd.attributes(), lcd.lit
        second = lcd.start("walk", "--step", "0").communicate()
        process.send_signal(ending)
        assert process.wait(30) == -ending
    assert during[0] == {**before, "message": "", "blank": "0", "power_save": "0"}
    assert during[1] == (set(range(1, 421)) if command == "check" else {1})
    assert "another walk" in second[1]
    assert (lcd.attributes(), lcd.lit) == (before, {5, 400})


def test_a_closed_pipe_ends_an_endless_walk(display):
    lcd = display()
    lcd.lit = {5, 400}
    with lcd.start("walk", "--step", "0", "--repeat", "0") as process:
        process.stdout.readline()
        process.stdout.close()
    assert process.returncode == -signal.SIGPIPE
    assert lcd.lit == {5, 400}


def test_every_kind_of_answer(display, tmp_path):
    path = tmp_path / "g.csv"
    typed = ["dot-after-digit1", "digit1 i+l", "digit1,a", "", "SKIP", "B", 'icon 5", DISC',
             "column0 row3", " ring 3\r", ":none"]
    done = display().run("map", path, "D1-10", stdin="\n".join(typed))
    assert rows(path) == [
        "1,icon,dot-after-digit1", "2,digit1,i+l", "3,digit1,a", "# D4 lights nothing",
        "5,icon,SKIP", "6,icon,B", '7,icon,"5"", DISC"', "8,column0,row3", "9,ring,3",
        "# D10 lights nothing"]
    assert "10 of 10 segments" in done.stdout


def test_back_keeps_or_replaces(display, tmp_path):
    path = tmp_path / "g.csv"
    done = display().run("map", path, stdin=":b\nA\nB\nC\n:back\n:b\n:b\nX\n\n:n\nD\n:q\nE\n")
    assert rows(path) == ["1,icon,X", "2,icon,B", "# D3 lights nothing", "4,icon,D"]
    assert "D2 S1:COM2 (B)?" in done.stderr


def test_resuming_asks_only_what_is_missing(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", path, stdin="A\n:skip\n\nD\n")
    done = lcd.run("map", path, stdin="B\nE\n")
    assert done.stderr.splitlines() == ["D2 S1:COM2?", "D5 S2:COM1?", "D6 S2:COM2?"]
    assert rows(path) == ["1,icon,A", "# D3 lights nothing", "4,icon,D", "2,icon,B", "5,icon,E"]


def test_neither_a_kill_nor_an_edit_loses_an_answer(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    with lcd.start("map", path) as process:
        next_question(process)
        path.write_text(path.read_text() + "99,icon,EDITED\n")
        answer(process, "FM")
        next_question(process)
        process.kill()
    assert lcd.lit == {2}
    assert rows(path) == ["99,icon,EDITED", "1,icon,FM"]


def test_a_spreadsheets_file_keeps_its_shape(display, tmp_path):
    path, link = tmp_path / "g.csv", tmp_path / "link.csv"
    path.write_text("Title\r\nElement;Note;D;Segment\r\nicon;dim;1;FM", encoding="utf-16")
    path.chmod(0o640)
    link.symlink_to(path)
    display().run("map", link, stdin="digit1 a\n")
    assert path.read_text() == "Title\nElement;Note;D;Segment\nicon;dim;1;FM\ndigit1;;2;a\n"
    assert path.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("bad, cause", [
    ("digit1 z", "not a stroke"), ("digit1", "not a stroke"), ("fm", "already D1"),
    (":what", "none of"), ("x" * 999, "longer than"), (",AM", "element is empty"),
], ids=range(6))
def test_a_bad_answer_stops_a_script_but_not_a_person(display, tmp_path, bad, cause):
    lcd, typed = display(), f"FM\n{bad}\nAM\n:q\n"
    assert cause in lcd.run("map", tmp_path / "a.csv", stdin=typed, status=2).stderr
    assert rows(tmp_path / "a.csv") == ["1,icon,FM"]
    status, _, errors = lcd.run_on_terminal("map", tmp_path / "b.csv", typed=typed)
    assert status == 0 and cause in errors
    assert rows(tmp_path / "b.csv") == ["1,icon,FM", "2,icon,AM"]


def test_map_leaves_another_file_alone(display, tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("my notes\n")
    assert "no header" in display().run("map", path, stdin="FM\n", status=2).stderr
    assert path.read_text() == "my notes\n"


def test_map_fails_before_asking_if_it_cannot_save(display, tmp_path):
    done = display().run("map", tmp_path / "absent/g.csv", stdin="FM\n", status=1)
    assert "cannot save" in done.stderr and "D1" not in done.stderr


def test_map_leaves_a_read_only_file_alone(display, glass):
    lcd, path = display(), glass("1,icon,FM")
    path.chmod(0o444)
    done = run(*AS_USER, lcd.tool, "-d", lcd.device, "map", path, stdin="AM\n", env=lcd.env,
               status=1)
    assert "cannot save: Permission denied" in done.stderr and rows(path) == ["1,icon,FM"]


def test_a_finished_map_reports_a_mark_without_its_digit(display, tmp_path):
    lcd = display("lc75890", duty="static", segments=37)
    done = lcd.run("map", tmp_path / "g.csv", stdin="dot-after-digit2" + "\n" * 37, status=2)
    assert "there is no digit2" in done.stderr and "37 of 37" in done.stdout
