#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""What ssdctl makes of files and options, judged by Pillow. Prints KTAP."""

import io
import pathlib
import random
import struct
import subprocess
import sys
import traceback

from PIL import Image, ImageChops, ImageOps, ImageStat

RENDER = pathlib.Path(__file__).resolve().parent / "render"

BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
GREEN, BLUE, YELLOW = (0, 255, 0), (0, 0, 255), (255, 255, 0)
COLOURS = [BLACK, WHITE, RED, GREEN, BLUE, YELLOW]
INKS = {"mono": [BLACK, WHITE], "red": [BLACK, WHITE, RED],
        "yellow": [BLACK, WHITE, YELLOW],
        "grey": [BLACK, (85, 85, 85), (170, 170, 170), WHITE]}
DITHERS = ("diffusion", "ordered", "threshold")
# Odd, so that rows need padding.
SIZE = WIDTH, HEIGHT = 37, 21


def noise(size=SIZE, colours=None, mode="RGB"):
    rng = random.Random(1)
    if not colours:
        count = size[0] * size[1] * len(mode)
        return Image.frombytes(mode, size, rng.randbytes(count))
    image = Image.new(mode, size)
    image.putdata(rng.choices(colours, k=size[0] * size[1]))
    return image


def save(image, kind="PNG", **how):
    file = io.BytesIO()
    image.save(file, kind, **how)
    return file.getvalue()


def over(image, colour, size=None, at=(0, 0)):
    canvas = Image.new("RGB", size or image.size, colour)
    canvas.paste(image, at, image.convert("RGBA"))
    return canvas


def run(data, size, palette, options):
    words = [f"{name}={value}" for name, value in options.items()]
    return subprocess.run([RENDER, "-", *map(str, size), palette, *words],
                          input=data, capture_output=True, check=False)


def render(data, size=SIZE, palette="rgb666", **options):
    result = run(data, size, palette, options)
    assert not result.returncode and not result.stderr, result.stderr
    return Image.open(io.BytesIO(result.stdout))


def expect(data, want, within=0, palette="rgb666", **options):
    got = render(data, want.size, palette, **options)
    errors = ImageChops.difference(got, want.convert("RGB")).getextrema()
    assert max(most for _, most in errors) <= within, (errors, options)


def refused(data, message, status=4, **options):
    result = run(data, SIZE, "mono", options)
    assert result.returncode == status, (result.returncode, result.stderr)
    assert message in result.stderr.decode(), (message, result.stderr)


def bmp(depth, pixels, size=SIZE, compression=0, header=40, masks=(),
        palette=(), gap=0):
    if header == 12:
        info = struct.pack("<IHHHH", 12, *size, 1, depth)
    else:
        info = struct.pack("<IiiHHIIiiII", header, *size, 1, depth,
                           compression, len(pixels), 0, 0, len(palette), 0)
    info += struct.pack(f"<{len(masks)}I", *masks)
    info = info.ljust(header, b"\0")
    for colour in palette:
        info += bytes(colour[::-1]) + bytes(header != 12)
    info += b"\x55" * gap
    start = 14 + len(info)
    return (struct.pack("<2sIII", b"BM", start + len(pixels), 0, start) +
            info + pixels)


def bmp_rows(image, encode, end=None):
    """From the bottom up; padded, unless each row has an end mark."""
    data = b""
    for y in reversed(range(image.height)):
        row = b"".join(encode(image.getpixel((x, y)))
                       for x in range(image.width))
        data += row + (end or bytes(-len(row) % 4))
    return data


def bmp_rle(image, depth):
    def run_of_one(colour):
        return bytes([1, COLOURS.index(colour) << 8 - depth])

    return bmp(depth, bmp_rows(image, run_of_one, b"\0\0") + b"\0\1",
               compression=1 if depth == 8 else 2, palette=COLOURS)


def test_png():
    for mode in "1", "L", "P", "RGB":
        image = noise().convert(mode)
        expect(save(image), image)
    image = noise(mode="RGBA")
    expect(save(image), over(image, BLUE), 1, background="blue")


def test_bmp_as_pillow_writes_it():
    for mode in "1", "L", "P", "RGB":
        image = noise().convert(mode)
        expect(save(image, "BMP"), image)


def test_bmp_with_a_palette():
    image = noise(colours=COLOURS)
    rows = bmp_rows(image, lambda colour: bytes([COLOURS.index(colour)]))
    for header in 12, 40, 108, 124:
        for gap in 0, 100:
            expect(bmp(8, rows, header=header, palette=COLOURS, gap=gap),
                   image)
    expect(bmp(8, rows, (WIDTH, -HEIGHT), palette=COLOURS),
           ImageOps.flip(image))
    expect(bmp_rle(image, 8), image)
    expect(bmp_rle(image, 4), image)


def test_bmp_with_masks():
    image = noise(colours=COLOURS)
    for header, gap in (40, 0), (40, 64), (56, 0), (124, 0):
        rows = bmp_rows(image, lambda c: struct.pack(
            "<H", c[0] >> 3 << 11 | c[1] >> 2 << 5 | c[2] >> 3))
        expect(bmp(16, rows, compression=3, header=header, gap=gap,
                   masks=(0xf800, 0x7e0, 0x1f)), image)

    image = noise(mode="RGBA")
    how = {"compression": 3, "header": 124,
           "masks": (0xff, 0xff00, 0xff0000, 0xff000000)}
    expect(bmp(32, bmp_rows(image, bytes), **how), over(image, WHITE), 1)
    image.putalpha(0)
    expect(bmp(32, bmp_rows(image, bytes), **how), image)


def test_gif():
    image = noise().quantize(200)
    for interlace in False, True:
        expect(save(image, "GIF", interlace=interlace, comment="x" * 600),
               image)
    expect(save(image, "GIF", save_all=True,
                append_images=[ImageOps.flip(image)]), image)

    data = save(image, "GIF", transparency=7)
    expect(data, over(Image.open(io.BytesIO(data)).convert("RGBA"), RED),
           background="red")


def test_gif_frame_and_screen_differ():
    image = noise(colours=COLOURS).quantize(6)
    data = save(image, "GIF")
    place = struct.pack("<c4H", b",", 0, 0, *SIZE)
    moved = data.replace(place, struct.pack("<c4H", b",", 5, 3, *SIZE), 1)
    for size in (50, 30), (20, 10):
        expect(moved[:6] + struct.pack("<HH", *size) + moved[10:],
               over(image, BLUE, size, (5, 3)), background="blue")
    expect(data[:6] + bytes(4) + data[10:], image)


def test_webp():
    image, clear = noise(), noise(mode="RGBA")
    expect(save(image, "WEBP", lossless=True), image)
    expect(save(clear, "WEBP", lossless=True), over(clear, WHITE), 1)
    data = save(clear, "WEBP", quality=60)
    expect(data, over(Image.open(io.BytesIO(data)), WHITE), 1)

    # The encoder crops a frame to what can be seen of it.
    first = Image.new("RGBA", (60, 40))
    first.paste(image, (8, 6))
    expect(save(first, "WEBP", lossless=True, save_all=True,
                append_images=[noise(first.size)]), over(first, WHITE))


def test_exif_comes_before_rotate():
    image, exif = noise(), Image.Exif()
    exif[0x112] = 2
    for kind in "PNG", "WEBP":
        expect(save(image, kind, lossless=True, exif=exif.tobytes()),
               ImageOps.mirror(image).rotate(90, expand=True), rotate=90)


def test_pnm_raw():
    for mode in "1", "L", "RGB":
        image = noise().convert(mode)
        expect(save(image, "PPM"), image)
    expect(save(image, "PPM") + save(ImageOps.flip(image), "PPM"), image)
    expect(b"P6 37 21 65535\n" +
           b"".join(bytes([v, v]) for v in image.tobytes()), image)


def test_pnm_plain():
    def row(*colours):
        return Image.frombytes("RGB", (len(colours), 1),
                               bytes(sum(colours, ())))

    expect(b"P1\n# by hand\n3 1\n101", row(BLACK, WHITE, BLACK))
    expect(b"P2\r\n4 1\r\n3\r\n0 1 2 3\r\n", row(*INKS["grey"]))
    expect(b"P3 2 1 1000 1000 0 0\t0 0 1000", row(RED, BLUE))


def test_pam():
    head = "P7\nWIDTH 37\nHEIGHT 21\nDEPTH {}\nMAXVAL 255\nTUPLTYPE {}\n"
    head += "ENDHDR\n"
    for mode, kind in ("RGBA", "RGB_ALPHA"), ("LA", "GRAYSCALE_ALPHA"):
        image = noise(mode=mode)
        expect(head.format(len(mode), kind).encode() + image.tobytes(),
               over(image.convert("RGBA"), WHITE), 1)
    refused(head.format(4, "CMYK").encode(), "neither grey nor RGB")


def test_truncated_files():
    image = noise(colours=COLOURS)
    files = [save(image, kind) for kind in
             ("PNG", "JPEG", "BMP", "GIF", "WEBP", "PPM")]
    files += [bmp_rle(image, 8), save(image.convert("1"), "PPM"),
              b"P2 9 9 255" + b" 7" * 81]
    for data in files:
        for size in 12, len(data) // 2, len(data) - 4:
            refused(data[:size], "the file is truncated")


def test_size_limits():
    gif = save(noise(), "GIF")
    webp = save(noise(), "WEBP", lossless=True)
    for size in (10000, 5001), (30001, 1):
        message = "{}x{} is above the limit".format(*size)
        refused(bmp(24, bytes(99), size), message)
        refused(gif[:6] + struct.pack("<HH", *size) + gif[10:], message)
        refused(b"P4 %d %d\n\0" % size, message)
    refused(webp[:21] + struct.pack("<I", 9999 | 5000 << 14) + webp[25:],
            "10000x5001 is above the limit")
    expect(save(Image.new("1", (30000, 1)), "PPM"), Image.new("1", SIZE),
           fit="cover")


def test_damaged_files():
    gif, webp = save(noise(), "GIF"), save(noise(), "WEBP", lossless=True)
    refused(b"<svg/>", "not a PNG, JPEG, BMP, GIF, WebP or PNM file")
    refused(b"RIFF\4\0\0\0WAVE", "not a PNG")
    refused(bmp(24, bytes(99), (0, 5)), "damaged BMP: its size is 0x5")
    refused(bmp(7, bytes(9999)), "7 bits a pixel")
    refused(bmp(24, bytes(9999), compression=4), "compression 4")
    refused(bmp(24, bytes(9999), compression=1), "damaged BMP")
    refused(b"GIF89a\1\0\1\0\0\0\0;", "damaged GIF: it has no frame")
    refused(gif[:900] + b"\xff" * (len(gif) - 900), "damaged GIF")
    refused(webp[:30] + b"\xff" * (len(webp) - 30), "damaged WebP")
    refused(b"P2 2 1 3 1 4 ", "damaged PNM")
    refused(b"P5 1 1 0 x", "damaged PNM")


def test_fit():
    def times(image, across, down):
        return image.resize((image.width * across, image.height * down),
                            Image.NEAREST)

    image = noise((8, 4))
    data, double = save(image), times(image, 2, 2)
    expect(data, over(double, WHITE, (16, 20), (0, 6)))
    expect(data, over(double, WHITE, (22, 8), (3, 0)), fit="contain")
    expect(data, double.crop((3, 0, 13, 8)), fit="cover")
    expect(data, double.crop((0, 1, 16, 7)), fit="cover")
    expect(data, times(image, 2, 5), fit="stretch")
    expect(save(times(image, 3, 2)), image, fit="stretch")
    expect(data, over(image, WHITE, (13, 9), (2, 2)), fit="none")
    expect(data, over(image, WHITE, (4, 10), (-2, 3)), fit="none")
    expect(save(Image.new("RGB", (1, 30000), RED)),
           Image.new("RGB", (960, 680), RED), fit="cover")


def test_a_large_jpeg_keeps_the_detail_that_shows():
    image = noise((960, 680), mode="L")
    data = save(image.resize((1920, 1360), Image.NEAREST), "JPEG", quality=98)
    expect(data, Image.open(io.BytesIO(data)).crop((940, 670, 980, 690)), 1,
           fit="none")
    expect(data, image, 8)


def test_rotate_is_counter_clockwise():
    for degrees in 0, 90, 180, 270:
        expect(save(noise()), noise().rotate(degrees, expand=True),
               rotate=degrees)


def test_background():
    data = save(Image.new("RGBA", (2, 2)))
    for word, colour in (("Yellow", YELLOW), ("#12aB56", (18, 171, 86)),
                         ("12ab56", (18, 171, 86)), ("0x0000ff", BLUE),
                         ("#1a5", (17, 170, 85))):
        expect(data, Image.new("RGB", SIZE, colour), background=word, gamma=3)


def test_gamma():
    grey = save(Image.new("L", (64, 64), 128))
    for gamma, white in (1, 0.502), (2.2, 0.22), (0.5, 0.708):
        expect(grey, Image.new("L", (4, 4), round(255 * white)), gamma=gamma)
        for dither in "diffusion", "ordered":
            got = render(grey, (64, 64), "mono", gamma=gamma, dither=dither)
            assert abs(ImageStat.Stat(got).mean[0] / 255 - white) < 0.015


def test_threshold():
    image = noise(mode="L")
    expect(save(image), image.point(lambda v: 255 * (v >= 128)),
           palette="mono", dither="threshold")
    expect(save(image), image.point(lambda v: round(v / 85) * 85),
           palette="grey", dither="threshold")


def test_inks_come_out_exactly():
    for palette, inks in INKS.items():
        image = noise(colours=inks)
        for dither in DITHERS:
            expect(save(image), image, palette=palette, dither=dither)
            got = render(save(noise()), palette=palette, dither=dither)
            assert {colour for _, colour in got.getcolors()} == set(inks)
        for fit in "cover", "stretch", "none":
            expect(save(image, "BMP"), image, palette=palette, fit=fit)


def test_bad_values():
    for option, takes, values in (
            ("fit", "contain, cover, stretch or none", ["", "fill", "co"]),
            ("rotate", "0, 90, 180 or 270", ["45", "-90", "360", "90x"]),
            ("dither", "diffusion, ordered or threshold", ["none"]),
            ("background", "RRGGBB", ["", "#", "255", "#12345", "12345g",
                                      "1234567", "-12345", "puce"]),
            ("gamma", "a number from 0.1 to 10",
             ["", "0", "-1", "11", "nan", "inf", "2,2", "dark"])):
        for value in values:
            refused(b"", f"--{option} cannot be '{value}'; it takes {takes}",
                    2, **{option: value})


def main():
    pattern = "".join(sys.argv[1:])
    tests = [(name, test) for name, test in globals().items()
             if name.startswith("test_") and pattern in name]
    failed = False
    print(f"KTAP version 1\n1..{len(tests)}")
    for number, (name, test) in enumerate(tests, 1):
        verdict = "ok"
        try:
            test()
        except AssertionError:
            print("#", traceback.format_exc().strip().replace("\n", "\n# "))
            verdict, failed = "not ok", True
        print(verdict, number, name.removeprefix("test_"))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
