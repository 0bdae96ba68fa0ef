# SPDX-License-Identifier: GPL-2.0-only
"""Where the tests' inputs are."""

import csv

import pytest

from rig.host import ROOT

GLASSES = ROOT / "glasses"

# A compiled layout file in the first version of its format
RELEASED = (ROOT / "tools/tests/released/lc75834.bin").read_bytes()


def shared(name):
    """A file of other people's data, which a clone does not have."""
    if not (ROOT.parent / "shared/field").is_dir():
        pytest.skip("the captures and datasheets in ../shared are absent")
    return ROOT.parent / "shared" / name


def data_lines(name):
    return [line for line in shared(name).read_text().splitlines() if not line.startswith("#")]


def glass_rows(name):
    return [(int(d), element, segment)
            for d, element, segment in list(csv.reader(data_lines(f"field/map-{name}.csv")))[1:]]
