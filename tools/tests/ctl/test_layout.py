# SPDX-License-Identifier: GPL-2.0-only
"""layout, and the other commands on a display that has a layout file"""

import re
import subprocess

import pytest

from model.formats import ALL_FORMATS, parse
from rig.host import ROOT

from ..data import RELEASED
from .fake import WIRES, compiled, run

CLEAN = """format lc75834 1/4 0x46 48 field
  D1-36 0*3 P0-3 DR SC BU DD=00
  D37-72 0*10 DD=01
  D73-108 0*10 DD=10
  D109-136 0*18 DD=11
"""


def bits(formats):
    return sorted((one.chip, one.duty, one.address, one.evidence,
                   [layout.names for layout in one.layouts]) for one in formats)


@pytest.mark.parametrize("name", sorted({f.chip + "-full" * f.full for f in ALL_FORMATS}))
def test_each_known_layout_is_printed_as_the_model_has_it(tool, name):
    text = run(tool, "layout", "--chip", name).stdout
    assert bits(parse(re.sub("#.*", "", text))) == bits(
        format for format in ALL_FORMATS if format.chip + "-full" * format.full == name)
    assert compiled(tool, text)[:8] == b"LC758XX\1"


@pytest.mark.parametrize("text", [
    CLEAN, CLEAN.upper(), CLEAN.lower(), "\ufeff" + CLEAN.replace("\n", "\r\n"), CLEAN.strip(),
    CLEAN.replace("\n", " # note\n\n#\n").replace("  ", "\t"), CLEAN.replace("0x46", "46H"),
    CLEAN.replace("P0-3", "P0 P1 P2-P3").replace("D1-36", "D1 D2-36").replace("1/4", "4")],
    ids=range(8))
def test_what_people_type_compiles_as_it_did_in_the_first_version(tool, text):
    assert compiled(tool, text) == RELEASED


@pytest.mark.parametrize("old, new, line, cause", [
    ("0*3", "0*4", 2, "the bits add up to 49, but the format line says 48"),
    ("D37-72", "D36-71", 3, "D36-71 has a D number that came before"),
    ("D109-136", "D110-137", 5, "have a gap"),
    ("D109-136 0*18", "D109-135 0*19", 5, "whole pins"),
    ("D109-136", "D709-736", 5, "beyond D1 to D730"),
    ("DD=10", "DD=01", 4, "no DD tells this frame from an earlier one"),
    ("0*10 DD=10", "0*11 DD=1", 4, "no DD tells"),
    ("0*18 DD=11", "DD=11 0*18", 5, "DD=11 must end its frame"),
    ("DR SC", "SC SC", 2, "SC is there twice"),
    ("P0-3", "P3 P2 P1 P0", 2, "P3 must be one run of bits"),
    ("P0-3", "P3-0", 2, "'P3-0' runs backwards"),
    ("DR", "XY", 2, "'XY' is no field"),
    ("DD=00", "DD=2", 2, "'DD=2' is no field"),
    (" field", "", 1, "write: format CHIP"),
    ("field", "sure", 1, "no grade of evidence"),
    ("1/4", "1/17", 1, "no duty"),
    ("0x46", "0x146", 1, "no address"),
    (" 48 ", " 47 ", 1, "a multiple of 8"),
    ("lc75834", "a/b", 1, "a chip's name"),
    ("format lc75834 1/4 0x46 48 field\n", "", 1, "must come before"),
    ("DD=11\n", "DD=11\n" + CLEAN, 10, "this duty is there twice"),
    ("DD=11\n", "DD=11\n" + CLEAN.replace("1/4", "1/2").replace("DR", "0"), 10, "same control"),
    ("DD=11\n", "DD=11\n" + CLEAN.replace("0x46", "0x47"), 6, "a file is for one chip"),
    ("lc75834", "lc75890", 2, "DR means nothing on the compatible chip"),
    ("lc75834 1/4 0x46 48 field\n  D1-36 0*3 P0-3", "lc75853 1/4 0x46 48 field\n D1-36 0*3 P0-3", 2,
     "P0-3 is wider than on the compatible chip")])
def test_a_fault_has_its_line_and_cause(tool, old, new, line, cause):
    done = run(tool, "layout", "-", stdin=CLEAN.replace(old, new), status=2)
    assert f"standard input:{line}: " in done.stderr and cause in done.stderr
    assert not done.stdout


def test_the_commands_know_the_pins_of_a_layout_file(display):
    lcd = display("lc75832", duty="1/2", segments=108, layout="lc75832")
    lcd.node(".", compatible="onnn,lc75874")
    lcd.run("on", "S54:COM2", "S2")
    assert lcd.lit == {3, 4, 108}
    assert lcd.run("show").stdout.splitlines() == [".#" + "." * 52, ".#" + "." * 51 + "#"]
    assert lcd.run("walk", "--step", "0").stdout.splitlines()[-1] == "D108 S54:COM2"
    assert "6 ok, 0 failed" in lcd.run("check", stdin="y\n" * 6).stdout
    assert "  D1-54 0*10 1 0*6 DD=0\n" in lcd.run("layout").stdout


@pytest.mark.parametrize("name, more", [("mine.layout", []), ("mine.bin", ["--chip", "lc75874"])])
def test_overlay_names_the_file(tool, tmp_path, glass, name, more):
    text = (ROOT / "layouts/lc75832.layout").read_text()
    (tmp_path / name).write_bytes(compiled(tool, text) if more else text.encode())
    command = [tool, "overlay", *WIRES, "--layout", tmp_path / name, *more]
    source = run(*command).stdout
    assert re.findall(r"(?:compatible|firmware-name|onnn,duty) = (.*);", source) == [
        '"onnn,lc75874"', '"mine.bin"', "<2>"]
    assert "the lc75832 ends at D108" in run(*command, glass("109,icon,A"), status=2).stderr


def test_overlay_keeps_to_the_scan_lines_that_a_narrow_field_can_say(tool, tmp_path, glass):
    text = run(tool, "layout", "--chip", "lc75853").stdout
    assert "K0 K1" in text
    (tmp_path / "mine.layout").write_text(text.replace("K0 K1", "K0 0"))
    command = [tool, "overlay", *WIRES, "--layout", tmp_path / "mine.layout"]
    assert "key-scan-lines = <5>" in run(*command, glass("121,icon,A")).stdout
    assert "a key scan line" in run(*command, glass("124,icon,A"), status=2).stderr
    assert "5 to 6" in run(*command, "--key-scan-lines", "4", status=2).stderr


def test_overlay_leads_to_a_shipped_file(tool):
    assert "needs --layout" in run(tool, "overlay", *WIRES, "--chip", "lc75834", status=2).stderr


def test_the_manual_and_the_schema_list_the_drivers_chips(tool):
    page = (ROOT / "Documentation/chips.rst").read_text()
    rows = re.findall(r"(?m)^([a-z]\S+) +((?:\d+ x \d+,? +)+)[-\d, ]+(\w+)", page)
    for chip in {chip for chip, _, _ in rows}:
        text = run(tool, "layout", "--chip", chip).stdout.replace("static", "1/1")
        assert {(int(pins) * int(commons), commons, evidence) for name, sizes, evidence in rows
                for pins, commons in re.findall(r"(\d+) x (\d+)", sizes) if name == chip} == {
            (max(map(int, re.findall(r" D\d+-(\d+)", block))), block.split()[1][2:],
             block.split()[4]) for block in text.split("\nformat ")[1:]}, chip

    driver = re.findall(r'OF_ID\("\w+", (\w+)\)',
                        (ROOT / "drivers/auxdisplay/lc758xx/pure/chips.c").read_text())
    schema = (ROOT / "dt-bindings/onnn,lc758xx.yaml").read_text().partition("- items:")[0]
    assert re.findall(r"- \w+,(\w+)", schema) == driver
    assert set(driver) == {chip for chip, _, _ in rows if "-" not in chip}
    assert f"[{len(driver)} chips" in (ROOT / "README.md").read_text()


@pytest.mark.parametrize("comment", ["#compatible:onnn,lc75874", "  # Compatible : onnn,lc75874"])
def test_the_compatible_comment_may_be_spaced_otherwise(tool, tmp_path, comment):
    (tmp_path / "mine.layout").write_text(f"{comment}\n{CLEAN.replace('lc75834', 'lc75824')}")
    done = run(tool, "overlay", *WIRES, "--layout", tmp_path / "mine.layout")
    assert "onnn,lc75874" in done.stdout


def test_a_file_without_a_compatible_is_said_to_be_unchecked(tool):
    done = subprocess.run([tool, "layout", "-"], input=CLEAN.encode(), capture_output=True)
    assert done.stdout == RELEASED and b"control fields are unchecked" in done.stderr


@pytest.mark.parametrize("words, stdin, cause", [
    (["overlay", *WIRES, "--layout", "-"], CLEAN, "--layout needs a file"),
    (["overlay", *WIRES], "", "give --layout, or --chip"),
    (["overlay", *WIRES, "-"], "# chip mine in duty 4\nd,element,segment\n",
     ":1: it was mapped on the mine, which needs --layout"),
    (["layout", "--chip", "lc75879-fullxyz"], "", "--chip must be one of"),
    (["layout", "-"], "LC758XX of my radio\n" + CLEAN, "standard input:1: ")], ids=range(5))
def test_what_is_missing_is_named(tool, words, stdin, cause):
    assert cause in run(tool, *words, stdin=stdin, status=2).stderr


def test_a_compiled_field_of_any_kind_that_runs_backwards(tool):
    for kind in range(1, 29):
        data = RELEASED[:29] + bytes([kind, 0, 0xfe, 0xff, 2, 0]) + RELEASED[35:-1]
        done = run(tool, "layout", "-", stdin=data + bytes([-sum(data) & 0xff]), status=2)
        assert "runs backwards" in done.stderr and "(null)" not in done.stderr


@pytest.mark.parametrize("widths, status, said", [
    ("W10-14 0 W20-24 0", 0, "gives no PWM, as the steps of a W field with fewer than 6 bits"),
    ("W10-15 W20-24 0", 2, ":3: W20-24 is not as wide as the first W field"),
    ("W10-14 0 W20-25", 2, ":3: W20-25 is not as wide as the first W field")])
def test_pulse_widths_of_fewer_bits(tool, widths, status, said):
    done = run("sh", "-c", '"$0" layout - >/dev/null', tool, status=status, stdin=(
        f"# compatible: onnn,lc75890\nformat a 1/4 0x50 72 user\n D1-52 {widths} P1A P1B P0-3 0*2"))
    assert said in done.stderr


def explained(tool, fields, compatible, status=0, address="0x41"):
    """What is said of a file with these control fields, as one line."""
    bits = sum(int(word[-1]) + ("-" in word) if re.search("[-*]", word) else 1
               for word in fields.split())
    text = f"format mine 1/4 {address} 96 user\n D1-56 0*{40 - bits} {fields}\n"
    done = run("sh", "-c", '"$0" layout "$@" - >/dev/null', tool,
               *["--chip", compatible] * bool(compatible), stdin=text, status=status)
    return " ".join(done.stderr.split())


@pytest.mark.parametrize("fields, compatible, said", [
    ("DT", "lc75890", "DT the duty: 0 = 1/4"),
    ("DR", "lc75823", "DR the bias: 0 = 1/2, 1 = 1/3"),
    ("DR", "lc75824", "DR the bias: 0 = 1/3, 1 = 1/2"),
    ("SC", "lc75823", "D1 is S1 with COM4, and D56 is S14 with COM1"),
    ("SC", "lc75824", "D1 is S1 with COM1, and D56 is S14 with COM4 SC 1 turns the segments off"),
    ("K0 K1", "lc75854", "scan lines: 10 = 4, 01 = 5, 00 = 6"),
    ("FC0-2", "lc75827", "frame: 000 = 768, 001 = 576, 010 = 384, 011 = 288, 100 = 192"),
    ("FC0-2", "lc75879", "100 = 768, 110 = 6144, 111 = 4608"),
    ("CT0-2", "lc75847", "011 = 70%, 101 = 75%, 001 = 80%"),
    ("CT0-3 CTC", "lc75878", "0000 = 94% CTC 1 lets CT lower")])
def test_each_borrowed_meaning_is_said(tool, fields, compatible, said):
    assert said in explained(tool, fields, compatible)


@pytest.mark.parametrize("fields, compatible, unused", [
    ("FC0-2 OC", "lc75826", "FC0-2"),
    ("CTC SC", "lc75878", "CTC"),
    ("CT0-3", "lc75878", "CT0-3"),
    ("CT0-3 CTC", "lc75878", ""),
    ("BF0-2 EXF", "lc75890", "BF0-2 EXF"),
    ("BD1 BF0-2 EXF OC", "lc75890", ""),
    ("W10-15 PF0-3 P1A P1B P0-3", "lc75890", ""),
    ("W10-14 PF0-3 P1A P1B P0-3", "lc75890", "W10-14 PF0-3 PnB"),
    ("W10-15 PF0-3 P1A P1B", "lc75890", "W10-15 PF0-3 PnB"),
    ("W10-15 PF0-3 P0-3", "lc75890", "W10-15 PF0-3"),
    ("W10-15 W20-25 PS10 PS11 P0-3", "lc75879", "W20-25"),
    ("PS10 PS11 PS2 P0-3", "lc75879", "PS2"),
    ("PS10 PS11", "lc75879", "PS11")])
def test_a_field_that_the_driver_will_never_set_is_not_explained(tool, fields, compatible, unused):
    assert re.findall(r"(\S+) is always 0, as ", explained(tool, fields, compatible)
                      ) == unused.split()


def test_only_a_chip_with_an_address_borrows_keys(tool):
    assert "Keys 30, read at the address 0x43" in explained(tool, "KC1", "lc75808")
    assert explained(tool, "KC1", "lc75808", address="none").endswith(
        "KC1 is always 0, as keys need an address")


@pytest.mark.parametrize("compatible, table", [("lc75854", "01 = 2, 10 = 3, 11 = 4"),
                                               ("lc75874", "01 = 1, 10 = 2, 11 = 3")])
def test_the_table_of_a_narrowed_field(tool, compatible, table):
    done = run("sh", "-c", '"$0" layout --chip $1 - >/dev/null', tool, compatible,
               stdin="format mine 1/3 0x41 64 user\n D1-60 P0 P1 0*2\n")
    assert f"the number of ports: 00 = 0, {table}\n" in done.stderr


def test_the_compatibles_that_fit_are_proposed(tool):
    said = explained(tool, "P0-3 DR FC0-2 OC SC BU", "")
    assert said.endswith("mean the same by them: onnn,lc75826 onnn,lc75827")


def test_a_refusal_says_what_would_do(tool):
    said = explained(tool, "P0-3 DR FC0-2 OC SC BU", "lc75874", status=2)
    assert "to keep onnn,lc75874, write these as 0 and 1: FC0-2, OC" in said
    assert said.endswith("onnn,lc75826 onnn,lc75827")


def test_a_chip_that_no_relative_accepts(tool):
    """It has keys like the LC75854, and a clock like the LC75827."""
    said = explained(tool, "S0 S1 K0 K1 P0 P1 SC DR FC0-2 OC", "")
    assert "onnn,lc75854 would fit if these were written as 0 and 1: FC0-2, OC" in said
    assert "sleep" in explained(tool, "S0 S1 K0 K1 P0 P1 SC DR 0*4", "lc75854")
    for fields in ("KSC", "KC0-2"):
        assert "can be written as 0 and 1" in explained(tool, fields, "lc75854", status=2)


@pytest.mark.parametrize("name, compatible", [
    ("PT6553", "onnn,lc75853"), ("pt6555", "onnn,lc75854"), ("NJU6432F", "njr,nju6432"),
    ("LC7582E", "onnn,lc7582"), ("lc75821", "onnn,lc75821")])
def test_the_names_on_the_parts(tool, name, compatible):
    assert f'compatible = "{compatible}";' in run(tool, "overlay", *WIRES, "--chip", name).stdout
    assert f"# compatible: {compatible}\n" in run(tool, "layout", "--chip", name).stdout


@pytest.mark.parametrize("name, advice", [
    ("tm75823", "the lc75823"), ("CT6523", "the lc75823"), ("sc6523", "the lc75823"),
    ("75853", "the lc75853"), ("onnn,lc75847", "the lc75847"), ("aip6524a", "the lc75824"),
    ("tm75832", "the lc75832"), ("lc75857", "needs a layout file"),
    ("pioneer", "needs a layout file")])
def test_an_unknown_name_gets_advice(tool, name, advice):
    for command in (["overlay", *WIRES], ["layout"]):
        assert advice in run(tool, *command, "--chip", name, status=2).stderr.splitlines()[-1]


def checked(tool, text, status=0):
    return run("sh", "-c", '"$0" layout - >/dev/null', tool, stdin=text, status=status).stderr


@pytest.mark.parametrize("comment", [
    "# compatible: lc75874", "# compatible onnn,lc75874", '# compatible = "onnn,lc75874";',
    "# Compatibel: onnn,lc75874", "# compatible: sanyo,lc75874"])
def test_a_comment_that_nearly_names_the_compatible(tool, comment):
    said = checked(tool, f"{comment}\nformat mine 1/4 0x46 16 user\nD1-12 SC 0*3")
    assert ":1: this comment has no effect; if it should, write just '# compatible: onnn,lc75874'" \
        in said and "unchecked" in said


@pytest.mark.parametrize("head", ["", "# compatible: onnn,lc75874\n"])
@pytest.mark.parametrize("address, said", [
    ("65", "0x65, sent as 1 0 1 0 0 1 1 0; read highest bit first, that is 0xa6"),
    ("0x41", "0x41, sent as 1 0 0 0 0 0 1 0; read highest bit first, that is 0x82"),
    ("none", "none")])
def test_the_address_is_said_in_both_orders(tool, head, address, said):
    assert f"  Address   {said}\n" in checked(
        tool, f"{head}format mine 1/4 {address} 16 user\nD1-12 SC 0*3")
