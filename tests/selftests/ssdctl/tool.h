/* SPDX-License-Identifier: GPL-2.0-only */
/* Running ssdctl. */
#ifndef SSDCTL_TOOL_H
#define SSDCTL_TOOL_H

#include "selftest.h"

char *tool_path(void);

/* Runs it on @panel, if there is one. It must exit with @status; returns what it printed. */
__printf(3, 4) char *ssdctl(const struct panel *panel, int status, const char *fmt, ...);

void expect_text(const char *output, const char *text);

/* A file name of this case's own. */
char *scratch(const char *suffix);

#endif /* SSDCTL_TOOL_H */
