# SPDX-License-Identifier: GPL-2.0-only
"""The notes on cells that cannot show the ten digits"""

import pytest

from ..data import GLASSES

WHOLE = "a b c d e f g"


def notes(display, tmp_path, *cells):
    """What map says at its end about those cells, each of which is a list of answers."""
    answers = [f"{n}{answer}" for n, cell in enumerate(cells, 1) for answer in cell.split()]
    said = display().run("map", tmp_path / "g.csv", f"D1-{len(answers)}",
                         stdin="\n".join(answers)).stderr
    return [line.partition("g.csv: ")[2] for line in said.splitlines() if "cannot show" in line]


@pytest.mark.parametrize("cell, said", [
    ("a c c d e f g", "0 1 2 3 4 7 8 9; it lacks b; it has more than one bit for c"),
    ("a b c d e f g1", "2 3 4 5 6 8 9; it lacks g2"),
    ("a+b c+d e+f g", "1 2 4 5 6 7 9; one bit lights a+b; one bit lights c+d; "
                      "one bit lights e+f"),
    ("a b c d e g", "0 4 5 6 8 9; it lacks f"),
    ("b", "0 1 2 3 4 5 6 7 8 9; it lacks a, c, d, e, f, g"),
])
def test_a_lame_cell_is_named(display, tmp_path, cell, said):
    assert notes(display, tmp_path, WHOLE, cell, WHOLE) == [f"digit2 cannot show {said}"]


@pytest.mark.parametrize("cells", [
    ["g", "b+c", WHOLE], ["b c g i+l .", WHOLE], ["a+d+e+g b c", *[WHOLE] * 3],
    [WHOLE, "a b c d e g", WHOLE + " :", WHOLE, WHOLE], ["a b c d e f g1 g2 h i j k l m"],
], ids=["meter", "signed half", "clock", "clock in a row", "14 segments"])
def test_a_cell_that_is_made_so_passes(display, tmp_path, cells):
    assert notes(display, tmp_path, *cells) == []


def test_a_slip_in_the_first_of_four_cells_is_no_clock(display, tmp_path):
    assert len(notes(display, tmp_path, "a b c d e e g", *[WHOLE] * 3)) == 1


@pytest.mark.parametrize("name, chip", [
    ("toyota", "lc75853"), ("h-buster", "lc75823"), ("watermark", "lc75823")])
def test_real_glasses_pass(display, tmp_path, name, chip):
    (tmp_path / "g.csv").write_text((GLASSES / f"{name}.csv").read_text())
    done = display(chip).run("map", tmp_path / "g.csv", "D50", stdin="\n")
    assert "1 of 1" in done.stdout and "cannot show" not in done.stderr


@pytest.mark.parametrize("rows, points", [(["1,1F", "2,1A"], True), (["1,3D", "2,FM"], False)])
def test_a_makers_names_point_to_import(display, glass, rows, points):
    said = display().run("map", glass(*rows), "D3", stdin="\n").stderr
    assert ("lc758xxctl import" in said) == points
