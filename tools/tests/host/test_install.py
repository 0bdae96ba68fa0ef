# SPDX-License-Identifier: GPL-2.0-only
"""The manual's commands for installing, run on a clone in a throw-away view of this machine."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from model.bus import CE, CL, DI, DO
from rig import vcd
from rig.host import CACHE, JOBS, ROOT, cached, clean_env, digest, remembering, run
from rig.kernels import ARM, source
from rig.stock import BACKPORTS, STABLE

from .. import manual
from .test_builds import fake_headers
from .waveform import waveform

pytestmark = pytest.mark.further

RULE = "/usr/lib/udev/rules.d/60-lc758xx.rules"
PRELUDE = f"""
    sudo() {{ "$@"; }}
    export USER=root DEBIAN_FRONTEND=noninteractive MAKEFLAGS={JOBS}
    mkdir /tmp/lc758xx-user && cd /tmp/lc758xx-user
    git clone -q {shlex.quote(f"file://{ROOT}")} lc758xx
    cd lc758xx
    mkdir -p /boot/firmware/overlays
"""


@pytest.fixture
def sandbox(tmp_path):
    if os.geteuid():
        pytest.skip("a mount namespace needs root")
    (tmp_path / "view").mkdir()
    return lambda script: run(["env", *remembering(), Path(__file__).with_name("sandbox"),
                               tmp_path / "view", PRELUDE + script, ROOT, CACHE])


def with_headers(kernel):
    """Makes the view look as if the kernel's headers were installed."""
    modules = f"/lib/modules/{kernel.release}"
    return f"mkdir -p {modules}; ln -sfn {kernel.build()} {modules}/build"


def test_the_packages(sandbox):
    """One kernel is too old for the driver, and for another it fails to build."""
    old, new = CACHE / "work/old-headers", CACHE / "work/new-headers"
    for headers, version in ((old, "6.3.1"), (new, "9.9.9")):
        shutil.rmtree(headers, ignore_errors=True)
        fake_headers(headers, version)
    (new / "Makefile").write_text("modules:\n\tfalse\n")
    capture = vcd.write({CE: "CE", CL: "CL", DI: "DI", DO: "DO"}, [0, 1, 0, 1],
                        waveform(address="01000010", bits="1" + "0" * 55))
    output = sandbox(f"""
        {manual.script("packages", "install")}
        {manual.script("group")}
        {manual.script("packages", "boards")}
        lintian --fail-on error build/*.deb
        {with_headers(STABLE)}; {with_headers(BACKPORTS)}
        dkms build lc758xx/$(cat VERSION) -k 6.3.1 --kernelsourcedir {old} || echo status $?
        run-parts --exit-on-error --arg {STABLE.release} /etc/kernel/header_postinst.d
        run-parts --exit-on-error --arg {BACKPORTS.release} /etc/kernel/postinst.d --regex dkms
        for release in {STABLE.release} {BACKPORTS.release}; do
            modinfo -k $release -F alias lc758xx | grep onnn,lc75853
            modinfo -k $release lc758xx-attach
        done
        mkdir /lib/modules/9.9.9; ln -s {new} /lib/modules/9.9.9/build
        run-parts --exit-on-error --arg 9.9.9 /etc/kernel/postinst.d --regex dkms
        dpkg -L lc758xx-tools | grep -x {RULE}
        grep '"/usr/bin/lc758xxctl udev' {RULE}
        make -C tools/packaging install KDIR={STABLE.build()} && exit 1
        make uninstall
        dpkg --verify lc758xx-dkms | grep -v /usr/share/doc && exit 1
        modinfo -k {STABLE.release} lc758xx
        id -nG root | grep -w lc758xx
        grep dtoverlay=mine /boot/firmware/config.txt
        fdtget /boot/firmware/overlays/mine.dtbo /__fixups__ spidev0
        /usr/bin/lc758xxctl --version
        dpkg -L lc758xx-tools | grep examples/toyota.csv
        printf %s {shlex.quote(capture)} > capture.vcd
        {manual.script("decoder")}
        apt-get remove -y lc758xx-dkms lc758xx-tools
        run-parts --exit-on-error --arg {STABLE.release} /etc/kernel/postinst.d --regex dkms
        apt-get purge -y lc758xx-dkms lc758xx-tools
        test -z "$(find /lib/modules/ /usr/src /usr/bin -name 'lc758xx*')"
    """)
    assert "lc758xx-1: D1-42: D1\n" in output
    assert output.count("lc758xx: Linux 6.3.1 is too old") == 1 and "\nstatus 77\n" in output
    assert "Built without" not in output and "the package lc758xx-dkms has the modules" in output
    assert "the driver does not build for Linux 9.9.9, which will run without it" in output


def test_make_install(sandbox):
    """First without DKMS, then with it, then without again. The kernel is not the running one."""
    where = f"echo module: $(find /lib/modules/{BACKPORTS.release} -name 'lc758xx*' | sort)"
    output = sandbox(f"""
        {with_headers(BACKPORTS)}
        export KDIR={BACKPORTS.build()}
        mv /usr/sbin/dkms /tmp
        {manual.script("from-source")}
        modinfo -k {BACKPORTS.release} lc758xx lc758xx-attach
        getent group lc758xx
        {where}

        mv /tmp/dkms /usr/sbin
        make -C tools/packaging install
        {where}
        for hooks in postinst.d header_postinst.d; do
            run-parts --exit-on-error --arg 9.9.9 /etc/kernel/$hooks --regex lc758xx
        done

        make -C tools/packaging install CONFIG_LC758XX_ATTACH=n
        {where}
        unset KDIR
        {manual.script("uninstall")}
        test -z "$(find /lib/modules/ /usr/local /usr/src /etc/kernel /var/lib/dkms \\
                   -name '*lc758xx*')"
        ! grep lc758xx /lib/modules/*/modules.dep
    """)
    assert [re.findall(r"updates/(\S+)\.ko", line)
            for line in re.findall("(?m)^module: .*", output)] == [
        ["lc758xx-attach", "lc758xx"], ["dkms/lc758xx-attach", "dkms/lc758xx"], ["lc758xx"]]
    assert re.findall("alone, because (.*?)\\.", output) == [
        "dkms is not installed", "DKMS would not follow the CONFIG_LC758XX switches"]
    assert output.count("Linux 9.9.9 lacks the driver until its headers") == 2
    assert "cut:" not in output


def install_tools(tmp_path, prefix):
    """The tool's own Makefile is left out."""
    return subprocess.run(["make", "-C", ROOT / "tools/packaging", "install-tools", "MAKE=true",
                           f"DESTDIR={tmp_path}", f"PREFIX={prefix}"], env=clean_env(), text=True,
                          capture_output=True)


@pytest.mark.parametrize("prefix, folder", [
    ("/usr", "usr/lib"), ("/usr/", "usr/lib"), ("", "lib"), ("/usr/local", "usr/local/lib"),
    ("/opt/lc758xx-1.0", "usr/local/lib")])
def test_the_rule_goes_where_udev_reads(tmp_path, prefix, folder):
    assert install_tools(tmp_path, prefix).returncode == 0
    [rule] = tmp_path.rglob("*.rules")
    assert rule.parent == tmp_path / folder / "udev/rules.d"
    assert f'RUN+="{prefix}/bin/lc758xxctl udev"' in rule.read_text()


@pytest.mark.parametrize("prefix", ["opt", *(f"/opt/a{sign}b" for sign in " '\"%|&\\\n"), "/$$k"])
def test_a_prefix_that_udev_would_misread_is_refused(tmp_path, prefix):
    done = install_tools(tmp_path, prefix)
    assert done.returncode and "lc758xx: udev runs the tool from PREFIX" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_cross_build_in_each_way(sandbox):
    """Yocto names the kernel's source and its build apart, and its CC cannot build programs."""
    ko = "drivers/auxdisplay/lc758xx/lc758xx.ko"
    output = sandbox(f"""
        LINUX={ARM.build()}
        make -C $LINUX M=$PWD {" ".join(ARM.flags)} modules
        rm {ko} Module.symvers
        yocto() {{ make {" ".join(ARM.flags)} KERNEL_SRC={source("6.12")} O=$LINUX "$@"; }}
        yocto
        test -e Module.symvers -a ! -e build
        yocto DEPMOD=echo MODLIB=$PWD/../one/lib/modules/1 modules_install
        yocto DEPMOD=echo INSTALL_MOD_PATH=../two modules_install
        readelf -h ../{{one,two}}/lib/modules/*/updates/{ko}
        rm {ko}
        {manual.script("cross")}
        readelf -h build/lc758xxctl {ko}
        test -z "$(git status --porcelain)"
        make clean
        test -z "$(git status --porcelain --ignored)"
    """)
    assert output.count(" ARM\n") == 4


def test_a_build_and_kunit_in_the_kernels_tree():
    """The tree's files are links to the cache's, but for those that the commands change.

    Both builds have the same options and folder, so that the second finds all done.
    """
    original, work = source("6.12"), CACHE / "in-tree"
    with cached(work, digest(original / "Makefile")) as stale:
        if stale:
            shutil.rmtree(work / "linux", ignore_errors=True)
            run(["cp", "-al", original, work / "linux"])
        shutil.rmtree(work / "linux/drivers/auxdisplay")
        output = run(["bash", "-ec", f"""
            LINUX={work}/linux
            cp -a {original}/drivers/auxdisplay $LINUX/drivers
            cd {shlex.quote(str(ROOT))}
            mkdir -p $LINUX/.kunit
            cp $LINUX/tools/testing/kunit/configs/arch_uml.config $LINUX/.kunit/.config
            printf 'CONFIG_%s=y\\n' KUNIT GPIOLIB LC758XX_KUNIT_TEST >> $LINUX/.kunit/.config
            export ARCH=um KBUILD_OUTPUT=$LINUX/.kunit MAKEFLAGS={JOBS} {" ".join(remembering())}
            {manual.script("in-tree").replace("/config", "/config --file .kunit/.config")}
            grep lc758xx_create .kunit/System.map
            unset ARCH KBUILD_OUTPUT
            {manual.script("kunit")}"""])
    assert re.search(" [tT] lc758xx_create\n", output)
    assert not re.search("auxdisplay.*warning|WARNING", output)
    assert sorted(re.findall(r"\[PASSED\] lc758xx-(\w+)", output)) == [
        "cells", "control", "delays", "frames", "properties"]
