# SPDX-License-Identifier: GPL-2.0-only
"""The settings of an attached display: they reach the pins, and they last."""

import re
from dataclasses import replace

import pytest

from rig import build
from rig.host import ROOT
from rig.wiring import ON_GPIO, TUTORIAL, gpio

from .. import manual
from ..ctl.fake import WIRES
from .attaching import KEPT, refusal, tool, traces
from .helpers import Keys, Pwm, every_kernel
from .nodes import NO_INH, SUPPLIES, supplies
from .test_attach import map_two_icons, shell

FIRST = f"{KEPT}/display0.conf"


def clock_period(lcd):
    rises = lcd.take_transfers()[-1].rises
    return min(b - a for a, b in zip(rises, rises[1:]))


def frames_of_a_change(lcd):
    lcd.light([1])
    lcd.take_transfers()
    lcd.light([2])
    return len(lcd.take_transfers())


def assert_tuned(board, lcd):
    """An LC75847 on a bus of 100 kHz, with contrast 1, 1/2 bias, 198 Hz and both kinds of help."""
    assert clock_period(lcd) == 10000
    memory = lcd.memory
    assert (memory.contrast_percent, memory.bias, memory.frame_divider) == (75, 2, 192)
    assert frames_of_a_change(lcd) == 4
    lcd.chip.lose_power()
    board.agent.sleep(600)
    assert lcd.chip.lit == {2}


TUNED = {"contrast": 1, "bias": "1/2", "frame_rate_hz": 198, "full_updates": 1, "refresh_ms": 500}
OPTIONS = ("--bus-frequency=100000", "--contrast=1", "--bias=1/2", "--frame-rate=198",
           "--full-updates=1", "--refresh=500")


@every_kernel
def test_options_reach_the_pins(ready):
    lcd = ready.watch("lc75847", NO_INH)
    assert tool(ready, "attach", "--chip=lc75847", *WIRES, *OPTIONS) == lcd.dev
    assert_tuned(ready, lcd)


def test_they_do_in_an_overlay_too(ready):
    lcd = ready.watch("lc75847", NO_INH)
    ready.allow("OF: overlay: .* /__symbols__/")
    ready.apply(build.dtc(tool(ready, "overlay", "--chip=lc75847", *WIRES, *OPTIONS)))
    assert_tuned(ready, lcd)


@pytest.mark.parametrize("again", [[], ["--chip=lc75847", *WIRES]], ids=["bare", "in full"])
def test_what_is_tuned_in_sysfs_is_kept(ready, again):
    lcd = ready.watch("lc75847", NO_INH)
    tool(ready, "attach", "--chip=lc75847", *WIRES, "--bus-frequency=100000", "--contrast=4")
    for name, value in TUNED.items():
        lcd.set(name, value)
    tool(ready, "attach", "--keep", *again)
    tool(ready, "detach")
    tool(ready, "restore")
    assert_tuned(ready, lcd)

    tool(ready, "attach", "--contrast=6", "--full-updates=0")
    assert (lcd.memory.contrast_percent, lcd.memory.bias, frames_of_a_change(lcd)) == (100, 2, 1)


def test_the_manuals_example(ready):
    lcd = ready.watch("lc75847", replace(TUTORIAL, do=None))
    shell(ready, manual.script("settings"))
    tool(ready, "detach")
    tool(ready, "restore")
    assert (clock_period(lcd), lcd.memory.contrast_percent) == (10000, 90)


def test_from_a_makers_table_to_a_display_that_lasts(ready):
    """The drawing has 4A to 4C on pin 17, 3B and 3C on pin 19, and P1 on pin 20."""
    lcd = ready.watch("lc75847", NO_INH)
    shell(ready, f"""lc758xxctl import --chip lc75847 --pins 5-24=S1-20 --cells 1-5,humidity:6-10 \\
            {ROOT}/tables/gdc03849.csv P1=3. P2=8. > glass.csv
        lc758xxctl attach {' '.join(WIRES)} --bus-frequency 50000 glass.csv""")
    for contrast in (100, 75):
        lcd.set("message", "  1.7")
        assert lcd.chip.crossings == {(15, 3), (15, 2), (16, 1), (13, 4), (13, 3), (13, 2)}
        assert (clock_period(lcd), lcd.memory.contrast_percent) == (20000, contrast)
        lcd.set("contrast", 1)
        shell(ready, "lc758xxctl attach --keep; lc758xxctl detach; lc758xxctl restore")


@pytest.mark.parametrize("chip", ["lc75847", "lc75823", "lc75878", "lc75890"])
def test_what_nobody_has_tuned_is_not_kept(ready, chip):
    tool(ready, "attach", f"--chip={chip}", *WIRES)
    tool(ready, "attach", "--keep")
    assert not re.search("contrast|bias|frame-rate|full-updates|refresh", ready.agent.get(FIRST))


def test_a_new_layout_gets_its_own_default(ready):
    lcd = ready.watch("lc75847", NO_INH)
    tool(ready, "attach", "--chip=lc75847", *WIRES)
    shell(ready, "lc758xxctl layout > own.layout; lc758xxctl attach --layout own.layout")
    assert frames_of_a_change(lcd) == 4
    tool(ready, "attach", "--chip=lc75847")
    assert frames_of_a_change(lcd) == 1


def test_another_chip_keeps_what_it_can_have(ready):
    tool(ready, "attach", "--chip=lc75847", *WIRES, *OPTIONS)
    said = tool(ready, "attach", "--chip=lc75824")
    assert re.findall("(\\S+ \\d+) is let go", said) == ["contrast 1", "frame-rate 198"]
    lcd = ready.watch("lc75824", NO_INH)
    lcd.light([20])
    assert (clock_period(lcd), lcd.memory.bias) == (10000, 2)


def test_the_oscillator_gives_the_rates(ready):
    lcd = ready.watch("lc75847", NO_INH)
    said = tool(ready, "attach", "--chip=lc75847", *WIRES, "--oscillator=19200", "--frame-rate=90")
    assert "takes the nearest of: 50 100\n" in said
    assert (lcd.memory.frame_divider, lcd.get("frame_rate_hz")) == (192, "100")


@every_kernel
@pytest.mark.parametrize("chip", ["lc75879", "lc75890"])
def test_pwm(ready, chip):
    """The replacement also crashes Linux 6.1 if the tool keeps the old ports' controller open."""
    lcd = ready.watch(chip, NO_INH)
    tool(ready, "attach", f"--chip={chip}", *WIRES, "--num-ports=1", "--pwm")
    tool(ready, "attach", "--label=again")
    pwm = Pwm(lcd, 0).start(5120000, 1280000)
    assert lcd.chip.ports[0].steps == 16
    pwm.unexport()


def test_autorepeat_and_wakeup(ready):
    ready.plug_keys(ON_GPIO)
    lcd = ready.watch("lc75853")
    tool(ready, "attach", "--chip=lc75853", *WIRES, "--do=9", "--keycodes=30", "--autorepeat",
         "--wakeup-source")
    keys = Keys(lcd)
    ready.press(1)
    ready.agent.sleep(500)
    ready.press()
    assert (30, 2) in keys.presses() and lcd.get("device/power/wakeup") == "enabled"
    ready.agent.close(keys.fd)


def test_a_value_that_the_chip_cannot_do_moves_nothing(ready):
    tool(ready, "attach", "--chip=lc75847", *WIRES)
    before = traces(ready)
    ready.take_edges()
    for options, cause in [
            ("--contrast=7", "from 0 to 6, not '7'"), ("--contrast=-1", "from 0 to 6"),
            ("--frame-rate=1000", "near one of: 99 198"), ("--frame-rate=48", "99 198"),
            ("--frame-rate=fast", "99 198"), ("--oscillator=300000", "from 19000 to 76000"),
            ("--oscillator=19200 --frame-rate=300", "near one of: 50 100"),
            ("--bus-frequency=999", "from 1000 to 3125000"), ("--bus-frequency=100k", "not '100k'"),
            ("--refresh=3600001", "from 0 to 3600000"), ("--full-updates=2", "from 0 to 1"),
            ("--bias=1/4", "is 1/2 or 1/3"), ("--pwm", "has no PWM"),
            ("--autorepeat", "has no keys"), ("--chip=lc75823 --contrast=1", "no contrast"),
            ("--chip=lc75823 --frame-rate=99", "no choice of frame rate"),
            ("--chip=lc75879 --pwm", "needs ports"),
            ("--chip=lc75853 --wakeup-source", "needs --do")]:
        assert cause in refusal(ready, *options.split())
    assert traces(ready) == before and ready.take_edges() == []


def test_the_next_overlay_has_the_old_ones_settings(ready):
    lcd = ready.add("lc75847", """onnn,bus-frequency-hz = <100000>; onnn,default-contrast = <1>;
        onnn,bias = <2>; onnn,frame-rate-hz = <198>; onnn,full-updates = <1>;
        onnn,refresh-ms = <500>; retain-state-shutdown;""")
    command = map_two_icons(ready)
    assert "--retain-state-shutdown" in command
    shell(ready, command)
    ready.remove_overlays()
    ready.allow("OF: overlay: WARNING: memory leak")
    ready.apply(build.dtc(ready.agent.get("/run/new.dts")))
    assert_tuned(ready, lcd)


def test_the_next_overlay_says_what_it_lacks(ready):
    ready.apply(f"""&{{/}} {{ {supplies()} lcd {{ compatible = "onnn,lc75847"; {SUPPLIES}
        ce-gpios = {gpio(8)}; cl-gpios = {gpio(11, True)}; di-gpios = {gpio(10)};
        inh-gpios = {gpio(25)}; label = "my radio"; onnn,default-contrast = <6>; }}; }};""")
    said = shell(ready, "lc758xxctl layout > own.layout")
    assert "--contrast 6" in said and "--label" not in said
    assert sorted(re.findall(r"[\w-]+(?: \(.*?\))?", said.rpartition("need:")[2])) == [
        "cl-gpios (its flags are 1)", "inh-gpios (its flags are 0)", "label", "vdd-supply",
        "vlcd-supply"]
