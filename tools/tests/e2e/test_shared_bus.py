# SPDX-License-Identifier: GPL-2.0-only
"""Several chips below an onnn,ccb-gpio node."""

import errno
import itertools
import os
import signal
from dataclasses import replace

import pytest

from rig.board import d_numbers
from rig.kernels import ARM, UMLS
from rig.wiring import EXPANDER, ON_GPIO, gpio

from .helpers import (PROBE_FAILED, Keys, bind, every_kernel, fails, finish_load, load, one_kernel,
                      suspend, unbind)
from .nodes import GPIO_PORTS, example, ports

pytestmark = every_kernel

LINES = replace(ON_GPIO, inh=None)
CE = f"ce-gpios = {gpio(8)};"
DOTS, ICONS = "ccb:display-dots", "ccb:display-icons"


def bus(*children, more=CE):
    nodes = "".join(f'd{n}: display-{n} {{ compatible = "onnn,{chip}"; {body} }};'
                    for n, (chip, body) in enumerate(children))
    return (f'&{{/}} {{ ccb {{ compatible = "onnn,ccb-gpio"; cl-gpios = {gpio(11)};'
            f"di-gpios = {gpio(10)}; {more} {nodes} }}; }};")


def name_by_chip(board, *displays):
    """The order of the probes is the kernel's to choose."""
    names = {board.agent.get(f"/sys/class/misc/{name}/model"): name
             for name in board.agent.list("/sys/class/misc") if name.startswith("lc758xx")}
    for lcd in displays:
        lcd.name = names[lcd.tap.chip.name]


def add(board, overlay, lines=LINES):
    board.plug_keys(lines)
    dots, icons = board.watch("lc75854", lines), board.watch("lc75824", LINES)
    dots.chip.neighbours, icons.chip.neighbours = {0x41}, {0x42, 0x43}
    board.apply(overlay)
    name_by_chip(board, dots, icons)
    return dots, icons


@pytest.fixture
def clarion(board):
    return add(board, example("two-chips"))


@pytest.mark.kernels(*UMLS, ARM)
def test_updates_never_interleave(board):
    """At this rate each wait sleeps, so the other writer has every chance."""
    board.allow("an update took")
    dots, icons = add(board, bus(("lc75854", "onnn,key-scan-lines = <4>;"), ("lc75824", ""),
                                 more=CE + "onnn,bus-frequency-hz = <25000>;"))
    for lcd in (dots, icons):
        lcd.set("full_updates", 1)
    dots.take_transfers()
    finish_load(board, load(board, 5, f"noise:{dots.dev}", f"noise:{icons.dev}"))
    runs = [len(list(run)) for _, run in
            itertools.groupby(frame.address for frame in dots.take_transfers())]
    assert len(runs) > 2 and all(length % 4 == 0 for length in runs)
    assert all(lcd.chip.lit == d_numbers(lcd.read()) for lcd in (dots, icons))


@pytest.mark.parametrize("rate", ["", "onnn,bus-frequency-hz = <25000>;"], ids=["fast", "sleeping"])
@pytest.mark.parametrize("do", [9, EXPANDER + 9], ids=["irq", "polled"])
@one_kernel
def test_keys_beside_a_busy_neighbour(board, rate, do):
    board.allow("an update took")
    dots, icons = add(board, bus(("lc75854", f"do-gpios = {gpio(do)}; linux,keycodes = <30>;"),
                                 ("lc75824", ""), more=CE + rate), replace(LINES, do=do))
    keys = Keys(dots)
    writer = load(board, 10**9, f"noise:{icons.dev}")
    board.press(1)
    board.agent.sleep(400)
    assert keys.presses() == [(30, 1)]
    board.press()
    board.until(lambda: keys.presses() == [(30, 0)])
    finish_load(board, writer, signal=signal.SIGTERM)
    board.agent.close(keys.fd)


def test_the_wait_for_a_neighbour_is_not_called_flicker(board):
    """At this rate its own frame takes 10 to 20 ms, and the neighbour's take four times that."""
    dots, matrix = board.watch("lc75823", LINES), board.watch("lc75878", LINES)
    dots.chip.neighbours, matrix.chip.neighbours = {0x4b}, {0x41}
    board.apply(bus(("lc75823", ""), ("lc75878", ""), more=CE + "onnn,bus-frequency-hz = <17000>;"))
    name_by_chip(board, dots, matrix)
    writer = load(board, 3, f"noise:{matrix.dev}")
    board.take_edges()
    board.until(lambda: board.take_edges())
    start = board.count("now")
    dots.light([1])
    assert board.count("now") - start > 30e6
    finish_load(board, writer)
    assert [line.split()[1] for line in board.logged("an update took")] == ["ccb:display-1:"]


def test_a_trial_cannot_reach_a_neighbour(board, clarion):
    dots, icons = clarion
    fd = board.agent.open(f"/sys/kernel/debug/lc758xx/{icons.name}/trial", os.O_WRONLY)
    for lcd in clarion:
        lcd.chip.neighbours.add(0x11)
    board.take_edges()
    for address in (b"\x42", b"\x43"):
        with fails(errno.EADDRINUSE):
            board.agent.write(fd, b"\x11\1a" + address + b"\7" + bytes(7))
    assert board.take_edges() == []

    # The frames that end a trial pass over a neighbour that has come meanwhile.
    unbind(board, DOTS)
    board.agent.write(fd, b"\x42\7" + bytes(7) + b"\x11\1a")
    bind(board, DOTS)
    dots.light([1])
    dots.take_transfers()
    board.agent.close(fd)
    assert [frame.address for frame in dots.take_transfers()] == [0x11] + [0x41] * 4
    assert dots.chip.lit == {1}


@pytest.mark.parametrize("leaves", [0, 1])
def test_either_can_be_unbound_while_the_other_runs(board, clarion, leaves):
    goes, stays = clarion[leaves], clarion[1 - leaves]
    goes.light([1])
    unbind(board, (DOTS, ICONS)[leaves])
    stays.light([2])
    assert (goes.chip.lit, stays.chip.lit) == (set(), {2})
    bind(board, (DOTS, ICONS)[leaves])
    goes.light([3])
    suspend(board)
    assert (goes.chip.lit, stays.chip.lit) == ({3}, {2})


def test_unbinding_the_bus_takes_both_down(board, clarion):
    for lcd in clarion:
        lcd.light([9])
    board.agent.put("/sys/bus/platform/drivers/lc758xx-ccb/unbind", "ccb")
    assert not any(lcd.exists or lcd.chip.lit for lcd in clarion)


@pytest.mark.parametrize("shared, own", [(CE, ""), ("", CE)], ids=["one", "both"])
def test_chips_with_one_address_and_a_ce_of_their_own(board, shared, own):
    first, second = board.watch("lc75824", LINES), board.watch("lc75823", replace(LINES, ce=30))
    board.apply(bus(("lc75824", own), ("lc75823", f"ce-gpios = {gpio(30)};"), more=shared))
    name_by_chip(board, first, second)
    first.light([1])
    second.light([2])
    assert (first.chip.lit, second.chip.lit) == ({1}, {2})


@pytest.mark.parametrize("children, more, line", [
    ([("lc75824", ""), ("lc75823", "")], CE, "ce-gpios: needed, as another chip .* address 0x41"),
    ([("lc75824", CE), ("lc75847", "")], "", "ce-gpios: needs one free line"),
    ([("lc75824", ""), ("lc75847", f"cl-gpios = {gpio(30)};")], CE, "cl-gpios: belongs in the"),
    ([("lc75824", ports(1) + GPIO_PORTS), ("lc75847", "ce-gpios = <&d0 0 0>;")], CE,
     "ce-gpios: cannot come from a device on the same bus")])
def test_a_bad_child_fails_alone(board, children, more, line):
    board.allow(PROBE_FAILED)
    board.apply(bus(*children, more=more))
    assert len(board.logged(line)) == 1
    assert sum(name.startswith("lc758xx") for name in board.agent.list("/dev")) == 1
