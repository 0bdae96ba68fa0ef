# SPDX-License-Identifier: GPL-2.0-only
"""The host's udevd, live in a UML guest."""

from .board import Board
from .host import RIG, ROOT

RULE = ROOT / "tools/packaging/60-lc758xx.rules"
GROUP = 4242    # lc758xx


def start(board: Board, *options: str) -> None:
    """It has the host's rules, but not yet ours."""
    board.install("lc758xxctl")
    board.agent.run("sh", "-ec", f"""
        {RIG}/guest/own-folder /etc lc758xx
        rm /etc/group
        echo lc758xx:x:{GROUP}: > /etc/group
        mkdir -p /run/udev/rules.d /run/bin
        ln -s ../lc758xxctl /run/bin
        /lib/systemd/systemd-udevd --daemon {" ".join(options)}""")


def add_rule(board: Board) -> None:
    board.agent.create(f"/run/udev/rules.d/{RULE.name}",
                       RULE.read_text().replace("@PREFIX@", "/run").encode())
    board.agent.run("udevadm", "control", "--reload")
