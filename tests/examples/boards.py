# SPDX-License-Identifier: GPL-2.0-only
"""Panels for the manual's examples. The rows of the TFTs need padding."""

from shelf import Panel, board

board("red", Panel("ssd1680", "64x48", model="busy-percent=2 glass=bwr",
                   props={"solomon,palette": "red",
                          "solomon,min-interval-ms": 0}))
for bits in 16, 32:
    board(f"tft{bits}", Panel("ssd1289", "48x63", props={
        "rotation": 90, "solomon,fbdev-bits-per-pixel": bits}))
