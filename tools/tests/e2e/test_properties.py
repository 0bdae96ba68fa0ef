# SPDX-License-Identifier: GPL-2.0-only
"""What the device tree sets, and what it must not."""

import random

import pytest

from rig.wiring import ON_GPIO, gpio

from .helpers import PROBE_FAILED, every_kernel, one_kernel
from .nodes import (CLOCKED, DO, GPIO_PORTS, PWM_PORTS, SUPPLIES, children, clock, digit, led,
                    ports, supplies)

pytestmark = every_kernel


def test_values_at_start(board):
    lcd = board.add("lc75847", 'label = "radio"; onnn,duty = <3>; onnn,bias = <2>;'
                    "onnn,default-contrast = <1>; onnn,frame-rate-hz = <200>;" + ports(5))
    assert [lcd.get(name) for name in ("label", "duty", "bias", "contrast", "frame_rate_hz",
                                       "num_ports")] == ["radio", "1/3", "1/2", "1", "198", "5"]
    memory = lcd.memory
    assert (memory.commons, memory.bias, memory.contrast_percent, memory.frame_divider,
            memory.port_pins) == (3, 2, 75, 192, 5)
    assert len(lcd.take_transfers()) == 3


@pytest.mark.parametrize("body, hz, full", [
    ("", 0, False), (ports(2) + GPIO_PORTS, 0, False), (CLOCKED, 300000, False),
    (CLOCKED, 38000, True), (ports(1) + PWM_PORTS, 0, True),
    (ports(1) + "#clock-cells = <0>;", 0, True)])
def test_the_lc75879_uses_long_frames_only_where_it_must(board, body, hz, full):
    lcd = board.add("lc75879", body, beside=clock(hz))
    assert {len(frame.bits) for frame in lcd.take_transfers()} == {88 if full else 80}
    assert lcd.get("layout_evidence") == ("guessed" if full else "inferred")


def digits(*nodes):
    return children("digits", nodes)


def leds(*nodes):
    return children("leds", nodes)


SEVEN = range(21, 28)
BAD_NODES = [
    ("lc75847", "onnn,duty = <5>;", "onnn,duty: must be one of 3-4, not 5"),
    ("lc75890", "onnn,duty = <260>;", "onnn,duty: must be one of 1,4, not 260"),
    ("lc75847", "onnn,duty = <3 4>;", "onnn,duty: must be one number"),
    ("lc75847", 'onnn,duty = "4";', "onnn,duty: must be one number"),
    ("lc75847", "onnn,duty;", "onnn,duty: must be one number"),
    ("lc75847", "onnn,bias = <4>;", "onnn,bias: must be one of 2-3"),
    ("lc75879", "onnn,bias = <2>;", "onnn,bias: must be one of 3,"),
    ("lc75847", ports(9), "onnn,num-ports: must be one of 0-8"),
    ("lc75826", ports(9), "onnn,num-ports: must be one of 0-8"),
    ("lc75853", ports(1), "onnn,num-ports: must be one of 0,2-4"),
    ("lc75823", ports(1), "onnn,num-ports: must be one of 0,"),
    ("lc75847", "onnn,default-contrast = <7>;", "onnn,default-contrast: must be one of 0-6"),
    ("lc75847", "onnn,refresh-ms = <3600001>;", "onnn,refresh-ms: must be 0 to 3600000"),
    ("lc75847", "onnn,full-updates = <2>;", "onnn,full-updates: must be 0 to 1"),
    ("lc75847", "onnn,full-updates;", "onnn,full-updates: must be one number"),
    ("lc75847", "onnn,frame-rate-hz = <1000>;", "onnn,frame-rate-hz: must be 49 to 396"),
    ("lc75847", "onnn,oscillator-hz = <0>;", "onnn,oscillator-hz: must be 19000 to 76000"),
    ("lc75847", "onnn,oscillator-hz;", "onnn,oscillator-hz: must be one number"),
    ("lc75847", "onnn,bus-frequency-hz = <3125001>;", "must be 1000 to 3125000"),
    ("lc75847", "onnn,bus-frequency-hz = <0>;", "must be 1000 to 3125000"),
    ("lc75847", "label = <0x41414141>;", "label: must be a string"),
    ("lc75827", "onnn,default-contrast = <0>;", "onnn,default-contrast: must be absent"),
    ("lc75826", "onnn,frame-rate-hz = <100>;", "onnn,frame-rate-hz: must be absent"),
    ("lc75847", CLOCKED, "clocks: must be absent on the lc75847"),
    ("lc75847", ports(1) + PWM_PORTS, "#pwm-cells: must be absent"),
    ("lc75890", ports(1) + "#clock-cells = <0>;", "#clock-cells: must be absent"),
    ("lc75879", SUPPLIES, "vlcd-supply: must be absent"),
    ("lc75853", f"inh-gpios = {gpio(25)};", "inh-gpios: must be absent"),
    ("lc75847", f"reset-gpios = {gpio(26)};", "reset-gpios: must be absent"),
    ("lc75847", DO, "do-gpios: must be absent"),
    ("lc75879", ports(4) + "onnn,pwm-channels = <0>;", "onnn,pwm-channels: needs #pwm-cells"),
    ("lc75890", ports(2) + "onnn,pwm-channels = <0 2>;", "pwm-channels: must be 0 to 1, not 2"),
    ("lc75890", ports(2) + "onnn,pwm-channels = <0 0 0>;", "pwm-channels: must be 1 to 2 numbers"),
    ("lc75847", GPIO_PORTS, "gpio-controller: needs onnn,num-ports"),
    ("lc75879", CLOCKED + PWM_PORTS + ports(1), "#pwm-cells: needs a clock of 106771 Hz"),
    ("lc75827", CLOCKED, "clocks: must be 19000 to 76000 Hz, not 18000"),
    ("lc75890", CLOCKED + "onnn,oscillator-hz = <300000>;", "absent where there is clocks"),
    ("lc75853", "onnn,key-scan-lines = <3>;", "onnn,key-scan-lines: must be one of 4-6"),
    ("lc75853", "linux,keycodes = <1>;", "do-gpios: needs one free line"),
    ("lc75853", DO + "linux,keycodes = <768>;", "linux,keycodes: must be 0 to 767"),
    ("lc75853", DO + f"linux,keycodes = <{'1 ' * 31}>;", "linux,keycodes: must be 1 to 30"),
    ("lc75853", DO + "linux,keycodes = [00 00 00 01 02];", "linux,keycodes: must be 1 to 30 n"),
    ("lc75853", f"do-gpios = {gpio(130)}; wakeup-source;", "needs do-gpios with an interrupt"),
    ("lc75847", digits(digit(0, range(1, 7))), "digit@0: segments: must be 7 or 14"),
    ("lc75847", digits(digit(0, range(1, 16))), "digit@0: segments: must be 7 or 14"),
    ("lc75847", digits("digit@0 { reg = <0>; };"), "digit@0: segments: must be 7 or 14"),
    ("lc75847", digits("digit@0 { };"), "digit@0: reg: is missing"),
    ("lc75847", digits(digit(0, SEVEN), digit(0, [0] * 7).replace("@0", "@1")),
     "reg: another digit has 0"),
    ("lc75847", digits(digit(3, range(415, 422))), "digit@3: D421 is out of range"),
    ("lc75847", digits(digit(3, [65537] * 7)), "digit@3: D65537 is out of range"),
    ("lc75847", digits(digit(0, SEVEN, "dot = <421>;")), "digit@0: D421 is out of range"),
    ("lc75847", digits(digit(0, SEVEN, "dot = <1 2>;")), "digit@0: dot: must be one number"),
    ("lc75847", digits(digit(0, SEVEN, "colon = <1 2 3>;")), "colon: must be one number or two"),
    ("lc75847", digits(digit(0, SEVEN, "dot = <1>; colon = <1>;")), "D1 is claimed by two"),
    ("lc75847", digits(digit(0, SEVEN, "dot = <21>;")), "digit@0: D21 is claimed by two"),
    ("lc75847", digits(digit(0, SEVEN), digit(1, range(27, 34))), "digit@.: D27 is claimed by two"),
    ("lc75847", digits(digit(0, SEVEN)) + leds(led(22)), "led@16: D22 is claimed by two"),
    ("lc75847", ports(6) + digits(digit(0, range(24, 31))), "digit@0: D24 belongs to a port"),
    ("lc75847", leds(led(0)), "led@0: D0 is out of range"),
    ("lc75847", leds("led@1 { };"), "led@1: reg: is missing"),
    ("lc75853", leds(led(121)), "led@79: D121 belongs to a key scan line"),
    ("lc75853", "onnn,key-scan-lines = <5>;" + leds(led(124)), "D124 belongs to a key scan line"),
    ("lc75890", CLOCKED + leds(led(145)), "led@91: D145 belongs to the input of the external"),
]


@pytest.mark.parametrize("chip, body, line", BAD_NODES, ids=[case[2] for case in BAD_NODES])
def test_a_bad_node_fails_with_one_line(board, chip, body, line):
    board.allow(PROBE_FAILED)
    lcd = board.add(chip, body, beside=clock(18000) + supplies())
    assert not lcd.exists
    assert len(board.logged(line)) == 1
    assert lcd.take_transfers() == []


@pytest.mark.parametrize("pin", ["ce", "cl", "di"])
def test_a_missing_line(board, pin):
    board.allow(PROBE_FAILED)
    board.apply(ON_GPIO.node("lc75847").replace(f"{pin}-gpios", "other-gpios"))
    assert len(board.logged(f"{pin}-gpios: needs one free line")) == 1


@pytest.mark.parametrize("name", ["retain-state-shutdown", "panic-indicator", "active-low"])
def test_a_property_that_an_icon_cannot_have_gets_a_warning(board, name):
    assert board.add("lc75847", leds(led(1, f"{name};"))).exists
    assert len(board.logged(f"led@1: {name}: has no effect")) == 1


def test_disabled_nodes_are_left_out(board):
    off = 'status = "disabled";'
    lcd = board.add("lc75847", digits(digit(0, SEVEN), digit(1, SEVEN, off)) +
                    leds(led(21)).replace("{", "{" + off, 1))
    assert lcd.get("num_chars") == "1"


@pytest.mark.soak
@one_kernel
def test_random_nodes(board, effort):
    """A node either works or is refused with a line in the log."""
    generator = random.Random(5)
    names = ["onnn,duty", "onnn,bias", "onnn,num-ports", "onnn,default-contrast", "label",
             "onnn,frame-rate-hz", "onnn,oscillator-hz", "onnn,key-scan-lines", "linux,keycodes"]

    def value():
        if generator.random() < 0.2:
            return f"[{generator.randbytes(generator.randrange(1, 9)).hex()}]"
        numbers = [0, 1, 2, 3, 4, 6, 30, 100, 50000, 2**32 - 1]
        count = generator.choice([1, 1, 1, 1, 2, 7, 14])
        return f"<{' '.join(str(n) for n in generator.choices(numbers, k=count))}>"

    outcomes = set()
    for _ in range(effort(40, 1000)):
        body = "".join(f"{name} = {value()};" for name in generator.sample(names, 1))
        body += generator.choice([
            "", "", leds(f"led@0 {{ reg = {value()}; }};"),
            digits(f"digit@0 {{ reg = {value()}; segments = {value()}; dot = {value()}; }};")])
        chip = generator.choice(["lc75847", "lc75853", "lc75878", "lc75890"])
        lcd = board.add(chip, DO * (chip == "lc75853") + body)
        board.allow(PROBE_FAILED)
        assert len(board.logged("lc758xx lcd: error -22")) == (not lcd.exists), body
        assert bool(lcd.take_transfers()) == lcd.exists
        outcomes.add(lcd.exists)
        board.reset()
    assert outcomes == {True, False}
