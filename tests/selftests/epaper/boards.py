# SPDX-License-Identifier: GPL-2.0-only
"""E-paper: every named panel, and small glass for everything else."""

from typing import Any, Optional

from shelf import Panel, Props, board

SMALL = "61x42"
QUICK = "busy-percent=2 otp-only=yes"

# What the model's OTP and glass are, and how a node describes the same.
GLASS: dict[str, tuple[str, Props]] = {
    "otp": ("", {"solomon,partial-waveform": "otp",
                 "solomon,fast-waveform": "otp"}),
    "host": ("otp-partial=no otp-fast=no",
             {"solomon,partial-waveform": "host"}),
    "plain": ("otp-partial=no otp-fast=no", {}),
    "red": ("glass=bwr colour-needs-24=yes", {"solomon,palette": "red"}),
    "yellow": ("glass=bwy colour-needs-24=yes", {"solomon,palette": "yellow"}),
}

# No refresh comes of its own accord, and none is held back.
FREE: Props = {"solomon,partial-budget": 1000, "solomon,min-interval-ms": 0}
READS: Props = {"spi-3wire": True}


def add(name: str, glass: str, props: Optional[Props] = None, model: str = "",
        gpio: Optional[Props] = None, size: str = SMALL,
        chip: str = "ssd1680", **more: Any) -> None:
    words, described = GLASS[glass]
    board(name, Panel(chip, size, model=f"{QUICK} {words} {model}",
                      props={**described, **FREE, **(props or {})}, **more),
          gpio=gpio)


# From the makers' data: size, first source, millimetres.
SIZES = {
    "2.13": ("122x250", 8, 24, 49),
    "2.66": ("152x296", 8, 31, 60),
    "2.7": ("176x264", 0, 38, 57),
    "2.9": ("128x296", 8, 29, 67),
}
NAMED = {
    "dke,depg0213bn": ("2.13", "host", False),
    "dke,depg0266bn": ("2.66", "host", False),
    "dke,depg0290bs": ("2.9", "host", False),
    "gooddisplay,gdem0213b74": ("2.13", "otp", False),
    "gooddisplay,gdem029c90": ("2.9", "yellow", False),
    "gooddisplay,gdem029t94": ("2.9", "otp", False),
    "gooddisplay,gdey0213b74": ("2.13", "otp", True),
    "gooddisplay,gdey0213z98": ("2.13", "red", False),
    "gooddisplay,gdey0266t90": ("2.66", "otp", True),
    "gooddisplay,gdey0266z90": ("2.66", "red", False),
    "gooddisplay,gdey027t91": ("2.7", "otp", True),
    "gooddisplay,gdey029t94": ("2.9", "otp", True),
    "waveshare,epd2in13-v3": ("2.13", "host", False),
    "waveshare,epd2in9-v2": ("2.9", "host", False),
}

# Where vendors scan more gates than the glass has, or use a shorter partial.
OTP_GATES = {"dke,depg0213bn": 296, "gooddisplay,gdey027t91": 296}
PARTIAL_FRAMES = {"waveshare,epd2in13-v3": (20, 20),
                  "waveshare,epd2in9-v2": (20, 30)}


def named(name: str, compatible: str, props: Props) -> None:
    inches, glass, fast = NAMED[compatible]
    size, first, width_mm, height_mm = SIZES[inches]
    least, most = PARTIAL_FRAMES.get(compatible, (30, 30))
    board(name, Panel(
        "ssd1680", size, sized=False, props=props,
        compatible=(compatible, "solomon,ssd1680"),
        model=f"{QUICK} {GLASS[glass][0]} first-source={first} "
              f"otp-gates={OTP_GATES.get(compatible, 0)} "
              f"otp-fast={'yes' if fast else 'no'}",
        notes={"width-mm": width_mm, "height-mm": height_mm,
               "fast": int(fast), "host": int(glass == "host"),
               "least-frames": least, "most-frames": most}))


for compatible in NAMED:
    named("named-" + compatible.partition(",")[2], compatible,
          {"spi-max-frequency": 4_000_000})
for degrees in (0, 90, 180, 270):
    named(f"turned-{degrees}", "gooddisplay,gdey0213b74",
          {"rotation": degrees})

# The rest of the family, as the vendors' drivers treat each glass.
INKY = "first-source=8 otp-gates=250"
CASCADE = "cascade=yes otp-gates=300"
SCAN_2 = "scan=2 otp-gates=480"
FAMILY = {
    # chip, size, glass, the temperature of its fast waveform, the model's keys
    "pimoroni,inky-phat": ("ssd1680", "122x250", "host", 0, INKY),
    "gooddisplay,gdeh0154d67": ("ssd1681", "200x200", "otp", 0, ""),
    "gooddisplay,gdeh0154z90": ("ssd1681", "200x200", "red", 0, ""),
    "gooddisplay,gdey0154d67": ("ssd1681", "200x200", "otp", 0x64, ""),
    "waveshare,epd1in54-v2": ("ssd1681", "200x200", "host", 0, ""),
    "gooddisplay,gdey042t81": ("ssd1683", "400x300", "otp", 0x6e, ""),
    "gooddisplay,gdey042z98": ("ssd1683", "400x300", "red", 0x5a, ""),
    "pimoroni,inky-what": ("ssd1683", "400x300", "host", 0, ""),
    "gooddisplay,gdey0579t93": ("ssd1683", "792x272", "otp", 0x64, CASCADE),
    "gooddisplay,gdey0579z93": ("ssd1683", "792x272", "red", 0, CASCADE),
    "eink,ed037tc1": ("ssd1677", "280x480", "host", 0,
                      "otp-blank=yes otp-only=no ink-frames=8"),
    "gooddisplay,gdeq0426t82": ("ssd1677", "800x480", "otp", 0x5a, SCAN_2),
    "gooddisplay,gdem0397t81": ("ssd1677", "800x480", "otp", 0x6a,
                                f"{SCAN_2} otp-grey-at=0x5a"),
    "gooddisplay,gdem133t91": ("ssd1677", "960x680", "otp", 0, ""),
    "gooddisplay,gdem133z91": ("ssd1677", "960x680", "red", 0, ""),
    "waveshare,epd13in3k": ("ssd1677", "960x680", "host", 0, ""),
}


def sibling(name: str, compatible: str, props: Props, ink: str = "") -> None:
    chip, size, glass, fast, words = FAMILY[compatible]
    board(name, Panel(
        chip, size, sized=False, compatible=(compatible, f"solomon,{chip}"),
        props={"solomon,palette": ink or None, **props},
        model=f"{QUICK} {GLASS[ink or glass][0]} otp-fast=no "
              f"otp-fast-at={fast} ping-pong=swap reset-keeps=nothing "
              f"window-limits=yes {words}",
        notes={"fast": fast, "host": int(glass == "host"),
               "palette": ink or "mono",
               "last-row-on-top": CASCADE in words or SCAN_2 in words}))


for compatible in FAMILY:
    stem = "glass-" + compatible.partition(",")[2]
    sibling(stem, compatible, {"solomon,clean-delay-ms": 86400000})
    for ink in ("red", "yellow") if "inky" in stem else ():
        sibling(f"{stem}-{ink}", compatible, {}, ink)
for name, degrees in (("0", 0), ("90", 90), ("windows", 180)):
    sibling(f"cascade-{name}", "gooddisplay,gdey0579t93",
            {**FREE, "rotation": degrees})

SIBLINGS = ("ssd1681", "ssd1683", "ssd1677")
for chip in SIBLINGS:
    for user in ("sibling", "kinds", "burst"):
        add(f"{user}-otp-{chip}", "otp", chip=chip)
        add(f"{user}-host-{chip}", "host", chip=chip)
    for user in ("controls", "kinds", "burst"):
        add(f"{user}-reads-{chip}", "otp", READS, chip=chip)
    add(f"faults-{chip}", "host", chip=chip)
    add(f"session-{chip}", "otp",
        {**READS, "solomon,clean-delay-ms": 86400000}, chip=chip,
        notes={"steps": 100})
    for glass, border in (("host", "black"), ("red", "red")):
        add(f"border-{border}-{chip}", glass, {"solomon,border": border},
            chip=chip, notes={"border": border.replace("red", "colour")})
add("switched-ssd1683", "otp", chip="ssd1683", supplies=("power",))

for chip in ("ssd1680", *SIBLINGS):
    add(f"windows-{chip}", "otp", model="window-limits=yes", size="122x80",
        chip=chip)
add("windows-host", "host", size="122x80")
add("burst-unheld", "otp", {"solomon,voltage-hold-ms": 0})
add("burst-impatient", "otp", {"solomon,refresh-timeout-ms": 200})
for user in ("clock", "typing", "budget"):
    add(f"wear-{user}", "otp", {"solomon,partial-budget": None,
                                "solomon,clean-delay-ms": 86400000})
for user, interval in (("clock", 86400000), ("typing", 86400000),
                       ("default", None)):
    add(f"throttled-{user}", "otp",
        {"solomon,sustained-interval-ms": interval})

# A board serves one case at a time, so each file has its own.
for user in ("bugs", "controls", "faults", "kinds", "policy", "power"):
    add(f"{user}-otp", "otp")
    add(f"{user}-host", "host")
    add(f"{user}-red", "red")
    add(f"{user}-reads", "otp", READS)
add("burst-otp", "otp")
add("burst-host", "host")
add("burst-reads", "otp", READS)
add("kinds-plain", "plain")
add("kinds-yellow", "yellow")
# Each cut of the supply takes 2 s, so each case has a board.
for user in ("blank", "unbind", "suspend", "shutdown", "rest", "sleep"):
    add(f"switched-{user}", "host", supplies=("power",))
add("faults-3wire", "host", bus="spi3")
add("faults-grey", "host", {"solomon,refresh-mode": "grey"}, "glass=grey")
add("session-otp", "otp", {**READS, "solomon,clean-delay-ms": 86400000})
add("session-host", "host", {"solomon,clean-delay-ms": 86400000,
                             "rotation": 90})
add("session-switched", "host", {"solomon,clean-delay-ms": 86400000},
    supplies=("power",), notes={"steps": 100})
add("session-red", "red")

for first in (0, 3, 8, 107, 108):
    add(f"source-{first}", "otp", {"solomon,col-offset": first},
        f"first-source={first}")
add("gates", "otp", {"solomon,gate-lines": 296, "solomon,com-offset": 254},
    "first-gate=254")

for glass, border in (("otp", "white"), ("host", "black"), ("red", "red"),
                      ("yellow", "yellow"), ("red", "white"),
                      ("red", "black"), ("otp", "floating")):
    seen = {"red": "colour", "yellow": "colour", "floating": "grey"}
    add(f"border-{border}-{glass}", glass, {"solomon,border": border},
        notes={"border": seen.get(border, border)})

add("slowest", "yellow", READS, "busy-percent=100")
add("patient", "otp", {"solomon,refresh-timeout-ms": 120000})
IMPATIENT: Props = {"solomon,refresh-timeout-ms": 200}
for name in ("high", "low", "hung", "slow", "endless"):
    add(f"impatient-{name}", "otp", IMPATIENT)
add("impatient-ssd1677", "otp", IMPATIENT, chip="ssd1677")
add("impatient-switched", "otp", IMPATIENT, supplies=("power",))
# Red glass under a node for black and white, with its times as they are.
add("mistaken", "plain", model="glass=bwr busy-percent=100")
add("cleans-soon", "otp", {"solomon,partial-budget": 3,
                           "solomon,clean-delay-ms": 500})
add("cleans-late", "otp", {"solomon,partial-budget": 2,
                           "solomon,clean-delay-ms": 86400000})
add("resting", "red", {"solomon,min-interval-ms": None})
add("tuned", "otp", {"solomon,refresh-mode": "fast",
                     "solomon,partial-budget": 17,
                     "solomon,min-interval-ms": 23,
                     "solomon,dither": "threshold"})

PICTURE = "176x112"
add("picture-ordered", "otp", size=PICTURE)
add("picture-threshold", "otp", {"solomon,dither": "threshold"}, size=PICTURE)
add("picture-grey", "otp", {"solomon,refresh-mode": "grey"}, "glass=grey",
    size=PICTURE)
add("picture-red", "red", size=PICTURE)
add("picture-yellow", "yellow", size=PICTURE)

# A poll can miss a BUSY pulse that is far shorter than a real one.
REAL = "busy-percent=100 full-ms=500"
add("polled", "otp", model=REAL, gpio={"no-interrupts": True})
add("polled-expander", "host", model=REAL,
    gpio={"no-interrupts": True, "sleeping": True})


def with_files(name: str, glass: str, *kinds: str,
               listed: bool = True, chip: str = "ssd1680") -> None:
    add(f"file-{name}", glass, {
        "firmware-name": [f"ssd-test-{name}-{kind}.bin" for kind in kinds],
        "solomon,waveform-names": kinds if listed else None,
    }, "otp-only=no", chip=chip, notes={"stem": f"ssd-test-{name}"})


with_files("partial", "plain", "partial", listed=False)
with_files("colour", "red", "full", listed=False)
with_files("three", "plain", "grey", "partial", "full")
with_files("full-otp", "otp", "full")
with_files("full-host", "host", "full")
with_files("bad", "otp", "full", "partial")
for chip in SIBLINGS:
    with_files(f"three-{chip}", "plain", "grey", "partial", "full", chip=chip)
    with_files(f"colour-{chip}", "red", "full", listed=False, chip=chip)
for chip in ("ssd1680", *SIBLINGS):
    with_files(f"foreign-{chip}", "otp", "full", "partial", chip=chip)


def refuse(name: str, glass: str, props: Props, message: str,
           **more: Any) -> None:
    add(f"bad-{name}", glass, props, notes={"message": message}, **more)


refuse("no-reset", "otp", {}, "reset-gpios is missing", unwired=("res",))
refuse("no-busy", "otp", {}, "busy-gpios is missing", unwired=("busy",))
refuse("palette", "otp", {"solomon,palette": "blue"},
       "solomon,palette is .blue.*mono, red, yellow$")
refuse("border", "yellow", {"solomon,border": "red"},
       "solomon,border is red, but the glass has no such ink")
refuse("colour-partial", "red", {"solomon,partial-waveform": "otp"},
       "solomon,partial-waveform is .otp.* one of none$")
refuse("host-fast", "otp", {"solomon,fast-waveform": "host"},
       "solomon,fast-waveform is .host.* one of none, otp$")
refuse("mode", "host", {"solomon,refresh-mode": "fast"},
       "solomon,refresh-mode is fast, but the glass has no such waveform")
refuse("gates", "otp", {"solomon,gate-lines": 41},
       "solomon,gate-lines is 41.* 42 to 296$")
refuse("budget", "otp", {"solomon,partial-budget": 1001},
       "solomon,partial-budget is 1001.* 0 to 1000$")
refuse("interval", "otp", {"solomon,min-interval-ms": 86400001},
       "solomon,min-interval-ms is 86400001.* 0 to 86400000$")
refuse("hold", "otp", {"solomon,voltage-hold-ms": 801},
       "solomon,voltage-hold-ms is 801.* 0 to 800$")
refuse("throttle", "otp", {"solomon,sustained-interval-ms": 86400001},
       "solomon,sustained-interval-ms is 86400001.* 0 to 86400000$")
refuse("timeout", "otp", {"solomon,refresh-timeout-ms": 99},
       "solomon,refresh-timeout-ms is 99.* 100 to 120000$")
refuse("four-files", "otp", {"firmware-name": list("abcd")},
       "firmware-name must name 1 to 3 files")
refuse("unnamed-files", "otp", {"firmware-name": list("ab")},
       "solomon,waveform-names must have one entry for each firmware-name")
refuse("file-twice", "otp", {"firmware-name": list("ab"),
                             "solomon,waveform-names": ["full", "full"]},
       "solomon,waveform-names has full; it takes each of .*, once")
refuse("colour-grey", "red", {"firmware-name": "a",
                              "solomon,waveform-names": "grey"},
       "solomon,waveform-names has grey; it takes full")
