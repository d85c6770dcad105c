# SPDX-License-Identifier: GPL-2.0-only

demo := $(BUILD)/tools/demo/demo

$(demo): tools/demo/demo.c tests/clients/clients.c $(SELFTEST_LIB) $(wildcard tools/ssdctl/*.h) \
		$(wildcard $(addprefix tools/ssdctl/,exif.c image.c load*.c pattern.c util.c))
	$(link_selftest) $(SSDCTL_GUEST_FLAGS)

## make demo             save what the panels show in build/demo (IMAGE=, CLIENT=xorg, weston or sway)
.PHONY: demo
demo:
	$(if $(filter-out xorg weston sway,$(CLIENT)),$(error CLIENT must be xorg, weston or sway))
	@[ -z "$$IMAGE" ] || [ -f "$$IMAGE" ] || { echo "IMAGE: there is no file $$IMAGE" >&2; exit 1; }
	@+$(MAKE) -s guest
	$(call build,$(demo) $(BUILD)/tools/demo/boards.dtsi)
	@rm -rf $(BUILD)/demo.new && mkdir $(BUILD)/demo.new
	@[ -z "$$IMAGE" ] || cp "$$IMAGE" $(BUILD)/demo.new/image
	@tools/vm/run -o $(BUILD)/demo.new -b $(BUILD)/tools/demo/boards.dtsi \
		'CLIENT=$(CLIENT) SELFTEST_PATIENCE=120 $(demo)'
	@rm -rf $(BUILD)/demo && mv $(BUILD)/demo.new $(BUILD)/demo
	@echo "The pictures are in $(BUILD)/demo; start with contact-sheet.png and epaper-family.png."
