# SPDX-License-Identifier: GPL-2.0-only
import errno
import os

import pytest

from rig.board import bitmap
from rig.kernels import ARM, UML, UML_OLD
from rig.wiring import Wiring

from .helpers import bind, fails, unbind
from .nodes import ports

pytestmark = pytest.mark.kernels(UML, UML_OLD, ARM)


@pytest.fixture
def lcd(board):
    """420 segments in 53 bytes."""
    return board.add("lc75847")


@pytest.fixture
def fd(lcd):
    fd = lcd.agent.open(lcd.dev)
    yield fd
    lcd.agent.close(fd)


def test_bit_order_and_spare_bits(lcd):
    assert lcd.read() == bytes(53)
    assert lcd.write(b"\x01\x82" + bytes(50) + b"\xf8") == 53
    assert lcd.chip.lit == {1, 10, 16, 420}
    assert lcd.read() == b"\x01\x82" + bytes(50) + b"\x08"


def test_offsets(lcd, fd):
    agent = lcd.agent
    assert agent.write(fd, b"\x01") == 1
    assert agent.write(fd, b"\x02") == 1
    assert agent.write(fd, b"\x04", offset=10) == 1
    assert lcd.chip.lit == {1, 10, 83}
    assert agent.lseek(fd, 0, os.SEEK_CUR) == 2
    assert agent.read(fd, 2, offset=9) == b"\x00\x04"
    assert agent.lseek(fd, 1) == 1
    assert agent.read(fd, 1) == b"\x02"
    assert len(agent.read(fd, 1000)) == 51
    assert agent.read(fd, 1000) == b""
    assert agent.lseek(fd, -3, os.SEEK_END) == 50
    with fails(errno.EINVAL):
        agent.lseek(fd, -1)


def test_the_end(lcd, fd):
    agent = lcd.agent
    agent.lseek(fd, 51)
    assert agent.write(fd, b"\x01\x01\x01") == 2
    assert lcd.chip.lit == {409, 417}
    with fails(errno.ENOSPC):
        agent.write(fd, b"\xff")
    assert agent.write(fd, b"") == 0
    assert lcd.chip.lit == {409, 417}


@pytest.mark.parametrize("offset", [54, 2**31, 2**32, 2**32 + 1, 2**62])
def test_huge_offsets(lcd, fd, offset):
    lcd.board.take_edges()
    with fails(errno.EFBIG):
        lcd.agent.write(fd, b"\xff", offset)
    assert lcd.agent.read(fd, 10, offset) == b""
    assert lcd.board.take_edges() == []


def test_zero_and_huge_lengths(lcd, fd):
    assert lcd.agent.write(fd, b"") == 0
    assert lcd.agent.read(fd, 0) == b""
    assert lcd.agent.write(fd, b"\x01" * 53, count=1 << 23) == 53
    assert lcd.agent.read(fd, 1 << 23, offset=0) == b"\x01" * 53


def test_a_vectored_write_is_one_commit(lcd, fd):
    lcd.take_transfers()
    assert lcd.agent.vector(fd, b"\x01\x01", write=True) == 2
    assert len(lcd.take_transfers()) == 1
    assert lcd.chip.lit == {1, 9}


@pytest.mark.parametrize("write", [True, False])
def test_a_bad_pointer_changes_nothing(lcd, fd, write):
    lcd.board.take_edges()
    with fails(errno.EFAULT):
        lcd.agent.vector(fd, b"\xff" * 20, write, bad_pointer=True)
    assert lcd.agent.lseek(fd, 0, os.SEEK_CUR) == 0
    assert lcd.read() == bytes(53)
    assert lcd.board.take_edges() == []


def test_no_ioctls(lcd, fd):
    with fails(errno.ENOTTY):
        lcd.agent.ioctl(fd, 0x4600, bytes(160))


def test_port_bits_are_no_part_of_the_picture(board):
    lcd = board.add("lc75847", ports(2))
    lcd.set("ports", 2)
    lcd.write(b"\xff\x01")
    assert lcd.read() == bitmap([9], 420)
    assert lcd.memory.d_bits == {5, 9}
    lcd.write(bytes(53))
    assert lcd.chip.ports == [0, 1]


def test_ports_with_pins_of_their_own_take_no_bits(board):
    lcd = board.add("lc75878")
    lcd.set("ports", 10)
    lcd.light([1, 32])
    assert lcd.memory.d_bits == {1, 32}
    assert lcd.chip.ports == [0, 1, 0, 1]


def test_an_old_file_gets_enodev(lcd, fd):
    unbind(lcd.board)
    bind(lcd.board)
    for call in (lambda: lcd.agent.write(fd, b"\x01"), lambda: lcd.agent.read(fd, 1),
                 lambda: lcd.agent.lseek(fd, 0)):
        with fails(errno.ENODEV):
            call()
    assert lcd.chip.lit == set()
    with fails(errno.EWOULDBLOCK):
        lcd.agent.rmmod("lc758xx")


def test_several_displays(board):
    chips = ["lc75847", "lc75878", "lc75823"]
    displays = [board.add(chip, wiring=Wiring.at(32 + 4 * n)) for n, chip in enumerate(chips)]
    assert [lcd.dev for lcd in displays] == ["/dev/lc758xx", "/dev/lc758xx1", "/dev/lc758xx2"]
    for n, lcd in enumerate(displays):
        lcd.light([n + 1])
    assert [lcd.chip.lit for lcd in displays] == [{1}, {2}, {3}]
    assert [lcd.get("model") for lcd in displays] == chips
