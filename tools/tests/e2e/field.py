# SPDX-License-Identifier: GPL-2.0-only
"""A field that runs of the tool draw on: the driver's digits, a glass file's, or dots.

The texts are of - or of _ alone, which share no segment, so the pins tell whose is shown.
"""

import os
import signal

from rig.wiring import ON_GPIO

from .. import glasses
from ..data import GLASSES
from .helpers import history
from .nodes import add_faceplate

KINDS = ["tree", "file", "dots"]
SHORT, LONG = "x x", "xxx x  xx x   xxx xx  x "
TEXTS = {"short": ["--", SHORT], "long": ["--", LONG], "twice": ["--repeat=2", "--", LONG],
         "ever": ["--repeat=0", "--", LONG], "loan": ["--for=3", "--", LONG], "lines": ["-"]}
SIGNS = {"-": {frozenset(["g1"]), frozenset(["g2"]), "row3"}, "_": {frozenset("d"), "row6"}}


class Field:
    def __init__(self, board, kind, wiring=ON_GPIO, beside=""):
        name = "kenwood-matrix" if kind == "dots" else "kenwood"
        self.board, self.agent, self.kind = board, board.agent, kind
        self.options, self.processes, self.pipes = [], [], []
        if kind == "file":
            chip, _, self.parts = glasses.example(name)
            self.lcd = board.add(chip, "onnn,key-scan-lines = <4>;", wiring, beside)
            self.options = [f"--glass={GLASSES / name}.csv"]
        else:
            self.lcd, self.parts = add_faceplate(board, name)
        board.install("lc758xxctl")

    def spawn(self, *arguments, source="/dev/null"):
        self.processes.append(self.agent.spawn(
            "sh", "-c", f'exec "$@" <{source}', "sh", "lc758xxctl", *self.options, *arguments))
        self.agent.sleep(200)
        return self.processes[-1]

    def follow(self):
        """Starts text -. Returns it, and what gives it a line."""
        path = f"/run/pipe{len(self.pipes)}"
        self.agent.run("sh", "-c", f"rm -f {path}; mkfifo {path}")
        self.pipes.append(fd := self.agent.open(path, os.O_RDWR))

        def send(line):
            self.agent.write(fd, f"{line}\n".encode())
            self.agent.sleep(200)
        return self.spawn("text", "-", source=path), send

    def show(self, way, sign):
        if way != "lines":
            return self.spawn("text", *[word.replace("x", sign) for word in TEXTS[way]])
        process, send = self.follow()
        send(LONG.replace("x", sign))
        return process

    def signs(self, lit):
        return "".join(sorted({next((sign for sign, parts in SIGNS.items()
                                     if self.parts.get(d, [0] * 3)[2] in parts), "?")
                               for d in lit}))

    def watch(self, ms):
        """Whose text is shown for that long, and whether it moves."""
        seen = [self.lcd.chip.lit]
        later = history(self.lcd, lambda chip: chip.lit)
        self.agent.sleep(ms)
        self.board.sync()
        return self.signs(set().union(*seen, *later)), any(lit != seen[0] for lit in later)

    def has_ended(self, process):
        return self.agent.get(f"/proc/{process.pid}/stat").split()[2] == "Z"

    def signal(self, process, name):
        self.agent.run("sh", "-c", f"kill -{name} {process.pid}")

    def end(self, process, number=0):
        self.processes.remove(process)
        return self.agent.wait(process, number)

    def close(self):
        for process in self.processes[:]:
            assert self.end(process, signal.SIGKILL)[1] == ""
        for fd in self.pipes:
            self.agent.close(fd)
