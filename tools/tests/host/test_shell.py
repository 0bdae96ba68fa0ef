# SPDX-License-Identifier: GPL-2.0-only
"""make shell, through a real terminal."""

import contextlib
import re
import shutil
import subprocess
import time

import pytest

from rig import build
from rig.build import OVERLAYS
from rig.host import ROOT, clean_env, run
from rig.kernels import LEAN, UML
from rig.shell import Wanted, set_up

from .. import manual
from ..ctl.fake import WIRES
from ..data import GLASSES

pytestmark = pytest.mark.further


class Terminal:
    def __init__(self, folder):
        self.tmux = ["tmux", "-u", "-f", "/dev/null", "-S", folder / "tmux"]

    def screen(self):
        return run([*self.tmux, "capture-pane", "-p"])

    def sees(self, pattern):
        for _ in range(600):
            if re.search(pattern, screen := self.screen(), re.M):
                return screen
            time.sleep(0.1)
        pytest.fail(f"no {pattern} in:\n{screen}")

    def press(self, *keys):
        run([*self.tmux, "send-keys", *keys])

    def enter(self, line, expected=r"board#\s*\Z"):
        self.press("-l", line + "\r")
        return self.sees(expected)


@contextlib.contextmanager
def shell(folder, variables="", rows=24):
    if "OVERLAY" in variables:      # a build takes longer than the terminal waits
        build.products(UML)
    terminal = Terminal(folder)
    run([*terminal.tmux, "new", "-d", "-x80", f"-y{rows}", "-c", folder,
         f"make -sC '{ROOT}' shell {variables}; echo ended $?; seq {rows + 6}; sleep 600"])
    try:
        terminal.sees("^board#")
        yield terminal
        terminal.enter("exit", r"\A8$")
    finally:
        subprocess.run([*terminal.tmux, "kill-server"])


def test_the_default_board(tmp_path):
    with shell(tmp_path) as terminal:
        terminal.enter("lc758xxctl on ST; seq 100", "^100$")
        terminal.sees(r"\A┌(.*\n)+│ ST  ")
        terminal.enter("evtest /dev/input/event0 & press 19", r"\(KEY_RADIO\), value 0")
        terminal.enter("kill %1; clear; lc758xxctl text -- '-       '")
        for cell in (6, 5, 4):
            terminal.sees(rf"\A┌.*\n(.*\n){{2}}│ [^━]{{{9 * cell + 1}}}━")


def test_a_chip(tmp_path):
    with shell(tmp_path, "CHIP=LC75890 DUTY=static") as terminal:
        terminal.enter("lc758xxctl on S1 S3", r"│ ▀·▀··.*\n.*lc75890, duty static")


def test_a_glass_of_dots(tmp_path):
    shutil.copy(GLASSES / "kenwood-matrix.csv", tmp_path / "mine.csv")
    with shell(tmp_path, "GLASS=mine.csv") as terminal:
        terminal.enter("sudo lc758xxctl text H; lc758xxctl on RDS",
                       r"│ █···█ ·.*\n│ █▄▄▄█ ·(.*\n){3}│ RDS ")
        terminal.enter("evtest /dev/input/event0 & press 19", r"\(KEY_Q\), value 0")
        terminal.enter("kill %1")


def test_an_overlay(tmp_path):
    with shell(tmp_path, f"OVERLAY={OVERLAYS}/honda-accord.dts") as terminal:
        terminal.enter("lc758xxctl text --field clock 1:11", r"┃● .*\n.*clock")


def test_the_backlight_of_the_manual(tmp_path):
    """Its INH also shows whether the board's delays are long enough."""
    with shell(tmp_path, f"OVERLAY={OVERLAYS}/lc75879-backlight.dts") as terminal:
        terminal.sees(r"─ lc75879, .* ports \[48/64\]")
        terminal.enter(manual.script("backlight"), r"─ lc75879, .* ports \[16/64\]")


@pytest.mark.soak
def test_each_example(tmp_path, effort):
    for path in effort([OVERLAYS / "lc75847-spi.dts"], sorted(OVERLAYS.glob("*.dts"))):
        (folder := tmp_path / path.stem).mkdir()
        with shell(folder, f"OVERLAY={path}") as terminal:
            dark = terminal.sees(r"┘\nThe glass is drawn")
            terminal.enter("for d in /dev/lc758xx*; do lc758xxctl --device $d fill; done; echo $?",
                           "^0$")
            lit = terminal.sees(r"\A┌.*\n│.*[█━]")
            assert not re.search("[█━]", dark) and "fault" not in dark + lit, path


def test_a_display_that_does_not_appear_gets_a_reason(tmp_path):
    pins = 'compatible = "onnn,lc75823"; ce-gpios = <&gpio 1 0>; cl-gpios = <&gpio 2 0>;'
    (tmp_path / "mine.dts").write_text(f"""/dts-v1/; /plugin/; &{{/}} {{
        pmic: pmic {{ compatible = "acme,pmic"; below {{ {pins} }}; }};
        off {{ {pins} status = "disabled"; }};
        waits {{ {pins} di-gpios = <&gpio 3 0>; vdd-supply = <&pmic>; }}; }};
        &spi0 {{ #address-cells = <1>; #size-cells = <0>;
            far@5 {{ compatible = "onnn,lc75823"; reg = <5>; }}; }};""")
    with shell(tmp_path, "OVERLAY=mine.dts", rows=50) as terminal:
        for reason in ("for /pmic/below: .* no bus such as /pmic", "for /off: /off is disabled",
                       "^waits is waiting: .*pmic", "for /waits: .* lines above",
                       "cs5 >= max 2", "for /spi/far@5: .* lines above"):
            assert re.search(reason, terminal.screen(), re.M), terminal.screen()


@pytest.mark.parametrize("controller", ["", "cs-gpios = <&gpio 16 0>, <&gpio 17 0>;"])
def test_an_overlay_whose_ce_is_the_second_chip_select(controller, tmp_path):
    (tmp_path / "mine.dts").write_text(f"""/dts-v1/; /plugin/; &spi0 {{ {controller}
        #address-cells = <1>; #size-cells = <0>; display@1 {{ compatible = "onnn,lc75823";
        reg = <1>; spi-cs-high; spi-max-frequency = <1000000>; }}; }};""")
    _, [shown] = set_up(tmp_path, tmp_path, Wanted("", "", None, None), "mine.dts", False)
    assert shown.wiring.ce == (17 if controller else 7)


MINE = """# Nothing here is as on any chip that the model has.
# compatible: onnn,lc75854
FORMAT mine 1/3 65H 32 user
  D1-D21 1*3 P0 SC 0*5 DD=0
  D22-45 0*7 DD=1
"""


@pytest.mark.parametrize("chip", sorted(path.stem for path in (ROOT / "layouts").iterdir()))
def test_the_chips_of_the_shipped_layouts(tmp_path, chip):
    with shell(tmp_path, f"CHIP={chip}") as terminal:
        terminal.enter("lc758xxctl on S1 S3", rf"│ █·█··.*\n(.*\n)*.*{chip}, duty")


@pytest.mark.parametrize("variables", ["LAYOUT=mine.layout", "OVERLAY=mine.dts",
                                       "LAYOUT=mine.layout ATTACH=1"])
def test_a_chip_from_a_layout_file(tmp_path, variables):
    (tmp_path / "mine.layout").write_text(MINE)
    run(["sh", "-ec", f"""cd {tmp_path}; exec 2>/dev/null; $0 layout mine.layout > mine.bin
         $0 overlay --layout mine.layout {' '.join(WIRES)} > mine.dts""", build.tool(LEAN)])
    with shell(tmp_path, variables) as terminal:
        if "ATTACH" in variables:
            attach = re.search(r"sudo lc758xxctl attach --chip.*?--do 19",
                               terminal.screen().replace("\n", ""))[0]
            terminal.enter(f"clear; {attach}", "^/dev/lc758xx$")
        terminal.enter("lc758xxctl on S1:COM1 S15", r"│ ▀·{13}█.*\n│ ·{14}▀.*\n.*mine, duty 1/3")


def test_frames_that_the_chip_cannot_take_get_a_word(tmp_path):
    with shell(tmp_path, "ATTACH=1") as terminal:
        terminal.enter("lc758xxctl attach --chip lc75874 --ce 5 --cl 6 --di 13",
                       r"lc75853 \(fault: a frame for 0x45\)")
        terminal.enter("lc758xxctl attach --chip lc75853", "─ lc75853, duty")


def test_blinking(tmp_path):
    with shell(tmp_path, "CHIP=lc75890") as terminal:
        terminal.enter("lc758xxctl on S1 S2", "│ ██·")
        terminal.enter("echo 1 > /sys/class/misc/lc758xx/blink")
        for glass in ("│ ·█·", "│ ██·") * 2:
            terminal.sees(glass)


def test_practising_with_line_editing(tmp_path):
    with shell(tmp_path, "GLASS=glasses/h-buster.csv PRACTICE=1") as terminal:
        terminal.enter("ls /sys/class/leds | wc -l", "^0$")
        terminal.enter("lc758xxctl map mine.csv", r"│ ST  (.*\n)+\[156 left\] D1 S1:COM3\?")
        terminal.enter("ST", r"\A.*\n.*\n│ ┃(.*\n)+.*D2 S1:COM2\?")
        terminal.press("C-z")
        terminal.sees(r"Stopped(.*\n)+board#")
        terminal.enter("clear; stty -a | grep -o '.icanon'", "^ icanon$")
        terminal.enter("fg", r"D2 S1:COM2\?\s*\Z")
        terminal.enter("dig\t1 f", "D2 is digit1 f")
        terminal.press("Up", "BSpace", "e", "Enter")
        terminal.sees("D3 is digit1 e")
        terminal.enter("1k\r1h\r1g1\r1d\r1a\r1i+l\r1m\r1j\r1g2\rKüche\r1b\r1c\r",
                       r"Is that digit2\?")
        terminal.sees(r"\A.*\n│ .{10}━━━━━.*\n│ .{9}·.{5}┃")
        terminal.enter("y", "13 segments are digit2")
        terminal.press("C-c")
        terminal.sees(r"board#\s*\Z")
    assert {"13,icon,Küche", "3,digit1,e", "30,digit2,c"} <= set(
        (tmp_path / "mine.csv").read_text().splitlines())


def test_practising_attach(tmp_path):
    """The README's commands, with the first cell mapped."""
    attach, mapping, keep, text = manual.readme("lc758xxctl map")
    with shell(tmp_path, "ATTACH=1") as terminal:
        assert all(command in terminal.screen() for command in (attach, mapping, keep, text))
        terminal.enter("clear; ls /dev/lc758xx", "No such file")
        terminal.enter(f"clear; {attach}", "^/dev/lc758xx$")
        terminal.enter(f"{mapping} D74 D78", r"D74 .*\?")
        terminal.enter("1b\r1c", f"Next, run\n  {keep}$")
        terminal.enter(f"clear; {keep}", "^/dev/lc758xx$")
        terminal.enter(text.replace("87.9", "1"), r"\A┌.*\n(.*\n)?│[^┃\n]*┃[^┃\n]*\n")
        terminal.enter("clear; lc758xxctl detach; lc758xxctl restore", "^/dev/lc758xx$")


@pytest.mark.parametrize("variable, cause", [
    ("CHIP=lc7", "CHIP= must be one of"), ("GLASS=absent.csv", "no such file"),
    ("OVERLAY=README.md", "dtc:"), ("DUTY=3", "DUTY= needs CHIP="),
    ("LAYOUT=README.md", "README.md:")])
def test_bad_input(variable, cause):
    done = subprocess.run(["make", "-C", ROOT, "shell", variable], env=clean_env(), text=True,
                          stdin=subprocess.DEVNULL, capture_output=True)
    assert done.returncode and cause in done.stderr and "Traceback" not in done.stderr
