# SPDX-License-Identifier: GPL-2.0-only
"""Small glass, for hostile conditions."""

from typing import Any

from shelf import Panel, board

LCDS = ("ssd1289", "ssd1298", "ssd1789a", "ssd1828")


def panel(chip: str, **more: Any) -> Panel:
    model = "busy-percent=2" if chip == "ssd1680" else ""
    return Panel(chip, "37x19", model=model, **more)


def add(name: str, chip: str, **more: Any) -> None:
    board(f"{name}-{chip}", panel(chip, **more))


def sweep(name: str, chip: str, verb: str, **more: Any) -> None:
    """Without a backlight to switch, blanking would leave a TFT on."""
    add(f"sweep-{name}", chip, notes={"verb": verb}, backlight="device",
        **more)


for chip in LCDS:
    # A board serves one case at a time, and these take long.
    for name in ("fail", "tear"):
        sweep(name, chip, name)
for chip in ("ssd1289", "ssd1789a", "ssd1828"):
    sweep("3wire", chip, "tear", bus="spi3")
    sweep("no-reset", chip, "tear", bus="spi3", unwired=("res",))

for chip in (*LCDS, "ssd1680"):
    add("plain", chip)
    add("powered", chip, supplies=("io", "power"),
        backlight="" if chip == "ssd1680" else "device")
add("parallel", "ssd1289", bus="8080-8", supplies=("io", "power"),
    backlight="device")
add("parallel", "ssd1789a", bus="6800-8", wired=("busy",),
    supplies=("io", "power"), backlight="device")
# On so slow a clock a small fill pays, however long a message takes.
add("busy", "ssd1789a", wired=("busy",), props={"spi-max-frequency": 500_000})

for chip in ("ssd1289", "ssd1680"):
    add("weak", chip, supplies=("io", "power"), power_failures=2)
board("system", *(panel(chip, supplies=("power",))
                  for chip in ("ssd1289", "ssd1298", "ssd1789a", "ssd1680")),
      panel("ssd1828", bus="8080-8", supplies=("power",)))
