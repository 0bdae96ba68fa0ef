# SPDX-License-Identifier: GPL-2.0-only
import os

import pytest


@pytest.fixture
def effort():
    """Picks between a trial's quick size and the one for make soak."""
    return lambda quick, soak: soak if os.environ.get("LC758XX_SOAK") else quick
