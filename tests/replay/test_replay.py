#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the replay tool as a user would, and prints KTAP."""

import pathlib
import shutil
import struct
import subprocess
import sys
import tempfile
import traceback
import zlib

HERE = pathlib.Path(__file__).resolve().parent
EXAMPLE = (HERE / "example.trace").read_text()

INKS = {"#": (0, 0, 0), ".": (255, 255, 255), "r": (255, 0, 0),
        "d": (40, 40, 40), "l": (200, 200, 200), "g": (0, 252, 0),
        "b": (0, 0, 248), "c": (0, 8, 248)}

EPAPER = "PANEL chip=ssd1680 size=8x1 {}\nC 18\nD 80\n"
PLANES = "C 24\nD {}\nC 4e\nD 00\nC 26\nD {}\n"
REFRESH = "C 22\nD {}\nC 20\nWAIT\nEXPECT want.png\n"


def write_png(path, row):
    """A picture of one row, with a letter of INKS for each pixel."""
    def chunk(name, data):
        return (struct.pack(">I", len(data)) + name + data +
                struct.pack(">I", zlib.crc32(name + data)))

    pixels = bytes(value for letter in row for value in INKS[letter])
    path.write_bytes(
        b"\x89PNG\r\n\x1a\n" +
        chunk(b"IHDR", struct.pack(">IIBBBBB", len(row), 1, 8, 2, 0, 0, 0)) +
        chunk(b"IDAT", zlib.compress(b"\0" + pixels)) + chunk(b"IEND", b""))


def run(status, message, *args):
    result = subprocess.run([HERE / "replay", *args], text=True,
                            errors="replace", stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, check=False)
    assert result.returncode == status, (result.returncode, result.stdout)
    assert message in result.stdout, (message, result.stdout)


def replay(folder, text, status, message, want=None):
    path = folder / "x.trace"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    if want:
        write_png(folder / "want.png", want)
    run(status, message, path)


def epaper(keys, bw, red):
    return (EPAPER.format(keys) + PLANES.format(bw, red) +
            REFRESH.format("f7"))


def test_example(folder):
    replay(folder, EXAMPLE, 0, "PASS: 2 of 2 pictures match, 0 warnings")


def test_files_as_people_save_them(folder):
    head, tail = EXAMPLE.split("C 24", 1)
    shutil.copy(folder / "example-1.png", folder / "first one.png")
    for text in (EXAMPLE.replace("\n", "\r\n"),
                 EXAMPLE.replace("\n", "\r"),
                 EXAMPLE.rstrip("\n"),
                 EXAMPLE.encode("utf-8-sig"),
                 ("\ufeff" + EXAMPLE).encode("utf-16-le"),
                 ("\ufeff" + EXAMPLE).encode("utf-16-be"),
                 ("# caf\xe9\n" + EXAMPLE).encode("latin-1"),
                 EXAMPLE.lower(),
                 head.upper() + "C 24" + tail.replace("7f", "0X7F"),
                 EXAMPLE.replace(" ", "\t ").replace("\n", " \n  "),
                 EXAMPLE.replace(" ", "\xa0"),
                 EXAMPLE.replace("DELAY 10", "DELAY 9.5\nDELAY .5"),
                 EXAMPLE.replace("example-1.png", "first one.png # why"),
                 EXAMPLE.replace("example-1", f"{folder}/example-1")):
        replay(folder, text, 0, "2 of 2 pictures match, 0 warnings")


def test_malformed_lines_are_refused_by_number(folder):
    for line, message in (("X 12", "'X' is not one of"),
                          ("C", "C needs at least one byte"),
                          ("D 1", "'1' is not a byte"),
                          ("D 12 345", "'345' is not a byte"),
                          ("D 1g", "'1g' is not a byte"),
                          ("D 12,34", "'12,34' is not a byte"),
                          ("D 12\0 34", "a NUL byte"),
                          ("DELAY", "DELAY needs a time"),
                          ("DELAY -1", "'-1' is not a time"),
                          ("DELAY 1,5", "'1,5' is not a time"),
                          ("DELAY .", "'.' is not a time"),
                          ("DELAY nan", "'nan' is not a time"),
                          ("DELAY 86400001", "'86400001' is not a time"),
                          ("DELAY 1 s", "unexpected 's' after DELAY"),
                          ("WAIT 5", "unexpected '5' after WAIT"),
                          ("EXPECT # x", "EXPECT needs the name"),
                          ("PANEL chip=ssd1289", "PANEL was already given")):
        for ending in ("\n", "\r\n"):
            text = f"{EXAMPLE}{line}\n".replace("\n", ending)
            number = EXAMPLE.count("\n") + 1
            replay(folder, text, 2, f"x.trace:{number}: error: {message}")


def test_bad_panel_lines(folder):
    replay(folder, "", 2, "there is no PANEL line")
    replay(folder, "\nRESET\n", 2, ":2: error: the first line must be PANEL")
    replay(folder, "PANEL\n", 2, ":1: error: PANEL needs key=value")
    replay(folder, "PANEL chip = x\n", 2, "'chip' is not key=value")
    replay(folder, "#\nPANEL chip=ssd9999\n", 2, ":2: error: chip")
    replay(folder, "PANEL chip=ssd1680 size=177x8\n", 2, ":1: error: size")
    replay(folder, "PANEL chip=ssd1680 colour=red\n", 2, "colour")
    replay(folder, b"\xff\xfeP", 2, "marked as UTF-16")


def test_a_trace_that_checks_nothing_is_no_pass(folder):
    replay(folder, EXAMPLE.replace("EXPECT", "#"), 2, "no EXPECT line")


def test_unusable_files(folder):
    run(2, "No such file", folder / "none.trace")
    run(2, "Is a directory", folder)
    run(2, "Usage")
    text = epaper("", "ff", "00")
    replay(folder, text, 2, ":14: error: cannot read")
    (folder / "want.png").write_text("not a picture")
    replay(folder, text, 2, ":14: error: cannot read")
    replay(folder, text, 2, "the glass is 8x1", want="....")


def test_one_wrong_pixel_fails(folder):
    text = epaper("glass=bwr", "f0", "03")
    replay(folder, text, 0, "PASS", want="....##rr")
    replay(folder, text, 1, "(6,0) is ff0000, not 000000", want="....###r")


def test_one_failure_among_many_traces_fails(folder):
    replay(folder, EXAMPLE.replace("-1.png", "-2.png"), 1, "FAIL: 1 of 2")
    run(1, "PASS", folder / "x.trace", HERE / "example.trace")


def test_greys_go_by_rank(folder):
    # Twenty frames to white, then 0, 5, 10 and 20 frames towards black.
    table = bytearray(153)
    for lut, levels in enumerate((0x80, 0x90, 0x94, 0x95)):
        table[12 * lut] = levels
    table[60:65] = 20, 5, 0, 5, 10
    text = (EPAPER.format("glass=grey otp-only=no") + "C 2c\nD 28\nC 32\nD " +
            table.hex(" ") + "\n" + PLANES + REFRESH.format("c7"))
    four = text.format("33", "0f")
    replay(folder, four, 0, "PASS", want="..lldd##")
    replay(folder, four, 1, "4 wrong pixels", want="..ddll##")
    replay(folder, four, 1, "4 levels of grey, not 3", want="..llll##")
    replay(folder, text.format("00", "00"), 0, "PASS", want="........")
    replay(folder, text.format("00", "00"), 1, "FAIL", want="########")


def test_breaches_only_warn(folder):
    text = epaper("", "f0", "00") + "C 74\n"
    replay(folder, text, 0, ":15: warning: unknown-command", want="....####")


def test_endless_wait_is_refused(folder):
    replay(folder, EXAMPLE + "WAIT\n", 2, "WAIT would never end")


def test_nine_bit_spi(folder):
    replay(folder, epaper("bus=spi3", "c5", "00"), 0, "0 warnings", "..###.#.")


def tft(bus):
    registers = ((0x00, 0x0001), (0x01, 0x233f), (0x10, 0x0000),
                 (0x11, 0x6030), (0x07, 0x0033))
    return (f"PANEL chip=ssd1289 size=2x1 bus={bus} bgr=no\n"
            "RESET\nDELAY 100\n" +
            "".join(f"C 00 {index:02x}\nD {value >> 8:02x} {value & 255:02x}\n"
                    for index, value in registers) +
            "C 00 22\nD 07 e0 00 1f\nDELAY 100\nEXPECT want.png\n")


def test_tft_on_each_bus(folder):
    for bus in ("spi4", "spi3", "shift16", "8080-8", "8080-16", "6800-8",
                "6800-16"):
        replay(folder, tft(bus), 0, "PASS", want="gb")
    replay(folder, tft("spi4"), 1, "1 wrong pixels", want="gc")
    replay(folder, tft("spi4").replace("D 00 33", "D 00 00"), 1,
           "the display is off", want="gb")
    replay(folder, tft("8080-16") + "D 00\n", 2, "16 lines takes 2 bytes")
    replay(folder, tft("8080-9"), 2, "233f does not fit on 9 lines")


def test_the_glass_is_saved(folder):
    run(0, "PASS", "--output", folder, HERE / "example.trace")
    replay(folder, EXAMPLE.replace("example-", "example.trace-"), 0, "2 of 2")
    run(2, "cannot write", "-o", folder / "none", HERE / "example.trace")


def main():
    pattern = "".join(sys.argv[1:])
    tests = [(name, test) for name, test in globals().items()
             if name.startswith("test_") and pattern in name]
    failed = False
    print(f"KTAP version 1\n1..{len(tests)}")
    for number, (name, test) in enumerate(tests, 1):
        verdict = "ok"
        with tempfile.TemporaryDirectory() as folder:
            for picture in HERE.glob("example-?.png"):
                shutil.copy(picture, folder)
            try:
                test(pathlib.Path(folder))
            except AssertionError:
                for line in traceback.format_exc().splitlines():
                    print("#", line)
                verdict, failed = "not ok", True
        print(verdict, number, name.removeprefix("test_"))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
