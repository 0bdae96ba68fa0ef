# SPDX-License-Identifier: GPL-2.0-only
"""Ways to attach a display in a test."""

import re

from rig.wiring import EXTRA, Wiring

ATTACH = "/dev/attach-lc758xx"
KEPT = "/etc/lc758xx"
ON_ADAPTER = Wiring(EXTRA, EXTRA + 1, EXTRA + 2, None, None)
ADAPTER_WIRES = "--ce=CBUS0", "--cl=CBUS1", "--di=usb:bridge:2"


def tool(board, *arguments, status=0, stdin=b""):
    """What lc758xxctl prints, on both its outputs."""
    ended, output = board.agent.wait(board.agent.spawn("lc758xxctl", *map(str, arguments),
                                                       stdin=stdin))
    assert ended == status, output
    return output


def refusal(board, *arguments, status=2):
    """The one line with which attach refuses."""
    [line] = [line for line in tool(board, "attach", *arguments, status=status).splitlines()
              if "its keys are left out" not in line]
    return line


def next_command(said):
    return re.search(r"Next, .*\n  (.*)", said)[1]


def traces(board):
    """All that an attached display adds to the system."""
    folders = ["/sys/class/misc", "/sys/bus/platform/devices", "/sys/kernel/software_nodes",
               "/sys/class/leds", "/sys/class/input", "/sys/class/devlink",
               "/sys/bus/gpio/devices", "/etc"]
    files = ["/sys/kernel/debug/gpio", "/sys/kernel/debug/devices_deferred"]
    return ({folder: board.agent.list(folder) for folder in folders}
            | {file: board.agent.get(file) for file in files})


def back_to(board, before):
    """The module removes a device in a work item, once the driver has let it go."""
    board.agent.sleep(100)
    after = traces(board)
    assert after == before, [(name, after[name]) for name in after if after[name] != before[name]]
