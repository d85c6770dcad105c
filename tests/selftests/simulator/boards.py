# SPDX-License-Identifier: GPL-2.0-only
"""Boards on which the simulator and the harness are themselves tested."""

from shelf import Panel, board

board("tft", Panel("ssd1289", "24x16"))
