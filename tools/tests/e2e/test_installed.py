# SPDX-License-Identifier: GPL-2.0-only
"""From a git URL to a display that udev has set up, on the simulated board."""

import errno
import shutil

import pytest

from rig import host
from rig.board import overlay
from rig.host import run
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO

from .. import glasses, manual
from ..ctl.fake import WIRES
from ..data import GLASSES
from .attaching import ADAPTER_WIRES, KEPT, ON_ADAPTER
from .helpers import fails, own_etc, own_lib
from .nodes import NO_INH, example

pytestmark = pytest.mark.kernels(UML_OLD)

GROUP = 4242
INSTALL = """
    release=$(ls {root}/lib/modules)
    mkdir -p /run/udev/rules.d /lib/modules/$release
    {rig}/guest/own-folder {tool.parent} lc758xxctl
    cp {root}{tool} {tool}
    cp $(find {root} -name '*.rules') /run/udev/rules.d
    cp -r {root}/lib/modules/$release/updates /lib/modules/$release
    depmod 2>/dev/null
    rm /etc/group
    echo lc758xx:x:{group}: > /etc/group
"""
COLDPLUG = """
    /lib/systemd/systemd-udevd --daemon
    udevadm trigger --action=add
    udevadm settle
"""


def unpack_the_packages(clone, root, kernel):
    """DKMS has no User-Mode Linux, so the modules are built from its source by hand."""
    run(["env", *host.remembering(), "make", "-C", clone, "deb"])
    for package in clone.glob("build/*.deb"):
        run(["dpkg", "--extract", package, root])
    [source] = root.glob("usr/src/*")
    for target in ("modules", "modules_install"):
        run(["make", "-C", kernel.build(), host.JOBS, "ARCH=um", f"M={source}",
             f"INSTALL_MOD_PATH={root}", "INSTALL_MOD_DIR=updates", target])


@pytest.fixture
def installed(kernel, effort):
    """What make install leaves, from a fresh clone. A trial's long form takes the packages."""
    with host.clone("installed") as clone:
        root = clone.parent / "root"
        shutil.rmtree(root, ignore_errors=True)
        if effort(False, True):
            unpack_the_packages(clone, root, kernel)
            yield root
            return

        make = ["env", *host.remembering(), "make", "-C", clone, host.JOBS,
                f"KDIR={kernel.build()}", "ARCH=um", "DESTDIR=../root"]
        run([*make, "install"])
        assert run(["git", "-C", clone, "status", "--porcelain"]) == ""
        yield root
        run([*make, "uninstall"])
        assert [path for path in root.rglob("*") if not path.is_dir()] == []


def tool_in(root):
    [path] = root.glob("**/bin/lc758xxctl")
    return "/" / path.relative_to(root)


def install(board, root):
    board.allow("udevd", "uses obsolete")
    own_lib(board)
    own_etc(board)
    board.agent.run("sh", "-ec", INSTALL.format(root=root, tool=tool_in(root), rig=host.RIG,
                                                group=GROUP))


@pytest.mark.soak
def test_a_kept_display_comes_back_by_udev(boot, installed):
    """Nobody loads a module here, and in the second boot each controller has another number."""
    def attach(*arguments):
        board.agent.run(str(tool_in(installed)), "attach", "--keep", *map(str, arguments))

    def lit(label, wiring):
        """A fresh chip gets all its frames."""
        lcd = board.watch("lc75853", wiring, f"lc758xx-{label}")
        board.agent.run("sh", "-ec", f"""cd /sys/class/misc/$(readlink {lcd.dev})
                        echo 1 > full_updates; echo 1 > message""")
        return lcd.chip.lit

    board = boot()
    board.allow("an update took")
    install(board, installed)
    board.knob("adapters", 1)
    attach("--label=board", *WIRES, GLASSES / "toyota.csv")
    attach("--label=usb", *ADAPTER_WIRES, GLASSES / "toyota.csv")
    kept = {name: board.agent.get_bytes(f"{KEPT}/{name}") for name in board.agent.list(KEPT)}
    chips = board.agent.list("/sys/devices/platform/gpio")

    board = boot(overlay("""&{/} { first { compatible = "sim,gpio"; gpio-controller;
        #gpio-cells = <2>; ngpios = <32>; sim,first-line = <208>; }; };"""))
    assert board.agent.list("/sys/devices/platform/gpio") != chips
    board.allow("an update took", "its keys are left out")
    install(board, installed)
    board.agent.run("mkdir", KEPT)
    for name, data in {**kept, "cut.conf": kept["display0.conf"][:99]}.items():
        board.agent.create(f"{KEPT}/{name}", data)
    board.agent.run("sh", "-ec", COLDPLUG)
    board.until(lambda: "lc758xx-board" in board.agent.list("/dev"), "for the board's display")
    assert lit("board", NO_INH) == {74, 78}
    assert board.logged("cut.conf: is cut short")
    assert board.logged("display1.conf: --ce: there is no GPIO controller 'usb:bridge'")

    for _ in range(2):
        board.knob("adapters", 1)
        board.until(lambda: "lc758xx-usb" in board.agent.list("/dev"), "for the adapter's display")
        assert lit("usb", ON_ADAPTER) == {74, 78}
        board.pins.taps.clear()
        board.knob("adapters", 0)
        board.until(lambda: "lc758xx-usb" not in board.agent.list("/dev"), "for it to go")
    board.agent.run("udevadm", "settle")


def test_a_display_from_the_tree_is_set_up_by_udev(boot, installed):
    board = boot(example("toyota-86120-08010-fields"))
    agent = board.agent
    board.plug_keys(ON_GPIO)
    lcd = board.watch("lc75853")
    install(board, installed)
    agent.create("/run/udev/rules.d/70-lc758xx-hello.rules", manual.listing("hello").encode())
    agent.run("sh", "-ec", COLDPLUG)
    assert lcd.get("message") == "HELLO" and lcd.chip.lit & set(glasses.example("toyota")[2])
    agent.run("/usr/local/bin/lc758xxctl", "--device", "/dev/lc758xx-toyota", "text", "1")
    assert lcd.chip.lit == {74, 78}

    agent.put(f"{lcd.icon('RPT')}/trigger", "timer")
    agent.run("udevadm", "settle")
    writes = [(lcd.dev, b"\x01"), (f"{lcd.sysfs}/message", ""), (f"{lcd.icon('FM')}/brightness", 1),
              (f"{lcd.icon('RPT')}/delay_on", 0), (f"{lcd.sysfs}/digits-channel/message", "")]
    agent.become(1000, 1000)
    for path, value in writes:
        with fails(errno.EACCES):
            agent.put(path, value)
    agent.become(1000, GROUP)
    for path, value in writes:
        agent.put(path, value)
    with fails(errno.EACCES):
        agent.put(f"{lcd.sysfs}/uevent", "change")
    agent.become(0, 0)
    board.until(lambda: lcd.chip.lit == {1, 104})
