# SPDX-License-Identifier: GPL-2.0-only
# Tests that boot a simulated Raspberry Pi with the shipped overlays.

$(BUILD)/pi/picture: tests/pi/picture.c $(SELFTEST_LIB)
	$(link_selftest)

## make test-package     test the packages, make install, the overlays and ssdctl doctor (needs root)
.PHONY: test-package
test-package: guest deb
	$(call need,lintian git python3-libfdt util-linux)
	$(call build,overlays $(BUILD)/pi/picture)
	@VM_HOST='$(addprefix tests/pi/,lcd-parameters dpi overlays presets doctor poweroff package)' PATTERN='$(TEST)' \
		tools/vm/test $@

$(BUILD)/pi/pi3.dtb: tests/pi/pi3.dts
	@mkdir -p $(@D)
	source=$$(tools/vm/fetch source) && $(CPP) -nostdinc -undef -x assembler-with-cpp \
		-I "$$source/scripts/dtc/include-prefixes" -o $(@:.dtb=.dts) $<
	dtc -q -@ -o $@ $(@:.dtb=.dts)

.PHONY: emulated-pi test-pi
emulated-pi: guest-root $(guest_kernel)
	$(call need,cpp device-tree-compiler python3-libfdt python3-pil)
	@tools/vm/fetch qemu >/dev/null
	$(call build,overlays $(BUILD)/pi/pi3.dtb $(BUILD)/replay/replay)

## make test-pi          run the overlays and modules on QEMU's Raspberry Pi 3 (TEST=PATTERN)
test-pi: emulated-pi
	@VM_HOST=tests/pi/emulated PATTERN='$(TEST)' tools/vm/test $@

# The doctor's reading of config.txt needs no guest.
config_doctor := tests/pi/config-doctor.c $(addprefix tools/ssdctl/,config-filter.c config-txt.c \
	doctor-config.c doctor-line.c doctor-report.c dtbo.c util.c)
HOST_TESTS += tests/pi/config-txt
TEST_PACKAGES += device-tree-compiler

tests/pi/config-txt: | $(BUILD)/pi/config-doctor overlays

$(BUILD)/pi/config-doctor: $(config_doctor) $(wildcard tools/ssdctl/*.h)
	@mkdir -p $(@D)
	$(HOSTCC) -Og -g $(WARNINGS) -fsanitize=address,undefined -fno-sanitize-recover=all \
		-D_GNU_SOURCE -Itools/ssdctl -o $@ $(config_doctor)
