# SPDX-License-Identifier: GPL-2.0-only
"""Sets the machine up for the tests or the linters, runs them, and counts."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Sequence
from xml.etree import ElementTree

from . import build, coverage, pi
from .host import CPUS, ROOT, clean_env, need
from .kernels import ARM, LEAN, UML, UML_NEW, UML_OLD, Kernel, wanted
from .stock import ORANGE_PI, PC, PI

LEAST_COVERAGE = 95
PYTEST = ("python3-pytest", "python3-pytest-xdist")
TEST_PACKAGES = ("kmod", "gpiod", "evtest", "device-tree-compiler", "sigrok-cli", "clang",
                 "libclang-rt-dev", "groff-base", "time", "git", "tmux", "python3-pil",
                 *build.TOOL_LIBRARIES)
FURTHER_PACKAGES = ("udev", "libc6-dev-armhf-cross", "build-essential", "debhelper", "dkms",
                    "lintian", "musl-tools", "ccache", "mpd", "mpc", "qemu-system-x86",
                    "acpica-tools")
LINT_PACKAGES = ("sparse", "shellcheck", "flake8", "mypy", "python3-sphinx", "git",
                 "device-tree-compiler", *build.TOOL_LIBRARIES)


def pytest(arguments: Sequence[str], **variables: str) -> tuple[int, int, int]:
    """Returns how many passed, failed and were skipped."""
    with tempfile.NamedTemporaryFile(suffix=".xml") as report:
        status = subprocess.run(
            [sys.executable, "-m", "pytest", f"-n{CPUS}", f"--junitxml={report.name}",
             *arguments], cwd=ROOT, env={**clean_env(), **variables}).returncode
        cases = list(ElementTree.parse(report.name).iter("testcase")) if report.read(1) else []
    failed = sum(case.find("failure") is not None or case.find("error") is not None
                 for case in cases)
    skipped = sum(case.find("skipped") is not None for case in cases)
    return len(cases) - failed - skipped, failed or bool(status), skipped


def summary(name: str, passed: int, failed: int, skipped: int = 0) -> int:
    print(f"{name}: {passed} passed, {failed:d} failed" + f", {skipped} skipped" * bool(skipped))
    return bool(failed)


def prepare(*kernels: Kernel) -> None:
    need(*PYTEST, *TEST_PACKAGES)
    for kernel in wanted(*kernels):
        build.driver(kernel)
        build.sim(kernel)


def covered_enough(directory: Path) -> bool:
    files = coverage.lines(directory)
    for name, lines in sorted(files.items()):
        if missed := [str(number) for number, ran in sorted(lines.items()) if not ran]:
            print(f"not run in {name}: {' '.join(missed)}")
    ran = [ran for lines in files.values() for ran in lines.values()]
    percent = 100 * sum(ran) / max(1, len(ran))
    print(f"The driver's line coverage: {sum(ran)} of {len(ran)}, {percent:.1f}%"
          f" (at least {LEAST_COVERAGE}% is wanted)")
    return percent >= LEAST_COVERAGE


def test(arguments: Sequence[str]) -> int:
    prepare(UML)
    if arguments or not wanted(UML):
        return summary("test", *pytest(["-m", "not further", *arguments]))

    with tempfile.TemporaryDirectory() as counters:
        passed, failed, skipped = pytest(["-m", "not further"], **{coverage.VARIABLE: counters})
        enough = covered_enough(Path(counters))
    return summary("test", passed + enough, failed + (not enough), skipped)


def test_kernels(arguments: Sequence[str]) -> int:
    prepare(UML_OLD, UML_NEW, LEAN, ARM)
    need(*FURTHER_PACKAGES)
    if wanted(PI):
        pi.prepare()
    for kernel in wanted(ORANGE_PI, PC):
        build.driver(kernel)
    return summary("test-kernels", *pytest(["-m", "further", *arguments]))


def test_system(arguments: Sequence[str]) -> int:
    """Each boot goes on from the last, so they run in order."""
    need(*PYTEST, "git", "mmdebstrap", "e2fsprogs")
    return summary("test-system", *pytest(["-n0", "-xvs", "tools/tests/system", *arguments],
                                          LC758XX_TIMEOUT="3600"))


def soak(arguments: Sequence[str]) -> int:
    prepare(UML, UML_OLD, UML_NEW, ARM)
    need(*FURTHER_PACKAGES)
    return summary("soak", *pytest(
        ["-vv", "-rP", "--durations=0", "-m", "soak", *arguments], LC758XX_SOAK="1",
        LC758XX_TIMEOUT="1800",
        LC758XX_FUZZ_SECONDS=os.environ.get("LC758XX_FUZZ_SECONDS", "600")))


def lint() -> int:
    need(*PYTEST, *LINT_PACKAGES)
    ARM.build()
    return summary("lint", *pytest(["tools/tests/lint"]))
