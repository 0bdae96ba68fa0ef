# SPDX-License-Identifier: GPL-2.0-only
"""The driver's line coverage, from the kernel's gcov counters."""

import json
import os
import tempfile
from collections import defaultdict
from pathlib import Path

from . import build
from .agent import Agent
from .host import run
from .kernels import UML

VARIABLE = "LC758XX_COVERAGE"
BUILT_IN = build.WORKSHOP / UML.name / "lc758xx"


def collect(agent: Agent) -> None:
    """Save a guest's counters, if a directory for them has been named."""
    objects = build.driver(UML).parent
    if VARIABLE not in os.environ:
        return
    target = Path(tempfile.mkdtemp(dir=os.environ[VARIABLE]))
    for notes in objects.rglob("*.gcno"):
        counters = BUILT_IN / notes.relative_to(objects).with_suffix(".gcda")
        try:
            data = agent.get_bytes(f"/sys/kernel/debug/gcov{counters}")
        except FileNotFoundError:   # no code in it, or the module was never loaded
            continue
        copy = target / notes.relative_to(objects)
        copy.parent.mkdir(exist_ok=True)
        copy.write_bytes(notes.read_bytes())
        copy.with_suffix(".gcda").write_bytes(data)


def lines(directory: Path) -> dict[str, dict[int, bool]]:
    """For each of the driver's files, whether each line with code ran in any guest."""
    ran: dict[str, dict[int, bool]] = defaultdict(lambda: defaultdict(bool))
    for guest in directory.iterdir():
        counters = sorted(guest.rglob("*.gcda"))
        if not counters:
            continue
        for report in run(["gcov", "--json-format", "--stdout", *counters]).splitlines():
            for file in json.loads(report)["files"]:
                name = os.path.relpath(file["file"], BUILT_IN)
                if not name.startswith(("..", "tests")):
                    for line in file["lines"]:
                        ran[name][line["line_number"]] |= line["count"] > 0
    return ran
