# SPDX-License-Identifier: GPL-2.0-only
# ssdctl's formats and options, on the host and under sanitizers.

$(BUILD)/pictures/render: tests/pictures/render.c $(wildcard $(addprefix tools/ssdctl/, \
		*.h dither.c exif.c image.c load*.c style.c util.c))
	@mkdir -p $(@D)
	$(HOSTCC) $(HOSTCFLAGS) -O1 $(MODEL_SANITIZE) -D_GNU_SOURCE -o $@ $(filter %.c,$^) \
		$(SSDCTL_HOST_FLAGS)

# The test looks for that program beside itself.
$(BUILD)/pictures/pictures: tests/pictures/test_pictures.py $(BUILD)/pictures/render
	install $< $@

HOST_TESTS += $(BUILD)/pictures/pictures
TEST_PACKAGES += $(SSDCTL_PACKAGES) python3-pil
