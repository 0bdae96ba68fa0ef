# SPDX-License-Identifier: GPL-2.0-only
"""The decoder: it hands the edges to the chip model, and annotates what reader.py makes of them."""

import math
import string
from typing import Iterable, Optional

import sigrokdecode as srd

from .model.bus import CE, CL, DI, DO, Bus, Transfer
from .model.formats import ALL_FORMATS
from .model.tables import SECOND_SOURCES
from .reader import ADDRESS, ALL_CHIPS, AUTO, BYTES, CONTROL, FAULT, HINT, KEYS, LIT, Note, Reader

DUTIES = (AUTO, "static", "1/2", "1/3", "1/4", "1/8", "1/9", "1/10")
NAMES = {CE: "CE", CL: "CL", DI: "DI"}

# A set of frames is over when the bus has been quiet for this many times its last frame.
PAUSE = 4

# After each so many edges, CL should have had the most and CE the fewest.
EDGES_TO_COUNT = 100


def chip_named(name: str) -> Optional[str]:
    """It may be in any letter case, a second source, or have a package's letters at its end."""
    name = name.lower() if name.lower() == AUTO else name.lower().rstrip(string.ascii_lowercase)
    name = SECOND_SOURCES.get(name, name)
    return name if name in (AUTO, *ALL_CHIPS) else None


def swapped(counts: dict[int, int]) -> str:
    clock = max(counts, key=lambda pin: counts[pin])
    if counts[clock] > 2 * counts[CL]:
        return f"{NAMES[clock]} moves more than CL"
    return "CE moves more than DI" if counts[CE] > counts[DI] + 2 else ""


class Decoder(srd.Decoder):  # type: ignore[misc]
    api_version = 3
    id = "lc758xx"
    name = "LC758xx"
    longname = "Sanyo/onsemi LC758xx"
    desc = "Segment LCD controllers on the three-wire CCB bus."
    license = "gplv2"
    inputs = ["logic"]
    outputs: list[str] = []
    tags = ["Display"]
    channels = (
        {"id": "ce", "name": "CE", "desc": "Chip enable"},
        {"id": "cl", "name": "CL", "desc": "Clock"},
        {"id": "di", "name": "DI", "desc": "Data to the chip"},
    )
    optional_channels = ({"id": "do", "name": "DO", "desc": "Keys from the chip"},)
    options = (
        {"id": "chip", "desc": "Chip", "default": "lc75853", "values": (AUTO, *ALL_CHIPS)},
        {"id": "duty", "desc": "Duty", "default": AUTO, "values": DUTIES},
    )
    annotations = (("address", "Address"), ("lit", "Lit D bits"), ("control", "Control field"),
                   ("keys", "Keys"), ("fault", "Fault"), ("bytes", "Bytes"), ("hint", "Hint"))
    annotation_rows = (("frames", "Frames", (ADDRESS, LIT, CONTROL, KEYS)),
                       ("raw", "Bytes", (BYTES,)), ("faults", "Faults", (FAULT,)),
                       ("hints", "Hints", (HINT,)))

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.samplerate: Optional[int] = None

    def metadata(self, key: int, value: int) -> None:
        if key == srd.SRD_CONF_SAMPLERATE:
            self.samplerate = value

    def start(self) -> None:
        self.output = self.register(srd.OUTPUT_ANN)

    def option(self, name: str) -> str:
        """libsigrokdecode has replaced the class's options with their values."""
        return str(vars(self)["options"][name])

    def complaint(self) -> str:
        chip = chip_named(self.option("chip"))
        if not chip:
            return f"chip={self.option('chip')} is unknown; use auto, {', '.join(ALL_CHIPS)}"
        duties = [duty for duty in DUTIES if AUTO in (duty, chip) or
                  any((format.chip, format.duty) == (chip, duty) for format in ALL_FORMATS)]
        if self.option("duty").lower() not in duties:
            return (f"duty={self.option('duty')} is unknown; use one of {', '.join(duties)}"
                    + f" for the {chip}, or give another chip=" * (chip != AUTO))
        return "" if self.samplerate else "The capture has no sample rate"

    def annotate(self, notes: Iterable[Note]) -> None:
        for start, end, kind, text in notes:
            self.put(max(0, round(start / self.sample_ns)), round(end / self.sample_ns),
                     self.output, [kind, [text]])

    def decode(self) -> None:
        if complaint := self.complaint():
            self.put(0, 0, self.output, [FAULT, [complaint]])
            while True:
                self.wait({"skip": 1 << 40})

        self.sample_ns = 1e9 / (self.samplerate or 1)
        # Of lines that change in one sample, the data comes before the clock.
        pins = [DO] * self.has_channel(DO) + [DI, CL, CE]
        reader = Reader(chip_named(self.option("chip")) or AUTO, self.option("duty").lower(),
                        self.has_channel(DO))
        levels = self.wait()
        bus = Bus(levels[CE], levels[CL], levels[DI], int(levels[DO] != 0),
                  math.ceil(self.sample_ns))
        counts = dict.fromkeys(NAMES, 0)
        last: Optional[Transfer] = None

        while True:
            pause = [{"skip": round(PAUSE * (last.end - last.start) / self.sample_ns) + 1}
                     ] if last else []
            levels = self.wait([*({pin: "e"} for pin in pins), *pause])
            now = round(self.samplenum * self.sample_ns)
            moved = [pin for pin in pins if levels[pin] != bus.levels[pin]]
            if last and not moved:
                self.annotate(reader.pause_notes(last, now))
                last = None

            for pin in moved:
                if pin in counts:
                    counts[pin] += 1
                    if sum(counts.values()) % EDGES_TO_COUNT == 0 and (swap := swapped(counts)):
                        self.annotate(reader.once(0, now, f"{swap}; are those channels swapped?"))
                if transfer := bus.edge(now, pin, levels[pin]):
                    last = reader.as_taken(transfer)
                    self.annotate(reader.notes(last))
                    # One for each kind, since a clock that is too fast breaks every bit.
                    self.annotate((transfer.start, transfer.end, FAULT, what) for what in
                                  dict.fromkeys(fault.what for fault in bus.faults))
                    bus.faults = []
