# SPDX-License-Identifier: GPL-2.0-only
"""The rig's own guards."""

import pytest

from rig import build, mutate
from rig.host import ROOT, RigError
from rig.kernels import UML, wanted


def test_the_mutants_still_apply():
    mutants = mutate.mutants()
    assert len(mutants) == (ROOT / "tools/tests/mutants.txt").read_text().count("\n- ") >= 30
    for mutant in mutants:
        assert mutant.source() != (mutate.DRIVER / mutant.file).read_text()


def test_a_mistyped_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("LC758XX_KERNELS", "uml6.12")
    with pytest.raises(RigError, match="uml-6.12"):
        wanted(UML)


def test_a_deleted_source_leaves_the_cached_build(tmp_path):
    for name in ("source/kept.c", "copy/gone.h", "copy/kept.o"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    build.mirror(tmp_path / "source", tmp_path / "copy")
    assert {path.name for path in (tmp_path / "copy").iterdir()} == {"kept.c", "kept.o"}
