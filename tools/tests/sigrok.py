# SPDX-License-Identifier: GPL-2.0-only
import os
import subprocess

from rig.host import ROOT


def annotations(path, options, channels="ce=CE:cl=CL:di=DI"):
    """What sigrok-cli prints for a VCD with our decoder."""
    done = subprocess.run(
        ["sigrok-cli", "-i", path, "-P", f"lc758xx:{channels}:{options}"], text=True,
        capture_output=True,
        env={**os.environ, "SIGROKDECODE_DIR": str(ROOT / "tools/sigrok")})
    assert (done.returncode, done.stderr) == (0, "")
    return [line.removeprefix("lc758xx-1: ") for line in done.stdout.splitlines()]
