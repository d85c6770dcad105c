// SPDX-License-Identifier: GPL-2.0-only
/* What all buses share: commands, delays and the sticky error. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"

/* Record @error, unless there already is one. */
void ssd_bus_fail(struct ssd_bus *bus, int error)
{
	if (!bus->error)
		bus->error = error;
}
EXPORT_SYMBOL_GPL(ssd_bus_fail);

/* Send the first @len bytes of the staging buffer. */
void ssd_bus_send(struct ssd_bus *bus, enum ssd_dc dc, size_t len)
{
	if (!bus->error)
		bus->error = bus->ops->send(bus, dc, len);
}
EXPORT_SYMBOL_GPL(ssd_bus_send);

/* Send bytes that are already laid out in bus cycles. */
void ssd_bus_write(struct ssd_bus *bus, enum ssd_dc dc, const u8 *bytes,
		   size_t len)
{
	/* Whole cycles, whether they take one, two or three bytes. */
	size_t most = rounddown(bus->buf_size, 6);

	while (len) {
		size_t count = min(len, most);

		memcpy(bus->buf, bytes, count);
		ssd_bus_send(bus, dc, count);
		bytes += count;
		len -= count;
	}
}
EXPORT_SYMBOL_GPL(ssd_bus_write);

/* Send one byte in each cycle, on the lowest lines of a wide bus. */
static void ssd_bus_write_narrow(struct ssd_bus *bus, enum ssd_dc dc,
				 const u8 *bytes, size_t len)
{
	size_t cycle = DIV_ROUND_UP(bus->width, BITS_PER_BYTE);

	while (len) {
		size_t count = min(len, bus->buf_size / cycle);
		size_t i;

		memset(bus->buf, 0, count * cycle);
		for (i = 1; i <= count; i++)
			bus->buf[i * cycle - 1] = *bytes++;
		ssd_bus_send(bus, dc, count * cycle);
		len -= count;
	}
}

void ssd_bus_command_buf(struct ssd_bus *bus, u8 command, const u8 *params,
			 size_t len)
{
	ssd_bus_write_narrow(bus, SSD_COMMAND, &command, 1);
	ssd_bus_write_narrow(bus, SSD_DATA, params, len);
}
EXPORT_SYMBOL_GPL(ssd_bus_command_buf);

/* Send a short command and read its short reply, which is zero on failure. */
void ssd_bus_read(struct ssd_bus *bus, const u8 *command, size_t len,
		  u8 *reply, size_t count)
{
	if (!bus->can_read || max(len, count) > bus->buf_size)
		ssd_bus_fail(bus, -EOPNOTSUPP);

	if (!bus->error) {
		memcpy(bus->buf, command, len);
		bus->error = bus->ops->read(bus, len, count);
	}

	if (bus->error)
		memset(reply, 0, count);
	else
		memcpy(reply, bus->buf, count);
}
EXPORT_SYMBOL_GPL(ssd_bus_read);

/* Read one cycle with no command before it, and return the lowest eight lines. */
u8 ssd_bus_read_status(struct ssd_bus *bus)
{
	size_t cycle = DIV_ROUND_UP(bus->width, BITS_PER_BYTE);
	u8 reply[sizeof(u32)] = { };

	ssd_bus_read(bus, reply, 0, reply, cycle);

	return reply[cycle - 1];
}
EXPORT_SYMBOL_GPL(ssd_bus_read_status);

/* Make sure that everything written so far has reached the chip. */
void ssd_bus_flush(struct ssd_bus *bus)
{
	if (!bus->error && bus->ops->flush)
		bus->error = bus->ops->flush(bus);
}
EXPORT_SYMBOL_GPL(ssd_bus_flush);

/* Not fsleep(): msleep() counts jiffies, and ends early if they were behind. */
void ssd_sleep_us(unsigned long us)
{
	usleep_range(us, us + us / 8);
}

/* Wait at least @us from the end of the last write. */
void ssd_bus_delay_us(struct ssd_bus *bus, unsigned long us)
{
	ssd_bus_flush(bus);
	if (!bus->error)
		ssd_sleep_us(us);
}
EXPORT_SYMBOL_GPL(ssd_bus_delay_us);

/* End a sequence: return its first error, and accept writes again. */
int ssd_bus_finish(struct ssd_bus *bus)
{
	int error;

	ssd_bus_flush(bus);
	error = bus->error;
	bus->error = 0;

	return error;
}
EXPORT_SYMBOL_GPL(ssd_bus_finish);

void ssd_bus_park(struct ssd_bus *bus)
{
	if (bus->ops->park)
		bus->ops->park(bus);
}
EXPORT_SYMBOL_GPL(ssd_bus_park);
