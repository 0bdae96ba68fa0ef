# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from model.bus import CE, CL, DI
from rig import vcd

from ..data import shared
from ..sigrok import annotations
from .waveform import waveform

TOYOTA = "field/capture-lc75853-camry-excerpt.vcd"


def test_the_toyota_capture():
    assert annotations(shared(TOYOTA), "do=DO:chip=lc75853") == [
        "Address 43", "Keys: KD25",
        "Address 42", "Bytes 00 00 00 d0 dd 02 00",
        "D1-42: D29 D31 D32 D33 D35 D36 D37 D39 D40 D42",
        "S0=0", "S1=0", "K0=0", "K1=0", "P0=0", "P1=0", "SC=0", "DR=0", "DD=00",
        "Address 42", "Bytes 70 55 00 00 00 00 80", "D43-84: D47 D48 D49 D51 D53 D55 D57", "DD=01",
        "Address 42", "Bytes 06 04 0b 00 00 00 40", "D85-126: D86 D87 D95 D101 D102 D104", "DD=10"]


def test_the_toyota_capture_read_as_an_lc75854():
    assert annotations(shared(TOYOTA), "chip=lc75854")[-1] == \
        "The lc75854's DD=11 did not come; the set is whole for: lc75853"


def test_the_toyota_capture_without_a_chip():
    notes = annotations(shared(TOYOTA), "chip=auto")
    assert "The frames so far fit: lc75853, lc75854" in notes
    assert "as an lc75853, D43-84: D47 D48 D49 D51 D53 D55 D57" in notes
    assert notes[-1] == "A whole set of frames has come for: lc75853"


@pytest.mark.parametrize("name, chip, wanted", [
    ("lc75823-159-bits", "lc75823", "decoded as an lc75823, though it has 159 bits, not 160"),
    ("lc75883-padding-ones", "lc75883", "decoded as an lc75883, though a bit that should be fixed"),
    ("lc75834-unknown-chip", "lc75834", "Address 46")])
def test_traffic_that_is_not_quite_right(name, chip, wanted):
    for option in (chip, "auto"):
        notes = annotations(shared(f"cases/decode-{name}.vcd"), f"chip={option}")
        assert any(note.startswith(wanted) for note in notes) or option == "auto"
        assert any(re.search(r"D\d+-\d+: D\d", note) for note in notes)
        assert sum(n.startswith("Bytes") for n in notes) == sum(n.startswith("Addr") for n in notes)
    assert any(re.match(f"The frames so far fit: .*{chip}", note) for note in notes)


def test_a_chip_that_does_not_fit_names_those_that_do():
    notes = annotations(shared("cases/decode-lc75834-unknown-chip.vcd"), "chip=lc75853")
    assert notes[0] == "Address 46" and re.fullmatch("Bytes( ..){6}", notes[1])
    assert notes[2:4] == ["The frames so far fit: lc75834",
                          "a frame of 48 bits that fits no layout"]


@pytest.mark.parametrize("channels, hint", [
    ("ce=CE:cl=DI:di=CL", "DI moves more than CL"), ("ce=CL:cl=CE:di=DI", "CE moves more than CL"),
    ("ce=DI:cl=CL:di=CE", "CE moves more than DI")])
def test_swapped_channels(channels, hint):
    assert any(note.startswith(hint) for note in annotations(shared(TOYOTA), "chip=auto", channels))


def test_without_do():
    assert annotations(shared(TOYOTA), "chip=lc75853")[1] == "Keys: DO is not captured"


def decode(tmp_path, edges, options):
    path = tmp_path / "pins.vcd"
    path.write_text(vcd.write({CE: "CE", CL: "CL", DI: "DI"}, [0, 1, 0], edges))
    return annotations(path, options)


def test_faults(tmp_path):
    assert decode(tmp_path, waveform("CL low", 150), "chip=lc75823") == [
        "Address 41", "Bytes aa aa", "a frame of 16 bits that fits no layout", "CL low of 150 ns"]


@pytest.mark.parametrize("option", ["chip=lc99", "duty=1/5", "duty=1/8"])
def test_a_bad_option_gets_a_message(tmp_path, option):
    [note] = decode(tmp_path, waveform(), option)
    assert note.startswith(f"{option} is unknown; use ")


@pytest.mark.parametrize("name", ["LC75823E", "PT6523", "sc75823", "LD5203"])
def test_the_name_on_the_part(tmp_path, name):
    assert decode(tmp_path, waveform(bits="1" + "0" * 159), f"chip={name}")[2] == "D1-156: D1"


@pytest.mark.parametrize("length", [54, 57])
def test_dd_is_the_end_of_a_frame_of_a_wrong_length(tmp_path, length):
    notes = decode(tmp_path, waveform(address="01000010", bits="01".zfill(length)), "chip=lc75853")
    assert "DD=01" in notes and any("fields may be shifted" in note for note in notes)


def test_a_frame_without_an_address(tmp_path):
    assert "no address: too few clocks before CE" in decode(tmp_path, waveform()[6:], "chip=auto")


def test_the_duty_option(tmp_path):
    edges = waveform(bits="1" + "0" * 69 + "01")
    assert decode(tmp_path, edges, "chip=lc75827:duty=1/3")[2] == "D52-102: D52"
    assert decode(tmp_path, edges, "chip=lc75827:duty=1/4")[2] == "D53-104: D53"
