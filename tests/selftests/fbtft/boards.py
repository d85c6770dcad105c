# SPDX-License-Identifier: GPL-2.0-only
"""Nodes as they are written for fb_ssd1289."""

from typing import Any

from shelf import ACTIVE_HIGH, ACTIVE_LOW, Panel, Props, Raw, board

WRITE, WAIT = 0x1000000, 0x2000000
GAMMA = "0f 1f 1 2 3 4 5 6 7 0\n09 11 7 6 5 4 3 2 1 0"
INIT = (WRITE + 0x00, 1, WRITE + 0x03, 0xa8a4, WRITE + 0x0d, 0x09,
        WRITE + 0x01, 0x2b3f, WRITE + 0x10, 0, WAIT + 30, WRITE + 0x11, 0x6070,
        WRITE + 0x07, 0x233, WRITE + 0x22)


def add(name: str, props: Props, bus: str = "spi4", size: str = "240x320",
        **more: Any) -> None:
    width = int(bus[5:]) if "-" in bus else 8
    board(name, Panel("ssd1289", size, bus, sized=False, **more, props={
        "buswidth": width, "solomon,shift-register": None, **props}))


def small(name: str, props: Props, **more: Any) -> None:
    add(name, {"width": 122, "height": 37, **props}, size="122x37", **more)


def refuse(name: str, props: Props, message: str, **more: Any) -> None:
    small(f"bad-{name}", props, notes={"message": message}, **more)


for degrees in (0, 90, 180, 270):
    add(f"both-r{degrees}", {"rotate": degrees})
add("both-sainsmart", {"bgr": 0, "rotate": 90, "regwidth": 16, "fps": 30,
                       "txbuflen": 32768, "debug": 0}, "shift16",
    backlight="led-gpios")
add("both-bgr-on-rgb-glass", {"bgr": True, "height": 40}, size="240x40",
    model="bgr=no")
add("both-rgb", {"bgr": None, "height": 40}, size="240x40", model="bgr=no")
add("both-gamma", {"gamma": GAMMA, "height": 40}, size="240x40")
add("both-init", {"init": INIT, "height": 40}, size="240x40")
add("both-gpio-8", {"height": 40}, "8080-8", size="240x40")
add("both-gpio-16", {"height": 40}, "8080-16", size="240x40")
add("both-gpio-16-r270", {"rotate": 270}, "8080-16")

for flag in (ACTIVE_HIGH, ACTIVE_LOW):
    small(f"reset-flag-{flag}", {}, flags={"res": flag})
    small(f"reset-flag-{flag}-gpio", {}, bus="8080-16",
          flags=dict.fromkeys(("res", "cs", "wr", "rd"), flag))
    small(f"led-flag-{flag}", {"backlight": 0}, backlight="led-gpios",
          flags={"led": flag}, notes={"lit": 1 - flag})
small("legacy", {"rotate": 90, "fps": 25, "bpp": 16, "debug": 7,
                 "txbuflen": -1, "startbyte": 0, "regwidth": 0})
small("typed", {"gamma": " 0x0F, 1F,1  2 3,4 5 6 7 0 ; 09 0X11 7 6 5 4 3 2 1 "
                         "08;"})

refuse("startbyte", {"startbyte": 0x70}, "startbyte is not supported")
refuse("latch",
       {"latch-gpios": Raw("<&{/ssd-sim-shelf/fbtft.bad-latch} 9 0>")},
       "latch-gpios is not supported")
refuse("regwidth", {"regwidth": 8}, "regwidth is 8.* 16")
refuse("buswidth", {"buswidth": 16}, "buswidth is 16.* 8$")
refuse("no-dc", {}, "buswidth needs dc-gpios", unwired=("dc",))
refuse("rotate", {"rotate": 1}, "rotate is 1.* 0, 90, 180, 270$")
refuse("gamma", {"gamma": "1 2 3"}, "gamma: it has 3 values")
refuse("otp", {"init": (WRITE + 0x28, 0x0a)},
       "init: cell 2: R28=0x000a could burn the OTP")
