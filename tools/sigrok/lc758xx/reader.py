# SPDX-License-Identifier: GPL-2.0-only
"""From transfers to notes: what each frame says, which chips it fits, and what looks wrong."""

from dataclasses import replace
from typing import Iterator, Optional

from .model.bus import Transfer
from .model.chip import Chip, keys_of
from .model.formats import ALL_FORMATS, Field, Format, Layout
from .model.tables import KEY_ADDRESS

ADDRESS, LIT, CONTROL, KEYS, FAULT, BYTES, HINT = range(7)
AUTO = "auto"
ALL_CHIPS = sorted({format.chip for format in ALL_FORMATS})
NEARLY = 2      # a frame with this many clocks too few or too many nearly fits

Note = tuple[int, int, int, str]    # from and to in nanoseconds, its kind, its text
Match = tuple[Format, Layout]
Address = Optional[int]


def lit_bits(field: Field, bits: str) -> str:
    return " ".join(name for name, bit in zip(field.names, bits) if bit == "1") or "none lit"


def field_notes(transfer: Transfer, layout: Layout, prefix: str) -> Iterator[Note]:
    edges = [*transfer.rises, *[transfer.end] * (NEARLY + 1)]
    for field in layout.fields:
        first, end = field.offset, field.offset + len(field.names)
        if field.text.startswith("DD"):     # it ends the frame, even one of a wrong length
            first, end = len(transfer.bits) - len(field.names), len(transfer.bits)
        bits = transfer.bits[first:end]
        if field.is_display:
            yield edges[first], edges[end], LIT, f"{prefix}{field.text}: {lit_bits(field, bits)}"
        elif field.names[0] not in "01" or field.text.startswith("DD"):
            yield edges[first], edges[end], CONTROL, f"{field.text.partition('=')[0]}={bits}"


def flaw(layout: Layout, bits: str) -> Optional[str]:
    """Why a frame only nearly fits: "" if it fits, and None if it is far off."""
    if layout.matches(bits):
        return ""
    if layout.has_room_for(bits):
        return "a bit that should be fixed is not"
    ends_well = bits.endswith(layout.direction) or not layout.direction
    if abs(len(bits) - len(layout.names)) <= NEARLY and ends_well:
        return f"it has {len(bits)} bits, not {len(layout.names)}, so fields may be shifted"
    return None


class Reader:
    def __init__(self, chip: str, duty: str, has_do: bool):
        self.chip, self.duty, self.has_do = chip, duty, has_do
        self.models = {name: Chip(name) for name in ALL_CHIPS}
        self.seen: dict[Address, set[str]] = {}     # the frames, as their length and tail
        self.fitting: dict[Address, list[Format]] = {}
        self.ignores_addresses = chip != AUTO and self.models[chip].formats[0].address is None
        self.said: set[str] = set()

    def once(self, start: int, end: int, text: str) -> Iterator[Note]:
        if text not in self.said:
            self.said.add(text)
            yield start, end, HINT, text

    def matches(self, formats: list[Format], transfer: Transfer) -> list[Match]:
        """The best first. Where two duties look alike, the option or the last DT decides."""
        def rank(match: Match) -> tuple[bool, bool]:
            format, layout = match
            wanted = self.models[format.chip].memory.format.duty if self.duty == AUTO else self.duty
            return bool(flaw(layout, transfer.bits)), format.duty != wanted

        return sorted(((format, layout) for format in formats if format.address == transfer.address
                       for layout in format.layouts if flaw(layout, transfer.bits) is not None),
                      key=rank)

    def narrow(self, transfer: Transfer, address: Address) -> None:
        """Keep the formats that all frames for this address fit, as long as any does."""
        # Only the length and the longest DD are kept of a frame, so that the set stays small.
        self.seen.setdefault(address, set()).add(transfer.bits[-3:].zfill(len(transfer.bits)))
        for formats in (self.fitting.get(address, []), ALL_FORMATS):
            if matches := self.matches(formats, transfer):
                chips = {format.chip for format, layout in matches
                         if bool(flaw(layout, transfer.bits)) <= bool(flaw(matches[0][1],
                                                                           transfer.bits))}
                self.fitting[address] = [format for format in formats if format.chip in chips]
                return

    def missing(self, format: Format) -> list[Layout]:
        return [layout for layout in format.layouts if not any(
            abs(len(bits) - len(layout.names)) <= NEARLY and bits.endswith(layout.direction)
            for bits in self.seen.get(format.address, ()))]

    def names(self, address: Address, whole: bool = False) -> str:
        return ", ".join(sorted({format.chip for format in self.fitting.get(address, [])
                                 if not (whole and self.missing(format))}))

    def frame_notes(self, transfer: Transfer) -> Iterator[Note]:
        span, address = (transfer.start, transfer.end), transfer.address
        self.narrow(transfer, address)
        formats = (self.fitting.get(address, []) if self.chip == AUTO else
                   self.models[self.chip].formats)
        matches = self.matches(formats, transfer)
        fits = self.names(address) if self.matches(ALL_FORMATS, transfer) else ""
        if fits and (self.chip == AUTO or not matches):
            yield from self.once(*span, f"The frames so far fit: {fits}")
        if not matches and address is None and not self.ignores_addresses:
            yield transfer.ce_rise, transfer.end, FAULT, "no address: too few clocks before CE"
            return
        if not matches:
            yield *span, FAULT, f"a frame of {len(transfer.bits)} bits that fits no layout"
            return

        format, layout = matches[0]
        self.models[format.chip].receive(transfer)
        self.models[format.chip].faults.clear()
        if why := flaw(layout, transfer.bits):
            yield *span, FAULT, f"decoded as an {format.chip}, though {why}"
        unsure = len({other.names for form, other in matches if form.chip != format.chip} -
                     {layout.names}) > 0
        yield from field_notes(transfer, layout, f"as an {format.chip}, " * unsure)

    def key_notes(self, transfer: Transfer) -> Iterator[Note]:
        span = transfer.ce_rise, transfer.end
        if not self.has_do:
            yield *span, KEYS, "Keys: DO is not captured"
            return
        keys = " ".join(f"KD{n}" for n in sorted(keys_of(transfer)))
        yield *span, KEYS, f"Keys: {keys or 'none'}"
        scanner = Chip("lc75853")
        scanner.receive(transfer)
        yield from ((*span, FAULT, fault.what) for fault in scanner.faults)

    def as_taken(self, transfer: Transfer) -> Transfer:
        """To a chip without an address, the clocks before CE rises mean nothing."""
        return replace(transfer, address=None) if self.ignores_addresses else transfer

    def notes(self, transfer: Transfer) -> Iterator[Note]:
        if transfer.address is not None:
            yield transfer.start, transfer.ce_rise, ADDRESS, f"Address {transfer.address:02X}"
        if transfer.address == KEY_ADDRESS:
            yield from self.key_notes(transfer)
        elif transfer.bits:
            spare = f" ({len(transfer.bits)} bits)" * bool(len(transfer.bits) % 8)
            yield transfer.ce_rise, transfer.end, BYTES, f"Bytes {transfer.data.hex(' ')}{spare}"
            yield from self.frame_notes(transfer)

    def pause_notes(self, last: Transfer, end: int) -> Iterator[Note]:
        """The bus has gone quiet, so a set of frames should be whole by now."""
        if last.address not in self.seen:
            return
        whole = self.names(last.address, whole=True)
        if self.chip == AUTO and whole:
            yield from self.once(last.end, end, f"A whole set of frames has come for: {whole}")
            self.fitting[last.address] = sorted(self.fitting[last.address],
                                                key=lambda format: bool(self.missing(format)))
        elif self.chip != AUTO:
            format = min(self.models[self.chip].formats, key=lambda one: len(self.missing(one)))
            if self.missing(format) and (whole or len(self.seen[last.address]) > 1):
                codes = " and ".join(f"DD={layout.direction}" for layout in self.missing(format))
                what = (f"No frame of the {self.chip} has come so far"
                        if len(self.missing(format)) == len(format.layouts) else
                        f"The {self.chip}'s {codes} did not come")
                advice = f"; the set is whole for: {whole}" if whole else "; try chip=auto"
                yield from self.once(last.end, end, what + advice)
