// SPDX-License-Identifier: GPL-2.0-only
/* Waveform files, laid out here from section 6.7 of each datasheet. */

#include <sys/stat.h>

#include "sheet.h"

#define FIRMWARE_DIR	"/lib/firmware"
#define FILE_SIZE	159
#define SSD1683_SIZE	233
#define SSD1677_SIZE	110

/* At 50 Hz, and 2% of real time. No waveform of the OTP or the driver is as long. */
#define FRAMES		250
#define FILE_MS		100

enum { VSS, VSH1, VSL, VSH2 };
#define PHASES(a, b, c, d)	((a) << 6 | (b) << 4 | (c) << 2 | (d))

struct waveform {
	uint8_t bytes[FILE_SIZE + 100];
	size_t size;
};

static const uint8_t *levels_of(const char *kind)
{
	static const uint8_t full[] = { VSH1 << 6, VSL << 6, VSH1 << 6, VSL << 6 };
	static const uint8_t partial[] = {
		PHASES(VSS, VSH1, VSS, VSS), VSL << 6, VSH1 << 6, PHASES(VSS, VSL, VSS, VSS),
	};
	static const uint8_t grey[] = {
		PHASES(VSL, VSS, VSS, VSS), PHASES(VSL, VSH1, VSS, VSS),
		PHASES(VSL, VSH1, VSH1, VSS), PHASES(VSL, VSH1, VSH1, VSH1),
	};
	/* Stored files have the third ink in LUT 2, and anything in LUT 3. */
	static const uint8_t colour[] = {
		VSH1 << 6, VSL << 6, PHASES(VSH1, VSH2, VSS, VSS), VSL << 6,
	};

	return *kind == 'f' ? full : *kind == 'p' ? partial : *kind == 'g' ? grey : colour;
}

/* Each LUT has its own timing, and a phase has 63 frames at most. Its greys start with black. */
static struct waveform ssd1683_waveform(const char *kind)
{
	static const int black_and_white[] = { 168, 126, 84, 42 }, colour[] = { 168, 112, 56 };
	struct waveform file = { { [224] = 0x02, 0, 0, 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30 },
				 SSD1683_SIZE };

	for (int lut = 0; lut < (*kind == 'c' ? 3 : 4); lut++) {
		uint8_t levels = levels_of(kind)[*kind == 'g' ? 3 - lut : lut];
		const uint8_t groups[] = {
			4, (levels & 0xc0) | (FRAMES - 26) / 4, 0, 0, 0, 1, 0,
			1, 0, (levels << 2 & 0xc0) | 3, (levels << 4 & 0xc0) | 5,
			(levels << 6 & 0xc0) | 18, 1, 1,
		};

		memcpy(file.bytes + (*kind == 'c' ? colour : black_and_white)[lut], groups,
		       sizeof(groups));
	}

	return file;
}

/* @kind is "full", "partial", "grey" or "colour". */
static struct waveform waveform(const char *chip, const char *kind)
{
	static const struct waveform ssd1680 = { {
		[60] = FRAMES - 26, 3, 0, 5, 18,
		[144] = 0x22,
		[153] = 0x22, 0x17, 0x41, 0xa8, 0x32, 0x30,
	}, FILE_SIZE };
	static const struct waveform ssd1677 = { {
		[50] = FRAMES - 26, 3, 5, 18,
		[100] = 0x22,
		[105] = 0x17, 0x41, 0xa8, 0x32, 0x30,
	}, SSD1677_SIZE };
	int groups = strcmp(chip, "ssd1677") ? 12 : 10;
	struct waveform file = groups == 12 ? ssd1680 : ssd1677;

	if (!strcmp(chip, "ssd1683"))
		return ssd1683_waveform(kind);

	for (int lut = 0; lut < 4; lut++)
		file.bytes[groups * lut] = levels_of(kind)[lut];

	return file;
}

static char *path_of(const struct panel *panel, const char *kind)
{
	return format(FIRMWARE_DIR "/%s-%s.bin", panel_note(panel, "stem"), kind);
}

static void install(const struct panel *panel, const char *kind, struct waveform file)
{
	int fd;

	/* The board was plugged before its files were there. */
	klog_allow("refused: it cannot be read");
	klog_allow("firmware: failed to load|wiki.debian.org/Firmware");

	mkdir(FIRMWARE_DIR, 0755);
	fd = CHECK_SYS(creat(path_of(panel, kind), 0644));
	CHECK_EQ(write(fd, file.bytes, file.size), file.size);
	close(fd);
}

static void install_good(const struct panel *panel, const char *kind)
{
	install(panel, kind, waveform(panel->chip, kind));
}

static bool last_ran_a_file(const struct panel *panel)
{
	return sim_report(panel, "last_refresh_end_ns") -
	       sim_report(panel, "last_refresh_start_ns") >= FILE_MS * NS_PER_MS;
}

TEST(one_file_is_the_partial_waveform, "file-partial")
{
	struct waveform file = waveform(panel->chip, "partial");
	struct sheet *sheet;

	/* As in vendors' files: no VSH2, and a VCOM between two entries of the table. */
	file.bytes[156] = 0x00;
	file.bytes[158] = 0x36;
	install(panel, "partial", file);
	rebind(panel);

	sheet = sheet_open(panel);
	CHECK_EQ(sim_report(panel, "voltage_writes"), 0);
	expect_patch(sheet, "partial");
	CHECK(last_ran_a_file(panel));
	CHECK_EQ(sim_report(panel, "voltage_writes"), 3);

	keep_awake(panel);
	lose_power(panel);
	expect_patch(sheet, "partial");
	CHECK(last_ran_a_file(panel));
}

TEST(one_file_is_the_full_waveform_of_colour_glass, "file-colour*")
{
	install(panel, "full", waveform(panel->chip, "colour"));
	rebind(panel);

	sheet_open(panel);
	CHECK(last_ran_a_file(panel));
}

TEST(a_file_for_each_kind, "file-three*")
{
	struct sheet *sheet;

	install_good(panel, "full");
	install_good(panel, "partial");
	install_good(panel, "grey");
	rebind(panel);

	sheet = sheet_open(panel);
	CHECK(last_ran_a_file(panel));
	expect_patch(sheet, "partial");
	CHECK(last_ran_a_file(panel));
	set_mode(panel, "grey");
	draw_page(sheet);
	expect_shown(sheet);
	CHECK(last_ran_a_file(panel));
}

TEST(other_kinds_keep_the_voltages_of_the_otp, "file-full-*")
{
	struct sheet *sheet;
	long long resets;

	install_good(panel, "full");
	rebind(panel);
	keep_awake(panel);
	sheet = sheet_open(panel);
	CHECK(last_ran_a_file(panel));

	resets = sim_report(panel, "sw_resets");
	sim_control(panel, "set otp-only=yes");
	expect_patch(sheet, "partial");
	expect_patch(sheet, "partial");
	CHECK(!last_ran_a_file(panel));
	CHECK_EQ(sim_report(panel, "sw_resets"), resets + 1);
}

/* Not even the good file beside the bad one is used. */
static void expect_fallback(struct panel *panel, const char *reason)
{
	const char *line = format("waveform %s-partial.bin refused: %s", panel_note(panel, "stem"),
				  reason);
	unsigned int before = klog_count(line);
	struct sheet *sheet;

	step("%s", reason);
	rebind(panel);
	CHECK_EQ(klog_count(line), before + 1);

	sheet = sheet_open(panel);
	expect_patch(sheet, "full");
	CHECK_EQ(sim_report(panel, "refreshes_host"), 0);
	CHECK_EQ(sim_report(panel, "voltage_writes"), 0);
	sheet_exit(sheet);
}

TEST(bad_files_are_refused_by_name, "file-bad")
{
	static const struct {
		size_t size;
		uint8_t at, value;
		const char *reason;
	} faults[] = {
		{ 153, 1, 0, "its length is 153 bytes, not 159" },
		{ 160, 1, 0, "its length is 160 bytes, not 159" },
		{ 233, 1, 0, "its length is 233 bytes, not 159" },
		{ FILE_SIZE, 48, 0xc0, "its VCOM LUT selects level 3" },
		{ FILE_SIZE, 66, 0xff, "it has 64000 frames" },
		{ FILE_SIZE, 144, 0x82, "frame rate code 8 of group 0" },
		{ FILE_SIZE, 153, 0x21, "end option 0x21" },
		{ FILE_SIZE, 154, 0x18, "VGH code 0x18" },
		{ FILE_SIZE, 155, 0x4c, "VSH1 code 0x4c" },
		{ FILE_SIZE, 156, 0xcf, "VSH2 code 0xcf" },
		{ FILE_SIZE, 156, 0x42, "VSH2 .15200 mV. is above VSH1" },
		{ FILE_SIZE, 157, 0x3c, "VSL code 0x3c" },
		{ FILE_SIZE, 158, 0x7c, "VCOM code 0x7c" },
	};
	unsigned int i;

	install_good(panel, "full");
	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		struct waveform file = waveform(panel->chip, "partial");

		file.bytes[faults[i].at] = faults[i].value;
		file.size = faults[i].size;
		install(panel, "partial", file);
		expect_fallback(panel, faults[i].reason);
	}

	CHECK_SYS(truncate(path_of(panel, "partial"), 0));
	expect_fallback(panel, "it cannot be read");
	CHECK_SYS(unlink(path_of(panel, "partial")));
	expect_fallback(panel, "it cannot be read .-ENOENT");
}

TEST(file_of_another_chip_is_refused_by_name, "file-foreign-*")
{
	static const char *const chips[] = { "ssd1680", "ssd1683", "ssd1677" };
	size_t own = waveform(panel->chip, "full").size;

	install_good(panel, "full");
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		struct waveform file = waveform(chips[i], "partial");

		if (file.size == own)
			continue;
		install(panel, "partial", file);
		expect_fallback(panel, format("its length is %zu bytes, not %zu.*SSD%s", file.size,
					      own, chips[i] + strlen("ssd")));
	}
}
