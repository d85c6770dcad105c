# SPDX-License-Identifier: GPL-2.0-only
# The test looks for the tool and the example beside itself.

$(BUILD)/replay/replay_tool: tests/replay/test_replay.py $(BUILD)/replay/replay \
		$(wildcard tests/replay/example*)
	cp $(filter tests/replay/example%,$^) $(@D)
	install $< $@

HOST_TESTS += $(BUILD)/replay/replay_tool
