# SPDX-License-Identifier: GPL-2.0-only
"""The tool reaches each part of a glass by its name: imported digits, ports, levels and keys."""

import json
import signal
import struct

from rig.host import ROOT
from rig.wiring import ON_GPIO, TUTORIAL

from .. import manual
from .attaching import tool
from .helpers import Keys, Pwm, ctl, gpiochip, gpiod, unbind
from .nodes import DO, PWM_PORTS, ports

EVIOCGKEYCODE = 0x80084504


def test_from_a_table_to_the_pins(ready):
    """By its drawing, the glass's pins 19 and 20 have digit 3, and pins 21 and 22 digit 2."""
    lcd = ready.watch("lc75847", TUTORIAL)
    ready.agent.run("sh", "-c", f"""
        lc758xxctl import --chip lc75847 --pins 5-24=S22-3 --commons 4,3,2,1 --cells 1-5,rh:6-10 \\
            {ROOT}/tables/gdc03849.csv P1=3. P2=8. %=bar:step1 RH=bar:step2 |
        sed '$aP2,gpo,lamp' | lc758xxctl attach --ce 5 --cl 6 --di 13 -""")
    tool(ready, "text", " 17.")
    tool(ready, "on", "bar=1", "lamp")
    on_glass = {(27 - pin, 5 - common) for pin, common in lcd.chip.crossings}
    assert on_glass == {(21, 2), (21, 3), (19, 2), (19, 3), (19, 4), (20, 1), (11, 1)}
    assert lcd.chip.ports == [0, 1]
    tool(ready, "detach")


def test_a_port_with_an_owner_changes_nothing(board):
    lcd = board.add("lc75879", ports(3) + PWM_PORTS + 'gpio-line-names = "dim", "held", "lamp";')
    board.install("lc758xxctl")
    pwm = Pwm(lcd, 0).start(1706667, 853334)
    holder = board.agent.spawn(*gpiod("gpioset", gpiochip(lcd), "1=1", hold=True))
    board.until(lambda: lcd.chip.ports[1] == 1, "for gpioset")
    before = lcd.chip.ports
    for port in ("dim", "held"):
        assert "in use" in tool(board, "toggle", "D40", "lamp", port, status=1)
    assert (lcd.chip.ports, lcd.chip.lit) == (before, set())
    tool(board, "toggle", "lamp", "D40")
    assert (lcd.chip.ports, lcd.chip.lit) == ([*before[:2], 1], {40})
    board.agent.wait(holder, signal.SIGKILL)
    pwm.unexport()


def tap(board, *keys, ms=200):
    board.press(*keys)
    board.agent.sleep(ms)


def add_keys(board, body=""):
    board.plug_keys(ON_GPIO)
    lcd = board.add("lc75853", DO + "linux,keycodes = <115 0 0x2f8>; autorepeat;" + body)
    board.install("lc758xxctl")
    keys = Keys(lcd)
    return lcd, keys, lambda: struct.unpack("<2I", board.agent.ioctl(
        keys.fd, EVIOCGKEYCODE, struct.pack("<2I", 19, 0)))[1]


def test_keys_prints_each_change_at_once(board):
    lcd, keys, code_of_kd19 = add_keys(board)
    assert json.loads(ctl(board, "info", "--json"))["input_device"] == keys.dev
    assert keys.dev in ctl(board, "info")
    process = board.agent.spawn("lc758xxctl", "keys")
    board.until(code_of_kd19, "for the tool")
    tap(board, 1, ms=1000)
    assert board.agent.get(process.output) == "KEY_VOLUMEUP down"
    for down in ([1, 19], [19], [], [3], []):
        tap(board, *down)
    assert board.agent.wait(process, signal.SIGTERM)[1].splitlines() == [
        "KEY_VOLUMEUP down", "KD19 down", "KEY_VOLUMEUP up", "KD19 up", "760 down", "760 up"]
    assert code_of_kd19() == 0 and (115, 2) in keys.presses()

    process = board.agent.spawn("lc758xxctl", "keys")
    board.until(code_of_kd19, "for the tool")
    board.agent.close(keys.fd)
    unbind(board)
    status, said = board.agent.wait(process)
    assert status == 1 and "gone" in said


def test_the_manuals_loop(board):
    lcd, keys, code_of_kd19 = add_keys(board, "digits { #address-cells = <1>; #size-cells = <0>;"
                                       "digit@0 { reg = <0>; segments = <1 2 3 4 5 6 7>; }; };")
    process = board.agent.spawn("sh", "-c", manual.listing("keys-loop", "keys"))
    board.until(code_of_kd19, "for the tool")
    board.press(1)
    board.until(lambda: lcd.get("message") == "LOUDER", "for the text")
    board.press()
    board.until(lambda: not lcd.get("message") and not lcd.chip.lit, "for a clear glass")
    board.agent.close(keys.fd)
    unbind(board)
    board.agent.wait(process)
