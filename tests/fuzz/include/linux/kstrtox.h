/* SPDX-License-Identifier: GPL-2.0-only */
#include <ctype.h>
#include <linux/types.h>

/* Like the kernel's, this takes no blanks and no minus. */
static inline int kstrtou16(const char *text, unsigned int base, u16 *result)
{
	unsigned long value;
	char *end;

	if (!isxdigit((u8)text[*text == '+']))
		return -EINVAL;

	value = strtoul(text, &end, base);
	if (*end || value > 0xffff)
		return -EINVAL;

	*result = value;

	return 0;
}
