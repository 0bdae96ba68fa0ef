# SPDX-License-Identifier: GPL-2.0-only
"""identify, against owners whose chips, glasses and answers are not what it was built for."""

import itertools
import random
import re

import pytest

from model.formats import parse
from model.memory import Memory
from rig import build
from rig.kernels import UML

from ..open_layouts import FAMILIES, KNOWN, STRAYS, strayed, unlisted
from ..owner import EVERY_SEGMENT, MANNERS, QuickOwner, chip_of, converse
from ..verdict import Verdict
from .fake import compiled


@pytest.fixture
def play(tmp_path):
    """Runs identify on a chip, and holds it to what it must never do."""
    folders = (tmp_path / str(n) for n in itertools.count())

    def run(formats, manner, *arguments, glass=EVERY_SEGMENT, tool=None, **habits):
        owner = QuickOwner(tool or build.tool(UML), next(folders), chip_of(formats, manner),
                           *arguments)
        converse(owner, glass=glass, **habits)
        assert owner.questions <= 40 and owner.status in (0, 3, 4)
        owner.verdict = owner.printed and Verdict(owner.printed, tried(formats), glass)
        assert not owner.verdict or not owner.verdict.untruths(), owner.printed
        assert all(re.search(r"\nDid the glass blink\? \S+\n\Z", said) for said in owner.asked)
        owner.works = owner.status == 0 and owner.verdict.works
        owner.found = owner.status == 0 and owner.verdict.is_found
        return owner
    return run


def tried(formats):
    """The duty that the trials are in."""
    return max(formats, key=lambda format: (format.commons in (4, 8), format.commons))


def some_chips(count):
    """Half are known layouts, and half are those that the datasheets leave open."""
    generator = random.Random(5)
    for n in range(count):
        formats = (generator.choice(list(KNOWN.values())) if n % 2 else
                   [generator.choice(generator.choice(FAMILIES))])
        yield generator, formats, generator.choice(list(MANNERS))


def tally(kind, owners):
    """Prints the figures for the manual, and returns the share that was found."""
    found = sum(owner.found for owner in owners)
    blinks = [faint for owner in owners for _, yes, faint in owner.history if yes]
    print(f"{kind}: {len(owners)} runs, {sum(not owner.status for owner in owners)} confirmed, "
          f"{sum(owner.works for owner in owners)} work, {found} found, "
          f"{sum(owner.questions for owner in owners) / len(owners):.0f} questions on average; "
          f"{sum(blinks)} of {len(blinks)} blinks had four segments or fewer")
    return found / len(owners)


@pytest.mark.parametrize("manner", MANNERS)
@pytest.mark.parametrize("name", KNOWN)
def test_each_known_layout(play, tool, name, manner):
    owner = play(KNOWN[name], manner, tool=tool)
    chip = KNOWN[name][0].chip
    assert owner.found and re.search(f"answers as an {chip}\\.|rules out:.* {chip}", owner.printed)
    # The LC75884 may hide pins, and the NJU6432 numbers its segments otherwise than its rivals.
    in_doubt = chip == "lc75884" or bool(re.search("rules out:.* nju6432", owner.printed))
    assert ("the picture" in owner.verdict.unproven) == in_doubt
    assert compiled(tool, owner.printed)

    # The last trials include new ones that blink, and new ones that do not.
    trials = [trial for trial, _, _ in owner.history]
    assert {owner.history[n][1] for n in range(len(trials))[-14:]
            if trials[n] not in trials[:n]} == {True, False}


@pytest.mark.soak
def test_open_layouts(play, effort):
    generator = random.Random(12)
    layouts = [layout for family, count in zip(FAMILIES, effort((2, 6, 2, 4), (2, 6, 160, 332)))
               for layout in generator.sample(family, count)]
    owners = [play([layout], generator.choice(list(MANNERS))) for layout in layouts]
    assert tally("an open layout", owners) == 1


@pytest.mark.soak
def test_layouts_just_outside_the_search(play, effort):
    generator = random.Random(3)
    owners = [play([strayed(generator, how)], manner) for how in STRAYS for manner in MANNERS
              for _ in range(effort(1, 40))]
    tally("a layout outside the search", owners)
    # With DD backwards, a trial's D bits may land on SC, and then nothing blinks at all.
    assert sum(bool(owner.printed) for owner in owners) >= 0.9 * len(owners)


@pytest.mark.soak
def test_chips_that_are_not_listed(play, tool, effort):
    generator = random.Random(4)
    owners = [play([unlisted(generator)], manner) for manner in MANNERS
              for _ in range(effort(15, 250))]
    tally("a chip that is not listed", owners)
    started = [owner.printed for owner in owners if "Its frames have" in owner.printed]
    assert len(started) > len(owners) / 3
    assert all(compiled(tool, text) for text in started)


@pytest.mark.soak
def test_one_slip(play, effort):
    owners = [play(formats, manner, slip=generator.randrange(1, 28))
              for generator, formats, manner in some_chips(effort(30, 600))]
    assert tally("one wrong answer", owners) >= 0.95


@pytest.mark.soak
def test_a_glass_on_half_the_pins(play, effort):
    owners = []
    for generator, formats, manner in some_chips(effort(40, 600)):
        format = tried(formats)
        pins = format.segments // format.commons
        used = generator.sample(range(pins), (pins + 1) // 2)
        glass = {d for d in range(1, format.segments + 1) if (d - 1) // format.commons in used}
        owners.append(play(formats, manner, glass=glass))
    # Where the glass lacks the very pin at which two layouts differ, no trial can number it.
    assert tally("a glass on half the pins", owners) >= 0.9
    assert sum(owner.works for owner in owners) >= 0.95 * len(owners)


@pytest.mark.soak
def test_an_owner_who_misses_every_small_blink(play, effort):
    owners = [play(formats, manner, least=5) for _, formats, manner in some_chips(effort(12, 200))]
    tally("small blinks are missed", owners)
    assert all(owner.found or "the picture" in owner.verdict.unproven for owner in owners)


def test_what_no_trial_has_shown_is_unproven_even_where_no_layout_differs(play):
    assert play(KNOWN["lc75847"], "ignores").verdict.unproven == {
        "blank", "power save", "the bias", "the contrast", "the frame rate", "the other duty"}


def test_a_glass_without_the_pins_in_question_leaves_the_picture_unproven(play):
    owner = play([FAMILIES[0][1]], "ignores", "--chip=lc75827", glass=frozenset(range(80)))
    assert owner.status == 0 and "the picture" in owner.verdict.unproven
    assert "Not seen: the end of frame 4 lights" in owner.printed


def test_a_chip_that_fits_no_layout_gets_a_file_to_go_on_from(play):
    formats = parse("""format lc75874 1/3 0x46 64 guessed
        D1-48 0*6 SC BU P0-3 0*2 DD=00
        D49-96 0*14 DD=01
        D97-144 0*14 DD=10""")
    owner = play(formats, "keeps-last-bits")
    assert owner.status == 3 and "address is 0x46. Its frames have 64 bits." in owner.printed
    assert re.findall(r"DD=(\d+) +# lights\n", owner.printed) == ["00", "01", "10"]


@pytest.mark.parametrize("manner", MANNERS)
def test_a_chip_without_an_address_is_not_given_that_of_the_one_named(play, manner):
    owner = play(KNOWN["nju6432"], manner, "--chip=lc75853")
    assert (owner.status, owner.printed) == (3, "") and "leave out --chip" in owner.said


@pytest.mark.parametrize("manner", MANNERS)
def test_blinks_that_stay_away_make_no_other_layout(play, monkeypatch, manner):
    monkeypatch.setattr(Memory, "blinking_pins", set())
    owner = play(KNOWN["lc75890"], manner)
    assert "the chip answers as an lc75890.\n" in owner.printed and owner.found
    assert "blinking" in owner.verdict.unproven


@pytest.mark.parametrize("typed, remarks", [("", set()), ("s\n" * 40, {"got no answer"})])
def test_only_a_frame_that_was_asked_about_got_no_answer(display, typed, remarks):
    lcd = display()
    lcd.trial.touch()
    done = lcd.run("identify", "--step=0", "--chip=lc75823", stdin="n\nn\ny\ny\ny\ny\n" + typed,
                   status=4)
    assert set(re.findall(r"D1-.*# (.*)", done.stdout)) == (remarks or {"was not tried"})


def test_a_dead_glass_gets_no_file(play):
    owner = play(KNOWN["lc75823"], "ignores", glass=frozenset())
    assert (owner.status, owner.printed) == (3, "") and "level shifter" in owner.said


@pytest.mark.parametrize("options", [[], ["--chip=lc75853"], ["--chip=lc7582"]], ids=range(3))
@pytest.mark.parametrize("typed", ["s\n" * 40, "q\n", ""], ids=["skips", "quits", "leaves"])
def test_no_chip_is_named_unless_something_has_blinked(display, options, typed):
    lcd = display()
    lcd.trial.touch()
    done = lcd.run("identify", "--step=0", *options, stdin=typed, status=4)
    assert not done.stdout and "no answer has shown that a chip is there" in done.stderr


@pytest.mark.parametrize("seed", range(6))
def test_any_answers_end_within_40_questions(display, tool, seed):
    """The first owner says yes to everything, and must get no layout."""
    lcd = display()
    lcd.trial.touch()
    typed = random.Random(seed).choices("yyynns" if seed else "y", k=60)
    with lcd.start("identify", "--step=0") as process:
        printed, said = process.communicate("\n".join(typed) + "\n", timeout=60)
    assert said.count("blink? [") <= 40 and process.returncode in ((0, 3, 4) if seed else (3,))
    assert not printed or (seed and compiled(tool, printed))
