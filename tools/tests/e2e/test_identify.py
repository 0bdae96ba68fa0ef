# SPDX-License-Identifier: GPL-2.0-only
"""From a dark display to the right picture, through identify, layout and firmware-name."""

import errno
import os
import random
import re
import signal

import pytest

from model.chip import Chip
from model.formats import ALL_FORMATS
from rig import build
from rig.kernels import LEAN, UML, UMLS
from rig.wiring import ON_GPIO, ON_SPI, Wiring

from ..ctl import fake
from .helpers import BUS_FAILED, SPI_ERRORS, fails, history, suspend, unbind
from .nodes import add_with_layout, compile_layout, example, ports
from .open_layouts import FAMILIES
from .owner import Owner, QuickOwner
from .test_shared_bus import add as add_two_chips

WIRING = Wiring(inh=None, hz=3125000)
TRIAL = "/sys/kernel/debug/lc758xx/lc758xx/trial"

# Two chips that a real one may be like: all else about a malformed frame is in between.
MANNERS = {"ignores": dict(), "keeps-last-bits": dict(keeps_last_bits=True, heeds_fixed_bits=False)}
both_manners = pytest.mark.parametrize("manner", MANNERS)

KNOWN = {}
for one in ALL_FORMATS:
    KNOWN.setdefault(one.chip + "-full" * one.full, []).append(one)


def sample():
    if os.environ.get("LC758XX_SOAK"):
        return [layout for family in FAMILIES for layout in family]
    generator = random.Random(12)
    return [layout for family, count in zip(FAMILIES, (2, 6, 12, 30))
            for layout in generator.sample(family, count)]


def chip_of(formats, manner):
    """The LC75827's other duty is not in doubt."""
    chip = Chip(formats[0].chip, formats + KNOWN["lc75827"][:1] * (formats[0] in FAMILIES[0]))
    vars(chip).update(MANNERS[manner])
    return chip


def plug(board, formats, manner, body=""):
    """The node names another chip, whose frames this one has no use for."""
    lcd = board.watch("lc75847", WIRING)
    lcd.tap.chip = chip_of(formats, manner)
    lcd.tap.take_faults = lambda: lcd.tap.bus.faults    # nearly all frames are foreign to it
    board.apply(WIRING.node("lc75874" if formats[0].chip == "lc75847" else "lc75847", body))
    return lcd


def blinked(views, question, glass):
    if lamp := re.search(r"lamp on port P(\d+) blink", question):
        seen = [(view.lamps[int(lamp[1]) - 1:] or [0])[0] for view in views]
        return sum(abs(a - b) >= 16 for a, b in zip(seen, seen[1:])) >= 4
    seen = [view.lit & glass for view in views]
    return sum(a != b for a, b in zip(seen, seen[1:])) >= 4


def converse(owner, slip=None, glass=frozenset(range(731))):
    for_the_chip = None
    while (views := owner.next_question()) is not None:
        if "it looks like" in owner.said and for_the_chip is None:
            for_the_chip = owner.questions - 1
        owner.answer("ny"[blinked(views, owner.said, glass) != (owner.questions == slip)])
    owner.for_the_chip = owner.questions if for_the_chip is None else for_the_chip
    print(f"questions: {owner.for_the_chip} for the chip, {owner.questions} in all")
    return owner


def identify(lcd, *arguments, **options):
    return converse(Owner(lcd, "identify", *arguments), **options)


def assert_works(board, formats, layout):
    """With that layout, the chip must be right by its own, and get no malformed frame."""
    names = {name for frame in formats[0].layouts for name in frame.names}
    board.remove_overlays()
    board.sync()
    board.pins.taps.clear()
    count = 4 * ("P0" in names or "PC1" in names)
    body = ports(count) + "onnn,key-scan-lines = <4>;" * ("K0" in names)
    lcd = add_with_layout(board, compile_layout(layout), re.search("onnn,(.*)", layout)[1], body,
                          Chip(formats[0].chip, formats))
    segments = int(lcd.get("segments"))
    picture = set(random.Random(1).sample(range(41, segments), segments // 3)) | {segments}
    lcd.light(picture)
    assert lcd.chip.lit == picture and lcd.memory.format.segments == segments
    if count:
        lcd.set("ports", 0b0110)
        assert lcd.chip.ports == [0, 1, 1, 0]
    if "SC" in names:
        lcd.set("blank", 1)
        assert (lcd.memory.blank, lcd.memory.power_save, lcd.chip.lit) == (True, False, set())
    assert lcd.tap.take_faults() == []


@pytest.mark.kernels(LEAN)
@both_manners
@pytest.mark.parametrize("name", KNOWN)
def test_each_known_layout(board, name, manner):
    lcd = plug(board, KNOWN[name], manner)
    owner = identify(lcd)
    assert owner.status == 0 and f"answers as an {KNOWN[name][0].chip}." in owner.printed
    assert owner.for_the_chip <= 8 and owner.questions <= 20
    assert lcd.chip.lit == set() and not any(lcd.chip.ports) and not lcd.memory.port_pins
    assert_works(board, KNOWN[name], owner.printed)


@pytest.mark.soak
@pytest.mark.kernels(LEAN)
@both_manners
@pytest.mark.parametrize("layout", sample(), ids=lambda layout: layout.name)
def test_open_layouts(board, tmp_path, layout, manner):
    owner = converse(QuickOwner(build.tool(UML), tmp_path, chip_of([layout], manner)))
    assert owner.status == 0
    assert owner.for_the_chip <= 8 and owner.questions - owner.for_the_chip <= 20
    assert not re.search("Unproven.*(picture|blank|ports)", owner.printed)
    assert_works(board, [layout], owner.printed)


@pytest.mark.kernels(LEAN)
@pytest.mark.parametrize("layout, slip", [
    pytest.param(layout, slip, id=f"{layout.chip}-{slip}") for layout, questions in
    ((FAMILIES[1][2], 15), (FAMILIES[3][1000], 17)) for slip in range(1, questions + 1)])
def test_one_slip_never_gives_a_wrong_file(board, tmp_path, layout, slip):
    owner = converse(QuickOwner(build.tool(UML), tmp_path, chip_of([layout], "ignores")), slip)
    assert owner.status == 0 and owner.questions >= slip
    assert_works(board, [layout], owner.printed)


def test_lamps_prove_pwm(board):
    truth = next(one for one in FAMILIES[2] if one.layouts[0].names[68:73] ==
                 ("PS10", "PS11", "0", "0", "0") and one.layouts[2].names[64:70] == ("W10", "W11",
                 "W12", "W13", "W14", "W15") and one.layouts[2].names[70] == "0")
    blind = identify(plug(board, [truth], "ignores", ports(3)), "--chip", "lc75879", "--skip-lamps")
    assert re.search("Unproven: .*the PWM widths", blind.printed)
    owner = identify(blind.lcd, "--chip", "lc75879")
    assert "PS10 PS11 0*3 PS2-4" in owner.printed and "W10-15 0*4 W20-25" in owner.printed
    assert "PWM widths" not in owner.printed and owner.questions <= 20


def test_a_glass_without_the_pins_in_question_leaves_the_picture_unproven(board):
    owner = identify(plug(board, [FAMILIES[0][1]], "ignores"), "--chip", "lc75827",
                     glass=frozenset(range(80)))
    assert owner.status == 0 and "Unproven: the picture" in owner.printed


def test_a_dead_glass_gets_no_file(board):
    owner = identify(plug(board, KNOWN["lc75823"], "ignores"), glass=frozenset())
    assert (owner.status, owner.printed) == (3, "") and "level shifter" in owner.said


@pytest.mark.parametrize("options, typed", [(["--chip=lc75853"], "s\n" * 40),
                                            ([], "s\n" * 8 + "n\n" * 4 + "s\n" * 40)], ids=range(2))
def test_no_chip_is_named_unless_something_has_blinked(tmp_path, options, typed):
    lcd = fake.Display(build.tool(UML), tmp_path, "lc75847")
    lcd.trial.touch()
    done = lcd.run("identify", "--step=0", *options, stdin=typed, status=4)
    assert not done.stdout and "no answer has shown that a chip is there" in done.stderr
    assert options or done.stderr.count("[1] Watch") == 9


def test_a_neighbour_on_the_bus_gets_no_trial(board):
    dots, icons = add_two_chips(board, example("two-chips"))
    icons.light([5])
    seen = history(icons, lambda chip: chip.lit)
    assert "answers as an lc75854" in identify(dots).printed
    board.sync()
    board.pins.taps.clear()
    assert seen == []


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL, signal.SIGSTOP])
def test_no_trial_outlives_a_signal(board, ending):
    lcd = board.add("lc75823")
    lcd.light([7])
    board.install("lc758xxctl")
    process = board.agent.spawn("lc758xxctl", "identify", "--chip", "lc75823")
    board.until(lambda: len(lcd.chip.lit) == 156)
    start = board.count("now")
    board.agent.run("sh", "-c", f"kill -{int(ending)} {process.pid}")
    board.until(lambda: len(lcd.chip.lit) <= 1)
    assert board.count("now") - start < 2.2e9
    board.agent.wait(process, signal.SIGKILL * (ending == signal.SIGSTOP))
    assert lcd.chip.lit == ({7} if ending == signal.SIGTERM else set())


@pytest.mark.kernels(*UMLS)
def test_the_trial_file(board):
    lcd = board.add("lc75847", wiring=ON_GPIO)
    lcd.chip.neighbours = {0x11}
    fd = board.agent.open(TRIAL, os.O_WRONLY)
    lcd.take_transfers()
    for bad in (b"\x11", b"\x11\0", b"\x11\2a", b"\x11\1a\x11", b"\x11\x21" + bytes(33),
                bytes(5000)):
        with fails(errno.EINVAL):
            board.agent.write(fd, bad)
    for frames in (b"\x11\1\0", b"\x11\2ab\x11\1c"):
        board.agent.write(fd, frames)
    board.agent.sleep(2100)
    assert [frame.hex()[:8] for frame in lcd.take_transfers()] == [
        "11 00", "11 61 62", "11 63", "11 00", *["85 00 00"] * 4]

    for stop in (suspend, unbind):
        board.agent.write(fd, b"\x11\1d")
        stop(board)
        assert [frame.hex()[:5] for frame in lcd.take_transfers()[:3]] == [
            "11 64", "11 00", "85 00"]
    board.agent.close(fd)
    board.apply(Wiring.at(32).node("lc75847", label="other"))
    board.agent.run("chmod", "755", "/sys/kernel/debug")
    board.agent.become(1000, 1000)
    with fails(errno.EACCES):
        board.agent.open(TRIAL, os.O_WRONLY)


def test_the_end_of_a_trial_is_tried_again_after_a_bus_error(board):
    lcd = board.add("lc75847", wiring=ON_SPI)
    lcd.chip.neighbours = {0x11}
    fd = board.agent.open(TRIAL, os.O_WRONLY)
    board.agent.write(fd, b"\x11\1\0")
    board.allow(*SPI_ERRORS)
    board.knob("fail_nth", 1)
    board.agent.sleep(2300)
    assert len(board.logged(BUS_FAILED)) == 1
    lcd.take_transfers()
    lcd.tap.take_faults()
    board.agent.sleep(2100)
    assert [frame.hex()[:5] for frame in lcd.take_transfers()] == ["11 00", *["85 00"] * 4]
    board.agent.close(fd)
    assert not lcd.take_transfers()
