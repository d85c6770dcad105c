#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: hello.py [-d PANEL]"""

import io
import json
import subprocess
import sys

from PIL import Image, ImageDraw, ImageOps

SSDCTL = ["ssdctl", *sys.argv[1:]]


def panel_size() -> tuple[int, int]:
    status = subprocess.check_output([*SSDCTL, "status", "--json"])
    panel = json.loads(status)[0]
    return panel["width"], panel["height"]


def show(image: Image.Image, *options: str) -> None:
    """Returns once the glass shows it."""
    file = io.BytesIO()
    image.convert("RGB").save(file, "PPM")
    subprocess.run([*SSDCTL, "show", *options, "-"], input=file.getvalue(),
                   check=True)


def from_waveshare(black: Image.Image, red: Image.Image) -> Image.Image:
    """Three-colour glass has a picture for each ink, in which 0 is ink."""
    image = black.convert("RGB")
    image.paste("red", mask=ImageOps.invert(red.convert("L")))
    return image


def from_inky(inks: Image.Image) -> Image.Image:
    """In mode "P", 0 is white, 1 black, and 2 red or yellow."""
    image = inks.copy()
    image.putpalette([255, 255, 255, 0, 0, 0, 255, 0, 0])
    return image


if __name__ == "__main__":
    card = Image.new("RGB", panel_size(), "white")
    draw = ImageDraw.Draw(card)
    draw.rectangle((0, 0, card.width, 9), fill="red")
    draw.text((4, 14), "Hello", fill="black")
    show(card, "--dither=threshold")
