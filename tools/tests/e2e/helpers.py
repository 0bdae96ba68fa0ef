# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's interfaces as a user's program sees them."""

import contextlib
import errno
import os
import re
import struct

import pytest

from model.formats import FORMATS
from rig.host import RIG, run
from rig.kernels import UML, UMLS

EV_KEY, EV_MSC = 1, 4

# For what goes through a subsystem of the kernel. The rest is the same on each.
every_kernel = pytest.mark.kernels(*UMLS)
one_kernel = pytest.mark.kernels(UML)
every_format = pytest.mark.parametrize("format", FORMATS, ids=lambda format: format.name)
NO_ADDRESS = ("lc7582", "lc75821", "nju6432")
BUS_FAILED = "the bus failed with -5; trying until it works"
SPI_ERRORS = ("SPI transfer failed", "failed to transfer one message", "noqueue transfer failed",
              BUS_FAILED)
PROBE_FAILED = r"probe .*failed with error"


@contextlib.contextmanager
def fails(code):
    with pytest.raises(OSError) as error:
        yield
    assert errno.errorcode[error.value.errno] == errno.errorcode[code]


def ctl(board, *arguments, stdin=b""):
    board.install("lc758xxctl")
    return board.agent.run("lc758xxctl", *arguments, stdin=stdin)


def own_lib(board):
    """Gives the guest an empty /lib/modules and /lib/firmware that it can write to."""
    board.agent.run(f"{RIG}/guest/own-folder", "/usr/lib", "modules", "firmware")
    board.agent.run("mkdir", "-p", "/usr/lib/modules", "/usr/lib/firmware")


def own_etc(board):
    """Gives it an /etc that it can write to, in which no display is kept."""
    board.agent.run(f"{RIG}/guest/own-folder", "/etc", "lc758xx")
    board.agent.run("rm", "-rf", "/etc/lc758xx")


def bind(board, device="lcd", bus="platform"):
    board.agent.put(f"/sys/bus/{bus}/drivers/lc758xx/bind", device)


def unbind(board, device="lcd", bus="platform"):
    board.agent.put(f"/sys/bus/{bus}/drivers/lc758xx/unbind", device)


def suspend(board, level="devices"):
    """With "devices", the kernel wakes by itself after five seconds."""
    board.agent.put("/sys/power/pm_test", level)
    board.agent.put("/sys/power/state", "freeze")


def history(lcd, look):
    """A list that gets look(chip) after each frame that the chip latches from now on."""
    seen = []
    chip = lcd.chip
    lcd.tap.on_latch = lambda transfer: seen.append(look(chip))
    return seen


def child(lcd, directory, prefix):
    """The name of a device that the display has made."""
    [name] = [name for name in lcd.agent.list(directory) if name.startswith(prefix)]
    return name


def gpiochip(lcd):
    return min(name for name in lcd.agent.list(f"{lcd.sysfs}/device")
               if name.startswith("gpiochip"))


def gpiod(program, chip, *arguments, hold=False):
    """A command of libgpiod, whose version 2 has another syntax and holds its lines by default."""
    if " v1." in run([program, "--version"]):
        return [program, *["--mode=time", "--sec=1000"] * hold, chip, *arguments]
    return [program, *["--toggle=0"] * (program == "gpioset" and not hold), "-c", chip, *arguments]


class Pwm:
    """A channel, exported through sysfs."""

    def __init__(self, lcd, channel):
        self.agent = lcd.agent
        self.channel = channel
        self.chip = self.chip_of(lcd)
        self.agent.put(f"{self.chip}/export", channel)
        self.path = f"{self.chip}/pwm{channel}"

    @staticmethod
    def chip_of(lcd):
        return f"/sys/class/pwm/{child(lcd, f'{lcd.sysfs}/device/pwm', 'pwmchip')}"

    def set(self, **values):
        for name, value in values.items():
            self.agent.put(f"{self.path}/{name}", value)

    def start(self, period, duty_cycle):
        self.set(period=period, duty_cycle=duty_cycle, enable=1)
        return self

    def unexport(self):
        self.agent.put(f"{self.chip}/unexport", self.channel)


class Keys:
    """The display's event device."""

    def __init__(self, lcd):
        self.agent = lcd.agent
        inputs = f"{lcd.sysfs}/device/input"
        self.sysfs = f"{inputs}/{child(lcd, inputs, 'input')}"
        self.dev = f"/dev/input/{child(lcd, self.sysfs, 'event')}"
        self.fd = self.agent.open(self.dev, os.O_RDONLY | os.O_NONBLOCK)
        self.layout = struct.Struct("<8xHHi" if lcd.board.guest.kernel.arch == "arm"
                                    else "<16xHHi")

    def events(self):
        try:
            data = self.agent.read(self.fd, 4096 * self.layout.size)
        except BlockingIOError:
            return []
        return [event for event in self.layout.iter_unpack(data) if event[0]]

    def presses(self):
        """(code, 1) for a press and (code, 0) for a release."""
        return [(code, value) for kind, code, value in self.events() if kind == EV_KEY]


def load(board, operations, *workers, seed=1):
    """Start guest/load.c, which see."""
    board.install("load")
    return board.agent.spawn("load", str(seed), str(operations), *workers)


def finish_load(board, process, allowed=(), signal=0):
    """How many operations each worker did well. Only the allowed errors may have come up."""
    status, output = board.agent.wait(process, signal)
    assert status == 0, output
    errors = {int(code) for code in re.findall(r"errno (\d+)", output)}
    assert errors <= set(allowed), output
    return [int(count) for count in re.findall(r"done (\d+)", output)]
