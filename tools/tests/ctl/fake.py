# SPDX-License-Identifier: GPL-2.0-only
"""A display made of plain files, and ways to run the tool on it."""

import os
import pty
import struct
import subprocess

from rig.board import bitmap, d_numbers
from rig.host import ROOT

SOURCE = ROOT / "tools" / "lc758xxctl"
SHARED = ROOT.parent / "shared"
HEADER = "d,element,segment\n"

# Makes a command heed file modes, also where the tests run as root.
AS_USER = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []

# Model: duty and highest D number, from the datasheets.
DEFAULTS = {
    "lc75823": ("1/3", 156),
    "lc75827": ("1/4", 200),
    "lc75847": ("1/4", 420),
    "lc75853": ("1/3", 126),
    "lc75854": ("1/4", 164),
    "lc75878": ("1/8", 600),
    "lc75879": ("1/4", 272),
    "lc75890": ("1/4", 148),
}
GLASS = HEADER + ('1,gpo,lamp\n13,icon,"F""M"\n14,digit1,i+l\n15,digit1,g\n# D2 lights nothing\n'
                  "16,icon,dot-after-digit1\n17,column0,row0\n18.0,ring,\u266a\n"
                  "KD2,key,KEY_UP\n")
WIRES = "--ce=8", "--cl=11", "--di=10"

# Without symbols, dtc gives a phandle only to a node that another refers to.
BOARD = """/dts-v1/; / {
    aliases { gpio1 = "/soc/gpio@200"; };
    display { compatible = "panel"; enable-gpios = <&pio 0 1 0>; };
    keys { a { gpios = <0>, <&bank 7 0>, <&pio 0 2 0>; }; };
    off { status = "disabled"; a { gpios = <&pio 0 3 0>; }; };
    touch { interrupt-parent = <&bank>; interrupts = <9 2>; };
    soc {
        pio: pinctrl@100 { compatible = "allwinner,sun8i-h3-pinctrl"; gpio-controller;
            #gpio-cells = <3>; gpio-line-names = "", "", "", "", "", "", "", "CON2-P07";
            uart: uart-pins { pins = "PA4", "PA5"; }; bus: spi-pins { pins = "PC0", "PC2"; }; };
        r_pio: pinctrl@180 { compatible = "allwinner,sun8i-h3-r-pinctrl"; gpio-controller;
            #gpio-cells = <3>; };
        bank: gpio@200 { compatible = "rockchip,gpio-bank"; gpio-controller; #gpio-cells = <2>;
            #interrupt-cells = <2>; hog { gpio-hog; gpios = <3 0 4 0>; }; };
        plain: gpio@300 { gpio-controller; #gpio-cells = <2>; ngpios = <8>;
            gpio-line-names = "NC", "NC", "P9_12 [gpmc]"; gpio-reserved-ranges = <6 1>; };
        gpio@400 { gpio-controller; #gpio-cells = <2>; status = "disabled"; };
        gpio@500 { compatible = "qcom,pm8916-gpio", "qcom,spmi-gpio"; gpio-controller;
            #gpio-cells = <2>; gpio-line-names = "FIRST"; };
        gpio@600 { compatible = "nvidia,tegra194-gpio"; gpio-controller; #gpio-cells = <2>;
            gpio-line-names = "TEGRA"; };
        serial@700 { pinctrl-0 = <&uart &uart2>; };
        pins { uart2: uart2 { rockchip,pins = <1 16 1 0>; }; };
        spi0: spi@800 { compatible = "spi"; status = "disabled"; pinctrl-0 = <&bus>; num-cs = <2>;
            #address-cells = <1>; #size-cells = <0>; flash@1 { reg = <1>; }; };
    }; };"""


def bmp(header_size, bits, masks, between, pixels, height=2):
    """Two pixels wide. The masks follow the plain header, whether they count as its part or not."""
    header = struct.pack("<IiiHHI20x", header_size, 2, height, 1, bits, 3 * bool(masks))
    header = (header + struct.pack(f"<{len(masks)}I", *masks)).ljust(header_size, b"\0") + between
    at = 14 + len(header)
    return b"BM" + struct.pack("<I4xI", at + len(pixels), at) + header + pixels


# In each, the top right pixel and the bottom left one are black.
BLACK, WHITE, RGBA = b"\0\0\0\xff", b"\xff" * 4, (0xff0000, 0xff00, 0xff, 0xff000000)
BITMAPS = {
    "masks after a long header": bmp(124, 32, RGBA, struct.pack("<3I", *RGBA[:3]),
                                     BLACK + WHITE * 2 + BLACK),
    "56-byte header": bmp(56, 32, RGBA, b"", BLACK + WHITE * 2 + BLACK),
    "56 bytes and 16 bits": bmp(56, 16, (0xf800, 0x7e0, 0x1f, 0), b"", b"\0\0" + WHITE + b"\0\0"),
    "top row first": bmp(40, 32, (), b"", WHITE + BLACK * 2 + WHITE, height=-2),
    "white first in the palette": bmp(108, 1, (), WHITE + BLACK, b"\x80\0\0\0\x40\0\0\0"),
}


def on_lc75878(dots, left=0):
    return {8 * (left + x) + y + 1 for x, y in dots}


def make(*args):
    env = {key: value for key, value in os.environ.items() if not key.startswith("MAKE")}
    subprocess.run(["make", "-s", "-C", SOURCE, *args], env=env, check=True)


def run(*command, stdin="", status=0, env=None):
    """Runs a command, and insists on its exit status."""
    data = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run(command, input=data, capture_output=True, env=env, timeout=60)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
    assert done.returncode == status, done.stderr
    return done


def compiled(tool, text):
    """A layout file, or the name of a chip, in the form that the driver reads."""
    if "\n" not in text:
        text = run(tool, "layout", "--chip", text).stdout
    return subprocess.run([tool, "layout", "-"], input=text.encode(), check=True,
                          stdout=subprocess.PIPE).stdout


class Display:
    def __init__(self, tool, root, model, **attributes):
        duty, segments = DEFAULTS.get(model, (None, None))
        attributes = {"model": model, "duty": duty, "segments": segments, **attributes}
        self.tool = tool
        self.device = root / "lc758xx"
        self.dir = root / "sys/class/misc/lc758xx"
        self.env = {**os.environ, "LC758XX_SYSFS": str(root / "sys")}
        self.trial = root / "sys/kernel/debug/lc758xx/lc758xx/trial"
        self.dir.mkdir(parents=True)
        self.trial.parent.mkdir(parents=True)
        self.device.write_bytes(bytes((attributes["segments"] + 7) // 8))
        if layout := attributes.pop("layout", None):
            (self.dir / "layout").write_bytes(compiled(tool, layout))
        for name, value in attributes.items():
            (self.dir / name).write_text(f"{value}\n")

    def attributes(self):
        return {p.name: p.read_text().rstrip("\n") for p in self.dir.iterdir()
                if p.is_file() and p.name != "layout"}

    def node(self, path, **properties):
        """Adds to the device tree: a string, a cell or a list of cells for each property."""
        folder = self.dir / "device/of_node" / path
        folder.mkdir(parents=True, exist_ok=True)
        for name, value in properties.items():
            if isinstance(value, str):
                (folder / name).write_bytes(value.encode() + b"\0")
            else:
                cells = value if isinstance(value, list) else [value]
                (folder / name).write_bytes(struct.pack(f">{len(cells)}I", *cells))

    @property
    def lit(self):
        return d_numbers(self.device.read_bytes())

    @lit.setter
    def lit(self, numbers):
        self.device.write_bytes(bitmap(numbers, 8 * self.device.stat().st_size))

    def run(self, *args, **options):
        return run(self.tool, "-d", self.device, *args, env=self.env, **options)

    def start(self, *args, stdin=subprocess.PIPE):
        return subprocess.Popen(["env", "--default-signal", self.tool, "-d", self.device, *args],
                                env=self.env, text=True, stdin=stdin, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE)

    def run_on_terminal(self, *args, typed):
        """Returns the exit status, standard output and standard error."""
        keyboard, terminal = pty.openpty()
        try:
            os.write(keyboard, typed.encode())
            with self.start(*args, stdin=terminal) as process:
                output = process.communicate(timeout=60)
            return process.returncode, *output
        finally:
            os.close(keyboard)
            os.close(terminal)


def answer(process, line):
    process.stdin.write(line + "\n")
    process.stdin.flush()


def next_question(process):
    """Returns the lines up to the next prompt of map or check, or [] if there is none."""
    lines = []
    for line in process.stderr:
        lines.append(line.rstrip("\n"))
        if line.endswith(("?\n", "[y/n/s/q]\n")):
            return lines
    return []


def rows(path):
    return path.read_text().split(HEADER)[1].splitlines()
