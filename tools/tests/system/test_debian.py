# SPDX-License-Identifier: GPL-2.0-only
"""An owner's three boots of a whole Debian, with the README's and the manual's own lines.

Each boot starts from a copy of the disk that the one before has left in the cache. So
TESTS="-k second" repeats one boot, with the product as the first boot installed it.
"""

import contextlib
import itertools
import re
import time

import pytest

from rig import debian
from rig.host import cached, run, say

from .. import glasses, manual
from ..e2e.helpers import Keys, history

PARTS = glasses.example("toyota")[2]
LAST_WORD = "OFF____"
FM, ST = 104, 21
KD_RADIO, KD_POWER, KEY_RADIO = 19, 25, 385
UNITS = ("dev-lc758xx.device", r"dev-lc758xx\x2dlc75853.device")


@pytest.fixture(scope="module")
def disks():
    with cached(debian.FOLDER / "disks", ""):
        yield debian.FOLDER / "disks"


@contextlib.contextmanager
def boot(disks, number, *options):
    """The body must begin the shutdown."""
    before, disk = disks / f"after-{number - 1}", disks / "running"
    for later in range(number, 4):
        (disks / f"after-{later}").unlink(missing_ok=True)
    if number == 1:
        debian.make_disk(disk)
    else:
        assert before.exists(), "the boot before this one has not passed"
        run(["cp", before, disk])

    say(f"Boot {number}")
    guest = debian.DebianGuest(disk, *options)
    try:
        board = debian.DebianBoard(guest)
        board.agent.run("sh", "-c",
                        "systemctl is-system-running --wait || { systemctl --failed; exit 1; }")
        yield board
        board.sync()
        assert [fault for tap in board.pins.taps for fault in tap.take_faults()] == []
        assert not re.search("WARNING:|BUG:|Oops", board.agent.run("dmesg"))
        guest.power_off()
    finally:
        (disks / "console").write_text(guest.console)
        guest.close()
    disk.rename(disks / f"after-{number}")


def do(board, *commands):
    """As the owner, and for whoever watches."""
    start = time.monotonic()
    say("\n    ".join(commands))
    output = board.as_owner("\n".join(commands))
    print(f"{output}\n    ({time.monotonic() - start:.0f} s)")
    return output


def shows(board, text):
    return glasses.reads_as(glasses.cells(PARTS, "", board.lcd.chip.lit), text)


def wait_for_the_time(board):
    board.until(lambda: shows(board, board.agent.run("date", "+_%H:%M__")), "for the time")


def wait_for_the_last_word(board):
    board.until(lambda: shows(board, LAST_WORD), "for the last word")


def state_of(board, unit):
    return board.agent.run("systemctl", "show", "--value", "-pActiveState", unit)


def clock_pid(board):
    return board.agent.run("pidof", "lc758xxctl")


def install(board):
    packages, make = manual.readme("make install")
    do(board, packages)
    assert {"build-essential", "dkms", "linux-headers-amd64"} <= set(
        board.agent.run("apt-mark", "showmanual").split())
    assert "run make install again" not in do(board, make)
    do(board, manual.script("group"))


def attach(board):
    """Nothing waits between attach and the first writes, which are not root's."""
    [text, *_] = [commands for page, _, commands in manual.blocks() if page == "text"]
    assert "echo timer" in text and "sudo" not in text
    said = do(board, *manual.readme("toyota"), text)
    assert "KEY_POWER" in said
    assert shows(board, "___87.9_") and FM in board.lcd.chip.lit

    seen = history(board.lcd, lambda chip: ST in chip.lit)
    board.until(lambda: board.sync() or len(list(itertools.groupby(seen))) > 3, "for ST to blink")
    do(board, "udevadm settle", "echo 0 > /sys/class/leds/lc758xx:ST/delay_off")
    board.until(lambda: ST in board.lcd.chip.lit, "for ST to stay")


def press_a_key(board):
    keys = Keys(board.lcd)
    assert board.agent.run("realpath", "/dev/input/lc758xx-lc75853") == keys.dev
    board.press(KD_RADIO)
    board.until(lambda: (KEY_RADIO, 1) in keys.presses(), "for the key")
    board.press()
    board.agent.close(keys.fd)


def test_the_first_boot_installs_and_keeps(disks):
    with boot(disks, 1) as board:
        install(board)
        attach(board)
        press_a_key(board)

        service = manual.listing("clock").encode()
        board.agent.create("/home/owner/lc758xx/lcd-clock.service", service)
        do(board, manual.script("service"))
        wait_for_the_time(board)
        assert board.agent.run("stat", "-c%u", f"/proc/{clock_pid(board)}") != "0"

        say("The power key, on which logind shuts down")
        board.press(KD_POWER)
        wait_for_the_last_word(board)
        board.press()
        assert "Power key pressed" in board.agent.run("journalctl", "-u", "systemd-logind")


def test_the_second_boot_has_the_clock_and_gets_a_new_kernel(disks):
    with boot(disks, 2, "printk.devkmsg=off") as board:
        assert board.agent.run("cat", "/proc/sys/kernel/printk_devkmsg") == "off"
        wait_for_the_time(board)
        assert [state_of(board, unit) for unit in UNITS] == ["active"] * 2
        assert "Failed" not in board.agent.run("journalctl", "-b", "-u", "lcd-clock")

        say("The tool dies")
        seen = history(board.lcd, lambda chip: glasses.cells(PARTS, "", chip.lit))
        board.agent.run("sh", "-c", f"kill -KILL {clock_pid(board)}")
        board.until(lambda: board.sync() or any(glasses.reads_as(cells, LAST_WORD)
                                                for cells in seen), "for the last word")
        wait_for_the_time(board)

        say("A replug")
        board.unplug()
        board.until(lambda: {state_of(board, unit) for unit in (*UNITS, "lcd-clock")}
                    <= {"inactive", "failed"}, "for the units to stop")
        board.plug()
        wait_for_the_time(board)
        press_a_key(board)

        do(board, "sudo systemctl stop lcd-clock")
        assert shows(board, LAST_WORD)
        do(board, "echo 'deb [trusted=yes] file:/srv/update ./' | sudo tee /etc/apt/sources.list",
           "sudo apt-get update", "sudo apt-get -y dist-upgrade", "sudo systemctl reboot")


def test_the_third_boot_has_the_clock_on_the_new_kernel_and_removes_all(disks):
    with boot(disks, 3) as board:
        _, new = do(board, "ls -v /lib/modules").split()
        assert board.agent.run("uname", "-r") == new
        wait_for_the_time(board)
        press_a_key(board)

        do(board, "sudo systemctl disable --now lcd-clock")
        said = do(board, manual.script("uninstall"))
        assert not re.search("(?i)error|cut:|no such", said)
        assert do(board, "sudo find /etc /usr /var/lib -name '*lc758xx*' -prune",
                  "! grep lc758xx /lib/modules/*/modules.dep") == "/etc/lc758xx"
        do(board, "sudo systemctl poweroff")
