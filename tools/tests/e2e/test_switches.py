# SPDX-License-Identifier: GPL-2.0-only
"""The driver built without its optional parts."""

import pytest

from rig import build
from rig.host import RigError, run
from rig.kernels import ARM, LEAN, UML_OLD
from rig.wiring import ON_GPIO, ON_SPI

from .helpers import PROBE_FAILED, ctl, gpiochip, gpiod
from .nodes import DO, PWM_PORTS, children, digit, led, ports

# A symbol that only that part has
OWN_SYMBOLS = {"TEXT": "lc758xx_place", "LEDS": "icon_set", "KEYS": "dout_fell",
               "PWM": "lc758xx_pwm_apply", "CLK": "lc758xx_clk_prepare", "SPI": "lc758xx_spi_write",
               "LAYOUT_FILES": "lc758xx_layout_load", "DEBUGFS": "trial_write"}


@pytest.mark.further
def test_each_switch_takes_out_its_own_part():
    assert list(OWN_SYMBOLS) == list(build.SWITCHES)
    for switch in build.SWITCHES:
        symbols = run(["nm", build.driver_without(ARM, switch)]).split()
        assert [name for name, symbol in OWN_SYMBOLS.items() if symbol not in symbols] == [switch]


@pytest.mark.further
@pytest.mark.parametrize("argument, message", [
    ("CONFIG_LC758XX_PWM=y", "CONFIG_LC758XX_PWM=y needs a kernel with CONFIG_PWM"),
    ("CONFIG_LC758XX_TEXT=no", "CONFIG_LC758XX_TEXT is y or n, not no")])
def test_a_switch_that_cannot_be(tmp_path, argument, message):
    build.mirror(build.SOURCE, tmp_path)
    with pytest.raises(RigError, match=message):
        run(["make", "-C", LEAN.build(), *LEAN.flags, f"M={tmp_path}", argument, "modules"])


@pytest.fixture
def bare(boot, kernel):
    board = boot()
    board.agent.insmod(str(build.driver_without(kernel, *build.SWITCHES)))
    return board


@pytest.mark.kernels(UML_OLD)
def test_what_remains_with_all_off(bare):
    lcd = bare.add("lc75847", ports(2))
    lcd.light([9, 420])
    lcd.set("contrast", 0)
    lcd.set("ports", 2)
    assert (lcd.chip.lit, lcd.memory.contrast_percent, lcd.chip.ports) == ({9, 420}, 70, [0, 1])
    bare.agent.run(*gpiod("gpioset", gpiochip(lcd), "0=1"))
    ctl(bare, "on", "D10")
    assert (lcd.chip.lit, lcd.chip.ports) == ({9, 10, 420}, [1, 1])
    assert not bare.logged("CONFIG_")
    status, said = bare.agent.wait(bare.agent.spawn("lc758xxctl", "identify"))
    assert status == 1 and "CONFIG_LC758XX_DEBUGFS" in said


@pytest.mark.kernels(UML_OLD)
def test_a_node_that_asks_for_a_part_that_is_off(bare):
    bare.allow(PROBE_FAILED)
    for switch, chip, body, wiring, works in [
            ("TEXT", "lc75847", children("digits-clock", [digit(0, range(1, 8))]), ON_GPIO, True),
            ("LEDS", "lc75847", children("leds", [led(9)]), ON_GPIO, True),
            ("KEYS", "lc75853", DO, ON_GPIO, True),
            ("PWM", "lc75879", ports(1) + PWM_PORTS, ON_GPIO, True),
            ("CLK", "lc75879", ports(1) + "#clock-cells = <0>;", ON_GPIO, True),
            ("SPI", "lc75847", "", ON_SPI, False),
            ("LAYOUT_FILES", "lc75847", 'firmware-name = "mine.bin";', ON_GPIO, False)]:
        assert bare.add(chip, body, wiring).exists == works
        [line] = bare.logged("CONFIG_")
        assert line.endswith(f"CONFIG_LC758XX_{switch}")
        bare.remove_overlays()
        bare.check()
        bare.pins.taps.clear()


@pytest.mark.kernels(UML_OLD)
def test_the_tool_draws_the_text_that_the_driver_cannot(bare):
    bare.allow("CONFIG_LC758XX_TEXT")
    lcd = bare.add("lc75847", children("digits", [digit(0, range(1, 8))]))
    ctl(bare, "text", "7")
    assert lcd.chip.lit == {1, 2, 3}
