# SPDX-License-Identifier: GPL-2.0-only
"""on, off, toggle, clear and fill"""

import json

import pytest


@pytest.mark.parametrize("model, attributes, argument, lit", [
    ("lc75847", {}, "D12", {12}),
    ("lc75847", {}, "d420", {420}),
    ("lc75847", {}, "D7-10", {7, 8, 9, 10}),
    ("lc75847", {}, "d7-D8", {7, 8}),
    ("lc75847", {}, "s5:Com2", {18}),
    ("lc75847", {}, "S5", {17, 18, 19, 20}),
    ("lc75847", {"duty": "1/3", "segments": 318}, "S106:COM3", {318}),
    ("lc75847", {"num_ports": 2}, "D1-10", {9, 10}),
    ("lc75823", {}, "S1:COM1", {3}),
    ("lc75823", {}, "S52:COM3", {154}),
    ("lc75823", {}, "S2", {4, 5, 6}),
    ("lc75879", {}, "S66:COM4", {264}),
    ("lc75879", {}, "S68:COM1", {265}),
    ("lc75879", {}, "S69:COM4", {272}),
    ("lc75879", {"duty": "1/3", "segments": 207}, "S67:COM1", {199}),
    ("lc75878", {"num_ports": 4}, "S1:COM8", {8}),
    ("lc75878", {"duty": "1/10", "segments": 730}, "S73:COM10", {730}),
    ("lc75890", {"duty": "static", "segments": 37}, "S37:COM1", {37}),
])
def test_an_argument_names_segments(display, model, attributes, argument, lit):
    lcd = display(model, **attributes)
    lcd.run("on", argument)
    assert lcd.lit == lit


@pytest.mark.parametrize("command, lit", [
    ("on", {10, 11, 12, 13, 300}), ("off", {10, 300}), ("toggle", {10, 12, 13, 300}),
])
def test_overlapping_arguments_count_once(display, command, lit):
    lcd = display()
    lcd.lit = {10, 11, 300}
    lcd.run(command, "D11-12", "D12-13")
    assert lcd.lit == lit


@pytest.mark.parametrize("argument, cause", [
    ("D0", "has D1-272"), ("D273", "has D1-272"), ("D4294967306", "has D1-272"),
    ("D20-10", "lower number"), ("D10-", "no such segment"), ("D10x", "no such segment"),
    ("12", "no such segment"), ("", "no such segment"), ("S0:COM1", "S1-69"),
    ("S70", "S1-69"), ("S5:COM5", "COM1-4"), ("S5:COM0", "COM1-4"), ("S67:COM1", "is a common"),
    ("D8", "S2 a port"), ("S69", "clock"), ("\x1b[2J", "?[2J"),
])
def test_one_bad_argument_changes_nothing(display, argument, cause):
    lcd = display("lc75879", num_ports=2)
    lcd.node(".", clocks=1)
    lcd.lit = {50}
    assert cause in lcd.run("toggle", "D20", argument, "D50", status=2).stderr
    assert lcd.lit == {50}


@pytest.mark.parametrize("lines, last", [(None, 120), (6, 120), (5, 123), (4, 126)])
def test_scan_lines_take_the_last_pins(display, lines, last):
    lcd = display("lc75853")
    if lines:
        lcd.node(".", **{"onnn,key-scan-lines": lines})
    lcd.run("on", "D119-126")
    assert lcd.lit == set(range(119, last + 1))


def test_icons_of_the_device_tree(display):
    lcd = display()
    lcd.node("leds/led@d", reg=13, label="SCAN")
    lcd.node("leds/led@e", reg=14, label="1")
    lcd.node("leds/led@f", reg=15, label="OFF", status="disabled")
    lcd.node("digits/digit@0", reg=0, segments=[1, 2, 3, 4, 5, 6, 7], dot=8)
    lcd.run("on", "scan", "1", "dot-after-digit1")
    lcd.run("on", "OFF", status=2)
    assert lcd.lit == {8, 13, 14}


def test_icons_of_a_glass_file(display, glass):
    lcd = display()
    path = glass("1,gpo,lamp", "30,ring,3", "31,icon,DISC IN")
    lcd.run("-g", path, "on", "RING-3", "disc in")
    assert "has no port P1" in lcd.run("-g", path, "on", "lamp", status=2).stderr
    assert "is a port" in lcd.run("-g", path, "walk", "lamp", status=2).stderr
    assert lcd.lit == {30, 31}


@pytest.mark.parametrize("source", ["tree", "file"])
def test_ports_by_their_names(display, glass, source):
    lcd = display(num_ports=3, ports="0x2")
    if source == "tree":
        lcd.node(".", **{"gpio-line-names": "lamp\0\0Beep"})
    options = ["-g", glass("1,gpo,lamp", "P3,gpo,Beep")] * (source == "file")
    for words, ports in (("on lamp beep D20", "0x7"), ("off LAMP", "0x6"),
                         ("toggle lamp beep", "0x3")):
        lcd.run(*options, *words.split())
        assert lcd.attributes()["ports"] == ports
    for bad in ("D999", ""):
        lcd.run(*options, "off", "lamp", "D20", bad, status=2)
    assert (lcd.attributes()["ports"], lcd.lit) == ("0x3", {20})
    assert json.loads(lcd.run(*options, "info", "--json").stdout)["port_names"] == [
        "lamp", "", "Beep"]


@pytest.mark.parametrize("words, lit", [
    ("on volume=2", {30, 12}), ("on VOLUME=0", set()), ("on volume=3 FM=1", {30, 12, 21, 5}),
    ("on volume=3 volume=1", {30}), ("on volume", {30, 12, 21}), ("off volume", set()),
    ("on x=1", {21, 6})])
def test_a_level(display, words, lit):
    lcd = display()
    lcd.node("leds/led@1e", reg=[30, 12, 21], label="Volume")
    lcd.node("leds/led@5", reg=5, label="FM")
    lcd.node("leds/led@6", reg=6, label="x=1")
    lcd.lit = {21, 99}
    lcd.run(*words.split())
    assert lcd.lit == lit | {99}


@pytest.mark.parametrize("words, cause", [
    ("on bar=3", "from 0 to 2"), ("on bar=", "from 0 to 2"), ("on bar=-1", "from 0 to 2"),
    ("on bra=1", "no such level"), ("on =1", "no such level"), ("off bar=1", "only on")])
def test_a_bad_level_changes_nothing(display, tmp_path, words, cause):
    lcd, path = display(), tmp_path / "g.csv"
    path.write_text("d,element,segment,field\n1,step1,,bar\n2,step2,,bar\n")
    assert cause in lcd.run("-g", path, *words.split(), "D9", status=2).stderr
    assert lcd.lit == set()


def test_fill_and_clear_end_the_text(display):
    lcd = display("lc75853", message="A LONG TEXT")
    lcd.run("fill")
    assert lcd.lit == set(range(1, 127))
    assert lcd.attributes()["message"] == ""
    lcd.run("clear")
    assert lcd.device.read_bytes() == bytes(16)


def test_runs_at_the_same_time_lose_no_change(display):
    lcd = display("lc75878", num_ports=4, ports="0x0")
    lcd.node(".", **{"gpio-line-names": "a\0b\0c\0d"})
    for process in [lcd.start("on", f"D{d}", *"abcd"[d - 1:d]) for d in range(1, 17)]:
        process.communicate()
    assert (lcd.lit, lcd.attributes()["ports"]) == (set(range(1, 17)), "0xf")
