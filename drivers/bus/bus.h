/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wires between the host and a chip.
 *
 * Errors are sticky: after the first one, writes and delays do nothing until
 * ssd_bus_finish() hands it over. A command sequence is thus checked once.
 * The caller serialises all use of a bus.
 */
#ifndef SSD_BUS_H
#define SSD_BUS_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/types.h>

/*
 * The bounds of &ssd_bus.transfer_ns on SPI. The highest is four times what any
 * Pi was seen to take; more than that is a busy CPU rather than a slow bus.
 */
#define SSD_TRANSFER_MIN_NS	1000
#define SSD_TRANSFER_MAX_NS	200000

struct device;
struct gpio_desc;
struct ssd_bus;

enum ssd_bus_type {
	SSD_BUS_SPI_4WIRE,
	SSD_BUS_SPI_3WIRE,
	SSD_BUS_SPI_SHIFT,
	SSD_BUS_8080,
	SSD_BUS_6800,
};

/* The level of D/C. */
enum ssd_dc {
	SSD_COMMAND,
	SSD_DATA,
};

/**
 * struct ssd_bus_spec - what a chip accepts
 * @max_hz: highest serial clock
 * @max_read_hz: highest serial clock while reading; 0 if it cannot be read
 * @nop: command bytes without effect, which pad 9-bit frames to whole bytes
 * @nop_len: how many; 0 if the 3-wire frames are plain bytes without D/C
 * @widths: BIT(n) for each parallel bus of n data lines
 * @shift_register: the chip is sold behind 16-bit shift-register adapters
 * @latch_on_cs: chip select has to pulse within each strobe
 * @reads_status: on a parallel bus, replies are read with D/C low
 * @strobe_ns: shortest write strobe
 * @recovery_ns: shortest pause between two write strobes
 * @read_ns: shortest read strobe, and pause after it
 */
struct ssd_bus_spec {
	u32 max_hz;
	u32 max_read_hz;
	u8 nop[2];
	u8 nop_len;
	u32 widths;
	bool shift_register;
	bool latch_on_cs;
	bool reads_status;
	unsigned int strobe_ns;
	unsigned int recovery_ns;
	unsigned int read_ns;
};

/**
 * struct ssd_bus_ops - one kind of wiring
 * @send: send or queue the first @len bytes of &ssd_bus.buf
 * @flush: optional; send what is queued
 * @read: send @len bytes as a command, then read @count bytes in their place
 * @park: optional; release the chip until the next write
 */
struct ssd_bus_ops {
	int (*send)(struct ssd_bus *bus, enum ssd_dc dc, size_t len);
	int (*flush)(struct ssd_bus *bus);
	int (*read)(struct ssd_bus *bus, size_t len, size_t count);
	void (*park)(struct ssd_bus *bus);
};

/**
 * struct ssd_bus - a connection to one chip
 * @dev: the panel's device
 * @ops: the wiring's methods
 * @spec: the chip's limits
 * @type: the wiring
 * @width: data lines at the chip; 8 for a serial interface. Each bus cycle
 *	takes DIV_ROUND_UP(@width, 8) bytes of a buffer, most significant first.
 * @can_read: ssd_bus_read() works
 * @answered: set by a parallel read that finds the data lines moved from where
 *	they rest; the reader clears it
 * @padded: frames go out eight at a time, filled up with &ssd_bus_spec.nop
 * @buf: DMA-safe staging buffer
 * @buf_size: its size, which one transfer can carry
 * @buffer_bytes: memory in all the buffers of the bus
 * @byte_ns: estimated time to send one byte
 * @transfer_ns: what a transfer takes beyond its bytes; SPI keeps measuring it
 * @error: the first error since ssd_bus_finish()
 * @bytes: bytes sent
 * @transfers: transfers made
 */
struct ssd_bus {
	struct device *dev;
	const struct ssd_bus_ops *ops;
	const struct ssd_bus_spec *spec;
	enum ssd_bus_type type;
	unsigned int width;
	bool can_read;
	bool answered;
	bool padded;
	u8 *buf;
	size_t buf_size;
	size_t buffer_bytes;
	unsigned int byte_ns;
	unsigned int transfer_ns;
	int error;
	atomic64_t bytes;
	atomic64_t transfers;
};

struct ssd_bus *ssd_spi_create(struct device *dev,
			       const struct ssd_bus_spec *spec);
struct ssd_bus *ssd_parallel_create(struct device *dev,
				    const struct ssd_bus_spec *spec,
				    bool fixed_levels);

void ssd_bus_send(struct ssd_bus *bus, enum ssd_dc dc, size_t len);
void ssd_bus_write(struct ssd_bus *bus, enum ssd_dc dc, const u8 *bytes,
		   size_t len);
void ssd_bus_command_buf(struct ssd_bus *bus, u8 command, const u8 *params,
			 size_t len);
void ssd_bus_read(struct ssd_bus *bus, const u8 *command, size_t len,
		  u8 *reply, size_t count);
u8 ssd_bus_read_status(struct ssd_bus *bus);
void ssd_bus_flush(struct ssd_bus *bus);
void ssd_sleep_us(unsigned long us);
void ssd_bus_delay_us(struct ssd_bus *bus, unsigned long us);
void ssd_bus_fail(struct ssd_bus *bus, int error);
int __must_check ssd_bus_finish(struct ssd_bus *bus);
void ssd_bus_park(struct ssd_bus *bus);

/* Send a command byte with D/C low, then any parameters with D/C high. */
#define ssd_bus_command(bus, command, params...)			\
({									\
	const u8 __params[] = { params };				\
									\
	ssd_bus_command_buf(bus, command, __params, sizeof(__params));	\
})

static inline void ssd_bus_count(struct ssd_bus *bus, size_t bytes)
{
	atomic64_add(bytes, &bus->bytes);
	atomic64_inc(&bus->transfers);
}

/*
 * A transfer took @ns beyond its bytes. The estimate moves by a sixteenth at
 * most, so it settles at the median, however long a preempted transfer takes.
 */
static inline void ssd_bus_time_transfer(struct ssd_bus *bus, s64 ns)
{
	s64 old = bus->transfer_ns;

	ns = clamp(ns, old - (old >> 4), old + (old >> 4));
	WRITE_ONCE(bus->transfer_ns, clamp_t(s64, ns, SSD_TRANSFER_MIN_NS, SSD_TRANSFER_MAX_NS));
}

static inline bool ssd_bus_is_parallel(const struct ssd_bus *bus)
{
	return bus->type == SSD_BUS_8080 || bus->type == SSD_BUS_6800;
}

#endif /* SSD_BUS_H */
