# SPDX-License-Identifier: GPL-2.0-only
"""The shape of Documentation/internals.rst: who may use whom, and no circles.

A unit is a C file with the header of the same name. It uses those whose headers it includes, and
those whose symbols its object file needs.
"""

import graphlib
import re
from pathlib import Path

import pytest

from rig import build
from rig.host import DRIVER, RIG, ROOT, run
from rig.kernels import ARM

TOOL = ROOT / "tools/lc758xxctl"

# The folders that the files of each may use; "." is the core. main.c joins them all.
FLOORS = {"front": {"front", ".", "pure", "lib"}, ".": {".", "pure", "bus", "lib"},
          "bus": {"bus", "lib", "pure/frame"}, "pure": {"pure"}, "lib": {"lib"},
          "attach": {"attach", "pure", "lib"}, "tests": {"tests", "pure", "lib"}}


def unit(path, top):
    return str(path.resolve().relative_to(top.resolve()).with_suffix(""))


def uses(top, objects):
    """For each unit, the others that it uses."""
    graph = {}
    for path in top.rglob("*.[ch]"):
        if not path.name.endswith(".mod.c"):
            headers = [folder / name for name in re.findall(r'#include "(.*)"', path.read_text())
                       for folder in (path.parent, top)]
            graph.setdefault(unit(path, top), set()).update(
                unit(header, top) for header in headers
                if header.exists() and header.resolve().is_relative_to(top.resolve()))

    symbols = {unit(path, objects): run(["nm", "-g", path]) for path in objects.rglob("*.o")
               if (top / path.relative_to(objects)).with_suffix(".c").exists()}
    homes = {symbol: name for name, listing in symbols.items()
             for symbol in re.findall(r"(?m)^\w+ \w (\w+)$", listing)}
    assert len(symbols) >= 8
    for name, listing in symbols.items():
        graph[name] |= {homes[symbol] for symbol in re.findall(r" U (\w+)", listing)
                        if symbol in homes}
    return {name: used - {name} for name, used in graph.items()}


def driver():
    return uses(DRIVER, build.driver(ARM).parent)


def tool():
    return uses(TOOL, build.tool(ARM).parent / "objects")


def simulator():
    return uses(RIG / "sim", build.sim(ARM).parent)


def folder_of(name):
    return str(Path(name).parent)


@pytest.mark.parametrize("program", [driver, tool, simulator])
def test_no_circles(program):
    assert len(list(graphlib.TopologicalSorter(program()).static_order())) >= 8


def test_the_floors_of_the_driver():
    graph = driver()
    assert "front/front" in graph.pop("main")
    assert [(name, used) for name in graph for used in graph[name]
            if not {folder_of(used), used} & FLOORS[folder_of(name)]] == []


def test_a_front_end_knows_no_other():
    def front_end(name):
        return Path(name).name.split("-")[0].replace("trial", "debugfs")

    assert [(name, used) for name, others in driver().items() for used in others
            if folder_of(name) == folder_of(used) == "front"
            and front_end(used) not in ("front", front_end(name))] == []


def test_the_folders_of_the_tool():
    """The manual lists them all, and each uses only those that stand below it."""
    page = (ROOT / "Documentation/internals.rst").read_text()
    listed = re.findall(r"(?m)^``(\w+)`` +[A-Z]", page)
    assert sorted(listed) == sorted(path.name for path in TOOL.iterdir() if path.is_dir())
    floors = [".", *listed]
    assert [(name, used) for name, others in tool().items() for used in others if used != "options"
            and floors.index(folder_of(used)) < floors.index(folder_of(name))] == []


def test_no_two_structs_of_the_product_have_one_name():
    names = [name for top in (DRIVER, TOOL) for path in top.rglob("*.[ch]")
             if path.parent.name != "tests"
             for name in re.findall(r"(?m)^struct (\w+) \{", path.read_text())]
    assert "display" in names and [name for name in names if names.count(name) > 1] == []


def test_only_main_looks_at_the_switches():
    """Outside the kernel's tree, no other file is told of them."""
    assert [path.name for path in DRIVER.rglob("*.[ch]")
            if re.search("CONFIG_LC758XX_(?!KUNIT)", path.read_text())] == ["main.c"]


def test_no_conditional_lacks_its_middle():
    assert [path.name for top in (DRIVER, TOOL, RIG) for path in top.rglob("*.[ch]")
            if "?:" in path.read_text()] == []
