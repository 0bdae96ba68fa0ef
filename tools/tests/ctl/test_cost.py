# SPDX-License-Identifier: GPL-2.0-only
"""What the parsers cost on large input"""

import resource

import pytest

from .fake import GLASS, Display, make, run

# A command, and its file: a start, a piece to repeat, and an end.
SHAPES = {
    "title": (["info", "-g"], "", 'a "title; with\tall, kinds\n', GLASS),
    "rows": (["info", "-g"], GLASS, "700,,\n# D9 lights nothing\n", ""),
    "fields": (["info", "-g"], GLASS, ",", ""),
    "quotes": (["info", "-g"], GLASS + '"#', '""', '"'),
    "comments": (["image"], "P1 1 1\n", "# comment\n", "1"),
    "resumed": (["map"], GLASS, "# comment\n", ""),
}

# Real glass files are below 3 KiB, where starting the tool would hide what parsing costs.
SMALL = 100_000


@pytest.fixture(scope="module")
def plain_tool(tmp_path_factory):
    out = tmp_path_factory.mktemp("plain")
    make(f"O={out}", "CFLAGS=-O2 -Werror")
    return out / "lc758xxctl"


def cost(lcd, *args):
    """Returns the least CPU seconds of five runs, and the peak of memory in KiB."""
    command = [lcd.tool, "-d", lcd.device, *args]
    times = []
    for _ in range(5):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run(*command, env=lcd.env, stdin="\n")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    # A child of Python would report Python's own peak.
    peak = run("time", "-f", "%M", *command, env=lcd.env, stdin="\n").stderr.split()[-1]
    return min(times), int(peak)


@pytest.mark.parametrize("shape", SHAPES)
def test_ten_times_the_input_costs_no_more_than_in_proportion(plain_tool, tmp_path, shape):
    command, start, piece, end = SHAPES[shape]
    lcd, path = Display(plain_tool, tmp_path, "lc75878"), tmp_path / "input"
    costs = []
    for size in SMALL, 10 * SMALL:
        path.write_text(start + piece * (size // len(piece)) + end, encoding="utf-8")
        costs.append(cost(lcd, *command, path))
    (small_time, small_peak), (large_time, large_peak) = costs
    print(shape, costs)
    assert large_time < 20 * small_time
    assert (large_peak - small_peak) * 1024 < 6 * 9 * SMALL
