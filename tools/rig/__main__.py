# SPDX-License-Identifier: GPL-2.0-only
"""What the Makefile calls."""

import sys
from pathlib import Path
from typing import Callable

from . import bench, demo, mutate, shell, suite
from .host import RigError

COMMANDS: dict[str, Callable[[list[str]], int]] = {
    "demo": lambda arguments: demo.main(),
    "picture": lambda arguments: demo.picture(Path(arguments[0])),
    "shell": lambda arguments: shell.main(*arguments),
    "test": suite.test,
    "test-kernels": suite.test_kernels,
    "test-system": suite.test_system,
    "lint": lambda arguments: suite.lint(),
    "bench": lambda arguments: bench.main(),
    "soak": suite.soak,
    "mutate": mutate.main,
}

try:
    sys.exit(COMMANDS[sys.argv[1]](sys.argv[2:]))
except RigError as error:
    sys.exit(f"lc758xx: {error}")
except FileNotFoundError as error:
    sys.exit(f"lc758xx: {error.filename} is missing")
except KeyboardInterrupt:
    sys.exit(130)
