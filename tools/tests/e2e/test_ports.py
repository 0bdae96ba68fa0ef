# SPDX-License-Identifier: GPL-2.0-only
"""The ports as levels and as a clock."""

import errno
import re
import signal
from dataclasses import replace

import pytest

from model.memory import Clock
from rig.wiring import ON_EXPANDER, ON_GPIO, ON_SPI, Wiring, gpio

from .helpers import (BUS_FAILED, SPI_ERRORS, Pwm, every_kernel, fails, finish_load, gpiochip,
                      gpiod, load, one_kernel, unbind)
from .nodes import CLOCKED, GPIO_PORTS, PWM_PORTS, clock, ports, spi_controller

pytestmark = every_kernel

CLOCK_USER = 'user { compatible = "sim,clock-user"; clocks = <&lcd>; };'
USER = "/sys/devices/platform/user"


def hold(lcd, *settings):
    process = lcd.agent.spawn(*gpiod("gpioset", gpiochip(lcd), *settings, hold=True))
    lcd.board.until(lambda: all(lcd.chip.ports[int(line[0])] == int(line[2]) for line in settings))
    return process


@pytest.mark.parametrize("chip, count", [
    ("lc75824", 12), ("lc75826", 8), ("lc75827", 12), ("lc75847", 8), ("lc75853", 2),
    ("lc75854", 3), ("lc75874", 8), ("lc75878", 4), ("lc75879", 8), ("lc75883", 4),
    ("lc75890", 12), ("lc75808", 4)])
@one_kernel
def test_each_port(board, chip, count):
    lcd = board.add(chip, ports(count))
    assert lcd.get("num_ports") == str(count)
    for port in range(count):
        lcd.set("ports", hex(1 << port))
        assert lcd.get("ports") == hex(1 << port)
        assert lcd.chip.ports == [int(n == port) for n in range(count)]
        assert lcd.chip.lit == set()


def test_gpioset(board):
    lcd = board.add("lc75847", ports(3))
    info = board.agent.run(*gpiod("gpioinfo", gpiochip(lcd)))
    assert re.findall(r'"(\w+)".*output', info) == ["P1", "P2", "P3"]

    holder = hold(lcd, "0=1", "2=1")
    assert (lcd.chip.ports, lcd.get("ports")) == ([1, 0, 1], "0x5")
    with fails(errno.EBUSY):
        lcd.set("ports", 6)
    assert lcd.chip.ports == [1, 0, 1]
    lcd.set("ports", 7)
    assert lcd.chip.ports == [1, 1, 1]

    board.agent.wait(holder, signal.SIGTERM)
    assert lcd.chip.ports == [1, 1, 1]
    lcd.set("ports", 0)
    assert lcd.chip.ports == [0, 0, 0]


def test_a_port_is_no_input(board):
    lcd = board.add("lc75847", ports(1))
    board.allow("missing direction_input")
    status, said = board.agent.wait(board.agent.spawn(*gpiod("gpioget", gpiochip(lcd), "0")))
    assert status and re.search("Input/output error|not supported", said), said


@pytest.mark.parametrize("wiring", [ON_GPIO, ON_SPI], ids=["gpio", "spi"])
def test_gpio_leds(board, wiring):
    lcd = board.add("lc75847", ports(2) + GPIO_PORTS, wiring, '''lamps { compatible = "gpio-leds";
        red { label = "red"; gpios = <&lcd 0 0>; default-state = "keep"; };
        green { label = "green"; gpios = <&lcd 1 0>; default-state = "on"; }; };''')
    assert lcd.chip.ports == [0, 1]
    lcd.set("power_save", 1)
    board.agent.put("/sys/class/leds/red/brightness", 1)
    board.agent.put("/sys/class/leds/green/brightness", 0)
    board.until(lambda: lcd.chip.ports == [1, 0])
    assert lcd.get("ports") == "0x1"


def test_a_consumer_reads_the_level_that_it_finds(board):
    lcd = board.add("lc75847", ports(2))
    lcd.set("ports", 2)
    chip = board.agent.open(f"/dev/{gpiochip(lcd)}")
    request = bytearray(364)    # struct gpiohandle_request, for lines 0 and 1 as they are
    request[4], request[356] = 1, 2
    handle = int.from_bytes(board.agent.ioctl(chip, 0xc16cb403, bytes(request))[360:], "little")
    assert board.agent.ioctl(handle, 0xc040b408, bytes(64))[:2] == b"\x00\x01"
    board.agent.ioctl(handle, 0xc040b409, b"\x01" + bytes(63))
    assert lcd.chip.ports == [1, 0]
    board.agent.close(handle)
    board.agent.close(chip)


def add_clock_user(board, body="", wiring=ON_GPIO, hz=0):
    return board.add("lc75879", ports(2) + "#clock-cells = <0>;" + body, wiring,
                     clock(hz) + CLOCK_USER)


@pytest.mark.parametrize("body, hz", [("", 300000), (CLOCKED, 400000), (CLOCKED, 32768)])
def test_clock_output(board, body, hz):
    lcd = add_clock_user(board, body, hz=hz)
    agent = board.agent
    agent.put(f"{USER}/rate", hz // 2 - 1)
    assert lcd.chip.ports == [0, 0]
    agent.put(f"{USER}/enable", 1)
    assert (lcd.chip.ports, agent.get(f"{USER}/rate")) == ([Clock(8), 0], str(hz // 8))
    agent.put(f"{USER}/rate", hz // 2)
    assert (lcd.chip.ports, agent.get(f"{USER}/rate")) == ([Clock(2), 0], str(hz // 2))
    lcd.set("power_save", 1)
    assert (lcd.memory.selects_pulses, lcd.chip.ports) == (False, [0, 0])
    lcd.set("power_save", 0)
    assert lcd.chip.ports == [Clock(2), 0]
    agent.put(f"{USER}/enable", 0)
    assert lcd.chip.ports == [0, 0]


def test_one_displays_lines_on_anothers_ports(board):
    """Lockdep must not take the two displays' locks for one."""
    first = board.watch("lc75847")
    first_node = ON_GPIO.node("lc75847", ports(2) + GPIO_PORTS)
    second = replace(Wiring.at(32), inh=None).node("lc75824", "inh-gpios = <&lcd 1 1>;", "lcd1")
    board.apply(first_node + second.replace(gpio(32), "<&lcd 0 0>"))
    assert first.chip.ports == [0, 1]
    unbind(board, "lcd1")
    assert first.chip.ports == [0, 0]


def test_the_kernels_clk_pwm_runs_the_clock(board):
    board.allow("pwm-clk tone: Please implement the .get_state")
    lcd = board.add("lc75879", ports(1) + '#clock-cells = <0>; clock-output-names = "tone";',
                    beside='tone { compatible = "clk-pwm"; clocks = <&lcd>; #pwm-cells = <2>; };')
    assert lcd.chip.ports == [Clock(2)]
    assert board.agent.get("/sys/kernel/debug/clk/tone/clk_rate") == "150000"


def test_one_port_has_one_owner(board):
    lcd = add_clock_user(board, PWM_PORTS)
    agent = board.agent

    def refused_to_gpio():
        status, output = agent.wait(agent.spawn(*gpiod("gpioset", gpiochip(lcd), "0=1")))
        return status != 0 and "busy" in output

    agent.put(f"{USER}/enable", 1)
    assert refused_to_gpio()
    with fails(errno.EBUSY):
        Pwm(lcd, 0)
    with fails(errno.EBUSY):
        lcd.set("ports", 1)
    assert lcd.chip.ports == [Clock(2), 0]
    agent.put(f"{USER}/enable", 0)

    pwm = Pwm(lcd, 0)
    assert refused_to_gpio()
    with fails(errno.EBUSY):
        agent.put(f"{USER}/enable", 1)
    pwm.unexport()

    holder = hold(lcd, "0=1")
    with fails(errno.EBUSY):
        Pwm(lcd, 0)
    with fails(errno.EBUSY):
        agent.put(f"{USER}/enable", 1)
    assert lcd.chip.ports == [1, 0]
    agent.wait(holder, signal.SIGTERM)


def test_a_clock_on_a_failing_bus(board):
    board.allow(*SPI_ERRORS)
    lcd = add_clock_user(board, wiring=ON_SPI)
    for enable, port in ((1, Clock(2)), (0, 0)):
        board.knob("fail_nth", 1)
        board.agent.put(f"{USER}/enable", enable)
        board.until(lambda: lcd.chip.ports == [port, 0])
    assert len(board.logged(BUS_FAILED)) == 2


@pytest.mark.parametrize("wiring, controller", [
    (ON_SPI, ""), (replace(ON_SPI, spi="spi1"), spi_controller("sim,runtime-pm;")),
    (ON_EXPANDER, "")], ids=["asks-its-rate", "runtime-pm", "expander"])
def test_a_clock_behind_a_controller_that_takes_the_clock_lock(board, wiring, controller):
    """Lockdep judges the order of the locks, and the writer would bring the deadlock about."""
    board.allow(*["an update took"] * (wiring == ON_EXPANDER))
    board.knob("spi/sleeps", 1)
    lcd = board.watch("lc75879", wiring)
    board.apply(controller + wiring.node("lc75879", ports(1) + "#clock-cells = <0>;") +
                f"&{{/}} {{ {CLOCK_USER} }};")
    writer = load(board, 10**9, f"noise:{lcd.dev}")
    for name, value, port in (("enable", 1, Clock(2)), ("rate", 1, Clock(8)), ("enable", 0, 0)):
        board.agent.sleep(3)
        start = board.count("now")
        board.agent.put(f"{USER}/{name}", value)
        assert board.count("now") - start < 5_000_000
        board.until(lambda: lcd.chip.ports == [port])
    finish_load(board, writer, signal=signal.SIGTERM)


def test_a_level_on_a_failing_bus(board):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75847", ports(1), ON_SPI)
    board.knob("fail_nth", 1)
    assert board.agent.wait(board.agent.spawn(*gpiod("gpioset", gpiochip(lcd), "0=1")))[0] != 0
    assert board.logged(BUS_FAILED)
    assert lcd.get("ports") == "0x0"
