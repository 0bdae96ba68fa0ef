# SPDX-License-Identifier: GPL-2.0-only
"""The parsers under libFuzzer

LC758XX_FUZZ_SECONDS=N fuzzes each for N seconds, in place of a short seeded run.
"""

import os
import re
import subprocess

import pytest

from rig import build

from .. import items
from ..data import RELEASED
from .fake import BITMAPS, BOARD, GLASS


LAYOUT = """# compatible: onnn,lc75890
format a static 0x50 56 user\n D1-37 0*15 1 DD=000\n BD1-37 0*5 BF0-2 FC0-2 DT EXF OC SC BU DD=011
 W10-15 PF0-3 P1A P1B P0-3 0*5 DD=100\n"""

SEEDS = {
    "description": [items.BARE, items.FULL],
    "kept": [f"version 1\nchip lc75890\nce /a:1\n[layout]\n{LAYOUT}[glass]\n{GLASS}[end]\n"],
    "glass": ["# lc75883 in duty 3\n" + GLASS,
              ("Title\r\n" + GLASS.replace(",", ";")).encode("utf-16")],
    "layout": [LAYOUT, RELEASED, *(RELEASED[:at] + b"\xd7" + RELEASED[at + 1:]
                                   for at in (0x44, 0x46))],    # DD backwards, and too long
    "picture": ["P1\n# c\n3 2\n1 0 1 010\n", b"P4 9 2\n\x20\x80\x0a\x00", *BITMAPS.values()],
    "segments": ["D12", "d10-D200", "S68:COM2", "S5", "fm", "lamp"],
    "map": [GLASS + '\fdigit2 a\n\nicon "x", y\nAM\ncolumn1,row1\n', "segment;x;element;d\f#\nA",
            "n,d,element,segment\nx,1,,\n\fclock:2a\n+10\nvu:step1\nc0r1\n3:\n\ndigt1 d"],
    "table": ["1-2=S3-4\n4-1\na:2,1\nG=g1,H=.\nP1=1:\nT=v:step1\fPIN,COM0,COM1,COM2,COM3\n"
              "1,1A,2G,2H,P1\n2,1B,T,--,=\n3,COM0\n",
              "0=S66,1=S68\f|SEG|0|1|\n|-|-|-|\n|COM1|1a|DP1|\n|COM2|x|/|\n|COM3|1:||"],
    "spec": ["chip=lc75883\nce=8\ncl=a:1\ndi=2\ndo=3\nkeycodes=1,2\nlabel=a\nbias=1/2\n"
             "key-scan-lines=5\nnum-ports=3\nreset=4\ngpio-controller=g\f" + GLASS,
             "chip=lc75890\nduty=static\nspi=0\nspi-frequency=9\nspi-controller=s\ndisable=d",
             b"ce=PA6\ncl=GPIO1_A0\ndi=P9_12\nspi=0\nspi-controller=/soc/spi@800\f" +
             build.dtc(BOARD)],
}


@pytest.fixture(scope="module")
def fuzzers():
    out = build.tool_in("fuzzers", "fuzz")
    assert {path.name for path in out.glob("fuzz-*")} == {f"fuzz-{name}" for name in SEEDS}
    return out


@pytest.mark.soak
@pytest.mark.parametrize("parser", SEEDS)
def test_fuzz(fuzzers, tmp_path, parser):
    for n, seed in enumerate(SEEDS[parser]):
        (tmp_path / f"seed{n}").write_bytes(seed.encode() if isinstance(seed, str) else seed)
    seconds = os.environ.get("LC758XX_FUZZ_SECONDS")
    length = f"-max_total_time={seconds}" if seconds else "-runs=3000"
    done = subprocess.run([fuzzers / f"fuzz-{parser}", "-seed=1", length, "-timeout=20",
                           "-close_fd_mask=2", "."], cwd=tmp_path, capture_output=True)
    log = done.stderr.decode(errors="replace")
    assert done.returncode == 0, log[-4000:]
    print(parser, re.search(r"Done \d+ runs.*", log)[0])
