# SPDX-License-Identifier: GPL-2.0-only
"""Every way to wire a chip."""

from typing import Any, Optional

from shelf import ACTIVE_LOW, Panel, Props, Raw, board

TFT = ("ssd1289", "ssd1298")
CHIPS = (*TFT, "ssd1789a", "ssd1828", "ssd1680")
WIDTHS = {"ssd1289": (8, 9, 16, 18), "ssd1298": (8, 9, 16, 18),
          "ssd1789a": (8, 16), "ssd1828": (8,), "ssd1680": ()}
NINE_BIT = {"word-sizes": 9}
DEEP = {"solomon,bits-per-pixel": 18}

# An odd number of pixels leaves half a word over on some buses.
SMALL = "37x19"


def panel(chip: str, bus: str = "spi4", size: str = SMALL, model: str = "",
          **more: Any) -> Panel:
    if chip == "ssd1680":
        model += " busy-percent=2"
    return Panel(chip, size, bus, model, **more)


def add(name: str, chip: str, bus: str = "spi4", spi: Optional[Props] = None,
        gpio: Optional[Props] = None, **more: Any) -> None:
    board(name.format(f"{chip}-{bus}"), panel(chip, bus, **more), spi=spi,
          gpio=gpio, bitbang=name.startswith("bitbang"))


def refuse(name: str, chip: str, bus: str, message: str, **more: Any) -> None:
    add(f"bad-{name}", chip, bus, notes={"message": message}, **more)


for chip in CHIPS:
    parallel = [f"{kind}-{width}" for kind in ("8080", "6800")
                for width in WIDTHS[chip]]
    for bus in ["spi4", "spi3", *parallel] + ["shift16"] * (chip in TFT):
        add("cell-{}", chip, bus)
    if chip != "ssd1828":
        add("cell-{}-native", chip, "spi3", NINE_BIT)
    add("bitbang-{}", chip)
    add("fast-{}", chip, props={"spi-max-frequency": 62_500_000})

for chip in (*TFT, "ssd1789a"):
    for bus in ("spi4", "spi3", "8080-8", "6800-16"):
        add("deep-{}", chip, bus, props=DEEP)
add("deep-{}", "ssd1289", "shift16", props=DEEP)

add("cell-{}-count", "ssd1828", "spi3", model="data-length=count",
    props={"solomon,data-length-is-count": True})
add("cell-{}-cs-ends-data", "ssd1828", "spi3", model="cs-ends-data=yes",
    props={"solomon,icon-row": True})
add("bitbang-{}", "ssd1289", "spi3")
add("bitbang-{}", "ssd1828", "spi3")
add("mode3-{}", "ssd1289", props={"spi-cpol": True, "spi-cpha": True})
for bus in ("8080-8", "6800-8"):
    add("cell-{}-latch-cs", "ssd1828", bus, model="latch=cs")
add("tied-{}", "ssd1289", "8080-16", unwired=("cs", "rd"))
add("tied-{}", "ssd1828", "6800-8", unwired=("cs", "rw"))
add("powered-{}", "ssd1289", "8080-8", supplies=("power",))
add("powered-{}", "ssd1789a", "6800-8", supplies=("power",))
add("powered-{}", "ssd1289", supplies=("power",))

EXPANDER = {"sleeping": True, "no-interrupts": True}
add("sleeping-{}", "ssd1289", "8080-8", gpio=EXPANDER)
add("sleeping-{}", "ssd1789a", "6800-16", gpio=EXPANDER, wired=("busy",))
add("sleeping-{}", "ssd1680", gpio=EXPANDER)

# Three frames to a pixel, so that lengths take every value modulo 8.
for chip in ("ssd1289", "ssd1789a"):
    add("frames-{}-native", chip, "spi3", NINE_BIT, props=DEEP)
    for spare in ("dropped", "kept"):
        add("frames-{}-" + spare, chip, "spi3", props=DEEP,
            model=f"partial-frame={spare}")
for rows in range(16, 24):
    add(f"rows-{rows}", "ssd1680", "spi3", size=f"8x{rows}",
        model="partial-frame=kept")

for limit, size in ((64, SMALL), (4095, "61x42"), (65532, "240x140"),
                    (65535, "240x140")):
    add(f"limit-{limit}-{{}}", "ssd1289", size=size,
        spi={"max-transfer-size": limit}, notes={"limit": limit})
for limit in (64, 4095):
    spi = {"max-transfer-size": limit}
    common: dict[str, Any] = {"size": "61x42", "notes": {"limit": limit}}
    add(f"limit-{limit}-{{}}", "ssd1289", "shift16", spi, props=DEEP, **common)
    add(f"limit-{limit}-{{}}", "ssd1298", "spi3", spi, **common)
    add(f"limit-{limit}-{{}}", "ssd1789a", "spi3", {**spi, **NINE_BIT},
        props=DEEP, **common)
for chip, bus, model in (("ssd1828", "spi3", "cs-ends-data=yes"),
                         ("ssd1680", "spi4", "")):
    add("limit-64-{}", chip, bus, {"max-transfer-size": 64}, size="96x64",
        model=model, notes={"limit": 64})

board("shared", *(panel(chip, size="61x42") for chip in CHIPS))
board("proxies", *(panel(chip) for chip in CHIPS), gpio={"dc-proxies": True})

for degrees in (0, 90, 180, 270):
    add(f"adapter-r{degrees}", "ssd1289", "shift16",
        props={"rotation": degrees})
add("overclocked", "ssd1289", "shift16",
    props={"spi-max-frequency": 24_000_000})
add("clock-unsaid", "ssd1289", "shift16", props={"spi-max-frequency": None})
add("clock-16000000", "ssd1289", "shift16",
    props={"spi-max-frequency": 16_000_000})
add("clock-3000000", "ssd1289", "shift16", model="spi-max-hz=3000000",
    props={"spi-max-frequency": 3_000_000})

add("inverted-dc", "ssd1289", flags={"dc": ACTIVE_LOW})
add("direct", "ssd1289", "8080-16", props={"solomon,direct-gpio": True})
add("long", "ssd1289", "8080-8", size="240x48")

# An emulated CPU is too slow to shorten a pulse, so the chip is slowed too.
SLOW = {"solomon,write-cycle-ns": 100_000}
add("slow-{}", "ssd1289", "8080-16", size="8x4", props=SLOW, unwired=("rd",))
add("slow-{}", "ssd1298", "6800-9", size="8x4", props=SLOW, unwired=("rw",))
add("hasty", "ssd1289", "8080-16", size="8x4", unwired=("rd",))

add("code-dummy-read-{}", "ssd1289", "8080-16", model="code-dummy-read=yes")
add("code-dummy-read-{}", "ssd1289", "6800-8", model="code-dummy-read=yes")


def other(chip: str, bus: str, model: str, answers: str) -> None:
    add("wrong-code-{}", chip, bus, model=model, notes={
        "identity": "other",
        "message": f"this is another controller: it answers {answers}"})


def silent(name: str, chip: str, bus: str, model: str) -> None:
    add(f"silent-{name}-{{}}", chip, bus, model=model,
        notes={"identity": "no-answer", "message": "no chip answers"})


for bus in ("8080-8", "6800-9", "8080-16", "6800-18"):
    other("ssd1289", bus, "device-code=0x9325", "0x9325, not 0x8989")
other("ssd1298", "8080-16", "device-code=0x8989", "0x8989, not 0x8999")
other("ssd1789a", "8080-8", "answer=0x48", "0x4848, not 0x4042")
other("ssd1828", "6800-8", "answer=0x20", "0x0020, not 0x0028")

# A Raspberry Pi pulls GPIO 0 to 8 up: five of the overlays' data lines.
for chip, bus in (("ssd1289", "8080-16"), ("ssd1789a", "6800-16"),
                  ("ssd1828", "8080-8")):
    silent("pulled", chip, bus, "reads=lost pull-ups=0x0703")
silent("floating", "ssd1789a", "8080-8", "reads=lost")
silent("zero", "ssd1289", "8080-16", "answer=0 pull-ups=0x0703")

refuse("width", "ssd1828", "8080-8", "db-gpios has 1 lines.* 8$",
       props={"db-gpios": Raw("<&{/ssd-sim-shelf/bus.bad-width} 30 0>")})
refuse("no-strobe", "ssd1289", "8080-8", "wr-gpios.*e-gpios", unwired=("wr",))
refuse("two-strobes", "ssd1289", "8080-8", "wr-gpios.*e-gpios", wired=("e",))
refuse("no-dc", "ssd1289", "6800-8", "needs dc-gpios", unwired=("dc",))
refuse("depth", "ssd1289", "8080-18", "bits-per-pixel is 16.* 18$",
       props={"solomon,bits-per-pixel": 16})
refuse("cycle", "ssd1289", "8080-8", "write-cycle-ns is 99.* 100 to",
       props={"solomon,write-cycle-ns": 99})
refuse("adapter", "ssd1789a", "spi4", "solomon,shift-register needs",
       props={"solomon,shift-register": True})
refuse("mode", "ssd1289", "spi4", "spi-cpol and spi-cpha",
       props={"spi-cpha": True})
