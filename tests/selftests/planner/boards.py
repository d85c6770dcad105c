# SPDX-License-Identifier: GPL-2.0-only
"""Every chip in every rotation, and under each switch of its model."""

from typing import Any

from shelf import Panel, board

LCDS = {"ssd1289": "240x320", "ssd1298": "240x320", "ssd1789a": "132x132",
        "ssd1828": "96x64"}
SWITCHES = {
    "ssd1289": "index=byte rl=ignored scroll-wrap=screen reset-keeps-ram=yes",
    "ssd1298": "scroll-wrap=screen",
    "ssd1789a": "equal-window=works write-restarts=no bottom-fixed=end-of-ram "
                "reset-keeps-ram=yes wake-ms=100",
    "ssd1828": "wake-starts-oscillator=no reset-keeps-ram=yes boost-67=6 "
               "wake-ms=50",
}
OFFSET = {"solomon,col-offset": 11, "solomon,com-offset": 5}


def add(chip: str, name: str, size: str = "61x44", **more: Any) -> None:
    board(f"{chip}-{name}", Panel(chip, size, **more))


for degrees in (0, 90, 180, 270):
    for chip in LCDS:
        add(chip, f"random-r{degrees}", props={"rotation": degrees})
    add("ssd1680", f"random-r{degrees}", model="busy-percent=2", props={
        "rotation": degrees, "solomon,partial-waveform": "otp"})

for chip, largest in LCDS.items():
    add(chip, "random-switches", model=SWITCHES[chip])
    add(chip, "random-offset", props=OFFSET,
        model="first-source=11 first-gate=5")
    add(chip, "random-3wire", bus="spi3", props={
        "solomon,bits-per-pixel": None if chip == "ssd1828" else 18})
    add(chip, "largest", largest)
    add(chip, "plain", props={"solomon,no-acceleration": True})
add("ssd1789a", "busy", "132x132", wired=("busy",),
    model="pixel-wait-ns=3000")

# An emulator only adds to a message's time, so each case rests on the driver's
# upper bound for it: 200 bytes at the usual clock, and 10 at 400 kHz.
for chip in ("ssd1289", "ssd1789a"):
    board(f"{chip}-dear-messages", Panel(chip, "61x44", notes={"windows": 1}),
          spi={"message-us": 250})
    board(f"{chip}-dear-bytes",
          Panel(chip, "61x44", notes={"windows": 2},
                props={"spi-max-frequency": 400_000}),
          spi={"message-us": 250})
