# SPDX-License-Identifier: GPL-2.0-only
"""System calls in a guest, made for us by guest/agent.c. A failed one raises OSError."""

import os
import socket
import struct
from dataclasses import dataclass
from typing import Union

from .host import RigError

REQUEST = struct.Struct("<8s4q")
REPLY = struct.Struct("<2q")


@dataclass(frozen=True)
class Process:
    pid: int
    output: str


class Agent:
    def __init__(self, channel: socket.socket):
        self.channel = channel
        self.alive = True
        self._spawned = 0
        self._reply()

    def _receive(self, count: int) -> bytes:
        data = bytearray()
        while len(data) < count:
            try:
                part = self.channel.recv(count - len(data))
            except OSError as error:
                self.alive = False
                raise RigError(f"the guest does not answer: {error}") from None
            if not part:
                self.alive = False
                raise RigError("the guest has stopped")
            data += part
        return bytes(data)

    def _reply(self) -> tuple[int, bytes]:
        result, length = REPLY.unpack(self._receive(REPLY.size))
        return result, self._receive(length)

    def send(self, name: str, data: bytes = b"", a: int = 0, b: int = 0, c: int = 0) -> None:
        try:
            self.channel.sendall(REQUEST.pack(name.encode(), len(data), a, b, c) + data)
        except OSError as error:
            self.alive = False
            raise RigError(f"the guest does not listen: {error}") from None

    def call(self, name: str, data: bytes = b"", a: int = 0, b: int = 0,
             c: int = 0) -> tuple[int, bytes]:
        self.send(name, data, a, b, c)
        result, reply = self._reply()
        if result < 0:
            raise OSError(-result, os.strerror(-result), f"{name} {data[:80]!r}")
        return result, reply

    def open(self, path: str, flags: int = os.O_RDWR) -> int:
        return self.call("open", path.encode(), flags)[0]

    def close(self, fd: int) -> None:
        self.call("close", a=fd)

    def read(self, fd: int, count: int, offset: int = -1) -> bytes:
        return self.call("read", b"", fd, count, offset)[1]

    def write(self, fd: int, data: bytes, offset: int = -1, count: int = -1) -> int:
        return self.call("write", data, fd, len(data) if count < 0 else count, offset)[0]

    def vector(self, fd: int, data: bytes, write: bool, bad_pointer: bool = False) -> int:
        """readv() or writev() in two halves, of which the second may be unmapped."""
        return self.call("vector", data, fd, write, bad_pointer)[0]

    def lseek(self, fd: int, offset: int, whence: int = os.SEEK_SET) -> int:
        return self.call("lseek", b"", fd, offset, whence)[0]

    def ioctl(self, fd: int, request: int, argument: bytes) -> bytes:
        return self.call("ioctl", argument, fd, request)[1]

    def get_bytes(self, path: str) -> bytes:
        return self.call("get", path.encode())[1]

    def get(self, path: str) -> str:
        return self.get_bytes(path).decode(errors="replace").removesuffix("\n")

    def put(self, path: str, value: Union[bytes, str, int], flags: int = 0) -> int:
        """Open, write once, and close. Text gets a newline, as from echo."""
        data = value if isinstance(value, bytes) else f"{value}\n".encode()
        return self.call("put", path.encode() + b"\0" + data, flags)[0]

    def create(self, path: str, data: bytes) -> None:
        self.put(path, data, os.O_CREAT | os.O_TRUNC)

    def list(self, path: str) -> set[str]:
        return set(self.call("list", path.encode())[1].decode().split("\0")) - {"", ".", ".."}

    def sleep(self, ms: float) -> None:
        self.call("sleep", a=round(ms * 1e6))

    def become(self, uid: int, gid: int) -> None:
        self.call("user", a=uid, b=gid)

    def insmod(self, path: str) -> None:
        self.call("insmod", path.encode())

    def rmmod(self, name: str) -> None:
        self.call("rmmod", name.encode())

    def unmount(self, path: str) -> None:
        self.call("umount", path.encode())

    def spawn(self, *argv: str, stdin: bytes = b"") -> Process:
        self._spawned += 1
        files = [f"/run/{self._spawned}.in", f"/run/{self._spawned}.out"]
        self.create(files[0], stdin)
        words = b"".join(word.encode() + b"\0" for word in (*files, *argv))
        return Process(self.call("spawn", words)[0], files[1])

    def wait(self, process: Process, signal: int = 0) -> tuple[int, str]:
        """Its exit status and what it printed."""
        return self.call("wait", a=process.pid, b=signal)[0], self.get(process.output)

    def time(self, *argv: str) -> int:
        """How many of the guest's nanoseconds a program takes, which must succeed."""
        files = b"/dev/null\0/dev/null\0"
        return self.call("time", files + b"".join(word.encode() + b"\0" for word in argv))[0]

    def run(self, *argv: str, stdin: bytes = b"") -> str:
        status, output = self.wait(self.spawn(*argv, stdin=stdin))
        if status:
            raise RigError(f"{' '.join(argv)} ended with {status}: {output}")
        return output
