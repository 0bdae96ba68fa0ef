# SPDX-License-Identifier: GPL-2.0-only
"""No sign reads as a digit, and a mark does not make a scrolling message jump."""

import random
import string

import pytest

from .. import glasses
from ..data import GLASSES
from ..glasses import font, strokes
from .nodes import add_faceplate, add_glass, children, digit
from .test_messages import random_field

# Beside the kernel's shapes of the digits, model-labelled from pictures of them: a 1 on the left
# or in the middle, 7 with a serif or a slant, 6 and 9 without tails, a small 0, "-1", "1-", "11",
# and a 3 with diagonals.
BARS = {strokes(shape) for shape in ("b+c", "e+f", "i+l")}
DIGITS = BARS | {font(n)[character] for n in (7, 14) for character in string.digits} | {
    strokes(shape) for shape in ("a+b+c+f", "a+j+k", "a+f+j+l", "a+f+j+k", "c+d+e+f+g", "a+b+c+f+g",
                                 "c+d+e+g", "f+g+i+l", "b+c+g", "e+f+g", "b+c+e+f",
                                 "a+d+g2+j+m")}
WITH_CELLS = sorted(path.stem for path in GLASSES.iterdir() if ",digit1," in path.read_text())


def check_signs(lcd, parts, field):
    """Each message is longer than the field, so each cell gets the sign. Returns how many do."""
    attribute = f"digits-{field}/" * bool(field) + "message"
    room = len(glasses.cells(parts, field, ()))
    lcd.set(attribute.replace("message", "scroll_step_ms"), 60000)
    shown = 0
    for sign in string.punctuation + "°":
        seen = set()
        for message in (sign * (3 * room + 3), f" {sign}" * (room + 1), f"{sign} " * (room + 1)):
            lcd.set(attribute, "")
            lcd.set(attribute, message)
            seen |= {shape for shape, _ in glasses.cells(parts, field, lcd.chip.lit) if shape}
        assert not seen & DIGITS - (BARS if sign == "|" else set()), (field, sign, seen)
        assert sign != ":" or len(seen) <= 1, (field, seen)
        shown += bool(seen)
    return shown


@pytest.mark.parametrize("glass", WITH_CELLS)
def test_every_sign_on_a_real_glass(board, glass):
    lcd, parts = add_glass(board, GLASSES / f"{glass}.csv"), glasses.example(glass)[2]
    fields = {field for field, name, _ in parts.values() if name.startswith("digit")}
    assert max(check_signs(lcd, parts, field) for field in fields) >= 20


@pytest.mark.soak
def test_every_sign_on_a_random_glass(board, effort):
    for seed in range(effort(10, 500)):
        rng = random.Random(seed)
        node, parts = random_field(rng, "a", iter(rng.sample(range(1, 421), 420)))
        assert check_signs(board.add("lc75847", node), parts, "a")
        board.reset()


@pytest.mark.parametrize("glass, message, signs", [
    ("h-buster", "TOP 10!", {6: ""}), ("h-buster", "12:34", {2: "d+g"}),
    ("h-buster", "WHO?", {3: ""}), ("kenwood", "WHO?", {3: "a+b+g2+l"}),
    ("honda", "12:34:56", {2: "d+g", 5: "d+g"})])
def test_messages_with_signs(board, glass, message, signs):
    lcd, parts = add_faceplate(board, glass)
    lcd.set("message", message)
    seen = [shape for shape, _ in glasses.cells(parts, "", lcd.chip.lit)]
    assert {n: seen[n] for n in signs} == {n: strokes(shape) - {""} for n, shape in signs.items()}


def test_a_users_own_shape_of_a_sign_stands(board):
    lcd = board.add("lc75847", children("digits", [digit(0, range(1, 8))]))
    table = bytearray(board.agent.get_bytes(f"{lcd.sysfs}/map_seg7"))
    table[ord("!")] = 0b110
    lcd.set("map_seg7", bytes(table))
    lcd.set("message", "!")
    assert lcd.chip.lit == {2, 3}


@pytest.mark.parametrize("glass", WITH_CELLS)
def test_each_character_moves_one_cell_a_step(board, glass):
    """All cells that take part have an 8, so the 8s of one step are those of the last, moved."""
    lcd, parts = add_glass(board, GLASSES / f"{glass}.csv"), glasses.example(glass)[2]
    eight = font(7)["8"]
    for field in {field for field, name, _ in parts.values() if name.startswith("digit")}:
        attribute = f"digits-{field}/" * bool(field) + "message"
        able = [eight <= all_strokes for all_strokes, _ in glasses.cells(parts, field, parts)]
        lcd.set(attribute, "8.88 8:8  8,8..888    ")
        windows = []
        for _ in range(22):
            board.agent.sleep(510 if windows else 250)
            cells = glasses.cells(parts, field, lcd.chip.lit)
            windows.append([shape == eight for shape, _ in cells])
        lcd.set(attribute, "")
        assert any(map(any, windows)) or not any(able)
        for before, after in zip(windows, windows[1:]):
            assert all(after[n] == before[n + 1] for n in range(len(able) - 1)
                       if able[n] and able[n + 1]), (field, before, after)
