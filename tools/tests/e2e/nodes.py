# SPDX-License-Identifier: GPL-2.0-only
"""Pieces of device tree, and ways to plug a display in."""

import re

from rig import build
from rig.build import OVERLAYS
from rig.kernels import UML
from rig.wiring import ON_GPIO, Wiring, gpio

from .. import glasses
from ..ctl.fake import WIRES, compiled, run
from ..data import GLASSES

VDD, VLCD, OSCI = 20, 21, 22
SUPPLIES = "vdd-supply = <&vdd>; vlcd-supply = <&vlcd>;"
CLOCKED = "clocks = <&osc>;"
DO = f"do-gpios = {gpio(9)};"
GPIO_PORTS = "gpio-controller; #gpio-cells = <2>;"
PWM_PORTS = "#pwm-cells = <3>;"
NO_INH = Wiring(inh=None)
FACEPLATES = {"toyota": "toyota-86120-08010", "kenwood": "kenwood-kdc-5060r",
              "honda": "honda-accord"}


def supplies(vdd=3.3, vlcd=5.0):
    return "".join(f'{name}: {name} {{ compatible = "sim,supply"; sim,line = <{line}>;'
                   f"sim,microvolt = <{round(volts * 1e6)}>; }};"
                   for name, line, volts in (("vdd", VDD, vdd), ("vlcd", VLCD, vlcd)))


def clock(hz):
    return (f'osc: osc {{ compatible = "sim,clock"; #clock-cells = <0>; sim,line = <{OSCI}>;'
            f"clock-frequency = <{hz}>; }};")


def spi_controller(more):
    return f'''&{{/}} {{ spi1: spi1 {{ compatible = "sim,spi"; sim,bus = <1>;
        #address-cells = <1>; #size-cells = <0>; {more} }}; }};'''


def ports(count):
    return f"onnn,num-ports = <{count}>;"


def children(name, nodes):
    return f"{name} {{ #address-cells = <1>; #size-cells = <0>; {' '.join(nodes)} }};"


def digit(reg, segments, more=""):
    numbers = " ".join(map(str, segments))
    return f"digit@{reg:x} {{ reg = <{reg}>; segments = <{numbers}>; {more} }};"


def led(d, more=""):
    return f"led@{d:x} {{ reg = <{d}>; {more} }};"


def example(name):
    return build.dtc((OVERLAYS / f"{name}.dts").read_text())


def add_example(board, name, chip):
    lcd = board.watch(chip)
    board.apply(example(name))
    return lcd


def add_glass(board, path, *options):
    """From a glass file that names its chip to a running display."""
    source = run(build.tool(UML), "overlay", *WIRES, *options, path).stdout
    lcd = board.watch(re.search(r'compatible = "\w+,(\w+)"', source)[1], NO_INH)
    board.apply(build.dtc(source))
    return lcd


def compile_layout(text):
    return compiled(build.tool(UML), text)


def add_with_layout(board, data, compatible, body="", chip=None, wiring=NO_INH):
    board.agent.put("/sys/module/firmware_class/parameters/path", b"/run")
    board.agent.create("/run/mine.bin", data)
    lcd = board.watch(compatible, wiring)
    lcd.tap.chip = chip or lcd.tap.chip
    board.apply(wiring.node(compatible, 'firmware-name = "mine.bin";' + body))
    return lcd


def add_faceplate(board, glass):
    chip, _, parts = glasses.example(glass)
    board.plug_keys(ON_GPIO)
    if glass in FACEPLATES:
        return add_example(board, FACEPLATES[glass], chip), parts
    return add_glass(board, GLASSES / f"{glass}.csv"), parts
