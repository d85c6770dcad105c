// SPDX-License-Identifier: GPL-2.0-only
/* SPI: with a D/C line, with D/C as a ninth bit, or through shift registers. */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>
#include <linux/units.h>

#include "bus.h"
#include "line.h"

/* What every adapter is known to take. Some run at 24 MHz; 32 MHz garbles colours. */
#define SSD_SHIFT_SAFE_HZ	(16 * HZ_PER_MHZ)

/* Large enough to hide the cost of a transfer, small enough to allocate. */
#define SSD_SPI_BUFFER		SZ_16K

/* A message and its D/C change on a Pi, until we have timed our own. */
#define SSD_SPI_TRANSFER_NS	20000

/* Longer messages are not timed: the clock may be slower than we asked for. */
#define SSD_SPI_TIMED_BYTES	32

/* Eight 9-bit frames fill nine bytes. */
#define SSD_FRAME_BITS		9
#define SSD_FRAME_GROUP		8
#define SSD_FRAME_DC		BIT(8)

/* A full queue holds whole groups, and whole pixels of two or three frames. */
#define SSD_QUEUE_STEP		24

/**
 * struct ssd_spi - a chip on SPI
 * @bus: the common part
 * @spi: the device
 * @dc: D/C, if it is wired
 * @hz: the clock
 * @queue: 9-bit frames that wait to be sent; DMA-safe
 * @capacity: how many fit in one transfer
 * @queued: how many there are
 * @pad_at: where the last command starts, or -1 if that has been sent
 */
struct ssd_spi {
	struct ssd_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
	u32 hz;
	u16 *queue;
	unsigned int capacity;
	unsigned int queued;
	int pad_at;
};

static struct ssd_spi *to_ssd_spi(struct ssd_bus *bus)
{
	return container_of(bus, struct ssd_spi, bus);
}

/* The bus is locked, since other panels on it may share the D/C line. */
static int ssd_spi_transfer(struct ssd_spi *s, enum ssd_dc dc,
			    struct spi_transfer *transfer)
{
	struct spi_message message;

	gpiod_set_value_cansleep(s->dc, dc);
	spi_message_init_with_transfers(&message, transfer, 1);

	return spi_sync_locked(s->spi, &message);
}

/*
 * D/C rests low. With CONFIG_GPIO_SHARED a pin is high while any of its users
 * wants that, and a high D/C would feed a chip whose supply is cut.
 */
static void ssd_spi_unlock(struct ssd_spi *s)
{
	gpiod_set_value_cansleep(s->dc, SSD_COMMAND);
	spi_bus_unlock(s->spi->controller);
}

static u64 ssd_spi_wire_ns(const struct spi_transfer *transfer)
{
	unsigned int words = transfer->len / DIV_ROUND_UP(transfer->bits_per_word, BITS_PER_BYTE);

	return (u64)words * transfer->bits_per_word * (NSEC_PER_SEC / transfer->speed_hz);
}

static int ssd_spi_write(struct ssd_spi *s, enum ssd_dc dc, const void *buf,
			 size_t len, u8 bits_per_word)
{
	struct spi_transfer transfer = {
		.tx_buf = buf,
		.len = len,
		.bits_per_word = bits_per_word,
		.speed_hz = s->hz,
	};
	u64 start;
	int ret;

	/* The wait for another device's turn is no part of our cost. */
	spi_bus_lock(s->spi->controller);
	start = ktime_get_ns();
	ret = ssd_spi_transfer(s, dc, &transfer);
	ssd_spi_unlock(s);
	if (!ret && len <= SSD_SPI_TIMED_BYTES)
		ssd_bus_time_transfer(&s->bus, ktime_get_ns() - start - ssd_spi_wire_ns(&transfer));
	ssd_bus_count(&s->bus, len);

	return ret;
}

static int ssd_spi_send(struct ssd_bus *bus, enum ssd_dc dc, size_t len)
{
	return ssd_spi_write(to_ssd_spi(bus), dc, bus->buf, len, BITS_PER_BYTE);
}

static int ssd_spi_read(struct ssd_bus *bus, size_t len, size_t count)
{
	struct ssd_spi *s = to_ssd_spi(bus);
	struct spi_transfer command = {
		.tx_buf = bus->buf,
		.len = len,
		.speed_hz = min(s->hz, bus->spec->max_read_hz),
		/* The chip answers only if CS stays low. */
		.cs_change = 1,
	};
	struct spi_transfer reply = {
		.rx_buf = bus->buf,
		.len = count,
		.speed_hz = command.speed_hz,
	};
	int ret;

	spi_bus_lock(s->spi->controller);
	ret = ssd_spi_transfer(s, SSD_COMMAND, &command) ?:
	      ssd_spi_transfer(s, SSD_DATA, &reply);
	ssd_spi_unlock(s);
	ssd_bus_count(bus, len + count);

	return ret;
}

/* Make sure of D/C, as an expander can miss a write. CS is the SPI core's. */
static void ssd_spi_park(struct ssd_bus *bus)
{
	struct ssd_spi *s = to_ssd_spi(bus);

	spi_bus_lock(s->spi->controller);
	ssd_spi_unlock(s);
}

static const struct ssd_bus_ops ssd_spi_byte_ops = {
	.send = ssd_spi_send,
	.read = ssd_spi_read,
	.park = ssd_spi_park,
};

/*
 * Fill the queue up to whole groups. Spare bits would leave part of a frame in
 * the chip, and no datasheet says that CS clears it, so these are whole NOPs.
 * They go before the last command, which may make the chip busy or put it to
 * sleep, or may be waiting for its pixels.
 */
static void ssd_spi_pad(struct ssd_spi *s)
{
	const struct ssd_bus_spec *spec = s->bus.spec;
	unsigned int count = ALIGN(s->queued, SSD_FRAME_GROUP) - s->queued;
	unsigned int at = s->pad_at < 0 ? s->queued : s->pad_at;
	unsigned int i;

	memmove(&s->queue[at + count], &s->queue[at],
		(s->queued - at) * sizeof(*s->queue));
	for (i = 0; i < count; i++)
		s->queue[at + i] = spec->nop[i % spec->nop_len];
	s->queued += count;
}

/* In place: the bytes written never catch up with the frames still to read. */
static size_t ssd_spi_pack(struct ssd_spi *s)
{
	u8 *out = (u8 *)s->queue;
	unsigned int i, pending = 0;
	size_t len = 0;
	u32 bits = 0;

	for (i = 0; i < s->queued; i++) {
		bits = bits << SSD_FRAME_BITS | s->queue[i];
		pending += SSD_FRAME_BITS;
		while (pending >= BITS_PER_BYTE) {
			pending -= BITS_PER_BYTE;
			out[len++] = bits >> pending;
		}
	}

	return len;
}

static int ssd_spi_flush_frames(struct ssd_bus *bus)
{
	struct ssd_spi *s = to_ssd_spi(bus);
	size_t len = s->queued * sizeof(*s->queue);

	if (!len)
		return 0;

	if (bus->padded) {
		ssd_spi_pad(s);
		len = ssd_spi_pack(s);
	}
	s->queued = 0;
	s->pad_at = -1;

	return ssd_spi_write(s, SSD_DATA, s->queue, len,
			     bus->padded ? BITS_PER_BYTE : SSD_FRAME_BITS);
}

static int ssd_spi_send_frames(struct ssd_bus *bus, enum ssd_dc dc, size_t len)
{
	struct ssd_spi *s = to_ssd_spi(bus);
	size_t i;
	int ret;

	if (dc == SSD_COMMAND) {
		/* Keep a short command in one piece, so padding can precede it. */
		if (s->capacity - s->queued < SSD_FRAME_GROUP) {
			ret = ssd_spi_flush_frames(bus);
			if (ret)
				return ret;
		}
		s->pad_at = s->queued;
	}

	for (i = 0; i < len; i++) {
		s->queue[s->queued++] = bus->buf[i] |
					(dc == SSD_DATA ? SSD_FRAME_DC : 0);
		if (s->queued == s->capacity) {
			ret = ssd_spi_flush_frames(bus);
			if (ret)
				return ret;
		}
	}

	return 0;
}

static const struct ssd_bus_ops ssd_spi_frame_ops = {
	.send = ssd_spi_send_frames,
	.flush = ssd_spi_flush_frames,
};

static int ssd_spi_init_frames(struct ssd_spi *s)
{
	struct ssd_bus *bus = &s->bus;
	size_t size, frames;

	bus->ops = &ssd_spi_frame_ops;
	bus->padded = !spi_is_bpw_supported(s->spi, SSD_FRAME_BITS);
	bus->byte_ns += bus->byte_ns / BITS_PER_BYTE;

	if (bus->padded)
		frames = bus->buf_size * BITS_PER_BYTE / SSD_FRAME_BITS;
	else
		frames = bus->buf_size / sizeof(*s->queue);
	s->capacity = rounddown(frames, SSD_QUEUE_STEP);
	s->pad_at = -1;

	size = s->capacity * sizeof(*s->queue);
	s->queue = devm_kmalloc(bus->dev, size, GFP_KERNEL);
	bus->buffer_bytes += size;

	return s->queue ? 0 : -ENOMEM;
}

/* A chip has a rating. An adapter has none, so there the node knows best. */
static void ssd_spi_init_clock(struct ssd_spi *s)
{
	bool adapter = s->bus.type == SSD_BUS_SPI_SHIFT;
	u32 limit = adapter ? SSD_SHIFT_SAFE_HZ : s->bus.spec->max_hz;
	u32 hz = s->spi->max_speed_hz, asked = 0;
	struct device *dev = s->bus.dev;

	/* If the node asks for nothing, @hz is the controller's highest. */
	device_property_read_u32(dev, "spi-max-frequency", &asked);
	s->hz = min_not_zero(hz, limit);
	if (!asked || hz <= limit)
		return;

	if (adapter) {
		s->hz = hz;
		dev_warn(dev, "spi-max-frequency of %u Hz is too fast for some adapters; if colours are wrong, try %u Hz\n",
			 hz, limit);
	} else {
		dev_warn(dev, "spi-max-frequency of %u Hz is above the limit; capped to %u Hz\n",
			 hz, limit);
	}
}

static int ssd_spi_init_wiring(struct ssd_spi *s)
{
	struct ssd_bus *bus = &s->bus;
	struct device *dev = bus->dev;

	if (!!(s->spi->mode & SPI_CPOL) != !!(s->spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol and spi-cpha must be set together: the chip samples on the rising edge\n");

	s->dc = ssd_line_get_shared(dev, "dc", s->spi->controller);
	if (IS_ERR(s->dc))
		return PTR_ERR(s->dc);

	bus->type = s->dc ? SSD_BUS_SPI_4WIRE : SSD_BUS_SPI_3WIRE;
	bus->width = 8;

	if (device_property_present(dev, "solomon,shift-register")) {
		if (!bus->spec->shift_register || !s->dc)
			return dev_err_probe(dev, -EINVAL,
					     "solomon,shift-register needs dc-gpios and a chip with 16-bit registers\n");
		bus->type = SSD_BUS_SPI_SHIFT;
		bus->width = 16;
	}

	ssd_spi_init_clock(s);

	/* Replies come back on the data line, not on MISO. */
	bus->can_read = bus->type == SSD_BUS_SPI_4WIRE &&
			bus->spec->max_read_hz && s->spi->mode & SPI_3WIRE;

	return 0;
}

struct ssd_bus *ssd_spi_create(struct device *dev,
			       const struct ssd_bus_spec *spec)
{
	const size_t least = SSD_QUEUE_STEP * sizeof(u16);
	struct ssd_bus *bus;
	struct ssd_spi *s;
	int ret;

	s = devm_kzalloc(dev, sizeof(*s), GFP_KERNEL);
	if (!s)
		return ERR_PTR(-ENOMEM);

	s->spi = to_spi_device(dev);
	bus = &s->bus;
	bus->dev = dev;
	bus->spec = spec;
	bus->ops = &ssd_spi_byte_ops;

	ret = ssd_spi_init_wiring(s);
	if (ret)
		return ERR_PTR(ret);

	bus->byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / max(s->hz, 1000U));
	bus->transfer_ns = SSD_SPI_TRANSFER_NS;
	bus->buf_size = min_t(size_t, spi_max_transfer_size(s->spi),
			      SSD_SPI_BUFFER);
	if (bus->buf_size < least)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "the SPI controller cannot send %zu bytes at once\n",
					     least));

	bus->buffer_bytes = bus->buf_size;
	bus->buf = devm_kmalloc(dev, bus->buf_size, GFP_KERNEL);
	if (!bus->buf)
		return ERR_PTR(-ENOMEM);

	if (!s->dc && spec->nop_len) {
		ret = ssd_spi_init_frames(s);
		if (ret)
			return ERR_PTR(ret);
	}

	return bus;
}
EXPORT_SYMBOL_GPL(ssd_spi_create);
