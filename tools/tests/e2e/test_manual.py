# SPDX-License-Identifier: GPL-2.0-only
"""The manual's commands and nodes, run as they stand."""

import itertools
import os
import re
import struct

import pytest

from model.chip import Chip
from rig import build
from rig.board import MODULE, overlay
from rig.host import DRIVER, ROOT, run
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO, TUTORIAL

from .. import glasses, manual
from ..data import GLASSES
from ..glasses import name_of, reads_as
from ..open_layouts import FAMILIES
from .helpers import history, own_lib
from .nodes import NO_INH, add_example, add_faceplate, add_glass, ports

pytestmark = pytest.mark.kernels(UML_OLD)

EXAMPLES = {"faceplate": ("toyota-86120-08010", "lc75853"), "honda": ("honda-accord", "lc75883"),
            "backlight": ("lc75879-backlight", "lc75879")}
ELSEWHERE = ["packages", "from-source", "cross", "in-tree", "kunit", "decoder",     # in ../host
             "first-install", "any-board", "u-boot", "title", "tutorial", "attach", "service",
             "blinking-clock", "layout", "group", "uninstall", "product", "settings"]
BLOCKS = [block for block in manual.blocks() if block[1] not in ELSEWHERE]


def bash(board, commands, stdin=b""):
    board.install("lc758xxctl")
    return board.agent.run("bash", "-eo", "pipefail", "-c",
                           f'cd "$(mktemp -dp /run)"; sudo() {{ "$@"; }}\n{commands}\nwait',
                           stdin=stdin)


@pytest.mark.parametrize("page, where, commands", BLOCKS, ids=[block[0] for block in BLOCKS])
def test_the_commands_run(board, page, where, commands):
    if where in EXAMPLES:
        board.plug_keys(ON_GPIO)
        add_example(board, *EXAMPLES[where])
    else:
        board.add(where, ports(4))
    bash(board, commands)


def test_the_worked_example_of_a_layout(ready):
    """The chip is one whose second frame ends at D100, as the manual supposes."""
    page = (ROOT / "Documentation/layouts.rst").read_text()
    old, new = (re.search(rf" (D53-{end} .*)\n +(.*)", page).groups() for end in (104, 100))
    first, rest = manual.script("layout").split("\n", 1)
    edits = "".join(f"s/{re.escape(a)}/{b}/;" for a, b in zip(old, new))
    lcd = ready.watch("lc75827", TUTORIAL)
    lcd.tap.chip = Chip("lc75827", [FAMILIES[0][1]])
    own_lib(ready)
    source = bash(ready, f"""exec 2>/dev/null\n{first}\nsed -i '{edits}' mine.layout
        {{ {rest}\n}} >/dev/null
        cp mine.bin /lib/firmware; lc758xxctl overlay --layout mine.layout --ce 5 --cl 6 --di 13""")
    for way in ("attached", "from the device tree"):
        lcd.light([100, 101, 152])
        assert lcd.chip.lit == {100, 101, 152}
        if way == "attached":
            bash(ready, "lc758xxctl detach")
            ready.agent.put("/sys/module/firmware_class/parameters/path", b"/lib/firmware")
            ready.apply(build.dtc(source))


@pytest.mark.parametrize("commands", [
    manual.script("tutorial"), "\n".join(manual.readme("lc758xxctl map")),
    "\n".join([f"cd '{ROOT}'", *manual.readme("toyota"), manual.readme("lc758xxctl map")[-1]])],
    ids=["tutorial", "readme", "example"])
def test_from_the_pins_to_text(ready, commands):
    chip, _, parts = glasses.example("toyota")
    ready.plug_keys(TUTORIAL)
    lcd = ready.watch(chip, TUTORIAL)
    bash(ready, commands,
         "".join(f"{name_of(parts[d]) if d in parts else ''}\n" for d in range(1, 121)).encode())
    lcd.set_icon("FM", 1)
    assert reads_as(glasses.cells(parts, "", lcd.chip.lit), "___87.9_") and 104 in lcd.chip.lit
    assert len(ready.agent.list("/etc/lc758xx")) == 1


def test_the_plain_use_of_the_readme(boot):
    """With four commons, D9 and D10 are on S3. A change of the duty leaves them there."""
    [node] = re.findall(r"```dts\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    board = boot(overlay(f"&{{/}} {{ {node} }};"))
    lcd = board.watch("lc75847", NO_INH)
    seen = history(lcd, lambda chip: (chip.memory.format.duty, chip.crossings))
    folder = DRIVER.relative_to(ROOT)
    bash(board, "\n".join([f"mkdir -p {folder}; cp {MODULE} {folder}", *manual.readme("insmod")]))
    assert lcd.memory.power_save and lcd.chip.ports == [1, 0]
    assert lcd.memory.contrast_percent == 90
    assert all((duty, {(3, 1), (3, 2)}) in seen for duty in ("1/4", "1/3"))


def test_the_number_of_commands_from_a_clone(kernel):
    def count(*lines):
        return sum(len(line.split("&&")) for line in lines)

    assert manual.readme("make install") == manual.lines(manual.script("first-install"))
    assert count(*manual.readme("make install"), *manual.readme("toyota"), "echo") <= 6
    assert count(*manual.readme("make install"), *manual.script("tutorial").splitlines()) <= 8


@pytest.mark.parametrize("release, package", [
    ("6.12.47+rpt-rpi-v8", "rpi-v8"), ("6.6.51+rpt-rpi-2712", "rpi-2712"),
    ("6.1.0-28-arm64", "arm64"), ("6.12.57+deb13-cloud-amd64", "cloud-amd64"),
    ("6.5.0-0.deb12.4-armmp", "armmp"), ("6.8.0-1015-raspi", "raspi"),
    ("6.6.44-current-sunxi", "current-sunxi")])
def test_the_readme_finds_the_headers_of_later_kernels(kernel, release, package):
    words = run(["sh", "-c", f"uname() {{ echo {release}; }}; sudo() {{ echo \"$@\"; }}\n"
                 + manual.readme("make install")[0]]).split()
    assert words[-2:] == [f"linux-headers-{release}", f"linux-headers-{package}"]


def test_the_page_on_attaching(ready):
    ready.plug_keys(TUTORIAL)
    lcd = ready.watch("lc75853", TUTORIAL)
    bash(ready, manual.script("attach"))
    assert not lcd.exists and lcd.take_transfers() and not ready.agent.list("/etc/lc758xx")
    ready.agent.create("/etc/lc758xx/mine.conf", manual.listing("kept", "attach").replace(
        "pinctrl-bcm2835", "gpio").encode())
    bash(ready, "lc758xxctl restore; lc758xxctl on FM")
    assert lcd.chip.lit == {104}


CLOCKS = {"blinking": manual.script("blinking-clock"),
          "service": re.search("ExecStart=(.*)", manual.listing("clock"))[1].replace("%%", "%")}


@pytest.mark.parametrize("recipe", CLOCKS)
def test_a_clock_ends_with_the_tool(board, recipe):
    """There is no display. systemd has its services ignore SIGPIPE."""
    assert bash(board, f"""trap '' PIPE\ntimeout 5 bash 2>/dev/null <<'END' || echo $?
{CLOCKS[recipe]}
END""") == "1"


def test_the_blinking_clock(board):
    shown = ["_9:05", "_905"] * 2
    lcd, parts = add_faceplate(board, "honda")
    seen = history(lcd, lambda chip: glasses.cells(parts, "clock", chip.lit))
    bash(board, f"""date() {{ command date -d 21:05 "$@"; }}
        export -f date
        timeout 1.8 bash <<'END' || [ $? = 124 ]
{CLOCKS["blinking"]}
END""")
    board.sync()
    changes = [cells for cells, _ in itertools.groupby(seen)][-len(shown):]
    assert all(reads_as(cells, text) for cells, text in zip(changes, shown, strict=True))


def test_a_colon_that_the_kernel_blinks(board, tmp_path):
    path = tmp_path / "mine.csv"
    honda = (GLASSES / "honda.csv").read_text()
    path.write_text(honda.replace("colon-after-digit2,clock", "colon"))
    lcd = add_glass(board, path)
    lcd.set("digits-clock/message", "0905")
    digits, seen = lcd.chip.lit, history(lcd, lambda chip: chip.lit)
    board.agent.put(f"{lcd.icon('colon')}/trigger", "timer")
    board.agent.sleep(1700)
    board.sync()
    assert [lit for lit, _ in itertools.groupby(seen)][-4:] == [digits | {1}, digits] * 2


def events(board, node, changes):
    board.apply(node)
    fd = board.agent.open("/dev/input/event0", os.O_RDONLY | os.O_NONBLOCK)
    for knob, value in changes:
        board.knob(knob, value)
        board.agent.sleep(100)
    data = board.agent.read(fd, 4096)
    board.agent.close(fd)
    return [event for event in struct.iter_unpack("<16xHHi", data) if event[0]]


def test_the_knob(board):
    """The kernel counts down when the second line moves first."""
    board.knob("knob", 3)
    turns = [("knob", levels) for levels in (1, 0, 2, 3, 2, 0, 1, 3)]
    assert events(board, manual.listing("knob"), turns) == [(2, 7, -1), (2, 7, 1)]


def test_the_ladder(board):
    adc = '&{/} { adc: adc { compatible = "sim,adc"; #io-channel-cells = <1>; }; };'
    presses = [("millivolts", value) for value in (620, 3300, 1480, 3300)]
    assert events(board, adc + manual.listing("ladder"), presses) == [
        (1, 163, 1), (1, 163, 0), (1, 164, 1), (1, 164, 0)]
