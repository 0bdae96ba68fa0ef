# SPDX-License-Identifier: GPL-2.0-only
"""The edges of one frame, with a chosen time cut short."""

from model.bus import CE, CL, DI


def waveform(short="", ns=160, address="10000010", bits="01" * 8):
    """A frame with CL resting high, in which every time is 1000 ns but the named one."""
    def length(name, otherwise=1000):
        return ns if name == short else otherwise

    time, edges = 10000, []
    for n, bit in enumerate(address + bits):
        if n == 8:
            time += length("CE wait")
            edges.append((time, CE, 1))
        fall = time + (length("CE setup") if n == 8 else length("CL high"))
        rise = fall + length("CL low")
        change = {"DI setup": rise - ns, "DI hold": time + ns}.get(short, (time + rise) // 2)
        edges += [(fall, CL, 0), (change, DI, int(bit)), (rise, CL, 1)]
        time = rise
    return sorted(edges + [(time + length("CE hold"), CE, 0)])
