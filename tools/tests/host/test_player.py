# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipe for the Music Player Daemon, with a real mpd and a display of plain files"""

import contextlib
import http.server
import os
import signal
import struct
import subprocess
import threading
import time

import pytest

from rig import build
from rig.kernels import UML

from .. import manual
from ..ctl.fake import Display

pytestmark = pytest.mark.further


def song(title=b""):
    """Ten minutes of silence as a WAV file."""
    def chunk(name, body):
        return name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)

    tags = chunk(b"LIST", b"INFO" + chunk(b"INAM", title + b"\0")) if title else b""
    return chunk(b"RIFF", b"WAVE" + chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, 8000, 16000, 2, 16))
                 + tags + chunk(b"data", bytes(600 * 16000)))


class Station(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        with contextlib.suppress(OSError):
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: audio/wav\r\n"
                             b"icy-name: Radio Eins\r\n\r\n" + song())


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def test_the_title_that_is_playing(tmp_path):
    (tmp_path / "music").mkdir()
    (tmp_path / "music/one.wav").write_bytes(song("Café".encode()))
    (tmp_path / "music/two.wav").write_bytes(song())
    (tmp_path / "mpd.conf").write_text(
        f'music_directory "{tmp_path}/music"\ndb_file "{tmp_path}/db"\nzeroconf_enabled "no"\n'
        f'bind_to_address "{tmp_path}/s"\naudio_output {{\ntype "null"\nname "none"\n}}\n')
    tool = build.tool(UML)
    lcd = Display(tool, tmp_path, "lc75847", message="old")
    env = {"LC758XX_SYSFS": lcd.env["LC758XX_SYSFS"], "MPD_HOST": f"{tmp_path}/s",
           "PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8"}
    daemon = ["mpd", "--no-daemon", "--stderr", tmp_path / "mpd.conf"]
    recipe = manual.script("title").replace("lc758xxctl", f"{tool} -d {lcd.device}")

    def wait(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, lcd.attributes()
            time.sleep(0.1)

    def after(commands, message):
        wait(lambda: not subprocess.run(["sh", "-ec", commands], env=env).returncode)
        wait(lambda: lcd.attributes()["message"] == message)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Station) as station, \
            running("sh", "-c", recipe, env=env):
        threading.Thread(target=station.serve_forever, daemon=True).start()
        after("true", "")
        with running(*daemon, env=env):
            after("mpc update --wait; mpc add one.wav; mpc play", "Cafe   ")
            after("mpc stop", "")
            after(f"mpc clear; mpc add http://127.0.0.1:{station.server_port}/; mpc play",
                  "Radio Eins   ")
        after("true", "")
        with running(*daemon, env=env):
            after("mpc add two.wav; mpc play", "two.wav   ")
        station.shutdown()
