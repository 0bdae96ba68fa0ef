# SPDX-License-Identifier: GPL-2.0-only
"""Which pin and common each D number is, by the datasheets."""

# The last row of each datasheet's table of pins: the pin, and its last D bit.
LAST_ROWS = {
    "lc75808-8": (60, 480),
    "lc75823-3": (52, 156), "lc75824-4": (51, 204), "lc75826-4": (52, 208),
    "lc75827-3": (51, 153), "lc75827-4": (50, 200), "lc75847-3": (106, 318),
    "lc75847-4": (105, 420), "lc75853-3": (42, 126), "lc75854-4": (41, 164),
    "lc75874-4": (66, 264), "lc75878-8": (75, 600), "lc75878-9": (74, 666),
    "lc75878-10": (73, 730), "lc75879-3": (69, 207), "lc75879-4": (69, 272),
    "lc75883-3": (57, 171), "lc75890-4": (37, 148), "lc75890-1": (37, 37),
    # No datasheet confirms these.
    "lc7582-1": (53, 53), "lc7582-2": (52, 104), "lc75821-1": (53, 53), "lc75821-2": (52, 104),
    "nju6432-1": (53, 53), "nju6432-2": (53, 106),
}


def pin_table(chip, commons):
    """The pin and common of D1, D2 and so on."""
    last_pin, last_d = LAST_ROWS[f"{chip}-{commons}"]
    order = [3, 2, 1] if chip == "lc75823" else range(1, commons + 1)
    table = [(pin, common) for pin in range(1, last_pin + 1) for common in order
             if (chip, commons, pin) != ("lc75879", 4, 67)]
    assert len(table) == last_d
    return dict(enumerate(table, 1))
