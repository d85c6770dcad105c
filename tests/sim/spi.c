// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller, by default with the limits of a Raspberry Pi's.
 *
 * Properties: "word-sizes" (in bits, beside 8), "max-transfer-size" (bytes),
 * "no-3wire" (it cannot turn the data line round), "message-us" (a message
 * takes that long, and its time on the wire).
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define SIM_SPI_CHIP_SELECTS	8
#define SIM_SPI_MAX_TRANSFER	65532
#define SIM_SPI_MAX_HZ		125000000

/* A sleep ends late, so the end of a message is polled for. */
#define SIM_SPI_POLL_US		200

/* So much of the pause between two messages is the kernel's work on them. */
#define SIM_SPI_KERNEL_US	2

struct sim_spi {
	struct sim_board *board;
	struct device_node *np;
	u32 max_transfer;
	u32 message_us;
	ktime_t message_end;
};

static struct sim_panel *sim_spi_panel(struct spi_device *spi)
{
	struct sim_spi *bus = spi_controller_get_devdata(spi->controller);
	struct sim_panel *panel;

	sim_for_each_panel(panel, bus->board) {
		if (panel->spi == bus->np && panel->chip_select == spi_get_chipselect(spi, 0))
			return panel;
	}

	return NULL;
}

static void sim_spi_set_cs(struct spi_device *spi, bool high)
{
	struct sim_panel *panel = sim_spi_panel(spi);
	u64 now;

	if (!panel)
		return;

	spin_lock_irq(&panel->board->lock);
	now = ktime_get_ns();
	panel->selected = !high;
	sim_model_set_pin(panel->model, now, SIM_PIN_CS, high);
	sim_gpio_follow_busy(panel, now);
	spin_unlock_irq(&panel->board->lock);
}

static bool sim_spi_dma_safe(const void *buf)
{
	return !buf || (virt_addr_valid(buf) && !object_is_on_stack(buf));
}

static unsigned int sim_spi_word_size(const struct spi_transfer *xfer)
{
	return DIV_ROUND_UP(xfer->bits_per_word, BITS_PER_BYTE);
}

static u64 sim_spi_wire_ns(const struct spi_transfer *xfer)
{
	u64 bits = xfer->len / sim_spi_word_size(xfer) * xfer->bits_per_word;

	return div_u64(bits * NSEC_PER_SEC, xfer->speed_hz);
}

static int sim_spi_prepare_message(struct spi_controller *ctlr, struct spi_message *message)
{
	struct sim_spi *bus = spi_controller_get_devdata(ctlr);
	struct sim_panel *panel = sim_spi_panel(message->spi);
	struct spi_transfer *xfer;

	if (bus->message_us) {
		ktime_t start = max(bus->message_end, ktime_sub_us(ktime_get(), SIM_SPI_KERNEL_US));

		bus->message_end = ktime_add_us(start, bus->message_us);
		list_for_each_entry(xfer, &message->transfers, transfer_list)
			bus->message_end += sim_spi_wire_ns(xfer);
	}

	if (panel) {
		spin_lock_irq(&bus->board->lock);
		panel->counters.spi_messages++;
		spin_unlock_irq(&bus->board->lock);
	}

	return 0;
}

static int sim_spi_unprepare_message(struct spi_controller *ctlr, struct spi_message *message)
{
	struct sim_spi *bus = spi_controller_get_devdata(ctlr);
	s64 us;

	if (!bus->message_us)
		return 0;

	us = ktime_us_delta(bus->message_end, ktime_get()) - SIM_SPI_POLL_US;
	if (us > 0)
		usleep_range(us, us + SIM_SPI_POLL_US / 2);
	while (ktime_before(ktime_get(), bus->message_end))
		cpu_relax();

	return 0;
}

/* Count the transfer. If it is to fail, cut @len to what gets through. */
static int sim_spi_account(struct sim_panel *panel, const struct spi_transfer *xfer,
			   size_t *len)
{
	struct sim_counters *counters = &panel->counters;
	struct sim_spi_fault *fault = &panel->fault;

	if (!sim_spi_dma_safe(xfer->tx_buf) || !sim_spi_dma_safe(xfer->rx_buf))
		sim_panel_breach(panel, "dma: an SPI buffer is not in the linear map\n");

	counters->spi_transfers++;
	counters->spi_bytes += xfer->len;
	counters->spi_longest = max_t(u64, counters->spi_longest, xfer->len);
	counters->spi_max_hz = max_t(u64, counters->spi_max_hz, xfer->speed_hz);
	counters->spi_max_bits = max_t(u64, counters->spi_max_bits, xfer->bits_per_word);

	if (fault->skip) {
		fault->skip--;
		return 0;
	}
	if (!fault->count)
		return 0;

	fault->count--;
	counters->spi_failed++;
	*len = fault->torn ? rounddown(xfer->len / 2, sim_spi_word_size(xfer)) : 0;

	return -EIO;
}

static int sim_spi_transfer_one(struct spi_controller *ctlr, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_spi *bus = spi_controller_get_devdata(ctlr);
	struct sim_panel *panel, *target = sim_spi_panel(spi);
	struct sim_transfer transfer = {
		.tx = xfer->tx_buf,
		.len = xfer->len,
		.bits_per_word = xfer->bits_per_word,
		.mode = spi->mode & SPI_MODE_X_MASK,
		.hz = xfer->speed_hz,
	};
	int ret = 0;
	u64 now;

	if (xfer->len > bus->max_transfer)
		return -EMSGSIZE;

	/* No chip has a MISO pin: it answers on SDA or not at all. */
	if (xfer->rx_buf)
		memset(xfer->rx_buf, 0, xfer->len);
	if (spi->mode & SPI_3WIRE)
		transfer.rx = xfer->rx_buf;

	if (target && READ_ONCE(target->real_time))
		fsleep(div_u64(sim_spi_wire_ns(xfer), NSEC_PER_USEC));

	spin_lock_irq(&bus->board->lock);
	now = ktime_get_ns();
	if (target)
		ret = sim_spi_account(target, xfer, &transfer.len);

	/* Whoever is selected listens, whether or not it was meant to. */
	sim_for_each_panel(panel, bus->board) {
		if (panel->spi != bus->np || !panel->selected || !transfer.len)
			continue;

		sim_model_transfer(panel->model, now, &transfer);
		sim_gpio_follow_busy(panel, now);
	}
	spin_unlock_irq(&bus->board->lock);

	return ret;
}

static size_t sim_spi_max_transfer_size(struct spi_device *spi)
{
	struct sim_spi *bus = spi_controller_get_devdata(spi->controller);

	return bus->max_transfer;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device_node *np = pdev->dev.of_node;
	struct spi_controller *ctlr;
	struct sim_spi *bus;
	u32 value;
	int i;

	ctlr = devm_spi_alloc_host(&pdev->dev, sizeof(*bus));
	if (!ctlr)
		return -ENOMEM;

	bus = spi_controller_get_devdata(ctlr);
	bus->board = dev_get_drvdata(pdev->dev.parent);
	bus->np = np;
	bus->max_transfer = SIM_SPI_MAX_TRANSFER;
	of_property_read_u32(np, "max-transfer-size", &bus->max_transfer);
	of_property_read_u32(np, "message-us", &bus->message_us);

	ctlr->bits_per_word_mask = SPI_BPW_MASK(8);
	for (i = 0; !of_property_read_u32_index(np, "word-sizes", i, &value); i++) {
		if (value != 9 && value != 16)
			return dev_err_probe(&pdev->dev, -EINVAL,
					     "word-sizes: %u is not 9 or 16\n", value);
		ctlr->bits_per_word_mask |= SPI_BPW_MASK(value);
	}

	ctlr->mode_bits = SPI_MODE_X_MASK | SPI_CS_HIGH;
	if (!of_property_read_bool(np, "no-3wire"))
		ctlr->mode_bits |= SPI_3WIRE;

	ctlr->dev.of_node = np;
	ctlr->num_chipselect = SIM_SPI_CHIP_SELECTS;
	ctlr->max_speed_hz = SIM_SPI_MAX_HZ;
	ctlr->max_transfer_size = sim_spi_max_transfer_size;
	ctlr->set_cs = sim_spi_set_cs;
	ctlr->prepare_message = sim_spi_prepare_message;
	ctlr->unprepare_message = sim_spi_unprepare_message;
	ctlr->transfer_one = sim_spi_transfer_one;
	platform_set_drvdata(pdev, ctlr);

	return devm_spi_register_controller(&pdev->dev, ctlr);
}

/* From here until the resume, the SPI core refuses transfers. */
static int sim_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int sim_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_spi_pm_ops, sim_spi_suspend, sim_spi_resume);

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "ssd-drm,sim-spi" },
	{ }
};

struct platform_driver sim_spi_driver = {
	.driver = {
		.name = "ssd-sim-spi",
		.of_match_table = sim_spi_of_match,
		.pm = pm_sleep_ptr(&sim_spi_pm_ops),
	},
	.probe = sim_spi_probe,
};
