# SPDX-License-Identifier: GPL-2.0-only
"""Building and installing the tool"""

import re

import pytest

from rig import build, host
from rig.host import ROOT, clean_env

from .fake import make, run

SPELLINGS = [("Café Łódź Straße Tiếng", "Cafe Lodz Strasse Tieng"), ("\u22125 °C", "-5 °C"),
             ("Жёлтый ЖУК ЁЖ Я щи", "Zhyoltyy ZHUK YOZH Ya shchi"), ("Объём", "Obyom"),
             ("Її Ελλάδα", "Yiyi Ellada"), ("Cafe\u0301 \uff21\uff11\uff12", "Cafe A12"),
             ("1½ m² 5²", "1 1/2  m2 5^2"), ("a…b – «c» 東", "a...b - <<c>>  ")]


def with_musl_and_no_library():
    """musl-gcc hides the kernel's headers along with glibc's."""
    return build.tool_in("musl", "CC=musl-gcc", "CFLAGS=-Werror", "LIBEDIT=", "LIBFDT=", "LIBSTB=",
                         "CPPFLAGS=-idirafter /usr/include -idirafter /usr/include/x86_64-linux-gnu"
                         ) / "lc758xxctl"


@pytest.mark.further
def test_a_build_without_libraries_says_so(display):
    lcd = display()
    assert "without" not in lcd.run("--help").stdout
    lcd.tool = with_musl_and_no_library()
    assert re.findall(r"Built without (\w+)", lcd.run("--help").stdout) == [
        "libedit", "libstb", "libfdt"]
    assert "libstb-dev" in lcd.run("image", stdin=b"\x89PNG", status=2).stderr
    assert "libfdt-dev" in run(lcd.tool, "overlay", "--chip=lc75847", "--spi=0", "--base=-",
                               status=2).stderr


@pytest.mark.further
def test_text_is_the_same_with_musl(display):
    lcd = display(message="")
    lcd.tool = with_musl_and_no_library()
    assert b"ld-musl" in lcd.tool.read_bytes()
    for typed, shown in SPELLINGS:
        lcd.run("text", "--", typed)
        assert lcd.attributes()["message"] == shown


def test_text_is_the_same_without_glibcs_locales(display, tmp_path):
    lcd = display(message="")
    lcd.env.update(LOCPATH=str(tmp_path), GCONV_PATH=str(tmp_path), LC_ALL="de_DE.ISO-8859-1")
    assert "iconv" not in run("nm", "-u", lcd.tool).stdout
    for typed, shown in SPELLINGS:
        assert not lcd.run("text", "--", typed).stderr
        assert lcd.attributes()["message"] == shown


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

    variables = f"--old-file={tool}", f"O={tool.parent}", f"DESTDIR={tmp_path}", "PREFIX=/usr"
    make("install", *variables)
    assert files() == ["usr/bin/lc758xxctl", "usr/share/bash-completion/completions/lc758xxctl",
                       "usr/share/man/man1/lc758xxctl.1"]
    make("uninstall", *variables)
    assert not files()


@pytest.mark.further
def test_a_static_build_for_32_bit_arm():
    out = build.tool_in("arm-strict", "CROSS_COMPILE=arm-linux-gnueabihf-", "CFLAGS=-O2 -Werror",
                        "LDFLAGS=-static -Wl,--fatal-warnings")
    elf = (out / "lc758xxctl").read_bytes()
    assert (elf[4], elf[18]) == (1, 40)  # ELFCLASS32, EM_ARM


@pytest.mark.parametrize("name", ["shipped-layouts.h", "key-names.h"])
def test_a_header_from_an_older_makefile_is_made_again(tmp_path, name):
    """As in a clone that was built before an upgrade"""
    header = tmp_path / name
    command = ["make", "-C", ROOT / "tools/lc758xxctl", f"O={tmp_path}", header]
    host.run(command)
    header.write_text("old")
    host.run([*command, "--what-if=Makefile"])
    assert header.read_text().startswith('{ "')
