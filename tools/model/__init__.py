# SPDX-License-Identifier: GPL-2.0-only
"""A model of the LC758xx chips: edges in; latched segments, control bits and faults out.

It judges the driver, so it shares no table and no code with it. It also serves the
sigrok decoder, so it needs the standard library alone.
"""
