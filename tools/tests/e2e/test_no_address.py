# SPDX-License-Identifier: GPL-2.0-only
"""The LC7582, LC75821 and NJU6432. The model notes a fault where they get their frames too fast."""

from dataclasses import replace

import pytest

from model.chip import Chip
from model.formats import parse
from rig.wiring import ON_GPIO, ON_SPI, ON_SPI_CS, compatible, gpio

from .helpers import NO_ADDRESS, PROBE_FAILED, ctl, every_kernel, suspend, unbind
from .nodes import DO, add_with_layout, compile_layout


@every_kernel
@pytest.mark.parametrize("wiring", [
    ON_GPIO, ON_SPI, replace(ON_SPI, spi_mode=3), ON_SPI_CS, replace(ON_SPI_CS, spi_mode=3)],
    ids=["gpio", "spi", "spi-mode-3", "spi-cs", "spi-cs-mode-3"])
def test_the_wire(board, wiring):
    lcd = board.add("nju6432", wiring=replace(wiring, hz=3125000))
    lcd.take_transfers()
    board.take_edges()
    lcd.light([1, 53, 54, 106])
    lcd.light([2])
    frames = lcd.take_transfers()
    assert [frame.bits for frame in frames[:2]] == [f"1{0:051}1100", f"1{0:051}1001"]
    assert sum(edge[1:] == (wiring.cl, 1) for edge in board.take_edges()) == 4 * 56
    assert min(b.ce_rise - a.end for a, b in zip(frames, frames[1:])) >= 4000
    assert min(b - a for one in frames for a, b in zip(one.rises, one.rises[1:])) >= 2000
    assert min(frame.end - frame.rises[-1] for frame in frames) >= 1000
    assert lcd.chip.lit == {2}


def test_a_slower_clock_is_obeyed(board):
    lcd = board.add("lc7582", wiring=replace(ON_GPIO, hz=100000))
    first, second = lcd.take_transfers()[0].rises[:2]
    assert second - first >= 10000


@pytest.mark.parametrize("chip", NO_ADDRESS)
def test_the_glass_goes_dark_without_a_bit_for_it(board, chip):
    lcd = board.add(chip, wiring=replace(ON_GPIO, inh=None))
    lcd.light([1, 100])
    lcd.set("blank", 1)
    lcd.light([2, 100])
    assert (lcd.get("blank"), lcd.chip.lit) == ("1", set())
    lcd.set("blank", 0)
    suspend(board)
    assert lcd.chip.lit == {2, 100}
    unbind(board)
    assert lcd.chip.lit == set()


def test_the_duty_changes(board):
    lcd = board.add("lc75821")
    assert (lcd.get("duty"), lcd.get("duty_available")) == ("1/2", "1/2 static")
    lcd.light([5, 6])
    lcd.set("duty", "static")
    assert (lcd.memory.commons, lcd.chip.crossings) == (1, {(3, 1)})


@pytest.mark.parametrize("name", ["onnn,bias", "onnn,default-contrast", "onnn,frame-rate-hz"])
def test_a_setting_that_they_lack(board, name):
    board.allow(PROBE_FAILED)
    assert not board.add("lc7582", f"{name} = <2>;").exists
    assert board.logged(f"{name}: must be absent on the lc7582")


def add_bus(board, *nodes):
    children = "".join(f'lcd{n} {{ compatible = "{compatible(chip)}"; {more} }};'
                       for n, (chip, more) in enumerate(nodes))
    board.apply(f'''&{{/}} {{ ccb {{ compatible = "onnn,ccb-gpio"; ce-gpios = {gpio(8)};
        cl-gpios = {gpio(11)}; di-gpios = {gpio(10)}; {children} }}; }};''')


@pytest.mark.parametrize("chips", [("lc7582", "lc75847"), ("lc75847", "nju6432"),
                                   ("lc7582", "lc7582")], ids="-".join)
def test_they_cannot_share_ce(board, chips):
    board.allow(PROBE_FAILED)
    add_bus(board, *((chip, "") for chip in chips))
    assert len(board.logged("ce-gpios: needed, as a chip without an address cannot share")) == 1
    assert "lc758xx1" not in board.agent.list("/dev")


def test_they_share_the_other_lines_and_slow_nobody(board):
    slow = board.watch("lc7582", replace(ON_GPIO, ce=30, inh=None))
    fast = board.watch("lc75847", replace(ON_GPIO, inh=None), "lc758xx1")
    add_bus(board, ("lc7582", f"ce-gpios = {gpio(30)};"), ("lc75847", ""))
    if slow.get("model") != "lc7582":
        slow.name, fast.name = fast.name, slow.name
    for lcd in (fast, slow, fast):
        lcd.light([len(lcd.take_transfers()) + 1])
    assert slow.chip.lit == {3}
    first, second = fast.take_transfers()[0].rises[:2]
    assert second - first < 1100


def test_a_layout_file_without_an_address(board):
    text = "format mine 1/2 none 56 user\n D1-50 0*3 1 0 DD=0\n D51-104 0 DD=1\n"
    lcd = add_with_layout(board, compile_layout(text), "lc7582", chip=Chip("mine", parse(text)))
    lcd.light([50, 51])
    assert lcd.chip.lit == {50, 51} and lcd.take_transfers()[-1].address is None
    assert "format mine 1/2 none 56 user" in ctl(board, "layout")


@pytest.mark.parametrize("body", ["", DO], ids=["plain", "asks-for-keys"])
def test_such_a_file_borrows_no_keys(board, body):
    """Reading them would be a frame to this chip. Nor may their address bar it from a bus's CE."""
    text = "format mine 1/2 none 56 user\n D1-54 SC 0\n"
    board.allow(PROBE_FAILED)
    board.agent.put("/sys/module/firmware_class/parameters/path", b"/run")
    board.agent.create("/run/mine.bin", compile_layout(text))
    add_bus(board, ("lc75854", f'firmware-name = "mine.bin"; {body}'))
    assert len(board.logged("do-gpios: must be absent on the mine")) == bool(body)
    assert ("lc758xx" in board.agent.list("/dev")) == (not body)


def test_the_frames_in_debugfs(board):
    board.add("lc7582").light([1])
    text = board.agent.get("/sys/kernel/debug/lc758xx/lc758xx/frames")
    assert text.startswith("frame 1: 01 00 00 00 00 00 20\n")
