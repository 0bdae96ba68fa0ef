# SPDX-License-Identifier: GPL-2.0-only
"""Runs of the tool that stay, while the bus fails, the display goes, or a run is stopped."""

import os
import re
import signal

import pytest

from rig.wiring import EXTRA, ON_EXPANDER, Wiring

from .field import KINDS, LONG, Field
from .helpers import BUS_FAILED, bind, unbind

GONE = "lc758xxctl: /dev/lc758xx: the display is gone; it was detached, replaced or unplugged"
BUS_ERROR = r"lc758xxctl: \S+: Input/output error; see dmesg for the bus error"
kinds = pytest.mark.parametrize("kind", KINDS[:2])


@pytest.fixture
def make(board):
    fields = []

    def make(*arguments):
        fields.append(Field(board, *arguments))
        return fields[-1]

    yield make
    board.knob("gpio/dead", 0)
    for field in fields:
        field.close()


def forgive_the_bus(field):
    assert field.board.logged(BUS_FAILED)
    field.board.sync()
    field.lcd.tap.take_faults()


def wake_ups(field, process):
    status = field.agent.get(f"/proc/{process.pid}/status")
    return int(re.search(r"\nvoluntary_ctxt_switches:\s+(\d+)", status)[1])


def replug(field):
    [device] = [name for name in field.agent.list("/sys/bus/platform/drivers/lc758xx")
                if "lcd" in name or "display" in name]
    unbind(field.board, device)
    bind(field.board, device)


@kinds
@pytest.mark.parametrize("line", ["_ _", LONG.replace("x", "_")], ids=["short", "long"])
def test_lines_outlast_an_outage_and_the_last_is_shown(make, kind, line):
    field = make(kind)
    lines, send = field.follow()
    send(LONG.replace("x", "-"))
    field.board.knob("gpio/dead", 1)
    field.agent.sleep(1000)
    send("1")
    send(line)
    field.agent.sleep(3000)
    field.board.knob("gpio/dead", 0)
    field.agent.sleep(1100)
    forgive_the_bus(field)
    assert field.watch(1100) == ("_", len(line) > 3)
    assert re.fullmatch(BUS_ERROR, field.end(lines, signal.SIGTERM)[1])


@kinds
def test_a_dead_bus_is_an_error_once_the_input_has_ended(make, kind):
    field = make(kind)
    field.board.knob("gpio/dead", 1)
    for words in (["-"], ["1"], ["--for=9", "1"]):
        status, output = field.agent.wait(
            field.agent.spawn("lc758xxctl", *field.options, "text", *words, stdin=b"1\n"))
        assert status == 1 and re.fullmatch(BUS_ERROR, output)
    forgive_the_bus(field)


@kinds
@pytest.mark.parametrize("command", [
    ("text", "--for=1", "_"), ("walk", "--step=1000", "D41"),
    ("text", "--repeat=1", "1234567890")], ids=["loan", "walk", "scroll"])
def test_one_failed_transfer_does_no_harm(make, kind, command):
    field = make(kind)
    field.show("short", "-")
    process = field.spawn(*command)
    field.board.knob("gpio/fail_nth_write", 30)
    assert field.end(process)[0] == 0
    forgive_the_bus(field)
    assert field.watch(600) == ("" if "--repeat=1" in command else "-", False)


@kinds
def test_lines_sleep_with_nothing_to_draw_and_end_with_their_display(make, kind):
    field = make(kind)
    lines, send = field.follow()
    for line in (None, "- -", "_ _"):
        if line:
            send(line)
        before = wake_ups(field, lines)
        field.agent.sleep(10_000)
        assert wake_ups(field, lines) == before
    replug(field)
    field.agent.sleep(50)
    assert field.has_ended(lines) and field.end(lines) == (1, GONE)


@kinds
@pytest.mark.parametrize("way", ["lines", "loan", "twice", "walk"])
def test_a_run_leaves_the_next_display_of_its_name_alone(make, kind, way):
    """The run is stopped meanwhile, so that it cannot see the name vanish."""
    field = make(kind)
    field.show("short", "-")
    if way == "lines":
        process, send = field.follow()
    else:
        process = field.spawn("walk", "D41-49") if way == "walk" else field.show(way, "_")
    field.signal(process, "STOP")
    if way == "lines":
        send("_")
    replug(field)
    if way == "loan":
        field.spawn("text", "--step=0", LONG.replace("x", "_"))
        field.agent.sleep(3000)
    field.lcd.take_transfers()
    field.signal(process, "CONT")
    status, output = field.end(process)
    assert status == 1 and output.endswith(GONE) and output.count("lc758xxctl:") == 1
    assert not field.lcd.take_transfers()


@pytest.mark.parametrize("command", [("text", "_"), ("text", "--for=1", "_"), ("on", "D41")])
def test_a_run_that_is_stopped_in_a_write_holds_no_other_up(make, command):
    """Behind an expander, a scroll without pauses is nearly always writing."""
    field = make("file", ON_EXPANDER)
    field.board.allow("an update took")
    scroll = field.spawn("text", "--repeat=0", "--step=0", "--", LONG.replace("x", "-"))
    field.signal(scroll, "STOP")
    process = field.spawn(*command)
    field.agent.sleep(1100 + 1000 * ("--for=1" in command))
    assert field.has_ended(process) and field.end(process) == (0, "")


def test_a_scroll_without_pauses_lets_other_changes_in(make):
    field = make("file", ON_EXPANDER)
    field.board.allow("an update took")
    field.spawn("text", "--repeat=0", "--step=0", "--", LONG.replace("x", "-"))
    assert field.has_ended(field.spawn("on", "D41"))


@kinds
@pytest.mark.parametrize("below", ["a line", "a scroll"])
def test_a_stopped_loan_lapses(make, kind, below):
    field = make(kind)
    if below == "a line":
        _, send = field.follow()
        send("1")
    else:
        field.show("twice", "-")
    loan = field.spawn("text", "--for=1", "_")
    field.signal(loan, "STOP")
    if below == "a line":
        send("- -")
    field.agent.sleep(2100)
    assert field.watch(1100) == ("-", below == "a scroll")
    field.signal(loan, "CONT")
    assert field.end(loan) == (0, "") and field.watch(1100) == ("-", below == "a scroll")


def test_a_stopped_run_slows_no_stream_of_lines(make):
    field = make("tree")
    field.signal(field.show("twice", "-"), "STOP")
    field.agent.sleep(1000)
    assert field.agent.time("sh", "-c", "seq 20 | lc758xxctl text -") < 200e6


def test_a_scroll_outlasts_a_loan_at_a_second_an_update(make, board):
    board.allow("an update took")
    field = make("file", Wiring.at(EXTRA), f'''extra: extra {{ compatible = "sim,gpio";
        gpio-controller; #gpio-cells = <2>; ngpios = <8>; sim,first-line = <{EXTRA}>;
        sim,sleep-us = <2100>; }};''')
    board.until(lambda: field.lcd.exists)
    assert 0.9e9 < field.agent.time("lc758xxctl", "fill") < 1.2e9
    field.agent.run("lc758xxctl", "clear")
    field.lcd.set("full_updates", 1)
    scroll = field.show("ever", "-")
    field.agent.sleep(1500)
    loan = field.spawn("text", "--for=6", "_")
    field.agent.sleep(3000)
    assert field.watch(2500) == ("_", False)
    assert field.end(loan) == (0, "")
    assert field.watch(4000) == ("-", True) and not field.has_ended(scroll)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_walk_whose_output_nobody_reads_ends_on_a_signal(make, number):
    field = make("tree")
    field.show("short", "-")
    field.agent.run("sh", "-c", "rm -f /run/full; mkfifo /run/full")
    field.pipes.append(fd := field.agent.open("/run/full", os.O_RDWR | os.O_NONBLOCK))
    field.agent.write(fd, bytes(1 << 16))
    walk = field.agent.spawn("sh", "-c", "exec lc758xxctl walk D41 >/run/full")
    field.processes.append(walk)
    field.agent.sleep(200)
    field.signal(walk, number.value)
    field.agent.sleep(200)
    assert field.has_ended(walk) and field.watch(100) == ("-", False)
