# SPDX-License-Identifier: GPL-2.0-only
"""attach --keep, restore and detach --forget. test_installed.py has them with udev."""

import re
import signal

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
    assert text.splitlines()[1:8] == [
        "version 1", "ce /gpio:8 or gpio:8", "cl /gpio:11 or gpio:11", "di /gpio:10 or gpio:10",
        "do /gpio:9 or gpio:9", "label front", "duty 1/3"]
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


def test_a_kept_display_that_is_absent_is_not_one_to_attach(ready):
    keep(ready, "mine", SOUND)
    for command in ("info", "text 1"):
        said = tool(ready, *command.split(), status=1)
        assert "kept but absent; 'sudo lc758xxctl restore'" in said and "attach" not in said


def add_header(board, node, label, first_line=EXTRA):
    board.apply(f"""&{{/}} {{ {node} {{ compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>;
                ngpios = <8>; label = "{label}"; sim,first-line = <{first_line}>; }}; }};""")


def keep_on(board, node, label):
    """Keeps a display on a controller, and then takes both away."""
    add_header(board, node, label)
    tool(board, "attach", "--keep", f"--gpio-controller=/{node}", "--ce=0", "--cl=1", "--di=2",
         GLASSES / "h-buster.csv")
    tool(board, "detach")
    board.remove_overlays()


def test_a_controller_that_has_moved_is_found_by_its_label(ready):
    keep_on(ready, "before", "header")
    add_header(ready, "after", "header")
    lcd = ready.watch("lc75823", ON_ADAPTER)
    tool(ready, "restore")
    lcd.light([3])
    assert lcd.chip.lit == {3}

    tool(ready, "attach", "--keep")
    assert ready.agent.list(KEPT) == {"display0.conf"}
    assert "\nce /after:0 or header:0\n" in ready.agent.get(FIRST)


def test_the_path_counts_while_it_is_there(ready):
    keep_on(ready, "before", "header")
    add_header(ready, "other", "header", EXTRA + 8)
    add_header(ready, "before", "renamed")
    lcd = ready.watch("lc75823", ON_ADAPTER)
    tool(ready, "restore")
    lcd.light([3])
    assert lcd.chip.lit == {3}


def test_lines_that_are_lost_can_be_given_anew(ready):
    """This label follows the order of probing, so it may be another controller's now."""
    keep_on(ready, "before", "gpio-32-63")
    add_header(ready, "after", "gpio-32-63")
    ready.take_edges()
    assert "write the new ones into this file" in tool(ready, "restore", status=2)
    assert ready.take_edges() == []

    ready.agent.run("sed", "-i", "s/^ce .*/ce 8/; s/^cl .*/cl 11/; s/^di .*/di 10/", FIRST)
    lcd = ready.watch("lc75823", Wiring(inh=None))
    tool(ready, "restore")
    lcd.set("message", "8")
    assert lcd.chip.lit


@pytest.mark.parametrize("edit", ["s/,FM/,UKW/", "s/^duty.*/&\\nbias 2/", "s/^d,.*/&\\n# mine/"])
@pytest.mark.parametrize("between", [[], ["attach", "--label=between"]], ids=["", "between"])
def test_an_edit_is_not_overwritten(ready, edit, between):
    tool(ready, "attach", "--keep", *WIRES, GLASSES / "toyota.csv")
    before = ready.agent.get(FIRST).splitlines()
    ready.agent.run("sed", "-i", edit, FIRST)
    edited = ready.agent.get(FIRST)
    [new] = set(edited.splitlines()) - set(before)
    assert "until you detach /dev/lc758xx" in tool(ready, "restore")
    if between:
        tool(ready, *between)
    assert "has an edit that /dev/lc758xx lacks" in refusal(ready, "--keep", "--label=new")
    assert ready.agent.get(FIRST) == edited

    tool(ready, "detach")
    tool(ready, "restore")
    tool(ready, "attach", "--keep", "--label=new")
    assert {"label new", new.replace("bias 2", "bias 1/2")} <= set(
        ready.agent.get(FIRST).splitlines())


def test_what_was_tried_first_can_be_kept(ready):
    tool(ready, "attach", "--keep", *WIRES, GLASSES / "h-buster.csv")
    tool(ready, "attach", GLASSES / "watermark.csv")
    tool(ready, "attach", "--keep")
    assert ready.agent.get(FIRST).endswith((GLASSES / "watermark.csv").read_text() + "[end]")


def test_comments_stay_where_they_are(ready):
    layout = "# from page 9\n" + (ROOT / "layouts/lc75834.layout").read_text()
    keep(ready, "mine", "# the kitchen\nversion 1\n\n# blue wire\ndi 10\n  # red\nce 8\ncl 11\n"
         f"label old\n# inh 25\n[layout]\n{layout}[end]\n")
    tool(ready, "restore")
    ready.agent.run("sed", "-i", "s/blue/green/", f"{KEPT}/mine.conf")
    tool(ready, "attach", "--keep", "--label=new")
    assert ready.agent.get(f"{KEPT}/mine.conf") == (
        "# the kitchen\nversion 1\n\n# green wire\ndi /gpio:10 or gpio:10\n  # red\n"
        "ce /gpio:8 or gpio:8\ncl /gpio:11 or gpio:11\nlabel new\n# inh 25\nduty 1/4\n"
        f"[layout]\n{layout}[end]")


def test_a_killed_attach_leaves_no_file(ready):
    """At 1 kHz the first picture takes half a second."""
    process = ready.agent.spawn("lc758xxctl", "attach", "--keep", "--chip=lc75847", *WIRES,
                                "--bus-frequency=1000")
    ready.allow("an update took")
    ready.until(lambda: ready.level(8))
    assert ready.agent.wait(process, signal.SIGKILL)[0] and ready.agent.list(KEPT) == set()


def test_a_glass_that_is_slow_to_come_holds_up_no_restore(ready):
    keep(ready, "mine", SOUND)
    ready.agent.run("sh", "-c", "rm -f /run/pipe; mkfifo /run/pipe")
    process = ready.agent.spawn("lc758xxctl", "attach", *WIRES, "/run/pipe")
    ready.agent.sleep(100)
    assert ready.agent.run("timeout", "5", "lc758xxctl", "restore") == "/dev/lc758xx"
    ready.agent.wait(process, signal.SIGKILL)


@pytest.mark.parametrize("first", [[], ["--keep"]], ids=["tried", "kept"])
def test_a_corrected_wiring_takes_the_place_of_the_kept_one(ready, first):
    tool(ready, "attach", "--keep", "--ce=11", "--cl=8", "--di=10", GLASSES / "h-buster.csv")
    tool(ready, "attach", *first, *WIRES)
    assert tool(ready, "restore") == ""
    tool(ready, "attach", "--keep")
    assert ready.agent.list(KEPT) == {"display0.conf"}
    assert re.search(r"\nce /gpio:8 .*\[glass]", ready.agent.get(FIRST), re.S)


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
