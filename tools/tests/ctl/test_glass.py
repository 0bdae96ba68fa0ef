# SPDX-License-Identifier: GPL-2.0-only
"""Reading glass files"""

import re

import pytest

from .fake import HEADER, run

CLEAN = HEADER + "9,digit1,i+l\n10,digit1,g\n11,icon,dot-after-digit1\n12,ch,b\n13,icon,FM\n"

FORMS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf16be": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf16le-bare": CLEAN.encode("utf-16-le"),
    "utf16be-bare": CLEAN.encode("utf-16-be"),
    "cr": CLEAN.replace("\n", "\r"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "upper": CLEAN.upper(),
    "spaces": CLEAN.replace(",", "\u00a0, ").replace("+", " + ").replace("digit1", "digit 1"),
    "empty-rows": CLEAN.replace("\n", ",,\n\n,,\n") + "14,,",
    "title": '"My 5" radio, 2024\n\n' + CLEAN,
    "legacy-comment": b'# caf\xe9,"\n' + CLEAN.encode() + b'"# a, b",,\n# x,"y\n',
    "two-headers": CLEAN.replace("12,", HEADER + "12,"),
    "columns": re.sub(r"(.*),(.*),(.*)", r",\3,note,\1,\2", CLEAN),
    "numbers": CLEAN.replace("9,", "D9,").replace("10,", "10.0,"),
    "name-as-element": CLEAN.replace("icon,FM", "FM").replace("icon,dot", "dot"),
}

FAULTS = [
    ("x,icon,A", "'x' is not a D number"),
    ("#REF!,icon,A", "'#REF!' is not a D number"),
    ("0,icon,A", "'0' is not a D number"),
    ("731,icon,A", "'731' is not a D number"),
    ("2.5,icon,A", "'2.5' is not a D number"),
    (",icon,A", "'' is not a D number"),
    ("421,icon,A", "ends at D420"),
    ("9,icon,A", "D9 is already on line 2; it can have only one meaning"),
    ("9,digit2,a", "so delete one of the rows"),
    ("9,digit1,a", "strokes that share it are written i+l"),
    ("20,icon,fm", "already D13, on line 6"),
    ("20,icon,CH-B", "already D12"),
    ("20,icon,dot-after-digit01", "already D11"),
    ("20,icon,colon-after-digit2", "there is no digit2"),
    ("20,digit1,n", "not a stroke"),
    ("20,digit1,a+", "not a stroke"),
    ("20,digit1,ab", "not a stroke"),
    ("20,digit,a", "'digit' is almost an element"),
    ("20,digit-1,a", "'digit-1' is almost an element"),
    ("20,icon.,A", "'icon.' is almost an element"),
    ("20,digit128,a", "up to 127"),
    ("20,column1,3", "not a row"),
    ("20,column256,row0", "up to column255"),
    ("20,column0,row64", "row63"),
    ("20,icon,", "no name"),
    ("20,,A", "element is empty"),
    ("20,icon,A,B", "4 fields"),
    ("20,icon," + "x" * 41, "longer than 40"),
    ("20,icon,A" + " " * 200 + "B", "longer than 40"),
    ('20,icon,"A\n21,icon,B', "never closed"),
    ('20,icon,"A\nB"', "line break"),
    ('20,icon,"A"B', "after a closing quote"),
    ("20,icon,\xe9", "0xe9 is not UTF-8"),
    ("20,icon,\0", "not UTF-8 or UTF-16"),
]


@pytest.fixture
def read(tool, tmp_path):
    def overlay(content, status=0):
        path = tmp_path / "g.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return run(tool, "overlay", "--chip", "lc75847", "--spi", "0", "--ce", "1", path,
                   status=status)
    return overlay


@pytest.mark.parametrize("form", FORMS)
def test_a_spreadsheets_form_reads_as_the_clean_file(read, form):
    done = read(FORMS[form])
    assert re.findall(r"\t{4}(.*);", done.stdout) == [
        "reg = <0>", "segments = <0 0 0 0 0 0 10 10 0 9 0 0 9 0>", "dot = <11>",
        "reg = <12>", 'label = "ch-b"', "reg = <13>", 'label = "FM"',
    ]
    assert not done.stderr


@pytest.mark.parametrize("row, cause", FAULTS, ids=[cause for _, cause in FAULTS])
def test_a_fault_has_file_line_and_cause(read, row, cause):
    done = read((CLEAN + row).replace("\n", "\r\n").encode("latin-1"), status=2)
    assert "g.csv:7: " in done.stderr and cause in done.stderr
    assert not done.stdout


@pytest.mark.parametrize("content, cause", [
    ("", "g.csv:1: no header"),
    ("13,icon,FM\n", "g.csv:1: no header"),
    ("title\n14,icon,AM\n" + CLEAN, "g.csv:2: this row is above the header"),
    (HEADER + "1,column0,row0\n2,column0,row0\n", "g.csv:3: 'column0 row0' is already D1"),
    (CLEAN.encode("utf-16")[:-1], "g.csv:6: not UTF-8 or UTF-16"),
])
def test_a_faulty_file(read, content, cause):
    assert cause in read(content, status=2).stderr


def test_utf16_names_survive(display, tmp_path):
    (tmp_path / "g.csv").write_text(HEADER + "5,icon,\u00e9\u266a\U0001f4bf\n", encoding="utf-16")
    lcd = display()
    lcd.run("-g", tmp_path / "g.csv", "on", "\u00e9\u266a\U0001f4bf")
    assert lcd.lit == {5}


def test_the_size_limit(read, tool):
    assert "FM" in read(CLEAN.ljust(2**20, "\n")).stdout
    assert "limit of 1024 KiB" in read(CLEAN.ljust(2**20 + 1, "\n"), status=2).stderr
    endless = run(tool, "overlay", "--chip", "lc75847", "--spi", "0", "/dev/zero", status=2)
    assert "limit of 1024 KiB" in endless.stderr


@pytest.mark.parametrize("comment, meant", [
    *[(comment, "# lc75847 in duty 3") for comment in (
        "# lc75847 in duty 3 (my Pioneer)", "# lc75847 in duty 3.", "#lc75847 in duty 3",
        "#  lc75847 in duty 3", "# LC75847T, duty: 1/3", "# LC75847 In Duty 3", "# lc75847 duty3",
        "# 1/3 duty on an LC75847", "# lc75847 in dutty 3", '"# lc75847; duty=3",,',
        "# tm75847 in duty 3")],
    ("# lc75834 in duty 3", "# chip lc75834 in duty 3"),
    ("# lc75857 in duty 3", "# chip NAME in duty 3"), ("# duty static", "# chip NAME in duty 1"),
    ("# D24 lights nothing.", "# D24 lights nothing"), ("#D24: nothing", "# D24 lights nothing"),
    ("# an apostrophe keeps a name from being read as a formula",
     "# An apostrophe keeps a name from being read as a formula or a number.")])
@pytest.mark.parametrize("line", [1, 7])
def test_a_comment_that_is_nearly_ours_gets_a_note_and_changes_nothing(read, comment, meant, line):
    done = read(f"{comment}\n{CLEAN}" if line == 1 else CLEAN + comment)
    assert f"g.csv:{line}: this line has no effect; if it should, write just '{meant}'" \
        in done.stderr
    assert done.stdout == read(CLEAN).stdout


def test_the_comment_of_the_note_has_its_effect(read, display, tmp_path):
    title = "My Pioneer: an lc75847 in duty 3\n"
    [comment] = re.findall("'(#.*)'", read(title + CLEAN).stderr)
    assert comment in display().run("map", tmp_path / "g.csv", "D1").stderr
    done = read(f"{comment}\n{title}{CLEAN}")
    assert "onnn,duty = <3>" in done.stdout and not done.stderr


@pytest.mark.parametrize("remark", [
    "# A heavy duty radio of 1998", "# lc75847, from a Pioneer", "# Nothing is wired to D24",
    "# D13 was thought to light nothing", "# duty 50%", "# the datasheet also allows duty 2",
    "# backlight PWM duty 5%"])
def test_a_remark_gets_no_note(read, remark):
    assert not read(f"{remark}\n{CLEAN}").stderr


@pytest.mark.parametrize("row, name, advice", [
    ("digt1,c", "digt1-c", "digit1"), ("digit1d,", "digit1d", "digit1"),
    ("Digits 2,a", "digits 2-a", "digit1"), ("colum3,row1", "colum3-row1", "column0"),
    ("row1,column3", "row1-column3", "column0"), ("icn,FM2", "icn-fm2", "element icon"),
    ("icon,dot-after-digit-1", "dot-after-digit-1", "dot-after-digit1"),
    ("dot-after-digit-1,", "dot-after-digit-1", "dot-after-digit1"),
    ("dot_after_digit1,", "dot_after_digit1", "dot-after-digit1"),
    ("icon,colon after 1", "colon after 1", "colon-after-digit1"),
    ("colon-after-digit1,a", "colon-after-digit1-a", "colon-after-digit1"),
    ("step-1,", "step-1", "step1"), ("gpio,lamp", "gpio-lamp", "element gpo")])
def test_a_slip_stays_the_icon_that_it_was_and_gets_a_note(read, row, name, advice):
    done = read(f"{CLEAN}20,{row}")
    assert f'label = "{name}";' in done.stdout
    assert re.search(f"g.csv:7: this row is the icon '{name}'; .*{advice}", done.stderr)


@pytest.mark.parametrize("row", ["DIGITAL,", "icon,digit1e", "colon1,", "ring,3", "dot,", "GPS,on",
                                 "iPod,1", "STOP,"])
def test_a_legend_gets_no_note(read, row):
    assert not read(f"{CLEAN}20,{row}").stderr


@pytest.mark.parametrize("row, kept, proposed", [
    ("icon,ГРОМКО,", 'label = "______"', "'GROMKO'"), ("icon,♪,", 'label = "_"', "Latin letters"),
    ("step1,,Lautstärke", 'label = "lautst-rke"', "'lautstarke'"),
    ("digit1,g,Größe", "digits-gr-e {", "'grosse'"), ("step1,,Громкость", None, "'gromkost'")])
def test_a_name_in_other_letters_stays_and_gets_a_proposal(read, row, kept, proposed):
    done = read(f"d,element,segment,field\n1,{row}", status=0 if kept else 2)
    assert (kept or "") in done.stdout and re.search(f"g.csv:2: .*{proposed}\n\\Z", done.stderr)


def test_two_meters_that_share_their_first_step(read):
    def meters(*rows, status):
        return read("d,element,segment,field\n" + "\n".join(rows), status)

    higher = "2,step2,,left", "3,step2,,right"
    assert "must be an icon, and the next of each its step1" in meters(
        "1,step1,,left", "1,step1,,right", *higher, status=2).stderr
    assert "has to itself, from 1 up" in meters("1,step1,,left", *higher, status=2).stderr
    assert re.findall('label = "(.*)"', meters("1,icon,low", "2,step1,,left", "3,step1,,right",
                                               status=0).stdout) == ["low", "left", "right"]
