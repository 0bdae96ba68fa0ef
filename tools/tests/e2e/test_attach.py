# SPDX-License-Identifier: GPL-2.0-only
"""attach and detach: the same display as from an overlay, and nothing left of a refused one."""

import contextlib
import errno
import random
import re
import signal

import pytest

from model.chip import Chip
from model.formats import parse
from model.tables import SCANNERS
from rig import build
from rig.board import overlay
from rig.host import ROOT
from rig.kernels import UML_OLD
from rig.wiring import EXPANDER, EXTRA, ON_GPIO, ON_SPI, Wiring

from .. import glasses, items
from ..ctl.fake import WIRES
from ..data import GLASSES
from ..open_layouts import KNOWN
from ..owner import MANNERS, Owner, chip_of, converse
from .attaching import ADAPTER_WIRES, ATTACH, back_to, next_command, refusal, tool, traces
from .helpers import BUS_FAILED, Keys, ctl, every_kernel, fails, gpiochip, gpiod
from .nodes import NO_INH, add_glass
from .test_gpio_bus import ALL_EXTRA, PCI, behind

TOYOTA = GLASSES / "toyota.csv"
OTHER_WIRES = "--ce=40", "--cl=41", "--di=42"


def shell(board, command):
    return board.agent.run("sh", "-ec", f'cd /run; sudo() {{ "$@"; }}; {command}')


def files_below(agent, folder, depth):
    for name in agent.list(folder) - {"device", "subsystem", "power", "uevent", "dev", "of_node"}:
        try:
            yield name, agent.get_bytes(f"{folder}/{name}")
        except IsADirectoryError:
            yield name, dict(files_below(agent, f"{folder}/{name}", depth - 1)) if depth else None


def use(board, lcd, glass, has_keys):
    """All that a user can see of a display, and each frame that it sends meanwhile."""
    agent = board.agent
    seen = {"start": [transfer.hex() for transfer in lcd.take_transfers()],
            "sysfs": dict(files_below(agent, lcd.sysfs, 1))}
    leds = sorted(agent.list("/sys/class/leds"))
    for name in leds:
        top = agent.get(f"/sys/class/leds/{name}/max_brightness")
        lcd.set_icon(name.partition(":")[2], int(top))
        seen[name] = top, lcd.chip.lit
    for field in sorted(name for name in agent.list(lcd.sysfs) if name.startswith("digits-")):
        lcd.set(f"{field}/message", "5")
        seen[field] = lcd.chip.lit
    for command in ["clear", "text 42", "show", "info --json", "layout", "fill", "toggle S9",
                    "walk --step=0 S10", f"--glass {glass} text 7"]:
        seen[command] = agent.wait(agent.spawn(
            "sh", "-c", f"lc758xxctl {command} 2>/dev/null")), lcd.chip.lit
    seen["check"] = ctl(board, "check", stdin=b"y\n" * 200)
    if int(lcd.get("num_ports") if "num_ports" in agent.list(lcd.sysfs) else 0):
        agent.run(*gpiod("gpioset", gpiochip(lcd), "1=1"))
        seen["ports"] = lcd.chip.ports, re.findall('"(.*?)"', agent.run(
            *gpiod("gpioinfo", gpiochip(lcd))))
    seen["frames"] = [transfer.hex() for transfer in lcd.take_transfers()]
    if has_keys:
        keys = Keys(lcd)
        board.press(19)
        agent.sleep(60)
        board.press()
        agent.sleep(200)
        seen["keys"] = keys.events(), agent.get(f"{keys.sysfs}/capabilities/key")
        agent.close(keys.fd)
        assert seen["keys"][0]
    return seen


@pytest.mark.parametrize("glass", sorted(GLASSES.glob("*.csv")), ids=lambda path: path.stem)
def test_it_is_the_display_of_the_overlay(ready, glass):
    chip, _, parts = glasses.example(glass.stem)
    has_keys = chip in SCANNERS
    options = [*WIRES, "--label=front", *["--do=9"] * has_keys, str(glass)]
    ready.plug_keys(ON_GPIO)
    lcd = ready.watch(chip, NO_INH)

    ready.allow("OF: overlay: .* /__symbols__/")
    ready.apply(build.dtc(shell(ready, f"lc758xxctl overlay {' '.join(options)} 2>/dev/null")))
    from_overlay = use(ready, lcd, glass, has_keys)
    ready.remove_overlays()
    lcd.take_transfers()

    assert tool(ready, "attach", *options).endswith("/dev/lc758xx")
    assert use(ready, lcd, glass, has_keys) == from_overlay
    assert from_overlay["text 42"][0][0] == 0 and from_overlay["text 42"][1] & set(parts)


@every_kernel
def test_text_an_icon_and_a_key_and_then_nothing(ready):
    ready.plug_keys(ON_GPIO)
    before = traces(ready)
    lcd = ready.watch("lc75853")
    assert tool(ready, "attach", *WIRES, "--do=9", TOYOTA).splitlines() == [
        f"lc758xxctl: {TOYOTA}:109: KD25 is KEY_POWER, on which most systems shut down; "
        "to prevent that, give it another code, such as KEY_PROG1", "/dev/lc758xx"]
    lcd.set("message", "1")
    lcd.set_icon("FM", 1)
    assert lcd.chip.lit == {74, 78, 104}

    keys = Keys(lcd)
    ready.press(19)
    ready.agent.sleep(60)
    ready.press()
    assert keys.presses() == [(385, 1)]
    ready.agent.close(keys.fd)

    assert tool(ready, "detach") == "" and not lcd.exists and lcd.chip.lit == set()
    back_to(ready, before)


@pytest.mark.parametrize("chip, option", [("lc75847", "--inh=25"), ("lc75883", "--reset=25")])
def test_inh_and_res_are_active_low(ready, chip, option):
    lcd = ready.watch(chip)
    tool(ready, "attach", "--chip", chip, *WIRES, option)
    lcd.light([20])
    assert lcd.chip.lit == {20} and ready.level(25) == 1
    tool(ready, "detach")
    assert ready.level(25) == 0


@pytest.mark.parametrize("path", [*sorted(ROOT.glob("layouts/*")),
                                  ROOT / "tools/tests/released/lc75832.bin"], ids=lambda p: p.name)
def test_a_layout_file_needs_no_firmware_folder(ready, path):
    formats = parse(path.with_suffix(".layout").read_text())
    lcd = ready.watch("lc75847", NO_INH)
    lcd.tap.chip = Chip(formats[0].chip, formats)
    tool(ready, "attach", "--layout", path, *["--chip=lc75874"] * (path.suffix == ".bin"), *WIRES)
    for _ in ("as given", "from its own copy"):
        picture = set(random.Random(1).sample(range(1, 100), 30))
        lcd.light(picture)
        assert lcd.chip.lit == picture and lcd.get("model") == formats[0].chip
        tool(ready, "attach", "--label=again")


def test_the_drivers_doubts_are_passed_on(ready):
    said = tool(ready, "attach", "--chip=lc75890", *WIRES)
    assert "the lc75890's frame layout is guessed" in said


@pytest.mark.parametrize("arguments, cause", [
    ("--ce=128", "--ce: gpio has the lines 0 to 127, and no 128"),
    ("--ce=gpiochip0:300", "and no 300"), ("--ce=gpiochip7:1", "no GPIO controller 'gpiochip7'"),
    ("--ce=ftdi-cbus:1", r"no GPIO controller 'ftdi-cbus'; here are: gpiochip0 \[\w+\]"),
    ("--ce=PA6", "this board has no line 'PA6'"), ("--ce=520", "probably 8"),
    ("--ce=/asleep:1", "/asleep has no driver yet"), ("--ce=11", "--ce and --cl are the same"),
    ("--ce=30", "30 belongs to /lamps/a"), ("--ce=31", "31 belongs to gpioset"),
    ("--ce=32", "32 belongs to /waiting"), ("--ce=41", "41 belongs to /dev/lc758xx"),
    ("--ce=P1", "consumers of the ports stay with the device tree"),
    ("--ce=8 --spi=0", "--spi: SPI, supplies, clocks and consumers of the ports stay with"),
    ("--ce=8 --base=x.dtb", "stay with the device tree"), ("--ce=8 --do=9", "has no DO pin"),
    ("--ce=8 --duty=1/8", "must be one of: 1/3 1/4"), ("", "the --ce of the one to change"),
    (f"--ce=8 {TOYOTA}", "mapped in duty 1/3|mapped on an lc75853")])
@pytest.mark.parametrize("keep", [[], ["--keep"]], ids=["", "keep"])
def test_a_refusal_is_one_line_and_moves_nothing(ready, arguments, cause, keep):
    ready.apply('''&{/} { lamps { compatible = "gpio-leds"; a { gpios = <&gpio 30 0>; }; };
        waiting { compatible = "no,driver"; enable-gpios = <&gpio 32 0>; };
        asleep { compatible = "no,driver"; gpio-controller; #gpio-cells = <2>; }; };''')
    tool(ready, "attach", "--chip=lc75824", "--num-ports=1", *OTHER_WIRES)
    [chip] = [name for name in ready.agent.list("/sys/devices/platform/gpio") if "chip" in name]
    holder = ready.agent.spawn(*gpiod("gpioset", chip, "31=1", hold=True))
    ready.until(lambda: ready.level(31))
    before = traces(ready)
    ready.take_edges()
    said = refusal(ready, "--chip=lc75847", "--cl=11", "--di=10", *arguments.split(), *keep)
    assert re.search(cause, said), said
    assert traces(ready) == before and ready.take_edges() == []
    ready.agent.wait(holder, signal.SIGKILL)


def test_only_root_may(ready):
    user = "setpriv", "--reuid=1000", "--regid=1000", "--clear-groups", "lc758xxctl"
    status, said = ready.agent.wait(ready.agent.spawn(*user, "attach", "--chip=lc75847", *WIRES))
    assert status == 1 and "use sudo" in said

    tool(ready, "attach", *WIRES, TOYOTA)
    ready.agent.run("chmod", "666", "/dev/lc758xx")
    assert re.search("icon D104 +FM", ready.agent.run(*user, "info"))


def test_without_the_module(board):
    board.install("lc758xxctl")
    assert "sudo make install" in tool(board, "attach", "--chip=lc75847", *WIRES, status=1)


def test_a_display_from_the_tree_is_not_touched(ready):
    lcd = ready.add("lc75847")
    assert "8 belongs to /lcd" in refusal(ready, "--chip=lc75847", *WIRES)
    assert "was not attached" in tool(ready, "detach", status=2) and lcd.exists


def test_what_is_not_given_stays(ready):
    ready.plug_keys(ON_GPIO)
    lcd = ready.watch("lc75853")
    tool(ready, "attach", "--chip=lc75853", *WIRES, "--do=9", "--bias=1/2", "--key-scan-lines=4",
         "--label=front")
    tool(ready, "attach", TOYOTA)
    tool(ready, "attach", "--label=back")
    lcd.set("message", "1")
    assert (lcd.chip.lit, lcd.get("label"), lcd.get("bias")) == ({74, 78}, "back", "1/2")
    assert [lcd.memory.bits[name] for name in ("K0", "K1", "DR")] == ["1", "0", "1"]
    assert "input" in ready.agent.list(f"{lcd.sysfs}/device")

    ready.pins.taps.clear()
    lcd = ready.watch("lc75853", Wiring(cl=12))
    tool(ready, "attach", "--ce=8", "--cl=12")
    lcd.set("message", "1")
    assert lcd.chip.lit == {74, 78} and "gpio-11 " not in ready.agent.get("/sys/kernel/debug/gpio")


@pytest.mark.parametrize("arguments", [["--chip=lc75823"], [GLASSES / "h-buster.csv"]])
def test_another_chip_keeps_only_the_lines_that_it_has(ready, arguments):
    ready.plug_keys(ON_GPIO)
    tool(ready, "attach", *WIRES, "--do=9", "--label=front", TOYOTA)
    assert "/gpio:9 is let go, as the lc75823 has no DO pin" in tool(ready, "attach", *arguments)
    lcd = ready.watch("lc75823", NO_INH)
    lcd.set("full_updates", 1)
    lcd.light([3])
    assert (lcd.chip.lit, lcd.get("label")) == ({3}, "lc75823")


def test_of_two_displays_one_is_named_by_its_ce(ready):
    first, second = ready.watch("lc75853"), ready.watch("lc75847", Wiring(40, 41, 42, None, None))
    tool(ready, "attach", "--chip=lc75853", *WIRES)
    assert tool(ready, "attach", "--chip=lc75847", *OTHER_WIRES) == "/dev/lc758xx1"
    tool(ready, "-d", "/dev/lc758xx1", "on", "D7")
    assert "such as /gpio:8 for /dev/lc758xx" in refusal(ready, TOYOTA)
    assert tool(ready, "attach", "--ce=gpio:8", TOYOTA).endswith("/dev/lc758xx")
    tool(ready, "on", "FM")
    assert (first.chip.lit, second.chip.lit) == ({104}, {7})
    tool(ready, "detach", "-d", "/dev/lc758xx1")
    assert (first.chip.lit, second.chip.lit) == ({104}, set())


def test_a_mistake_in_the_wiring_is_corrected_in_place(ready):
    ready.plug_keys(ON_GPIO)
    tool(ready, "attach", "--ce=11", "--cl=8", "--di=10", "--label=front", TOYOTA)
    for options, wiring in ((WIRES, ON_GPIO), (["--ce=7"], Wiring(ce=7)),
                            (["--di=12"], Wiring(ce=7, di=12)), ([*WIRES[::2], "--do=9"], ON_GPIO)):
        assert tool(ready, "attach", *options).endswith("/dev/lc758xx")
        lcd = ready.watch("lc75853", wiring)
        lcd.set("full_updates", 1)
        lcd.set("message", "1")
        assert (lcd.chip.lit, lcd.get("label")) == ({74, 78}, "front")
        ready.check()
        ready.pins.taps.clear()
    assert "input" in ready.agent.list(f"{lcd.sysfs}/device")


def test_a_line_is_added_to_the_only_display(ready):
    lcd = ready.watch("lc75847")
    tool(ready, "attach", "--chip=lc75847", *WIRES)
    tool(ready, "attach", "--inh=25")
    lcd.light([20])
    assert lcd.chip.lit == {20} and ready.level(25) == 1


# Only the driver knows that a line of the expander has no interrupt.
REFUSED = "--do=expander:1", "--wakeup-source"


@every_kernel
@pytest.mark.parametrize("moved", [[], ["--ce=7"]], ids=["", "moved"])
def test_the_old_display_stays_as_it_was_if_the_driver_refuses_the_new(ready, moved):
    lcd = ready.watch("lc75853")
    tool(ready, "attach", "--keep", *WIRES, TOYOTA)
    kept = ready.agent.run("sh", "-c", "ls /etc/lc758xx; cat /etc/lc758xx/*")
    font = bytes(reversed(ready.agent.get_bytes(f"{lcd.sysfs}/map_seg14")))
    lcd.set("map_seg14", font)
    for name, value in (("bias", "1/2"), ("align", "right"), ("message", "A")):
        lcd.set(name, value)
    lcd.set_icon("FM", 1)
    lit, bits = lcd.chip.lit, lcd.memory.bits

    ready.allow("wakeup-source: needs", "probe .*failed with error")
    assert refusal(ready, "--keep", "--label=new", *REFUSED, *moved).endswith(
        "the driver refuses: wakeup-source: needs do-gpios with an interrupt")
    assert (lcd.chip.lit, lcd.memory.bits) == (lit, bits) and 104 in lit
    assert (lcd.get("label"), lcd.get("message")) == ("lc75853", "A")
    assert ready.agent.get_bytes(f"{lcd.sysfs}/map_seg14") == font
    assert ready.agent.run("sh", "-c", "ls /etc/lc758xx; cat /etc/lc758xx/*") == kept
    lcd.set_icon("FM", 0)
    assert lcd.chip.lit == lit - {104}


@contextlib.contextmanager
def dead_bus(board):
    board.allow(BUS_FAILED, "cannot turn the glass off", "probe .*failed with error", "-gpios: ",
                "cannot start", "setup of GPIO")
    board.knob("gpio/dead", 1)
    try:
        yield
    finally:
        board.knob("gpio/dead", 0)


def test_a_display_on_a_dead_bus_is_not_replaced(ready):
    lcd = ready.watch("lc75853")
    tool(ready, "attach", *WIRES, TOYOTA)
    lcd.set("message", "1")
    with dead_bus(ready):
        assert "/dev/lc758xx: stays as it is" in tool(ready, "attach", "--label=new", status=1)
    lcd.set_icon("FM", 1)
    ready.until(lambda: lcd.chip.lit == {74, 78, 104})
    assert lcd.get("label") == "lc75853"


def test_a_display_that_is_lost_all_the_same_is_reported(ready):
    tool(ready, "attach", *WIRES, TOYOTA)
    with dead_bus(ready):
        said = tool(ready, "attach", "--cl=12", status=1)
    assert "the GPIO controller fails" in said and "/dev/lc758xx: is gone too" in said


def test_detach_says_if_the_glass_stays_lit(ready):
    tool(ready, "attach", *WIRES, TOYOTA)
    with dead_bus(ready):
        said = tool(ready, "detach", status=1)
    assert "removed, but the driver says: cannot turn the glass off" in said


def test_a_refusal_is_told_by_its_error_without_the_log(ready):
    ready.allow("wakeup-source: needs", "probe .*failed with error")
    ready.agent.run("mv", "/dev/kmsg", "/dev/hidden")
    try:
        said = refusal(ready, "--chip=lc75853", *WIRES, *REFUSED)
    finally:
        ready.agent.run("mv", "/dev/hidden", "/dev/kmsg")
    assert said == "lc758xxctl: the driver refuses: see dmesg"


def test_a_label_has_a_limit(ready):
    """The longest one fits into the uevent of keys that all have high codes."""
    ready.plug_keys(ON_GPIO)
    ready.allow("probe .*failed with error")
    start = (items.START + items.strings("compatible", "onnn,lc75853") + items.LINES
             + items.line("do", 9) + items.numbers("linux,keycodes", *range(740, 20, -24)))
    ready.agent.put(ATTACH, start + items.strings("label", "x" * 1024))
    with fails(errno.ENXIO):
        ready.agent.put(ATTACH, start + items.strings("label", "x" * 2100))
    assert ready.logged("label: must be a string of at most 1024 bytes")


def test_a_lame_glass_gets_a_note(ready):
    ready.agent.create("/run/lame.csv", b"d,element,segment\n" + b"".join(
        b"%d,digit1,%s\n" % row for row in enumerate(b"a b c d e f g1".split(), 1)))
    for command in ("overlay", "attach"):
        assert re.search("digit1 .*lacks", tool(ready, command, "--chip=lc75847", *WIRES,
                                                "/run/lame.csv"))


@pytest.mark.kernels(UML_OLD)
def test_a_driver_that_lacks_a_part_says_so(boot, kernel):
    board = boot()
    board.agent.insmod(str(build.driver_without(kernel, *build.SWITCHES)))
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    board.allow("CONFIG_LC758XX_", "probe .*failed with error")
    assert "firmware-name: needs CONFIG_LC758XX_LAYOUT_FILES" in refusal(
        board, "--layout", ROOT / "layouts/lc75834.layout", *WIRES)
    assert "do-gpios: ignored" in tool(board, "attach", "--chip=lc75853", *WIRES, "--do=9")


def test_lines_on_several_controllers(ready):
    ready.allow("an update took")
    ready.knob("adapters", 1)
    lcd = ready.watch("lc75823", Wiring(EXTRA + 3, EXPANDER + 6, 10, None, None))
    tool(ready, "attach", "--chip=lc75823", "--ce=cbus3", "--cl=expander:6", "--di=10")
    lcd.light([3])
    assert lcd.chip.lit == {3}
    assert "is not in the device tree; use attach" in tool(
        ready, "overlay", "--this-board", "--chip=lc75823", *ADAPTER_WIRES, status=2)


def test_of_two_like_adapters_neither_is_taken(ready):
    ready.knob("adapters", 2)
    ready.take_edges()
    assert "are named 'CBUS0'" in refusal(ready, "--chip=lc75823", *ADAPTER_WIRES)
    assert "are both 'usb:bridge'" in refusal(ready, "--chip=lc75823", "--ce=0", "--cl=1", "--di=2",
                                              "--gpio-controller=gpiochip3")
    assert ready.take_edges() == []


@pytest.mark.parametrize("bus, sound", [(PCI, True), ("", False)])
def test_lines_behind_pci_are_read_back(boot, bus, sound):
    board = boot(overlay(behind(bus, "sim,posted;")))
    lcd = board.watch("lc75847", ALL_EXTRA)
    board.insmod()
    board.insmod("lc758xx-attach")
    ctl(board, "attach", "--chip=lc75847", "--gpio-controller=/link/extra", "--ce=0", "--cl=1",
        "--di=2")
    lcd.light([1, 200, 300, 420])
    assert (lcd.chip.lit == {1, 200, 300, 420} and not lcd.tap.take_faults()) == sound
    lcd.tap.take_faults()


def map_two_icons(board, *options):
    board.agent.run("rm", "-f", "/run/my glass.csv")
    return next_command(tool(board, *options, "map", "/run/my glass.csv", "D13-14",
                             stdin=b"AM\nFM\n"))


@pytest.mark.parametrize("neighbour", [False, True])
def test_the_command_after_map(ready, neighbour):
    lcd = ready.watch("lc75847", NO_INH, "lc758xx1" if neighbour else "lc758xx")
    if neighbour:
        tool(ready, "attach", "--chip=lc75823", *OTHER_WIRES)
    tool(ready, "attach", "--chip=lc75847", "--duty=1/3", "--num-ports=2", *WIRES)
    command = map_two_icons(ready, "-d", lcd.dev)
    which = " --ce /gpio:8" * neighbour
    assert command == f"sudo lc758xxctl attach --keep{which} '/run/my glass.csv'"
    shell(ready, command)
    lcd.set_icon("FM", 1)
    assert (lcd.chip.lit, lcd.get("num_ports"), lcd.get("duty")) == ({14}, "2", "1/3")


@pytest.mark.parametrize("wiring", [ON_GPIO, ON_SPI], ids=["gpio", "spi"])
def test_the_command_after_map_on_a_display_from_the_tree(ready, wiring):
    lcd = ready.add("lc75847", 'onnn,bias = <2>; label = "front";', wiring)
    shell(ready, map_two_icons(ready))
    ready.remove_overlays()
    ready.allow("OF: overlay: WARNING: memory leak")
    ready.apply(build.dtc(ready.agent.get("/run/new.dts")))
    lcd.set_icon("FM", 1)
    assert (lcd.chip.lit, lcd.get("bias"), lcd.get("label")) == ({14}, "1/2", "front")


def test_no_command_is_printed_that_would_drop_the_trees_glass(ready):
    add_glass(ready, TOYOTA)
    said = shell(ready, "lc758xxctl layout > own.layout")
    assert said.endswith("with its own command, and add: --layout /run/own.layout")


def test_the_commands_after_layout(ready):
    assert "--ce LINE" in next_command(tool(ready, "layout", "--chip=lc75834"))
    tool(ready, "attach", *WIRES, TOYOTA)
    saved = next_command(shell(ready, "lc758xxctl layout > own.layout"))
    assert saved == "sudo lc758xxctl attach --layout /run/own.layout"
    shell(ready, next_command(shell(ready, "lc758xxctl layout own.layout > own.bin")))
    lcd = ready.watch("lc75853")
    lcd.set("message", "1")
    assert (lcd.chip.lit, lcd.get("layout_evidence")) == ({74, 78}, "user")


def test_the_command_after_identify(ready):
    formats = KNOWN["lc75823"]
    lcd = ready.watch("lc75853")
    lcd.tap.chip = chip_of(formats, [*MANNERS][0])
    lcd.tap.take_faults = lambda: lcd.tap.bus.faults
    ready.plug_keys(ON_GPIO)
    tool(ready, "attach", "--chip=lc75853", *WIRES, "--do=9")
    owner = converse(Owner(lcd, "identify", "--chip=lc75823"))
    assert owner.status == 0
    shell(ready, next_command(owner.said))
    lcd.light([3, 150])
    assert lcd.chip.lit == {3, 150}
