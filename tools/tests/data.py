# SPDX-License-Identifier: GPL-2.0-only
"""Where the tests' inputs are."""

import csv

import pytest

from rig.host import ROOT

OVERLAYS = ROOT / "dt-bindings/overlays"
GLASSES = ROOT / "glasses"


def shared(name):
    """A file of other people's data, which a clone does not have."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is absent")
    return path


def data_lines(name):
    return [line for line in shared(name).read_text().splitlines() if not line.startswith("#")]


def glass_rows(name):
    return [(int(d), element, segment)
            for d, element, segment in list(csv.reader(data_lines(f"field/map-{name}.csv")))[1:]]
