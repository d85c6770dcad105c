# SPDX-License-Identifier: GPL-2.0-only

bench := $(BUILD)/tools/bench/bench

$(bench): tools/bench/bench.c $(SELFTEST_LIB)
	$(link_selftest)

## make bench            measure bytes, GPIO writes, memory and CPU beside the mainline drivers
.PHONY: bench
bench: guest kernel-uml
	$(call build,$(bench) $(BUILD)/tools/bench/boards.dtsi)
	@GUEST=$(bench) BOARDS=$(BUILD)/tools/bench/boards.dtsi \
		GUEST_CMDLINE=fbcon=map:9,font:VGA8x8 tools/vm/test $@
	@UML_ARGS=speed.run=1 TEST_OUT=$(BUILD)/bench tools/vm/kunit no.tests >/dev/null
	@cat $(BUILD)/bench/console.log >>$(BUILD)/bench.log
	@tools/bench/report $(BUILD)/bench.log $(BUILD)/bench/bytes.svg
