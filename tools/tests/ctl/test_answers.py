# SPDX-License-Identifier: GPL-2.0-only
"""What map makes of an answer, and what it keeps of the file."""

import csv
import os
import re

import pytest

from .fake import WIRES, rows, run


def test_short_answers(display, tmp_path):
    path = tmp_path / "g.csv"
    done = display().run("map", "--predict", path, "D1-9", stdin="\n".join([
        "3a", "3 i+l", "3.", "c0r3", "clock:2c", "clock:2:", "volume:step1", "3D", "3a"]))
    assert path.read_text().splitlines()[1:] == [
        "d,element,segment,field", "1,digit3,a", "2,digit3,i+l", "3,icon,dot-after-digit3",
        "4,column0,row3", "5,digit2,c,clock", "6,icon,colon-after-digit2,clock", "7,step1,,volume",
        "8,icon,3D,", "9,digit3,a,"]
    assert "[5 left] D5 S2:COM1?\n  D5 is clock:digit2 c\n" in done.stderr
    assert "D1 is digit3 a too" in done.stderr


@pytest.mark.parametrize("slip", [
    "digt1 d", "digit1e", "quit", "q", "help", "Q", "exit", "back", "dgiit2 a", "colum3 row1",
    "row1 column3", "icn FM", "dot-after-digt2", "colon-after-digit", "a", "g1", "3z", "clock:3z",
    "n", "digt 1 a", "colum 3 row1", "digits 2", "digit-1", "dot after 1"])
def test_a_slip_is_no_icon(display, tmp_path, slip):
    lcd = display()
    assert f"'icon {slip}'" in lcd.run("map", tmp_path / "a.csv", stdin=slip, status=2).stderr
    assert rows(tmp_path / "a.csv") == []
    status, _, said = lcd.run_on_terminal("map", tmp_path / "b.csv", typed=f"{slip}\n\nFM\n:q\n")
    assert status == 0 and f"Is '{slip}' the name of an icon?" in said
    assert rows(tmp_path / "b.csv") == ["1,icon,FM"]


def test_legends_that_are_near_a_slip(display, tmp_path):
    names = ["DIGITAL", "colon1", "CD1", "2", "B", "SKIP", "A:B", "icon q", "icon digit1e",
             "icon CH:1a", "DIGIT", "Icon1"]
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", path, stdin="\n".join(names))
    lcd.run_on_terminal("map", path, typed="help\ny\n:q\n")
    assert rows(path) == [f"{d},icon,{name.split()[-1]}" for d, name in enumerate(
        [*names, "help"], 1)]


def test_a_named_segment_is_asked_again_and_keeps_its_notes(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    head = "note,d,element,segment,more\n"
    path.write_text(head + '"dim, ""left""",1,icon,FM,x\nb,2,icon,AM\nc,3,,\nd,4,icon,ST,y\n')
    lcd.run("map", path, "FM", "D4", stdin="1a\n:none\n")
    lcd.run("map", path, "D2", "D3", stdin="TA\n")
    assert path.read_text() == head + (
        '"dim, ""left""",1,digit1,a,x\nb,2,icon,AM\nc,3,icon,TA,\nd,4,,,y\n# D4 lights nothing\n')
    lcd.run("map", path, "D4", stdin="TP\n")
    assert path.read_text().endswith("c,3,icon,TA,\nd,4,icon,TP,y\n")


@pytest.mark.skipif(os.geteuid(), reason="only root can give a file away")
def test_root_leaves_the_file_to_its_owner(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    for uid in (1234, 4321):
        lcd.env.update(SUDO_UID=str(uid), SUDO_GID="99")
        lcd.run("map", path, stdin=f"N{uid}\n")
        assert (path.stat().st_uid, path.stat().st_gid) == (1234, 99)


def test_a_formula_stays_text(display, tmp_path):
    names = ["=1+1", "+10", "-", "@home", "007", "1/2", "'=x", "'"]
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", path, stdin="".join(f"icon {name}\n" for name in names))
    sheet = list(csv.reader(path.open()))
    assert [row[2] for row in sheet[3:]] == [f"'{name}" for name in names]
    with path.open("w", encoding="utf-8-sig") as file:
        csv.writer(file, delimiter=";", quoting=csv.QUOTE_ALL).writerows(sheet)
    walked = lcd.run("-g", path, "walk", "--step=0", "D1-8").stdout
    assert walked.split()[2::3] == [f"({name})" for name in names]


def test_a_stored_apostrophe_is_part_of_its_name(display, glass):
    lcd, path = display(), glass("1,icon,'=1")
    lcd.run("-g", path, "on", "'=1")
    assert "lose its apostrophe" in lcd.run("map", path, stdin="+10\n", status=2).stderr
    assert (lcd.lit, rows(path)) == ({1}, ["1,icon,'=1"])
    assert "lose its apostrophe" in lcd.run("map", glass("1,hits,'80"), stdin="+10\n",
                                            status=2).stderr


def test_the_file_keeps_its_chip_and_duty(display, tool, tmp_path):
    lcd, path = display("lc75847", duty="1/3", segments=318), tmp_path / "g.csv"
    lcd.run("map", path, stdin="FM\n")
    assert path.read_text().startswith("# lc75847 in duty 3\n")
    for options in ([], ["--chip=LC75847T"], ["--duty=1/3"]):
        source = run(tool, "overlay", *WIRES, *options, path).stdout
        assert '"onnn,lc75847"' in source and "onnn,duty = <3>" in source
    assert "g.csv:1: mapped in duty 1/3" in run(tool, "overlay", *WIRES, "--duty=4", path,
                                                status=2).stderr
    assert "mapped on an lc75847" in run(tool, "overlay", *WIRES, "--chip=lc75823", path,
                                         status=2).stderr
    (lcd.dir / "duty").write_text("1/4\n")
    for command in (["map", path], ["-g", path, "on", "FM"]):
        assert "mapped in duty 1/3" in lcd.run(*command, stdin="AM\n", status=2).stderr
    assert rows(path) == ["1,icon,FM"]


@pytest.mark.parametrize("name", ["D1-10", "d5", "S3", "S3:COM1"])
def test_a_segment_is_no_file_name(display, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert "name the glass file first" in display().run("map", name, status=2).stderr
    assert not (tmp_path / name).exists()


def test_a_prediction_can_be_renumbered_or_gone_back_from(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    cell = "".join(f"clock:1{stroke}\n" for stroke in "abcdefg")
    lcd.run("map", "--predict", path, stdin=f"{cell}FM\n3\nAM\nn\nclock:2a\n:back\nST\n")
    assert path.read_text().splitlines()[-3:] == ["15,digit3,g,clock", "16,icon,AM,", "17,icon,ST,"]


def test_an_icon_keeps_its_note_in_the_column_field(display, tool, tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("d,element,segment,Field\n1,icon,FM,top left\n2,step1,,am\n")
    display().run("map", path, "D1", stdin="AM\n")
    assert "1,icon,AM,top left\n" in path.read_text()
    assert 'label = "am-d2"' in run(tool, "overlay", "--chip=lc75847", *WIRES, path).stdout


def cell_of(number, strokes="abcdefg"):
    return "".join(f"{number}{stroke}\n" for stroke in strokes) + f"{number}.\n"


def test_an_ordinary_answer_to_a_prediction_brings_one_segment(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", "--predict", path, stdin=cell_of(1) + "3a\n3a\n")
    assert rows(path)[8:] == ["9,digit3,a"]


def test_no_cell_is_offered_before_the_first(display, tmp_path):
    typed = cell_of(2) + "1\n1.\n"
    said = display().run("map", "--predict", tmp_path / "g.csv", stdin=typed).stderr
    assert said.count("Is that") == 1 and said.rstrip().count("D17 ") == 1


def test_a_slip_is_not_copied(display, tmp_path):
    said = display().run("map", "--predict", tmp_path / "g.csv",
                         stdin=cell_of(1, "abcdefgg").replace("1.", "2a")).stderr
    assert "Is that" not in said and "D9 is digit2 a" in said


def test_redoing_a_cell_goes_on_to_its_copies(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", "--predict", path, "D1-16", stdin=cell_of(1, "bacdefg") + "y\n")
    assert "9,digit2,b" in rows(path)
    lcd.run("map", "--predict", path, "digit1", stdin=cell_of(1).replace("1.", "2a\n2b"))
    assert {row for row in rows(path) if "icon" not in row} == {
        f"{8 * n + d},digit{n + 1},{stroke}"
        for n in range(2) for d, stroke in enumerate("abcdefg", 1)}


def test_a_dot_that_is_half_a_colon(display, tmp_path):
    lcd, path = display(), tmp_path / "g.csv"
    lcd.run("map", path, "D1-3", stdin="1a\n1:\n1.:\n")
    assert rows(path)[2:] == ["3,icon,dot-after-digit1", "3,icon,colon-after-digit1"]
    lcd.run("map", path, "D3", stdin="FM\n")
    assert rows(path)[2:] == ["3,icon,FM"]


def test_back_takes_a_whole_dark_run_back(display, tmp_path):
    path = tmp_path / "g.csv"
    said = display().run("map", "--predict", path, stdin="\n\nn\nn\n:back\n:q\n").stderr
    assert re.findall(r"(D[\d-]+): is", said) == ["D3-10", "D11-26", "D27-58", "D11-18"]
    assert rows(path) == [f"# D{d} lights nothing" for d in range(1, 11)]


def test_back_takes_a_whole_prediction_back(display, tmp_path):
    path, typed = tmp_path / "g.csv", cell_of(1) + "y\n:back\nn\nFM\n:q\n"
    said = display().run("map", "--predict", path, stdin=typed).stderr
    assert said.count("Is that digit2?") == 2 and rows(path)[8:] == ["9,icon,FM"]


def test_a_map_of_some_segments_says_how_many_are_left(display, tmp_path):
    lcd = display("lc75853", num_ports=1)
    said = lcd.run("map", tmp_path / "g.csv", "D11-26", stdin="\n" * 16).stderr
    assert f"no answer yet for {120 - 3 - 16} of the other segments" in said
