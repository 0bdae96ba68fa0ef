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
from .host import DRIVER, JOBS, ROOT, RigError, clean_env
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


def verdict(mutant: Mutant, work: Path) -> str:
    """The first test that fails, or "" if the fault goes unnoticed or does not even build."""
    build.mirror(DRIVER, work / "source")
    (work / "source" / mutant.file).write_text(mutant.source())
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-x", "--tb=short", "tools/tests/e2e", "-k", mutant.tests],
        cwd=ROOT, capture_output=True, text=True,
        env={**clean_env(), "LC758XX_SOURCE": str(work / "source"), "LC758XX_WORK": str(work),
             "LC758XX_KERNELS": mutant.kernel, "LC758XX_TIMEOUT": "60"})
    found = re.search(r"^(?:FAILED|ERROR) tools/tests/e2e/(\S+)", done.stdout, re.M)
    return found[1] if found and "this command failed: make" not in done.stdout else ""


def main(names: Sequence[str]) -> int:
    prepare(UML)
    chosen = [mutant for mutant in mutants() if mutant.name in names or not names]
    if len(chosen) < len(set(names)):
        raise RigError("no such mutant; see tools/tests/mutants.txt")

    top = Path(tempfile.mkdtemp(prefix="lc758xx-"))
    free: Queue[Path] = Queue()
    for n in range(int(JOBS[2:])):
        free.put(top / str(n))

    def found(mutant: Mutant) -> bool:
        work = free.get()
        try:
            test = verdict(mutant, work)
        finally:
            free.put(work)
        print(f"{mutant.name:31}{test or 'NOT FOUND'}", flush=True)
        return bool(test)

    try:
        with ThreadPoolExecutor(free.qsize()) as pool:
            results = list(pool.map(found, chosen))
    finally:
        shutil.rmtree(top)
    return summary("mutate", sum(results), results.count(False))
