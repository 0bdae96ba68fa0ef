# SPDX-License-Identifier: GPL-2.0-only
"""import. Each expected D number comes from the datasheets' tables of pins."""

import csv
import re

import pytest

from rig.host import ROOT

from ..data import shared
from ..e2e.pin_tables import pin_table
from .fake import WIRES, run

GDC = ROOT / "tables/gdc03849.csv"
GDC_MEANING = "--cells=1-5,humidity:6-10", "P1=3.", "P2=8."

# Two digits and two icons, for each pin from COM1 to COM4
SMALL = {1: "1F 1G 1E 1D", 2: "1A 1B 1C DP1", 3: "2F 2G 2E 2D", 4: "2A 2B 2C FM"}
SMALL_ROWS = [f"{d},{row}" for d, row in enumerate(
    [*(f"digit1,{stroke}" for stroke in "fgedabc"), "icon,dot-after-digit1",
     *(f"digit2,{stroke}" for stroke in "fgedabc"), "icon,FM"], 1)]
BODY = "".join(f"{pin},{names.replace(' ', ',')}\n" for pin, names in SMALL.items())
HEADING = "PIN,COM1,COM2,COM3,COM4\n"
TABLE = HEADING + BODY
STRAIGHT = "--chip=lc75847", "--pins=1-4=S1-4"


def rows_of(text):
    return [line.rstrip(",") for line in text.splitlines() if line[0].isdigit()]


def imported(tool, table, *arguments, **options):
    return run(tool, "import", "-", *STRAIGHT, *arguments, stdin=table, **options)


def turned(text):
    rows = [line.split(",") for line in text.splitlines()]
    width = max(map(len, rows))
    return "".join(",".join(row) + "\n" for row in
                   zip(*(row + [""] * (width - len(row)) for row in rows)))


def expected(names, chip, duty, outputs, commons, meaning):
    """The rows for names by (pin, common), where meaning() gives a name's other columns."""
    numbers = {crossing: d for d, crossing in pin_table(chip, duty).items()}
    return sorted(f"{numbers[outputs[pin], commons[common]]},{meaning(name)}".rstrip(",")
                  for (pin, common), name in names.items() if pin in outputs)


def span(first, last):
    return list(range(first, last + 1) if first <= last else range(first, last - 1, -1))


def gdc_names():
    rows = [row for row in csv.reader(GDC.open(encoding="utf-8")) if row[0][0] != "#"]
    return {(pin, common): name for common, row in enumerate(rows[1:], 1)
            for pin, name in enumerate(row[1:], 1) if name and pin > 4}


def gdc_meaning(name):
    if stroke := re.fullmatch(r"(\d+)([A-G])", name):
        row, cell = divmod(int(stroke[1]) - 1, 5)
        return f"digit{cell + 1},{stroke[2].lower()},{'humidity' * row}"
    return {"P1": "icon,dot-after-digit3", "P2": "icon,dot-after-digit3,humidity"}.get(
        name, f"icon,{name}")


@pytest.mark.parametrize("chip, pins, outputs, commons", [
    ("lc75847", "5-24=S1-20", span(1, 20), "1,2,3,4"),
    ("lc75847", "5-24=S105-S86", span(105, 86), "4,3,2,1"),
    ("lc75827", "5-14=S9-18,24-15=S30-39", span(9, 18) + span(39, 30), "2,4,1,3"),
    ("lc75879", "5-22=S49-66,23-24=S68-69", span(49, 66) + [68, 69], "1,2,3,4"),
    ("lc75878", "5-24=S3-22", span(3, 22), "8,7,2,1"),
], ids=["straight", "backwards", "in two blocks", "around COM4", "on half the commons"])
def test_the_gdc03849(tool, chip, pins, outputs, commons):
    duty = 8 if chip == "lc75878" else 4
    done = run(tool, "import", "--chip", chip, "--pins", pins, "--commons", commons, GDC,
               *GDC_MEANING, *["--duty=1/8"] * (duty == 8))
    assert sorted(rows_of(done.stdout)) == expected(
        gdc_names(), chip, duty, dict(enumerate(outputs, 5)),
        dict(enumerate(map(int, commons.split(",")), 1)), gdc_meaning)
    assert done.stderr.splitlines()[1:3] == ["  the main field has the digits 1 2 3. 4 5",
                                             "  the field humidity has the digits 6 7 8. 9 10"]
    assert len(done.stderr.splitlines()) == 4 and "RH" in done.stderr


def test_the_result_goes_straight_into_a_description(tool):
    """The numbers are those that were worked out from the drawing. S1 and S2 become ports."""
    glass = run(tool, "import", "--chip=lc75847", "--pins=5-24=S1-20", GDC, *GDC_MEANING).stdout
    assert {"2,digit1,f,humidity", "61,icon,dot-after-digit3", "76,digit1,a"} <= set(rows_of(glass))
    glass = run(tool, "import", "--chip=lc75847", "--pins=5-24=S3-22", GDC, *GDC_MEANING).stdout
    source = run(tool, "overlay", *WIRES, "--num-ports=2", "-", stdin=glass).stdout
    assert '"onnn,lc75847"' in source and "dot = <69>" in source and "digits-humidity" in source


def vim878():
    """Varitronix's VIM-878, whose eight cells are wired alike. Pins 17 to 20 are its commons."""
    names = {}
    for n in span(1, 8):
        for pin, row in ((2 * n - 1, "#D #E #F CA#"), (2 * n, "#L #K #J #I"),
                         (37 - 2 * n, "DP# #C #B #A"), (38 - 2 * n, "#M #N #G #H")):
            names |= {(pin, common): name for common, name in
                      enumerate(row.replace("#", str(n)).split(), 1)}
    return names


# Texas Instruments' example for the CC2340R5. Pins 8 to 10 are its commons.
TWO_DIGITS = {(pin, common): name for common, row in enumerate(
    ["1F 1A 1B 2F 2A 2B S2", "1E 1G 1C 2E 2G 2C S4", "S1 1D S7 S6 2D S5 S3"], 1)
    for pin, name in enumerate(row.split(), 1)}
VIM_STROKES = dict(G="g1", K="g2", H="h", I="i", J="j", N="k", M="l", L="m")


def plain_meaning(name, strokes={}):
    if stroke := re.fullmatch(r"(\d)([A-N])", name):
        return f"digit{stroke[1]},{strokes.get(stroke[2], stroke[2].lower())}"
    return "icon," + name.replace("DP", "dot-after-digit")


def as_table(names):
    commons = sorted({common for _, common in names})
    return "PIN," + ",".join(f"COM{common}" for common in commons) + "\n" + "".join(
        f"{pin}," + ",".join(names[pin, common] for common in commons) + "\n"
        for pin in sorted({pin for pin, _ in names}))


@pytest.mark.parametrize("original", [False, True])
def test_the_vim878(tool, original):
    table = shared("cases/tables/vim878.md").read_text() if original else as_table(vim878())
    command = tool, "import", "--chip=lc75879", "-"
    assert "--pins 1-16=S1-16,21-36=S17-32\n" in run(*command, stdin=table, status=2).stderr
    command += "--pins=1-16=S5-20,21-36=S66-51",
    refusal = run(*command, "--strokes=H=h", stdin=table, status=2).stderr
    assert "each of G I J K L M N is" in refusal and "-g1 g2-" in refusal
    done = run(*command, "--strokes", ",".join(map("=".join, VIM_STROKES.items())), stdin=table)
    assert sorted(rows_of(done.stdout)) == expected(
        vim878(), "lc75879", 4, dict(zip(span(1, 16) + span(21, 36), span(5, 20) + span(66, 51))),
        {n: n for n in span(1, 4)}, lambda name: plain_meaning(name, VIM_STROKES))
    assert "cannot show" not in done.stderr


@pytest.mark.parametrize("original", [False, True])
@pytest.mark.parametrize("chip, duty", [("lc75823", 3), ("lc75879", 3), ("lc75824", 4)])
def test_three_commons(tool, original, chip, duty):
    table = shared("cases/tables/two-digits.md").read_text() if original else as_table(TWO_DIGITS)
    done = run(tool, "import", "--chip", chip, "--pins=1-7=S51-45", "-",
               *["--duty=4"] * (duty == 4), stdin=table)
    assert done.stdout.startswith(f"# {chip} in duty {duty}\n")
    assert sorted(rows_of(done.stdout)) == expected(
        TWO_DIGITS, chip, duty, dict(enumerate(span(51, 45), 1)), {1: 1, 2: 2, 3: 3}, plain_meaning)
    assert len(re.findall(r"S\d", re.search(r"for segments: (.*?)\.", done.stderr)[1])) == 7


LINES = BODY.splitlines()
FORMS = {
    "plain": TABLE,
    "from COM0": "Pin No.,com 0,com 1,com 2,com 3\n" + BODY.lower().replace("fm", "FM"),
    "commons falling": re.sub(r"(?m),(.*),(.*),(.*),(.*)$", r",\4,\3,\2,\1", TABLE),
    "no corner": "," + HEADING[4:] + re.sub(r"(?m)^(?=\d)", "SEG", BODY),
    "pins last": re.sub(r"(?m)^(\w+),(.*)$", r"\2,\1", TABLE),
    "other columns": "RAM,LCD Pin,COM1,COM2,Net,COM3,COM4,Note\n" + re.sub(
        r"(?m)^(\d),(\w+,\w+),(.*)$", r"2\1,\1,\2,L\1,\3,3D", BODY),
    "the commons' pins": TABLE + "5,COM1,--,/,_\n6,—,COM2\nCOM3,,,COM3\n,,,,COM4\n7,-,-,-,-\n",
    "two blocks": HEADING + "\n".join(LINES[:2]) + "\n\nPIN,COM2,COM1,COM3,COM4\n" + re.sub(
        r"(?m)^(\d),(\w+),(\w+)", r"\1,\3,\2", "\n".join(LINES[2:])),
    "blocks side by side": f"{HEADING[:-1]},,{HEADING}{LINES[0]},,{LINES[2]}\n"
                           f"{LINES[1]},,{LINES[3]}\n",
    "sorted": BODY + HEADING,
    "a title": 'Pin table\n"Rev. 2\n' + TABLE + "All sizes in mm\n",
    "set in": re.sub(r"(?m)^(?=.)", ",,", "SEG" + TABLE[3:]),
    "decimals": re.sub(r"(?m)^(\d),", r"\1.0,", TABLE),
    "other marks": TABLE.replace("DP1", "1.").replace("2A", "02 a"),
}


@pytest.mark.parametrize("turn", [str, turned], ids=["columns", "rows"])
@pytest.mark.parametrize("form", FORMS)
def test_the_forms_of_a_table(tool, form, turn):
    text = FORMS[form]
    if form == "a title":
        text = text.replace(TABLE, turn(TABLE))
    else:
        text = turn(text)
    assert rows_of(imported(tool, text).stdout) == SMALL_ROWS


@pytest.mark.parametrize("text", [
    TABLE.replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
    "\ufeff" + turned(TABLE).replace(",", "\t").replace("\n", "\r"),
    re.sub(r"(\w+)", r'"\1"', TABLE).replace("PIN", "PIN\nNo."),
    TABLE.replace("PIN", "#"),
    '# Our 2" glass\n\nIt has 4 commons, and so on.\n\n' + re.sub(
        r"(?m)^(.+)$", r"| \1 |", HEADING + ":--,:-:,--:,---,---\n" + BODY).replace(",", " | "),
    TABLE.replace(",", "|"),
], ids=["utf-16", "tabs", "quotes", "number sign", "markdown", "bars"])
def test_the_forms_of_a_file(tool, text):
    assert rows_of(imported(tool, text).stdout) == SMALL_ROWS


@pytest.mark.parametrize("turn", [str, turned], ids=["columns", "rows"])
def test_one_common_and_two(tool, turn):
    static = "PIN,COM\n1,COM\n2,1B\n3,1C\n4,FM\nCOM,COM\n"
    done = imported(tool, turn(static), "--chip=lc75890", "--pins=2-4=S7-9")
    assert rows_of(done.stdout) == ["7,digit1,b", "8,digit1,c", "9,icon,FM"]
    two = "PIN,COM1,COM2,PIN,COM1,COM2\n1,COM1,,4,,COM2\n2,1B,1C,3,FM,AM\n"
    done = imported(tool, turn(two), "--chip=nju6432", "--pins=2-3=S1-2")
    assert rows_of(done.stdout) == ["1,digit1,b", "2,digit1,c", "3,icon,FM", "4,icon,AM"]


def test_a_column_for_each_pin_of_the_largest_chip(tool):
    names = {(pin, common): f"T{pin}x{common}" for pin in span(1, 106) for common in (1, 2, 3)}
    table = turned(as_table(names) + "107,COM1\n108,,COM2\n109,,,COM3\n")
    assert rows_of(imported(tool, table, "--pins=1-106=S1-106").stdout) == [
        f"{d},icon,{name}" for d, name in enumerate(names.values(), 1)]
    wide = turned(TABLE + "".join(f"{pin},T{pin}\n" for pin in span(5, 128)))
    assert "input:1: no chip has so many pins" in imported(tool, wide, status=2).stderr


def test_a_straight_wiring_passes_over_a_missing_output(tool):
    table = HEADING + "".join(f"{pin},T{pin}\n" for pin in span(0, 67))
    command = tool, "import", "--chip=lc75879", "-"
    assert "--pins 0-65=S1-66,66-67=S68-69\n" in run(*command, stdin=table, status=2).stderr
    assert "more pins than the 68" in run(*command, stdin=table + "99,T\n", status=2).stderr


def test_answers_count_in_the_tables_digits(tool):
    table = TABLE + "5,COL,MINUS,W1,W2\n6,T1,NC,nc,=\n7,1H,2H,HALF,3D\n"
    done = imported(tool, table, "--pins=1-7=S1-7", "--cells=Top Row:0,top-row:2-1", "COL=2:",
                    "minus=0g", "W1=battery:step2", "W2=battery:step1", "T1=bell", "NC=",
                    "==icon =1", "--strokes=G=g,H=", "2H=2.:", "HALF=c3r4", "3D=icon 3D")
    rows = rows_of(done.stdout)
    assert (rows[0], rows[7], rows[8]) == (
        "1,digit3,f,top-row", "8,icon,dot-after-digit3,top-row", "9,digit2,f,top-row")
    assert rows[16:] == [
        "17,icon,colon-after-digit2,top-row", "18,digit1,g,top-row", "19,step2,,battery",
        "20,step1,,battery", "21,icon,bell", "24,icon,'=1", "26,icon,dot-after-digit2,top-row",
        "26,icon,colon-after-digit2,top-row", "27,column3,row4", "28,icon,3D"]
    assert "top-row has the digits 0 2.: 1.\n" in done.stderr
    assert "battery has 2 steps" in done.stderr and "look like" not in done.stderr


def test_numbered_halves_must_be_named(tool):
    table = TABLE.replace("2G", "2G1").replace("FM", "2g2")
    assert "each of G G1 G2 is" in imported(tool, table, status=2).stderr
    rows = rows_of(imported(tool, table, "--strokes=G=g,G1=g2,G2=g1").stdout)
    assert (rows[1], rows[9], rows[15]) == ("2,digit1,g", "10,digit2,g2", "16,digit2,g1")


def test_a_letter_can_be_the_point(tool):
    table = TABLE.replace("DP1", "1P")
    assert rows_of(imported(tool, table, "--strokes=G=g,p=.").stdout) == SMALL_ROWS


@pytest.mark.parametrize("old, new, arguments, said", [
    ("FM", "P2", [], "look like marks: P2."), ("FM", "COL2", [], "look like marks: COL2."),
    ("FM", "2BC", [], "look like strokes: 2BC."), ("FM", "d7", [], "for segments: d7."),
    ("", "", ["FM=icon d7"], "for segments: d7."),
    ("2B", "2\u0412", [], "digit2 cannot show 0 1 2 3 4 7 8 9; it lacks b\n"),
    ("FM", "2H", ["--strokes=G=g,H=g2"], "H=g2 will light together"),
    ("FM", ",FM", [], "input:5: 'FM' belongs to no common"),
    ("", "", ["--pins=1-2=S1-2"], "left out, as --pins does not name them: 3-4\n"),
    ("FM\n", "FM\n5,COM1\n", ["--pins=1-5=S1-5"], "pins of the commons, whose outputs stay"),
    (BODY, "1,A1,B1,C1,E1\n", ["--pins=1=S1"], "there are no digits"),
])
def test_what_it_points_out(tool, old, new, arguments, said):
    assert said in imported(tool, TABLE.replace(old, new), *arguments).stderr


@pytest.mark.parametrize("old, new, cause", [
    ("2C", "2b", "input:5: pin 4, COM3: '2b' is also at pin 4, COM2, on line 5"),
    ("FM", "1DP", "pin 4, COM4: '1DP' is also at pin 2, COM4, on line 3"),
    ("FM", "DP3", "pin 4, COM4: digit 3 has no stroke"),
    ("FM", "24H", "'24H=icon 24H'"), ("FM", "x" * 41, "pin 4, COM4, xxx"),
    ("FM", '"FM', "input:5: a quote is never closed"), ("FM", "COM4", "input:5: 'COM4' is on '4'"),
    ("3,", "2,", "input:4: pin 2, COM1: has '2F', but line 3 has '1A'"),
    ("3,", "E,", "input:4: '2F' has no pin"), ("COM2", "COM5", "has no COM2"),
    ("COM1", "COMO", "input:1: 'COMO' is nearly"), ("COM4", "C0M4", "input:1: 'C0M4' is nearly"),
    ("COM3", "COM2", "input:1: the block that starts with COM1"),
    ("3,", "PIN,COM1,COM2,C0M3,COM4\n3,", "input:4: 'COM2' is on 'PIN'"),
    (",", " ", "no cell is COM1"), (TABLE, "", "no cell is COM1"), (BODY, "1\n", "no segment"),
    (TABLE, HEADING[4:] + "1A,1B,1C,1D\n", "nothing numbers the pins"),
    (TABLE, re.sub(r"(?m)^(\d)", r"\1,\1", TABLE.replace("PIN", "MCU pin,LCD pin")), "both 'MCU"),
    (BODY, "1\n" * 600, "input:513: no chip has so many pins"),
], ids=lambda text: text[:12])
def test_a_slip_in_the_table(tool, old, new, cause):
    table = re.sub(r"(?m)^3,", new, TABLE) if old == "3," else TABLE.replace(old, new)
    done = imported(tool, table, status=2)
    assert cause in done.stderr and not done.stdout


@pytest.mark.parametrize("arguments, cause", [
    ("--chip=lc75823", "--duty must have room for the table's 4 commons"),
    ("--duty=3", "the lc75847 has: 1/3 1/4"), ("--chip=lc99", "--chip must be"),
    ("--pins=1-4", "--pins: takes"), ("--pins=1-4=S1-4,", "--pins: takes"),
    ("--pins=1-4=S1-4x", "--pins: takes"), ("--pins=1-4=S1-5", "4 of the table's pins for 5"),
    ("--pins=1-5=S1-5", "no pin 5"), ("--pins=1-4=S0-3", "no S0"),
    ("--pins=1-4=S103-106", "no S106; the lc75847 has S1-105"),
    ("--chip=lc75879 --pins=1-4=S65-68", "S67 is a common"),
    ("--pins=1-2=S1-2,2-4=S3-5", "pin 2 twice"), ("--pins=1-2=S1-2,3-4=S2-3", "S2 to both"),
    ("--commons=1,2,3", "each of the table's 4"), ("--commons=1,2,2,3", "COM2 twice"),
    ("--commons=0-3", "no COM0"), ("--commons=2-5", "no COM5"), ("--commons=", "takes numbers"),
    ("--cells=1", "leaves out digit 2"), ("--cells=1-3", "no digit 3"),
    ("--cells=1-2,a:2", "digit 2 twice"), ("--cells=a:", "--cells: takes"),
    ("--cells=\u6e29:1-2", "Latin"), ("--strokes=G", "--strokes: takes"),
    ("--strokes=G=x", "'x' is not a stroke"), ("--strokes=G=g,g=h", "'g=h' names a letter twice"),
    ("--strokes=Q=k", "letter of 'Q=k'"), ("AM=1.", "AM=1.: the table has no such name"),
    ("FM", "FM: is no NAME=ANSWER"), ("FM=a FM=b", "about 'FM' too"), ("FM=2z", "like a slip"),
    ("FM=3.", "FM=3.: digit 3 has no stroke"), ("FM=top:2.", "without a field"),
    ("FM=1.", "pin 4, COM4, FM=1.: 'dot-after-digit1' is already D8, on line 3"),
    ("FM=bar:step2", "input:5: bar:step2, but there is no step1"),
])
def test_a_slip_on_the_command_line(tool, arguments, cause):
    done = imported(tool, TABLE, *arguments.split(), status=2)
    assert cause in done.stderr and not done.stdout


def test_a_chip_from_a_layout_file(tool):
    layout = ROOT / "layouts/lc75834.layout"
    glass = run(tool, "import", "--layout", layout, "--pins=1-4=S1-4", "-", stdin=TABLE).stdout
    assert glass.startswith("# chip lc75834 in duty 4\n") and rows_of(glass) == SMALL_ROWS
    run(tool, "overlay", "--layout", layout, *WIRES, "-", stdin=glass)
