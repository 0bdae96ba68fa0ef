# SPDX-License-Identifier: GPL-2.0-only
"""Usage, finding the display, the manual page and completion"""

import re
import shutil
import signal
import subprocess

import pytest

from rig.host import ROOT

from .fake import AS_USER, SOURCE, run

COMMANDS = ("info show on off toggle clear fill text image keys walk map import attach detach "
            "restore udev overlay check identify layout").split()


def test_version(tool):
    assert run(tool, "--version").stdout == "lc758xxctl " + (ROOT / "VERSION").read_text()


@pytest.mark.parametrize("arguments, cause", [
    ("", "no command"), ("blink", "no command 'blink'"), ("on", "usage: lc758xxctl on"),
    ("clear D1", "usage"), ("show --json", "show takes no --json"), ("info --nope", "--help"),
    ("walk --step fast", "--step takes a number"),
])
def test_bad_usage(display, arguments, cause):
    assert cause in display().run(*arguments.split(), status=2).stderr


def test_a_link_leads_to_its_display(display, tmp_path):
    lcd = display()
    (tmp_path / "lc758xx-front").symlink_to("lc758xx")
    lcd.run("--device", tmp_path / "lc758xx-front", "on", "D3")
    assert lcd.lit == {3}


def test_a_missing_display_says_what_to_do(display, tmp_path):
    lcd = display()
    lcd.device.unlink()
    assert "--device can be: /dev/lc758xx\n" in lcd.run("info", status=1).stderr
    shutil.rmtree(lcd.dir)
    assert "modprobe lc758xx" in lcd.run("info", status=1).stderr
    (tmp_path / "sys/module/lc758xx").mkdir(parents=True)
    assert "run 'sudo lc758xxctl attach'" in lcd.run("info", status=1).stderr


def test_another_file_is_not_written(display, tmp_path):
    other = tmp_path / "notes"
    other.write_text("mine")
    assert "not an lc758xx display" in display().run("-d", other, "fill", status=1).stderr
    assert other.read_text() == "mine"


def test_no_permission_names_the_group(display):
    lcd = display()
    lcd.device.chmod(0o444)
    command = [*AS_USER, lcd.tool, "-d", lcd.device]
    assert "group lc758xx" in run(*command, "fill", env=lcd.env, status=1).stderr
    assert "lc75847" in run(*command, "info", env=lcd.env).stdout


def test_lost_output_is_an_error(tool):
    done = run("sh", "-c", '"$0" overlay --chip lc75847 --spi 0 >/dev/full', tool, status=1)
    assert "No space left" in done.stderr


def test_a_lost_walk_names_the_real_cause(display):
    lcd = display()
    done = run("sh", "-c", '"$@" >/dev/full', "sh", lcd.tool, "-d", lcd.device, "walk", "--step=0",
               env=lcd.env, status=1)
    assert done.stderr == "lc758xxctl: standard output: No space left on device\n"


@pytest.mark.parametrize("words, status", [
    ("on BOGUS 2>&-", 2), ("on BOGUS <&- >&- 2>&-", 2), ("walk --step=0 >&-", 1),
    ("image - <&-", 1)])
def test_a_closed_descriptor_never_becomes_the_display(display, words, status):
    lcd = display()
    run("sh", "-c", f'"$@" {words}', "sh", lcd.tool, "-d", lcd.device, env=lcd.env, status=status)
    assert lcd.device.read_bytes() == bytes(53)


@pytest.mark.parametrize("words", ["text -", "map mine.csv", "check"])
def test_input_that_cannot_be_read_is_not_taken_for_its_end(display, tmp_path, words):
    lcd = display(message="")
    done = run("sh", "-c", f'cd "$0" && "$@" {words} </', tmp_path, lcd.tool, "-d", lcd.device,
               env=lcd.env, status=1)
    assert "standard input: Is a directory" in done.stderr


def test_nohup_holds(display):
    lcd = display()
    with subprocess.Popen(["nohup", lcd.tool, "-d", lcd.device, "walk", "--step=200", "D1-3"],
                          env=lcd.env, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGHUP)
        assert len(process.stdout.readlines()) == 2 and process.wait() == 0


def test_the_manual_page_has_every_command_and_option(tool):
    assert re.findall(r"^  ([a-z]+) ", run(tool, "--help").stdout, re.M) == COMMANDS
    helps = "".join(run(tool, command, "--help").stdout for command in COMMANDS)
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n", SOURCE / "lc758xxctl.1")
    assert not page.stderr
    assert set(re.findall(r"--\w\w[\w-]*", helps)) == set(re.findall(r"--\w\w[\w-]*", page.stdout))
    assert set(COMMANDS) <= set(re.findall(r"\w+", page.stdout))


@pytest.mark.parametrize("words, offers", [
    (["o"], ["on", "off", "overlay"]),
    (["walk", "--r"], ["--repeat"]),
    (["overlay", "--chip", "lc7585"], ["lc75853", "lc75854"]),
    (["import", "--chip", "n"], ["nju6432"]),
    (["attach", "--chip", "pt655"], ["pt6553", "pt6555"]),
    (["on", ""], ["volume", "lamp", r"DISC\ IN", r"\$\(id\)"]),
    (["walk", "l"], [""]),
    (["off", "di"], [r"DISC\ IN"]),
])
def test_completion(display, words, offers):
    lcd = display(num_ports=1)
    lcd.node(".", **{"gpio-line-names": "lamp"})
    lcd.node("leds/led@9", reg=[9, 10], label="volume")
    lcd.node("leds/led@1", reg=1, label="DISC IN")
    lcd.node("leds/led@2", reg=2, label="$(id)")
    script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _lc758xxctl "$1" "${@: -1}" "${@: -2:1}"; printf '%s\\n' "${COMPREPLY[@]}" """
    done = run("bash", "-c", script, SOURCE / "lc758xxctl.bash", lcd.tool, "-d", lcd.device,
               *words, env=lcd.env)
    assert done.stdout.splitlines() == offers
