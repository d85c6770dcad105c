/* SPDX-License-Identifier: GPL-2.0-only */
/* sparse lacks __has_include(). Linux 6.12 has all but one of the headers in question. */
#define __has_include(...) 1
