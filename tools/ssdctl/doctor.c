// SPDX-License-Identifier: GPL-2.0-only
/* Follows each panel from devicetree to the glass, and names the first thing that is wrong. */

#include <elf.h>
#include <sys/utsname.h>
#include <syslog.h>

#include "doctor.h"
#include "ssdctl.h"

#define REBUILD	"run 'sudo update-initramfs -u -k all', and reboot."

static struct config config;

/* The module for a devicetree node, or NULL if it is none of ours. */
static const char *module_of(const char *node)
{
	size_t size = 0;
	const char *list = read_file(node, "compatible", &size), *chip = our_chip_in(list, size);

	if (chip && strstr(chip, "-rgb"))
		return RGB_DRIVER;

	return chip && !strcmp(chip, "ssd1298") ? "ssd1289" : chip;
}

static void explain_missing_device(const char *node)
{
	const char *parent = node_parent(node) ?: node;
	const char *name = basename(node), *address = strchr(name, '@') ?: "@";

	if (!node_is_enabled(parent)) {
		bool there = explain_lost_setting(&config, "dtparam=spi=on");

		problem(name, there ? "the same." : "add dtparam=spi=on to config.txt, and reboot.",
			"its bus, %s, is switched off.", basename(parent));
		return;
	}

	for (char **other = find_paths(xasprintf("%s/*%s", parent, address)); *other; other++) {
		if (node_device(*other)) {
			problem(name, "disable that node, as the ssd*-spi overlays do for spidev, or use another chip select.",
				"%s holds its chip select.", basename(*other));
			return;
		}
	}

	problem(name, node_is_compatible(parent, "spi-gpio") ?
		"run 'sudo modprobe spi-gpio', and look for its error in 'sudo dmesg'." :
		"look for the bus's own error in 'sudo dmesg'.",
		"its bus, %s, has not made a device of it.", basename(parent));
}

/* The last error that the driver logged about a device, or NULL if a later probe has worked. */
static const char *last_error(const char *module, const char *name)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *prefix = xasprintf(";%s %s: ", module, name), *last = NULL;
	const char *registered = xasprintf(" for %s on minor ", name);
	unsigned int probes = 0;
	char line[8192];
	ssize_t len;

	while ((len = read(fd, line, sizeof(line) - 1)) > 0 || (len && errno == EPIPE)) {
		const char *text;

		line[len < 0 ? 0 : len] = '\0';
		line[strcspn(line, "\n")] = '\0';
		text = strstr(line, prefix);
		if (text && LOG_PRI(atoi(line)) <= LOG_ERR && !strstr(text, "failed with error")) {
			last = xasprintf("%s", text + strlen(prefix));
			probes = 0;
		}
		/* The first is the end of the probe that logged the error. */
		if (strstr(line, registered) && probes++)
			last = NULL;
	}
	close(fd);

	return last;
}

static bool is_installed(const char *module, const char *release)
{
	FILE *list = fopen(xasprintf("/lib/modules/%s/modules.dep", release), "r");
	const char *file = xasprintf("/%s.ko", module);
	char *line = NULL;
	bool found = false;
	size_t size;

	while (list && !found && getline(&line, &size, list) > 0)
		found = strstr(line, file);
	if (list)
		fclose(list);

	return found;
}

static bool is_32_bit_system(void)
{
	size_t size;
	const char *shell = read_file("/bin", "sh", &size);

	return shell && size > EI_CLASS && shell[EI_CLASS] == ELFCLASS32;
}

static void explain_unbound(const char *dir, const char *module)
{
	const char *name = basename(dir), *error = last_error(module, name);
	struct utsname system;

	uname(&system);
	if (!access(xasprintf("/sys/bus/spi/drivers/%s", module), F_OK)) {
		if (error && strstr(error, "-EBUSY"))
			problem(name, "move that GPIO, or what else has it, and reboot. spi1-1cs takes 18 to 21, and spi1-3cs 16 to 21.",
				"the probe failed: %s", error);
		else if (error)
			problem(name, "correct that in the dtoverlay line, and reboot.",
				"the probe failed: %s", error);
		else
			problem(name, "run 'sudo ssdctl doctor', or see /sys/kernel/debug/devices_deferred.",
				"the probe failed, or waits for a GPIO, a supply or a backlight.");
	} else if (is_installed(module, system.release)) {
		problem(name, xasprintf("run 'sudo modprobe %s', and look for a blacklist in /etc/modprobe.d.",
					module),
			"the module %s is installed, but not loaded.", module);
	} else if (!strcmp(system.machine, "aarch64") && is_32_bit_system()) {
		problem(name, "a Pi 4 or 5 needs the 64-bit image of its operating system.",
			"this 32-bit system cannot build %s for its 64-bit kernel.", module);
	} else {
		problem(name, "install this kernel's headers, run 'sudo dkms autoinstall', and reboot.",
			"the module %s is not built for kernel %s.", module, system.release);
	}
}

static const char *first_denied(const struct panel *panel)
{
	const char *const paths[] = {
		xasprintf("/dev/dri/%s", panel->card),
		panel->fb ? xasprintf("/dev/%s", panel->fb) : NULL,
		xasprintf("%s/sync", panel->dir),
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		if (paths[i] && access(paths[i], W_OK))
			return paths[i];
	}

	return NULL;
}

/* The panel works without its waveform file, but only with full refreshes. */
static bool examine_waveform(const struct panel *panel)
{
	const char *error = last_error(panel->driver, panel->name) ?: "";
	const char *file = starts_with(error, "waveform "), *cure;

	if (!file || !strstr(file, " refused: "))
		return true;

	file = xasprintf("/lib/firmware/%.*s", (int)(strstr(file, " refused: ") - file), file);
	if (access(file, F_OK))
		cure = xasprintf("put it at %s, " REBUILD, file);
	else if (strstr(error, "cannot be read"))
		cure = "the file is there now, but not in the initramfs: " REBUILD;
	else
		cure = xasprintf("correct %s, " REBUILD, file);
	problem(panel->name, cure, "%s.", error);

	return false;
}

static void examine_panel(const struct panel *panel)
{
	const char *status = read_file(panel->dir, "status", NULL) ?: "";
	const char *identity = read_file(panel->dir, "identity", NULL) ?: "";
	const char *denied = first_denied(panel);

	if (!strcmp(status, "busy-timeout"))
		problem(panel->name, "check the BUSY, RES and power wires against busy-gpio, reset-gpio and power-gpio.",
			"BUSY times out.");
	else if (!strcmp(status, "bus-error"))
		problem(panel->name, "look for the controller's error in 'sudo dmesg', and try a lower speed.",
			"transfers on its bus fail.");
	else if (!strcmp(status, "power-error"))
		problem(panel->name, "look for the regulator's error in 'sudo dmesg'.",
			"its supply cannot be switched on.");
	else if (!strcmp(identity, "no-answer"))
		problem(panel->name, "check its power and the RD, CS, RES and data wires. If it shows a picture, its board cannot be read: leave out rd-gpio.",
			"no chip answers on its bus.");
	else if (!strcmp(identity, "other"))
		problem(panel->name, "use the overlay for the chip that the board has, and check the order of the data wires; 'sudo dmesg' has its answer.",
			"this is another controller, not the one that the overlay names.");
	else if (denied)
		problem(panel->name, "run 'sudo adduser $USER video' and log in again, or use sudo.",
			"you have no permission to write to %s.", denied);
	else if (examine_holder(panel) && examine_waveform(panel))
		printf("%s: %s runs it as %s and reports no fault. If it is blank, try 'ssdctl pattern'.\n",
		       panel->name, panel->driver, panel->card);
}

/* Our blacklist stops neither /etc/modules nor an initramfs that is older. */
static const char *cure_for_fbtft(void)
{
	if (*find_paths("{/etc,/usr/lib,/lib}/modprobe.d/ssd-drm.conf"))
		return "take it out of /etc/modules and /etc/initramfs-tools/modules, " REBUILD;

	return "put 'blacklist fb_ssd1289' in /etc/modprobe.d/ssd-drm.conf, " REBUILD;
}

static void examine_device(const char *dir, const char *module)
{
	const char *driver = link_name(dir, "driver");
	const struct panel *panel = panel_at(dir);

	if (panel && panel->rgb)
		examine_rgb_panel(panel);
	else if (panel)
		examine_panel(panel);
	else if (!driver)
		explain_unbound(dir, module);
	else if (!strcmp(driver, "fb_ssd1289"))
		problem(basename(dir), cure_for_fbtft(), "fb_ssd1289 holds the device.");
	else
		problem(basename(dir), "remove the rule or script that binds it, and reboot.",
			"%s holds the device.", driver);
}

static void examine_node(const char *node, const char *module)
{
	const char *dir = node_device(node);
	bool rgb = !strcmp(module, RGB_DRIVER);

	if (rgb && !examine_rgb_node(&config, node))
		return;

	if (dir)
		examine_device(dir, module);
	else
		explain_missing_device(node);

	if (rgb && !(dir && panel_at(dir)))
		explain_waiting_card(node);
}

/* Returns the exit status. */
int doctor(void)
{
	unsigned int panels = 0;

	config = config_read("");
	for (const char *const *node = tree_nodes(); *node; node++) {
		const char *module = module_of(*node);

		if (module && node_is_enabled(*node)) {
			examine_node(*node, module);
			panels++;
		}
	}
	examine_config(&config, panels);

	return problems ? EXIT_FAULT : EXIT_SUCCESS;
}
