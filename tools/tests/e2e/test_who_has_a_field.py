# SPDX-License-Identifier: GPL-2.0-only
"""Several texts for one field, each drawn by the driver or by a run of the tool.

The texts are of - or of _ alone, which share no segment, so the pins tell whose is shown.
"""

import os
import signal

import pytest

from rig.kernels import LEAN

from .. import glasses
from ..data import GLASSES
from .helpers import history
from .nodes import add_faceplate

pytestmark = pytest.mark.kernels(LEAN)

KINDS = ["tree", "file", "dots"]
SHORT, LONG = "x x", "xxx x  xx x   xxx xx  x "
TEXTS = {"short": ["--", SHORT], "long": ["--", LONG], "twice": ["--repeat=2", "--", LONG],
         "ever": ["--repeat=0", "--", LONG], "loan": ["--for=3", "--", LONG], "lines": ["-"]}
SIGNS = {"-": {frozenset(["g1"]), frozenset(["g2"]), "row3"}, "_": {frozenset("d"), "row6"}}


class Field:
    def __init__(self, board, kind):
        name = "kenwood-matrix" if kind == "dots" else "kenwood"
        self.board, self.agent, self.kind = board, board.agent, kind
        self.options, self.processes, self.pipes = [], [], []
        if kind == "file":
            chip, _, self.parts = glasses.example(name)
            self.lcd = board.add(chip, "onnn,key-scan-lines = <4>;")
            self.options = [f"--glass={GLASSES / name}.csv"]
        else:
            self.lcd, self.parts = add_faceplate(board, name)
        board.install("lc758xxctl")

    def spawn(self, *arguments, source="/dev/null"):
        self.processes.append(self.agent.spawn(
            "sh", "-c", f'exec "$@" <{source}', "sh", "lc758xxctl", *self.options, *arguments))
        self.agent.sleep(200)
        return self.processes[-1]

    def follow(self):
        """Starts text -. Returns it, and what gives it a line."""
        path = f"/run/pipe{len(self.pipes)}"
        self.agent.run("sh", "-c", f"rm -f {path}; mkfifo {path}")
        self.pipes.append(fd := self.agent.open(path, os.O_RDWR))

        def send(line):
            self.agent.write(fd, f"{line}\n".encode())
            self.agent.sleep(200)
        return self.spawn("text", "-", source=path), send

    def show(self, way, sign):
        if way != "lines":
            return self.spawn("text", *[word.replace("x", sign) for word in TEXTS[way]])
        process, send = self.follow()
        send(LONG.replace("x", sign))
        return process

    def signs(self, lit):
        return "".join(sorted({next((sign for sign, parts in SIGNS.items()
                                     if self.parts.get(d, [0] * 3)[2] in parts), "?")
                               for d in lit}))

    def watch(self, ms):
        """Whose text is shown for that long, and whether it moves."""
        seen = [self.lcd.chip.lit]
        later = history(self.lcd, lambda chip: chip.lit)
        self.agent.sleep(ms)
        self.board.sync()
        return self.signs(set().union(*seen, *later)), any(lit != seen[0] for lit in later)

    def has_ended(self, process):
        return self.agent.get(f"/proc/{process.pid}/stat").split()[2] == "Z"

    def end(self, process, number=0):
        self.processes.remove(process)
        return self.agent.wait(process, number)

    def close(self):
        for process in self.processes[:]:
            assert self.end(process, signal.SIGKILL)[1] == ""
        for fd in self.pipes:
            self.agent.close(fd)


@pytest.fixture(params=KINDS)
def field(request, board):
    field = Field(board, request.param)
    yield field
    field.close()


@pytest.mark.parametrize("second", [way for way in TEXTS if way != "loan"])
@pytest.mark.parametrize("first", TEXTS)
def test_the_newest_text_wins(field, first, second):
    older = field.show(first, "-")
    assert field.watch(1100) == ("-", first != "short")
    field.show(second, "_")
    assert field.has_ended(older) == (first != "lines")
    assert field.watch(2500) == ("_", second != "short")
    assert first == "lines" or field.end(older) == (0, "")


@pytest.mark.parametrize("first", TEXTS)
def test_a_loan_lasts_and_then_the_text_before_goes_on(field, first):
    field.show(first, "-")
    field.agent.sleep(1100)
    loan = field.show("loan", "_")
    assert field.watch(2700) == ("_", True)
    assert field.end(loan) == (0, "")
    field.agent.sleep(100)
    assert field.watch(1500) == (("", False) if first == "loan" else ("-", first != "short"))


@pytest.mark.parametrize("command", ["clear", "fill"])
@pytest.mark.parametrize("first", TEXTS)
def test_clear_and_fill_count_as_a_text(field, first, command):
    older = field.show(first, "-")
    field.spawn(command)
    assert field.has_ended(older) == (first != "lines")
    assert field.watch(3500) == ("" if command == "clear" else "-?_", False)


def test_a_text_that_changes_no_segment_still_wins(field):
    """Both scroll through blanks when clear comes, and the first is lent as well."""
    runs = [field.spawn("text", option, " " * 16 + "_") for option in ("--repeat=0", "--for=9")]
    field.spawn("clear")
    assert field.watch(10_000) == ("", False)
    assert [field.end(run) for run in runs] == [(0, "")] * 2


@pytest.mark.parametrize("first", ["ever", "loan", "lines"])
def test_another_program_takes_the_field_too(field, first):
    older = field.show(first, "-")
    if field.kind == "tree":
        field.lcd.set("message", "")
    else:
        field.lcd.light([])
    assert field.watch(3500) == ("", False)
    assert field.has_ended(older) == (first != "lines")


def test_a_picture_takes_the_matrix(board):
    field = Field(board, "dots")
    older = field.spawn("text", "--repeat=0", " " * 16 + "_")
    board.agent.run("lc758xxctl", "image", stdin=b"P1 1 1 0")
    assert field.end(older) == (0, "") and field.watch(5000) == ("", False)


def test_lines_take_the_field_again(field):
    _, send = field.follow()
    for line in ("- -", "- -", "--"):
        send(line)
        assert field.watch(600) == ("-", False)
        newer = field.show("ever", "_")
        assert field.watch(600)[0] == "_"
    send("-")
    assert field.end(newer) == (0, "")


@pytest.mark.parametrize("borrower", [("text", "--for=2", "_"), ("walk", "--step=2000", "D41")])
def test_a_line_waits_for_the_end_of_a_loan(field, borrower):
    _, send = field.follow()
    send("12:00")
    loan = field.spawn(*borrower)
    lent = field.lcd.chip.lit
    for line in ("1200", "12:01", "- -"):
        send(line)
    assert not field.watch(1000)[1] and field.lcd.chip.lit == lent
    assert field.end(loan)[0] == 0
    field.agent.sleep(100)
    assert field.watch(1000) == ("-", False)


def test_a_burst_of_loans_ends_on_the_title(field):
    field.show("ever", "-")
    field.agent.run("sh", "-c", 'for i in $(seq 20); do "$@" --for 1 _ & done; wait', "sh",
                    "lc758xxctl", *field.options, "text")
    field.agent.sleep(100)
    assert field.watch(1500) == ("-", True)


def test_a_refused_text_takes_nothing(field):
    field.show("ever", "-")
    for options in ([], ["--for=1"]):
        assert field.end(field.spawn("text", *options, "_" * 1025))[0] == 2
    assert field.watch(1500) == ("-", True)


def test_a_run_that_is_stopped_holds_no_other_up(field):
    older = field.show("ever", "-")
    field.agent.run("sh", "-c", f"kill -STOP {older.pid}")
    _, send = field.follow()
    send("-")
    field.end(field.spawn("text", "--for=0.3", "1"))
    send("_")
    assert field.watch(100) == ("_", False)
    field.agent.run("sh", "-c", f"kill -CONT {older.pid}")
    assert field.watch(1500) == ("_", False) and field.end(older) == (0, "")


def test_a_scroll_goes_on_after_a_walk(field):
    field.show("ever", "-")
    assert field.end(field.spawn("walk", "--step=600", "D41-42"))[0] == 0
    field.agent.sleep(100)
    assert field.watch(1500) == ("-", True)


def test_fields_do_not_take_from_each_other(board):
    lcd, parts = add_faceplate(board, "honda")
    board.install("lc758xxctl")
    title = board.agent.spawn("lc758xxctl", "text", "--repeat=1", LONG)
    board.agent.sleep(1000)
    board.agent.run("lc758xxctl", "text", "--field=clock", "9:05")
    seen = history(lcd, lambda chip: frozenset(chip.lit))
    assert board.agent.wait(title) == (0, "")
    assert glasses.reads_as(glasses.cells(parts, "clock", lcd.chip.lit), "_9:05")
    assert len(set(seen)) > 10


@pytest.mark.parametrize("ending", ["its last pass", "a signal", "a signal during a loan"])
@pytest.mark.parametrize("text, stays", [("-5°C outdoors now", True), ("192.168.100.200", False),
                                         ("1234567890123456", False)])
def test_a_scroll_rests_on_its_start_or_else_on_nothing(field, text, stays, ending):
    run = field.spawn("text", "--repeat=1", "--", text)
    start = field.lcd.chip.lit
    field.agent.sleep(1200)
    assert start and field.lcd.chip.lit != start
    loan = ending.endswith("loan") and field.spawn("text", "--for=1", "_")
    field.end(run, signal.SIGTERM * ("signal" in ending))
    assert not loan or field.end(loan) == (0, "")
    assert field.lcd.chip.lit == (start if stays else set())
