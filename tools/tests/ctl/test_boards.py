# SPDX-License-Identifier: GPL-2.0-only
"""overlay for a board's own tree. Its output is applied by fdtoverlay and read back by dtc."""

import re
import shlex

import pytest

from rig import build, tree
from rig.guest import merged

from .fake import BOARD, run

PIO, R_PIO, BANK, PLAIN = "/soc/pinctrl@100", "/soc/pinctrl@180", "/soc/gpio@200", "/soc/gpio@300"
SAFE_WAY = "do not let U-Boot apply it; use attach, or merge it"
REST = "--cl=PG1", "--di=PG2"


@pytest.fixture
def overlay(tool, tmp_path):
    def overlay(*arguments, base=None, status=0):
        (tmp_path / "base.dtb").write_bytes(base or build.dtc(BOARD))
        return run(tool, "overlay", "--chip=lc75847", "--base", tmp_path / "base.dtb", *arguments,
                   status=status)
    return overlay


def applied(tmp_path, base, *sources):
    return merged(tmp_path, base, [build.dtc(source, "-@") for source in sources]).read_bytes()


def lines(blob, pin="ce"):
    """For each display, the path of that pin's controller and the cells."""
    root = tree.read(blob)
    paths = {node.cells("phandle")[0]: node.path for node in root.walk() if node.cells("phandle")}
    return sorted((paths.get(phandle), *cells) for node in root.displays()
                  for phandle, *cells in [node.cells(f"{pin}-gpios")])


@pytest.mark.parametrize("symbols", [[], ["-@"]], ids=["numbers", "labels"])
@pytest.mark.parametrize("name, line", [
    ("PA6", (PIO, 0, 6, 0)), ("pc14", (PIO, 2, 14, 0)), ("PL10", (R_PIO, 0, 10, 0)),
    ("PA3", (PIO, 0, 3, 0)), (f"{PIO}:0:6", (PIO, 0, 6, 0)), ("CON2-P07", (PIO, 0, 7, 0)),
    ("GPIO1_B6", (BANK, 14, 0)), ("P9_12", (PLAIN, 2, 0)), (f"{PLAIN}:7", (PLAIN, 7, 0)),
    ("FIRST", ("/soc/gpio@500", 1, 0))])
def test_the_names_of_a_line(overlay, tmp_path, symbols, name, line):
    base = build.dtc(BOARD, *symbols)
    assert lines(applied(tmp_path, base, overlay("--ce", name, *REST, base=base).stdout)) == [line]


def test_labels_and_vendors_names_need_no_tree(tool, tmp_path):
    source = run(tool, "overlay", "--chip=lc75847", "--ce=pio:0:6", "--cl=PL3", "--di=GPIO1_A6",
                 "--inh=5", "--gpio-controller=plain").stdout
    blob = applied(tmp_path, build.dtc(BOARD.replace("bank: ", "gpio1: bank: "), "-@"), source)
    assert [lines(blob, pin)[0] for pin in ("ce", "cl", "di", "inh")] == [
        (PIO, 0, 6, 0), (R_PIO, 0, 3, 0), (BANK, 6, 0), (PLAIN, 5, 1)]


@pytest.mark.parametrize("name, said", [
    ("8", f"'gpio' is none of the enabled GPIO controllers of .*: {PIO} {R_PIO} {BANK}"),
    ("/soc/gpio@400:1", "none of the enabled"), ("/soc:1", "none of the enabled"),
    (f"{PIO}:6", f"takes 2 numbers for a line, as in {PIO}:0:6"),
    (f"{PLAIN}:0:6", "takes 1 number for"), (f"{PLAIN}:8", "has the lines 0 to 7, and no 8"),
    (f"{PLAIN}:6", "reserved"), (f"{BANK}:32", "0 to 31"), (f"{PIO}:0:32", "lines 0 to 31"),
    (f"{PLAIN}:520", "/sys/class/gpio.* probably 8"), ("PA32", "has no line 'PA32'"),
    ("GPIO2_A0", "has no line"), ("NC", "are named 'NC'"), ("TEGRA", "a way of its own"),
    ("gpiochip0:1", "--this-board"), ("PG1", "--ce and --cl are the same line"),
    ("PA1", "by enable-gpios, belongs to /display"), ("PA2", "belongs to /keys/a"),
    ("GPIO1_A7", "belongs to /keys/a"), ("GPIO1_A4", "gpio-hog"), ("GPIO1_B1", "belongs to /touch"),
    ("PA5", "by pinctrl-0, belongs to /soc/serial@700"), ("GPIO1_C0", "belongs to /soc/serial")])
def test_a_line_that_cannot_work(overlay, name, said):
    done = overlay("--ce", name, *REST, status=2)
    assert re.search(said, done.stderr) and not done.stdout


@pytest.mark.parametrize("compatible", ["brcm,bcm2835-gpio", "brcm,bcm2711-gpio",
                                        "raspberrypi,rp1-gpio"])
def test_a_number_on_a_raspberry_pi_without_symbols(overlay, tmp_path, compatible):
    base = build.dtc(BOARD + f'&plain {{ compatible = "{compatible}"; }};')
    source = overlay("--ce=5", *REST, base=base).stdout
    assert lines(applied(tmp_path, base, source)) == [(PLAIN, 5, 0)]


def test_a_pin_that_its_own_controller_sets_aside_is_free(overlay, tmp_path):
    base = build.dtc(BOARD + """&{/soc/pins} { aside: aside { rockchip,pins = <1 17 0 0>; }; };
                                &bank { pinctrl-0 = <&aside>; };""")
    source = overlay("--ce=GPIO1_C1", *REST, base=base).stdout
    assert lines(applied(tmp_path, base, source)) == [(BANK, 17, 0)]


def test_a_node_in_the_way_can_be_turned_off(overlay, tmp_path):
    source = overlay("--ce=PA1", *REST, "--disable=/display").stdout
    assert tree.read(applied(tmp_path, build.dtc(BOARD), source)).children["display"].strings(
        "status") == ["disabled"]


def test_spi(overlay, tmp_path):
    spi = "--spi-controller=/soc/spi@800"
    blob = applied(tmp_path, build.dtc(BOARD), overlay(spi, "--spi=0", "--ce=PA6").stdout)
    [display] = tree.read(blob).displays()
    assert (display.parent.path, display.parent.strings("status")) == ("/soc/spi@800", ["okay"])
    for arguments, said in [(["--spi=0"], "'spi0' is none of the SPI controllers"),
                            ([spi, "--spi=1"], "chip select 1 belongs to /soc/spi@800/flash@1"),
                            ([spi, "--spi=2"], "has the chip selects 0 to 1"),
                            ([spi, "--spi=0", "--ce=PC2"], "belongs to /soc/spi@800")]:
        assert said in overlay(*arguments, status=2).stderr


def test_two_overlays_stay_two(overlay, tool, tmp_path):
    base = build.dtc(BOARD)
    first = overlay("--ce=PA6", *REST).stdout
    blob = applied(tmp_path, base, first, overlay("--ce=PA7", "--cl=PG3", "--di=PG4").stdout)
    assert lines(blob) == [(PIO, 0, 6, 0), (PIO, 0, 7, 0)]
    assert tree.read(blob).children["display"].strings("compatible") == ["panel"]
    assert "belongs to /lc758xx-" in overlay("--ce=PA6", *REST, base=blob, status=2).stderr

    unchecked = [run(tool, "overlay", "--chip=lc75847", f"--ce={ce}", *REST).stdout
                 for ce in ("PA6", "PA7")]
    assert len(lines(applied(tmp_path, build.dtc(BOARD, "-@"), *unchecked))) == 2


def test_a_controller_without_a_phandle_gets_one_once(overlay, tmp_path):
    first = overlay("--ce=PL1", "--cl=PL2", "--di=PG1")
    assert "from a tree that has this one applied" in first.stderr and SAFE_WAY in first.stderr
    blob = applied(tmp_path, build.dtc(BOARD), first.stdout)
    second = overlay("--ce=PL3", "--cl=PL4", "--di=PG2", base=blob).stdout
    assert lines(applied(tmp_path, blob, second)) == [(R_PIO, 0, 1, 0), (R_PIO, 0, 3, 0)]


def test_an_overlay_that_holds_a_number_says_which_controller_it_means(overlay, tool, tmp_path):
    """On the next build of the tree, that number is another controller's."""
    done = overlay("--ce=PA6", *REST, "--label", "it")
    assert "fits only that one kernel's tree" in done.stderr and SAFE_WAY in done.stderr
    later = build.dtc(BOARD.replace("display {", "new { gpios = <&r_pio 0 0 0>; }; display {"))
    blob = applied(tmp_path, later, done.stdout)
    [display] = tree.read(blob).displays()
    assert lines(blob) == [(R_PIO, 0, 6, 0)] and display.strings("onnn,ce-controller") == [PIO]

    (tmp_path / "base.dtb").write_bytes(later)
    again = run(tool, *shlex.split(done.stdout.splitlines()[1])[2:]).stdout
    assert lines(applied(tmp_path, later, again)) == [(PIO, 0, 6, 0)]


@pytest.mark.parametrize("rows", [
    *([f"{d},icon,{name}{d}" for d in range(1, count + 1)]
      for name, count in [("A", 90), ("A", 120), ("A", 150), ("A", 200), ("long" * 9, 100)]),
    *([f"{d},column{d // 8},row{d % 8}" for d in range(1, count)] for count in (420, 700))],
    ids=len)
def test_an_overlay_that_may_not_fit_u_boots_room_says_so(tool, glass, tmp_path, rows):
    """That room is 8 KiB, and the tree's growth is what counts."""
    done = run(tool, "overlay", "--chip=lc75878", "--duty=10", "--ce=PA6", *REST, glass(*rows))
    base = build.dtc(BOARD, "-@")
    growth = len(applied(tmp_path, base, done.stdout)) - len(base)
    warned = "too large for U-Boot's extlinux" in done.stderr and SAFE_WAY in done.stderr
    assert warned if growth > 8192 else growth > 7168 or not done.stderr


def test_a_fragment_for_the_boards_own_source(overlay):
    done = overlay("--fragment", "--ce=PL1", *REST)
    assert lines(build.dtc(BOARD + done.stdout)) == [(R_PIO, 0, 1, 0)] and not done.stderr


@pytest.mark.parametrize("base, said", [
    (BOARD.encode(), "no compiled device tree"), (b"\xd0\x0d\xfe\xed" + bytes(99), "damaged"),
    (None, "is an overlay")], ids=range(3))
def test_a_file_that_is_no_boards_tree(overlay, base, said):
    base = base or build.dtc("/dts-v1/; /plugin/; &{/} { a { }; };")
    assert said in overlay("--ce=PA6", *REST, base=base, status=2).stderr


@pytest.mark.parametrize("name, said", [
    ("520", "count on the controller instead, so probably 8"), ("P9_12", "needs --base"),
    ("/soc/gpio@0:1", "a path needs the board's tree"), ("gpiochip0:1", "--this-board")])
def test_a_name_that_needs_a_tree(tool, name, said):
    assert said in run(tool, "overlay", "--chip=lc75847", "--ce", name, *REST, status=2).stderr
