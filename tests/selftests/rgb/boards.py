# SPDX-License-Identifier: GPL-2.0-only
"""Panels with RGB input, each behind a DPI host."""

from typing import Any, Optional

from shelf import Panel, Props, board

BUSES = {"ssd1289": "spi4", "ssd1298": "spi3"}
HOSTS: dict[str, Props] = {"vc4": {}, "rp1": {"clock-first": True}}

# Small glass needs long porches to stay below 90 frames a second.
SMALL = {
    "clock-frequency": 2_000_000,
    "hactive": 64, "hfront-porch": 150, "hsync-len": 7, "hback-porch": 12,
    "vactive": 48, "vfront-porch": 60, "vsync-len": 3, "vback-porch": 6,
}
TYPICAL = {
    "clock-frequency": 5_500_000,
    "hactive": 240, "hfront-porch": 10, "hsync-len": 25, "hback-porch": 5,
    "vactive": 320, "vfront-porch": 2, "vsync-len": 2, "vback-porch": 2,
}
POWERED: dict[str, Any] = {"supplies": ("io", "power"), "backlight": "device"}


def add(name: str, chip: str = "ssd1289", timing: Optional[Props] = SMALL,
        spi: Optional[Props] = None, **more: Any) -> None:
    size = "240x320"
    if timing and not name.startswith("bad"):
        size = f"{timing['hactive']}x{timing['vactive']}"
    panel = Panel(chip, size, BUSES[chip], **{"rgb": 18, **more},
                  nodes={"panel-timing": timing} if timing else {})
    board(name.format(chip), panel, spi=spi, bitbang="bitbang" in name)


for chip in BUSES:
    add("default-{}", chip, None, endpoint={"bus-width": None},
        notes={"khz": 5500 if chip == "ssd1289" else 3840})
    for host, props in HOSTS.items():
        add(f"plain-{{}}-{host}", chip, host=props)
        add(f"powered-{{}}-{host}", chip, host=props, **POWERED,
            wired=("shut",) if chip == "ssd1289" else (),
            notes={"clock-first": host == "rp1"})
    add("look-{}-16", chip, rgb=16)
    add("look-{}-bitbang", chip)
    add("fallback-{}", chip,
        compatible=(f"solomon,{chip}-rgb", f"solomon,{chip}"))
    add("no-reset-{}", chip, unwired=("res",))
    add("look-{}-clock-inverted", chip, model="dot-edge=falling",
        props={"solomon,clock-inverted": True})
    add("look-{}-flipped", chip, None,
        props={"flip-horizontal": True, "flip-vertical": True})

add("look-{}-native", "ssd1298", spi={"word-sizes": 9})
add("look-red-first", model="bgr=no", props={"solomon,bgr": None})
add("look-normally-black", model="normally=black",
    props={"solomon,normally-black": True})
for lines in (16, 18):
    add(f"look-padded-{lines}", rgb=lines,
        props={"solomon,padded-colors": True})

# What the datasheets leave open.
for kind in ("edge", "alone"):
    add(f"shut-{kind}", model=f"shut={kind}", wired=("shut",))
    add(f"shut-{kind}-powered", model=f"shut={kind}", wired=("shut",),
        **POWERED)
for entry in (0x6230, 0x6830):
    add(f"look-{{}}-reset-{entry:x}", "ssd1298", model=f"rgb-r11={entry}")
for chip, entry in (("ssd1289", 0x4930), ("ssd1298", 0x4d30)):
    add("entry-{}", chip, props={"solomon,entry-mode": entry})
add("other-edge", model="dot-edge=falling")
add("other-lines", endpoint={"bus-width": 16})


def timed(name: str, chip: str, r15: int, r16: int, r17: int, base: Props,
          changes: Props) -> None:
    add(f"timing-{name}", chip, {**base, **changes},
        notes={"r15": r15, "r16": r16, "r17": r17})


timed("typical", "ssd1289", 0x00d0, 0xef1c, 0x0103, TYPICAL, {})
timed("fastest", "ssd1289", 0x00d0, 0xef1c, 0x0103, TYPICAL,
      {"clock-frequency": 8_220_000, "hfront-porch": 11})
INVERTED = {"vsync-active": 1, "hsync-active": 1, "de-active": 0,
            "pixelclk-active": 1}
for bit, (name, level) in enumerate(INVERTED.items()):
    timed(name, "ssd1289", 0xd0 | 1 << bit, 0x3f11, 0x3b08, SMALL,
          {name: level})
timed("inverted", "ssd1298", 0x000f, 0x3f11, 0x3b08, SMALL, INVERTED)
timed("upright", "ssd1298", 0x0000, 0x3f11, 0x3b08, SMALL,
      {name: 1 - level for name, level in INVERTED.items()})
timed("shortest", "ssd1289", 0x00d0, 0x3f00, 0x0000, SMALL, {
    "clock-frequency": 1_000_000, "hfront-porch": 200, "hsync-len": 1,
    "hback-porch": 1, "vfront-porch": 1, "vsync-len": 1, "vback-porch": 0})
timed("longest", "ssd1298", 0x0000, 0x3fff, 0x7fff, SMALL, {
    "clock-frequency": 3_950_000, "hfront-porch": 0, "hback-porch": 250,
    "vfront-porch": 128, "vback-porch": 253})

for degrees, orientation in ((0, "Normal"), (90, "Right Side Up"),
                             (180, "Upside Down"), (270, "Left Side Up")):
    add(f"mounted-{degrees}", props={"rotation": degrees},
        notes={"orientation": orientation})


def refuse(name: str, message: str, chip: str = "ssd1289",
           timing: Optional[Props] = None, **more: Any) -> None:
    add(f"bad-{name}", chip, {**TYPICAL, **timing} if timing else None,
        notes={"message": message}, host={"status": "disabled"}, **more)


# KUnit tries each limit.
refuse("clock-ssd1289", "panel-timing: clock-frequency is 8220001; .* 8220000",
       timing={"clock-frequency": 8_220_001})
refuse("clock-ssd1298", "clock-frequency is 3950001; .* to 3950000", "ssd1298",
       {"clock-frequency": 3_950_001})
refuse("hback-porch", "hback-porch is 258; .* 2 to 257",
       timing={"hback-porch": 233})
refuse("interlaced", "interlaced is not supported",
       timing={"interlaced": True})
refuse("sync-edge", "syncclk-active", timing={"syncclk-active": 1})
refuse("incomplete", "panel-timing is incomplete", timing={"hsync-len": None})
refuse("bus-width", "bus-width is 24; .* 16 or 18", endpoint={"bus-width": 24})
refuse("no-dc", "dc-gpios", unwired=("dc",))
refuse("dc", "dc-gpios", "ssd1298", wired=("dc",))
refuse("shut", "shutdown-gpios needs an SSD1289", "ssd1298", wired=("shut",))
refuse("rotation", "rotation", props={"rotation": 45})
refuse("entry-mode", "solomon,entry-mode",
       props={"solomon,entry-mode": 0x10000})
refuse("voltage", "solomon,vlcd63-microvolt",
       props={"solomon,vlcd63-microvolt": 5_450_000})
refuse("width", "solomon,width does not apply", props={"solomon,width": 240})
refuse("led", "led-gpios does not apply", backlight="led-gpios")
