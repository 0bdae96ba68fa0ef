# SPDX-License-Identifier: GPL-2.0-only
"""The decoder: it hands the edges to the chip model, and annotates what that makes of them."""

import math
from typing import Iterator, Optional

import sigrokdecode as srd

from .model.bus import CE, CL, DI, DO, Bus, Transfer
from .model.chip import Chip, keys_of
from .model.formats import CHIPS, Field, Layout

ADDRESS, LIT, CONTROL, KEYS, FAULT = range(5)
Note = tuple[int, int, int, str]    # from and to in nanoseconds, its kind, its text


def lit_bits(field: Field, bits: str) -> str:
    return " ".join(name for name, bit in zip(field.names, bits) if bit == "1") or "none lit"


def field_notes(transfer: Transfer, layout: Layout) -> Iterator[Note]:
    edges = [*transfer.rises, transfer.end]
    for field in layout.fields:
        first, end = field.offset, field.offset + len(field.names)
        bits = transfer.bits[first:end]
        if field.is_display:
            yield edges[first], edges[end], LIT, f"{field.text}: {lit_bits(field, bits)}"
        elif not field.text.startswith("0"):
            yield edges[first], edges[end], CONTROL, f"{field.text.partition('=')[0]}={bits}"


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
        {"id": "chip", "desc": "Chip", "default": "lc75853", "values": tuple(CHIPS)},
        {"id": "duty", "desc": "Duty", "default": "auto",
         "values": ("auto", "static", "1/3", "1/4", "1/8", "1/9", "1/10")},
    )
    annotations = (("address", "Address"), ("lit", "Lit D bits"), ("control", "Control field"),
                   ("keys", "Keys"), ("fault", "Fault"))
    annotation_rows = (("frames", "Frames", (ADDRESS, LIT, CONTROL, KEYS)),
                       ("faults", "Faults", (FAULT,)))

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.samplerate: Optional[int] = None

    def metadata(self, key: int, value: int) -> None:
        if key == srd.SRD_CONF_SAMPLERATE:
            self.samplerate = value

    def start(self) -> None:
        self.output = self.register(srd.OUTPUT_ANN)

    def layout_of(self, chip: Chip, transfer: Transfer) -> Layout:
        """Frames of two duties can look alike; the option decides, and else the last DT."""
        duty = self.option("duty")
        wanted = chip.memory.format.duty if duty == "auto" else duty
        return min(chip.candidates(transfer), key=lambda found: found[0].duty != wanted)[1]

    def option(self, name: str) -> str:
        """libsigrokdecode has replaced the class's options with their values."""
        return str(vars(self)["options"][name])

    def notes(self, chip: Chip, transfer: Transfer) -> Iterator[Note]:
        if transfer.address is not None:
            yield transfer.start, transfer.ce_rise, ADDRESS, f"Address {transfer.address:02X}"
        if chip.is_key_read(transfer) and not self.has_channel(DO):
            yield transfer.ce_rise, transfer.end, KEYS, "Keys: DO is not captured"
        elif chip.receive(transfer):
            yield from field_notes(transfer, self.layout_of(chip, transfer))
        elif chip.is_key_read(transfer):
            keys = " ".join(f"KD{n}" for n in sorted(keys_of(transfer)))
            yield transfer.ce_rise, transfer.end, KEYS, f"Keys: {keys or 'none'}"

    def decode(self) -> None:
        if not self.samplerate:
            raise ValueError("The capture has no sample rate.")
        sample_ns = 1e9 / self.samplerate
        # Of lines that change in one sample, the data comes before the clock.
        pins = [DO] * self.has_channel(DO) + [DI, CL, CE]
        chip = Chip(self.option("chip"))
        levels = self.wait()
        bus = Bus(levels[CE], levels[CL], levels[DI], int(levels[DO] != 0), math.ceil(sample_ns))

        while True:
            levels = self.wait([{pin: "e"} for pin in pins])
            for pin in pins:
                transfer = bus.edge(round(self.samplenum * sample_ns), pin, levels[pin])
                if not transfer:
                    continue
                notes = list(self.notes(chip, transfer))
                # One for each kind, since a clock that is too fast breaks every bit.
                notes += [(transfer.start, transfer.end, FAULT, what) for what in
                          dict.fromkeys(fault.what for fault in bus.faults + chip.faults)]
                bus.faults, chip.faults = [], []
                for start, end, kind, text in notes:
                    self.put(max(0, round(start / sample_ns)), round(end / sample_ns),
                             self.output, [kind, [text]])
