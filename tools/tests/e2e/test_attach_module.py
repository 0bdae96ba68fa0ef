# SPDX-License-Identifier: GPL-2.0-only
"""lc758xx-attach.ko by itself: what it refuses, and the life of its devices."""

import contextlib
import errno
import os
import random
import signal

import pytest

from rig.board import SIM
from rig.kernels import ARM, UML_NEW, UMLS
from rig.wiring import ON_GPIO, Wiring

from .. import items
from ..ctl.fake import HEADER
from ..data import GLASSES
from ..items import BARE, BYTES, FULL, GROUP, LINE, LINES, MEMBER, NUMBERS, START, STRINGS, item
from .attaching import ADAPTER_WIRES, ATTACH, KEPT, ON_ADAPTER, back_to, tool, traces
from .helpers import PROBE_FAILED, every_kernel, fails, load, suspend

MIB = 1 << 20


def filled_to(size):
    return BARE + item(BYTES, "note", bytes(size - len(BARE) - 40))


@pytest.mark.parametrize("description, cause", [
    (b"", "has no line to CE"), (BARE[:-1], "is cut short"), (BARE + b"x", "is cut short"),
    (BARE + item(BYTES, "a", size=0xffffffff), "is cut short"),
    (LINES, "must start with its one display"), (BARE + START, "must start with its one display"),
    (item(0, "version 2") + LINES, "has another version"), (BARE + item(7, "reg"), "wrong kind"),
    (BARE + items.numbers("label", 1, 2), "wrong kind"),
    (BARE + item(NUMBERS, "clocks"), "unknown"),
    (BARE + item(BYTES, "x" * 32), "without a name"), (BARE + item(BYTES, ""), "without a name"),
    (BARE + item(NUMBERS, "dot", b"12345"), "part of a number"),
    (BARE + item(STRINGS, "label", b"abc"), "without its end"),
    (BARE + items.strings("label", *"x" * 33), "too many strings"),
    (BARE + item(MEMBER, "a"), "member outside a group"),
    (BARE + item(GROUP, "gpiochip2"), "not leds, digits"),
    (BARE + item(GROUP, "digits-a/b"), "not leds, digits"),
    (BARE + item(GROUP, "leds") * 2, "two groups of one name"),
    (BARE + item(LINE, "do", bytes(4)), "malformed line"),
    (BARE + items.line("do", 65535), "malformed line"), (BARE + LINES * 2, "too many lines"),
    (BARE + item(NUMBERS, "dot") * 8188, "too many items")], ids=lambda value: str(value)[:20])
def test_a_malformed_description(ready, description, cause):
    before = traces(ready)
    with fails(errno.EINVAL):
        ready.agent.put(ATTACH, description)
    assert len(ready.logged(f"the description .*{cause}")) == 1 and traces(ready) == before


@pytest.mark.parametrize("description", [filled_to(MIB), BARE + item(NUMBERS, "dot") * 8187],
                         ids=["bytes", "items"])
def test_the_largest_description(ready, description):
    ready.agent.put(ATTACH, description)
    assert ready.agent.get_bytes("/sys/class/misc/lc758xx/device/description") == description


@every_kernel
@pytest.mark.parametrize("description, error", [
    (filled_to(MIB + 4), errno.EFBIG), (BARE + items.line("inh", 128), errno.ERANGE),
    (BARE + items.line("inh", 1, "absent"), errno.ENODEV),
    (BARE + items.line("inh", 1, "usb:bridge"), errno.ENOTUNIQ)], ids=range(4))
def test_a_refusal_before_the_old_display_is_touched(ready, description, error):
    ready.knob("adapters", 2)
    ready.agent.put(ATTACH, BARE)
    before = traces(ready)
    ready.take_edges()
    with fails(error):
        ready.agent.put(ATTACH, description)
    assert traces(ready) == before and ready.take_edges() == []


@every_kernel
@pytest.mark.parametrize("description, cause", [
    (BARE.replace(items.line("di", 10), b""), "di-gpios: needs one free line"),
    (BARE + items.line("do", 9), "do-gpios: must be absent"),
    (BARE + items.numbers("onnn,duty", 3, 4), "onnn,duty: must be one number"),
    (BARE + item(GROUP, "leds") + items.icon(1, "A") + items.icon(1, "B"), "claimed by two"),
    (BARE + items.strings("firmware-name", "mine") + item(BYTES, "linux,firmware-data", b"x"),
     "firmware-name: mine ")], ids=range(5))
def test_what_the_driver_refuses_leaves_nothing(ready, description, cause):
    before = traces(ready)
    ready.allow(PROBE_FAILED)
    with fails(errno.ENXIO):
        ready.agent.put(ATTACH, description)
    assert len(ready.logged(cause)) == 1
    back_to(ready, before)


@every_kernel
def test_each_kind_of_refusal_has_its_own_error(ready):
    ready.allow(PROBE_FAILED, "must name a chip", "needs one free line", "cannot start the chip",
                "setup of GPIO")
    ready.apply('&{/} { lamps { compatible = "gpio-leds"; a { gpios = <&gpio 30 0>; }; }; };')
    before = traces(ready)
    with fails(errno.EPROTONOSUPPORT):
        ready.agent.put(ATTACH, START + items.strings("compatible", "gpio-leds") + LINES)
    with fails(errno.EBUSY):
        ready.agent.put(ATTACH, BARE + items.line("inh", 30))
    ready.knob("gpio/dead", 1)
    with fails(errno.EIO):
        ready.agent.put(ATTACH, BARE)
    ready.knob("gpio/dead", 0)
    ready.agent.rmmod("lc758xx")
    with fails(errno.EAGAIN):
        ready.agent.put(ATTACH, BARE)
    ready.insmod()
    back_to(ready, before)


def on_lines(ce):
    return START + items.strings("compatible", "onnn,lc75847") + b"".join(
        items.line(pin, ce + n) for n, pin in enumerate(["ce", "cl", "di"]))


@pytest.mark.kernels(ARM)
def test_a_second_writer_never_gets_the_lines_of_a_refused_first(board):
    """It takes two CPUs. The first writer sleeps in its probe, and then has many nodes to free."""
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    board.allow(PROBE_FAILED, "di-gpios: its pin is not", "setup of GPIO")
    board.apply('''&{/} { slow { compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>;
        ngpios = <3>; sim,first-line = <192>; sim,sleep-us = <400000>; sim,other-use = <4>;
        }; };''')
    board.agent.create("/run/many.csv", (HEADER + "".join(
        f"{d},icon,I{d}\n" for d in range(1, 401))).encode())
    lcd = board.watch("lc75847", Wiring(40, 41, 42, None, None))
    first = board.agent.spawn("lc758xxctl", "attach", "--chip=lc75847", "--gpio-controller=/slow",
                              "--ce=0", "--cl=1", "--di=2", "/run/many.csv")
    board.until(lambda: "lc758xx.0.auto" in board.agent.list("/sys/bus/platform/devices"))
    board.agent.put(ATTACH, on_lines(40))
    assert board.agent.wait(first)[0] == 2
    lcd.light([5])
    assert lcd.chip.lit == {5}


def test_an_attach_waits_for_its_own_probe_and_for_no_other(boot):
    """An adapter's probe takes two seconds."""
    board = boot(options=["driver_async_probe=*"])
    board.insmod()
    board.insmod("lc758xx-attach")
    lcd = board.watch("lc75847", Wiring(inh=None))
    board.agent.create("/run/bare", BARE)
    board.knob("adapters", 1)
    took_ns = board.agent.time("dd", "if=/run/bare", f"of={ATTACH}", "bs=1M")
    lcd.light([5])
    assert lcd.chip.lit == {5} and took_ns < 500_000_000


@every_kernel
def test_a_display_keeps_its_name_whether_a_replacement_is_refused_or_not(ready):
    ready.allow(PROBE_FAILED, "onnn,duty")
    ready.agent.put(ATTACH, BARE)
    ready.agent.put(ATTACH, on_lines(40))
    tool(ready, "detach", "-d", "/dev/lc758xx")
    lcd = ready.watch("lc75847", Wiring(40, 41, 42, None, None), "lc758xx1")
    with fails(errno.ENXIO):
        ready.agent.put(ATTACH, on_lines(40) + items.numbers("onnn,duty", 9))
    lcd.light([5])
    assert (lcd.chip.lit, lcd.get("label")) == ({5}, "lc75847")
    ready.agent.put(ATTACH, on_lines(40) + items.strings("label", "new"))
    assert lcd.get("label") == "new" and "lc758xx" not in ready.agent.list("/dev")
    assert [name for name in ready.agent.list("/sys/bus/platform/devices")
            if name.startswith("lc758xx")] == ["lc758xx.0.auto"]


def test_the_files_mode_is_not_its_only_guard(ready):
    assert ready.agent.run("stat", "-c", "%a", ATTACH) == "600"
    ready.agent.run("chmod", "666", ATTACH)
    ready.agent.become(1000, 1000)
    with fails(errno.EPERM):
        ready.agent.put(ATTACH, BARE)


@every_kernel
@pytest.mark.parametrize("module", ["lc758xx_attach", "lc758xx"])
def test_unloading_either_module_takes_the_displays(ready, module):
    ready.plug_keys(ON_GPIO)
    before = traces(ready)
    ready.agent.put(ATTACH, FULL)
    ready.agent.rmmod(module)
    ready.agent.sleep(100)
    ready.insmod(module.replace("_", "-"))
    back_to(ready, before)


def damaged(rng, description):
    data = bytearray(description)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.choice([n for n, byte in enumerate(data) if byte])
        kind = rng.randrange(4)
        if kind == 0:
            data[at] = rng.choice([0, 1, 2, 3, 4, 5, 6, 47, 255])
        elif kind == 1:
            data[at] ^= 1 << rng.randrange(8)
        else:
            extra = rng.choice([
                item(GROUP, "digits-x"), item(MEMBER, "x"), items.icon(rng.randrange(200), "x"),
                items.numbers(rng.choice(["onnn,duty", "onnn,num-ports", "colon", "more-segments",
                                          "linux,keycodes", "label", "reg", "dot", "segments"]),
                              *rng.choices(range(5), k=rng.choice([0, 1, 2, 7, 70])))])
            at = rng.choice([len(START), len(description)])
            data[at:at] = extra
    return bytes(data)


@pytest.mark.soak
@pytest.mark.kernels(*UMLS)
def test_damaged_descriptions(boot, effort):
    """Every other one replaces a display. The board's end looks for leaks."""
    board = boot()
    board.insmod()
    board.insmod("lc758xx-attach")
    board.plug_keys(ON_GPIO)
    before = traces(board)
    rng = random.Random(1)
    accepted = 0
    for n in range(effort(150, 5000)):
        with contextlib.suppress(OSError):
            board.agent.put(ATTACH, damaged(rng, FULL))
            accepted += 1
        for name in board.agent.list("/sys/bus/platform/drivers/lc758xx") if n % 2 else []:
            if name.startswith("lc758xx."):
                board.agent.put("/sys/bus/platform/drivers/lc758xx/unbind", name)
        board.take_edges()
        assert not board.logged("WARNING|BUG|Call Trace"), board.logged("")
        board.log.clear()
    board.allow("")
    assert 0.1 < accepted / (n + 1) < 0.9
    board.agent.rmmod("lc758xx_attach")
    board.insmod("lc758xx-attach")
    back_to(board, before)


@pytest.mark.soak
@pytest.mark.parametrize("counter, stride", [(f"{SIM}/fail_nth", 1), ("/proc/self/fail-nth", 3)],
                         ids=["resources", "allocations"])
def test_each_step_fails_in_turn(boot, effort, counter, stride):
    board = boot()
    agent = board.agent
    board.insmod()
    board.insmod("lc758xx-attach")
    board.plug_keys(ON_GPIO)
    for name, value in (("ignore-gfp-wait", "N"), ("verbose", 0)):
        agent.put(f"/sys/kernel/debug/failslab/{name}", value)
    before, fd, failures = traces(board), agent.open(ATTACH, os.O_WRONLY), 0
    for n in range(1, 5000, effort(stride, 1)):
        reader = agent.open(counter)
        agent.put(counter, n)
        try:
            agent.write(fd, FULL)
        except OSError:
            failures += 1
        left = int(agent.read(reader, 20))
        agent.close(reader)
        with contextlib.suppress(OSError):
            agent.put(counter, 0)
        for name in agent.list("/sys/bus/platform/drivers/lc758xx"):
            if name.startswith("lc758xx."):
                agent.put("/sys/bus/platform/drivers/lc758xx/unbind", name)
        back_to(board, before)
        board.take_edges()
        if left > 0:
            break
    agent.close(fd)
    assert left > 0 and failures >= 10
    assert not board.logged("WARNING|BUG|Call Trace"), board.logged("")
    board.allow("")


def on_adapter(board):
    board.allow("an update took")
    board.knob("adapters", 1)
    lcd = board.watch("lc75853", ON_ADAPTER)
    tool(board, "attach", *ADAPTER_WIRES, GLASSES / "toyota.csv")
    return lcd


@every_kernel
@pytest.mark.parametrize("ms", [0, 3, 8.5])
def test_the_display_goes_with_its_adapter(ready, ms):
    """With its file open, a message that scrolls, an icon that blinks, and a busy writer."""
    before = traces(ready)
    lcd = on_adapter(ready)
    lcd.set("message", "HELLO WORLD ")
    ready.agent.put(f"{lcd.icon('FM')}/trigger", "timer")
    fd = ready.agent.open(lcd.dev)
    writer = load(ready, 1000000, f"noise:{lcd.dev}")
    ready.agent.sleep(50 + ms)
    assert len(lcd.take_transfers()) > 6
    ready.knob("adapters", 0)
    assert not lcd.exists
    with fails(errno.ENODEV):
        ready.agent.write(fd, b"\1", 0)
    ready.agent.close(fd)
    ready.agent.wait(writer, signal.SIGTERM)
    ready.pins.taps.clear()
    back_to(ready, before)


@pytest.mark.kernels(*UMLS, ARM)
def test_an_adapter_that_goes_during_the_attach(board):
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    board.allow("an update took", "cannot start the chip", PROBE_FAILED, "needs one free line",
                "cannot find GPIO chip", "setup of GPIO .* -19")
    for ms in (0, 1, 2, 4, 8, 16):
        board.knob("adapters", 1)
        process = board.agent.spawn("lc758xxctl", "attach", "--chip=lc75847", *ADAPTER_WIRES)
        board.agent.sleep(ms)
        board.knob("adapters", 0)
        board.agent.wait(process)
        board.until(lambda: not [name for name in board.agent.list("/sys/bus/platform/devices")
                                 if name.startswith("lc758xx")], "for the display to go")


@every_kernel
def test_a_display_that_was_started_again_goes_with_its_adapter_too(ready):
    lcd = on_adapter(ready)
    ready.allow(PROBE_FAILED, "must name a chip")
    with fails(errno.EPROTONOSUPPORT):
        ready.agent.put(ATTACH, START + items.line("ce", 0, "usb:bridge"))
    ready.agent.sleep(100)
    assert lcd.exists
    ready.knob("adapters", 0)
    assert not lcd.exists


def test_an_attach_waits_for_the_end_of_its_controllers_probe(ready):
    """udev learns of a controller that early."""
    ready.allow("an update took")
    plugging = ready.agent.spawn("sh", "-c", f"echo 1 > {SIM}/adapters")
    ready.until(lambda: "gpiochip2" in ready.agent.list("/dev"))
    tool(ready, "attach", "--chip=lc75823", *ADAPTER_WIRES)
    assert ready.agent.wait(plugging) == (0, "")


@every_kernel
def test_suspend_takes_the_display_before_its_adapter(ready):
    lcd = on_adapter(ready)
    lcd.set("message", "1")
    states = []
    lcd.take_transfers()
    lcd.tap.on_latch = lambda transfer: states.append(lcd.tap.chip.memory.power_save)
    suspend(ready)
    assert lcd.chip.lit == {74, 78} and True in states


@pytest.mark.kernels(UML_NEW)
def test_a_display_goes_and_comes_with_an_adapter_whose_controller_has_no_parent(ready):
    """Older kernels have no gpio-mpsse, and leak the labels of such a controller's lines."""
    before = traces(ready)
    lcd = ready.watch("lc75823", ON_ADAPTER)
    wires = "--ce=usb:bridge:0", "--cl=usb:bridge:1", "--di=usb:bridge:2"
    for command in (["attach", "--keep", "--chip=lc75823", *wires], ["restore"]):
        ready.knob("orphan", 1)
        ready.knob("adapters", 1)
        assert any(name.startswith("gpiochip") for name in ready.agent.list("/sys/devices"))
        assert tool(ready, *command) == lcd.dev
        lcd.light([3])
        assert lcd.chip.lit == {3}
        ready.knob("adapters", 0)
        assert not lcd.exists
    ready.agent.run("rm", "-r", KEPT)
    back_to(ready, before)


@every_kernel
@pytest.mark.parametrize("pin", ["di", "do", "reset"])
def test_a_line_whose_pin_is_no_gpio_is_not_dropped(ready, pin):
    ready.apply('''&{/} { mcp2221 { compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>;
        ngpios = <4>; sim,first-line = <192>; sim,other-use = <4>; }; };''')
    ready.allow(PROBE_FAILED, "setup of GPIO")
    lines = {"ce": (8,), "cl": (11,), "di": (10,), pin: (2, "mcp2221")}
    with fails(errno.ENXIO):
        ready.agent.put(ATTACH, START + items.strings("compatible", "onnn,lc75883") + b"".join(
            items.line(name, *line) for name, line in lines.items()))
    assert ready.logged(f"{pin}-gpios: its pin is not set up as a GPIO")
