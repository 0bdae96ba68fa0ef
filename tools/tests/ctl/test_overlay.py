# SPDX-License-Identifier: GPL-2.0-only
"""overlay, with its output compiled by dtc and read back by fdtget"""

import re

import pytest

from ..data import shared
from ..overlays import with_parameters
from .fake import WIRES, run

DISPLAY = "/fragment@0/__overlay__/lc758xx-gpio-8"
ON_SPI = "/fragment@0/__overlay__/lc758xx@0"


class Tree:
    def __init__(self, path):
        self.path = path

    def get(self, node, name, kind="u"):
        return run("fdtget", "-t", kind, self.path, node, name).stdout.rstrip("\n")

    def children(self, node):
        return run("fdtget", "-l", self.path, node).stdout.split()

    def properties(self, node):
        return run("fdtget", "-p", self.path, node).stdout.split()


@pytest.fixture
def overlay(tool, tmp_path):
    def compile_it(chip, *args):
        source = run(tool, "overlay", "--chip", chip, *args).stdout
        assert not run("dtc", "-@", "-o", tmp_path / "a.dtbo", stdin=source).stderr
        return Tree(tmp_path / "a.dtbo")
    return compile_it


def test_the_gpio_bus(overlay):
    tree = overlay("LC75883", *WIRES, "--reset", "gpio2:8", "--do", "9", "--bias", "1/2",
                   "--gpio-controller", "pio", "--label", "front", "--keycodes", "2,0,115",
                   "--retain-state-shutdown")
    node = DISPLAY.replace("gpio", "pio")
    assert tree.get("/fragment@0", "target-path", "s") == "/"
    assert tree.get(node, "compatible", "s") == "onnn,lc75883"
    assert tree.get(node, "label", "s") == "front"
    lines = [tree.get(node, f"{pin}-gpios").split()[1:] for pin in "ce cl di reset do".split()]
    assert lines == [["8", "0"], ["11", "0"], ["10", "0"], ["8", "1"], ["9", "0"]]
    assert tree.get("/__fixups__", "gpio2", "s") == node + ":reset-gpios:0"
    assert len(tree.get("/__fixups__", "pio", "s").split()) == 4
    assert tree.get(node, "onnn,bias") == "2" and "retain-state-shutdown" in tree.properties(node)
    assert tree.get(node, "linux,keycodes") == "2 0 115"


def test_spi_with_ce_on_the_chip_select(overlay):
    tree = overlay("lc75890", "--duty", "static", "--spi", "10", "--disable", "spidev0",
                   "--spi-frequency", "3125000", "--inh", "25")
    node = "/fragment@1/__overlay__/lc758xx@a"
    assert tree.get("/__fixups__", "spidev0", "s") == "/fragment@0:target:0"
    assert tree.get("/fragment@0/__overlay__", "status", "s") == "disabled"
    assert tree.get("/__fixups__", "spi0", "s") == "/fragment@1:target:0"
    assert [tree.get(node, name) for name in ("reg", "spi-max-frequency", "onnn,duty")] == [
        "10", "3125000", "1"]
    assert tree.get(node, "inh-gpios").endswith(" 25 1")
    assert "spi-cs-high" in tree.properties(node)


def test_spi_with_ce_on_a_gpio(overlay):
    tree = overlay("lc75878", "--spi", "0", "--spi-controller", "spi1", "--ce", "0")
    assert tree.properties("/__fixups__") == ["spi1", "gpio"]
    assert tree.properties(ON_SPI) == [
        "compatible", "reg", "spi-max-frequency", "ce-gpios", "onnn,duty", "phandle"]
    assert tree.get(ON_SPI, "onnn,duty") == "8"


@pytest.mark.parametrize("arguments, notes", [
    ("--ce 24", []), ("", ["CE is the chip select, which a Raspberry Pi 5"]),
    ("--ce 24 --do 23", ["wire DO both to MISO and to line 23"]),
    ("--ce 24 --do 9", ["on a Raspberry Pi it is, so choose another"])])
def test_the_traps_of_spi_get_a_note(tool, arguments, notes):
    lines = run(tool, "overlay", "--chip", "lc75853", "--spi", "0", *arguments.split()).stderr
    assert all(note in line for note, line in zip(notes, lines.splitlines(), strict=True))


def test_each_line_is_a_dtoverlay_parameter(overlay):
    tree = overlay("lc75883", *WIRES, "--reset", "25", "--do", "9", "--label", "a-b")
    pins = {"ce": 1, "cl": 2, "di": 3, "reset": 4, "do": 5}
    tree.path.write_bytes(with_parameters(tree.path.read_bytes(), pins))
    assert {pin: int(tree.get(DISPLAY, f"{pin}-gpios").split()[1]) for pin in pins} == pins


def test_cells_close_up_and_dots_are_listed(overlay, glass):
    tree = overlay("lc75847", *WIRES, glass("1,digit10,g1", "2,digit3,g", "3,digit3,a",
                                            "4,icon,colon-after-digit3", "5,column7,row2"))
    assert tree.get(DISPLAY, "onnn,dots") == "5 7 2"
    assert tree.children(DISPLAY) == ["digits"]
    assert tree.children(DISPLAY + "/digits") == ["digit@0", "digit@1"]
    assert tree.get(DISPLAY + "/digits/digit@0", "segments") == "3 0 0 0 0 0 2"
    assert tree.get(DISPLAY + "/digits/digit@0", "colon") == "4"
    assert tree.get(DISPLAY + "/digits/digit@1", "segments") == "0 0 0 0 0 0 1 0 0 0 0 0 0 0"


def test_names_stay_text(overlay, glass):
    tree = overlay("lc75847", *WIRES, glass("10,icon,1", '11,icon,"""; x = <1>; \\n"',
                                            "12,icon,AM/FM", "13,icon,am_fm", "14,icon,\u266a"))
    assert [tree.get(f"{DISPLAY}/leds/led@{d}", "label", "s") for d in "abcde"] == [
        "1", '"; x = <1>; \\n', "AM_FM-d12", "am_fm", "_"]


@pytest.mark.parametrize("row, lines", [("120,icon,A", 6), ("121,icon,A", 5), ("124,icon,A", 4)])
def test_scan_lines_give_way_to_the_glass(overlay, glass, row, lines):
    tree = overlay("lc75853", *WIRES, glass(row))
    assert tree.get(DISPLAY, "onnn,key-scan-lines") == str(lines)


@pytest.mark.parametrize("count, properties", [("4", ["onnn,num-ports"]), ("0", [])])
def test_the_lc75878_has_four_ports(overlay, count, properties):
    tree = overlay("lc75878", *WIRES, "--num-ports", count)
    assert [name for name in tree.properties(DISPLAY) if "ports" in name] == properties


@pytest.mark.parametrize("second, dot", [("9,icon,dot-after-digit1", "9"), ("", "")])
def test_a_colon_of_two_bits(overlay, glass, second, dot):
    tree = overlay("lc75847", *WIRES, glass("1,digit1,a", "8,icon,colon-after-digit1",
                                            "9,icon,colon-after-digit1", second))
    cell = DISPLAY + "/digits/digit@0"
    assert tree.get(cell, "colon") == "8 9"
    assert (tree.get(cell, "dot") if "dot" in tree.properties(cell) else "") == dot


def test_a_port_that_has_no_d_number(overlay, glass):
    tree = overlay("lc75808", *WIRES, "--key-scan-lines=4", glass("P2,gpo,lamp"))
    assert tree.get(DISPLAY, "gpio-line-names", "s").split(" ")[:2] == ["", "lamp"]
    assert "onnn,key-scan-lines" not in tree.properties(DISPLAY)


@pytest.mark.parametrize("header", ["field", "Fields", " FIELD "])
def test_two_fields_stay_two(overlay, tmp_path, header):
    (tmp_path / "g.csv").write_text(f"d,element,segment,{header}\n1,digit1,a,one\n2,digit1,a,two\n")
    tree = overlay("lc75847", *WIRES, tmp_path / "g.csv")
    assert tree.children(DISPLAY) == ["digits-one", "digits-two"]


@pytest.mark.parametrize("rows, status, said", [
    ("1,digit1,a,часы1\n2,digit1,b,дата1", 2, ":3: the field 'дата1' and that of line 2"),
    ("14,step1,volume", 0, "column 'field'"), ("19,key,KEY_RADIO", 0, "KD19"),
    ("1,digit1,a\n2,icon,colon-after-digit1\n3,icon,colon-after-digit1\n4,icon,colon-after-digit1",
     2, ":5: 'colon-after-digit1' is already")], ids=["names", "step", "key", "colon"])
def test_a_row_that_would_be_misread(tool, rows, status, said):
    assert said in run(tool, "overlay", "--chip=lc75883", *WIRES, "/dev/stdin", status=status,
                       stdin=f"d,element,segment,field\n{rows}\n").stderr


def test_ports_round_up(overlay, glass):
    tree = overlay("lc75853", *WIRES, glass("1,gpo,lamp"))
    assert tree.get(DISPLAY, "onnn,num-ports") == "2"
    assert tree.get(DISPLAY, "gpio-line-names", "s") == "lamp "
    assert tree.get(DISPLAY, "#gpio-cells") == "2"


@pytest.mark.parametrize("arguments, rows, cause", [
    ("lc75853", ["1,gpo,x", "5,icon,A"], ":3: D5 (A) cannot light, as pin S2 has to be a port"),
    ("lc75853", ["2,gpo,x"], ":2: port P1 follows D1"),
    ("lc75853", ["13,gpo,x"], ":2: D13 is on S5"),
    ("lc75878", ["1,gpo,x"], ":2: D1 is on S1"),
    ("lc75853 --num-ports 2", ["7,gpo,x"], ":2: this port needs --num-ports 3"),
    ("lc75853 --key-scan-lines 6", ["121,column0,row0"], ":2: D121 (column0 row0) cannot light"),
    ("lc75847 --duty 3", ["319,icon,A"], ":2: no D319"),
    ("lc75847", ["1,icon,a/", "2,icon,a_", "3,icon,a_-d1"], ":2: 'a_-d1' is taken"),
])
def test_a_conflict_has_file_and_line(tool, glass, arguments, rows, cause):
    done = run(tool, "overlay", *WIRES, "--chip", *arguments.split(), glass(*rows), status=2)
    assert "glass.csv" + cause in done.stderr
    assert not done.stdout


@pytest.mark.parametrize("arguments, cause", [
    ("lc75800 --spi 0", "lc75823 lc75824"),
    ("lc75890 --spi 0 --duty 3", "static 1/4"),
    ("lc75847 --ce 1 --cl 2", "--ce, --cl and --di"),
    ("lc75847 --ce 1 --cl 2 --di gpio:1", "--ce and --di are the same line"),
    ("lc75847 --spi 0 --cl 2", "drop --cl"),
    ("lc75847 --spi 0 --ce -1", "takes a GPIO line"),
    ("lc75847 --spi 0 --ce a>:1", "not the label"),
    ("lc75847 --spi 0 --disable 0x", "not the label"),
    ("lc75847 --spi 0 --label a/b", "--label takes"),
    ("lc75847 --spi 0 --spi-frequency 3125001", "to 3125000"),
    ("lc75847 --spi-frequency 1", "needs --spi"),
    ("lc75847 --spi 0 --bias 4", "1/2 or 1/3"),
    ("lc75879 --spi 0 --bias 2", "no choice of bias"),
    ("lc75853 --spi 0 --inh 1", "no INH"),
    ("lc75853 --spi 0 --reset 1", "no RES"),
    ("lc75847 --spi 0 --do 1", "no DO"),
    ("lc75853 --spi 0 --num-ports 1", "one of: 0 2 3 4"),
    ("lc75853 --spi 0 --key-scan-lines 3", "from 4 to 6"),
    ("lc75853 --spi 0 --keycodes 1", "needs --do"),
    ("lc75853 --spi 0 --do 1 --keycodes 1,", "--keycodes takes"),
    ("lc75853 --spi 0 --do 1 --keycodes " + "1," * 30 + "1", "up to 30"),
])
def test_bad_options(tool, arguments, cause):
    done = run(tool, "overlay", "--chip", *arguments.split(), status=2)
    assert cause in done.stderr and not done.stdout


@pytest.mark.parametrize("name, expected", [
    ("lc75823-8x13seg", {("/digits/digit@0", "segments"): "8 14 15 7 3 2 6 12 5 9 11 4 9 10",
                         ("/digits/digit@5", "dot"): "88"}),
    ("lc75853-camry", {("/digits/digit@6", "segments"): "27 23 22 25 28 30 26",
                       ("/digits/digit@3", "segments"): "48 51 47 49 55 57 53 53 54 0 54 52 0 50",
                       ("/digits/digit@2", "colon"): "56", ("", "onnn,key-scan-lines"): "6"}),
    ("lc75854-clarion-18x7", {("", "onnn,key-scan-lines"): "5", ("/leds/led@10", "reg"): "16"}),
    ("lc75883-kenwood-14seg", {("", "onnn,key-scan-lines"): "5", ("", "onnn,num-ports"): "4"}),
])
def test_real_faceplates(overlay, name, expected):
    tree = overlay(name[:7], *WIRES, shared(f"field/map-{name}.csv"))
    assert {key: tree.get(DISPLAY + key[0], key[1]) for key in expected} == expected


def test_names_of_keys(tool):
    options = "overlay", "--chip=lc75853", *WIRES, "--do=9"
    assert "keycodes = <115 0 113 256>" in run(
        tool, *options, "--keycodes=KEY_VOLUMEUP,0,mute,BTN_0").stdout
    assert "not 'KEY_LOUDER'" in run(tool, *options, "--keycodes=1,KEY_LOUDER", status=2).stderr


@pytest.mark.parametrize("table, cause", [
    ("1,step2,,vu", "there is no step1"), ("1,step1,,vu\n2,step1,,vu", "already D1"),
    ("1,digit1,a,часы", "Latin letters"), ("KD1,key,LOUDER", "neither a key's name"),
    ("KD31,key,1", "not a D number"), ("1,digit1,a,\n2,icon,dot-after-digit1,x", "no digit1"),
    ("".join(f"{d},digit1,a\n" for d in range(1, 6)), "4 bits at most"),
    ("# lc75847 in duty 3\n# lc75847 in duty 4", "another chip or duty")], ids=range(8))
def test_faults_in_fields_levels_and_keys(tool, table, cause):
    assert cause in run(tool, "overlay", "--chip=lc75847", *WIRES, "-", status=2,
                        stdin=f"d,element,segment,field\n{table}\n").stderr


def test_a_key_whose_scan_line_goes_to_the_glass(tool, glass):
    path = glass("121,icon,A", "KD5,key,KEY_A", "KD6,key,KEY_B")
    assert run(tool, "overlay", "--chip=lc75853", *WIRES, "--do=9", path).stderr == \
        "lc758xxctl: KD5 cannot work with 5 key scan lines\n"


def test_a_glass_file_may_name_a_second_source(tool):
    assert '"onnn,lc75823"' in run(tool, "overlay", *WIRES, "-",
                                   stdin="# pt6523 in duty 3\nd,element,segment\n").stdout


def test_each_key_on_which_a_system_acts_gets_a_note(tool):
    said = run(tool, "overlay", "--chip=lc75853", *WIRES, "--do=9",
               "--keycodes=116,play,142,0,205,restart,356,rfkill,mute").stderr
    assert re.findall(r"--keycodes: KD(\d) is KEY_(\w+), on which .* (\w+); .* another code",
                      said) == [
        ("1", "POWER", "down"), ("3", "SLEEP", "suspend"), ("5", "SUSPEND", "hibernate"),
        ("6", "RESTART", "reboot"), ("7", "POWER2", "down"), ("8", "RFKILL", "radios")]
