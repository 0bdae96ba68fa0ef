# SPDX-License-Identifier: GPL-2.0-only
"""Several texts for one field, each drawn by the driver or by a run of the tool."""

import signal

import pytest

from rig.kernels import LEAN

from .. import glasses
from .field import KINDS, LONG, TEXTS, Field
from .helpers import history
from .nodes import add_faceplate

pytestmark = pytest.mark.kernels(LEAN)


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


def test_a_text_is_refused_during_a_walk(field):
    field.show("short", "-")
    walk = field.spawn("walk", "--step=3000", "D41")
    for command in (["text", "_"], ["text", "--for=1", "_"], ["clear"]):
        status, output = field.end(field.spawn(*command))
        assert status == 1 and "another walk" in output and field.lcd.chip.lit == {41}
    assert field.end(walk)[0] == 0 and field.watch(100) == ("-", False)


def test_a_first_line_waits_for_the_end_of_a_walk(field):
    field.show("ever", "-")
    walk = field.spawn("walk", "--step=3000", "D41")
    field.follow()[1]("_ _")
    assert field.lcd.chip.lit == {41} and field.end(walk)[0] == 0
    field.agent.sleep(100)
    assert field.watch(1100) == ("_", False)


def test_a_message_that_is_written_during_a_walk_is_there_at_the_end(board):
    lcd, parts = add_faceplate(board, "honda")
    board.install("lc758xxctl")
    lcd.set("message", "OLD")
    lcd.set("digits-clock/message", "9:05")
    walk = board.agent.spawn("lc758xxctl", "walk", "D41-44")
    board.agent.sleep(700)
    lcd.set("digits-clock/message", "10:06")
    assert board.agent.wait(walk)[0] == 0 and lcd.get("message") == "OLD"
    assert glasses.reads_as(glasses.cells(parts, "clock", lcd.chip.lit), "10:06")


def test_a_line_right_after_a_plain_write_during_a_loan_is_shown(board):
    field = Field(board, "tree")
    _, send = field.follow()
    send("1")
    field.spawn("text", "--for=9", "2")
    field.lcd.set("message", "3")
    send("- -")
    assert field.watch(100) == ("-", False)
    field.close()


def test_a_loan_puts_the_pace_back(board):
    field = Field(board, "tree")
    field.lcd.set("scroll_step_ms", 700)
    for ending in (0, signal.SIGTERM, "a newer text"):
        loan = field.spawn("text", "--for=1", "--step=50", LONG)
        assert field.lcd.get("scroll_step_ms") == "50"
        if ending == "a newer text":
            field.show("short", "_")
        assert field.end(loan, signal.SIGTERM * (ending == signal.SIGTERM))[1] == ""
        assert field.lcd.get("scroll_step_ms") == "700"
    field.close()


def test_a_number_that_would_stand_still_and_cut_takes_nothing(board):
    field = Field(board, "tree")
    field.spawn("text", "--repeat=9", "--", LONG.replace("x", "-"))
    assert field.end(field.spawn("text", "--step=0", "1234567890123"))[0] == 2
    assert field.watch(1500) == ("-", True)
    field.close()
