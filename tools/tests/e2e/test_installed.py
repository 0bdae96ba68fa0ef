# SPDX-License-Identifier: GPL-2.0-only
"""From a git URL to a display that udev has set up, on the simulated board."""

import errno
import shutil

import pytest

from rig import host
from rig.host import run
from rig.kernels import UML_OLD
from rig.wiring import ON_GPIO

from .. import glasses, manual
from .helpers import fails, own_lib
from .nodes import example

GROUP = 4242
UDEV = """
    release=$(ls {root}/lib/modules)
    mkdir -p /run/udev/rules.d /lib/modules/$release
    cp {root}/usr/local/lib/udev/rules.d/* /run/udev/rules.d
    cp /run/70-lc758xx-hello.rules /run/udev/rules.d
    cp -r {root}/lib/modules/$release/updates /lib/modules/$release
    depmod 2>/dev/null
    echo lc758xx:x:{group}: > /run/group
    mount -n --bind /run/group /etc/group
    /lib/systemd/systemd-udevd --daemon
    udevadm trigger --action=add --subsystem-match=platform
    udevadm settle
"""


@pytest.fixture
def clone():
    with host.clone("installed") as folder:
        yield folder


@pytest.mark.kernels(UML_OLD)
def test_make_install_from_a_clone(boot, kernel, clone):
    root = clone.parent / "root"
    shutil.rmtree(root, ignore_errors=True)
    make = ["env", *host.remembering(), "make", "-C", clone, host.JOBS, f"KDIR={kernel.build()}",
            "ARCH=um", "DESTDIR=../root"]
    run([*make, "install"])
    assert run(["git", "-C", clone, "status", "--porcelain"]) == ""

    board = boot(example("toyota-86120-08010-fields"))
    agent = board.agent
    board.allow("udevd", "uses obsolete")
    board.plug_keys(ON_GPIO)
    lcd = board.watch("lc75853")
    own_lib(board)
    agent.create("/run/70-lc758xx-hello.rules", manual.listing("hello").encode())
    agent.run("sh", "-ec", UDEV.format(root=root, group=GROUP))
    assert lcd.get("message") == "HELLO" and lcd.chip.lit & set(glasses.example("toyota")[2])
    agent.run(f"{root}/usr/local/bin/lc758xxctl", "--device", "/dev/lc758xx-toyota", "text", "1")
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

    run([*make, "uninstall"])
    assert [path for path in root.rglob("*") if not path.is_dir()] == []
