# SPDX-License-Identifier: GPL-2.0-only
"""How a chip is wired to the board, and the device tree source that says so."""

from dataclasses import dataclass
from typing import Optional

from model.tables import KEY_CHIPS, VENDORS

# The board numbers all its lines in one range; these are each controller's first.
# A test adds the extra one itself.
GPIO, EXPANDER, EXTRA, PL061 = 0, 128, 192, 240


def gpio(line: int, active_low: bool = False) -> str:
    label, first = (("pl061", PL061) if line >= PL061 else ("extra", EXTRA) if line >= EXTRA else
                    ("expander", EXPANDER) if line >= EXPANDER else ("gpio", GPIO))
    return f"<&{label} {line - first} {int(active_low)}>"


def compatible(chip: str) -> str:
    return f"{VENDORS.get(chip, 'onnn')},{chip}"


@dataclass(frozen=True)
class Wiring:
    """The default is that of the example overlays. inh is RES on the LC75883."""

    ce: int = 8
    cl: int = 11
    di: int = 10
    do: Optional[int] = 9
    inh: Optional[int] = 25
    spi: str = ""           # the label of its SPI controller
    spi_mode: int = 0
    hz: Optional[int] = None

    @classmethod
    def at(cls, first: int, hz: Optional[int] = None) -> "Wiring":
        """Four lines in a row."""
        return cls(first, first + 1, first + 2, None, first + 3, hz=hz)

    def inhibit_line(self, chip: str) -> Optional[int]:
        return None if chip in ("lc75853", "lc75854") else self.inh

    def node(self, chip: str, body: str = "", label: str = "lcd") -> str:
        """An overlay fragment with a display in it. A key chip's DO is left to the body."""
        lines = [f'compatible = "{compatible(chip)}";']
        inh = self.inhibit_line(chip)
        if inh is not None:
            lines.append(f"{'reset' if chip in KEY_CHIPS else 'inh'}-gpios = {gpio(inh, True)};")
        if not self.spi:
            lines += [f"{name}-gpios = {gpio(getattr(self, name))};" for name in ("ce", "cl", "di")]
            if self.hz:
                lines.append(f"onnn,bus-frequency-hz = <{self.hz}>;")
            return f"&{{/}} {{ {label}: {label} {{ {' '.join(lines)} {body} }}; }};"

        lines.append(f"reg = <0>; spi-max-frequency = <{self.hz or 1000000}>;")
        lines.append("spi-cs-high;" if self.ce == CHIP_SELECT else f"ce-gpios = {gpio(self.ce)};")
        lines += ["spi-cpha;"] * (self.spi_mode & 1) + ["spi-cpol;"] * (self.spi_mode >> 1)
        return f"&{self.spi} {{ {label}: {label}@0 {{ {' '.join(lines)} {body} }}; }};"


CHIP_SELECT = 8
ON_GPIO = Wiring()
TUTORIAL = Wiring(5, 6, 13, 19, None)
ON_EXPANDER = Wiring.at(EXPANDER)
ON_PL061 = Wiring.at(PL061 + 4)
ON_SPI = Wiring(ce=24, do=23, spi="spi0")
ON_SPI_CS = Wiring(ce=CHIP_SELECT, do=23, spi="spi0")
