# SPDX-License-Identifier: GPL-2.0-only
"""Holds what identify has printed against the layout that the chip really has."""

import re

from model.formats import parse

# The bits that each feature rests on
FEATURES = {
    "blinking": r"BD\d+", "the blink period": r"BF\d", "power save": r"BU|SP|S\d",
    "the contrast": r"CT\w", "the last two pins": r"DN|K\d", "the bias": "DR",
    "the other duty": r"DT\d?", "a slow external clock": "EXF", "the frame rate": r"FC\d?",
    "the keys": r"KC?\d", "an external clock": "OC", "the ports": r"PC?\d",
    "the choice of PWM": r"P\d+[AB]", "the PWM period": r"PF\d", "PWM on P2 to P4": "PS[2-4]",
    "PWM and the clock on P1": "PS1[01]", "blank": "SC", "the PWM widths": r"W\d\d",
}


def places(format, pattern):
    return {name: (len(layout.names), layout.direction, offset) for layout in format.layouts
            for offset, name in enumerate(layout.names) if re.fullmatch(pattern, name)}


class Verdict:
    def __init__(self, printed, truth, glass):
        self.printed, self.truth = printed, truth
        formats = parse(printed)
        self.format = next((one for one in formats if one.duty == truth.duty), formats[0])
        unproven = re.search("# Unproven: (.*)", printed)
        self.unproven = set(unproven[1].split(", ")) if unproven else set()
        self.on_glass = {name: place for name, place in places(truth, r"D\d+").items()
                         if int(name[1:]) in glass}

    def is_right(self, feature):
        pattern = FEATURES[feature]
        return places(self.format, pattern).items() <= places(self.truth, pattern).items()

    @property
    def reaches_the_glass(self):
        """Each segment has a D bit, and no D bit is one of the chip's control bits."""
        ours = set(places(self.format, r"D\d+").values())
        controls = set(places(self.truth, r"(?!D\d)[A-Z]\w*").values())
        return set(self.on_glass.values()) <= ours and not ours & controls

    @property
    def numbers_the_glass(self):
        return self.on_glass.items() <= places(self.format, r"D\d+").items()

    def untruths(self):
        wrong = [feature for feature in FEATURES if not self.is_right(feature)]
        wrong += ["the picture"] * (not self.reaches_the_glass)
        wrong = [feature for feature in wrong if feature not in self.unproven]
        wrong += ["the address"] * (self.format.address != self.truth.address)
        length = re.search(r"Its frames have (\d+) bits", self.printed)
        if length and int(length[1]) != len(self.truth.layouts[0].names):
            wrong.append("the length")
        return wrong

    @property
    def works(self):
        """All that every display needs is right, though its D numbers may be shifted."""
        return self.reaches_the_glass and all(
            map(self.is_right, ("blank", "power save", "the ports")))

    @property
    def is_found(self):
        return self.works and self.numbers_the_glass
