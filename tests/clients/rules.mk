# SPDX-License-Identifier: GPL-2.0-only
# A selftest with a guest of its own, in which the console takes the panel.

clients := $(BUILD)/clients/clients

$(clients): $(wildcard tests/clients/*.[ch]) $(SELFTEST_LIB)
	$(link_selftest)

## make test-clients     run fbcon, modetest, Xorg, Weston and sway on each chip (TEST=PATTERN)
.PHONY: test-clients
test-clients: guest
	$(call build,$(clients) $(BUILD)/tests/clients/boards.dtsi)
	@GUEST=$(clients) BOARDS=$(BUILD)/tests/clients/boards.dtsi PATTERN='$(TEST)' \
		GUEST_CMDLINE=fbcon=nodefer GUEST_ENV="SELFTEST_PATIENCE=120 $$GUEST_ENV" \
		tools/vm/test $@
