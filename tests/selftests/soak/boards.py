# SPDX-License-Identifier: GPL-2.0-only
"""Eight panels on one bus."""

from shelf import Panel, board

CHIPS = ("ssd1289", "ssd1298", "ssd1789a", "ssd1828", "ssd1680", "ssd1289",
         "ssd1789a", "ssd1680")

board("eight", *(
    Panel(chip, "61x42", "spi3" if index > 4 else "spi4",
          model="busy-percent=2" if chip == "ssd1680" else "",
          props={"rotation": index % 4 * 90}, supplies=("power",))
    for index, chip in enumerate(CHIPS)))
