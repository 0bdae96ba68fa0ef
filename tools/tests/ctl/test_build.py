# SPDX-License-Identifier: GPL-2.0-only
"""Building and installing the tool"""

import re

import pytest

from rig.host import ROOT, clean_env

from .fake import make, run


@pytest.mark.further
def test_a_build_without_libraries_says_so(display, tmp_path):
    make(f"O={tmp_path}/bare", "LIBEDIT=", "LIBSTB=", "CFLAGS=-Werror")
    lcd = display()
    assert "without" not in lcd.run("--help").stdout
    lcd.tool = tmp_path / "bare/lc758xxctl"
    assert re.findall(r"Built without (\w+)", lcd.run("--help").stdout) == ["libedit", "libstb"]
    assert "libstb-dev" in lcd.run("image", stdin=b"\x89PNG", status=2).stderr


@pytest.mark.further
def test_the_tools_install_without_kernel_headers(tmp_path):
    clone = tmp_path / "with space"
    run("git", "clone", "-q", ROOT, clone)
    command = "make", "-C", clone, "KDIR=/absent", "CFLAGS=-O0", "DESTDIR=my root"
    assert "path with a space" in run(*command, "modules", status=2, env=clean_env()).stderr
    run(*command, "install-tools", env=clean_env())
    assert [path.parent for path in clone.rglob("my root")] == [clone]
    assert (clone / "my root/usr/local/bin/lc758xxctl").exists()
    assert (clone / "my root/usr/local/share/libsigrokdecode/decoders/lc758xx/pd.py").exists()


def test_install_and_uninstall(tool, tmp_path):
    def files():
        return sorted(str(p.relative_to(tmp_path)) for p in tmp_path.rglob("*") if p.is_file())

    variables = f"O={tool.parent}", f"DESTDIR={tmp_path}", "PREFIX=/usr"
    make("install", *variables)
    assert files() == ["usr/bin/lc758xxctl", "usr/share/bash-completion/completions/lc758xxctl",
                       "usr/share/man/man1/lc758xxctl.1"]
    make("uninstall", *variables)
    assert not files()


@pytest.mark.further
def test_a_static_build_for_32_bit_arm(tmp_path):
    make(f"O={tmp_path}", "CROSS_COMPILE=arm-linux-gnueabihf-", "CFLAGS=-O2 -Werror",
         "LDFLAGS=-static -Wl,--fatal-warnings")
    elf = (tmp_path / "lc758xxctl").read_bytes()
    assert (elf[4], elf[18]) == (1, 40)  # ELFCLASS32, EM_ARM
