# SPDX-License-Identifier: GPL-2.0-only
from model.bus import CE, CL, DI
from rig import vcd

from ..data import shared
from ..sigrok import annotations
from .test_model import waveform

TOYOTA = "field/capture-lc75853-camry-excerpt.vcd"


def test_the_toyota_capture():
    notes = annotations(shared(TOYOTA), "do=DO:chip=lc75853")
    assert notes[:2] == ["Address 43", "Keys: KD25"]
    assert notes[2:16] == [
        "Address 42", "D1-42: D29 D31 D32 D33 D35 D36 D37 D39 D40 D42",
        "S0=0", "S1=0", "K0=0", "K1=0", "P0=0", "P1=0", "SC=0", "DR=0", "DD=00",
        "Address 42", "D43-84: D47 D48 D49 D51 D53 D55 D57", "DD=01"]
    assert notes[16:19] == ["Address 42", "D85-126: D86 D87 D95 D101 D102 D104", "DD=10"]


def test_without_do():
    assert annotations(shared(TOYOTA), "chip=lc75853")[1] == "Keys: DO is not captured"


def decode(tmp_path, edges, options):
    path = tmp_path / "pins.vcd"
    path.write_text(vcd.write({CE: "CE", CL: "CL", DI: "DI"}, [0, 1, 0], edges))
    return annotations(path, options)


def test_faults(tmp_path):
    assert decode(tmp_path, waveform("CL low", 150), "chip=lc75823") == [
        "Address 41", "CL low of 150 ns", "a frame of 16 bits that fits no layout"]


def test_the_duty_option(tmp_path):
    edges = waveform(bits="1" + "0" * 69 + "01")
    assert decode(tmp_path, edges, "chip=lc75827:duty=1/3")[1] == "D52-102: D52"
    assert decode(tmp_path, edges, "chip=lc75827:duty=1/4")[1] == "D53-104: D53"
