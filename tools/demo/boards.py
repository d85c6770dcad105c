# SPDX-License-Identifier: GPL-2.0-only
"""Each chip with glass of a common size, and the e-paper family."""

from shelf import Panel, board

board("ssd1289", Panel("ssd1289", "240x320"))
board("ssd1298", Panel("ssd1298", "240x320"))
board("ssd1789a", Panel("ssd1789a", "132x132"))
board("ssd1828", Panel("ssd1828", "96x64"))
board("ssd1680", Panel(
    "ssd1680", "122x250", model="busy-percent=5 first-source=8", sized=False,
    compatible=("gooddisplay,gdey0213b74", "solomon,ssd1680")))


def sibling(preset: str, chip: str, size: str, glass: str, model: str = "",
            palette: str = "mono", last_row_on_top: bool = False) -> None:
    board(preset, Panel(
        chip, size, model=f"busy-percent=2 {model}", sized=False,
        compatible=(glass, f"solomon,{chip}"),
        props={"solomon,palette": palette, "solomon,min-interval-ms": 0},
        notes={"sibling": True, "last-row-on-top": last_row_on_top}))


sibling("waveshare-1in54b-v2", "ssd1681", "200x200", "gooddisplay,gdeh0154z90",
        "glass=bwr", "red")
sibling("inky-what-yellow", "ssd1683", "400x300", "pimoroni,inky-what",
        "glass=bwy", "yellow")
sibling("waveshare-5in79", "ssd1683", "792x272", "gooddisplay,gdey0579t93",
        "cascade=yes otp-gates=300", last_row_on_top=True)
sibling("waveshare-4in26", "ssd1677", "800x480", "gooddisplay,gdeq0426t82",
        "scan=2 otp-gates=480", last_row_on_top=True)
