# SPDX-License-Identifier: GPL-2.0-only
"""Each allocation and each resource of the probe is made to fail in turn."""

import contextlib
import errno
from dataclasses import replace

import pytest

from rig.board import SIM, overlay
from rig.kernels import UML, UML_OLD
from rig.wiring import ON_GPIO, ON_SPI, gpio

from .helpers import SPI_ERRORS, bind, every_kernel, fails, unbind
from .nodes import (CLOCKED, DO, GPIO_PORTS, OSCI, PWM_PORTS, SUPPLIES, VDD, VLCD, children, clock,
                    digit, led, ports, supplies)

pytestmark = every_kernel

INH = 25
GLASS = (ports(2) + GPIO_PORTS + children("digits", [digit(0, range(20, 27))]) +
         children("leds", [led(30, 'default-state = "on";')]))
FAST = replace(ON_GPIO, hz=3125000)
DISPLAYS = {
    "keys": ("lc75883", SUPPLIES + DO + "wakeup-source;" + GLASS, FAST),
    "clocks": ("lc75879", CLOCKED + PWM_PORTS + "vdd-supply = <&vdd>; #clock-cells = <0>;" + GLASS,
               FAST),
    "spi": ("lc75890", SUPPLIES + CLOCKED + PWM_PORTS + GLASS, ON_SPI),
}
every_display = pytest.mark.parametrize("chip, body, wiring", DISPLAYS.values(), ids=DISPLAYS)


def disarm(board, counter):
    """Opening the file allocates, so the fault may yet fall there."""
    with contextlib.suppress(OSError):
        board.agent.put(counter, 0)


def fail_in_turn(board, chip, body, wiring, counter, stride=1):
    """Returns how many binds failed, once the fault falls after the end of the probe."""
    device = ("spi0.0", "spi") if wiring.spi else ("lcd", "platform")
    board.plug_keys(wiring)
    lcd = board.add(chip, body, wiring, supplies(0, 0) + clock(300000))
    unbind(board, *device)
    fd = board.agent.open(f"/sys/bus/{device[1]}/drivers/lc758xx/bind", 1)
    failures = 0
    for n in range(1, 5000, stride):
        reader = board.agent.open(counter)
        board.agent.put(counter, n)
        try:
            board.agent.write(fd, device[0].encode(), 0)
        except OSError:
            failures += 1
        left = int(board.agent.read(reader, 20))
        board.agent.close(reader)
        if left > 0:
            disarm(board, counter)

        if not lcd.exists:
            assert [board.level(line) for line in (INH, VDD, VLCD, OSCI)] == [0] * 4, n
            assert not board.agent.list("/sys/class/leds"), n
            assert all("frame" in fault.what for fault in lcd.tap.take_faults())
            bind(board, *device)
        assert lcd.chip.lit == {30}, n
        unbind(board, *device)
        board.pins.forget()
        if left > 0:
            break
    else:
        pytest.fail("the fault never fell after the end of the probe")
    board.agent.close(fd)
    return failures


@every_display
def test_each_resource(board, chip, body, wiring):
    """A transfer that fails does so at each of its four tries."""
    board.allow(*SPI_ERRORS, "error -(5|22)", "Failed to setup device", "Setting trigger mode",
                "failed to enable: ", "setup of GPIO")
    board.knob("spi/more_failures", 3)
    assert fail_in_turn(board, chip, body, wiring, f"{SIM}/fail_nth") >= 10


@pytest.mark.soak
@pytest.mark.kernels(UML)
@every_display
def test_each_allocation(boot, effort, chip, body, wiring):
    stride = effort(3, 1)
    board = boot()
    board.insmod()
    for name, value in (("ignore-gfp-wait", "N"), ("verbose", 0)):
        board.agent.put(f"/sys/kernel/debug/failslab/{name}", value)
    assert fail_in_turn(board, chip, body, wiring, "/proc/self/fail-nth", stride) >= 50 / stride

    # Every layer has its own words for being out of memory. None may be a splat.
    assert not board.logged("WARNING|BUG|Call Trace"), board.logged("")
    board.allow("")


@pytest.mark.parametrize("driver, device", [("sim-supply", "vdd"), ("sim-supply", "vlcd"),
                                            ("sim-clock", "osc")])
@pytest.mark.parametrize("links", ["fw_devlink=on", "fw_devlink=off"])
def test_deferral(boot, driver, device, links):
    """Without device links, it is the driver that has to defer."""
    board = boot(overlay(ON_GPIO.node("lc75890", SUPPLIES + CLOCKED) +
                         f"&{{/}} {{ {supplies()} {clock(300000)} }};"), options=[links])
    lcd = board.watch("lc75890")
    board.agent.put(f"/sys/bus/platform/drivers/{driver}/unbind", device)
    board.insmod()
    assert not lcd.exists
    assert [board.level(line) for line in (INH, VDD, VLCD, OSCI)] == [0] * 4

    board.agent.put(f"/sys/bus/platform/drivers/{driver}/bind", device)
    board.until(lambda: lcd.exists)
    lcd.light([5])
    assert lcd.chip.lit == {5}


@pytest.mark.parametrize("pin", ["inh", "do"])
def test_a_line_that_is_taken(board, pin):
    board.allow("probe .*failed with error -16")
    lcd = board.add("lc75853" if pin == "do" else "lc75847", f"{pin}-gpios = {gpio(8)};",
                    replace(ON_GPIO, inh=None))
    assert not lcd.exists
    assert len(board.logged(f"{pin}-gpios: .*one free line")) == 1


def test_two_main_fields(board):
    board.allow("probe .*failed with error -22")
    lcd = board.add("lc75847", "".join(
        children(f"digits@{n}", [digit(0, range(1 + 7 * n, 8 + 7 * n))]) for n in (0, 1)))
    assert len(board.logged(r"digits@\d: is a second main field; name it digits-NAME")) == 1
    assert not lcd.exists and not lcd.take_transfers()


@pytest.mark.kernels(UML_OLD)
def test_a_message_that_scrolls_needs_no_table(board):
    lcd = board.add("lc75847", GLASS)
    board.agent.put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    fd, counter = board.agent.open(f"{lcd.sysfs}/message"), board.agent.open("/proc/self/fail-nth")
    board.agent.write(counter, b"100")
    board.agent.write(fd, b"12")
    assert int(board.agent.read(counter, 20, 0)) == 98    # the copy that sysfs makes, and ours
    board.agent.write(counter, b"0")
    board.agent.close(counter)
    board.agent.close(fd)


@pytest.mark.kernels(UML_OLD)
def test_a_message_without_memory(board):
    """On the kernel without kmemleak, whose own allocations would be counted too."""
    lcd = board.add("lc75847", GLASS)
    lcd.set("message", "1")
    board.agent.put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    board.agent.put("/sys/kernel/debug/failslab/verbose", 0)
    board.allow("FAULT_INJECTION")
    fd = board.agent.open(f"{lcd.sysfs}/message")
    for n in (1, 2):    # the copy that sysfs makes, and ours
        board.agent.put("/proc/self/fail-nth", n)
        with fails(errno.ENOMEM):
            board.agent.write(fd, b"8")
    board.agent.close(fd)
    assert (lcd.get("message"), lcd.chip.lit) == ("1", {21, 22, 30})
