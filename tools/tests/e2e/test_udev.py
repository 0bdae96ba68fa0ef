# SPDX-License-Identifier: GPL-2.0-only
"""The udev rule under a live udevd. test_installed.py has it as make install leaves it."""

import errno
import re

import pytest

from rig.host import ROOT
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO, Wiring

from ..ctl.fake import WIRES
from ..data import GLASSES
from .attaching import tool
from .helpers import Keys, fails, own_etc

pytestmark = pytest.mark.kernels(UML_OLD)

RULE = (ROOT / "tools/packaging/60-lc758xx.rules").read_text()
GROUP = 4242
START = f"""
    mkdir -p /run/udev/rules.d /run/bin
    ln -s ../lc758xxctl /run/bin
    mv /run/rule /run/udev/rules.d/60-lc758xx.rules
    rm /etc/group
    echo lc758xx:x:{GROUP}: > /etc/group
    /lib/systemd/systemd-udevd --daemon
"""
NAMES = ["A' -version '", "DRIVER'S", "$kernel", "%p", "$(id) `id`", 'A" -quit "', "*", "[a",
         "a\\", "-delete", "; true", "FM"]


@pytest.fixture
def live(boot):
    board = boot()
    board.allow("udevd", "uses obsolete")
    board.insmod()
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    own_etc(board)
    board.agent.create("/run/rule", RULE.replace("@PREFIX@", "/run").encode())
    board.agent.run("sh", "-ec", START)
    return board


def test_no_command_line_of_the_rule_has_a_substitution():
    commands = re.findall(r'^[^#\n]*\b(?:RUN|PROGRAM|IMPORT)\S*?="(.*?)"', RULE, re.M)
    assert commands and not re.search("[%$]", "".join(commands))


def test_an_icon_of_any_name_goes_to_the_group(live):
    agent = live.agent
    rows = "".join('{},icon,"{}"\n'.format(d, name.replace('"', '""'))
                   for d, name in enumerate(NAMES, 1))
    agent.create("/run/odd.csv", f"d,element,segment\n{rows}".encode())
    lcd = live.watch("lc75847", Wiring(inh=None))
    tool(live, "attach", "--chip=lc75847", *WIRES, "/run/odd.csv")
    assert agent.list("/sys/class/leds") == {f"lc758xx:{name}" for name in NAMES}
    for name in NAMES:
        agent.put(f"{lcd.icon(name)}/trigger", "timer")
    agent.run("udevadm", "settle")

    agent.become(1000, GROUP)
    for name in NAMES:
        agent.put(f"{lcd.icon(name)}/delay_off", 0)
        with fails(errno.EACCES):
            agent.put(f"{lcd.icon(name)}/uevent", "change")
    agent.become(0, 0)
    live.until(lambda: lcd.chip.lit == set(range(1, len(NAMES) + 1)))


def test_a_label_makes_no_link_outside_its_folder(live):
    live.add("lc75847", 'label = "x/../../run/escaped";')
    live.add("lc75847", 'label = "left $kernel";', Wiring.at(40))
    live.agent.run("udevadm", "settle")
    assert "escaped" not in live.agent.list("/run")
    assert {name for name in live.agent.list("/dev") if name.startswith("lc758xx-")} == {
        "lc758xx-left__kernel"}


def test_the_group_can_use_it_when_attach_returns(live):
    """A slow rule stands for a slow machine."""
    live.agent.create("/run/udev/rules.d/10-slow.rules",
                      b'KERNEL=="lc758xx", ACTION=="add", PROGRAM="/bin/sleep 5"\n')
    live.agent.run("udevadm", "control", "--reload")
    live.plug_keys(ON_GPIO)
    lcd = live.watch("lc75853")
    for command in (["attach", "--keep", *WIRES, "--do=9", "--label=radio", GLASSES / "toyota.csv"],
                    ["restore"]):
        assert "udev" not in tool(live, *command)
        live.agent.become(1000, GROUP)
        live.agent.run("lc758xxctl", "--device=/dev/lc758xx-radio", "text", "1")
        lcd.set_icon("FM", 1)
        live.agent.become(0, 0)
        assert lcd.chip.lit == {74, 78, 104}
        assert live.agent.run("realpath", "/dev/input/lc758xx-radio") == Keys(lcd).dev
        assert "E: TAGS=:systemd:" in live.agent.run("udevadm", "info", lcd.dev)
        tool(live, "detach")


def test_keeping_says_if_udev_lacks_the_rule(live):
    live.agent.run("rm", "/run/udev/rules.d/60-lc758xx.rules")
    assert "no boot will bring it back" in tool(live, "attach", "--keep", "--chip=lc75847", *WIRES)
