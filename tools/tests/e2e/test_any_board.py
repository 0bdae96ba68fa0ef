# SPDX-License-Identifier: GPL-2.0-only
"""From the tool's overlay for a board's own tree to a lit glass."""

import pytest

from rig import build, orangepi, tree
from rig.kernels import UML, UMLS
from rig.stock import ORANGE_PI
from rig.wiring import EXPANDER, ON_GPIO, Wiring, gpio

from .. import manual
from ..ctl.fake import run
from .attaching import tool
from .helpers import PROBE_FAILED, ctl


@pytest.mark.kernels(ORANGE_PI)
def test_a_fragment_for_an_orange_pi(kernel, tmp_path):
    """The manual's fragment, in the board's own source."""
    env = {"PATH": f"{build.tool(UML).parent}:/usr/bin", "DTB": str(orangepi.base_tree())}
    run("sh", "-ec", f"cd {tmp_path}\n{manual.script('any-board')}", env=env)
    source = build.decompile(orangepi.base_tree().read_bytes())
    # The board's own source has this label, which decompiling loses.
    source += "pio: &{/soc/pinctrl@1c20800} {};\n" + (tmp_path / "mine.dtsi").read_text()
    assert len(tree.read(build.dtc(source)).displays()) == 1


@pytest.mark.kernels(ORANGE_PI)
def test_attach_on_an_orange_pi(kernel):
    """The H3 has no bank B, though its controller counts those lines."""
    guest = orangepi.OrangePiGuest([])
    try:
        board = orangepi.OrangePiBoard(guest)
        lcd = board.watch("lc75847", Wiring(*map(orangepi.line, ("PA6", "PC4", "PG7")), None, None))
        board.insmod()
        board.insmod("lc758xx-attach")
        rest = "--chip=lc75847", "--cl=PC4", "--di=PG7"
        for command in (["attach"], ["overlay", "--this-board"]):
            for ce, cause in [("PB3", "has no pin PB3"), ("PA22", "has no pin PA22"),
                              ("PL12", "has no pin PL12"), ("gpiochip0:300", "and no 300"),
                              ("PA4", "belongs to /soc/serial@1c28000")]:
                assert cause in tool(board, *command, *rest, "--ce", ce, status=2)

        tool(board, "attach", *rest, "--ce=PA6")
        lcd.light([1, 109, 200, 420])
        assert lcd.chip.lit == {1, 109, 200, 420} and not lcd.tap.take_faults()

        # Without debugfs, only the driver's probe finds out.
        board.agent.unmount("/sys/kernel/debug")
        assert "unchecked" in tool(board, "overlay", "--this-board", *rest, "--ce=PB3")
        assert "a line has no pin" in (said := tool(board, "attach", "--ce=PA6", "--inh=PB3",
                                                    status=2))
        assert "debugfs is not mounted" in said
        assert lcd.chip.lit == {1, 109, 200, 420}
        assert len([name for name in board.agent.list("/sys/bus/platform/devices")
                    if name.startswith("lc758xx")]) == 1
    finally:
        guest.close()


def test_this_board(board):
    """The line's names and the numbers of gpioinfo come from the running kernel."""
    board.allow("OF: overlay: WARNING: memory leak")
    [expander] = [name for name in board.agent.list("/sys/devices/platform/expander")
                  if name.startswith("gpiochip")]
    board.apply('''&{/} { extra { compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>;
        ngpios = <2>; sim,first-line = <192>; gpio-line-names = "", "P9_12 [gpmc_be1n]";
        phandle = <1>; }; };''')
    arguments = ["overlay", "--this-board", "--chip=lc75823", "--ce=p9_12", f"--cl={expander}:6",
                 "--di=10"]
    board.install("lc758xxctl")
    source = board.agent.run("sh", "-c", '"$@" 2>/dev/null', "sh", "lc758xxctl", *arguments)
    lcd = board.watch("lc75823", Wiring(193, EXPANDER + 6, 10, None, None))
    board.allow("an update took")
    board.apply(build.dtc(source))
    lcd.light([3])
    assert lcd.chip.lit == {3}
    assert "so put this overlay in the place of that one" in ctl(board, *arguments)


@pytest.mark.kernels(*UMLS)
@pytest.mark.parametrize("path, works", [("/gpio", True), ("/expander", False), ("/gone", False)])
def test_a_line_on_another_controller_than_was_meant(board, path, works):
    board.allow(PROBE_FAILED)
    board.knob("gpio/writes", 0)
    lcd = board.add("lc75847", f'onnn,ce-controller = "{path}";')
    assert lcd.exists == bool(board.count("gpio/writes")) == works
    assert len(board.logged(f"ce-gpios: is not on {path}; .* make it again")) == (not works)


@pytest.mark.kernels(*UMLS)
def test_a_number_from_sysfs_gets_a_hint(board):
    board.allow(PROBE_FAILED)
    board.apply(ON_GPIO.node("lc75847").replace(gpio(8), "<&gpio 520 0>"))
    assert board.logged("ce-gpios: 520 looks like a number of /sys/class/gpio; .* probably 8$")
    assert "lc758xx" not in board.agent.list("/dev")
