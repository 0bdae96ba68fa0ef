# SPDX-License-Identifier: GPL-2.0-only
"""text, and what text and image do with a glass's dots"""

import signal
import time
from pathlib import Path

import pytest

from .. import glasses
from ..data import GLASSES
from .fake import on_lc75878

LETTER_H = {(x, y) for x in (0, 4) for y in range(7)} | {(x, 3) for x in range(5)}


def test_text_goes_to_the_kernels_cells(display):
    lcd = display(message="", scroll_step_ms=500)
    lcd.run("text", "--step", "200", "--", "-5", "C")
    assert lcd.attributes().items() >= {"message": "-5 C", "scroll_step_ms": "200"}.items()
    assert not lcd.lit


def test_a_refused_message_leaves_the_step_as_it_was(display):
    lcd = display(scroll_step_ms=500)
    (lcd.dir / "message").mkdir()
    assert "message" in lcd.run("text", "--step", "200", "HI", status=1).stderr
    assert lcd.attributes()["scroll_step_ms"] == "500"


def test_text_replaces_the_matrix(display):
    lcd = display("lc75878")
    lcd.lit = {8, 600}
    lcd.run("text", "H", "H")
    assert lcd.lit == on_lc75878(LETTER_H) | on_lc75878(LETTER_H, left=12)


def test_every_character_has_a_glyph_of_its_own(display):
    lcd = display("lc75878")
    characters = "".join(map(chr, range(0x21, 0x7f)))
    glyphs = []
    for start in range(0, len(characters), 12):
        text = characters[start:start + 12]
        lcd.run("text", "--", text)
        glyphs += [lcd.device.read_bytes()[6 * i:6 * i + 6] for i in range(len(text))]
    assert len(set(glyphs)) == 94
    assert all(any(glyph) and not glyph[5] for glyph in glyphs)


def test_a_long_text_rests_on_its_start(display):
    lcd = display("lc75878")
    lcd.run("text", "--step", "0", "--repeat", "2", "H" + " " * 20 + "M")
    assert lcd.lit == on_lc75878(LETTER_H)


@pytest.mark.parametrize("end, stays", [
    ("1H", True), ("1 2", True), ("H -5", True), ("H5", False), ("12", False), ("1.5", False)])
def test_the_edge_of_the_matrix_cuts_no_number(display, end, stays):
    """The 75 columns have room for twelve letters, and for three columns of the next."""
    lcd = display("lc75878")
    lcd.run("text", "--step=0", "H" * 11 + end)
    assert bool(lcd.lit) == stays


def test_scrolling_for_ever_passes_through_the_middle(display):
    lcd = display("lc75878")
    middle = [on_lc75878(LETTER_H, left) for left in range(10, 60)]
    with lcd.start("text", "--step", "5", "--repeat", "0", " " * 13 + "H" + " " * 13) as process:
        deadline = time.monotonic() + 30
        while not (seen := lcd.lit in middle) and time.monotonic() < deadline:
            time.sleep(0.01)
        process.terminate()
    assert seen and process.returncode == -signal.SIGTERM


@pytest.mark.parametrize("model, text, cause", [
    ("lc75847", "HI", "has 4 rows"),
    ("lc75878", "x" * 1025, "limit of 1024"),
], ids=["rows", "length"])
def test_text_that_cannot_be_shown(display, model, text, cause):
    lcd = display(model)
    lcd.lit = {1}
    assert cause in lcd.run("text", text, status=2).stderr
    assert lcd.lit == {1}


def test_an_image_leaves_the_icons_between_the_dots(display, glass):
    lcd = display()
    lcd.lit = {2, 3}
    path = glass("1,column1,row0", "2,icon,FM", "3,column0,row0")
    lcd.run("image", "-g", path, stdin="P1 2 1 0 1")
    assert lcd.lit == {1, 2}


def test_the_clarion_matrix(display):
    path = GLASSES / "clarion.csv"
    wiring = {part[1:]: d for d, part in glasses.read(path).items()}
    dots = [(x, y) for y in range(7) for x in range(18)]
    lit = {(x, y) for x, y in dots if (x * x + 3 * y) % 5 < 2}
    lcd = display("lc75854")
    lcd.run("image", "-g", path, stdin="P1 18 7 " + "".join("01"[dot in lit] for dot in dots))
    assert lcd.lit == {wiring[f"column{x}", f"row{y}"] for x, y in lit}


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_transliteration_is_the_same_in_every_locale(display, locale):
    lcd = display(message="")
    lcd.env["LC_ALL"] = locale
    lcd.run("text", "Küche КИНО “Straße” ü 25°C −5℃ 10² 東a\tb".encode() + b"\xffc?")
    assert lcd.attributes()["message"] == 'Kuche KINO "Strasse" u 25°C -5°C 10^2  a b c?'


@pytest.mark.parametrize("word, spelled", [
    ("Жёлтый", "Zhyoltyy"), ("ЖЁЛТЫЙ", "ZHYOLTYY"), ("Щука", "Shchuka"), ("Объект", "Obekt"),
    ("Юность", "Yunost"), ("Хит FM", "Khit FM"), ("Цой", "Tsoy"), ("Łódź", "Lodz")])
def test_a_word_is_spelled_as_a_person_would(display, word, spelled):
    lcd = display(message="")
    lcd.run("text", word)
    assert lcd.attributes()["message"] == spelled


@pytest.mark.parametrize("typed, spelled", [
    ("10⁻³", "10^-3"), ("10²³", "10^23"), ("10²5", "10^2 5"), ("2⁽ⁿ⁺¹⁾", "2^(n+1)"),
    ("5 m²", "5 m2"), ("x¹²", "x12"), ("C₁₂H₂₂", "C12H22"), ("101₂", "101_2"),
    ("10\u200b²", "10^2")])
def test_raised_and_lowered_digits_join_no_number(display, typed, spelled):
    lcd = display(message="")
    lcd.run("text", typed)
    assert lcd.attributes()["message"] == spelled


def test_a_line_of_20_mb_is_refused_quickly(display):
    lcd, start = display(message=""), time.monotonic()
    assert "limit" in lcd.run("text", "-", stdin="x" * 20_000_000 + "\nOK\n", status=2).stderr
    assert lcd.attributes()["message"] == "OK" and time.monotonic() < start + 5


def test_a_refused_line_does_not_end_the_input(display):
    lcd = display(message="")
    assert "limit" in lcd.run("text", "-", stdin="x" * 9999 + "\nOK\r\n", status=2).stderr
    assert lcd.attributes()["message"] == "OK"
    lcd.run("text", "--", "-", stdin="other\n")
    assert lcd.attributes()["message"] == "-"


def test_an_unknown_field_lists_the_known(display):
    lcd = display()
    lcd.node("digits-clock/digit@0", reg=0, segments=list(range(1, 8)))
    for options in ([], ["--field=clok"]):
        assert "must be one of: clock" in lcd.run("text", *options, "1", status=2).stderr


@pytest.mark.parametrize("pitch, options", [(6, []), (8, []), (5, ["--cell-width=5"])])
def test_letters_keep_to_their_cells(display, glass, pitch, options):
    def bit(cell, x, y):
        return 35 * cell + 7 * x + y + 1

    lcd = display("lc75847")
    path = glass(*(f"{bit(cell, x, y)},column{pitch * cell + x},row{y}"
                   for cell in range(3) for x in range(5) for y in range(7)))
    for text, cells in (("H H", (0, 2)), (" HH  H", (1, 2))):
        lcd.run("-g", path, "text", "--step=0", *options, text)
        assert lcd.lit == {bit(cell, *dot) for cell in cells for dot in LETTER_H}


def test_a_glass_with_dots_and_digits(display, glass):
    lcd = display("lc75878")
    path = glass("99,digit1,b+c", *(f"{8 * x + y + 1},column{x},row{y}"
                                    for x in range(5) for y in range(7)))
    lcd.run("-g", path, "text", "H")
    lcd.run("-g", path, "text", "--field=", "1")
    assert lcd.lit == on_lc75878(LETTER_H) | {99}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_line_without_an_end_keeps_no_signal_out(display, number):
    with open("/dev/zero") as zeros, display(message="").start("text", "-", stdin=zeros) as process:
        try:
            while int(Path(f"/proc/{process.pid}/io").read_text().split()[1]) < 1 << 22:
                time.sleep(0.01)
            process.send_signal(number)
            assert process.wait(10) == -number
        finally:
            process.kill()
