# SPDX-License-Identifier: GPL-2.0-only
"""The manual's way with U-Boot: its hook and Debian's u-boot-menu, and then a boot of the result.

The commands run in a throw-away view of this machine, in which the board's kernels are unpacked.
"""

import os
import re
import shlex
import shutil

import pytest

from rig import build, orangepi, tree, uboot
from rig.guest import initramfs
from rig.host import CACHE, RIG, RigError, run
from rig.kernels import UML
from rig.stock import ORANGE_PI, ORANGE_PI_OLD
from rig.wiring import Wiring

from .. import manual

pytestmark = pytest.mark.kernels(ORANGE_PI)

OLD, NEW = ORANGE_PI_OLD, ORANGE_PI
WIRING = Wiring(*map(orangepi.line, ("PA6", "PC4", "PG7")), None, None)
TREE = "sun8i-h3-orangepi-pc.dtb"
SET_UP = f"""
    cat > hook <<'END'\n{manual.listing("hook", "boards")}END
    {manual.script("u-boot")}
"""


class System:
    """The steps of a board's life. What /boot and the trees are after each can be booted."""

    def __init__(self, folder):
        if os.geteuid():
            pytest.skip("a mount namespace needs root")
        self.folder = folder
        (folder / "view").mkdir()
        (folder / "out").mkdir()
        self.script = f"""
            sudo() {{ "$@"; }}
            cd "$(mktemp -d)"
            rm -rf /boot/* /etc/kernel/*/*
            cp -r {uboot.menu()}/{{etc,usr}} /
            cp {build.tool(UML)} /usr/local/bin
            cat >> /etc/default/u-boot <<'END'
U_BOOT_FDT={TREE}
U_BOOT_TIMEOUT=1
U_BOOT_ROOT=root=/dev/ram
U_BOOT_PARAMETERS="{orangepi.OPTIONS}"
END
"""

    def install(self, kernel):
        """As the kernel's package does, with the PATH that apt gives it."""
        work = self.folder / "out" / kernel.name
        shutil.rmtree(work, ignore_errors=True)
        initrd = initramfs(work, {"init": build.program(kernel, "agent"),
                                  "lc758xx.ko": build.driver(kernel)})
        self.script += f"""
            cp {kernel.root}/boot/vmlinuz-{kernel.release} /boot
            cp {initrd} /boot/initrd.img-{kernel.release}
            install -D -t /usr/lib/linux-image-{kernel.release} {orangepi.base_tree(kernel)}
            PATH=/usr/sbin:/usr/bin \\
                run-parts --exit-on-error --arg={kernel.release} /etc/kernel/postinst.d
        """

    def do(self, commands):
        self.script += f"{commands}\n"

    def remember(self, name):
        self.do(f"mkdir {self.folder}/out/{name}; "
                f"cp -r --parents /boot /usr/lib/linux-image-* {self.folder}/out/{name}")

    def live(self):
        return run(["env", f"LASTING={self.folder}/out", RIG.parent / "tests/host/sandbox",
                    self.folder / "view", self.script, CACHE])

    def boot(self, name, kernel, version, icons=0, has_display=True):
        """The kernel must get all that its own tree has, and the display must work."""
        files = self.folder / "out" / name
        menu = files / "boot/extlinux/extlinux.conf"
        [entry] = re.findall(rf"label (l\d+)\n.* {re.escape(kernel.release)}\n", menu.read_text())
        menu.write_text(re.sub(r"(?m)^default .*", f"default {entry}", menu.read_text()))

        guest = uboot.UBootGuest(kernel, files, version)
        try:
            board = orangepi.OrangePiBoard(guest)
            assert f"U-Boot {version}".encode() in guest.said
            assert board.agent.get("/proc/version").split()[2] == kernel.release
            running = tree.read(board.agent.get_bytes("/sys/firmware/fdt"))
            nodes = {node.path: node for node in running.walk()}
            for node in tree.read(orangepi.base_tree(kernel).read_bytes()).walk():
                assert node.properties.items() <= nodes[node.path].properties.items(), node.path
            assert len(running.displays()) == has_display
            if has_display:
                lcd = board.watch("lc75847", WIRING)
                board.insmod()
                lcd.light([1, 109, 200, 420])
                assert lcd.chip.lit == {1, 109, 200, 420} and not lcd.tap.take_faults()
                assert sum("lc758xx" in led for led in board.agent.list("/sys/class/leds")) == icons
            return running
        finally:
            guest.close()


def test_the_hook_on_a_tree_without_symbols(kernel, tmp_path):
    system = System(tmp_path)
    system.install(OLD)
    system.do(SET_UP)
    system.remember("first")
    assert "has no symbols" in system.live()
    running = system.boot("first", OLD, "2025.01")
    assert "__symbols__" not in tree.read(orangepi.base_tree(OLD).read_bytes()).children
    assert running.displays()[0].strings("onnn,ce-controller") == ["/soc/pinctrl@1c20800"]


def icons(count):
    rows = "".join(f"{d},icon,icon-{d}\n" for d in range(1, count + 1))
    return f"printf %s {shlex.quote('d,element,segment' + chr(10) + rows)} > /etc/mine.csv\n"


@pytest.mark.soak
@pytest.mark.parametrize("version", uboot.VERSIONS)
def test_a_boards_life(kernel, tmp_path, effort, version):
    """The quick form only looks at the trees. The long one boots each."""
    system = System(tmp_path)
    system.install(OLD)
    system.do(SET_UP)
    system.install(NEW)
    system.remember("updated")
    system.do(icons(400) + SET_UP.replace("--di PG7", "--di PG7 /etc/mine.csv"))
    system.remember("large")
    system.do("rm /usr/local/bin/lc758xxctl")
    system.install(NEW)
    system.remember("removed")
    system.do(f"""rm /etc/kernel/postinst.d/lc758xx
        cp /var/backups/lc758xx-{OLD.release}.dtb /usr/lib/linux-image-{OLD.release}/{TREE}""")
    system.remember("undone")
    said = system.live()
    assert f"\nlc758xx: the tree of Linux {NEW.release} stays as it was" in said
    assert "too large for U-Boot's extlinux" in said

    for name, kernel, count, has_display in [
            ("updated", NEW, 0, True), ("updated", OLD, 0, True), ("large", NEW, 400, True),
            ("removed", NEW, 0, False), ("removed", OLD, 400, True), ("undone", OLD, 0, False)]:
        blob = (tmp_path / f"out/{name}/usr/lib/linux-image-{kernel.release}/{TREE}").read_bytes()
        assert len(tree.read(blob).displays()) == has_display
        assert has_display or blob == orangepi.base_tree(kernel).read_bytes()
        if effort(False, name != "undone"):
            system.boot(name, kernel, version, count, has_display)


@pytest.mark.soak
@pytest.mark.parametrize("version", uboot.VERSIONS)
def test_the_tools_limit_for_extlinux(kernel, tmp_path, effort, version):
    """This is the way that the manual warns of. Its boots show that the warning is right."""
    if effort(True, False):
        pytest.skip("make soak runs this")
    system = System(tmp_path)
    system.install(NEW)
    for count in (120, 250):
        system.do(icons(count) + """mkdir -p /boot/dtbo
            lc758xxctl overlay --chip lc75847 --ce PA6 --cl PC4 --di PG7 /etc/mine.csv \\
                2> /boot/said | dtc -@ -o /boot/dtbo/mine.dtbo
            u-boot-update""")
        system.remember(str(count))
    system.live()
    assert not (tmp_path / "out/120/boot/said").read_text()
    system.boot("120", NEW, version, 120)
    assert "too large" in (tmp_path / "out/250/boot/said").read_text()
    with pytest.raises(RigError, match="FDT_ERR_NOSPACE"):
        system.boot("250", NEW, version)
