# SPDX-License-Identifier: GPL-2.0-only
"""on, off, toggle, clear and fill"""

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
    assert "is a port" in lcd.run("-g", path, "on", "lamp", status=2).stderr
    assert lcd.lit == {30, 31}


def test_fill_and_clear_end_the_text(display):
    lcd = display("lc75853", message="A LONG TEXT")
    lcd.run("fill")
    assert lcd.lit == set(range(1, 127))
    assert lcd.attributes()["message"] == ""
    lcd.run("clear")
    assert lcd.device.read_bytes() == bytes(16)


def test_runs_at_the_same_time_lose_no_change(display):
    lcd = display()
    for process in [lcd.start("on", f"D{d}") for d in range(1, 17)]:
        process.communicate()
    assert lcd.lit == set(range(1, 17))
