# SPDX-License-Identifier: GPL-2.0-only
"""attach on the trees of boards that QEMU lacks.

The tool is shown a sysfs with such a board's tree. Simulated controllers stand in for the board's,
under the labels that their drivers give them.
"""

import codecs
import functools
import struct
import tempfile
from pathlib import Path

import pytest

from rig import build, kernels, tree
from rig.host import run
from rig.stock import ORANGE_PI, ORANGE_PI_OLD, PI
from rig.wiring import EXTRA, Wiring

from .attaching import KEPT

pytestmark = pytest.mark.further

BANK = 16   # simulated lines for each stand-in

read = functools.cache(tree.read)


@functools.cache
def debians(kernel, name):
    [path] = kernel.root.rglob(f"{name}.dtb")
    return path.read_bytes()


@functools.cache
def pi_5():
    top = kernels.source("newest")
    return build.dtc(run(["cpp", "-P", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                          f"-I{top}/scripts/dtc/include-prefixes",
                          top / "arch/arm64/boot/dts/broadcom/bcm2712-rpi-5-b.dts"]), "-@")


def value_of(node, name):
    text = node.properties[name]
    if text.startswith('"'):
        return codecs.decode(text[1:-1].replace('", "', "\0").replace("\\0", "\0"),
                             "unicode_escape").encode() + b"\0"
    return b"".join(struct.pack(">I", cell) for cell in node.cells(name))


class Pose:
    """The board, as one with that tree. Of its nodes, the tool needs the GPIO controllers."""

    def __init__(self, board, folder, blob, symbols=True):
        self.board, self.root = board, Path(tempfile.mkdtemp(dir=folder))
        self.base = self.root / "firmware/devicetree/base"
        self.nodes = [node for node in read(blob).walk()
                      if "gpio-controller" in node.properties or node.path == "/aliases"
                      or (symbols and node.path == "/__symbols__")]
        for node in self.nodes:
            (self.base / node.path[1:]).mkdir(parents=True, exist_ok=True)
            for name in node.properties:
                if node.path != "/__symbols__" or "gpio" in name:
                    (self.base / node.path[1:] / name).write_bytes(value_of(node, name))
        for name in ("bus/gpio/devices", "kernel/debug/gpio"):
            (self.root / name).mkdir(parents=True)
        for name in ("bus/platform", "class"):
            (self.root / name).symlink_to(f"/sys/{name}")
        board.remove_overlays()
        self.count = 0

    def add(self, address, label, device="gpio", lines=BANK, more=""):
        """A controller for the node at that address, if any. Returns its first simulated line."""
        first, name = EXTRA + BANK * self.count, f"bank{self.count}"
        self.count += 1
        self.board.apply(f'''&{{/}} {{ {name} {{ compatible = "sim,gpio"; label = "{label}";
            gpio-controller; #gpio-cells = <2>; ngpios = <{lines}>; sim,first-line = <{first}>;
            {more} }}; }};''')
        [chip] = [name for name in self.board.agent.list(f"/sys/devices/platform/{name}")
                  if name.startswith("gpiochip")]
        folder = self.root / "devices" / device / chip
        folder.mkdir(parents=True)
        if address:
            [node] = [node for node in self.nodes if node.path.endswith(f"@{address}")]
            (folder / "of_node").symlink_to(self.base / node.path[1:])
        (self.root / "bus/gpio/devices" / chip).symlink_to(folder)
        return first

    def tool(self, *arguments, status=0):
        agent = self.board.agent
        ended, said = agent.wait(agent.spawn("env", f"LC758XX_SYSFS={self.root}", "lc758xxctl",
                                             *arguments))
        assert ended == status, said
        return said

    def lights(self, first, offsets, *arguments):
        """Checks that the command starts a display on those lines, and detaches it."""
        lcd = self.board.watch("lc75823", Wiring(*(first + n for n in offsets), None, None))
        self.tool(*arguments)
        lcd.light([3])
        assert lcd.chip.lit == {3}
        self.tool("detach")
        self.board.sync()
        self.board.pins.taps.clear()


@pytest.fixture
def pose(ready, tmp_path):
    return functools.partial(Pose, ready, tmp_path)


def attach(ce, cl, di):
    return "attach", "--chip=lc75823", f"--ce={ce}", f"--cl={cl}", f"--di={di}"


def as_pi(pose, model, lines=BANK):
    """A Pi 3 or 4 is shown without symbols. Those of the Pi 5 have rp1_gpio, and no gpio."""
    blob, address, label = {
        3: (debians(ORANGE_PI_OLD, "bcm2837-rpi-3-b"), "7e200000", "pinctrl-bcm2835"),
        4: (debians(ORANGE_PI_OLD, "bcm2711-rpi-4-b"), "7e200000", "pinctrl-bcm2711"),
        5: (pi_5(), "400d0000", "pinctrl-rp1")}[model]
    pi = pose(blob, symbols=model == 5)
    return pi, pi.add(address, label, lines=lines)


def renamed(blob, name, new_name):
    """That tree as a later kernel might have it, with another name for one node."""
    assert blob.count(f"\1{name}\0".encode()) == 1 and len(name) == len(new_name)
    return blob.replace(f"\1{name}\0".encode(), f"\1{new_name}\0".encode())


def as_tinker_board(pose, blob):
    """It has neither aliases nor symbols."""
    tinker = pose(blob)
    tinker.add("ff790000", "gpio2")
    return tinker, tinker.add("ff780000", "gpio1")


@pytest.mark.parametrize("model, next_model", [(3, 5), (4, 5), (5, 4)])
def test_a_number_holds_on_any_raspberry_pi(pose, model, next_model):
    pi, first = as_pi(pose, model)
    pi.lights(first, (5, 6, 13), *attach(5, 6, 13), "--keep")
    pi, first = as_pi(pose, next_model)
    pi.lights(first, (5, 6, 13), "restore")


def test_a_pis_line_is_not_taken_past_the_header_or_on_another_board(pose):
    """The other board has a controller that is called gpio, where a bare number would count."""
    pi, _ = as_pi(pose, 5, lines=54)
    pi.tool(*attach(27, 28, 13), "--keep")
    pi.tool("detach")
    pi, _ = as_pi(pose, 4, lines=58)
    assert "--cl: there is no GPIO controller 'pinctrl-rp1'" in pi.tool("restore", status=2)
    odroid = pose(debians(ORANGE_PI, "meson8b-odroidc1"))
    odroid.add("80b0", "gpio", lines=32)
    assert "--ce: there is no GPIO controller 'pinctrl-rp1'" in odroid.tool("restore", status=2)


def test_a_rockchip_name_holds_without_aliases(pose):
    blob = debians(ORANGE_PI_OLD, "rk3288-tinker")
    tinker, first = as_tinker_board(pose, blob)
    assert "has no line 'GPIO3_A6'" in tinker.tool(*attach("GPIO3_A6", 1, 2), status=2)
    tinker.lights(first, (6, 7, 9), *attach("GPIO1_A6", "GPIO1_A7", "GPIO1_B1"), "--keep")
    tinker, first = as_tinker_board(pose, renamed(blob, "gpio@ff780000", "bank@ff780000"))
    tinker.lights(first, (6, 7, 9), "restore")


def test_an_odroid_c1_keeps_its_display_from_linux_6_1_to_6_12(pose):
    old = pose(debians(ORANGE_PI_OLD, "meson8b-odroidc1"))
    old.lights(old.add("80b0", "cbus-banks"), (1, 2, 3), *attach(
        "cbus-banks:1", "cbus-banks:2", "cbus-banks:3"), "--keep")
    assert "\nce /soc/cbus@c1100000/" in old.board.agent.get(f"{KEPT}/display0.conf")
    new = pose(debians(ORANGE_PI, "meson8b-odroidc1"))
    new.lights(new.add("80b0", "cbus-banks"), (1, 2, 3), "restore")


@pytest.mark.parametrize("label, holds", [("gpio-0-31", False), ("1-0020", False),
                                          ("4804c000.gpio", True)])
def test_a_label_that_follows_the_order_of_probing_is_no_second_name(pose, label, holds):
    """The first is an AM335x's own, and the last is of the kind that an i.MX has."""
    blob = debians(ORANGE_PI_OLD, "am335x-boneblack")
    bone = pose(blob)
    bone.lights(bone.add("4c000/gpio@0", label), (12, 13, 14),
                *attach("P8_12", "P8_11", "P8_16"), "--keep")
    bone = pose(renamed(blob, "interconnect@48000000", "peripherals0@48000000"))
    first = bone.add("4c000/gpio@0" if holds else "ac000/gpio@0", label)
    if holds:
        bone.lights(first, (12, 13, 14), "restore")
    else:
        assert "is none of the enabled GPIO controllers" in bone.tool("restore", status=2)


@pytest.mark.parametrize("pin, said", [
    ("P9_15", "write P9_15A or P9_15B"), ("p9_42", "write P9_42A or P9_42B"),
    ("P9_1", "write CONTROLLER:NUMBER"), ("P9_", "write CONTROLLER:NUMBER")])
def test_a_beaglebones_pin_that_has_two_lines(pose, pin, said):
    bone = pose(debians(ORANGE_PI_OLD, "am335x-boneblack"))
    assert f"has no line '{pin}'; {said}" in bone.tool(*attach(pin, 1, 2), status=2)


def test_pins_that_a_beagleplay_sets_aside_are_free(pose):
    """Its tree gives the pads 103, 104 and 106 to the controller whose lines 9, 10, 12 they are."""
    play = pose(debians(PI, "k3-am625-beagleplay"))
    first = play.add("601000", "601000.gpio", device="601000.gpio")
    owners = {103: "601000.gpio", 104: "601000.gpio", 105: "2850000.serial", 106: "601000.gpio"}
    folder = play.root / "kernel/debug/pinctrl/f4000.pinctrl-pinctrl-single"
    folder.mkdir(parents=True)
    (folder / "pins").write_text("".join(
        f"pin {pad} (PIN{pad}) {pad - 94}:601000.gpio f4{4 * pad:03x} 00050007 pinctrl-single \n"
        for pad in owners))
    (folder / "pinmux-pins").write_text("".join(
        f"pin {pad} (PIN{pad}): {owner} (GPIO UNCLAIMED) function pins group pins\n"
        for pad, owner in owners.items()))
    names = [f"MIKROBUS_GPIO1_{n}" for n in (9, 10, 12, 11)]
    play.lights(first, (9, 10, 12), *attach(*names[:3]))
    assert "belongs to 2850000.serial" in play.tool(*attach(*names[1:]), status=2)


@pytest.mark.parametrize("devices, advice", [
    (("1-4:1.0", "1-4:1.1"), "choose lines of another controller"),
    (("bridge", "bridge"), "choose lines of another controller"),
    (("1-4:1.0", "1-4.1:1.0"), "unplug"),
    (("0003:10C4:EA90.0001", "0003:10C4:EA90.0002"), "unplug")])
def test_only_another_device_can_be_unplugged(pose, devices, advice):
    """A CP2105 has a controller on each of its two interfaces."""
    pi, _ = as_pi(pose, 4)
    for device in devices:
        pi.add(None, "cp210x", device=device)
    assert f"cannot be told apart; {advice}" in pi.tool(*attach("cp210x:0", 5, 6), status=2)


def test_an_adapters_line_that_is_not_set_up_as_a_gpio(pose):
    """ftdi_sio marks those as invalid, as a reserved range does."""
    pi, _ = as_pi(pose, 4)
    pi.add(None, "ftdi-cbus", more="gpio-reserved-ranges = <0 2>;")
    assert "--ce: ftdi-cbus:1 is not set up as a GPIO" in pi.tool(*attach("ftdi-cbus:1", 5, 6),
                                                                  status=2)
