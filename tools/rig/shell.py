# SPDX-License-Identifier: GPL-2.0-only
"""make shell: the demo's board in real time, with a shell. In the guest, this is `glass`."""

import fcntl
import pickle
import subprocess
import tempfile
from pathlib import Path

from . import build, demo
from .board import SIM
from .glass import draw_matrix
from .guest import device_tree, uml_command
from .host import RIG, need
from .kernels import LEAN
from .pins import Pins, sim_edges
from .wiring import ON_GPIO

SAVED = Path("/run/pins.pickle")


def main() -> int:
    need("kmod", "evtest", "gpiod")
    with tempfile.TemporaryDirectory(prefix="lc758xx-") as name:
        work = Path(name)
        for file, target in (("lc758xx.ko", build.driver(LEAN)), ("lc758xxctl", build.tool(LEAN)),
                             ("tools", RIG.parent)):
            (work / file).symlink_to(target)
        command = uml_command(LEAN, work, device_tree(LEAN, work, demo.overlays()), "")
        return subprocess.run([*command, "quiet", "TERM=vt100", f"WORK={work}", "--",
                               "bash", f"{work}/tools/rig/guest/shell"]).returncode


def glass() -> None:
    with open(SAVED, "a+b") as saved:
        fcntl.flock(saved, fcntl.LOCK_EX)
        if saved.tell():
            saved.seek(0)
            pins = pickle.load(saved)
        else:
            pins = Pins()
            pins.tap("lc75853", ON_GPIO, exact_time=False)
            pins.tap("lc75878", demo.MATRIX, exact_time=False)
        pins.feed(sim_edges(Path(f"{SIM}/pins").read_bytes()))
        pins.forget()
        saved.truncate(0)
        pickle.dump(pins, saved)
    print(demo.FACEPLATE.draw(pins.taps[0].chip), draw_matrix(pins.taps[1].chip), sep="\n")


if __name__ == "__main__":
    glass()
