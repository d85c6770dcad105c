/* SPDX-License-Identifier: GPL-2.0-only */
/* Write cycles as stores to the GPIO registers of a Raspberry Pi. */
#ifndef SSD_DIRECT_H
#define SSD_DIRECT_H

#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/types.h>

struct device;
struct device_node;

#define SSD_DIRECT_MAX_BYTES	3

/**
 * struct ssd_direct_line - an output that the caller holds through gpiolib
 * @controller: the node of its GPIO controller, or NULL
 * @pin: the first cell of its specifier
 * @flags: the second cell
 * @active_low: its polarity in gpiolib, which need not be that of @flags
 */
struct ssd_direct_line {
	struct device_node *controller;
	u32 pin;
	u32 flags;
	bool active_low;
};

/**
 * struct ssd_direct - the data lines and the strobe of one bus
 * @set: the register that takes pins high
 * @clear: the one that takes them low
 * @level: the one that reads them
 * @assert: whichever of @set and @clear starts a strobe
 * @release: the other one
 * @strobe: the strobe's pin
 * @data: the pins of the data lines
 * @inverted: those of them that are active low
 * @bytes: bytes in a word
 * @strobe_ns: shortest strobe
 * @recovery_ns: shortest pause between two strobes
 * @store_ps: the shortest time that a store has been seen to take
 * @timed_until: when to time the stores again
 * @asserts: stores to @assert for each word
 * @releases: stores to @release for each word
 * @pins: for each byte of a word, highest first, the pins of each value
 */
struct ssd_direct {
	void __iomem *set;
	void __iomem *clear;
	void __iomem *level;
	void __iomem *assert;
	void __iomem *release;
	u32 strobe;
	u32 data;
	u32 inverted;
	unsigned int bytes;
	unsigned int strobe_ns;
	unsigned int recovery_ns;
	unsigned int store_ps;
	ktime_t timed_until;
	unsigned int asserts;
	unsigned int releases;
	u32 pins[SSD_DIRECT_MAX_BYTES][U8_MAX + 1];
};

const char *ssd_direct_obstacle(const struct ssd_direct_line *lines, unsigned int width);
struct ssd_direct *ssd_direct_create(struct device *dev, const struct ssd_direct_line *lines,
				     unsigned int width, unsigned int strobe_ns,
				     unsigned int recovery_ns);
void ssd_direct_pace(struct ssd_direct *d, unsigned int store_ps);
unsigned int ssd_direct_cycle_ns(const struct ssd_direct *d);
void ssd_direct_write(struct ssd_direct *d, const u8 *buf, size_t len);

#endif /* SSD_DIRECT_H */
