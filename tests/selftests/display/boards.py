# SPDX-License-Identifier: GPL-2.0-only
"""Every chip on 4-wire SPI, with the properties that all chips share."""

from typing import Any

from shelf import Panel, Props, board

LARGEST = {
    "ssd1289": (240, 320),
    "ssd1298": (240, 320),
    "ssd1789a": (132, 132),
    "ssd1828": (96, 64),
    "ssd1680": (176, 296),
}
COLOUR = ("ssd1289", "ssd1298", "ssd1789a")
MONO = ("ssd1828", "ssd1680")

# Small, to be quick; neither square nor a whole number of bytes or pages.
SMALL = "61x42"


def add(chip: str, name: str, props: Props, model: str = "",
        size: str = SMALL, **more: Any) -> None:
    if chip == "ssd1680":
        model += " busy-percent=2"
    board(f"{chip}-{name}",
          Panel(chip, size, model=model, props=props, **more))


def refuse(chip: str, name: str, props: Props, message: str) -> None:
    add(chip, f"bad-{name}", props, notes={"message": message})


for chip, (width, height) in LARGEST.items():
    for degrees in (0, 90, 180, 270):
        add(chip, f"r{degrees}", {"rotation": degrees})
    add(chip, "largest", {}, size=f"{width}x{height}", sized=False)
    add(chip, "largest-turned", {"rotation": 270}, size=f"{width}x{height}")
    add(chip, "mm", {"rotation": 90, "width-mm": 31, "height-mm": 23})
    add(chip, "powered", {}, supplies=("io", "power"),
        backlight="" if chip == "ssd1680" else "device")

    add(chip, "look-flip-h", {"flip-horizontal": True, "rotation": 90})
    add(chip, "look-flip-v", {"flip-vertical": True, "rotation": 270})
    add(chip, "look-inverted", {"solomon,inverted": True})
    add(chip, "look-offset",
        {"solomon,col-offset": 11, "solomon,com-offset": 5, "rotation": 180},
        "first-source=11 first-gate=5")
    add(chip, "look-far-corner",
        {"solomon,col-offset": width - 61, "solomon,com-offset": height - 42},
        f"first-source={width - 61} first-gate={height - 42}")

    refuse(chip, "width", {"solomon,width": width + 1},
           f"solomon,width is {width + 1}.* to {width}$")
    refuse(chip, "height", {"solomon,height": height + 1},
           f"solomon,height is {height + 1}.* to {height}$")
    refuse(chip, "col-offset", {"solomon,col-offset": width - 60},
           f"solomon,col-offset is {width - 60}.* 0 to {width - 61}$")
    refuse(chip, "com-offset", {"solomon,com-offset": height - 41},
           f"solomon,com-offset is {height - 41}.* 0 to {height - 42}$")

for chip in COLOUR:
    add(chip, "look-bgr", {"solomon,bgr": True}, "bgr=yes")
    add(chip, "look-bgr-on-rgb-glass", {"solomon,bgr": True}, "bgr=no")
    add(chip, "look-rgb", {"solomon,bgr": None}, "bgr=no")

for chip in MONO:
    add(chip, "look-threshold", {"solomon,dither": "threshold"})

add("ssd1680", "look-122-wide", {"solomon,col-offset": 8}, "first-source=8",
    size="122x250")
add("ssd1680", "named", {}, "first-source=8", size="122x250", sized=False,
    compatible=("gooddisplay,gdey0213b74", "solomon,ssd1680"))
add("ssd1828", "parallel", {}, bus="8080-8")
add("ssd1289", "look-no-reset", {}, unwired=("res",), backlight="device")
for chip in ("ssd1289", "ssd1298"):
    add(chip, "backlit", {}, backlight="device")
add("ssd1789a", "look-smallest", {}, size="2x2")

refuse("ssd1289", "zero-width", {"solomon,width": 0},
       "solomon,width is 0.* to 240$")
refuse("ssd1289", "offset-wraps", {"solomon,col-offset": 0xffffffff},
       "solomon,col-offset is 4294967295.* 0 to 179$")
refuse("ssd1289", "rotation", {"rotation": 45},
       "rotation is 45.* 0, 90, 180, 270$")
refuse("ssd1289", "rotation-pair", {"rotation": (90, 180)},
       "rotation must be .*cell")
refuse("ssd1289", "depth", {"solomon,bits-per-pixel": 24},
       "solomon,bits-per-pixel is 24.*(16, 18|18, 16)$")
refuse("ssd1828", "dither", {"solomon,dither": "random"},
       "solomon,dither is .random.*threshold, ordered$")
