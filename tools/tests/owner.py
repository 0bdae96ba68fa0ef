# SPDX-License-Identifier: GPL-2.0-only
"""A person who reads the tool's questions, and sees only the model's glass and ports."""

import contextlib
import os
import re
import select
from dataclasses import dataclass

from model.bus import Transfer
from model.chip import Chip
from model.formats import ALL_FORMATS
from model.memory import Pwm

from .ctl import fake

SETTLED_NS = 2_000_000      # what stands for less than this, nobody sees
STEP_MS = "5"
QUESTION = r"\?( \[[^]]*\])?\n\Z"
EVERY_SEGMENT = frozenset(range(1, 731))

# Two chips that a real one may be like: all else about a malformed frame is in between.
MANNERS = {"ignores": dict(), "keeps-last-bits": dict(keeps_last_bits=True, heeds_fixed_bits=False)}


@dataclass(frozen=True)
class View:
    lit: frozenset      # D numbers
    lamps: tuple        # the light on each port, in 64ths


def blinked(views, question, glass, least):
    """A change of fewer than the least number of segments goes unseen."""
    if lamp := re.search(r"lamp on port P(\d+) blink", question):
        seen = [(view.lamps[int(lamp[1]) - 1:] or [0])[0] for view in views]
        return sum(abs(a - b) >= 16 for a, b in zip(seen, seen[1:])) >= 4
    seen = [view.lit & glass for view in views]
    return sum(len(a ^ b) >= least for a, b in zip(seen, seen[1:])) >= 4


def converse(owner, slip=None, glass=EVERY_SEGMENT, least=1):
    """Answers until the tool ends. Each trial and its answer stay in owner.history."""
    owner.history, owner.asked = [], []
    while (views := owner.next_question()) is not None:
        yes = blinked(views, owner.said, glass, least)
        owner.asked.append(owner.said)
        owner.history.append((owner.trial, yes, yes and not blinked(views, owner.said, glass, 5)))
        owner.answer("ny"[yes != (owner.questions == slip)])
    return owner


def chip_of(formats, manner):
    chip = Chip(formats[0].chip, formats)
    vars(chip).update(MANNERS[manner])
    return chip


class Eyes:
    def __init__(self, chip):
        self.chip = chip
        self._known = {}

    def look(self, latches=None):
        chip, now = self.chip, self.chip.latches
        key = tuple((now if latches is None else latches).items())
        if key not in self._known:
            chip.load(dict(key))
            memory, lamps = chip.memory, ()
            blinking = memory.blinking_pins
            with contextlib.suppress(KeyError):     # a PWM rate that no table has
                lamps = tuple(port.steps if isinstance(port, Pwm) else 64 * (port == 1)
                              for port in chip.ports)
            self._known[key] = View(frozenset(d for d in chip.lit if not blinking or
                                              memory.crossing(d)[0] not in blinking), lamps)
            chip.load(now)
        return self._known[key]


class Owner:
    """The tool runs in the guest, on the real driver."""

    def __init__(self, lcd, *arguments):
        self.lcd, self.agent, self.eyes = lcd, lcd.agent, Eyes(lcd.chip)
        self.questions, self._read, self.trial = 0, 0, None
        self._views, self._last = [], (0, None)
        lcd.board.install("lc758xxctl")
        lcd.tap.on_latch = self._latched
        if "keyboard" not in self.agent.list("/run"):
            self.agent.run("mkfifo", "/run/keyboard")
        self._keyboard = self.agent.open("/run/keyboard", os.O_RDWR)
        self.process = self.agent.spawn(
            "sh", "-c", 'lc758xxctl "$@" </run/keyboard >/run/printed; echo "status $?" >&2', "sh",
            "--device", lcd.dev, "--step", STEP_MS, *arguments)

    def _latched(self, transfer):
        """Only now is it known whether the picture before this frame stood long enough."""
        time, before = self._last
        self._last = transfer.end, dict(self.lcd.tap.chip.latches)
        if before is not None and transfer.end - time > SETTLED_NS:
            self._views.append(self.eyes.look(before))

    def _asked(self):
        self.said = self.agent.get_bytes(self.process.output)[self._read:].decode()
        return re.search(rf"{QUESTION}|status \d+\n\Z", self.said)

    def views(self):
        """What has stood on the glass since the last look."""
        self.lcd.board.sync()
        self.lcd.board.pins.forget()
        views, self._views = [*self._views, self.eyes.look()], []
        return views

    def next_question(self):
        """The views that came with it, or None if the tool has ended."""
        self.lcd.board.until(self._asked, "for a question")
        self._read += len(self.said.encode())
        views = self.views()
        if status := re.search(r"status (\d+)\n\Z", self.said):
            self.status, self.printed = int(status[1]), self.agent.get("/run/printed")
            self.agent.wait(self.process)
            self.agent.close(self._keyboard)
            self.lcd.tap.on_latch = None
            return None
        self.questions += 1
        return views

    def answer(self, text):
        self.agent.write(self._keyboard, f"{text}\n".encode())


class QuickOwner:
    """identify runs on the host, and its trials reach the model through a pipe, without pins."""

    # The DD of a set's first frame, by its address and its length. Short frames are never first.
    FIRSTS = {(one.address, len(one.layouts[0].names)): one.layouts[0].direction
              for one in ALL_FORMATS}

    def __init__(self, tool, directory, chip, *arguments):
        self.eyes, self.questions = Eyes(chip), 0
        lcd = fake.Display(tool, directory, "lc75847")
        os.mkfifo(lcd.trial)
        self._trial = os.open(lcd.trial, os.O_RDWR | os.O_NONBLOCK)
        self.process = lcd.start("identify", "--step", "0", *arguments)

    def next_question(self):
        self.said = ""
        while not re.search(QUESTION, self.said):
            assert select.select([self.process.stderr], [], [], 120)[0], "identify hangs"
            if not (said := os.read(self.process.stderr.fileno(), 4096)):
                self.printed, _ = self.process.communicate()
                self.status = self.process.returncode
                os.close(self._trial)
                return None
            self.said += said.decode()

        data, views = os.read(self._trial, 1 << 16), []
        self.trial = data
        while data:
            address, length = data[:2]
            bits = f"{int.from_bytes(data[2:2 + length], 'little'):0{8 * length}b}"[::-1]
            if length > 3 and bits.endswith(self.FIRSTS.get((address, len(bits)), "00")):
                views.append(self.eyes.look())
            self.eyes.chip.receive(Transfer(address, 0, 0, True, False, bits=bits))
            data = data[2 + length:]
        self.questions += 1
        return views

    def answer(self, text):
        fake.answer(self.process, text)
