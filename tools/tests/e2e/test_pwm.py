# SPDX-License-Identifier: GPL-2.0-only
"""PWM_DEBUG is on, so the kernel checks the rounding of every request too."""

import errno
import math

import pytest

from model.memory import Pwm as Pulses
from rig.kernels import ARM, UMLS
from rig.wiring import ON_SPI

from .helpers import SPI_ERRORS, Pwm, every_kernel, fails
from .nodes import CLOCKED, PWM_PORTS, add_example, clock, ports

pytestmark = every_kernel

DIVIDERS = [1536, 1408, 1280, 1152, 1024, 896, 768, 640, 512, 384, 256]
PERIOD = 5120000    # 300 kHz / 1536
STEP = PERIOD // 64
both_chips = pytest.mark.parametrize("chip", ["lc75879", "lc75890"])


@pytest.mark.parametrize("chip, count, channels", [("lc75879", 8, 4), ("lc75879", 2, 2),
                                                   ("lc75890", 12, 12)])
def test_each_channel(board, chip, count, channels):
    lcd = board.add(chip, ports(count) + PWM_PORTS)
    assert board.agent.get(f"{Pwm.chip_of(lcd)}/npwm") == str(channels)
    for channel in range(channels):
        pwm = Pwm(lcd, channel).start(PERIOD, 5 * STEP)
        assert lcd.chip.ports == [Pulses(5, 1536) if n == channel else 0 for n in range(count)]
        pwm.unexport()
        assert lcd.chip.ports == [0] * count


@pytest.mark.parametrize("chip, body, hz", [("lc75879", ports(2), 0), ("lc75890", "", 0),
                                            ("lc75890", ports(2) + CLOCKED, 38000)])
def test_no_controller_where_there_can_be_no_pulses(board, chip, body, hz):
    lcd = board.add(chip, body, beside=clock(hz))
    assert "pwm" not in board.agent.list(f"{lcd.sysfs}/device")


@pytest.mark.kernels(*UMLS, ARM)
@both_chips
@pytest.mark.parametrize("body, hz", [("", 300000), (CLOCKED, 333333)])
def test_the_period_rounds_down(board, chip, body, hz):
    lcd = board.add(chip, ports(1) + PWM_PORTS + body, beside=clock(hz))
    pwm = Pwm(lcd, 0).start(2**62, 200000)
    assert lcd.chip.ports[0].divider == 1536
    for divider, shorter in zip(DIVIDERS, DIVIDERS[1:] + [None]):
        period = math.ceil(divider * 1e9 / hz)
        pwm.set(period=period)
        assert lcd.chip.ports == [Pulses(200000 * hz * 64 // (divider * 10**9), divider)]
        if shorter:
            pwm.set(period=period - 1)
            assert lcd.chip.ports[0].divider == shorter
    with fails(errno.EINVAL):
        pwm.set(period=period - 1)
    assert lcd.chip.ports[0].divider == 256


@both_chips
def test_the_width_rounds_down_to_true_levels(board, chip):
    lcd = board.add(chip, ports(1) + PWM_PORTS)
    pwm = Pwm(lcd, 0).start(2**62, 2**61)
    assert lcd.chip.ports == [1]
    levels = [0, *(Pulses(steps, 1536) for steps in range(1, 64)), 1]
    for steps in range(1, 65):
        pwm.set(duty_cycle=steps * STEP - 1)
        assert lcd.chip.ports == [levels[steps - 1]]
        pwm.set(duty_cycle=steps * STEP)
        assert lcd.chip.ports == [levels[steps]]
    pwm.set(enable=0)
    assert lcd.chip.ports == [0]
    with fails(errno.EINVAL):
        pwm.set(polarity="inversed")


def test_a_full_width_stops_with_its_owner(board):
    lcd = board.add("lc75890", ports(1))
    pwm = Pwm(lcd, 0).start(PERIOD, PERIOD)
    assert lcd.chip.ports == [1]
    pwm.unexport()
    assert lcd.chip.ports == [0]


def test_get_state_tells_a_new_owner_the_level(board):
    lcd = board.add("lc75890", ports(2))
    lcd.set("ports", 1)
    Pwm(lcd, 1).start(PERIOD, 0).unexport()
    states = [[board.agent.get(f"{pwm.path}/{name}") for name in ("enable", "period", "duty_cycle")]
              for pwm in (Pwm(lcd, 0), Pwm(lcd, 1))]
    assert states == [["1", "5120000", "5120000"], ["0", "5120000", "0"]]
    assert lcd.chip.ports == [1, 0]


def test_three_widths_serve_more_ports(board):
    lcd = board.add("lc75890", ports(6))
    pwms = [Pwm(lcd, n).start(PERIOD, steps * STEP) for n, steps in enumerate([1, 2, 3, 2])]
    running = [Pulses(steps, 1536) for steps in (1, 2, 3, 2)]
    fifth = Pwm(lcd, 4)
    with fails(errno.EBUSY):
        fifth.start(PERIOD, 4 * STEP)
    with fails(errno.EBUSY):
        pwms[3].set(duty_cycle=4 * STEP)
    Pwm(lcd, 5).start(PERIOD, PERIOD)
    assert lcd.chip.ports == [*running, 0, 1]

    pwms[0].set(duty_cycle=4 * STEP)
    fifth.set(enable=1)
    assert lcd.chip.ports == [Pulses(4, 1536), *running[1:], Pulses(4, 1536), 1]


def test_p1_and_p4_of_the_lc75879_share_a_width(board):
    lcd = board.add("lc75879", ports(4) + PWM_PORTS)
    Pwm(lcd, 0).start(PERIOD, 10 * STEP)
    Pwm(lcd, 1).start(PERIOD, 20 * STEP)
    p4 = Pwm(lcd, 3)
    with fails(errno.EBUSY):
        p4.start(PERIOD, 20 * STEP)
    assert board.logged("P4 would change .* onnn,pwm-channels")
    p4.start(PERIOD, 10 * STEP)
    assert lcd.chip.ports == [Pulses(10, 1536), Pulses(20, 1536), 0, Pulses(10, 1536)]


@pytest.mark.parametrize("chip, channels", [("lc75879", [0, 1, 2, 0]), ("lc75879", [0, 0, 2, 0]),
                                            ("lc75890", [0, 1, 2] * 4)])
def test_ports_of_one_channel_are_dimmed_together(board, chip, channels):
    lcd = board.add(chip, ports(len(channels)) + PWM_PORTS +
                    f"onnn,pwm-channels = <{' '.join(map(str, channels))}>;")
    steps = {channel: 10 + channel for channel in channels}
    pwms = {channel: Pwm(lcd, channel).start(PERIOD, n * STEP) for channel, n in steps.items()}
    for steps[0] in (1, 12, 63, 64, 30, 0, 5):
        pwms[0].set(duty_cycle=steps[0] * STEP)
        assert lcd.chip.ports == [Pulses(n, 1536) if n % 64 else n // 64
                                  for n in map(steps.get, channels)]
    with fails(errno.ENODEV):
        Pwm(lcd, 3)
    with fails(errno.EBUSY):
        lcd.set("ports", 8)
    pwms[0].unexport()
    assert [port == 0 for port in lcd.chip.ports] == [channel == 0 for channel in channels]


@both_chips
def test_pulses_are_a_low_level_in_power_save(board, chip):
    """The model also finds fault with any moment at which the chip holds both."""
    lcd = board.add(chip, ports(2) + PWM_PORTS)
    pwm = Pwm(lcd, 1).start(PERIOD, 9 * STEP)
    lcd.set("power_save", 1)
    pwm.set(duty_cycle=10 * STEP)
    assert (lcd.memory.selects_pulses, lcd.chip.ports) == (False, [0, 0])
    lcd.set("power_save", 0)
    assert lcd.chip.ports == [0, Pulses(10, 1536)]


@both_chips
def test_one_period_serves_all(board, chip):
    lcd = board.add(chip, ports(2) + PWM_PORTS)
    first = Pwm(lcd, 0).start(PERIOD, 32 * STEP)
    second = Pwm(lcd, 1).start(PERIOD // 2, 0)
    with fails(errno.EBUSY):
        second.set(duty_cycle=8 * STEP)
    assert lcd.chip.ports == [Pulses(32, 1536), 0]
    first.set(enable=0)
    second.set(duty_cycle=8 * STEP)
    assert lcd.chip.ports == [0, Pulses(16, 768)]


def test_a_request_on_a_failing_bus(board):
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75890", ports(1), ON_SPI)
    pwm = Pwm(lcd, 0).start(PERIOD, STEP)
    board.knob("fail_nth", 1)
    pwm.set(duty_cycle=2 * STEP)
    lcd.light([100])
    assert lcd.chip.ports == [Pulses(2, 1536)]


def test_pulses_that_were_given_up_on_a_failing_bus_end_before_power_save(board):
    """The model faults a chip that has both."""
    board.allow(*SPI_ERRORS)
    lcd = board.add("lc75890", ports(1), ON_SPI)
    pwm = Pwm(lcd, 0).start(PERIOD, STEP)
    board.knob("fail_nth", 1)
    pwm.set(enable=0)
    lcd.set("power_save", 1)
    assert lcd.memory.power_save and not lcd.tap.take_faults()


def test_pwm_leds(board):
    lcd = board.add("lc75890", ports(2) + PWM_PORTS, beside='''lamps { compatible = "pwm-leds";
        dial { label = "dial"; pwms = <&lcd 1 5120000 0>; max-brightness = <64>; }; };''')
    for brightness, port in ((16, Pulses(16, 1536)), (64, 1), (0, 0)):
        board.agent.put("/sys/class/leds/dial/brightness", brightness)
        board.until(lambda: lcd.chip.ports == [0, port])


def test_the_backlight_overlay(board):
    lcd = add_example(board, "lc75879-backlight", "lc75879")
    assert lcd.chip.ports == [Pulses(48, 768)]
    for brightness, port in ((1, Pulses(1, 768)), (64, 1), (0, 0)):
        board.agent.put("/sys/class/backlight/backlight/brightness", brightness)
        assert lcd.chip.ports == [port]
