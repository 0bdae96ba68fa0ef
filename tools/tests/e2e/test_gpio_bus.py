# SPDX-License-Identifier: GPL-2.0-only
import errno
import random
import subprocess
from dataclasses import replace

import pytest

from rig import vcd
from rig.board import bitmap, overlay
from rig.kernels import UML, UML_NEW
from rig.wiring import EXTRA, ON_EXPANDER, ON_GPIO, ON_SPI, Wiring

from .helpers import BUS_FAILED, every_kernel, fails, one_kernel

pytestmark = every_kernel


@pytest.mark.parametrize("hz, period", [(None, 1000), (3125000, 320), (3000000, 334),
                                        (100000, 10000)])
def test_clock_rate(board, hz, period):
    lcd = board.add("lc75847", wiring=replace(ON_GPIO, hz=hz))
    rises = lcd.take_transfers()[0].rises
    assert min(b - a for a, b in zip(rises, rises[1:])) == period


def test_a_very_slow_clock_sleeps(board):
    lcd = board.add("lc75853", wiring=replace(ON_GPIO, hz=20000))
    rises = lcd.take_transfers()[0].rises
    assert min(b - a for a, b in zip(rises, rises[1:])) >= 50000
    assert not board.logged("an update took")


def test_an_expander_works_and_is_called_slow_once(board):
    lcd = board.add("lc75847", wiring=ON_EXPANDER)
    for picture in ({1, 200, 300, 420}, {2, 201, 301, 419}):
        lcd.light(picture)
        assert lcd.chip.lit == picture
    assert len(board.logged(r"an update took \d+ ms; over 30 ms")) == 1


PCI = 'device_type = "pci";'
ALL_EXTRA = Wiring(EXTRA, EXTRA + 1, EXTRA + 2, None, None)


def behind(bus, kind):
    return f'''&{{/}} {{ link {{ compatible = "simple-bus"; {bus}
        extra: extra {{ compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>; ngpios = <8>;
        sim,first-line = <{EXTRA}>; {kind} }}; }}; }};'''


def test_an_expander_whose_bus_is_behind_pci_is_not_read_back(boot):
    board = boot(overlay(behind(PCI, "sim,sleep-us = <1>;") + ALL_EXTRA.node("lc75847")))
    lcd = board.watch("lc75847", ALL_EXTRA)
    board.insmod()
    lcd.light([1, 420])
    assert lcd.chip.lit == {1, 420}
    assert board.count("link:extra/reads") == 0


@pytest.mark.parametrize("bus, wiring, sound", [
    (PCI, ALL_EXTRA, True), ("", ALL_EXTRA, False), (PCI, replace(ON_GPIO, cl=EXTRA), True),
    (PCI, replace(ON_SPI, ce=EXTRA), True)], ids=["all", "hidden", "cl-alone", "ce-on-spi"])
def test_lines_whose_writes_are_posted(boot, bus, wiring, sound):
    """As on a Pi 5. The second case hides the bus from the driver, to show what that would do."""
    board = boot(overlay(behind(bus, "sim,posted;") + wiring.node("lc75847")))
    lcd = board.watch("lc75847", wiring)
    board.insmod()
    lcd.light([1, 200, 300, 420])
    board.sync()
    assert (not lcd.tap.take_faults()) == sound
    assert not sound or lcd.chip.lit == {1, 200, 300, 420}


def test_interrupts_stay_on(board):
    board.knob("gpio/writes", 0)
    board.knob("gpio/atomic_writes", 0)
    board.add("lc75847").light([1])
    assert board.count("gpio/writes") > 1000
    assert board.count("gpio/atomic_writes") == 0


@pytest.mark.kernels(UML, UML_NEW)
@pytest.mark.parametrize("wiring, writes", [(ON_GPIO, [1, 2, 3, 4, 16, 17, 18, 19, 129, 130]),
                                            (ON_SPI, [1, 2])], ids=["gpio", "spi"])
def test_a_failed_write_to_a_line(board, wiring, writes):
    """Only kernels whose GPIO setters return errors can tell."""
    board.allow(BUS_FAILED)
    lcd = board.add("lc75853", wiring=wiring)
    for n in writes:
        lcd.light([2])
        board.knob("gpio/fail_nth_write", n)
        with fails(errno.EIO):
            lcd.light([3])
        assert lcd.read() == bitmap([2], 126)
        lcd.light([4])
        assert lcd.chip.lit == {4}
        assert all("frame" in fault.what for fault in lcd.tap.take_faults())


@one_kernel
def test_sigrok_reads_the_same_bytes(board, tmp_path):
    lcd = board.add("lc75847", wiring=replace(ON_GPIO, hz=3125000))
    lcd.take_transfers()
    board.take_edges()
    levels = list(board.pins.levels)
    lcd.write(random.Random(2).randbytes(53))
    names = {8: "CE", 11: "CL", 10: "DI"}
    (tmp_path / "pins.vcd").write_text(vcd.write(names, levels, board.take_edges()))

    def decode(polarity):
        output = subprocess.run(
            ["sigrok-cli", "-i", tmp_path / "pins.vcd", "-A", "spi=mosi-data", "-P",
             f"spi:clk=CL:mosi=DI:cs=CE:cs_polarity={polarity}:cpol=1:cpha=1:bitorder=lsb-first"],
            check=True, capture_output=True, text=True).stdout
        return bytes.fromhex(output.replace("spi-1:", ""))

    frames = lcd.take_transfers()
    assert len(frames) == 4
    assert decode("active-high") == b"".join(frame.data for frame in frames)
    assert decode("active-low") == bytes(frame.address for frame in frames) == b"\x85" * 4
