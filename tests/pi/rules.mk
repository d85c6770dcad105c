# SPDX-License-Identifier: GPL-2.0-only
# Tests that boot a simulated Raspberry Pi with the shipped overlays.

$(BUILD)/pi/picture: tests/pi/picture.c $(SELFTEST_LIB)
	$(link_selftest)

## make test-package     test the packages, make install, the overlays and ssdctl doctor (needs root)
.PHONY: test-package
test-package: guest deb
	$(call need,lintian git python3-libfdt util-linux)
	$(call build,overlays $(BUILD)/pi/picture)
	@VM_HOST='$(addprefix tests/pi/,lcd-parameters overlays presets doctor poweroff package)' PATTERN='$(TEST)' \
		tools/vm/test $@
