# SPDX-License-Identifier: GPL-2.0-only
"""Each chip with glass of a common size, some of it turned."""

from shelf import Panel, board

board("ssd1289", Panel("ssd1289", "240x320", props={"rotation": 90}))
board("ssd1298", Panel("ssd1298", "240x320"))
board("ssd1789a", Panel("ssd1789a", "132x132", props={"rotation": 180}))
board("ssd1828", Panel("ssd1828", "96x64"))
# With this budget, no cleaning falls into the time when the desktop is idle.
board("ssd1680", Panel("ssd1680", "122x250", model="busy-percent=2", props={
    "rotation": 270, "solomon,partial-budget": 1000}))
