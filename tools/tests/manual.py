# SPDX-License-Identifier: GPL-2.0-only
"""The commands of the manual. A block's :class: says where it runs; the default is a faceplate."""

import re

from rig.host import ROOT


def blocks():
    """(page, class, commands) for each console block."""
    found = []
    for page in sorted((ROOT / "Documentation").glob("*.rst")):
        for block in re.findall(r"\.\. code-block:: console\n((?:\n|   .*\n)+)", page.read_text()):
            where = re.search(r":class: (\S+)", block)
            commands = re.findall(r"^   \$ ((?:.*\\\n)*.*)", block, re.M)
            assert commands, page
            found.append((page.stem, where[1] if where else "faceplate", "\n".join(commands)))
    return found


def script(where):
    commands = [commands for _, place, commands in blocks() if place == where]
    assert commands
    return "\n".join(commands)


def node(name):
    """The device tree source of the recipes that has this :class:."""
    return re.search(rf":class: {name}\n((?:\n|   .*\n)+)",
                     (ROOT / "Documentation/recipes.rst").read_text())[1]
