/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of "ssdctl doctor". */
#ifndef SSDCTL_DOCTOR_H
#define SSDCTL_DOCTOR_H

#include "config-txt.h"

/* doctor-report.c */
extern unsigned int problems;
__printf(3, 4) void problem(const char *subject, const char *cure, const char *fmt, ...);
const char *printable(const char *text, size_t length);

/* doctor-holder.c */
struct panel;
bool examine_holder(const struct panel *panel);

/* doctor-rgb.c */
bool examine_rgb_node(const struct config *config, const char *node);
void examine_rgb_panel(const struct panel *panel);
void explain_waiting_card(const char *node);

/* doctor-pins.c */
void examine_pins(const char *name, const char *panel);

/* doctor-line.c */
const char *place_of(const struct config_line *line);
void examine_start(const struct config *config, const struct config_line *line,
		   const char *keyword, const char *what);

/* doctor-config.c */
void examine_config(const struct config *config, unsigned int nodes);
bool explain_lost_setting(const struct config *config, const char *setting);

#endif /* SSDCTL_DOCTOR_H */
