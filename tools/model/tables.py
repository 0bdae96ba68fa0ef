# SPDX-License-Identifier: GPL-2.0-only
"""The control tables. A key is a field's bits in wire order, as in a datasheet's row."""

KEY_ADDRESS = 0x43
KEY_CHIPS = ("lc75853", "lc75854", "lc75883")     # these have K0 and K1, and no INH pin
SCANNERS = (*KEY_CHIPS, "lc75808", "lc75884")

SECOND_SOURCES = {"pt6523": "lc75823", "sc75823": "lc75823", "ld5203": "lc75823",
                  "pt6524": "lc75824", "pt6553": "lc75853", "pt6555": "lc75854",
                  "lp6578": "lc75878"}
VENDORS = {"nju6432": "njr"}    # all others are onnn

# The chips without an address: the place of DP in the first frame, and their limits
DP_BIT = 53
SLOW_CLOCK_NS = 2000
SLOW_CE_LOW_NS = 4000

COMMONS = {
    "lc75808": {"00": 8},
    "lc75827": {"0": 4, "1": 3},
    "lc75847": {"0": 4, "1": 3},
    "lc75878": {"00": 8, "10": 9, "01": 10},
    "lc75879": {"0": 4, "1": 3},
    "lc75890": {"0": 4, "1": 1},
}

MOST_PORTS = {
    "lc75824": 12, "lc75826": 8, "lc75827": 12, "lc75847": 8, "lc75874": 8, "lc75879": 8,
    "lc75890": 12, "lc75834": 8, "lc75813": 8,
}
KEY_CHIP_PORTS = {"00": 0, "01": 2, "10": 3, "11": 4}
SCAN_LINES = {"00": 6, "01": 5, "10": 4, "11": 4}

_SEVEN_STEPS = {"000": 100, "100": 95, "010": 90, "110": 85, "001": 80, "101": 75, "011": 70}
CONTRAST_PERCENT = {
    "lc75847": _SEVEN_STEPS,
    "lc75879": _SEVEN_STEPS,
    "lc75878": {"0000": 94, "1000": 91, "0100": 88, "1100": 85, "0010": 82, "1010": 79,
                "0110": 76, "1110": 73, "0001": 70, "1001": 67, "0101": 64},
}

# The divider of the chip's clock; and with EXF set, where the chip has that.
FRAME_DIVIDERS: dict[str, dict[str, tuple[int, ...]]] = {
    "lc75827": {"000": (768,), "001": (576,), "010": (384,), "011": (288,), "100": (192,)},
    "lc75847": {"0": (384,), "1": (192,)},
    "lc75879": {"110": (6144, 768), "111": (4608, 576), "000": (3072, 384), "001": (2304, 288),
                "010": (1536, 192), "011": (1152, 144), "100": (768, 96)},
    "lc75890": {"000": (4608, 576), "001": (3456, 432), "010": (3072, 384), "011": (2304, 288),
                "100": (1536, 192), "101": (1152, 144), "110": (768, 96)},
}

OSCILLATOR_HZ, SLOW_HZ = 300_000, 38_000    # the LC75890's own clock, and a slow external one
BLINK_DIVIDERS = {
    "000": (600000, 75000), "100": (360000, 45000), "010": (300000, 37500),
    "110": (240000, 30000), "001": (180000, 22500), "101": (150000, 18750),
    "011": (120000, 15000), "111": (100000, 12500),
}

PWM_DIVIDERS = {
    "0000": 1536, "1000": 1408, "0100": 1280, "1100": 1152, "0010": 1024, "1010": 896,
    "0110": 768, "1110": 640, "0001": 512, "1001": 384, "0101": 256,
}

# Which pulse width a port follows: by PnA and PnB on the LC75890, by its number on the LC75879.
LC75890_WIDTHS = {"10": 1, "01": 2, "11": 3}
LC75879_WIDTHS = {1: 1, 2: 2, 3: 3, 4: 1}
LC75879_CLOCK_DIVIDERS = {"10": 2, "01": 8}

OSCI_PIN = {"lc75879": 69, "lc75890": 37}
PINS_BEHIND_DN = {"lc75879": (68, 69), "lc75826": (51, 52)}
