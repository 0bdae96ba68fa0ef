# SPDX-License-Identifier: GPL-2.0-only
"""Everything at once, on two CPUs (ARM) and under KASAN and lockdep (UML)."""

import contextlib
import errno
import signal
from dataclasses import replace

import pytest

from model.memory import Pwm as Pulses
from rig.board import SIM, d_numbers, overlay
from rig.kernels import ARM, UML
from rig.wiring import EXPANDER, ON_PL061, ON_SPI, Wiring

from .helpers import Keys, Pwm, bind, fails, finish_load, load, unbind
from .nodes import DO, GPIO_PORTS, PWM_PORTS, SUPPLIES, VDD, children, digit, led, ports, supplies

pytestmark = pytest.mark.kernels(UML, ARM)

RADIO = Wiring(32, 33, 34, 35, None, hz=3125000)
FACEPLATE = (DO.replace(" 9 ", " 35 ") + "linux,keycodes = <30 31 32>;" +
             children("digits", [digit(n, range(10 + 10 * n, 17 + 10 * n)) for n in range(6)]) +
             children("leds", [led(d, 'linux,default-trigger = "timer";') for d in (1, 100)]))
DIMMER = ports(4) + GPIO_PORTS + PWM_PORTS
LAMPS = '''lamps { compatible = "gpio-leds"; a { label = "lamp"; gpios = <&lcd1 2 0>; }; };
           dial { compatible = "pwm-leds";
                  a { label = "dial"; pwms = <&lcd1 1 5120000 0>; max-brightness = <64>; }; };'''


def workers(radio, dimmer, plain):
    return [
        f"noise:{radio.dev}", f"set:{radio.sysfs}/message=12|HELLO WORLD|1.2:3",
        f"set:{radio.sysfs}/scroll_step_ms=1|2", f"set:{radio.sysfs}/blank=0|0|1",
        f"set:{radio.icon('D1')}/delay_on=1|2", f"set:{radio.icon('D100')}/trigger=timer|none",
        f"set:{SIM}/keys/pressed=0|1|2|7",
        f"noise:{dimmer.dev}", f"set:{dimmer.sysfs}/duty=static|1/4",
        f"set:{dimmer.sysfs}/power_save=0|0|1", f"set:{dimmer.sysfs}/refresh_ms=0|1",
        f"set:{dimmer.sysfs}/blink=5|9-12", "set:/sys/class/leds/lamp/brightness=0|1",
        "set:/sys/class/leds/dial/brightness=0|1|20|64",
        "drain:/sys/kernel/debug/lc758xx/lc758xx1/frames",
        f"picture:{plain.dev}", f"picture:{plain.dev}", f"set:{plain.sysfs}/contrast=0|3|6",
    ]


def assert_whole_pictures(frames):
    """A picture whose bytes are all the same changes all four frames, with none between."""
    def display_bits(frame):
        return frame.bits[:108 if frame.bits.endswith("00") else 104]

    run, pictures = [], 0
    for frame in [*frames, None]:
        if frame is None or frame.bits.endswith("00"):
            if len(run) > 1:
                bits = "".join(map(display_bits, run))
                assert bits == (bits[:8] * 53)[:420]
                pictures += 1
            run = []
        run.append(frame)
    assert pictures


def assert_equal_at_rest(lcd):
    memory = lcd.memory
    first = 4 * memory.commons if memory.port_pins else 0
    assert memory.complete and memory.format.duty == lcd.get("duty")
    assert {d for d in memory.d_bits if d > first} == d_numbers(lcd.read())
    assert [memory.blank, memory.power_save] == [lcd.get("blank") == "1",
                                                 lcd.get("power_save") == "1"]


def at_rest(board, keys, dimmer, pwm):
    """Whether the keys are up, and the lamps' work items have brought the ports up to date."""
    fd = board.agent.open(keys.dev)
    down = board.agent.ioctl(fd, 0x80104518, bytes(16))     # EVIOCGKEY
    board.agent.close(fd)
    steps = [int(board.agent.get(f"{pwm.path}/duty_cycle")) // 80000,
             int(board.agent.get("/sys/class/leds/dial/brightness")),
             64 * int(board.agent.get("/sys/class/leds/lamp/brightness")), 0]
    return not any(down) and dimmer.chip.ports == [Pulses(n, 1536) if n % 64 else n // 64
                                                   for n in steps]


@pytest.mark.soak
def test_everything_at_once(board, kernel, effort):
    board.allow("an update took")
    board.knob("spi/sleeps", 1)
    board.plug_keys(RADIO)
    radio = board.add("lc75853", FACEPLATE, RADIO)
    dimmer = board.add("lc75890", DIMMER, replace(ON_SPI, hz=3125000), LAMPS)
    plain = board.add("lc75847", wiring=ON_PL061 if kernel == ARM else Wiring.at(40))
    pwm = Pwm(dimmer, 0).start(5120000, 0)
    keys = Keys(radio)
    board.agent.close(keys.fd)
    jobs = workers(radio, dimmer, plain) + [
        f"drain:{keys.dev}", f"set:{pwm.path}/duty_cycle=0|800000|2560000"]

    done = 0
    for seed in range(effort(1, 55)):
        done += sum(finish_load(board, load(board, 100, *jobs, seed=seed)))
        board.press()
        radio.set("scroll_step_ms", 0)
        dimmer.set("refresh_ms", 0)
        dimmer.set("power_save", 0)
        for d in (1, 100):
            board.agent.put(f"{radio.icon(f'D{d}')}/trigger", "none")
            radio.set_icon(f"D{d}", 0)
        board.until(lambda: at_rest(board, keys, dimmer, pwm))

        board.check()
        assert_whole_pictures(plain.take_transfers())
        for lcd in (radio, dimmer, plain):
            assert_equal_at_rest(lcd)
        assert plain.memory.contrast_percent == 70 + 5 * int(plain.get("contrast"))

        board.agent.put(f"{radio.icon('D1')}/trigger", "timer")
        board.pins.forget()
    print(done, "operations")
    assert done >= effort(1900, 100000)


@pytest.mark.soak
def test_unbind_bind_and_rmmod_under_load(boot, kernel, effort):
    wirings = (RADIO, replace(ON_SPI, hz=3125000), Wiring.at(40, 3125000))
    board = boot(overlay(
        wirings[0].node("lc75853", FACEPLATE) + wirings[2].node("lc75847", SUPPLIES, "lcd2") +
        wirings[1].node("lc75890", DIMMER, "lcd1") + f"&{{/}} {{ {LAMPS} {supplies()} }};"),
        options=["rcupdate.rcu_expedited=1"])
    # leds-pwm sets its first brightness after its attributes are there. So two requests for
    # one channel can overlap, and PWM_DEBUG then reads the other one's result back.
    board.allow("an update took", r"\.apply (didn't pick|is supposed to|is not idempotent)")
    board.plug_keys(RADIO)
    board.knob("spi/sleeps", 1)
    displays = [board.watch(chip, wiring, f"lc758xx{n or ''}") for n, (chip, wiring)
                in enumerate(zip(("lc75853", "lc75890", "lc75847"), wirings))]
    devices = [("lcd", "platform"), ("spi0.0", "spi"), ("lcd2", "platform")]
    agent = board.agent

    def bind_in_order():
        for device in devices:
            bind(board, *device)
        for driver, device in (("leds-gpio", "lamps"), ("leds_pwm", "dial")):
            with contextlib.suppress(OSError):      # a deferred probe may have come first
                agent.put(f"/sys/bus/platform/drivers/{driver}/bind", device)
        assert {"lamp", "dial"} <= agent.list("/sys/class/leds")

    def insmod():
        for bus in ("platform", "spi"):
            agent.put(f"/sys/bus/{bus}/drivers_autoprobe", 0)
        board.insmod()

    def rmmod():
        with contextlib.suppress(BlockingIOError):
            agent.rmmod("lc758xx")
            return True

    insmod()
    bind_in_order()
    process = load(board, 10**9, *workers(*displays))
    for round in range(effort(8, 1000)):
        # Now and then, the old files outlive a new bind as well.
        for then_rmmod in (False, True) if round % 10 == 0 else (True,):
            old = [agent.open(lcd.dev) for lcd in displays]
            agent.sleep(3)
            # No device link unbinds this consumer, so on ARM it uses a line whose chip is gone.
            # Under kmemleak it goes first: gpiolib would leak that line's label up to 6.12.117.
            if kernel == UML:
                agent.put("/sys/bus/platform/drivers/leds-gpio/unbind", "lamps")
            for device in devices:
                unbind(board, *device)
            assert not any(lcd.chip.lit for lcd in displays) and not board.level(VDD)
            if kernel == ARM:
                agent.sleep(1)
                agent.put("/sys/bus/platform/drivers/leds-gpio/unbind", "lamps")
            if not then_rmmod:
                bind_in_order()
            for fd in old:
                with fails(errno.ENODEV):
                    agent.write(fd, b"\xff")
                agent.close(fd)

        # Each worker closes its file at its first error.
        board.until(rmmod)
        board.check()
        board.pins.forget()
        insmod()
        bind_in_order()
    gone_or_going = [errno.ENODEV, errno.ENOENT, errno.EIO, errno.EBUSY]
    assert all(finish_load(board, process, gone_or_going, signal.SIGTERM))


@pytest.mark.kernels(UML)
def test_sixteen_displays_wait_for_none_other(board):
    """On an expander each update is asleep for most of its time, so they must overlap."""
    displays = [board.add("lc75824", wiring=Wiring.at(EXPANDER + 4 * n)) for n in range(16)]
    board.allow("an update took")
    for lcd in displays:
        lcd.set("full_updates", 1)
        lcd.take_transfers()
    finish_load(board, load(board, 1, *(f"noise:{lcd.dev}" for lcd in displays)))

    updates = [lcd.take_transfers() for lcd in displays]
    assert max(frames[0].start for frames in updates) < min(frames[0].end for frames in updates)
    assert [lcd.chip.lit for lcd in displays] == [d_numbers(lcd.read()) for lcd in displays]
    assert len({frozenset(lcd.chip.lit) for lcd in displays}) == 16


@pytest.mark.kernels(ARM)
@pytest.mark.soak
def test_sixteen_displays_on_two_cpus(board, effort):
    displays = [board.add("lc75847", wiring=Wiring.at(32 + 4 * n)) for n in range(16)]
    jobs = [f"picture:{lcd.dev}" for lcd in displays]
    assert finish_load(board, load(board, effort(10, 100), *jobs)) == [effort(10, 100)] * 16
    for lcd in displays:
        assert_whole_pictures(lcd.take_transfers())
        assert_equal_at_rest(lcd)
