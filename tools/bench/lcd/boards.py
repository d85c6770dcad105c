# SPDX-License-Identifier: GPL-2.0-only
"""Our driver beside its peers, and then our other chips; all at 13 MHz."""

from typing import Any

from shelf import ACTIVE_HIGH, Panel, Props, board

TIMING = dict.fromkeys(("hback-porch", "vback-porch", "hfront-porch",
                        "vfront-porch", "hsync-len", "vsync-len",
                        "clock-frequency"), 0)


def add(name: str, chip: str, size: str, props: Props, message_us: int = 0,
        **more: Any) -> None:
    if "bus" not in more:
        props = {"spi-max-frequency": 13_000_000, **props}
    cost = {"message-us": message_us}
    board(name, Panel(chip, size, props=props, notes=cost, **more), spi=cost)


for turned, degrees in (("", 0), ("-turned", 90)):
    width, height = (320, 240) if turned else (240, 320)
    rotation = {"rotation": degrees}
    for us in (5, 20, 50):
        add(f"ssd1289-at{us}{turned}", "ssd1289", "240x320", rotation, us)
    # The peers send the same whatever a message costs.
    add("fb_ssd1289" + turned, "ssd1289", "240x320",
        {"buswidth": 8, "rotate": degrees})
    # That driver ignores the rotation, which tells the check what to expect.
    add("panel-mipi-dbi" + turned, "mipi-dbi", "240x320",
        {"write-only": True, "width-mm": 0, "height-mm": 0, **rotation},
        compatible=("bench" + turned, "panel-mipi-dbi-spi"),
        flags={"res": ACTIVE_HIGH},
        nodes={"panel-timing": {"hactive": width, "vactive": height,
                                **TIMING}})
    add("ssd1298" + turned, "ssd1298", "240x320", rotation, 20)
    add("ssd1789a" + turned, "ssd1789a", "132x132", rotation, 20)
    add("ssd1828" + turned, "ssd1828", "96x64", rotation, 20)
    add("ssd1680" + turned, "ssd1680", "122x250", rotation, sized=False,
        model="busy-percent=2 first-source=8",
        compatible=("gooddisplay,gdey0213b74", "solomon,ssd1680"))

add("ssd1289-gpio", "ssd1289", "240x320", {}, bus="8080-16")
add("fb_ssd1289-gpio", "ssd1289", "240x320", {"buswidth": 16}, bus="8080-16")
