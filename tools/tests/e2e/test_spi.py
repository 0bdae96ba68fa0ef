# SPDX-License-Identifier: GPL-2.0-only
import errno
import random
import re
import signal
from dataclasses import replace

import pytest

from rig.board import bitmap, d_numbers, overlay
from rig.build import dtc
from rig.wiring import EXTRA, ON_SPI, ON_SPI_CS, gpio

from .helpers import (SPI_ERRORS, bind, ctl, every_kernel, fails, finish_load, load, one_kernel,
                      unbind)
from .nodes import spi_controller

pytestmark = every_kernel

both_wirings = pytest.mark.parametrize("wiring", [ON_SPI, ON_SPI_CS], ids=["ce-gpio", "ce-cs"])
both_modes = pytest.mark.parametrize("mode", [0, 3])


def picture(seed):
    return d_numbers(random.Random(seed).randbytes(52))


@both_wirings
@both_modes
@pytest.mark.parametrize("hz, period", [(100000, 10000), (3125000, 320), (20000000, 320)])
@one_kernel
def test_modes_and_rates(board, wiring, mode, hz, period):
    lcd = board.add("lc75847", wiring=replace(wiring, spi_mode=mode, hz=hz))
    lcd.light(picture(1))
    assert lcd.chip.lit == picture(1)
    frame = lcd.take_transfers()[-1]
    assert frame.rises[1] - frame.rises[0] == period
    assert frame.rests_high == (mode == 3)


def test_the_timing_check_fails_at_150_ns(board):
    """The controller's clock is forced, so these are real edges in virtual time."""
    lcd = board.add("lc75847", wiring=replace(ON_SPI, hz=3125000))
    board.knob("spi/half_period_ns", 160)
    lcd.light(picture(1))
    board.check()
    board.knob("spi/half_period_ns", 150)
    lcd.light(picture(2))
    board.knob("spi/half_period_ns", 0)
    board.sync()
    assert {fault.what for fault in lcd.tap.take_faults()} >= {
        "CL high of 150 ns", "CL low of 150 ns", "DI setup of 150 ns", "DI hold of 150 ns"}


@both_wirings
@pytest.mark.parametrize("transfer", range(1, 9))
@one_kernel
def test_an_error_at_each_transfer_of_an_update(board, wiring, transfer):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", wiring=wiring)
    lcd.light(picture(1))
    board.knob("fail_nth", transfer)
    with fails(errno.EIO):
        lcd.light(picture(2))
    assert board.level(wiring.ce) == 0
    assert lcd.read() == bitmap(picture(1), 420)
    assert "failed" in board.agent.get("/sys/kernel/debug/lc758xx/lc758xx/frames")
    assert len(lcd.tap.take_faults()) == (transfer % 2 == 0)

    lcd.take_transfers()
    lcd.set("contrast", 3)
    assert len(lcd.take_transfers()) == 4
    assert lcd.chip.lit == picture(1)


@pytest.mark.parametrize("attribute, value, transfers", [
    ("contrast", "2", 2), ("blank", "1", 2), ("power_save", "1", 2), ("bias", "1/2", 2),
    ("frame_rate_hz", "198", 2), ("duty", "1/3", 10)])
def test_a_setting_that_fails_is_not_kept(board, attribute, value, transfers):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", wiring=ON_SPI)
    before = lcd.get(attribute)
    for transfer in range(1, transfers, 2):
        lcd.light([1, 420])
        latches = dict(lcd.chip.latches)
        board.knob("fail_nth", transfer)
        with fails(errno.EIO):
            lcd.set(attribute, value)
        assert lcd.get(attribute) == before
        lcd.light([1, 420])
        assert lcd.chip.latches == latches


@both_wirings
@both_modes
def test_a_busy_neighbour_never_comes_between(board, wiring, mode):
    board.knob("spi/sleeps", 1)
    board.apply('&spi0 { other@1 { compatible = "rohm,dh2228fv"; reg = <1>;'
                "spi-max-frequency = <20000000>; }; };")
    lcd = board.add("lc75847", wiring=replace(wiring, spi_mode=mode))
    neighbour = load(board, 10**9, "noise:/dev/spidev0.1")
    board.until(lambda: any(line == 7 for _, line, _ in board.take_edges()))
    for seed in range(10):
        lcd.light(picture(seed))
        assert lcd.chip.lit == picture(seed)
        board.until(lambda: any(line == 7 for _, line, _ in board.take_edges()))
    finish_load(board, neighbour, signal=signal.SIGTERM)


@pytest.mark.parametrize("ce", [24, 8], ids=["ce-gpio", "ce-cs"])
@both_modes
def test_the_kernels_spi_gpio(board, ce, mode):
    """It has no delay between edges, so only the bits are judged here."""
    wiring = replace(ON_SPI, ce=ce, spi="bitbang", spi_mode=mode)
    lcd = board.watch("lc75847", wiring)
    board.apply(f'&{{/}} {{ bitbang: bitbang {{ compatible = "spi-gpio"; sck-gpios = {gpio(11)};'
                f"mosi-gpios = {gpio(10)}; cs-gpios = {gpio(8, ce != 8)}; num-chipselects = <1>;"
                "#address-cells = <1>; #size-cells = <0>; }; };" + wiring.node("lc75847"))
    lcd.light(picture(3))
    assert lcd.chip.lit == picture(3)
    board.remove_overlays()
    board.sync()
    assert lcd.tap.chip.faults == []
    assert {fault.what.split(" of ")[0] for fault in lcd.tap.take_faults()} <= {
        "CL high", "CL low", "DI setup", "DI hold"}


@pytest.mark.parametrize("selects", ["", f"cs-gpios = {gpio(8, True)};"], ids=["native", "gpio"])
def test_a_controller_that_clocks_nothing_without_a_chip_select(board, selects):
    board.allow("probe .*failed with error -22", "enforce active", "GPIO handle specifies")
    board.apply(spi_controller("sim,needs-select;" + selects) +
                replace(ON_SPI_CS, spi="spi1").node("lc75847"))
    assert len(board.logged("ce-gpios: needed, .* wire CE to a free GPIO line")) == 1
    assert "lc758xx" not in board.agent.list("/dev")
    board.remove_overlays()

    lcd = board.watch("lc75847", ON_SPI)
    board.apply(spi_controller("sim,needs-select;" + selects) +
                replace(ON_SPI, spi="spi1").node("lc75847"))
    lcd.light(picture(1))
    assert lcd.chip.lit == picture(1)


@pytest.mark.parametrize("late", [True, False], ids=["at-run-time", "after-a-disabled-node"])
def test_a_gpio_chip_select_that_started_active_low(boot, late):
    """A merged node comes before those that are there."""
    wiring = replace(ON_SPI_CS, spi="spi1")
    node = overlay(wiring.node("lc75847"))
    bus = dtc("/dts-v1/; /plugin/;" + spi_controller(f"cs-gpios = {gpio(8, True)};"), "-@")
    spidev = overlay('&spi1 { spidev@0 { reg = <0>; status = "disabled"; }; };')
    board = boot(bus) if late else boot(bus, node, spidev)
    lcd = board.watch("lc75847", wiring)
    assert board.level(wiring.ce) == 1
    board.insmod()
    if late:
        board.apply(node)
    lcd.light(picture(1))
    assert lcd.chip.lit == picture(1)

    unbind(board, "spi1.0", "spi")
    assert re.search("CS0.*ACTIVE LOW", board.agent.get("/sys/kernel/debug/gpio"))


@pytest.mark.parametrize("pin", ["ce", "inh"])
def test_a_line_from_an_expander_on_the_same_bus(board, pin):
    board.allow("probe .*failed with error -22")
    wiring = replace(ON_SPI, **{pin: EXTRA})
    lcd = board.watch("lc75847", wiring)
    board.apply(f'''&spi0 {{ extra: expander@1 {{ compatible = "sim,gpio"; reg = <1>;
        spi-max-frequency = <1000000>; gpio-controller; #gpio-cells = <2>; ngpios = <8>;
        sim,first-line = <{EXTRA}>; }}; }};''' + wiring.node("lc75847"))
    assert len(board.logged("ce-gpios: cannot come from a device on the same bus")) == (pin == "ce")
    assert lcd.exists == (not lcd.chip.inhibited and lcd.memory.complete) == (pin == "inh")


def test_ce_on_an_expander_of_another_bus(board):
    """Lockdep must not take the two buses' locks for one. Their lines are the same here."""
    board.apply(spi_controller(f"""extra: expander@0 {{ compatible = "sim,gpio"; reg = <0>;
        spi-max-frequency = <1000000>; gpio-controller; #gpio-cells = <2>; ngpios = <8>;
        sim,first-line = <{EXTRA}>; }};""") + replace(ON_SPI, ce=EXTRA).node("lc75847"))
    board.take_edges()
    board.agent.put("/dev/lc758xx", b"\1")
    assert [level for _, line, level in board.take_edges() if line == EXTRA] == [1, 0]
    assert " debug_locks:                             1" in board.agent.get("/proc/lockdep_stats")


NO_RX, NO_TX = 2, 4


@pytest.mark.parametrize("limit, chip, keys, cause", [
    ("sim,min-hz = <325000>;", "lc75853", True, "7 bytes at 166666 Hz both ways, for do-gpios"),
    ("sim,min-hz = <325000>;", "lc75853", False, ""),
    ("sim,min-hz = <166666>;", "lc75853", True, ""),
    ("sim,min-hz = <600000>;", "nju6432", False, "7 bytes at 500000 Hz"),
    ("sim,min-hz = <1000001>;", "lc75853", False, "7 bytes at 1000000 Hz"),
    (f"sim,flags = <{NO_RX}>;", "lc75853", True, "both ways, for do-gpios"),
    (f"sim,flags = <{NO_RX}>;", "lc75853", False, ""),
    (f"sim,flags = <{NO_TX}>;", "lc75853", False, "7 bytes"),
    ("sim,max-transfer = <15>;", "lc75847", False, "16 bytes"),
    ("sim,max-transfer = <16>;", "lc75847", False, ""),
    ("sim,max-message = <15>;", "lc75847", False, "16 bytes")])
def test_the_limits_of_a_controller(board, limit, chip, keys, cause):
    wiring = replace(ON_SPI, spi="spi1")
    board.allow("probe .*failed with error -22")
    board.plug_keys(wiring)
    lcd = board.watch(chip, wiring)
    board.apply(spi_controller(limit) + wiring.node(chip, f"do-gpios = {gpio(23)};" * keys))
    assert lcd.exists == bool(lcd.take_transfers()) == (not cause)
    assert len(board.logged(f"cannot move .*{cause}; use GPIO lines"
                            if "both" in cause else f"cannot move {cause}")) == bool(cause)


def test_two_chips_with_a_ce_each(board):
    first = board.add("lc75847", wiring=ON_SPI)
    wiring = replace(ON_SPI, ce=30, inh=31)
    second = board.watch("lc75847", wiring, "lc758xx1")
    board.apply(wiring.node("lc75847", label="lcd1").replace("@0", "@1").replace("<0>", "<1>"))
    first.light(picture(1))
    second.light(picture(2))
    assert (first.chip.lit, second.chip.lit) == (picture(1), picture(2))


@pytest.mark.parametrize("compatible, chip", [("sanyo,lc75847", "lc75847"),
                                              ("ptc,pt6523", "lc75823")])
def test_a_compatible_that_matches_by_its_name_alone(board, compatible, chip):
    lcd = board.watch(chip, ON_SPI)
    board.apply(ON_SPI.node(chip).replace(f"onnn,{chip}", compatible))
    ctl(board, "on", "D156")
    assert (lcd.get("model"), lcd.chip.lit) == (chip, {156})


@both_wirings
def test_the_wait_for_a_slow_neighbour_is_not_called_flicker(board, wiring):
    """Each of its messages takes a tenth of a second or more."""
    board.apply('&spi0 { other@1 { compatible = "rohm,dh2228fv"; reg = <1>;'
                "spi-max-frequency = <50>; }; };")
    lcd = board.add("lc75823", wiring=wiring)
    board.take_edges()
    neighbour = load(board, 3, "noise:/dev/spidev0.1")
    board.until(lambda: any(line == 7 for _, line, _ in board.take_edges()))
    start = board.count("now")
    lcd.light([1])
    assert board.count("now") - start > 30e6 and lcd.chip.lit == {1}
    assert not board.logged("an update took")
    finish_load(board, neighbour)


def test_unbind_leaves_the_glass_dark(board):
    lcd = board.add("lc75853", wiring=ON_SPI)
    lcd.light([20])
    assert board.agent.get(f"{lcd.sysfs}/device/modalias") == "spi:lc75853"
    unbind(board, "spi0.0", "spi")
    assert lcd.chip.lit == set()
    bind(board, "spi0.0", "spi")
    lcd.light([21])
    assert lcd.chip.lit == {21}


@pytest.mark.parametrize("wiring, change, line", [
    (replace(ON_SPI, spi_mode=1), ("", ""), "spi-cpol, spi-cpha: needs both or neither"),
    (replace(ON_SPI, spi_mode=2), ("", ""), "spi-cpol, spi-cpha: needs both or neither"),
    (ON_SPI_CS, ("spi-cs-high;", ""), "spi-cs-high: needed"),
    (ON_SPI, ("reg =", "onnn,bus-frequency-hz = <1000>; reg ="), "use spi-max-frequency")])
def test_bad_nodes(board, wiring, change, line):
    board.allow("probe .*failed with error -22")
    board.apply(wiring.node("lc75847").replace(*change))
    assert len(board.logged(line)) == 1
    assert "lc758xx" not in board.agent.list("/dev")
