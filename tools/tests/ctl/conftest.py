# SPDX-License-Identifier: GPL-2.0-only
import pytest

from rig import build

from .fake import HEADER, Display


@pytest.fixture(scope="session")
def tool():
    """The tool, built to stop at any memory error or undefined behaviour."""
    return build.tool_in("checked", "CFLAGS=-O1 -Werror -fsanitize=address,undefined "
                         "-fno-sanitize-recover=all") / "lc758xxctl"


@pytest.fixture
def display(tool, tmp_path):
    """Makes the test's display from a model and attributes."""
    return lambda model="lc75847", **attributes: Display(tool, tmp_path, model, **attributes)


@pytest.fixture
def glass(tmp_path):
    """Writes the test's glass file from its rows."""
    def write(*rows):
        path = tmp_path / "glass.csv"
        path.write_text(HEADER + "".join(f"{row}\n" for row in rows), encoding="utf-8")
        return path
    return write
