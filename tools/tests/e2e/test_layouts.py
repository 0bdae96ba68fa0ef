# SPDX-License-Identifier: GPL-2.0-only
"""Displays whose frames come from a layout file."""

import errno
import random
import re
import subprocess

import pytest

from model.chip import Chip
from model.formats import parse
from model.memory import Pwm as Pulses
from rig import build
from rig.host import ROOT
from rig.kernels import UML
from rig.wiring import ON_SPI

from ..data import RELEASED, shared
from .helpers import PROBE_FAILED, Pwm, every_kernel, fails, suspend, unbind
from .nodes import NO_INH, PWM_PORTS, add_with_layout, compile_layout, ports
from .test_sysfs import ALWAYS, attributes


def add_shipped(board, name, body=""):
    text = (ROOT / f"layouts/{name}.layout").read_text()
    return add_with_layout(board, compile_layout(text), re.search("onnn,(.*)", text)[1], body,
                           Chip(name))


def add_text(board, text, compatible, body=""):
    """The model is told that it is the compatible chip, with these frames."""
    formats = parse(re.sub(r"format \S+", f"format {compatible}", text))
    return add_with_layout(board, compile_layout(text), compatible, body, Chip(compatible, formats))


@pytest.mark.parametrize("name, count", [("lc75808", 4), ("lc75834", 3), ("lc75884", 1),
                                         ("lc75832", 1)])
def test_what_other_programs_send(board, name, count):
    vectors = [block for block in shared("cases/vectors.txt").read_text().split("\n\n")
               if block.startswith(f"chip: {name}")]
    assert len(vectors) == count
    lcd = board.add(name) if name == "lc75808" else add_shipped(board, name)
    lcd.set("full_updates", 1)
    for vector in vectors:
        lcd.light([1, 2, 3])
        if name == "lc75808":
            lcd.set("ports", sum(1 << int(n) - 1 for n in re.findall(r"PC(\d)", vector)))
        lcd.take_transfers()
        runs = re.findall(r"(\d+)(?:-(\d+))?", re.search("lit: (.*)", vector)[1])
        lcd.light(d for first, last in runs for d in range(int(first), int(last or first) + 1))
        wanted, sent = re.findall("frame: (.*)", vector), [t.hex() for t in lcd.take_transfers()]
        assert [frame for frame in sent if frame in wanted] == wanted
        assert name == "lc75808" or sent == wanted


def test_the_lc75813(board):
    lcd = add_shipped(board, "lc75813")
    assert lcd.get("duty_available") == "1/4" and lcd.chip.lit == set()
    assert {name for name, bit in lcd.memory.bits.items() if bit == "1"} == {"1"}
    lcd.light([1, 89, 260, 344])
    assert lcd.chip.crossings == {(1, 1), (23, 1), (65, 4), (86, 4)}


@pytest.mark.parametrize("wiring", [NO_INH, ON_SPI], ids=["gpio", "spi"])
@every_kernel
def test_a_file_of_the_first_version(board, wiring):
    lcd = add_with_layout(board, RELEASED, "lc75874", ports(2), Chip("lc75834"), wiring)
    assert [lcd.get(name) for name in ("model", "layout_evidence", "duty", "segments",
                                       "full_updates")] == ["lc75834", "user", "1/4", "136", "1"]
    lcd.light([9, 136])
    lcd.set("ports", 2)
    lcd.set("bias", "1/2")
    assert (lcd.chip.crossings, lcd.chip.ports, lcd.memory.bias) == ({(3, 1), (34, 4)}, [0, 1], 2)
    board.install("lc758xxctl")
    assert "format lc75834 1/4 0x46 48 user\n  D1-36 0*3" in board.agent.run("lc758xxctl", "layout")


def test_absent_fields_take_their_features_along_and_the_glass_still_goes_dark(board):
    lcd = add_shipped(board, "lc75884")
    assert attributes(lcd) == ALWAYS - {"power_save"}
    lcd.set("blank", 1)
    lcd.light([1, 220])
    assert lcd.chip.lit == set()
    lcd.set("blank", 0)
    assert lcd.chip.lit == {1, 220}
    lcd.take_transfers()
    suspend(board)
    assert ["1" in frame.bits[:-2] for frame in lcd.take_transfers()] == [False] * 4 + [
        True, False, False, True]
    unbind(board)
    assert lcd.chip.lit == set()


NARROW = """format mine 1/4 0x51 56 user
  D1-40 BD1-3 BF0 FC0 FC1 P0 P1 DT SC 0*5 DD=0
  D41-80 W10-15 P1A P1B PF0 0*6 DD=1
format mine static 0x51 56 user
  D1-20 0*20 BD1-3 BF0 FC0 FC1 P0 P1 DT SC 0*5 DD=0
  0*40 W10-15 P1A P1B PF0 0*6 DD=1
"""


def test_narrower_fields_keep_the_values_that_they_can_carry(board):
    lcd = add_with_layout(board, compile_layout("# compatible: onnn,lc75890\n" + NARROW), "lc75890",
                          ports(2) + PWM_PORTS)
    lcd.chip.neighbours = {0x51}
    lcd.tap.take_faults()
    assert [lcd.get(f"{name}_available") for name in ("duty", "frame_rate_hz", "blink_period_ms")
            ] == ["1/4 static", "65 87 98 130", "1200 2000"]
    assert board.agent.get(f"{Pwm.chip_of(lcd)}/npwm") == "1"
    with fails(errno.EINVAL):
        lcd.set("blink", "4")
    with fails(errno.EINVAL):
        Pwm(lcd, 0).start(4000000, 100000)
    for name, value in (("blink", 3), ("frame_rate_hz", 98), ("blink_period_ms", 1), ("duty", 1)):
        lcd.set(name, value)
    assert lcd.take_transfers()[-2].bits[40:50] == "001" "1" "10" "10" "1" "0"


def test_a_corrected_layout_keeps_its_chips_features(board):
    text = subprocess.check_output([build.tool(UML), "layout", "--chip", "lc75890"], text=True)
    text = text.replace("DD=100", "DD=111").replace("0*5 BF0-2", "BF0-2 0*5")
    lcd = add_text(board, re.sub("(?m)^# [^c].*", "", text), "lc75890", ports(1) + PWM_PORTS)
    Pwm(lcd, 0).start(5120000, 800000)
    lcd.set("blink_period_ms", 500)
    assert (lcd.chip.ports, lcd.memory.blink_divider) == ([Pulses(10, 1536)], 150000)


@pytest.mark.parametrize("body", [ports(1), ports(1) + PWM_PORTS], ids=["plain", "asks-for-pwm"])
def test_a_narrow_pulse_width_gives_no_pwm(board, body):
    board.allow(PROBE_FAILED)
    text = "# compatible: onnn,lc75890\n" + NARROW.replace("W10-15", "W10-14 0")
    lcd = add_with_layout(board, compile_layout(text), "lc75890", body)
    lcd.chip.neighbours = {0x51}
    assert len(board.logged("mine.bin gives no PWM, as the steps of a W field")) == 1
    assert lcd.exists == (PWM_PORTS not in body)
    if lcd.exists:
        lcd.light([5, 80])
        assert [frame.bits[:40].find("1") for frame in lcd.take_transfers()[-2:]] == [4, 39]
        assert "pwm" not in board.agent.list(f"{lcd.sysfs}/device")
    lcd.tap.take_faults()


def with_sum(data):
    return data[:-1] + bytes([-sum(data[:-1]) & 0xff])


@pytest.mark.parametrize("data, compatible, line", [
    (None, "lc75874", "cannot read absent.bin; put it in /lib/firmware"),
    (b"format lc75834 1/4", "lc75874", "mine.bin is no compiled layout"),
    (RELEASED[:-9], "lc75874", "mine.bin is damaged"),
    (RELEASED[:24] + b"\x47" + RELEASED[25:], "lc75874", "mine.bin is damaged"),
    (with_sum(RELEASED[:7] + b"\2" + RELEASED[8:]), "lc75874", "another version"),
    (with_sum(RELEASED[:26] + b"\3" + RELEASED[27:]), "lc75874", "frame 4: .* whole pins"),
    (RELEASED, "lc75890", "duty 1/4, frame 1: DR means nothing on the compatible")], ids=range(7))
@every_kernel
def test_a_bad_file_gets_one_line_before_any_pin_moves(board, data, compatible, line):
    # Debian's 6.1 adds two lines of its own about a missing file.
    board.allow(PROBE_FAILED, "failed to load absent.bin", "^firmware_class: See")
    board.knob("gpio/writes", 0)
    if data:
        lcd = add_with_layout(board, data, compatible)
    else:
        lcd = board.add(compatible, 'firmware-name = "absent.bin";')
    assert not lcd.exists and board.count("gpio/writes") == 0
    assert len(board.logged(f"firmware-name: .*{line}")) == 1


@pytest.mark.soak
def test_damaged_files(board, effort):
    """Each is refused or keeps the bus limits. Its sum is mended, to reach the checks."""
    generator, outcomes = random.Random(6), set()
    sound = compile_layout("# compatible: onnn,lc75890\n" + NARROW)
    for _ in range(effort(40, 2000)):
        data = bytearray(sound)
        data[generator.randrange(8, len(data))] = generator.choice([0, 1, 2, 3, 17, 28, 40, 255])
        board.allow(PROBE_FAILED)
        lcd = add_with_layout(board, with_sum(bytes(data)), "lc75890")
        assert len(board.logged("firmware-name: ")) == (not lcd.exists)
        outcomes.add(lcd.exists)
        if lcd.exists:
            lcd.take_transfers()
            lcd.write(b"\xff" * len(lcd.read()))
            assert lcd.take_transfers() and not lcd.tap.bus.faults
        board.pins.taps.clear()
        board.reset()
    assert outcomes == {True, False}
