# SPDX-License-Identifier: GPL-2.0-only
"""What the boot loader of a Raspberry Pi does with the parameters of an overlay."""

import re
import struct
import subprocess
import tempfile
from pathlib import Path

from rig.host import run


def with_parameters(blob, pins):
    """Each is a phandle, and the name of a property with the offset of a cell in it."""
    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory) / "overlay.dtbo"
        path.write_bytes(blob)
        nodes = {}

        def get(*arguments):
            return run(["fdtget", *arguments]).split()

        def walk(node):
            nodes[int(get("-d0", path, node or "/", "phandle")[0])] = node
            for name in get("-l", path, node or "/"):
                if not re.match("__(local_)?fixups|digits|leds", name):
                    walk(f"{node}/{name}")

        walk("")
        for pin, number in pins.items():
            raw = bytes(map(int, get("-tbu", path, "/__overrides__", f"{pin}_pin")))
            name, offset = raw[4:-1].decode().split(":")
            node = nodes[struct.unpack(">I", raw[:4])[0]]
            cells = get("-tx", path, node, name)
            cells[int(offset) // 4] = f"{number:x}"
            subprocess.run(["fdtput", "-tx", path, node, name, *cells], check=True)
        return path.read_bytes()
