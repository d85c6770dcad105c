# SPDX-License-Identifier: GPL-2.0-only
"""Each chip with glass of a common size."""

from shelf import Panel, board

board("ssd1289", Panel("ssd1289", "240x320"))
board("ssd1298", Panel("ssd1298", "240x320"))
board("ssd1789a", Panel("ssd1789a", "132x132"))
board("ssd1828", Panel("ssd1828", "96x64"))
board("ssd1680", Panel(
    "ssd1680", "122x250", model="busy-percent=5 first-source=8", sized=False,
    compatible=("gooddisplay,gdey0213b74", "solomon,ssd1680")))
