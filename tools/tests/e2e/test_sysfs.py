# SPDX-License-Identifier: GPL-2.0-only
import errno
import random
import re

import pytest

from model.formats import CHIPS
from rig.host import ROOT
from rig.kernels import ARM, UMLS

from .helpers import NO_ADDRESS, fails
from .nodes import CLOCKED, children, clock, digit, led, ports

ALWAYS = {"model", "label", "segments", "layout", "layout_evidence", "duty", "duty_available",
          "blank", "power_save", "refresh_ms", "full_updates"}
BIAS = {"bias", "bias_available"}
CONTRAST = {"contrast", "max_contrast"}
PORTS = {"ports", "num_ports"}
RATE = {"frame_rate_hz", "frame_rate_hz_available"}
BLINK = {"blink", "blink_period_ms", "blink_period_ms_available"}
TEXT = {"message", "scroll_step_ms", "num_chars", "align", "map_seg7", "map_seg14"}
FEATURES = {
    "lc75823": BIAS, "lc75827": BIAS | PORTS | RATE, "lc75847": BIAS | PORTS | RATE | CONTRAST,
    "lc75808": PORTS | CONTRAST, "lc75878": PORTS | CONTRAST, "lc75879": PORTS | RATE | CONTRAST,
    "lc75890": PORTS | RATE | BLINK, **dict.fromkeys(NO_ADDRESS, set()),
}
READ_ONLY = {"model", "label", "segments", "layout", "layout_evidence", "max_contrast",
             "num_ports", "num_chars"}
also_on_arm = pytest.mark.kernels(*UMLS, ARM)


def attributes(lcd):
    return lcd.agent.list(lcd.sysfs) - {"dev", "device", "power", "subsystem", "uevent"}


def writable(lcd):
    return sorted(name for name in attributes(lcd) - READ_ONLY if not name.endswith("_available"))


def snapshot(lcd):
    return lcd.read(), {name: lcd.agent.get_bytes(f"{lcd.sysfs}/{name}")
                        for name in attributes(lcd)}


def test_the_abi_file_has_every_attribute():
    text = (ROOT / "Documentation/ABI/testing/sysfs-class-misc-lc758xx").read_text()
    assert set(re.findall(r"What:\s+/sys/class/misc/lc758xx<N>/(\w+)\n", text)) == \
        {"layout"} | ALWAYS | BIAS | CONTRAST | PORTS | RATE | BLINK | TEXT


@pytest.mark.parametrize("chip", CHIPS)
def test_defaults_are_all_zero_control_data(board, chip):
    lcd = board.add(chip)
    always = ALWAYS - {"power_save"} if chip in NO_ADDRESS else ALWAYS
    assert attributes(lcd) == always | FEATURES.get(chip, BIAS | PORTS)
    assert (lcd.get("model"), lcd.get("label")) == (chip, chip)
    assert {name for name, bit in lcd.memory.bits.items() if bit == "1"} <= {"1", "DN", "DP"}
    doubtful = board.logged("frame layout is (inferred|guessed)")
    assert len(doubtful) == (chip in ("lc7582", "lc75821", "lc75827", "lc75879", "lc75890"))


@pytest.mark.parametrize("chip", [chip for chip in CHIPS if chip not in NO_ADDRESS])
@pytest.mark.parametrize("attribute", ["blank", "power_save"])
def test_dark_keeps_the_picture_and_takes_writes(board, chip, attribute):
    lcd = board.add(chip)
    lcd.light([1])
    lcd.set(attribute, 1)
    assert lcd.get(attribute) == "1"
    assert (lcd.memory.blank, lcd.memory.power_save) == (attribute == "blank", attribute != "blank")
    lcd.light([2, 100])
    assert (lcd.chip.lit, lcd.memory.d_bits) == (set(), {2, 100})
    lcd.set(attribute, "off")
    assert lcd.get(attribute) == "0"
    assert lcd.chip.lit == {2, 100}


@pytest.mark.parametrize("chip", [chip for chip in CHIPS if BIAS <= FEATURES.get(chip, BIAS)])
def test_bias(board, chip):
    lcd = board.add(chip)
    assert lcd.get("bias") == ("1/2" if chip == "lc75823" else "1/3")
    assert lcd.get("bias_available") == "1/2 1/3"
    for text, bias in (("1/2", 2), ("1/3", 3), ("2", 2)):
        lcd.set("bias", text)
        assert (lcd.get("bias"), lcd.memory.bias) == (f"1/{bias}", bias)


@pytest.mark.parametrize("chip, percents", [
    ("lc75847", [70, 75, 80, 85, 90, 95, 100]), ("lc75879", [70, 75, 80, 85, 90, 95, 100]),
    ("lc75878", [64, 67, 70, 73, 76, 79, 82, 85, 88, 91, 94, 100])])
def test_contrast(board, chip, percents):
    lcd = board.add(chip)
    assert lcd.get("contrast") == lcd.get("max_contrast") == str(len(percents) - 1)
    for step, percent in enumerate(percents):
        lcd.set("contrast", step)
        assert (lcd.get("contrast"), lcd.memory.contrast_percent) == (str(step), percent)
    with fails(errno.EINVAL):
        lcd.set("contrast", len(percents))


def test_the_contrast_of_the_lc75808(board):
    """Its voltages are unknown, so this goes by CT, whose first bit is the least significant."""
    lcd = board.add("lc75808")
    for step in range(12):
        lcd.set("contrast", step)
        assert (int(lcd.memory.field("CT")[::-1], 2), lcd.memory.flag("CTC")) == (
            (10 - step, True) if step < 11 else (0, False))


@also_on_arm
@pytest.mark.parametrize("chip, body, hz, rates", [
    ("lc75847", "", 38000, "99 198"),
    ("lc75847", "onnn,oscillator-hz = <19200>;", 19200, "50 100"),
    ("lc75827", "", 38000, "49 66 99 132 198"),
    ("lc75827", CLOCKED, 76000, "99 132 198 264 396"),
    ("lc75879", "", 300000, "49 65 98 130 195 260 391"),
    ("lc75879", CLOCKED, 600000, "98 130 195 260 391 521 781"),
    ("lc75879", CLOCKED, 38000, "49 66 99 132 198 264 396"),
    ("lc75890", "", 300000, "65 87 98 130 195 260 391"),
    ("lc75890", CLOCKED, 32768, "57 76 85 114 171 228 341")])
def test_frame_rates(board, chip, body, hz, rates):
    lcd = board.add(chip, body, beside=clock(hz))
    assert lcd.get("frame_rate_hz_available") == rates
    rates = [int(rate) for rate in rates.split()]
    for wanted, rate in [*zip(rates, rates), (1, rates[0]), (rates[1] - 2, rates[1]),
                         (rates[0] + 2, rates[0]), (4000000000, rates[-1])]:
        lcd.set("frame_rate_hz", wanted)
        assert int(lcd.get("frame_rate_hz")) == round(hz / lcd.memory.frame_divider) == rate


@also_on_arm
@pytest.mark.parametrize("body, hz, periods", [
    ("", 300000, "333 400 500 600 800 1000 1200 2000"),
    (CLOCKED, 38000, "329 395 493 592 789 987 1184 1974")])
def test_blink(board, body, hz, periods):
    lcd = board.add("lc75890", body, beside=clock(hz))
    for text, pins in (("1-4,21", {1, 2, 3, 4, 21}), ("33-36", {33, 34, 35, 36}), ("", set())):
        lcd.set("blink", text)
        assert (lcd.get("blink"), lcd.memory.blinking_pins) == (text, pins)
    assert lcd.get("blink_period_ms_available") == periods
    for period in map(int, periods.split()):
        lcd.set("blink_period_ms", period + 5)
        assert int(lcd.get("blink_period_ms")) == period
        assert round(1000 * lcd.memory.blink_divider / hz) == period


def test_the_last_pin_blinks(board):
    lcd = board.add("lc75890")
    lcd.set("blink", "37")
    assert lcd.memory.blinking_pins == {37}


def test_full_updates(board):
    lcd = board.add("lc75847")
    for value, frames in ((1, 4), (0, 1)):
        lcd.set("full_updates", value)
        assert lcd.get("full_updates") == str(value)
        lcd.take_transfers()
        lcd.light([1 + value])
        lcd.light([1 + value])
        assert len(lcd.take_transfers()) == frames


NUMBERS = ["", "x", "-1", "1 2", "1.5", "99999999999999999999999"]
BAD_VALUES = {
    "duty": NUMBERS + ["0", "1/", "1/5", "2/4", "260", "Static", "1/4x"],
    "bias": NUMBERS + ["0", "1/4", "1", "258"],
    "contrast": NUMBERS + ["7", "256"],
    "ports": NUMBERS + ["4", "0x100000000"],
    "frame_rate_hz": NUMBERS + ["0"],
    "refresh_ms": NUMBERS + ["3600001"],
    "blank": ["", "2", "maybe"],
    "power_save": ["", "2", "maybe"],
    "full_updates": ["", "2", "maybe"],
    "blink": ["0", "38", "2", "5-3", "x", "5,99", "-1"],
    "blink_period_ms": NUMBERS + ["0"],
    "scroll_step_ms": NUMBERS,
    "align": [b"\n", b"centre", b"left right", b"1"],
    "message": ["x" * 4094, "x" * 9000],
    "map_seg7": ["", "x" * 128, "x" * 255],
    "map_seg14": ["", "x" * 127, "x" * 256],
}
FACEPLATE = ports(2) + children("digits", [digit(0, range(20, 27))]) + children("leds", [led(30)])


@also_on_arm
@pytest.mark.parametrize("chip", ["lc75847", "lc75890"])
def test_bad_values_change_nothing(board, chip):
    lcd = board.add(chip, FACEPLATE)
    lcd.light([40])
    before = snapshot(lcd)
    board.take_edges()
    for name in writable(lcd):
        for value in BAD_VALUES[name]:
            with fails(errno.EINVAL):
                lcd.set(name, value)
    for name in attributes(lcd) - set(writable(lcd)):
        with fails(errno.EACCES):
            lcd.set(name, 1)
    assert snapshot(lcd) == before
    assert board.take_edges() == []


@pytest.mark.parametrize("chip", ["lc75847", "lc75890"])
@pytest.mark.soak
def test_random_bytes(board, chip, effort):
    lcd = board.add(chip, FACEPLATE)
    lcd.set("scroll_step_ms", 0)
    generator = random.Random(8)
    alphabets = [bytes(range(256)), b"0123456789,-/:xN \n\0"]
    refused = 0
    for name in writable(lcd):
        for _ in range(effort(12, 200)):
            length = generator.choice([1, 2, 3, 5, 128, 256, 4096])
            before = snapshot(lcd)
            board.take_edges()
            try:
                lcd.set(name, bytes(generator.choices(generator.choice(alphabets), k=length)))
                lcd.set("scroll_step_ms", 0)
                lcd.set("refresh_ms", 0)
            except OSError as error:
                assert error.errno in (errno.EINVAL, errno.EBUSY, errno.ERANGE)
                assert snapshot(lcd) == before
                assert board.take_edges() == []
                refused += 1
    assert refused > 50


def test_an_unprivileged_user_can_change_nothing(board):
    lcd = board.add("lc75847", FACEPLATE)
    paths = [lcd.dev, f"{lcd.icon('D30')}/brightness", f"{lcd.icon('D30')}/trigger",
             *(f"{lcd.sysfs}/{name}" for name in writable(lcd))]
    board.take_edges()
    board.agent.run("chmod", "755", "/sys/kernel/debug")
    board.agent.become(1000, 1000)
    for path in paths:
        with fails(errno.EACCES):
            board.agent.put(path, 1)
    with fails(errno.EACCES):
        board.agent.get("/sys/kernel/debug/lc758xx/lc758xx/frames")
    assert lcd.get("model") == "lc75847"
    assert board.take_edges() == []


@pytest.mark.parametrize("chip", CHIPS)
def test_debugfs_shows_what_was_sent(board, chip):
    lcd = board.add(chip)
    lcd.set("full_updates", 1)
    lcd.take_transfers()
    lcd.light([1, 3, 100])
    shown = board.agent.get("/sys/kernel/debug/lc758xx/lc758xx/frames").split("frame ")[1:]
    for text, frame in zip(shown, lcd.take_transfers(), strict=True):
        head, *fields = text.splitlines()
        assert head.split(": ")[1] == frame.hex()
        assert "".join(field.split()[1] for field in fields) == frame.bits


def test_debugfs_names_the_fields(board):
    board.add("lc75847", ports(3) + "onnn,default-contrast = <5>;")
    lines = board.agent.get("/sys/kernel/debug/lc758xx/lc758xx/frames").splitlines()
    assert [line.split() for line in lines[1:11]] == [
        ["D1-108", "0" * 108], ["zeros", "000000"], ["P0-3", "0011"], ["CT0-2", "100"],
        ["DR", "0"], ["DT", "0"], ["FC", "0"], ["SC", "0"], ["BU", "0"], ["DD", "00"]]
