# SPDX-License-Identifier: GPL-2.0-only
"""
The CCB bus of the Sanyo/onsemi LC758xx segment LCD controllers.

It shows the address and the bytes of each frame, the D bits that are lit, the
control fields, and the keys that a read returns. Choose the chip in the options,
or choose auto to be told which chips fit. The layouts of the LC75827, LC75879,
LC75884 and LC75890 are inferred or guessed.
"""

from .pd import Decoder

__all__ = ["Decoder"]
