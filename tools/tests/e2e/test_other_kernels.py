# SPDX-License-Identifier: GPL-2.0-only
"""A real GPIO controller on 32-bit ARM, and a kernel without the optional subsystems."""

import random
from dataclasses import replace

import pytest

from rig.board import d_numbers
from rig.kernels import ARM, LEAN
from rig.wiring import ON_GPIO, ON_PL061

from .helpers import PROBE_FAILED, every_format
from .nodes import CLOCKED, PWM_PORTS, SUPPLIES, clock, ports, supplies


@pytest.mark.kernels(ARM)
@every_format
def test_on_the_pl061(board, format):
    """Judged from QEMU's own trace, whose stamps are too coarse for the timing limits."""
    lcd = board.add_format(format, ON_PL061)
    assert not lcd.chip.inhibited
    generator = random.Random(4)
    for _ in range(3):
        picture = {d for d in d_numbers(generator.randbytes(92)) if 4 < d <= format.segments}
        lcd.light(picture)
        assert lcd.chip.lit == picture
    assert lcd.memory.format == format


@pytest.mark.kernels(ARM)
def test_two_cpus_and_preemption_stays_on(board):
    assert board.agent.get("/sys/devices/system/cpu/online") == "0-1"
    board.knob("gpio/atomic_writes", 0)
    lcd = board.add("lc75847")
    lcd.light([1, 420])
    assert lcd.chip.lit == {1, 420}
    assert board.count("gpio/atomic_writes") == 0


@pytest.mark.kernels(ARM)
def test_the_waits_are_long_enough(board):
    """At a rate so low that the emulator's own slowness cannot stand in for them."""
    lcd = board.add("lc75847", wiring=replace(ON_GPIO, hz=30000))
    rises = lcd.take_transfers()[0].rises
    assert min(b - a for a, b in zip(rises, rises[1:])) >= 33334


@pytest.mark.kernels(LEAN)
def test_without_pwm_clocks_regulators_and_spi(board, kernel):
    config = (kernel.build() / ".config").read_text().splitlines()
    for name in ("PWM", "COMMON_CLK", "REGULATOR", "SPI"):
        assert f"CONFIG_{name}=y" not in config
    lcd = board.watch("lc75879")
    board.apply(ON_GPIO.node("lc75879", ports(2) + PWM_PORTS + "#clock-cells = <0>;"))
    lcd.light([100])
    lcd.set("ports", 2)
    assert (lcd.chip.lit, lcd.chip.ports) == ({100}, [0, 1])
    assert len(board.logged("without CONFIG_LC758XX_(PWM|CLK)")) == 2


@pytest.mark.kernels(LEAN)
def test_resources_that_the_kernel_cannot_have(boot):
    board = boot(options=["fw_devlink=off"])
    board.insmod()
    lcd = board.add("lc75847", SUPPLIES, beside=supplies())
    lcd.set("contrast", 0)
    assert lcd.memory.contrast_percent == 70
    board.reset()

    board.allow(PROBE_FAILED)
    assert not board.add("lc75890", CLOCKED, beside=clock(300000)).exists
    assert board.logged("clocks: needs a clock")
