# SPDX-License-Identifier: GPL-2.0-only
"""The commands of the manual. A block's :class: says where it runs; the default is a faceplate."""

import re
import textwrap

from rig.host import ROOT


def blocks():
    """(page, class, commands) for each console block."""
    found = []
    for page in sorted((ROOT / "Documentation").glob("*.rst")):
        for _, block in re.findall(r"(?m)^( *)\.\. code-block:: console\n((?:\n|\1   .*\n)+)",
                                   page.read_text()):
            where = re.search(r":class: (\S+)", block)
            commands = re.findall(r"^ +\$ ((?:.*\\\n)*.*)", block, re.M)
            assert commands, page
            found.append((page.stem, where[1] if where else "faceplate", "\n".join(commands)))
    return found


def script(where, only_page=None):
    commands = [commands for page, place, commands in blocks()
                if place == where and only_page in (None, page)]
    assert commands
    return "\n".join(commands)


def listing(name, page="recipes"):
    """The file or device tree source on a page that has this :class:."""
    return textwrap.dedent(re.search(rf":class: {name}\n\n((?:\n|   .*\n)+)",
                                     (ROOT / f"Documentation/{page}.rst").read_text())[1])


def readme(word):
    """The commands of the README's first block that has this word, less their comments."""
    block = next(block for block in re.findall(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(),
                                               re.S) if word in block)
    return [line.partition("#")[0].strip() for line in lines(block)]


def lines(commands):
    """One for each command, also where a backslash continues it."""
    return re.sub(r"\\\n *", "", commands).splitlines()
