# SPDX-License-Identifier: GPL-2.0-only
"""A panel of each palette, for ssdctl."""

from shelf import Panel, Props, board

SIZE = "64x48"
QUICK: Props = {"solomon,min-interval-ms": 0}
RGB565: Props = {"solomon,fbdev-bits-per-pixel": 16,
                 "solomon,standalone": True}

for user in ("png", "jpeg", "tft"):
    board(user, Panel("ssd1289", SIZE, props={"solomon,bits-per-pixel": 18}))
board("fbtft", Panel("ssd1289", SIZE, props={"buswidth": 8, "rotate": 180}))
board("stn", Panel(
    "ssd1828", SIZE, model="vci-mv=3000", supplies=("power",), supply_mv=3000,
    props={"solomon,regulator-gain": 5, "solomon,booster-factor": 4}))
for name, glass, props in (
        ("mono", "bw", {}), ("grey", "grey", {"solomon,refresh-mode": "grey"}),
        ("grey16", "grey", {"solomon,refresh-mode": "grey", **RGB565}),
        ("red", "bwr", {"solomon,palette": "red"}),
        ("yellow", "bwy", {"solomon,palette": "yellow"})):
    board(name, Panel("ssd1680", SIZE, model=f"busy-percent=2 glass={glass}",
                      props={**QUICK, **props}))
board("two", Panel("ssd1298", SIZE), Panel("ssd1789a", SIZE))

for chip, glass, props in (("ssd1681", "bw", {}), ("ssd1677", "bw", {}),
                           ("ssd1683", "bwr", {"solomon,palette": "red"})):
    board(f"sibling-{chip}",
          Panel(chip, SIZE, model=f"busy-percent=2 glass={glass}",
                props={**QUICK, **props}))
