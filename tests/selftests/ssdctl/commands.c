// SPDX-License-Identifier: GPL-2.0-only
/* The commands of ssdctl. tests/pi has those of "doctor", which needs a machine to itself. */

#include <libgen.h>

#include "tool.h"

/* Both programs lie under the build directory. */
char *tool_path(void)
{
	return format("%s/../guest/ssdctl", dirname(realpath("/proc/self/exe", NULL)));
}

char *ssdctl(const struct panel *panel, int status, const char *fmt, ...)
{
	char *words, *output;
	va_list args;

	va_start(args, fmt);
	CHECK_SYS(vasprintf(&words, fmt, args));
	va_end(args);

	step("%s", words);
	output = run_output("%s %s %s 2>&1; echo \" $?\"", tool_path(),
			    panel ? format("-d %s", panel->device) : "", words);
	if (atoi(strrchr(output, ' ')) != status)
		fail("the status should be %d: %s", status, output);
	*strrchr(output, ' ') = '\0';

	return output;
}

void expect_text(const char *output, const char *text)
{
	if (!strstr(output, text))
		fail("\"%s\" is not in: %s", text, output);
}

char *scratch(const char *suffix)
{
	return format("/tmp/%s%s", case_name(), suffix);
}

TEST(usage, NULL)
{
	expect_text(ssdctl(NULL, 0, "--help"), "show FILE");
	expect_text(ssdctl(NULL, 0, "--version"), "ssdctl 1.");
	expect_text(ssdctl(NULL, 2, " "), "no command");
	expect_text(ssdctl(NULL, 2, "dance"), "unknown command 'dance'");
	expect_text(ssdctl(NULL, 2, "show"), "usage: ssdctl show FILE");
	expect_text(ssdctl(NULL, 2, "--loud list"), "unrecognized option");
	expect_text(ssdctl(NULL, 3, "-d spi9.9 clear"), "there is no panel spi9.9");
}

TEST(no_panel, NULL, .alone = true)
{
	CHECK_STR(ssdctl(NULL, 0, "list --json"), "[]\n");
	expect_text(ssdctl(NULL, 3, "status"), "there is no panel");
}

TEST(list_and_choose, "two", .alone = true)
{
	int card = panel_card(panel), fb = panel_fb(panel);
	const char *list = ssdctl(NULL, 0, "list");

	expect_text(list, format("solomon,ssd1298          card%-3d fb%-3d spi-4wire          64x48@80",
				 card, fb));
	expect_text(list, panel->next->device);
	expect_text(ssdctl(NULL, 0, "list -j"), "},\n {\"device\"");
	expect_text(ssdctl(NULL, 2, "clear"), "several panels");

	ssdctl(NULL, 0, "clear -d /dev/fb%d", fb);
	CHECK(!sim_is_dark(panel) && sim_is_dark(panel->next));
	CHECK_STR(ssdctl(NULL, 0, "--d ssd1789a get contrast"), "32\n");
	expect_text(ssdctl(NULL, 0, "-d card%d status", card), "ssd1298");
}

TEST(status, "stn")
{
	const char *expected;

	ssdctl(panel, 0, "clear");
	expected = format("[{\"device\": \"%s\", \"driver\": \"ssd1828\", \"compatible\": \"solomon,ssd1828\", \"card\": \"/dev/dri/card%d\", \"fb\": \"/dev/fb%d\", \"fb_bpp\": 32, \"bus\": \"spi-4wire\", \"width\": 64, \"height\": 48, \"refresh_hz\": 75, \"palette\": \"mono\", \"status\": \"ok\", \"standalone\": 0, \"controls\": {\"contrast\": \"32\", \"dither\": \"ordered\", \"console\": \"0\"}, \"counters\": {\"frames\": 1, \"bytes\": %lld, ",
			  panel->device, panel_card(panel), panel_fb(panel),
			  sim_report(panel, "spi_bytes"));
	expect_text(ssdctl(panel, 0, "status --json"), expected);
	expect_text(ssdctl(panel, 0, "status --json"), "\"fills\": 0}}]\n");
	expect_text(ssdctl(panel, 0, "status"), "\nframes             1\n");
}

TEST(status_at_16_bits, "grey16")
{
	const char *status = ssdctl(panel, 0, "status");

	expect_text(status, "\nfb_bpp             16\n");
	expect_text(status, "\nstandalone         1\n");
	expect_text(status, "\nconsole            0\n");
}

TEST(get_and_set, "stn")
{
	klog_allow("contrast|console");
	ssdctl(panel, 0, "set contrast 40");
	CHECK_STR(ssdctl(panel, 0, "get"), "contrast 40\ndither ordered\nconsole 1\n");
	expect_text(ssdctl(panel, 2, "set contrast 63"), "rated voltage");
	expect_text(ssdctl(panel, 2, "set contrast ''"), "it takes 0 to 63");
	expect_text(ssdctl(panel, 2, "set console 2"), "it takes 0 or 1");
	expect_text(ssdctl(panel, 2, "set ../uevent add"), "it has contrast dither");
	expect_text(ssdctl(panel, 2, "refresh"), "only e-paper");
	CHECK_STR(panel_attr(panel, "contrast"), "40");
}

TEST(refresh, "red")
{
	klog_allow("nothing has been drawn|no such waveform");
	expect_text(ssdctl(panel, 1, "refresh"), "nothing has been drawn");
	ssdctl(panel, 0, "clear");
	ssdctl(panel, 0, "set min-interval-ms 86400000");
	ssdctl(panel, 0, "refresh");
	CHECK_EQ(panel_counter(panel, "refreshes_full"), 2);
	expect_text(ssdctl(panel, 2, "set refresh_mode grey"), "no such waveform");
}

TEST(clear_wakes_a_blanked_panel, "tft stn mono")
{
	bool colour = panel->look.palette == PALETTE_RGB666;

	ssdctl(panel, 0, "pattern");
	CHECK_SYS(ioctl(fbdev_open(panel)->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	ssdctl(panel, 0, "clear");
	expect_glass_now(panel, picture_new(panel->width, panel->height, colour ? BLACK : WHITE));
}

TEST(pattern, "tft")
{
	struct picture *glass;

	ssdctl(panel, 0, "pattern");
	glass = sim_glass(panel);

	/* The frame, the wedge in just one corner, and the bars. */
	CHECK_EQ(picture_get(glass, 63, 20) | picture_get(glass, 30, 47), BLACK);
	CHECK_EQ(picture_get(glass, 1, 1), BLACK);
	CHECK_EQ(picture_get(glass, 62, 1) & picture_get(glass, 1, 46) & picture_get(glass, 62, 46),
		 WHITE);
	CHECK_EQ(picture_get(glass, 12, 27), RED);
	CHECK_EQ(picture_get(glass, 32, 27), 0x00ff00);
	CHECK_EQ(picture_get(glass, 52, 27), 0x0000ff);
}

TEST(obstacles, "tft")
{
	struct kms *kms = kms_open(panel);

	expect_text(ssdctl(panel, 6, "pattern"), "another KMS client is using");
	kms_close(kms);

	CHECK_EQ(run("setpriv --reuid 65534 %s -d %s clear 2>%s", tool_path(), panel->device,
		     scratch(".txt")), 5);
	expect_text(file_text(scratch(".txt")), "join the group video");
	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);

	klog_allow("bus transfer failed");
	sim_control(panel, "fail all");
	expect_text(ssdctl(panel, 1, "clear"), "did not take the picture");
}
