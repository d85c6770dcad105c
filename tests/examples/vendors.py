# SPDX-License-Identifier: GPL-2.0-only
"""A Waveshare picture above an Inky one: black, red and white columns."""

from hello import from_inky, from_waveshare, show
from PIL import Image

black, red = Image.new("1", (64, 24), 255), Image.new("1", (64, 24), 255)
black.paste(0, (0, 0, 10, 24))
red.paste(0, (10, 0, 30, 24))
inks = Image.new("P", (64, 24))
inks.paste(1, (0, 0, 10, 24))
inks.paste(2, (10, 0, 30, 24))

both = Image.new("RGB", (64, 48))
both.paste(from_waveshare(black, red), (0, 0))
both.paste(from_inky(inks), (0, 24))
show(both)
