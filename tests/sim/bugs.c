// SPDX-License-Identifier: GPL-2.0-only
/* Commits the bug that it is told to, to show that the debug kernel's checkers are heard. */

#include <linux/debug_locks.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#define BUGS_SIZE	24
/* A stale copy of a pointer may hide one leak, but not all of these. */
#define BUGS_LEAKS	16

static char *bug = "";
module_param(bug, charp, 0);
MODULE_PARM_DESC(bug, "none, leak, overflow, shift, lock-order, lockdep-off or atomic-sleep");

static void bugs_none(void)
{
}

static void bugs_leak(void)
{
	int i;

	for (i = 0; i < BUGS_LEAKS; i++)
		barrier_data(kzalloc(BUGS_SIZE, GFP_KERNEL));
}

static void bugs_overflow(void)
{
	u8 *bytes = kzalloc(BUGS_SIZE, GFP_KERNEL);

	OPTIMIZER_HIDE_VAR(bytes);
	if (bytes)
		pr_info("the byte past the end is %u\n", bytes[BUGS_SIZE]);
	kfree(bytes);
}

static void bugs_shift(void)
{
	unsigned int bits = BITS_PER_TYPE(bits);

	OPTIMIZER_HIDE_VAR(bits);
	pr_info("the bit past the end is %u\n", 1U << bits);
}

static void bugs_nest(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static void bugs_lock_order(void)
{
	static DEFINE_MUTEX(first);
	static DEFINE_MUTEX(second);

	bugs_nest(&first, &second);
	bugs_nest(&second, &first);
}

/* As lockdep itself does when one of its tables is full. */
static void bugs_lockdep_off(void)
{
	debug_locks_off();
}

static void bugs_atomic_sleep(void)
{
	static DEFINE_SPINLOCK(lock);

	spin_lock(&lock);
	might_sleep();
	spin_unlock(&lock);
}

static const struct {
	const char *name;
	void (*commit)(void);
} bugs[] = {
	{ "none", bugs_none },
	{ "leak", bugs_leak },
	{ "overflow", bugs_overflow },
	{ "shift", bugs_shift },
	{ "lock-order", bugs_lock_order },
	{ "lockdep-off", bugs_lockdep_off },
	{ "atomic-sleep", bugs_atomic_sleep },
};

static int __init bugs_init(void)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(bugs); i++) {
		if (!strcmp(bug, bugs[i].name)) {
			bugs[i].commit();
			return 0;
		}
	}

	pr_err("there is no bug called \"%s\"\n", bug);

	return -EINVAL;
}
module_init(bugs_init);

MODULE_DESCRIPTION("Deliberate bugs for the test machine");
MODULE_LICENSE("GPL");
