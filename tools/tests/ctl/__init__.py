# SPDX-License-Identifier: GPL-2.0-only
"""Host tests of lc758xxctl, on fake displays made of plain files."""
