# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board: builds kernels, boots them and reads their pins."""
