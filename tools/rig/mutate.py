# SPDX-License-Identifier: GPL-2.0-only
"""make mutate: the tests must find each fault of tests/mutants.txt in a copy of the driver."""

import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from queue import Queue
from typing import Sequence

from . import build
from .host import CPUS, DRIVER, ROOT, RigError, clean_env
from .kernels import UML
from .suite import prepare, summary


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    kernel: str
    tests: str
    old: str
    new: str

    def source(self) -> str:
        text = (DRIVER / self.file).read_text()
        if text.count(self.old) != 1:
            raise RigError(f"{self.name}: {self.file} must have this once: {self.old}")
        return text.replace(self.old, self.new)


def mutants() -> list[Mutant]:
    text = (ROOT / "tools/tests/mutants.txt").read_text()
    return [Mutant(name, file, kernel, tests, old.replace(r"\n", "\n").replace(r"\t", "\t"),
                   new.replace(r"\n", "\n").replace(r"\t", "\t"))
            for name, file, kernel, tests, old, new in
            re.findall(r"^([\w-]+): (\S+) (\S+) (.*)\n- (.*)\n\+ ?(.*)$", text, re.M)]


def pytest(arguments: Sequence[str], **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, "-m", "pytest", "-x", "--tb=short", *arguments], cwd=ROOT, text=True,
        capture_output=True, env={**clean_env(), "LC758XX_TIMEOUT": "60", **variables})


def verdict(mutant: Mutant, work: Path) -> tuple[bool, str]:
    """A fault is found by a test that fails with it and passes without. Also says which test."""
    build.mirror(DRIVER, work / "source")
    (work / "source" / mutant.file).write_text(mutant.source())
    output = pytest(["-vv", "tools/tests/e2e", "-k", mutant.tests], LC758XX_KERNELS=mutant.kernel,
                    LC758XX_SOURCE=str(work / "source"), LC758XX_WORK=str(work)).stdout
    if "this command failed: make" in output:
        return False, "DOES NOT BUILD"

    # There is no summary if the fault also leaves a leak, which shows after the last test.
    failed = re.search(r"^tools/tests/e2e/(.+?) (?:FAILED|ERROR)", output, re.M)
    if not failed:
        return False, "NOT FOUND"
    if pytest([f"tools/tests/e2e/{failed[1]}"], LC758XX_KERNELS=mutant.kernel).returncode:
        return False, f"FAILS WITHOUT THE FAULT TOO: {failed[1]}"
    return True, failed[1]


def main(names: Sequence[str]) -> int:
    prepare(UML)
    chosen = [mutant for mutant in mutants() if mutant.name in names or not names]
    if len(chosen) < len(set(names)):
        raise RigError("no such mutant; see tools/tests/mutants.txt")

    top = Path(tempfile.mkdtemp(prefix="lc758xx-"))
    free: Queue[Path] = Queue()
    for n in range(CPUS):
        free.put(top / str(n))

    def found(mutant: Mutant) -> bool:
        work = free.get()
        try:
            is_found, remark = verdict(mutant, work)
        finally:
            free.put(work)
        print(f"{mutant.name:31}{remark}", flush=True)
        return is_found

    try:
        with ThreadPoolExecutor(free.qsize()) as pool:
            results = list(pool.map(found, chosen))
    finally:
        shutil.rmtree(top)
    return summary("mutate", sum(results), results.count(False))
