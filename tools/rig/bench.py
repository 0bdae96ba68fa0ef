# SPDX-License-Identifier: GPL-2.0-only
"""The driver's costs, beside those of bit-banging and of spidev. See Documentation/speed.rst."""

import contextlib
import random
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, Sequence

from model.formats import FORMATS, Format

from . import build, profile, udev
from .board import Board, Display, overlay
from .guest import Guest
from .host import RigError, need, run
from .kernels import ARM, LEAN, UML_OLD, Kernel
from .pi import PiBoard, PiGuest
from .stock import PI
from .suite import summary
from .wiring import ON_GPIO, ON_PL061, ON_SPI, ON_SPI_CS, PL061, Wiring, gpio

TOP_HZ = 3125000
CLOCKS = 544    # of a full update of the LC75847
ICONS = (70, 700)
WAYS = ("driver", "gpiochip", "spidev")


@contextlib.contextmanager
def running(kernel: Kernel, *options: str) -> Iterator[Board]:
    guest = Guest(kernel, options=options, traced=False)
    try:
        board = Board(guest)
        board.insmod()
        board.install("update")
        yield board
    finally:
        guest.close()


def unplug(board: Board) -> None:
    board.remove_overlays()
    board.take_edges()
    board.pins.taps.clear()


@dataclass(frozen=True)
class Update:
    """One full update of a random picture."""

    over_floor: float
    writes_a_clock: float
    faults: int


def full_update(board: Board, format: Format, wiring: Wiring) -> Update:
    lcd = board.add_format(format, replace(wiring, hz=TOP_HZ))
    lcd.take_transfers()
    board.knob("gpio/writes", 0)
    lcd.set("full_updates", 1)
    lcd.write(random.Random(1).randbytes(len(lcd.read())))
    frames, writes = lcd.take_transfers(), board.count("gpio/writes")
    if len([frame for frame in frames if frame.bits]) != len(format.layouts):
        raise RigError(f"{format.name}: the chip did not get its frames")
    clocks = sum(8 + len(layout.names) for layout in format.layouts)
    update = Update((frames[-1].end - frames[0].start) / (320 * clocks + 160 * len(format.layouts)),
                    writes / clocks, len(lcd.tap.take_faults()))
    unplug(board)
    return update


def plug(board: Board, way: str, wiring: Wiring) -> tuple[Display, list[str]]:
    """Set the board up for one way. Returns the chip, and the arguments of guest/update.c."""
    if way == "driver":
        return board.add("lc75847", wiring=replace(wiring, hz=TOP_HZ)), []

    lcd = board.watch("lc75847", replace(wiring, inh=None))
    if way == "spidev":
        board.apply(f'''&{{/}} {{ bitbang {{ compatible = "spi-gpio"; num-chipselects = <0>;
            sck-gpios = {gpio(wiring.cl)}; mosi-gpios = {gpio(wiring.di)};
            #address-cells = <1>; #size-cells = <0>; peer@0 {{ compatible = "rohm,dh2228fv";
            reg = <0>; spi-max-frequency = <{TOP_HZ}>; }}; }}; }};''')
    first, parent = ((PL061, "9030000.pl061") if wiring.ce >= PL061 else (0, "gpio"))
    chips = board.agent.list(f"/sys/devices/platform/{parent}")
    spidev = [name for name in board.agent.list("/dev") if name.startswith("spidev")]
    return lcd, [*(f"/dev/{name}" for name in chips if name.startswith("gpiochip")),
                 *(str(line - first) for line in (wiring.ce, wiring.cl, wiring.di)),
                 f"/dev/{spidev[0]}" if spidev else "-"]


def send_pictures(board: Board, way: str, count: int, delay_ns: int, arguments: list[str]) -> str:
    peer = [str(delay_ns), *arguments] if arguments else []
    return board.agent.run("update", way, str(count), *peer)


@dataclass(frozen=True)
class Way:
    calls: int
    writes_a_clock: float
    faults: int


def on_the_fast_cpu(board: Board, way: str) -> Way:
    lcd, arguments = plug(board, way, ON_GPIO)
    lcd.take_transfers()
    board.knob("gpio/writes", 0)
    output = send_pictures(board, way, 20, 0, arguments)
    if len([frame for frame in lcd.take_transfers() if frame.bits]) != 80 or lcd.chip.faults:
        raise RigError(f"{way}: the chip did not get its frames")
    result = Way(int(output.split()[0]), board.count("gpio/writes") / 20 / CLOCKS,
                 len(lcd.tap.take_faults()))
    unplug(board)
    return result


def processor_us(board: Board, way: str, delay_ns: int) -> float:
    _, arguments = plug(board, way, ON_PL061)
    output = send_pictures(board, way, 50, delay_ns, arguments)
    unplug(board)
    return int(output.split()[1]) / 1000


def small_changes(board: Board) -> tuple[int, int]:
    """The frames for one changed segment, and the edges for an unchanged picture."""
    lcd = board.add("lc75847")
    lcd.take_transfers()
    lcd.light([200])
    frames = len(lcd.take_transfers())
    board.take_edges()
    lcd.light([200])
    edges = len(board.take_edges())
    unplug(board)
    return frames, edges


def allocations(board: Board, wiring: Wiring) -> int:
    """The kernel counts each allocation of this task down towards a failure that never comes."""
    agent = board.agent
    fd = agent.open(board.add("lc75847", wiring=wiring).dev)
    agent.put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    counter = agent.open("/proc/self/fail-nth")
    agent.write(counter, b"1000000")
    agent.write(fd, b"\x55" * 53)
    count = 1000000 - int(agent.read(counter, 20, 0))
    agent.write(counter, b"0")
    agent.close(counter)
    agent.close(fd)
    unplug(board)
    return count


def slab_in_use(board: Board) -> tuple[int, int]:
    """The bytes from kmalloc(), and in all."""
    board.agent.sleep(1000)
    rows = [line.split() for line in board.agent.get("/proc/slabinfo").splitlines()[2:]]
    sizes = {name: int(count) * int(board.agent.get(f"/sys/kernel/slab/{name}/object_size"))
             for name, count, *_ in rows if int(count)}
    return (sum(size for name, size in sizes.items() if name.startswith("kmalloc")),
            sum(sizes.values()))


def memory(board: Board) -> tuple[int, int]:
    """The slab bytes that binding one more display takes."""
    names = [f"lcd{n or ''}" for n in range(16)]
    for n in range(16):
        board.add("lc75847", wiring=Wiring.at(32 + 4 * n))
    for name in names:
        board.agent.put("/sys/bus/platform/drivers/lc758xx/unbind", name)
    before = slab_in_use(board)
    for name in names:
        board.agent.put("/sys/bus/platform/drivers/lc758xx/bind", name)
    after = slab_in_use(board)
    unplug(board)
    return (after[0] - before[0]) // 16, (after[1] - before[1]) // 16


def attach_command(board: Board, icons: int) -> list[str]:
    """For an LC75878 with that many icons, whose glass file this writes."""
    rows = "".join(f"{d},icon,icon-{d}\n" for d in range(1, icons + 1))
    board.agent.create("/run/icons.csv", f"d,element,segment\n{rows}".encode())
    return ["lc758xxctl", "attach", "--chip=lc75878", "--duty=1/10", "--ce=5", "--cl=6", "--di=13",
            "/run/icons.csv"]


def attach_memory(board: Board, icons: int) -> int:
    """The kernel's bytes: the objects in slabs, and the blocks that are too large for those."""
    def in_use() -> int:
        board.agent.sleep(1000)
        board.agent.put("/proc/sys/vm/drop_caches", 2)
        objects = slab_in_use(board)[1]
        rows = [line.split() for line in board.agent.get("/proc/slabinfo").splitlines()[2:]]
        slab_pages = sum(int(row[5]) * int(row[14]) for row in rows)
        sizes = re.findall(r"(?m)^(?:Slab|VmallocUsed): +(\d+)", board.agent.get("/proc/meminfo"))
        return objects + 1024 * sum(map(int, sizes)) - 4096 * slab_pages

    command = attach_command(board, icons)
    before = in_use()
    board.agent.run(*command)
    after = in_use()
    board.agent.run("lc758xxctl", "detach")
    return after - before


def attach_time(board: Board, icons: int) -> int:
    """The median of three runs of the whole command, in nanoseconds of the guest."""
    command = attach_command(board, icons)
    times = []
    for _ in range(3):
        board.agent.sleep(20)
        times.append(board.agent.time(*command))
        board.agent.run("lc758xxctl", "detach")
    return sorted(times)[1]


def attach_processes(board: Board, icons: int) -> tuple[int, bool]:
    """How many the whole system starts for an attach, and whether the group got the last icon."""
    def started() -> int:
        return int(re.findall(r"processes (\d+)", board.agent.get("/proc/stat"))[0])

    command = attach_command(board, icons)
    board.agent.sleep(10000)    # udev's idle worker leaves
    before = started()
    board.agent.run(*command)
    count = started() - before
    group = board.agent.run("stat", "-c%g", f"/sys/class/leds/lc758xx:icon-{icons}/brightness")
    board.agent.run("lc758xxctl", "detach")
    return count, int(group) == udev.GROUP


class Table:
    def __init__(self) -> None:
        self.met = self.missed = 0

    def row(self, name: str, cells: Sequence[object], target: str = "", met: bool = True) -> None:
        self.met += bool(target) and met
        self.missed += not met
        columns = "".join(f"{cell!s:>10}" for cell in [*cells, "", ""][:3])
        print(f"{name:44}{columns}  {target}{'' if met else '  MISSED'}".rstrip(), flush=True)


def bus_rows(table: Table, board: Board) -> None:
    table.row("Bus time / floor (virtual time)", ["GPIO", "SPI", "SPI, CS"])
    for format in (format for format in FORMATS if format.address is not None):
        updates = [full_update(board, format, wiring) for wiring in (ON_GPIO, ON_SPI, ON_SPI_CS)]
        table.row(f"  {format.name}, {updates[0].writes_a_clock:.3f} GPIO writes a clock",
                  [f"{update.over_floor:.4f}" for update in updates], "<= 1.02; <= 2.05",
                  all(u.over_floor <= 1.02 and u.writes_a_clock <= 2.05 and not u.faults
                      for u in updates))


def peer_rows(table: Table, board: Board) -> None:
    table.row("A full update of the LC75847 (UML, peers without delays)", WAYS)
    ways = [on_the_fast_cpu(board, way) for way in WAYS]
    table.row("  System calls", [way.calls for way in ways], "1", ways[0].calls == 1)
    table.row("  GPIO writes a clock", [f"{way.writes_a_clock:.2f}" for way in ways], "<= 2.05",
              ways[0].writes_a_clock <= 2.05)
    table.row("  Keeps the 160 ns limits", ["no" if way.faults else "yes" for way in ways], "yes",
              not ways[0].faults)
    counts = [allocations(board, wiring) for wiring in (ON_GPIO, ON_SPI)]
    table.row("  Allocations, on GPIO and on SPI", ["{}, {}".format(*counts)], "0", not any(counts))
    frames, edges = small_changes(board)
    table.row("  Frames for one changed segment", [frames], "1", frames == 1)
    table.row("  Edges for an unchanged picture", [edges], "0", edges == 0)


def processor_rows(table: Table, board: Board) -> None:
    """The figures follow the host's speed and load, so they fail no run."""
    table.row("Processor time (ARM under QEMU)", WAYS)
    rounds = [[processor_us(board, way, 160 * (way == "gpiochip")) for way in WAYS]
              for _ in range(9)]
    # What else the host does can only add time.
    driver, gpiochip, spidev = (min(times[n] for times in rounds) for n in range(3))
    table.row("  Microseconds an update", [round(us) for us in (driver, gpiochip, spidev)])
    table.row("  Times the driver's", [f"{us / driver:.2f}" for us in (driver, gpiochip, spidev)])
    print(f"  The goal of 3 times is {'met' if gpiochip >= 3 * driver else 'missed'} on this host.")


def instructions(board: Board, *arguments: str) -> int:
    """Of the median update. QEMU counts each as a nanosecond, so waits count too."""
    return int(board.agent.run("update", *arguments).split()[1])


def pi_rows(table: Table) -> None:
    """The display is on the second chip select, so that one boot serves both."""
    table.row("Instructions (a Raspberry Pi 3 under QEMU)", ["driver", "spidev"])
    node = replace(ON_SPI, hz=TOP_HZ).node("lc75847").replace("@0", "@1").replace("<0>", "<1>")
    guest = PiGuest([overlay(node)], pi_os=True, traced=False)
    try:
        board = PiBoard(guest)
        spidev = instructions(board, "spidev", "101", "0", "/dev/gpiochip0", str(ON_SPI.ce), "0",
                              "0", "/dev/spidev0.0")
        board.insmod()
        driver = instructions(board, "driver", "101")
        shares = profile.shares(guest, board)
    finally:
        guest.close()
    table.row("  A full update of the LC75847 on SPI", [driver, spidev])
    shares[profile.OTHERS] = driver - sum(shares[name] for name in profile.SHARES[:-1])
    for name in profile.SHARES:
        table.row(f"    {name}", [shares[name]])
    table.row("  Times the driver's", ["1", f"{spidev / driver:.2f}"], ">= 1.7",
              1.7 * driver <= spidev)
    table.row("    If only the SPI core's share were left",
              ["", f"{spidev / shares[profile.SPI]:.2f}"])


def attach_rows(table: Table, board: Board) -> None:
    def row(name: str, few: float, many: float) -> None:
        table.row(name, [round(few), round(many), f"{many / few:.1f}"], "<= 10", many <= 10 * few)

    table.row("An attach, by its icons", [*ICONS, "Times"])
    board.insmod("lc758xx-attach")
    board.install("lc758xxctl")
    row("  Kernel memory in kB (64-bit UML)", *(attach_memory(board, n) / 1000 for n in ICONS))

    guest = PiGuest([], traced=False)
    try:
        pi = PiBoard(guest)
        pi.insmod()
        pi.insmod("lc758xx-attach")
        row("  Million instructions (Raspberry Pi 3)", *(attach_time(pi, n) / 1e6 for n in ICONS))
    finally:
        guest.close()


def udev_rows(table: Table, board: Board) -> None:
    """The rule's share is what an attach starts with the rule, less what it starts without."""
    need("udev")
    board.insmod("lc758xx-attach")
    udev.start(board, "--children-max=1")
    attach_processes(board, 1)      # the first also starts a thread of the kernel's
    without, _ = attach_processes(board, 1)
    udev.add_rule(board)
    counts, given = zip(*(attach_processes(board, icons) for icons in (7, 70)))
    if not all(given) or min(counts) <= without:
        raise RigError("no process was seen to give the display to the group")
    table.row("Giving a display to the group, by its icons", [7, 70])
    table.row("  Processes", [count - without for count in counts], "<= 3",
              max(counts) - without <= 3)


def size_rows(table: Table) -> None:
    def size(module: Path) -> int:
        return sum(map(int, re.findall(r"(?m)^\S*\.(?:text|rodata)\S* +(\d+)",
                                       run([f"{PI.cross}size", "-A", module]))))

    whole, least = size(build.driver(PI)), size(build.driver_without(PI, *build.SWITCHES))
    table.row("Bytes of code and constants (arm64)", [])
    table.row("  With every switch off", [least], "<= 48000", least <= 48000)
    table.row("  With every switch on", [whole], "<= 86000", whole <= 86000)
    print(f"  The goal of 80000 is {'met' if whole <= 80000 else 'missed'}.")


def main() -> int:
    table = Table()
    with running(UML_OLD) as board:
        bus_rows(table, board)
        peer_rows(table, board)
        udev_rows(table, board)
    with running(LEAN, "slub_debug=F") as board:
        own, everything = memory(board)
        table.row("Bytes a display, from kmalloc() (64-bit UML)", [own], "< 4096", own < 4096)
        table.row("  With the kernel's sysfs nodes and inodes", [everything])
        attach_rows(table, board)
    with running(ARM) as board:
        processor_rows(table, board)
    pi_rows(table)
    size_rows(table)
    return summary("bench", table.met, table.missed)
