# SPDX-License-Identifier: GPL-2.0-only
"""Turn the selftests' board lists into one devicetree fragment.

Usage: shelf.py AREA/boards.py ... > boards.dtsi

A list is a script that calls board() once for each board:

    board("landscape", Panel("ssd1289", "40x24", props={"rotation": 90}))

The wiring follows from the bus. A test finds all of it in devicetree.
"""

import runpy
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Mapping, Optional, Sequence, Union

SHELF = "ssd-sim-shelf"
FIRST_BUS = 10
ACTIVE_HIGH, ACTIVE_LOW = 0, 1

# The model's name for a pin: the driver's name for it, and the usual flag.
PINS = {
    "res": ("reset", ACTIVE_LOW),
    "dc": ("dc", ACTIVE_HIGH),
    "busy": ("busy", ACTIVE_HIGH),
    "shut": ("shutdown", ACTIVE_HIGH),
    "cs": ("cs", ACTIVE_LOW),
    "wr": ("wr", ACTIVE_LOW),
    "rd": ("rd", ACTIVE_LOW),
    "e": ("e", ACTIVE_HIGH),
    "rw": ("rw", ACTIVE_HIGH),
}
BUS_PINS: dict[str, list[str]] = {
    "spi4": ["dc"],
    "spi3": [],
    "shift16": ["dc"],
    "8080": ["dc", "cs", "wr", "rd"],
    "6800": ["dc", "cs", "e", "rw"],
}


@dataclass(frozen=True)
class Raw:
    """A property value in devicetree syntax."""

    text: str


# True is an empty property. None and False leave a property out.
Value = Union[None, bool, int, str, Raw, Sequence[int], Sequence[str]]
Props = Mapping[str, Value]


@dataclass
class Panel:
    """A model, its wiring, and the node that describes both to a driver."""

    chip: str
    size: str
    bus: str = "spi4"
    model: str = ""  # more words for the model's description
    props: Props = field(default_factory=dict)  # change the driver's node
    notes: Props = field(default_factory=dict)  # for panel_note() in a test
    compatible: Sequence[str] = ()
    sized: bool = True  # tell the driver the size
    wired: Sequence[str] = ()  # pins beyond the usual ones
    unwired: Sequence[str] = ()
    flags: Mapping[str, int] = field(default_factory=dict)  # by pin, or "led"
    supplies: Sequence[str] = ()  # "power", "io": each a switched regulator
    power_failures: int = 0  # times that "power" does not start
    supply_mv: int = 0  # the voltage of the supplies, if it is known
    backlight: str = ""  # "device" or "led-gpios"
    nodes: Mapping[str, Props] = field(default_factory=dict)  # under its node
    rgb: int = 0  # lines of its RGB input, which a DPI host then feeds
    host: Props = field(default_factory=dict)  # change that host's node
    endpoint: Props = field(default_factory=dict)  # and the panel's endpoint

    @property
    def serial(self) -> bool:
        return "-" not in self.bus

    @property
    def epaper(self) -> bool:
        return self.chip.startswith("ssd16")

    def pins(self) -> list[str]:
        pins = ["res", *BUS_PINS[self.bus.split("-")[0]], *self.wired]
        if self.epaper:
            pins.append("busy")
        return [pin for pin in pins if pin not in self.unwired]


def encode(value: Value) -> str:
    if isinstance(value, Raw):
        return value.text
    if isinstance(value, (int, str)):
        items: Sequence[object] = [value]
    else:
        items = value if isinstance(value, Sequence) else []
    if all(isinstance(item, int) for item in items):
        return "<" + " ".join(f"({item})" for item in items) + ">"
    quoted = (str(item).replace("\n", "\\n") for item in items)
    return ", ".join(f'"{text}"' for text in quoted)


@dataclass
class Node:
    path: str
    props: dict[str, Value] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def add(self, name: str, props: Props) -> "Node":
        child = Node(f"{self.path}/{name}", dict(props))
        if any(other.path == child.path for other in self.children):
            sys.exit(f"{child.path} is described twice")
        self.children.append(child)
        return child

    def ref(self, *args: int) -> str:
        return "<" + " ".join([f"&{{{self.path}}}", *map(str, args)]) + ">"

    def lines(self) -> Iterator[str]:
        yield (self.path.rpartition("/")[2] or "/") + " {"
        for name, value in self.props.items():
            if value is True:
                yield f"\t{name};"
            elif value is not None and value is not False:
                yield f"\t{name} = {encode(value)};"
        for child in self.children:
            yield from ("\t" + line for line in child.lines())
        yield "};"


class Board:
    """Lays panels out on one GPIO chip and one SPI bus."""

    def __init__(self, node: Node, bus_number: int, bitbang: bool) -> None:
        self.node = node
        self.name = node.path.rpartition("/")[2]
        self.bus_number = bus_number
        self.bitbang = bitbang
        self.free_lines = iter(range(32))
        self.shared: dict[str, int] = {}
        self.selects: list[str] = []
        self.spi = Node(f"{node.path}/spi")
        self.hosts: list[Node] = []

    def line(self, pin: str, shared: bool = False) -> int:
        if not shared:
            return next(self.free_lines)
        if pin not in self.shared:
            self.shared[pin] = next(self.free_lines)
        return self.shared[pin]

    def gpio(self, line: int, flag: int = ACTIVE_HIGH) -> Raw:
        return Raw(self.node.ref(line, flag))

    def wire_pins(self, panel: Panel, sim: Node, display: Node) -> None:
        one_dc = panel.serial and "dc-proxies" not in self.node.props
        for pin in panel.pins():
            line = self.line(pin, shared=one_dc and pin == "dc")
            name, flag = PINS[pin]
            sim.props[f"{pin}-line"] = line
            display.props[f"{name}-gpios"] = self.gpio(
                line, panel.flags.get(pin, flag))

    def wire_parallel(self, panel: Panel, sim: Node, display: Node) -> None:
        lines = [self.line("db") for _ in range(int(panel.bus[5:]))]
        sim.props["db-lines"] = lines
        display.props["db-gpios"] = Raw(
            ", ".join(self.gpio(line).text for line in lines))
        sim.props["device"] = display.path[1:].replace("/", ":")

    def wire_serial(self, panel: Panel, sim: Node, display: Node) -> None:
        select = len(self.spi.children) - 1
        sim.props["device"] = f"spi{self.bus_number}.{select}"
        display.props.update({
            "reg": select,
            "spi-max-frequency": 8_000_000,
            "solomon,shift-register": panel.bus == "shift16",
        })
        if not self.bitbang:
            sim.props["spi"] = Raw(self.spi.ref(select))
            return
        line = self.line("cs")
        self.selects.append(self.gpio(line, ACTIVE_LOW).text)
        sim.props["cs-line"] = line
        for pin in ("sck", "sda"):
            sim.props[f"{pin}-line"] = self.line(pin, shared=True)

    def wire_power(self, panel: Panel, sim: Node, display: Node) -> None:
        lines = []
        for supply in panel.supplies:
            lines.append(self.line(supply))
            source = None
            if supply == "power" and panel.power_failures:
                source = Raw(self.node.add(f"source-{lines[-1]}", {
                    "compatible": "ssd-drm,sim-supply",
                    "failures": panel.power_failures,
                }).ref())
            regulator = self.node.add(f"regulator-{lines[-1]}", {
                "compatible": "regulator-fixed",
                "regulator-name": f"{self.name}-{lines[-1]}",
                "gpio": self.gpio(lines[-1]),
                "enable-active-high": True,
                "vin-supply": source,
                "regulator-min-microvolt": panel.supply_mv * 1000 or None,
                "regulator-max-microvolt": panel.supply_mv * 1000 or None,
            })
            display.props[f"{supply}-supply"] = Raw(regulator.ref())
            sim.props[f"{supply}-supply-line"] = lines[-1]
        sim.props["power-lines"] = lines or None

    def wire_backlight(self, panel: Panel, sim: Node, display: Node) -> None:
        line = self.line("led")
        gpio = self.gpio(line, panel.flags.get("led", ACTIVE_HIGH))
        sim.props["led-line"] = line
        if panel.backlight == "led-gpios":
            display.props["led-gpios"] = gpio
            return
        backlight = self.node.add(f"backlight-{line}", {
            "compatible": "gpio-backlight",
            "gpios": gpio,
        })
        display.props["backlight"] = Raw(backlight.ref())

    def wire_video(self, panel: Panel, sim: Node, display: Node) -> None:
        host = Node(f"{self.node.path}/dpi-{len(self.hosts)}",
                    {"compatible": "ssd-drm,sim-dpi", **panel.host})
        self.hosts.append(host)
        source = host.add("port", {}).add("endpoint", {})
        sink = display.add("port", {}).add("endpoint", {
            "remote-endpoint": Raw(source.ref()),
            "bus-width": panel.rgb,
            **panel.endpoint,
        })
        source.props["remote-endpoint"] = Raw(sink.ref())
        sim.props["dpi"] = Raw(host.ref())
        sim.props["dpi-host"] = host.path[1:].replace("/", ":")

    def add(self, index: int, panel: Panel, shared: bool) -> None:
        # Its neighbours raise D/C while its own supply is off.
        words = "buffered=yes " if shared and panel.epaper else ""
        # A busy host makes timers late. Tests of the limit take several tries.
        words += "analog-idle-ms=30000 " if panel.epaper else ""
        words += f"rgb={panel.rgb} " if panel.rgb else ""
        sim = self.node.add(self.name + (f"+{index}" if index else ""), {
            "model": f"chip={panel.chip} size={panel.size} bus={panel.bus} "
                     f"{words}{panel.model}".strip(),
            **panel.notes,
        })
        if panel.serial:
            display = self.spi.add(f"display@{len(self.spi.children)}", {})
        else:
            display = Node(f"{self.node.path}/display-{index}")
        display.props["compatible"] = panel.compatible or (
            f"solomon,{panel.chip}" + ("-rgb" if panel.rgb else ""))
        if panel.rgb:
            self.wire_video(panel, sim, display)
        elif panel.sized:
            width, height = map(int, panel.size.split("x"))
            display.props["solomon,width"] = width
            display.props["solomon,height"] = height
        # As the overlays do, to suit the models' usual glass.
        if panel.chip == "ssd1789a":
            display.props["solomon,com-scan"] = 2
        if panel.chip in ("ssd1289", "ssd1298"):
            fbtft = "buswidth" in panel.props
            display.props["bgr" if fbtft else "solomon,bgr"] = True

        self.wire_pins(panel, sim, display)
        self.wire_power(panel, sim, display)
        if panel.backlight:
            self.wire_backlight(panel, sim, display)
        if panel.serial:
            self.wire_serial(panel, sim, display)
        else:
            self.wire_parallel(panel, sim, display)
            self.node.children.append(display)
        display.props.update(panel.props)
        for name, props in panel.nodes.items():
            display.add(name, props)

    def add_spi(self, props: Props) -> None:
        """Call last: devices probe in order, and leave in reverse."""
        self.spi.props = {"compatible": "ssd-drm,sim-spi",
                          "#address-cells": 1, "#size-cells": 0, **props}
        if self.bitbang:
            self.spi.props.update({
                "compatible": "spi-gpio",
                "sck-gpios": self.gpio(self.shared["sck"]),
                "mosi-gpios": self.gpio(self.shared["sda"]),
                "cs-gpios": Raw(", ".join(self.selects)),
                "num-chipselects": len(self.selects),
            })
        self.node.children.append(self.spi)


ROOT = Node("")
ALIASES = ROOT.add("aliases", {})
BOARDS = ROOT.add(SHELF, {})
area = ""


def board(name: str, *panels: Panel, spi: Optional[Props] = None,
          gpio: Optional[Props] = None, bitbang: bool = False) -> None:
    """Shelve a board. Its serial panels share the bus and the D/C line.

    spi and gpio are properties of the simulator's controller and GPIO chip.
    With bitbang, the kernel's spi-gpio takes the controller's place.
    """
    node = BOARDS.add(f"{area}.{name}", {
        "compatible": "ssd-drm,sim-board",
        "gpio-controller": True,
        "#gpio-cells": 2,
        **(gpio or {}),
    })
    layout = Board(node, FIRST_BUS + len(ALIASES.props), bitbang)
    for index, panel in enumerate(panels):
        layout.add(index, panel, len(panels) > 1)
    if layout.spi.children:
        layout.add_spi(spi or {})
        # A fixed number tells a test which lines of the kernel log are its.
        ALIASES.props[f"spi{layout.bus_number}"] = layout.spi.path
    node.children += layout.hosts


def main(paths: Sequence[str]) -> None:
    global area
    for path in paths:
        area = Path(path).parent.name
        runpy.run_path(path)
    print("\n".join(ROOT.lines()))


if __name__ == "__main__":
    # The lists import this file, and must find the instance that is running.
    sys.modules["shelf"] = sys.modules[__name__]
    main(sys.argv[1:])
