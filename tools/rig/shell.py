# SPDX-License-Identifier: GPL-2.0-only
"""make shell: a board in real time, with a shell and the display that the user has asked for."""

import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from model.formats import FORMATS
from model.tables import SCANNERS

from . import build, demo, tree
from .board import SIM, key_knobs
from .glass import Faceplate
from .guest import device_tree, uml_command
from .host import RIG, RigError, need, run
from .kernels import LEAN
from .view import LEAVE, Shown
from .wiring import CHIP_SELECT, ON_GPIO, TUTORIAL, Wiring


def users_file(folder: Path, name: str) -> Path:
    for path in (folder / name, Path.cwd() / name):
        if path.is_file():
            return path
    raise RigError(f"{name}: no such file")


def tool(*arguments: object) -> str:
    done = subprocess.run([build.tool(LEAN), *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        raise RigError(done.stderr.strip().removeprefix("lc758xxctl: ").replace(
            "--chip", "CHIP=").replace("--duty", "DUTY="))
    return done.stdout


def made_overlay(chip: str, duty: str, glass: Optional[Path]) -> bytes:
    """With the wiring of the examples."""
    arguments = ["overlay", "--ce=8", "--cl=11", "--di=10", *[f"--chip={chip}"] * bool(chip),
                 *[f"--duty={duty}"] * bool(duty), *[glass] * bool(glass)]
    has_keys = re.findall(r'compatible = "\w+,(\w+)"', tool(*arguments))[0] in SCANNERS
    return build.dtc(tool(*arguments, *["--do=9"] * has_keys))


def chip_select_of(node: tree.Node) -> int:
    """The controller's own chip selects are the lines 8 and 7, as on a Raspberry Pi."""
    [reg] = node.cells("reg") or [0]
    own = (node.parent or node).cells("cs-gpios")
    return own[3 * reg + 1] if 3 * reg + 1 < len(own) else CHIP_SELECT - reg


def wiring_of(node: tree.Node) -> Wiring:
    def line(pin: str) -> Optional[int]:
        cells = node.cells(f"{pin}-gpios") or (node.parent or node).cells(f"{pin}-gpios")
        return cells[1] if cells else None

    ce, cl, di, inh = map(line, ("ce", "cl", "di", "inh"))
    return Wiring(chip_select_of(node) if ce is None else ce, ON_GPIO.cl if cl is None else cl,
                  ON_GPIO.di if di is None else di, line("do"),
                  line("reset") if inh is None else inh)


def simulated_chip(name: str) -> str:
    """Turns a second source such as PT6523 into Sanyo's name, which the model uses."""
    chip: str = re.findall(r"(?m)^format (\w+)", tool("layout", "--chip", name))[0]
    if chip not in {format.chip for format in FORMATS}:
        raise RigError(f"the simulator has no {chip}")
    return chip


def forget_glass(board: Path, node: tree.Node) -> None:
    for name in (name for name in node.children if re.match("digits|leds", name)):
        run(["fdtput", "-r", board, f"{node.path}/{name}"])
    for name in {"linux,keycodes", "onnn,dots"} & set(node.properties):
        run(["fdtput", "-d", board, node.path, name])


def set_up(work: Path, folder: Path, chip: str, duty: str, glass_name: str, overlay_name: str,
           practice: bool) -> tuple[Path, list[Shown]]:
    """Returns the board's device tree, and what hangs on its pins."""
    glass = users_file(folder, glass_name) if glass_name else None
    if duty and (overlay_name or not (chip or glass)):
        raise RigError("DUTY= needs CHIP= or GLASS=, and an overlay has a duty of its own")
    if overlay_name:
        path = users_file(folder, overlay_name)
        overlays = [path.read_bytes() if path.suffix == ".dtbo" else
                    build.dtc(path.read_text(), "-@", "-i", str(path.parent))]
    elif chip or glass:
        overlays = [made_overlay(chip, duty, glass)]
    else:
        overlays = demo.overlays()[practice:]

    try:
        board = device_tree(LEAN, work, overlays)
    except RigError:
        raise RigError(f"{overlay_name} does not fit the simulated board, whose nodes have the "
                       "labels of a Raspberry Pi: gpio, spi0 and spidev0") from None
    nodes = tree.read(board.read_bytes()).displays()
    if not nodes:
        raise RigError(f"{overlay_name} has no display with a compatible such as onnn,lc75847")

    shown = [Shown(simulated_chip(chip or node.chip), wiring_of(node), Faceplate.of(node))
             for node in nodes]
    if glass:
        duty = "".join(map(str, nodes[0].cells("onnn,duty")))
        [own] = tree.read(made_overlay(shown[0].chip, duty, glass)).displays()
        shown[0].faceplate = Faceplate.of(own)
    for node in nodes if practice else []:
        forget_glass(board, node)
    return board, shown


def set_up_bare(work: Path, folder: Path, chip: str, duty: str,
                glass_name: str) -> tuple[Path, list[Shown]]:
    """A faceplate on the tutorial's pins, of which the board's tree knows nothing."""
    _, [shown] = set_up(work, folder, chip, duty, glass_name, "", practice=True)
    shown.wiring = TUTORIAL
    return device_tree(LEAN, work, []), [shown]


def bare_hints(shown: Shown) -> list[str]:
    return [f"sudo lc758xxctl attach --chip {shown.chip} --ce 5 --cl 6 --di 13"
            + " --do 19" * shown.has_keys, "sudo lc758xxctl map mine.csv",
            "sudo lc758xxctl attach --keep mine.csv",
            "echo 87.9 | sudo tee /sys/class/misc/lc758xx/message"]


def hints(shown: list[Shown], practice: bool) -> list[str]:
    plate = shown[0].faceplate
    if practice:
        lines = ["lc758xxctl map mine.csv", "lc758xxctl --glass mine.csv text 1234"]
    elif plate.dots:
        lines = ["lc758xxctl text Hi", "lc758xxctl walk"]
    elif plate.fields:
        lines = [f"lc758xxctl text {'' if '' in plate.fields else '--field ' + min(plate.fields)} "
                 "87.9".replace("  ", " "), "lc758xxctl walk"]
    else:
        lines = ["lc758xxctl check", "lc758xxctl walk"]
    lines += ["lc758xxctl --device /dev/lc758xx1 fill"] * (len(shown) > 1)
    return lines + ["evtest /dev/input/event0 & press 19"] * any(one.has_keys for one in shown)


def main(folder_name: str, chip: str, duty: str, glass: str, overlay: str, practice: str,
         bare: str) -> int:
    need("kmod", "evtest", "gpiod", "mount")
    folder = Path(folder_name).resolve()
    practises = practice not in ("", "0")
    with tempfile.TemporaryDirectory(prefix="lc758xx-") as name:
        work = Path(name)
        if bare in ("", "0"):
            board, shown = set_up(work, folder, chip, duty, glass, overlay, practises)
            tries = hints(shown, practises or bool(glass and overlay))
        elif overlay:
            raise RigError("ATTACH=1 starts without a display, so it takes no OVERLAY=")
        else:
            board, shown = set_up_bare(work, folder, chip, duty, glass)
            tries = bare_hints(shown[0])
        for file, target in {**build.products(LEAN), "tools": RIG.parent, "folder": folder}.items():
            (work / file).symlink_to(target)
        (work / "shown").write_bytes(pickle.dumps(shown))
        (work / "hints").write_text("".join(f"    {line}\n" for line in tries))
        (work / "plug").write_text("".join(
            f"echo {value} >{SIM}/{knob}\n" for one in shown if one.has_keys
            for knob, value in key_knobs(one.wiring).items()))

        live = sys.stdout.isatty()
        columns, rows = shutil.get_terminal_size() if live else (200, 0)
        try:
            status = subprocess.run([
                *uml_command(LEAN, work, board, ""), "quiet", "TERM=vt100", f"WORK={work}",
                f"SIZE={columns}x{rows}", f"firmware_class.path={work}/folder", "--", "bash",
                f"{work}/tools/rig/guest/shell"]).returncode
        finally:
            print(LEAVE * live, end="", flush=True)
        if not (work / "ready").exists():
            raise RigError("the simulated board did not start; the lines above should say why")
        return status
