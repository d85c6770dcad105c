# SPDX-License-Identifier: GPL-2.0-only
# What a release has offered keeps working: Documentation/testing.rst.

VM_TESTS += tests/promises/promises
TEST_PACKAGES += device-tree-compiler python3-libfdt python3-yaml xxd

tests/promises/promises: | $(BUILD)/promises/pictures overlays

$(BUILD)/promises/pictures: tests/promises/pictures.c $(SELFTEST_LIB)
	$(link_selftest)
