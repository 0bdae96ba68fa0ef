# SPDX-License-Identifier: GPL-2.0-only
"""info and show"""

import json
import os
import pty
import subprocess

from rig.glass import STROKES, draw_cells


def test_json_has_types_and_only_what_the_chip_has(display, glass):
    lcd = display(label="123", duty_available="1/3 1/4", ports="0x15", blank=1, power_save=0,
                  frame_rate_hz_available="99 198")
    (lcd.dir / "message").write_bytes(b'a"\\\t\xff\xc3\xa9\n')
    path = glass("40,icon,1", '41,icon,"""\\ \u266a"')
    assert json.loads(lcd.run("info", "--json", "-g", path).stdout) == {
        "device": str(lcd.device), "model": "lc75847", "label": "123", "segments": 420,
        "duty": "1/4", "duty_available": ["1/3", "1/4"], "frame_rate_hz_available": [99, 198],
        "ports": 21, "blank": True, "power_save": False, "message": 'a"\\\t\ufffd\u00e9',
        "icons": [{"d": 40, "name": "1"}, {"d": 41, "name": '"\\ \u266a'}],
    }


def test_info_for_people(display):
    lcd = display(layout_evidence="figure")
    lcd.node("leds/led@d", reg=13, label="SCAN")
    assert [line.split() for line in lcd.run("info").stdout.splitlines()[1:]] == [
        ["model", "lc75847"], ["layout_evidence", "figure"], ["segments", "420"],
        ["duty", "1/4"], ["icon", "D13", "SCAN"],
    ]


def test_show_draws_the_device_trees_cells_by_reg(display):
    lcd = display(blank=1)
    lcd.node("digits/digit@a", reg=10, segments=list(range(21, 35)), colon=35)
    lcd.node("digits/digit@2", reg=2, segments=[1, 2, 3, 4, 5, 6, 7], dot=8)
    lcd.node("leds/led@28", reg=40, label="FM")
    lcd.node("leds/led@29", reg=41, label="AM")
    lcd.lit = {1, 2, 4, 5, 7, 8} | {25, 26, 27, 31, 34, 35} | {40, 99}
    assert lcd.run("show").stdout.splitlines() == [
        " -----",
        "      |  |   /  o",
        " -----    ---",
        "|        |   \\  o",
        " ----- o",
        "icons: [FM]",
        "other: D99",
        "blank is set, so the glass itself shows nothing",
    ]


def test_show_without_a_glass_is_pins_by_commons(display):
    lcd = display("lc75823")
    lcd.lit = {1, 156}
    assert lcd.run("show").stdout.splitlines() == ["." * 51 + "#", "." * 52, "#" + "." * 51]


def test_show_draws_the_dots_of_a_glass_file(display, glass):
    lcd = display()
    lcd.lit = {9, 6}
    path = glass("6,column3,row2", "9,column1,row1", "8,column2,row1", "7,column1,row2")
    assert lcd.run("show", "-g", path).stdout == "#.\n. #\n"


def test_show_on_a_terminal_draws_what_make_shell_draws(display):
    lcd = display()
    lcd.env["LC_ALL"] = "C.UTF-8"
    lcd.node("digits/digit@0", reg=0, segments=list(range(1, 15)), dot=15, colon=16)
    lcd.lit = lit = {1, 2, 7, 10, 11, 14, 16}
    cell = {name: {d} for d, name in enumerate([*STROKES, "dot", "colon"], 1)}
    screen, terminal = pty.openpty()
    subprocess.run([lcd.tool, "-d", lcd.device, "show"], env=lcd.env, stdout=terminal, check=True)
    drawn = os.read(screen, 4096).decode().splitlines()
    os.close(screen)
    os.close(terminal)
    assert drawn == [line.rstrip() for line in draw_cells([cell], lit, "·")]
