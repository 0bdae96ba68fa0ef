# SPDX-License-Identifier: GPL-2.0-only
"""The manual's commands for installing, run on a clone in a throw-away view of this machine."""

import os
import re
import shlex
import shutil
from pathlib import Path

import pytest

from model.bus import CE, CL, DI, DO
from rig import vcd
from rig.host import CACHE, ROOT, run
from rig.kernels import ARM, LEAN, source
from rig.stock import BACKPORTS, STABLE

from .. import manual
from .test_builds import fake_headers
from .waveform import waveform

pytestmark = pytest.mark.further

PRELUDE = f"""
    sudo() {{ "$@"; }}
    export USER=root DEBIAN_FRONTEND=noninteractive PATH=/usr/local/bin:/usr/sbin:/usr/bin
    cd "$(mktemp -d)"
    git clone -q {shlex.quote(f"file://{ROOT}")} lc758xx
    cd lc758xx
    mkdir -p /boot/firmware/overlays
"""


@pytest.fixture
def sandbox(tmp_path):
    if os.geteuid():
        pytest.skip("a mount namespace needs root")
    (tmp_path / "view").mkdir()
    return lambda script: run([Path(__file__).with_name("sandbox"), tmp_path / "view",
                               PRELUDE + script, ROOT, CACHE])


def with_headers(kernel):
    """Makes the view look as if the kernel's headers were installed."""
    modules = f"/lib/modules/{kernel.release}"
    return f"mkdir -p {modules}; ln -sfn {kernel.build()} {modules}/build"


def test_the_packages(sandbox):
    old = CACHE / "work/old-headers"
    shutil.rmtree(old, ignore_errors=True)
    fake_headers(old, "6.3.1")
    capture = vcd.write({CE: "CE", CL: "CL", DI: "DI", DO: "DO"}, [0, 1, 0, 1],
                        waveform(address="01000010", bits="1" + "0" * 55))
    output = sandbox(f"""
        {manual.script("packages")}
        lintian --fail-on error build/*.deb
        {with_headers(STABLE)}; {with_headers(BACKPORTS)}
        dkms build lc758xx/$(cat VERSION) -k 6.3.1 --kernelsourcedir {old} || echo status $?
        for release in {STABLE.release} {BACKPORTS.release}; do
            dkms install lc758xx/$(cat VERSION) -k $release
            modinfo -k $release -F alias lc758xx | grep onnn,lc75853
        done
        id -nG root | grep -w lc758xx
        grep dtoverlay=toyota-86120-08010 /boot/firmware/config.txt
        fdtget /boot/firmware/overlays/toyota-86120-08010.dtbo /fragment@0 target-path
        /usr/bin/lc758xxctl --version
        dpkg -L lc758xx-tools | grep examples/toyota.csv
        printf %s {shlex.quote(capture)} > capture.vcd
        {manual.script("decoder")}
        apt-get purge -y lc758xx-dkms lc758xx-tools
        test -z "$(find /lib/modules/ /usr/src /usr/bin -name 'lc758xx*')"
    """)
    assert "lc758xx-1: D1-42: D1\n" in output
    assert output.count("lc758xx: Linux 6.3.1 is too old") == 1 and "\nstatus 77\n" in output
    assert "Built without" not in output


def test_make_install(sandbox):
    output = sandbox(f"""
        {with_headers(BACKPORTS)}
        export KDIR={BACKPORTS.build()} MAKEFLAGS=-j2
        {manual.script("from-source")}
        modinfo -k {BACKPORTS.release} lc758xx
        getent group lc758xx
        make uninstall
        test -z "$(find /lib/modules/ /usr/local -name '*lc758xx*')"
    """)
    assert "/updates/lc758xx.ko" in output


def test_a_cross_build(sandbox):
    output = sandbox(f"""
        LINUX={ARM.build()}
        {manual.script("cross")}
        readelf -h build/lc758xxctl drivers/auxdisplay/lc758xx/lc758xx.ko
    """)
    assert output.count(" ARM\n") == 2


def test_a_build_in_the_kernels_tree(sandbox):
    output = sandbox(f"""
        LINUX={source("6.12")}
        export ARCH=um KBUILD_OUTPUT={LEAN.build()} KCONFIG_CONFIG={LEAN.build()}/.config
        export MAKEFLAGS=-j2
        {manual.script("in-tree").replace("/config", "/config --file $KCONFIG_CONFIG")}
        grep lc758xx_probe $KBUILD_OUTPUT/System.map
    """)
    assert re.search(" [tT] lc758xx_probe\n", output)
    assert not re.search("auxdisplay.*warning|WARNING", output)
