# SPDX-License-Identifier: GPL-2.0-only
"""A test gets a running board. A kernel warning, a fault on the pins or a leak fails it."""

import re

import pytest

from rig import coverage
from rig.board import KERN_WARNING, KEYS_ABSENT, Board
from rig.guest import Guest
from rig.kernels import ARM, UML, wanted

from .helpers import own_etc

# What these kernels say at boot, before the driver is there, and on loading any module of ours.
BOOT_NOISE = [r"^(Lock dependency validator|\.\.\. [A-Z_]+: | memory used | per task-struct)",
              r"BogoMIPS", r"does not have kernel memory protection", r"^epollctl add err fd 1",
              r"out-of-tree module taints kernel", r"^Kernel memory protection not selected"]

# QEMU's time is the host's, so it passes while the host runs something else.
QEMU_NOISE = [r"^hrtimer: interrupt took", r"an update took"]

# UML 6.1 walks a new process's memory map without the lock, and lockdep says so once.
UML_FORK_SPLAT = re.compile(r"=+\nWARNING: suspicious RCU usage\n(?:.*\n){2}lib/maple_tree.c"
                            r"(?:.*\n)+?Call Trace:\n(?: \[<.*\n)*? \[<.* fork_handler.*\n"
                            r"(?: \[<.*\n)*")


class CheckedBoard(Board):
    def __init__(self, guest):
        super().__init__(guest)
        self.log = []
        self.allowed = list(BOOT_NOISE)

    def allow(self, *patterns):
        """Warnings and errors that this test brings about on purpose."""
        self.allowed += patterns

    def logged(self, pattern):
        """The lines of this test's log that match. Asking for a line allows it."""
        self.allow(pattern)
        self.log += self.take_log()
        return [line.text for line in self.log if re.search(pattern, line.text)]

    def check(self):
        self.sync()
        faults = [str(fault) for tap in self.pins.taps for fault in tap.take_faults()]
        log, self.log = self.log + self.take_log(), []
        allowed = self.allowed + QEMU_NOISE * (self.guest.kernel == ARM)
        warnings = "".join(f"{line.text}\n" for line in log if line.level <= KERN_WARNING
                           and not any(re.search(pattern, line.text) for pattern in allowed))
        warnings = UML_FORK_SPLAT.sub("", warnings).strip()
        assert not warnings, warnings[:8000]
        assert not faults, faults[:20]

    def check_leaks(self):
        if "CONFIG_DEBUG_KMEMLEAK=y" in self.guest.kernel.options:
            # An object must be five seconds old, and unchanged between two scans.
            for _ in range(2):
                self.agent.sleep(5100)
                self.agent.put("/sys/kernel/debug/kmemleak", "scan")
            assert not self.agent.get("/sys/kernel/debug/kmemleak")

    def reset(self):
        self.agent.become(0, 0)
        self.knob("fail_nth", 0)
        self.knob("keeps_failing", 0)
        if "lc758xx_attach" in self.agent.list("/sys/module"):
            self.agent.rmmod("lc758xx_attach")
        self.knob("adapters", 0)
        self.remove_overlays()
        self.knob("keys/plug", KEYS_ABSENT)
        self.knob("keys/inverted", 0)
        if "CONFIG_SPI=y" in self.guest.kernel.options:
            self.knob("spi/sleeps", 0)
            self.knob("spi/more_failures", 0)
            self.knob("spi/half_period_ns", 0)
        self.check()
        self.allowed = []
        self.pins.taps.clear()
        self.pins.edges.clear()

    def finish(self):
        try:
            if self.agent.alive:
                self.check_leaks()
                self.check()
                if self.guest.kernel == UML:
                    coverage.collect(self.agent)
            else:
                assert "reboot: " in self.guest.console, self.guest.console[-6000:]
                assert not re.search("WARNING:|BUG:", self.guest.console), self.guest.console
        finally:
            self.guest.close()


def pytest_generate_tests(metafunc):
    if "kernel" in metafunc.fixturenames:
        marker = metafunc.definition.get_closest_marker("kernels")
        metafunc.parametrize("kernel", [
            pytest.param(kernel, id=kernel.name, marks=[pytest.mark.further] * (kernel != UML))
            for kernel in wanted(*(marker.args if marker else [UML]))])


@pytest.fixture(scope="session")
def boards():
    running = {}
    yield running
    errors = []
    for board in running.values():
        try:
            board.finish()
        except AssertionError as error:
            errors.append(error)
    assert not errors


@pytest.fixture
def board(boards, kernel):
    """A board that tests share, with the module loaded and no display."""
    board = boards.pop(kernel, None)
    if not board:
        board = CheckedBoard(Guest(kernel))
        board.insmod()
    try:
        yield board
        assert board.agent.alive, board.guest.console[-6000:]
        board.reset()
        boards[kernel] = board
    finally:
        if kernel not in boards:
            board.guest.close()


@pytest.fixture
def ready(board):
    """That board, ready for attach: with both modules and the tool, and with no display kept."""
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    own_etc(board)
    return board


@pytest.fixture
def boot(kernel):
    """Boots a board for this test alone. The module is not loaded yet."""
    booted = []

    def boot(*overlays, **options):
        booted.append(CheckedBoard(Guest(kernel, overlays, **options)))
        return booted[-1]

    yield boot
    for board in booted:
        board.finish()
