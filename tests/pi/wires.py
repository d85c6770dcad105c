# SPDX-License-Identifier: GPL-2.0-only
"""Turns QEMU's log of stores into a trace of what one panel's pins received.

The registers are those of "BCM2835 ARM Peripherals". The guest's console is in
the same log, so its line "expect FILE" becomes an EXPECT in the right place.
Its line "unplugged" ends the trace, and leaves the rest to the next panel.
"""

from dataclasses import dataclass

GPFSEL0, GPFSEL2 = 0x200000, 0x200008
GPSET0, GPCLR0 = 0x20001c, 0x200028
UART_DR = 0x201000
SPI_CS, SPI_FIFO = 0x204000, 0x204004
OUTPUT, ALT0 = 1, 4
SPI_PINS = 10, 11
SPI_CPHA, SPI_CPOL, SPI_TA = 1 << 2, 1 << 3, 1 << 7

# A shorter pause is left out of the trace.
PAUSE_MS = 0.02


@dataclass(frozen=True)
class Wiring:
    """The GPIO at each pin of the panel. Without db, it is on SPI0."""

    res: int = 25
    dc: int = 24
    cs: int = 8
    wr: int = None
    e: int = None
    db: tuple = ()
    # These are high while the panel gets data, and while it shows a picture.
    power: int = None
    backlight: int = None
    # GPIOs that reach the panel through an inverter
    inverted: tuple = ()
    # 3-wire SPI, with D/C as the first of nine bits
    nine_bits: bool = False
    # A write counts only if CS ends it.
    latch_on_cs: bool = False


def mask(*pins):
    return sum(1 << pin for pin in pins if pin is not None)


class Decoder:
    def __init__(self, wiring):
        self.wiring = wiring
        self.lines = []
        # What the pins did that a trace cannot express
        self.faults = set()
        self.res, self.dc, self.cs = map(
            mask, (wiring.res, wiring.dc, wiring.cs))
        self.payload = mask(wiring.dc, *wiring.db)
        self.needed = self.payload | mask(wiring.res, wiring.power)
        self.inverted = mask(*wiring.inverted)
        # The pins that make a write on a parallel bus, and their levels then
        self.gate = mask(wiring.cs, wiring.wr, wiring.e)
        self.open = mask(wiring.e) if wiring.db else None

        self.functions = [0] * 30
        self.outputs = self.latch = self.spi_control = 0
        # What no GPIO drives is pulled to its idle level.
        self.levels = self.idle = mask(wiring.res, wiring.cs, wiring.wr)
        self.bits = ""
        self.console, self.unplugged = "", False
        self.kind, self.words = None, []
        self.now = self.then = None

        # For each word of data that follows another: its stores to GPSET0 and
        # GPCLR0, and apart from those, the repeats that hold its strobe.
        self.costs = []
        self.stores = self.holds = 0
        self.last_store = None
        self.was_data = False

    def flush(self):
        if self.words:
            self.lines.append(f"{self.kind} {' '.join(self.words)}")
        self.kind, self.words = None, []

    def pause(self):
        """Only the host's time is logged, but a guest sleeps by that."""
        now = float(self.now[self.now.index("@") + 1:self.now.index(":")])
        ms = 1000 * (now - (self.then or now))
        self.then = now
        # A new line would raise CS in the middle of an SPI transfer.
        if ms >= PAUSE_MS and (self.wiring.db or not self.words):
            self.flush()
            self.lines.append(f"DELAY {ms:.3f}")

    def event(self, line):
        self.flush()
        self.pause()
        self.lines.append(line)

    def word(self, is_data, value, size=1):
        if self.needed & ~self.outputs:
            self.faults.add(f"GPIOs {self.needed & ~self.outputs:#x} float")
        if ~self.levels & mask(self.wiring.res, self.wiring.power):
            self.faults.add("the panel gets data in reset, or without power")
        self.pause()
        if self.kind != "CD"[is_data]:
            self.flush()
        self.kind = "CD"[is_data]
        self.words.append(value.to_bytes(size, "big").hex(" "))

    def parallel_word(self):
        db, is_data = self.wiring.db, bool(self.levels & self.dc)
        if self.wiring.latch_on_cs and not self.levels & self.cs:
            self.faults.add("a write ends with no pulse of CS")
        self.word(is_data, sum((self.levels >> pin & 1) << line
                               for line, pin in enumerate(db)),
                  (len(db) + 7) // 8)
        if is_data and self.was_data:
            self.costs.append((self.stores, self.holds))
        self.stores = self.holds = 0
        self.was_data = is_data

    def pins(self):
        old = self.levels
        new = self.levels = ((self.latch ^ self.inverted) & self.outputs |
                             self.idle & ~self.outputs)
        moved = old ^ new
        was, is_open = (levels & self.gate == self.open
                        for levels in (old, new))
        if (was or is_open) and moved & self.payload:
            self.faults.add("data or D/C moves during a strobe or at its edge")
        if was and not is_open:
            self.parallel_word()
        if moved & new & self.res:
            self.event("RESET")
        if moved & new & self.cs and not self.wiring.db:
            if self.bits:
                self.faults.add("CS rises in the middle of a frame")
            self.flush()

    def set_or_clear(self, address, value):
        if (address, value) != self.last_store:
            self.stores += 1
        elif self.levels & self.gate == self.open:
            self.holds += 1
        self.last_store = address, value
        latch = self.latch
        self.latch = latch | value if address == GPSET0 else latch & ~value
        if self.latch != latch:
            self.pins()

    def select_functions(self, address, value):
        first = (address - GPFSEL0) // 4 * 10
        self.functions[first:first + 10] = (value >> 3 * i & 7
                                            for i in range(10))
        self.outputs = mask(*(pin for pin, function in
                              enumerate(self.functions) if function == OUTPUT))
        self.pins()

    def spi_byte(self, byte):
        if self.wiring.db or self.levels & self.cs:
            return
        if any(self.functions[pin] != ALT0 for pin in SPI_PINS):
            self.faults.add("MOSI and SCLK are not switched to SPI0")
        if self.spi_control & (SPI_TA | SPI_CPOL | SPI_CPHA) not in (
                SPI_TA, SPI_TA | SPI_CPOL | SPI_CPHA):
            self.faults.add("SPI0 is not running in mode 0 or 3")
        if not self.wiring.nine_bits:
            self.word(bool(self.levels & self.dc), byte)
            return
        self.bits += f"{byte:08b}"
        if len(self.bits) >= 9:
            self.word(self.bits[0] == "1", int(self.bits[1:9], 2))
            self.bits = self.bits[9:]

    def console_byte(self, byte):
        self.console += chr(byte)
        if not self.console.endswith("\n"):
            return
        _, found, name = self.console.partition("expect ")
        self.unplugged = "unplugged" in self.console
        self.console = ""
        if found:
            if mask(self.wiring.backlight) & ~self.levels:
                self.faults.add("the backlight is off")
            self.event(f"EXPECT {name.strip()}")

    def read(self, log):
        """A line is "PID@TIME:EVENT cpu N mr P addr A value V size ..."."""
        for line in log:
            self.now, _, _, _, _, _, address, _, value, _ = line.split(" ", 9)
            address, value = int(address, 16) & 0xffffff, int(value, 16)
            if "name 'bcm2835" not in line and "name 'pl011" not in line:
                continue
            if address in (GPSET0, GPCLR0):
                self.set_or_clear(address, value)
            elif address == SPI_FIFO:
                self.spi_byte(value & 0xff)
            elif address == SPI_CS:
                self.spi_control = value
            elif address == UART_DR:
                self.console_byte(value & 0xff)
                if self.unplugged:
                    break
            elif GPFSEL0 <= address <= GPFSEL2:
                self.select_functions(address, value)
        self.flush()
