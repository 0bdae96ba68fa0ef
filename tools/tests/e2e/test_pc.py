# SPDX-License-Identifier: GPL-2.0-only
"""A PC, whose kernel has no CONFIG_OF: a display on an adapter, and displays from ACPI."""

import re

import pytest

from rig.board import KERN_WARNING
from rig.pc import PcBoard, PcGuest
from rig.stock import PC
from rig.wiring import ON_GPIO

from ..data import GLASSES
from .attaching import ON_ADAPTER, refusal, tool
from .nodes import NO_INH

pytestmark = pytest.mark.kernels(PC)

PROPERTIES = 'ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301")'
CHILDREN = 'ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b")'


@pytest.fixture
def pc(kernel):
    boards = []

    def boot(table=""):
        boards.append(PcBoard(PcGuest(table)))
        return boards[-1]

    yield boot
    for board in boards:
        try:
            board.sync()
            assert [fault for tap in board.pins.taps for fault in tap.take_faults()] == []
            assert [line.text for line in board.take_log() if line.level <= KERN_WARNING and
                    re.search("lc758xx(?!.*an update took)|WARNING", line.text)] == []
        finally:
            board.guest.close()


def test_a_display_on_an_adapter(pc, kernel):
    assert "# CONFIG_OF is not set" in (kernel.build() / ".config").read_text()
    board = pc()
    board.insmod()
    board.insmod("lc758xx-attach")
    board.agent.create("/run/mine.csv", (GLASSES / "toyota.csv").read_bytes())
    wires = "--ce=0", "--cl=CBUS1", "--di=gpiochip0:2"
    assert "with one of: none" in refusal(board, *wires, "/run/mine.csv")
    said = tool(board, "overlay", "--this-board", "--chip=lc75847", *wires, status=1)
    assert "use attach" in said

    board.knob("adapters", 1)
    lcd = board.watch("lc75853", ON_ADAPTER)
    tool(board, "attach", "--chip=lc75853", "--num-ports=2", *wires)
    tool(board, "attach", "--keep", "--num-ports=0", *wires, "/run/mine.csv")
    for _ in ("attached", "restored"):
        tool(board, "text", "1")
        tool(board, "on", "FM")
        assert lcd.chip.lit == {74, 78, 104}
        board.knob("adapters", 0)
        assert not lcd.exists
        board.knob("adapters", 1)
        tool(board, "restore")


def package(*values):
    return f"Package () {{ {', '.join(map(str, values))} }}"


def data(properties, children=None):
    def pairs(mapping):
        return package(*(package(f'"{name}"', value) for name, value in mapping.items()))

    return package(PROPERTIES, pairs(properties),
                   *([CHILDREN, pairs(children)] if children else []))


def test_a_node_from_acpi(pc):
    pins = {"ce": ON_GPIO.ce, "cl": ON_GPIO.cl, "di": ON_GPIO.di, "do": ON_GPIO.do}
    resources = "".join(f'GpioIo (Exclusive, PullDefault, , , , "\\\\_SB.GPIO") {{ {pin} }}\n'
                        for pin in pins.values())
    display = data({
        "compatible": '"onnn,lc75883"', "label": '"front"', "onnn,duty": 3, "onnn,bias": package(2),
        "onnn,num-ports": 2, "onnn,bus-frequency-hz": 500000, "linux,keycodes": package(2, 0, 385),
        **{f"{pin}-gpios": package("^LCD0", n, 0, 0) for n, pin in enumerate(pins)}},
        {"digits": '"DIGS"', "leds": '"LEDS"'})
    board = pc(f'''DefinitionBlock ("", "SSDT", 2, "RIG", "LC758XX", 1) {{ Scope (\\_SB) {{
        Device (GPIO) {{ Name (_HID, "PRP0001") Name (_UID, 1)
            Name (_DSD, {data({"compatible": '"sim,gpio"', "ngpios": 32})}) }}
        Device (LCD0) {{ Name (_HID, "PRP0001") Name (_UID, 2)
            Name (_CRS, ResourceTemplate () {{ {resources} }})
            Name (_DSD, {display})
            Name (DIGS, {data({"#size-cells": 0}, {"digit@0": '"DIG0"'})})
            Name (DIG0, {data({"reg": 0, "segments": package(*range(20, 27)), "dot": 27,
                               "colon": package(28, 29)})})
            Name (LEDS, {data({"#size-cells": 0}, {"led@28": '"LED0"'})})
            Name (LED0, {data({"reg": package(40, 41), "label": '"volume"'})}) }} }} }}''')
    board.plug_keys(ON_GPIO)
    lcd = board.watch("lc75883", NO_INH)
    board.insmod()
    lcd.set("message", "7.")
    lcd.set_icon("volume", 2)
    tool(board, "on", "D100")
    assert lcd.chip.lit == {20, 21, 22, 27, 40, 41, 100}
    assert (lcd.memory.bits["DR"], len(lcd.chip.ports), lcd.get("label")) == ("1", 2, "front")
    [keys] = board.agent.list(f"{lcd.sysfs}/device/input")
    assert board.agent.get(f"/sys/class/input/{keys}/capabilities/key") == "2 0 0 0 0 0 4"
