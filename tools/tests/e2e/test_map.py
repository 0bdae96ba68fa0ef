# SPDX-License-Identifier: GPL-2.0-only
"""map, answered by an owner who knows nothing of a segment but what is lit on the glass."""

import re
import signal

import pytest

from rig import build
from rig.host import ROOT, run
from rig.kernels import UML
from rig.wiring import ON_GPIO

from .. import glasses
from ..glasses import name_of, strokes
from ..owner import Owner
from .helpers import Keys
from .nodes import DO, add_glass


def judge(owner, parts):
    """Watches one whole round of a prediction."""
    names = re.search("nothing else: (.*)", owner.said)[1].split()
    owner.views()
    owner.agent.sleep(5 * 3 * (len(names) + 3))
    pictures = [view.lit & set(parts) for view in owner.views()]
    pictures = pictures[pictures.index(set()):]
    added = [parts[d] for old, new in zip(pictures, pictures[1:]) for d in new - old]
    added = added[:len(set().union(*pictures))]
    if len({part[:2] for part in added}) != 1 or [part[2] for part in added] != [
            name if name.startswith("row") else strokes(name) for name in names]:
        return "n"
    whole = f"{added[0][0]}:" * bool(added[0][0]) + added[0][1]
    return "y" if f"that {whole}?" in owner.said else whole


def map_glass(board, chip, parts, duty):
    lcd = board.add(chip, f"onnn,duty = <{duty}>;" +
                    "onnn,key-scan-lines = <4>;" * (chip > "lc7585"))
    board.agent.run("rm", "-f", "/run/mine.csv")
    owner = Owner(lcd, "map", "--predict", "/run/mine.csv")
    while owner.next_question():
        lit = [parts[d] for d in lcd.chip.lit if d in parts]
        owner.answer(judge(owner, parts) if "Is that" in owner.said else
                     "yn"[not lit] if "anything lit" in owner.said else
                     name_of(*lit) if lit else "")
    assert owner.status == 0, owner.said
    return owner.questions, int(lcd.get("segments"))


def saved(board, tmp_path):
    (tmp_path / "mine.csv").write_bytes(board.agent.get_bytes("/run/mine.csv"))
    return tmp_path / "mine.csv"


@pytest.mark.parametrize("glass, most", [
    ("h-buster", 0.55), ("watermark", 0.55), ("kenwood", 0.55), ("clarion", 0.55), ("toyota", 1.1),
    ("honda", 1.1)])
def test_real_glasses(board, tmp_path, glass, most):
    chip, duty, parts = glasses.example(glass)
    parts = {d: part for d, part in parts.items() if part[1] != "gpo"}
    answers, segments = map_glass(board, chip, parts, duty)
    print(f"{glass}: {answers} answers for {segments} segments")
    assert glasses.read(saved(board, tmp_path)) == parts
    assert answers <= most * segments
    assert re.search(rf"(?im)^{glass} +{segments} +{answers} ",
                     (ROOT / "Documentation/testing.rst").read_text())


def test_two_swapped_strokes_are_seen(board, tmp_path):
    parts = {9 * n + d: ("", f"digit{n + 1}", strokes(stroke))
             for n, order in enumerate(["abcdefg", "dbcaefg", "abcdefg"])
             for d, stroke in enumerate(order, 1)}
    map_glass(board, "lc75823", parts, 3)
    assert glasses.read(saved(board, tmp_path)) == parts


def test_keys_go_into_the_overlay(board, tmp_path):
    board.plug_keys(ON_GPIO)
    lcd = board.add("lc75853", DO)
    board.agent.run("rm", "-f", "/run/mine.csv")
    board.press(7)      # Letting go of a key that was held before is no press.
    board.agent.sleep(200)
    owner = Owner(lcd, "map", "--keys", "/run/mine.csv")

    def press(kd):
        for keys in ([kd], []):
            board.press(*keys)
            board.agent.sleep(200)

    def hear(words):
        board.until(lambda: words in board.agent.get(owner.process.output), words)

    hear("Press a key")
    board.press()
    board.agent.sleep(200)
    assert "KD7" not in board.agent.get(owner.process.output)
    for kd, name in ((19, "KEY_MUTE"), (2, "volumedown"), (19, "KEY_VOLUMEUP")):
        press(kd)
        assert owner.next_question() and f"KD{kd} (" in owner.said
        owner.answer(name)
        hear(f"KD{kd} is {name}")
    owner.answer("KEY_EJECTCD")     # This key is dead.
    hear("the key that is KEY_EJECTCD")
    owner.answer("")
    hear("KEY_EJECTCD is skipped")
    owner.answer("KEY_POWER")
    hear("the key that is KEY_POWER")
    press(30)
    owner.answer("")
    assert not owner.next_question() and owner.status == 0

    path = saved(board, tmp_path)
    assert "need --do" in run([build.tool(UML), "overlay", "--ce=8", "--cl=11", "--di=10", path])
    board.reset()
    board.plug_keys(ON_GPIO)
    keys = Keys(add_glass(board, path, "--do=9"))
    for kd in (2, 19, 30):
        press(kd)
    assert keys.presses()[::2] == [(114, 1), (115, 1), (116, 1)]
    board.agent.close(keys.fd)


def test_names_that_a_script_sends_ahead_wait_for_their_keys(board):
    board.plug_keys(ON_GPIO)
    board.add("lc75853", DO)
    board.install("lc758xxctl")
    board.agent.run("rm", "-f", "/run/mine.csv")
    process = board.agent.spawn("lc758xxctl", "map", "--keys", "/run/mine.csv",
                                stdin=b"KEY_UP\nKEY_DOWN\n\n")
    for kd, name in ((4, "KEY_UP"), (9, "KEY_DOWN")):
        board.until(lambda: f"that is {name}" in board.agent.get(process.output), name)
        for keys in ([kd], []):
            board.press(*keys)
            board.agent.sleep(200)
    assert board.agent.wait(process)[0] == 0
    assert board.agent.get("/run/mine.csv").split()[-2:] == ["KD4,key,KEY_UP", "KD9,key,KEY_DOWN"]


def test_keys_that_another_program_holds(board):
    board.plug_keys(ON_GPIO)
    holder = board.agent.spawn("evtest", "--grab", Keys(board.add("lc75853", DO)).dev)
    board.agent.sleep(1000)
    board.install("lc758xxctl")
    status, said = board.agent.wait(board.agent.spawn("lc758xxctl", "map", "--keys", "/run/b.csv"))
    board.agent.wait(holder, signal.SIGINT)
    assert status == 1 and "stop the program that holds the keys" in said
