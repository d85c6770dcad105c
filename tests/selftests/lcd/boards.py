# SPDX-License-Identifier: GPL-2.0-only
"""The settings of the LCD controllers."""

from typing import Any, Optional

from shelf import Panel, Props, board


def add(name: str, chip: str, props: Props, notes: Props, **more: Any) -> None:
    board(name, Panel(chip, "61x42", notes=notes, **more, props={
        f"solomon,{key}": value for key, value in props.items()}))


def setting(name: str, chip: str, props: Props, report: str,
            warning: Optional[str] = None, **more: Any) -> None:
    """The report is what the model must say, worked out from the datasheet."""
    add(f"set-{chip}-{name}", chip, props,
        {"report": report, "warning": warning}, **more)


def supply(mv: int, model: str = "") -> dict[str, Any]:
    return {"supplies": ("power",), "supply_mv": mv,
            "model": f"vci-mv={mv} {model}"}


def refuse(name: str, chip: str, props: Props, message: str) -> None:
    add(f"bad-{chip}-{name}", chip, props, {"message": message})


# What fbtft and the SSD1298's vendor code send.
setting("default", "ssd1289", {},
        "r03=0xa8a4 r0c=0 r0d=0xc r0e=0x2b00 r1e=0xb7 r02=0x600 frame_hz=65 "
        "r28=0 r30=0x707 r31=0x204 r33=0x502 r34=0x507 r3a=0x302 r3b=0x302 "
        "r01=0x233f r0b=0")
setting("default", "ssd1298", {},
        "r03=0x6a64 r0c=5 r0d=6 r0e=0x3200 r1e=0xbb frame_hz=80 "
        "r01=0x333f r02=0x600 r0b=0x5308")
setting("as-the-overlay", "ssd1298", {"frame-rate-hz": 65}, "r25=0x8000")

for chip, vrc in (("ssd1289", 2), ("ssd1298", 1)):
    setting("power", chip, {
        "vcix2-microvolt": 5300000, "vlcd63-microvolt": 4330000,
        "vcom-amplitude-percent": 105, "vcomh-percent": 80,
        "step-up-factor": 3, "step-up-cycle": 5, "op-amp-power": 3,
        "frame-rate-hz": 55,
    }, f"r03=0x5656 r0c={vrc} vlcd63_mv=4330 r0e=0x3000 vcomh_mv=3464 "
       "frame_hz=55")
    setting("gamma", chip, {"gamma": (15, 31, 1, 2, 3, 4, 5, 6, 7, 0,
                                      9, 17, 7, 6, 5, 4, 3, 2, 1, 0)},
            "r30=0x403 r31=0x605 r32=0x007 r33=0x201 r3a=0x1f0f "
            "r34=0x405 r35=0x203 r36=0x001 r37=0x607 r3b=0x1109")
    setting("otp", chip, {"vcomh-from-otp": True, "vlcd63-microvolt": 4330000},
            "vcomh_mv=3507", model="otp-vcomh-percent=81")
    setting("timing", chip, {
        "gate-gap-cycles": 3, "source-delay-cycles": 2, "equalize-cycles": 8,
        "line-inversion": 256,
    }, "gate_gap=3 source_delay=2 equalize=8 r02=0x6ff inversion_lines=256")
    setting("frame-inversion", chip,
            {"line-inversion": 0, "equalize-cycles": 0}, "r02=0 equalize=0")
setting("storage-on-gate", "ssd1289", {"storage-on-gate": True}, "r01=0x333f",
        model="storage=gate")
setting("normally-black", "ssd1289", {"normally-black": True}, "r01=0x33f",
        model="normally=black")
setting("split-gates", "ssd1289", {"split-gates": True, "com-offset": 140},
        "r01=0x273f", model="gates=split first-gate=140")
setting("split-and-black", "ssd1298",
        {"split-gates": True, "normally-black": True}, "r01=0x173f",
        model="gates=split normally=black")
setting("straight-gates", "ssd1298", {"no-gate-swap": True}, "r01=0x233f",
        model="gate-pairs=straight")
setting("no-narrow-65k", "ssd1289", {"bits-per-pixel": 18},
        "bits_per_pixel=18", model="narrow-65k=no")

setting("default", "ssd1789a", {},
        "drive_mv=13812 boost=6 bias=10 inversion_lines=17 lines=44 "
        "continuous_inversion=0 frc_bits=1 arrangement=0")
setting("all", "ssd1789a", {
    "contrast": 10, "regulator-gain": 4, "temperature-coefficient": 3,
    "booster-factor": 4, "bias-ratio": 7, "frame-rate-hz": 79,
    "line-inversion": 5,
}, "contrast=10 gain=4 temperature_code=3 drive_mv=11209 boost=4 bias=7 "
   "frame_code=7 inversion_lines=5")
setting("as-a-phone", "ssd1789a",
        {"frc-bits": 2, "line-inversion": 21, "continuous-inversion": True},
        "frc_bits=2 inversion_lines=21 continuous_inversion=1")
setting("frc", "ssd1789a", {"frc-bits": 6}, "frc_bits=6")
for filters, offset, code in (("columns", 0, 2), ("columns", 3, 3),
                              ("rows", 3, 4), ("both", 3, 7)):
    setting(f"{filters}-{offset}", "ssd1789a", {
        "alternate-rgb": filters, "col-offset": offset, "com-offset": offset,
    }, f"arrangement={code}",
        model=f"filters={filters} first-source={offset} first-gate={offset}")
FALLING = tuple(range(62, -1, -2))
add("gamma-16", "ssd1789a", {"gamma": FALLING},
    {"warning": "gamma is reported to fail in 16-bit colour"})
add("gamma-18", "ssd1789a", {"gamma": FALLING, "bits-per-pixel": 18}, {},
    bus="8080-16")
setting("warm-start", "ssd1789a", {"no-acceleration": True}, "scroll=0",
        model="left-scrolled=3", unwired=("res",))
setting("com-unsaid", "ssd1789a", {"com-scan": None}, "com_scan=0",
        model="com-scan=0")
for scan, sequence in ((0, 1), (1, 2), (2, 3), (3, 0)):
    setting(f"com-{scan}", "ssd1789a",
            {"com-scan": scan, "com-sequence": sequence},
            f"com_scan={scan} com_sequence={sequence}",
            model=f"com-scan={scan} com-sequence={sequence}")

setting("default", "ssd1828", {},
        "drive_mv=7876 boost=3 bias=9 frame_hz=75 lines=42 icon_row=0")
setting("all", "ssd1828", {
    "contrast": 63, "regulator-gain": 4, "temperature-coefficient": 1,
    "booster-factor": 5, "bias-ratio": 4, "frame-rate-hz": 86,
    "line-inversion": 33,
}, "drive_mv=10710 temperature_code=1 boost=5 bias=4 frame_hz=86 "
   "inversion_lines=33", **supply(2400, "booster=free"))
setting("as-the-overlay", "ssd1828", {"regulator-gain": 4, "contrast": 30},
        "drive_mv=9027", model="booster=free")
setting("out-of-reach", "ssd1828", {"regulator-gain": 4, "contrast": 38},
        "drive_mv=9405", "contrast 38 asks for 9.435 V.*booster.* 9.405 V")
setting("low-supply", "ssd1828", {}, "drive_mv=7695",
        "contrast 32 asks for 7.876 V.* 7.695 V", **supply(2700))
setting("booster-too-high", "ssd1828", {"booster-factor": 4}, "boost=4",
        "booster-factor 4 may make 13.200 V.* 12 V")
setting("out-of-reach", "ssd1789a", {"booster-factor": 4}, "drive_mv=12540",
        "contrast 32 asks for 13.813 V.* 12.540 V")
for external, circuits in (("vout", 1), ("all", 0)):
    setting(f"external-{external}", "ssd1828", {
        "external-voltages": external, "regulator-gain": 5,
        "booster-factor": 5,
    }, f"power_circuits={circuits}", model=f"external={external}")
for flip in ("all", "mux"):
    board(f"com-invdir-{flip}", Panel(
        "ssd1828", "61x64", model=f"com-flip={flip}",
        props={"solomon,com-invdir": True, "solomon,dither": "threshold"}))

add("contrast-ssd1789a", "ssd1789a", {"regulator-gain": 7},
    {"highest": 53, "message": "contrast 54 .* 16.041 V.* 16 V"})
add("contrast-ssd1828", "ssd1828", {"regulator-gain": 5, "booster-factor": 4},
    {"highest": 59, "message": "contrast 60 .* 12.006 V.* 12 V",
     "warning": "contrast 59 asks for 11.948 V.* 11.400 V"}, **supply(3000))
add("bare-ssd1289", "ssd1289", {}, {})
add("bare-ssd1298", "ssd1298", {"inverted": True, "bits-per-pixel": 18}, {},
    unwired=("res",))
board("bare-fbtft", Panel("ssd1289", "61x42",
                          props={"buswidth": 8, "rotate": 90}))
add("low-vcom", "ssd1289", {"vcomh-percent": 38}, {})
add("icons", "ssd1828", {"icon-row": True, "col-offset": 7}, {},
    model="first-source=7")

refuse("vcom", "ssd1289", {"vcom-amplitude-percent": 111},
       "vcom-amplitude-percent would make the swing of VCOM 5.550 V")
refuse("vcomh", "ssd1298", {"vlcd63-microvolt": 6000000,
                            "vcom-amplitude-percent": 60},
       "vcomh-percent would make VCOMH 5.640 V.* 5.000 V")
refuse("vgh", "ssd1289", {"step-up-factor": 0},
       "step-up-factor would make VGH 16.632 V.* 15.000 V")
refuse("vlcd63", "ssd1289", {"vlcd63-microvolt": 5140000},
       "vlcd63-microvolt is 5140000.* 5000000$")
refuse("rate", "ssd1289", {"frame-rate-hz": 61},
       "frame-rate-hz is 61.* 50, 55, .*80$")
refuse("two-vcomh", "ssd1289", {"vcomh-from-otp": True, "vcomh-percent": 80},
       "vcomh-from-otp and solomon,vcomh-percent exclude each other")
refuse("storage", "ssd1298", {"storage-on-gate": True},
       "storage-on-gate needs an SSD1289")
refuse("gap", "ssd1289", {"gate-gap-cycles": 4}, "gap-cycles is 4.* 0 to 3$")
refuse("delay", "ssd1298", {"source-delay-cycles": 4},
       "source-delay-cycles is 4.* 0 to 3$")
refuse("equalize", "ssd1289", {"equalize-cycles": 1},
       "equalize-cycles is 1.* 0, 2, 3, .*8$")
refuse("inversion", "ssd1289", {"line-inversion": 257},
       "line-inversion is 257.* 0 to 256$")
refuse("gamma-short", "ssd1289", {"gamma": (1, 2)}, "gamma must have 20 cells")
refuse("gamma-wide", "ssd1289", {"gamma": (16,) + (0,) * 19},
       "gamma: cell 1 is 16.* 0 to 15$")
refuse("voltage", "ssd1789a", {"regulator-gain": 7, "contrast": 63},
       "solomon,contrast 63 .* 16.501 V.* 16 V")
refuse("voltage", "ssd1828", {"regulator-gain": 5, "contrast": 63},
       "solomon,contrast 63 .* 12.180 V.* 12 V")
refuse("bias", "ssd1789a", {"bias-ratio": 6}, "bias-ratio is 6.* 7, 8, 9, 10$")
refuse("frc", "ssd1789a", {"frc-bits": 3}, "frc-bits is 3.* 1, 2, 6$")
refuse("continuous", "ssd1789a",
       {"continuous-inversion": True, "line-inversion": 0},
       "continuous-inversion needs a solomon,line-inversion above 0")
refuse("filters", "ssd1789a", {"alternate-rgb": "lines"},
       "alternate-rgb is .lines.* none, columns, rows, both$")
refuse("gamma-short", "ssd1789a", {"gamma": FALLING[1:]},
       "gamma must have 32 cells")
refuse("gamma-wide", "ssd1789a", {"gamma": FALLING[1:] + (64,)},
       "gamma: cell 32 is 64.* 0 to 63$")
refuse("external", "ssd1828", {"external-voltages": True},
       "external-voltages is .* none, vout, all$")
refuse("gain", "ssd1828", {"regulator-gain": 6}, "gain is 6.* 0 to 5$")
refuse("inversion", "ssd1789a", {"line-inversion": 11},
       "line-inversion is 11, which must not divide the 44 lines")
refuse("inversion", "ssd1828", {"line-inversion": 2},
       "line-inversion is 2.* 3 to 33, or 0$")
