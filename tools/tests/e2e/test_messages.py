# SPDX-License-Identifier: GPL-2.0-only
"""What a reader sees of a message, on real glasses and on random ones."""

import contextlib
import errno
import itertools
import random
import re
import string
import time
from decimal import Decimal

import pytest

from rig.host import ROOT
from rig.kernels import LEAN

from .. import glasses
from ..data import GLASSES
from ..glasses import STROKES, font, reads_as, shapes, strokes
from .helpers import ctl, fails, history
from .nodes import add_faceplate, add_glass, children, digit

CAPITALS = string.digits + string.ascii_uppercase
ALPHANUMERIC = CAPITALS + string.ascii_lowercase

# One character for each cell, with its marks behind it. _ is a blank cell.
CASES = [
    ("toyota", "", "FM107.9", "FM107.9_"), ("toyota", "", "FM 107.9", "FM107.9_"),
    ("toyota", "", "AM 1050", "AM_1050"), ("toyota", "", "5555555", "5555555"),
    ("watermark", "", "7T", "7T______"), ("watermark", "", "afhjkmny", "AFHJKMNY"),
    ("honda", "clock", "12:34", "12:34"), ("honda", "clock", "9:05", "_9:05"),
    ("honda", "clock", "09:05", "_9:05"), ("honda", "clock", "23:59", "ERANGE"),
    ("split-strokes", "clock", "09:05", "_9:05"), ("split-strokes", "clock", "23:59", "23:59"),
    ("split-strokes", "", "8", "8"), ("kenwood", "", "25°C", "25°C____"),
    ("kenwood", "", "Küche", "Kuche___"), ("kenwood", "", "Don’t", "Don't___"),
    ("kenwood", "", "КИНО", "KINO____"), ("h-buster", "", "PLAY 4", "PLAY_4__"),
    ("h-buster", "", "Kiss me", "KISS_ME_"), ("clarion-digits", "source", "TV", "_TV_"),
    ("clarion-digits", "", "12:34", "___12:34___")]


@pytest.mark.parametrize("glass, field, message, shown", CASES, ids=range(len(CASES)))
def test_messages_on_real_glasses(board, glass, field, message, shown):
    lcd, parts = add_faceplate(board, glass)
    attribute = f"digits-{field}/" * bool(field) + "message"
    lcd.set(attribute, "11:11" if field == "clock" else "")
    before = lcd.chip.lit
    if shown == "ERANGE":
        with fails(errno.ERANGE):
            lcd.set(attribute, message)
        assert (lcd.chip.lit, lcd.get(attribute)) == (before, "11:11")
        return

    if message.replace("°", "").isascii():
        lcd.set(attribute, message)
    else:
        ctl(board, "text", message)
    board.agent.sleep(700)
    seen = glasses.cells(parts, field, lcd.chip.lit)
    assert reads_as(seen, shown), seen
    assert {parts[d][0] for d in lcd.chip.lit} == {field}
    if message == "5555555":
        assert len(set(seen)) == 1
    if message == "afhjkmny":
        assert [shape for shape, _ in seen[:7]] == [font(14)[capital] for capital in shown[:7]]
    if message == "7T":
        assert seen[0][0] == strokes("a+b+c")
    if message == "8":
        assert len(lcd.chip.lit) == 12


TEXT_PAGE = (ROOT / "Documentation/text.rst").read_text()
EXAMPLES = re.findall(r"(?m)^([a-z-]+)(?:, (\w+))? +``(.*?)`` +(?:``(.*?)``|ERANGE) ", TEXT_PAGE)


def test_the_manuals_table(board):
    assert len(EXAMPLES) == 11
    for glass, field, message, shown in EXAMPLES:
        lcd, parts = add_faceplate(board, glass)
        with contextlib.nullcontext() if shown else fails(errno.ERANGE):
            lcd.set(f"digits-{field}/" * bool(field) + "message", message)
        seen = glasses.cells(parts, field, lcd.chip.lit)
        assert reads_as(seen, shown) if shown else not lcd.chip.lit, (message, seen)
        board.reset()


def read_cells(lit, count):
    """Cells of seven segments and a dot, each in a byte of its own"""
    legend = {font(7)[character]: character for character in " -0123456789"}
    return "".join(legend.get(frozenset().union(*(
        strokes(name) for d, name in enumerate("abcdefg", 8 * n + 1) if d in lit)), "?") +
        "." * (8 * n + 8 in lit) for n in range(count))


def add_four(board):
    """Four such cells. Returns the display and a way to read it."""
    lcd = board.add("lc75847", children("digits", [
        digit(n, range(8 * n + 1, 8 * n + 8), f"dot = <{8 * n + 8}>;") for n in range(4)]))
    return lcd, lambda lit: read_cells(lit, 4)


def test_numbers_as_programs_print_them(board):
    lcd, read = add_four(board)
    for message, shown in (("12:34", "1234"), (" 9:05", " 905"), ("1,5", "1.5  "), ("−5", "-5  "),
                           ("-1,25", "-1.25"), ("  :05", "  05")):
        lcd.set("message", message)
        assert read(lcd.chip.lit) == shown


def test_a_cut_number_never_stands_still(board):
    lcd, read = add_four(board)
    seen = history(lcd, lambda chip: read(chip.lit))
    for count in range(10250, 10400, 11):
        lcd.set("message", f"{count} ")
        board.agent.sleep(200)
    board.sync()
    assert any(" " in shown[1:3] for shown in seen)

    lcd.set("scroll_step_ms", 0)
    assert read(lcd.chip.lit) == "    "
    lcd.set("message", "12")
    for message in ("-1000", "10250", "1234.5", "A 1234"):
        with fails(errno.ERANGE):
            lcd.set("message", message)
        assert read(lcd.chip.lit) == "12  "
    lcd.set("message", "123 45")
    assert read(lcd.chip.lit) == "123 "


def test_a_sign_cell(board):
    lcd = board.add("lc75847", children("digits", [
        digit(0, [0] * 6 + [1]), digit(1, range(11, 18)), digit(2, range(21, 28))]))
    twenty_three = {11, 12, 14, 15, 17, 21, 22, 23, 24, 27}
    for message, lit in (("23", twenty_three), ("-23", twenty_three | {1}), ("+23", twenty_three)):
        lcd.set("message", message)
        assert lcd.chip.lit == lit
    with fails(errno.ERANGE):
        lcd.set("message", "123")


def test_a_meter_shows_every_reading(board):
    """A sign, half a digit and three whole ones, with a dot after each digit but the last"""
    lcd = board.add("lc75847", children("digits", [
        digit(0, [0] * 6 + [7]), digit(1, [0, 10, 11, 0, 0, 0, 0], "dot = <16>;"),
        *(digit(n, range(8 * n + 1, 8 * n + 8), f"dot = <{8 * n + 8}>;" * (n < 4))
          for n in (2, 3, 4))]))
    in_the_manual = re.findall(r"(?m)^``([-\d.]+)`` +``(.*?)`` ", TEXT_PAGE)
    assert len(in_the_manual) == 3
    for message, shown in (*in_the_manual, ("-19.9", "-19.9 "), ("-250", "- 250"),
                           ("−2,53", "- 2.53"), ("-25", "  -25"),
                           ("0,999", "  .999"), ("-0.999", "- .999"), ("-.999", "- .999"),
                           ("0.99", "  0.99"), ("0", "  0  ")):
        lcd.set("message", message)
        assert read_cells(lcd.chip.lit, 5) == shown.replace("_", " ")
    for message in ("-2500", "2000", "-2.500", "0 000"):
        with fails(errno.ERANGE):
            lcd.set("message", message)

    rng = random.Random(1)
    for _ in range(150):
        reading = Decimal(rng.randint(-1999, 1999)).scaleb(-rng.randrange(4))
        lcd.set("align", rng.choice(["left", "right"]))
        lcd.set("message", str(reading))
        assert Decimal(re.sub("^- +", "-", read_cells(lcd.chip.lit, 5))) == reading


def random_field(rng, name, free):
    """Its node, and its parts as a glass file would have them."""
    parts, nodes = {}, []
    for n in range(1, rng.randint(2, 7) + 1):
        names = rng.choice([list("abcdefg"), STROKES])
        bits = {}
        for stroke in names:
            if bits and rng.random() < 0.06:
                bits[stroke] = [rng.choice(list(bits.values()))[0]]
            elif rng.random() > (0.04 if stroke < "h" else 0.2) or not bits:
                bits[stroke] = [next(free) for _ in range(1 + (rng.random() < 0.1))]
        for d in sum(bits.values(), []):
            parts[d] = name, f"digit{n}", strokes("+".join(s for s in bits if d in bits[s]))
        first, second = ([[*bits.get(s, []), 0, 0][i] for s in names] for i in range(2))
        more = f"more-segments = <{' '.join(map(str, second))}>;"
        for mark in (mark for mark in ("dot", "colon") if rng.random() < 0.3):
            parts[d := next(free)] = name, f"{mark}-after-digit{n}", None
            more += f"{mark} = <{d}>;"
        nodes.append(digit(n, first, more))
    return children(f"digits-{name}", nodes), parts


def read_number(seen):
    """A blank cell between two digits is kept, and so spoils the number."""
    text = "".join((next(c for c in "_0123456789-." if shape in shapes(c))) + marks
                   for shape, marks in seen).strip("_")
    return Decimal(re.sub("^-_+", "-", text))


@pytest.mark.soak
def test_random_glasses(board, effort):
    shown = refused = 0
    for seed in range(effort(25, 1000)):
        rng = random.Random(seed)
        free = iter(rng.sample(range(1, 421), 420))
        fields = {name: random_field(rng, name, free) for name in "abc"}
        lcd = board.add("lc75847", "".join(node for node, _ in fields.values()))
        for _ in range(60):
            name = rng.choice("abc")
            parts, before = fields[name][1], lcd.chip.lit
            room = len(glasses.cells(parts, name, ()))
            value = rng.uniform(-1, 1) * 10 ** rng.randrange(4)
            number = f"{value:0{rng.randrange(4)}.{rng.randrange(3)}f}"
            is_number = len(number) <= room and rng.random() < 0.6
            message = number if is_number else "".join(rng.choices(
                [*sorted(set(font(14)) - {"_"}), *"0123456789 .:°"], k=rng.randint(1, room + 2)))
            lcd.set(f"digits-{name}/scroll_step_ms", 0)
            lcd.set(f"digits-{name}/message", "")
            lcd.set(f"digits-{name}/align", rng.choice(["left", "right"]))
            try:
                lcd.set(f"digits-{name}/message", message)
            except OSError as error:
                assert error.errno == errno.ERANGE and re.search(r"\d", message)
                assert not lcd.chip.lit & set(parts)
                refused += is_number
                continue

            lit = lcd.chip.lit
            seen = glasses.cells(parts, name, lit)
            assert lit - set(parts) == before - set(parts)
            rest = iter(message * 2)
            assert all(any(shape in shapes(character) for character in rest)
                       for shape, _ in seen if shape), (seed, message)
            for d, (_, cell, what) in parts.items():
                assert not what or (d in lit) == bool(what & seen[int(cell[5:]) - 1][0])
            if is_number:
                assert read_number(seen) == Decimal(message), (seed, message)
                shown += 1
        board.reset()
    print(f"{shown} numbers were shown, and {refused} refused")
    assert shown > refused > 0


def check_legible(lcd, parts, field):
    """Fills the field with each character in turn, and then with each beside any other."""
    attribute = f"digits-{field}/" * bool(field) + "message"
    room = len(glasses.cells(parts, field, ()))
    slanted = [n for n, (all_strokes, _) in enumerate(glasses.cells(parts, field, parts))
               if all_strokes & set("hjkm")]

    def show(message):
        """More than fits, so that each character has its own cell."""
        lcd.set(attribute, "")
        lcd.set(attribute, message + " " * 2)
        return [shape for shape, _ in glasses.cells(parts, field, lcd.chip.lit)]

    lcd.set(attribute.replace("message", "scroll_step_ms"), 60000)
    alone = {character: show(character * room) for character in ALPHANUMERIC}
    for character, cells in alone.items():
        assert all(shape in shapes(character) for shape in cells if shape), character
    for n, (one, other) in itertools.product(slanted, itertools.combinations(CAPITALS, 2)):
        assert (not alone[one][n] or alone[one][n] != alone[other][n] or
                one + other in ("0O", "5S")), (field, n, one, other)
    rng = random.Random(1)
    for _ in range(20):
        message = "".join(rng.choices(ALPHANUMERIC, k=room))
        assert show(message) == [alone[character][n] for n, character in enumerate(message)]
    return alone, slanted


@pytest.mark.parametrize("glass", sorted(
    path.stem for path in GLASSES.iterdir() if ",digit1," in path.read_text()))
def test_no_two_characters_look_alike_on_a_real_glass(board, glass):
    lcd, parts = add_glass(board, GLASSES / f"{glass}.csv"), glasses.example(glass)[2]
    for field in {field for field, name, _ in parts.values() if name.startswith("digit")}:
        alone, slanted = check_legible(lcd, parts, field)
        if glass in ("h-buster", "watermark") and not field:
            assert all(alone[capital][n] for capital in CAPITALS for n in slanted)
            assert all(alone[capital.lower()] == alone[capital] for capital in CAPITALS)


@pytest.mark.soak
def test_no_two_characters_look_alike_on_a_random_glass(board, effort):
    for seed in range(effort(10, 500)):
        rng = random.Random(seed)
        node, parts = random_field(rng, "a", iter(rng.sample(range(1, 421), 420)))
        check_legible(board.add("lc75847", node), parts, "a")
        board.reset()


@pytest.mark.kernels(LEAN)
@pytest.mark.parametrize("piece", [".", ". ", ":", "1", " ", "- ", "0"])
def test_placing_takes_linear_time(board, piece):
    """The guest's clock does not count computing, so this is the host's."""
    lcd = board.add("lc75878", children("digits", [
        digit(n, range(9 * n + 1, 9 * n + 8), f"dot = <{9 * n + 8}>; colon = <{9 * n + 9}>;")
        for n in range(64)]))

    def seconds(length):
        times = []
        for _ in range(9):
            lcd.set("message", "")
            start = time.perf_counter()
            lcd.set("message", (piece * length)[:length])
            times.append(time.perf_counter() - start)
        return min(times)

    assert seconds(4092) < 2 * 4 * seconds(1023)
