# SPDX-License-Identifier: GPL-2.0-only
"""The judge is tested too: it must pass a real head unit, and fail each broken limit."""

import pytest

from model import formats
from model.bus import CE, CL, DI, DO, Bus, Transfer
from model.chip import Chip, keys_of
from rig import vcd

from ..data import shared
from .waveform import waveform

LIMITS = ["CL high", "CL low", "DI setup", "DI hold", "CE wait", "CE setup", "CE hold"]


def play(edges):
    bus = Bus(cl=1)
    return [transfer for edge in edges if (transfer := bus.edge(*edge))], bus.faults


@pytest.mark.parametrize("limit", LIMITS)
def test_each_limit_passes_at_160_and_fails_at_150(limit):
    [transfer], faults = play(waveform(limit, 160))
    assert (transfer.hex(), faults) == ("41 aa aa", [])
    assert {fault.what for fault in play(waveform(limit, 150))[1]} == {f"{limit} of 150 ns"}


def test_a_fast_neighbour_before_the_address_is_no_fault():
    noise = [(10 * n, CL, n % 2) for n in range(100)]
    [transfer], faults = play(noise + waveform())
    assert (transfer.address, faults) == (0x41, [])


@pytest.mark.parametrize("address, bits, fault", [
    ("10000010", "0" * 160, None),
    ("10000010", "0" * 152, "a frame of 152 bits that fits no layout"),
    ("10000010", "0" * 159 + "1", "a frame of 160 bits that fits no layout"),
    ("01000010", "0" * 160, "a frame for 0x42")])
def test_malformed_frames(address, bits, fault):
    chip = Chip("lc75823")
    assert chip.receive(play(waveform(address=address, bits=bits))[0][0]) == (not fault)
    assert [found.what for found in chip.faults] == [fault] * bool(fault)


@pytest.mark.parametrize("frames, delay, fault", [
    (1, 10000, None), (1, 9999, "INH delay of 9999 ns"), (0, 10000, "undefined memory shown")])
def test_inh(frames, delay, fault):
    chip = Chip("lc75823")
    chip.inhibit(0, True)
    [transfer], _ = play(waveform(bits="1" + "0" * 159))
    for _ in range(frames):
        chip.receive(transfer)
    assert chip.lit == set()
    chip.inhibit(transfer.end + delay, False)
    assert [found.what for found in chip.faults] == [fault] * bool(fault)
    assert chip.crossings == ({(1, 3)} if frames else set())


@pytest.mark.parametrize("chip, ones", [("lc75879", {"PS10"}), ("lc75879", {"PS3"}),
                                        ("lc75890", {"P12B"})])
def test_pulses_in_power_save_are_a_fault(chip, ones):
    model = Chip(chip)
    format = next(format for format in model.formats if format.has_pulses and format.commons == 4)
    for lit, faults in ((ones, 0), ({"BU"}, 0), (ones | {"BU"}, 1)):
        model.lose_power()
        for layout in format.layouts:
            bits = "".join("01"[name in lit or name == "1"] for name in layout.names)
            model.receive(Transfer(format.address, 0, 0, True, False, bits=bits))
        assert {fault.what for fault in model.faults} == set(
            ["PWM or the clock output in power save"] * faults)


def test_a_key_read_that_the_chip_did_not_ask_for():
    chip = Chip("lc75853")
    chip.receive(play(waveform(address="11000010", bits="0" * 32))[0][0])
    assert [fault.what for fault in chip.faults] == ["a key read while DO was high"]


def test_the_layouts_are_those_of_the_sources():
    sources = shared("frames.txt").read_text() + shared("cases/more-frames.txt").read_text()
    assert set(formats.parse(sources)) <= set(formats.ALL_FORMATS)


def test_the_toyota_capture():
    changes = vcd.read(shared("field/capture-lc75853-camry-excerpt.vcd").read_text())
    pins = {"CE": CE, "CL": CL, "DI": DI, "DO": DO}
    transfers, faults = play((time, pins[name], level) for time, name, level in changes)
    chip = Chip("lc75853")
    for transfer in transfers:
        chip.receive(transfer)
    assert faults + chip.faults == []
    assert [keys_of(transfer) for transfer in transfers if transfer.address == 0x43] == [{25}]
    assert chip.lit == {29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53, 55, 57, 86, 87,
                        95, 101, 102, 104}
