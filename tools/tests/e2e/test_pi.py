# SPDX-License-Identifier: GPL-2.0-only
"""The README's path on an emulated Raspberry Pi 3, with Debian's own kernel and device tree."""

import re
import subprocess
from dataclasses import replace

import pytest

from rig import build
from rig.board import KERN_WARNING, overlay
from rig.kernels import UML
from rig.pi import PiBoard, PiGuest, pin_function
from rig.stock import PI
from rig.wiring import ON_GPIO, ON_SPI, ON_SPI_CS, TUTORIAL

from ..data import GLASSES
from ..overlays import with_parameters
from .attaching import refusal, tool
from .nodes import example

pytestmark = pytest.mark.kernels(PI)

INPUT, ALT4, SPI0 = 0, 3, 4

# A Pi's boot loader puts a new node after the disabled spidev's, and fdtoverlay puts it before.
SPIDEV_FIRST = '&spi0 { first@0 { reg = <0>; status = "disabled"; }; };'


@pytest.fixture
def pi(kernel):
    boards = []

    def boot(*overlays, **options):
        boards.append(PiBoard(PiGuest(overlays, **options)))
        return boards[-1]

    yield boot
    for board in boards:
        try:
            board.sync()
            assert [fault for tap in board.pins.taps for fault in tap.take_faults()] == []
            assert [line.text for line in board.take_log() if line.level <= KERN_WARNING and
                    re.search("lc758xx(?!: (loading out|module verif))|WARNING", line.text)] == []
        finally:
            board.guest.close()


def start(board, chip, wiring):
    lcd = board.watch(chip, wiring)
    board.insmod()
    return lcd


def test_text_and_an_icon_on_the_toyota(pi):
    lcd = start(pi(example("toyota-86120-08010")), "lc75853", ON_GPIO)
    lcd.agent.run("lc758xxctl", "text", "   87.9")
    lcd.set_icon("FM", 1)
    assert lcd.chip.lit == {29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53, 55, 57, 104}


@pytest.mark.parametrize("name, chip, wiring, on_pi_os", [
    ("lc75847-spi-mainline", "lc75847", ON_SPI, False), ("lc75847-spi", "lc75847", ON_SPI, True),
    ("lc75878-spi-cs", "lc75878", ON_SPI_CS, True)])
def test_the_spi_overlays(pi, name, chip, wiring, on_pi_os):
    board = pi(example(name), *[overlay(SPIDEV_FIRST)] * on_pi_os, pi_os=on_pi_os)
    lcd = start(board, chip, wiring)
    lcd.light([1, 200, 420])
    assert lcd.chip.lit == {1, 200, 420}
    assert [pin_function(board.guest.trace, line) for line in (9, 10, 11)] == [SPI0] * 3


def test_the_overlays_on_gpio_lines(pi):
    """Those of the Kenwood and the H-Buster, with their dtoverlay parameters, and the tool's."""
    source = subprocess.check_output([build.tool(UML), "overlay", "--chip", "lc75847", "--ce", "1",
                                      "--cl", "2", "--di", "3"], text=True)
    cases = [(example("kenwood-kdc-5060r"), "lc75883", dict(ce=4, cl=5, di=6, do=7, reset=8)),
             (example("h-buster-hbd-2300mp"), "lc75823", dict(ce=16, cl=17, di=18, inh=19)),
             (build.dtc(source), "lc75847", dict(ce=20, cl=21, di=22))]
    board = pi(*(with_parameters(blob, pins) for blob, _, pins in cases))
    displays = [board.watch(chip, replace(ON_GPIO, ce=pins["ce"], cl=pins["cl"], di=pins["di"],
                                          do=None, inh=pins.get("inh", pins.get("reset"))))
                for _, chip, pins in cases]
    displays[0].chip.neighbours = {0x43}    # DO is not pulled up here, so it is read in vain
    displays[0].chip.is_key_read = lambda transfer: False
    board.insmod()
    for name in ("lc758xx", "lc758xx1", "lc758xx2"):
        board.agent.run("lc758xxctl", "-d", f"/dev/{name}", "on", "D100")
    assert [lcd.chip.lit for lcd in displays] == [{100}] * 3
    assert pin_function(board.guest.trace, 7) == INPUT


def test_attach_with_the_boards_own_tree(pi):
    """The overlay gives pins to the SPI controller in a way that only the kernel understands."""
    board = pi(overlay("""&gpio { odd: odd { groups = "gpio20"; function = "alt4"; }; };
        &spi { status = "okay"; pinctrl-names = "default"; pinctrl-0 = <&odd>; };"""))
    lcd = start(board, "lc75853", replace(TUTORIAL, do=None))
    board.insmod("lc758xx-attach")
    board.agent.create("/run/mine.csv", (GLASSES / "toyota.csv").read_bytes())
    for ce, cause in [("GPIO20", "belongs to 3f204000.spi"), ("14", "belongs to /soc/serial@"),
                      ("54", "no 54"), ("gpiochip0:300", "no 300")]:
        assert cause in refusal(board, "--ce", ce, "--cl=6", "--di=13", "/run/mine.csv")
    assert pin_function(board.guest.trace, 20) == ALT4

    tool(board, "attach", "--chip=lc75853", "--ce=5", "--cl=GPIO6", "--di=13")
    tool(board, "attach", "--keep", "/run/mine.csv")
    kept = board.agent.get("/etc/lc758xx/display0.conf")
    assert "\nce /soc/gpio@7e200000:5 or pinctrl-bcm2835:5\n" in kept
    lcd.set("message", "1")
    lcd.set_icon("FM", 1)
    assert lcd.chip.lit == {74, 78, 104}


def test_no_wait_is_lost_on_a_slow_timer(pi):
    """Each of the 1088 half clocks must see the timer tick twice, where ndelay(160) sees none."""
    board = pi(overlay(replace(ON_GPIO, hz=3125000).node("lc75847")), timer_hz=1000000,
               traced=False)
    board.insmod()
    assert int(board.agent.run("update", "driver", "5").split()[1]) > 1088 * 1000
