# SPDX-License-Identifier: GPL-2.0-only
"""Glass for the console. No size is a whole number of cells both ways."""

from shelf import Panel, board


def add(name, chip, size, props=None, model="", **more):
    if chip.startswith("ssd16"):
        model += " busy-percent=2"
    board(name, Panel(chip, size, model=model, props=props or {}, **more))


def epaper(name, props=None, model=""):
    add(f"ink-{name}", "ssd1680", "131x133", props, model)


epaper("mono")
epaper("grey", {"solomon,refresh-mode": "grey", "rotation": 90}, "glass=grey")
epaper("red", {"solomon,palette": "red"}, "glass=bwr")
epaper("yellow", {"solomon,palette": "yellow", "rotation": 180}, "glass=bwy")
# An odd width at 16 bits makes some kernels overrun an unpadded buffer.
epaper("red-inverted-rgb565", {
    "solomon,palette": "red", "solomon,inverted": True, "rotation": 270,
    "solomon,fbdev-bits-per-pixel": 16}, "glass=bwr")
add("ink-stn", "ssd1828", "96x61")
add("ink-stn-inverted", "ssd1828", "93x64",
    {"solomon,inverted": True, "rotation": 90})

add("tft", "ssd1289", "61x42", backlight="device")
add("epaper", "ssd1680", "61x42")
add("standalone", "ssd1680", "61x42", {"solomon,standalone": True})
add("rgb565", "ssd1289", "62x42", {"solomon,fbdev-bits-per-pixel": 16})
add("bad-depth", "ssd1289", "61x42", {"solomon,fbdev-bits-per-pixel": 24},
    notes={"message": "solomon,fbdev-bits-per-pixel is 24.* 16, 32$"})

# The font that each size should get.
for chip, size, glass, height in (
        ("ssd1681", "200x200", "gooddisplay,gdey0154d67", 16),
        ("ssd1680", "122x250", "gooddisplay,gdey0213b74", 8),
        ("ssd1683", "400x300", "gooddisplay,gdey042t81", 16),
        ("ssd1677", "800x480", "gooddisplay,gdeq0426t82", 32),
        ("ssd1677", "960x680", "gooddisplay,gdem133t91", 16)):
    upside_down = size == "800x480"
    add(f"font-{size}", chip, size, sized=False,
        compatible=(glass, f"solomon,{chip}"),
        model={"122x250": "first-source=8",
               "800x480": "scan=2 otp-gates=480"}.get(size, ""),
        notes={"font-height": height, "last-row-on-top": upside_down})
