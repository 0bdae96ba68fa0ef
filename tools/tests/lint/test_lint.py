# SPDX-License-Identifier: GPL-2.0-only
"""make lint. W=1 and -Werror are on in every build of the tests too."""

import re
import sys
from pathlib import Path

import pytest

from rig import build
from rig.host import DRIVER, JOBS, RIG, ROOT, digest, run
from rig.kernels import ARM, source

FILES = [ROOT / name for name in run(["git", "-C", ROOT, "ls-files", "--cached", "--others",
                                      "--exclude-standard"]).splitlines()
         if (ROOT / name).is_file() and not (ROOT / name).is_symlink()]
C_FILES = [path for path in FILES if path.suffix in (".c", ".h")]
KERNEL_CODE = [DRIVER, RIG / "sim"]


def python(*arguments):
    return run(["env", "-C", ROOT, sys.executable, "-m", *arguments])


# Two headers exist to tell kernel versions apart, user space has to define its own __printf(),
# and libedit names its own types.
VERSION_CHECKS = "LINUX_VERSION_CODE,CONSTANT_COMPARISON"
IGNORED = {"compat.h": VERSION_CHECKS, "sim.h": VERSION_CHECKS,
           "util.h": "PREFER_DEFINED_ATTRIBUTE_MACRO", "editor.c": "CAMELCASE"}


@pytest.mark.parametrize("directory", ["drivers", "tools/rig", "tools/lc758xxctl", "tools/include"])
def test_checkpatch(directory):
    files = [path for path in C_FILES if path.is_relative_to(ROOT / directory)]
    assert files
    for ignored in {IGNORED.get(path.name, "") for path in files}:
        assert run([source("6.12") / "scripts/checkpatch.pl", "--strict", "--no-tree", "--quiet",
                    "--terse", "--no-summary", "--show-types", "--ignore", ignored, "-f",
                    *(path for path in files if IGNORED.get(path.name, "") == ignored)]) == ""


@pytest.mark.parametrize("directory", KERNEL_CODE, ids=lambda path: path.name)
def test_sparse(directory):
    """For ARM, whose headers, unlike UML's, are clean themselves."""
    def check(out):
        build.mirror(directory, out)
        # Sparse does not see that guard() lets go of a spinlock, which only the simulator has.
        flags = ["CF=-Wno-context"] * (directory != DRIVER)
        (out / "said").write_text(run(["make", "-s", "-C", ARM.build(), *ARM.flags, JOBS,
                                       f"M={out}", "C=2", "W=1", *flags, "KCFLAGS=-Werror",
                                       "modules"]))

    key = digest(ARM.key, Path(__file__), *build.sources(directory))
    assert (build.built(f"sparse/{directory.name}", key, check) / "said").read_text() == ""


def test_sparse_on_the_tool():
    assert run(["make", "-s", "-C", ROOT / "tools/lc758xxctl", "sparse"]) == ""


def test_kernel_doc():
    files = [path for path in C_FILES if path.is_relative_to(DRIVER)]
    assert run([source("6.12") / "scripts/kernel-doc", "-none", "-Wall", *files]) == ""


def test_flake8():
    assert python("flake8", "tools") == ""


def test_mypy(tmp_path):
    for arguments in (["-p", "rig", "-p", "model"], ["tools/sigrok/lc758xx"]):
        assert "Success" in python("mypy", f"--cache-dir={tmp_path}", *arguments)


def test_shellcheck():
    scripts = [path for path in FILES if re.match(rb"#!/bin/(ba)?sh", path.read_bytes())
               or path.suffix == ".bash"]
    assert ROOT / ".ci/run" in scripts
    assert run(["shellcheck", *scripts]) == ""


def test_sphinx(tmp_path):
    assert python("sphinx", "-qWn", "Documentation", tmp_path) == ""


def test_every_file_names_its_licence():
    """But for what users have stored, which stays as it was."""
    assert [path.name for path in FILES if path.parent.name != "released" and
            b"SPDX-License-Identifier" not in path.read_bytes()[:400]] == [
        "COPYING", "VERSION", "format"]


def test_the_readme_names_real_targets():
    targets = set(re.findall(r"^([\w-]+):.*##", (ROOT / "Makefile").read_text(), re.M))
    pages = [ROOT / "README.md", *(ROOT / "Documentation").glob("*.rst")]
    named = {target for page in pages for target in
             re.findall(r"(?:^(?=.*#)|`)make (\w[\w-]*)", page.read_text(), re.M)}
    assert {"demo", "test"} <= named <= targets
