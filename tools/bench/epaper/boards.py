# SPDX-License-Identifier: GPL-2.0-only
"""Named glass at 4 MHz, with the driver's defaults and the real times."""

from shelf import Panel, board

GLASS = {
    "2in13": ("ssd1680", "122x250", "gooddisplay,gdey0213b74"),
    "13in3": ("ssd1677", "960x680", "gooddisplay,gdem133t91"),
}

for name, (chip, size, compatible) in GLASS.items():
    small = name == "2in13"
    board(name, Panel(
        chip, size, sized=False, compatible=(compatible, f"solomon,{chip}"),
        model=f"first-source={8 * small} analog-idle-ms=1000",
        props={"spi-max-frequency": 4_000_000, "rotation": 90 * small}))
