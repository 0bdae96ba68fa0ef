# SPDX-License-Identifier: GPL-2.0-only
"""make shell: a board in real time, with a shell and the display that the user has asked for."""

import pickle
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

from model.chip import Chip
from model.formats import CHIPS, parse

from . import build, demo, tree
from .board import SIM, key_knobs
from .glass import Faceplate
from .guest import device_tree, uml_command
from .host import RIG, RigError, need, run
from .kernels import LEAN, UML
from .view import LEAVE, Shown
from .wiring import CHIP_SELECT, ON_GPIO, TUTORIAL, Wiring

# In real time, UML's delays count turns of a loop. It would time that loop at boot, and on a busy
# host every delay would then be too short. This is for one turn a cycle at 10 GHz.
LOOPS_A_TICK = 100_000_000

BUSES = {"sim,spi", "spi-gpio", "onnn,ccb-gpio", "simple-bus"}


def users_file(folder: Path, name: str) -> Path:
    for path in (folder / name, Path.cwd() / name):
        if path.is_file():
            return path
    raise RigError(f"{name}: no such file")


def tool(*arguments: object) -> bytes:
    done = subprocess.run([build.tool(LEAN), *map(str, arguments)], capture_output=True)
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().replace("lc758xxctl: ", "")
        raise RigError(re.sub(r"--(chip|duty|layout)\b", lambda name: f"{name[1].upper()}=", said))
    return done.stdout


@dataclass
class Wanted:
    """What the variables of make shell say about the display."""

    chip: str
    duty: str
    glass: Optional[Path]
    layout: Optional[Path]

    def overlay(self) -> bytes:
        """With the wiring of the examples."""
        arguments = ["overlay", "--ce=8", "--cl=11", "--di=10", *[self.glass] * bool(self.glass),
                     *(f"--{name}={value}" for name in ("chip", "duty", "layout")
                       if (value := getattr(self, name)))]
        source = tool(*arguments).decode()
        with suppress(RigError):    # a chip without keys has no DO
            source = tool(*arguments, "--do=9").decode()
        return build.dtc(source)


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


def chip_of_file(path: Path, compatible: str) -> tuple[Chip, str]:
    """A chip with a layout file's frames and its compatible's meanings, and that chip's name.

    To a terminal, the tool prints any layout file in the plain form that the model reads.
    """
    arguments = ["layout", str(path), *[f"--chip={compatible}"] * bool(compatible)]
    tool(*arguments)
    command = shlex.join([str(build.tool(LEAN)), *arguments])
    text = run(["script", "-qec", f"{command} 2>/dev/null", "/dev/null"])
    if not (relative := re.search(r"# compatible: \w+,(\w+)", text)):
        raise RigError(f"{path.name} names no compatible; give that as CHIP=")
    formats = parse(text)
    return Chip(relative[1], [replace(one, chip=relative[1]) for one in formats]), formats[0].chip


def shown_for(node: tree.Node, wanted: Wanted, folder: Path) -> Shown:
    """What was asked for. The rest is as the node describes it."""
    wanted = replace(wanted, duty="".join(map(str, node.cells("onnn,duty"))))
    if not (wanted.chip or wanted.layout):
        files = [folder / name for name in node.strings("firmware-name")]
        wanted.chip = node.chip
        wanted.layout = files[0] if files and files[0].is_file() else None

    chip, title = (chip_of_file(wanted.layout, wanted.chip) if wanted.layout else
                   (Chip(wanted.chip), ""))
    [with_glass] = tree.read(wanted.overlay()).displays() if wanted.glass else [node]
    return Shown(chip, wiring_of(node), Faceplate.of(with_glass), title)


def read_wanted(work: Path, folder: Path, chip: str, duty: str, glass: str, layout: str) -> Wanted:
    """A second source such as PT6523 gets Sanyo's name, and a chip of layouts/ its file."""
    wanted = Wanted("", duty, users_file(folder, glass) if glass else None,
                    users_file(folder, layout) if layout else None)
    if chip:
        text = tool("layout", "--chip", chip)
        wanted.chip = re.findall(r"(?m)^format (\w+)", text.decode())[0]
        if wanted.chip not in CHIPS and not layout:
            wanted.layout, wanted.chip = work / f"{wanted.chip}.layout", ""
            wanted.layout.write_bytes(text)
    return wanted


def forget_glass(board: Path, node: tree.Node) -> None:
    for name in (name for name in node.children if re.match("digits|leds", name)):
        run(["fdtput", "-r", board, f"{node.path}/{name}"])
    for name in {"linux,keycodes", "onnn,dots"} & set(node.properties):
        run(["fdtput", "-d", board, node.path, name])


def set_up(work: Path, folder: Path, wanted: Wanted, overlay_name: str,
           practice: bool) -> tuple[Path, list[Shown]]:
    """Returns the board's device tree, and what hangs on its pins."""
    has_own = wanted.chip or wanted.glass or wanted.layout
    if wanted.duty and (overlay_name or not has_own):
        raise RigError("DUTY= needs CHIP=, GLASS= or LAYOUT=, and an overlay has a duty of its own")
    if overlay_name:
        path = users_file(folder, overlay_name)
        overlays = [path.read_bytes() if path.suffix == ".dtbo" else
                    build.dtc(path.read_text(), "-@", "-i", str(path.parent))]
    elif has_own:
        overlays = [wanted.overlay()]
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

    shown = [shown_for(node, replace(wanted, glass=None) if n else wanted, folder)
             for n, node in enumerate(nodes)]
    if wanted.layout and not overlay_name:
        [name] = nodes[0].strings("firmware-name")
        (work / "firmware").mkdir()
        (work / "firmware" / name).write_bytes(tool("layout", wanted.layout))
    for node in nodes if practice else []:
        forget_glass(board, node)
    return board, shown


def why_missing(node: tree.Node) -> str:
    """What the shell says if the node does not become a display."""
    if node.strings("status") not in ([], ["okay"], ["ok"]):
        return f"{node.path} is disabled"
    if not node.parent or not node.parent.path:
        return "the kernel's lines above say why"
    if not BUSES & set(node.parent.strings("compatible")):
        return f"the simulated board has no bus such as {node.parent.path}"
    return why_missing(node.parent)


def bare_hints(shown: Shown, wanted: Wanted, work: Path) -> list[str]:
    """For a faceplate on the tutorial's pins, of which the board's tree knows nothing"""
    chip = f"--chip {shown.chip.name}"
    if wanted.layout:
        chip += f" --layout {shlex.quote(str(wanted.layout).replace(str(work), '/run/work'))}"
    return [f"sudo lc758xxctl attach {chip} --ce 5 --cl 6 --di 13" + " --do 19" * shown.has_keys,
            "sudo lc758xxctl map mine.csv", "sudo lc758xxctl attach --keep mine.csv",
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


def main(folder_name: str, chip: str, duty: str, glass: str, layout: str, overlay: str,
         practice: str, attach: str) -> int:
    need("kmod", "evtest", "gpiod", "mount")
    folder = Path(folder_name).resolve()
    practises, is_bare = practice not in ("", "0"), attach not in ("", "0")
    if is_bare and overlay:
        raise RigError("ATTACH=1 starts without a display, so it takes no OVERLAY=")

    # Only an overlay can ask for SPI, PWM, a clock or a supply, which the demo's kernel lacks.
    kernel = UML if overlay else LEAN

    with tempfile.TemporaryDirectory(prefix="lc758xx-") as name:
        work = Path(name)
        wanted = read_wanted(work, folder, chip, duty, glass, layout)
        board, shown = set_up(work, folder, wanted, overlay, practises or is_bare)
        tries = hints(shown, practises or bool(glass and overlay))
        if is_bare:
            board, shown[0].wiring = device_tree(LEAN, work, []), TUTORIAL
            tries = bare_hints(shown[0], wanted, work)
        for file, target in {**build.products(kernel), "tools": RIG.parent,
                             "folder": folder}.items():
            (work / file).symlink_to(target)
        (work / "shown").write_bytes(pickle.dumps(shown))
        (work / "hints").write_text("".join(f"    {line}\n" for line in tries))
        (work / "displays").write_text("".join(
            f"{node.path} {why_missing(node)}\n"
            for node in tree.read(board.read_bytes()).displays()))
        (work / "plug").write_text("".join(
            f"echo {value} >{SIM}/{knob}\n" for one in shown if one.has_keys
            for knob, value in key_knobs(one.wiring).items()))

        live = sys.stdout.isatty()
        columns, rows = shutil.get_terminal_size() if live else (200, 0)
        try:
            status = subprocess.run([
                *uml_command(kernel, work, board, ""), "quiet", f"lpj={LOOPS_A_TICK}",
                "TERM=vt100", f"WORK={work}", f"SIZE={columns}x{rows}",
                f"firmware_class.path={work}/folder", "--", "bash",
                f"{work}/tools/rig/guest/shell"]).returncode
        finally:
            print(LEAVE * live, end="", flush=True)
        if not (work / "ready").exists():
            raise RigError("the simulated board did not start; the lines above should say why")
        return status
