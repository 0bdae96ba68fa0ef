# SPDX-License-Identifier: GPL-2.0-only
"""The tool's overlays on the board trees that Debian ships."""

import re
import subprocess
from collections import Counter

import pytest

from rig import build, tree
from rig.guest import merged
from rig.kernels import UML
from rig.stock import board_trees

pytestmark = [pytest.mark.further, pytest.mark.soak]

SAMPLE = ("am335x-boneblack am437x-sk-evm armada-388-clearfog bcm2837-rpi-3-b imx6q-udoo "
          "meson-gxl-s905x-p212 rk3288-tinker rk3399-rockpro64 stm32mp157c-dk2 apq8016-sbc "
          "sun50i-h616-x96-mate tegra210-p3450-0000").split()
PARTS = 8


def is_enabled(node):
    return node is None or (node.strings("status") in ([], ["okay"], ["ok"])
                            and is_enabled(node.parent))


def overlay(path, *arguments):
    return subprocess.run([build.tool(UML), "overlay", "--chip=lc75847", "--base", path,
                           *arguments], capture_output=True, text=True)


def name_of(line):
    return ":".join(map(str, line))


def wire(path, lines, spare):
    """An overlay on three of the lines. Each that the tool refuses is replaced by the next."""
    chosen = [next(lines, None) for _ in range(3)]
    while all(chosen):
        done = overlay(path, *(f"--{pin}={name_of(line)}" for pin, line in zip(spare, chosen)))
        if not done.returncode:
            return done, chosen
        refused = re.search(r"--(ce|cl|di): .*(belongs to|has the lines|reserved)", done.stderr)
        assert refused and done.returncode == 2, done.stderr
        chosen[spare.index(refused[1])] = next(lines, None)
    return None, None


def try_tree(path, work):
    """Returns how it went, in words."""
    base = path.read_bytes()
    board = tree.read(base)
    controllers = [node for node in board.walk() if "gpio-controller" in node.properties]
    usable = [node for node in controllers
              if is_enabled(node) and node.cells("#gpio-cells") in ([2], [3])]
    if not usable:
        return "left out: " + ("its GPIO controllers are disabled, or have no cell for flags"
                               if controllers else "it has no GPIO controller")

    lines = ((node.path, *[0] * (node.cells("#gpio-cells")[0] - 2), n)
             for node in usable for n in range(1, 32))
    pins = ["ce", "cl", "di"]
    first, wanted = wire(path, lines, pins)
    # A phandle can be given only once, so the second overlay must then know of the first.
    chained = first and "gives" in first.stderr
    if first:
        overlays = [build.dtc(first.stdout, "-@")]
        second, more = wire(merged(work, base, overlays) if chained else path, lines, pins)
    if not first or not second:
        return "left out: it has fewer than six free lines"

    result = tree.read(merged(work, base, [*overlays, build.dtc(second.stdout, "-@")]).read_bytes())
    nodes = {node.path: node for node in result.walk()}
    paths = {node.cells("phandle")[0]: name for name, node in nodes.items()
             if node.cells("phandle")}
    assert sorted([(paths[phandle], *cells) for pin in pins
                   for phandle, *cells, _ in [node.cells(f"{pin}-gpios")]]
                  for node in result.displays()) == sorted([wanted, more]), path
    for node in board.walk():
        assert node.properties.items() <= nodes[node.path].properties.items(), (path, node.path)
        assert node.path == "/__symbols__" or set(nodes[node.path].properties) - {"phandle"} <= \
            set(node.properties), (path, node.path)
    return "two overlays, the second made with the first applied" if chained else "two overlays"


@pytest.mark.parametrize("part", range(PARTS))
def test_two_overlays_on_each_tree(tmp_path, effort, part):
    trees = effort([path for path in board_trees() if path.stem in SAMPLE], board_trees())
    assert len(trees) >= effort(len(SAMPLE), 1900)
    outcomes = {path.name: try_tree(path, tmp_path) for path in trees[part::PARTS]}
    print(*(f"{count} trees: {outcome}" for outcome, count in Counter(outcomes.values()).items()),
          *(f"{name} {outcome}" for name, outcome in outcomes.items() if "left out" in outcome),
          sep="\n")
    assert sum("left out" in outcome for outcome in outcomes.values()) <= len(outcomes) // 5


@pytest.mark.parametrize("part", range(PARTS))
def test_a_line_that_a_board_uses_is_called_taken_and_never_absent(effort, part):
    """The boards' own LEDs and keys say which lines exist: the last of each controller's."""
    trees = effort([path for path in board_trees() if path.stem in SAMPLE], board_trees())
    wrong = []
    for path in trees[part::PARTS]:
        nodes = list(tree.read(path.read_bytes()).walk())
        owners = {node.cells("phandle")[0]: node for node in nodes if node.cells("phandle")}
        used = {}
        for node in nodes:
            if node.parent and node.cells("gpios") and is_enabled(node) and {
                    "gpio-leds", "gpio-keys"} & set(node.parent.strings("compatible")):
                phandle, *cells, _ = node.cells("gpios")
                if cells and is_enabled(owners[phandle]) and (
                        "gpio-controller" in owners[phandle].properties):
                    used[owners[phandle].path] = max(cells, used.get(owners[phandle].path, []))
        for controller, cells in used.items():
            said = overlay(path, "--ce", name_of((controller, *cells)), "--cl=0", "--di=0").stderr
            wrong += [(path.name, said)] * ("belongs to" not in said)
    assert wrong == []
