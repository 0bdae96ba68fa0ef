# SPDX-License-Identifier: GPL-2.0-only
"""attach --keep, restore and detach --forget. test_installed.py has them with udev."""

import re

import pytest

from rig.host import ROOT
from rig.wiring import EXTRA, ON_GPIO, Wiring

from .. import items
from ..ctl.fake import WIRES
from ..data import GLASSES
from .attaching import ADAPTER_WIRES, KEPT, ON_ADAPTER, back_to, refusal, tool, traces

FIRST = f"{KEPT}/display0.conf"
SOUND = "version 1\nchip lc75847\nce 40\ncl 41\ndi 42\n[end]\n"
TOYOTA = (GLASSES / "toyota.csv").read_text()


def keep(board, name, text):
    board.agent.run("mkdir", "-p", KEPT)
    board.agent.create(f"{KEPT}/{name}.conf", text if isinstance(text, bytes) else text.encode())


def test_it_comes_back_from_its_own_copies(ready):
    ready.plug_keys(ON_GPIO)
    ready.agent.create("/run/mine.csv", TOYOTA.encode())
    ready.agent.run("sh", "-c", "lc758xxctl layout --chip lc75853 > /run/mine.layout")
    lcd = ready.watch("lc75853")
    ready.agent.run("env", "SUDO_UID=1000", "SUDO_GID=1000", "lc758xxctl", "attach", "--keep",
                    *WIRES, "--do=9", "--layout=/run/mine.layout", "--label=front", "/run/mine.csv")
    ready.agent.run("rm", "/run/mine.csv", "/run/mine.layout")
    assert ready.agent.run("stat", "-c", "%u %a", FIRST) == "0 644"
    text = ready.agent.get(FIRST)
    assert ("\nversion 1\nce /gpio:8\ncl /gpio:11\ndi /gpio:10\ndo /gpio:9\nlabel front\nduty 1/3\n"
            in text)
    assert text.endswith(f"[glass]\n{TOYOTA}[end]")

    assert f"unless you delete {FIRST}" in tool(ready, "detach")
    assert tool(ready, "restore") == "/dev/lc758xx"
    lcd.set("message", "1")
    assert (lcd.chip.lit, lcd.get("label"), lcd.get("layout_evidence")) == (
        {74, 78}, "front", "user")

    ready.take_edges()
    assert tool(ready, "restore") == "" and ready.take_edges() == []
    tool(ready, "attach", "--keep")
    assert ready.agent.list(KEPT) == {"display0.conf"} and ready.agent.get(FIRST) == text
    assert f"brings back what {FIRST} keeps" in tool(ready, "attach", "--label=other")
    assert ready.agent.get(FIRST) == text

    assert tool(ready, "detach", "--forget") == tool(ready, "restore") == ""
    assert ready.agent.list(KEPT) == set() and not lcd.exists
    assert f"delete its file in {KEPT}" in tool(ready, "detach", "--forget", status=1)


def test_a_file_is_found_by_its_ce_whatever_it_is_called(ready):
    keep(ready, "display0", SOUND)
    keep(ready, "kitchen", SOUND.replace("ce 40", "ce gpio:8").replace(" 4", " 5"))
    tool(ready, "attach", "--keep", "--chip=lc75823", *WIRES)
    tool(ready, "attach", "--keep", "--chip=lc75824", "--ce=60", "--cl=61", "--di=62")
    assert {name: re.search("chip (.*)", ready.agent.get(f"{KEPT}/{name}"))[1]
            for name in ready.agent.list(KEPT)} == {
        "display0.conf": "lc75847", "kitchen.conf": "lc75823", "display1.conf": "lc75824"}
    tool(ready, "detach", "--forget")
    assert ready.agent.list(KEPT) == {"display0.conf", "display1.conf"}


def test_a_flag_is_kept_and_reaches_the_driver(ready):
    tool(ready, "attach", "--keep", "--chip=lc75847", *WIRES, "--retain-state-shutdown")
    assert "\nretain-state-shutdown\n[end]" in ready.agent.get(FIRST)
    tool(ready, "detach")
    tool(ready, "restore")
    assert items.numbers("retain-state-shutdown") in ready.agent.get_bytes(
        "/sys/class/misc/lc758xx/device/description")


def test_keeping_loses_no_glass_and_leaves_no_rival(ready):
    tool(ready, "attach", "--keep", *WIRES, GLASSES / "h-buster.csv")
    before = ready.agent.get(FIRST)
    said = tool(ready, "attach", "--keep", "--chip=lc75823", status=2)
    assert "the glass of /dev/lc758xx is left out" in said and "glass that would be lost" in said
    tool(ready, "detach")
    assert f"{FIRST}: keeps another display on these lines" in refusal(
        ready, "--keep", "--chip=lc75823", "--ce=11", "--cl=8", "--di=10")
    assert ready.agent.list(KEPT) == {"display0.conf"} and ready.agent.get(FIRST) == before


def test_forgetting_deletes_each_copy_or_says_that_it_has_not(ready):
    for name in ("one", "two"):
        keep(ready, name, SOUND)
    tool(ready, "restore")
    assert tool(ready, "detach", "--forget") == "" and ready.agent.list(KEPT) == set()
    keep(ready, "one", SOUND)
    tool(ready, "restore")
    keep(ready, "one", SOUND.replace("chip", "chp"))
    assert "none is deleted" in tool(ready, "detach", "--forget")


WITH_GLASS = "version 1\nce 8\ncl 11\ndi 10\n[glass]\n" + TOYOTA + "[end]\n"


@pytest.mark.parametrize("text, cause", [
    ("", "is cut short"), (WITH_GLASS[:1000], "is cut short"),
    (b"\0\xff" * 99 + b"\0\0", "not UTF"),
    (WITH_GLASS.replace("version 1", "version 2"), ":1: version 2 needs a newer"),
    (WITH_GLASS.replace("version 1\n", ""), "must start with 'version 1'"),
    (WITH_GLASS.replace("cl 11", "clk 11"), ":3: 'clk' is no option"),
    (WITH_GLASS.replace("cl 11", "cl=11"), ":3: 'cl=11' is no option"),
    (WITH_GLASS.replace("cl 11", "layout /etc/passwd"), ":3: 'layout' is no option"),
    (WITH_GLASS.replace("cl 11", "cl"), ":3: cl needs a value"),
    (WITH_GLASS.replace("cl 11", "ce 11"), ":3: ce is given twice"),
    (WITH_GLASS.replace("ce 8\n", ""), "say how the chip is wired"),
    (WITH_GLASS.replace("cl 11", "cl ftdi-cbus:1"),
     "--cl: there is no GPIO controller 'ftdi-cbus'"),
    (WITH_GLASS.replace("ce 8", "ce /soc/gone:1"), "--ce: '/soc/gone' is none of"),
    (WITH_GLASS.replace("[glass]\n", "[glass]\nd,element,segment\nx,y,z\n"), ":7: 'x' is not a D"),
    (WITH_GLASS.replace("[glass]", "[layout]\n\nformat\n[glass]"), ":7: "),
    ("#" * (1 << 20) + WITH_GLASS, "larger than the limit"), (None, "no regular file")],
    ids=range(17))
def test_a_bad_file_costs_only_its_display(ready, text, cause):
    keep(ready, "good", SOUND)
    if text is None:
        ready.agent.run("mkfifo", f"{KEPT}/bad.conf")
    else:
        keep(ready, "bad", text)
    lcd = ready.watch("lc75847", Wiring(40, 41, 42, None, None))
    *_, said, path = tool(ready, "restore", status=2).splitlines()
    assert said.startswith(f"lc758xxctl: {KEPT}/bad.conf") and cause in said
    assert said.count(KEPT) == 1 and path == lcd.dev
    lcd.light([9])
    assert lcd.chip.lit == {9}


@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                               ("utf-8", " \n")])
def test_a_file_as_an_editor_leaves_it(ready, encoding, newline):
    text = WITH_GLASS.replace("cl 11", "\n # mine\n\tcl \t11") + "\n"
    keep(ready, "mine", text.replace("\n", newline).encode(encoding))
    lcd = ready.watch("lc75853")
    tool(ready, "restore")
    lcd.set("message", "1")
    assert lcd.chip.lit == {74, 78}


def test_a_glass_may_hold_the_files_own_marks(ready):
    ready.agent.create("/run/odd.csv", b"[end]\n[layout]\n[glass]\nd,element,segment\n9,icon,A")
    lcd = ready.watch("lc75847", Wiring(inh=None))
    tool(ready, "attach", "--keep", "--chip=lc75847", *WIRES, "/run/odd.csv")
    tool(ready, "detach")
    tool(ready, "restore")
    lcd.set_icon("A", 1)
    assert lcd.chip.lit == {9}


@pytest.mark.parametrize("options", ["ro", "size=4k"])
def test_a_display_that_cannot_be_kept_is_not_attached(ready, options):
    ready.agent.run("sh", "-ec", f"mkdir {KEPT}; mount -n -t tmpfs -o {options} none {KEPT}")
    before = traces(ready)
    try:
        assert "cannot save" in refusal(ready, "--keep", *WIRES, GLASSES / "kenwood-matrix.csv",
                                        "--do=9", status=1)
        assert ready.agent.list(KEPT) == set()
        back_to(ready, before)
    finally:
        ready.agent.unmount(KEPT)


def test_an_adapter_is_known_by_its_label(ready):
    ready.allow("an update took")
    ready.knob("adapters", 1)
    lcd = ready.watch("lc75823", ON_ADAPTER)
    tool(ready, "attach", "--keep", "--chip=lc75823", "--gpio-controller=gpiochip2", "--ce=0",
         *ADAPTER_WIRES[1:])
    assert "\nce usb:bridge:0\ncl usb:bridge:1\n" in ready.agent.get(FIRST)
    ready.knob("adapters", 0)
    assert "there is no GPIO controller 'usb:bridge'" in tool(ready, "restore", status=2)

    ready.knob("adapters", 2)
    assert "cannot be told apart" in tool(ready, "restore", status=2) and not lcd.exists
    ready.knob("adapters", 1)
    tool(ready, "restore")
    lcd.light([3])
    assert lcd.chip.lit == {3}


@pytest.mark.parametrize("option", [
    f"--keycodes={'0' * 40}\nlabel other", f"--keycodes={'0' * 40}1",
    "--key-scan-lines=6\nlabel other", "--key-scan-lines="], ids=range(4))
def test_a_value_adds_no_line_to_the_file(ready, option):
    said = tool(ready, "attach", "--keep", "--chip=lc75808", *WIRES, "--do=9", option, status=2)
    assert f"{option.split('=')[0]} takes" in said and "lc758xx" not in ready.agent.list("/etc")


def add_controller(board, label):
    """The tree does not call it a GPIO controller, so it is known only by its label."""
    board.apply(f"""&{{/}} {{ bare {{ compatible = "sim,gpio"; ngpios = <8>; label = "{label}";
                sim,first-line = <{EXTRA}>; }}; }};""")
    return [f"--{pin}=gpiochip2:{offset}" for offset, pin in enumerate(("ce", "cl", "di"))]


@pytest.mark.parametrize("label", [" odd", "/odd", "odd\\nlabel other", "\\xff\\xfeodd ", "#odd"])
def test_a_controller_of_any_label_is_found_again(ready, label):
    lcd = ready.watch("lc75823", ON_ADAPTER)
    tool(ready, "attach", "--keep", "--chip=lc75823", *add_controller(ready, label))
    tool(ready, "detach")
    tool(ready, "restore")
    lcd.light([3])
    assert lcd.chip.lit == {3} and lcd.get("label") == "lc75823"


def test_a_label_that_names_another_controller_is_not_kept(ready):
    assert "'/gpio:0' would not name this line again" in refusal(
        ready, "--keep", "--chip=lc75823", *add_controller(ready, "/gpio"))


def test_the_released_file(ready):
    """It has a layout and a glass, and names one line by a path and another by a label."""
    ready.allow("an update took")
    ready.knob("adapters", 1)
    keep(ready, "display0", (ROOT / "tools/tests/released/display0.conf").read_bytes())
    lcd = ready.watch("lc75853", Wiring(ce=ON_ADAPTER.ce))
    ready.plug_keys(ON_GPIO)
    tool(ready, "restore")
    lcd.set("message", "1")
    lcd.set("digits-clock/message", "7:1")
    lcd.set_icon("volume", 1)
    assert lcd.chip.lit == {1, 2, 4, 5, 6, 7, 8, 9, 10}
    assert [lcd.get(name) for name in ("label", "bias", "layout_evidence")] == [
        "front", "1/2", "user"]
