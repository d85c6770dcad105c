# SPDX-License-Identifier: GPL-2.0-only
# The manual's examples. "make test-clients" runs them in its guest.

$(BUILD)/examples/gradient: Documentation/examples/gradient.c | $(GUEST_ROOT)
	@mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -o $@ $< $(GUEST_LDFLAGS)

$(BUILD)/examples/examples: tests/examples/examples.c $(SELFTEST_LIB) $(BUILD)/examples/gradient
	$(link_selftest)
