# SPDX-License-Identifier: GPL-2.0-only
# A selftest with a guest of its own, in which the console takes the panel.

clients := $(BUILD)/clients/clients
examples := $(BUILD)/examples/examples

$(clients): $(wildcard tests/clients/*.[ch]) $(SELFTEST_LIB)
	$(link_selftest)

$(BUILD)/tests/clients/boards.dtsi: tests/selftests/shelf.py tests/clients/boards.py \
		tests/examples/boards.py
	@mkdir -p $(@D)
	python3 -B $^ >$@

## make test-clients     run fbcon, modetest, Xorg, Weston, sway and the manual's examples (TEST=PATTERN)
.PHONY: test-clients
test-clients: guest
	$(call need,python3-libfdt)
	$(call build,overlays $(clients) $(examples) $(BUILD)/tests/clients/boards.dtsi)
	@GUEST='$(clients) $(examples)' BOARDS=$(BUILD)/tests/clients/boards.dtsi PATTERN='$(TEST)' \
		GUEST_CMDLINE=fbcon=nodefer GUEST_ENV="SELFTEST_PATIENCE=120 $$GUEST_ENV" \
		VM_HOST=tests/clients/standalone tools/vm/test $@
