# SPDX-License-Identifier: GPL-2.0-only

.PHONY: lint matrix docs

# $(call run_checks,CHECKS)
define run_checks
@mkdir -p $(BUILD)
@tools/vm/each '$(1)' tools/lint/lint | tee $(BUILD)/$@.log
@tools/vm/tally $(BUILD)/$@.log
endef

## make lint             run the checkers (CHECK=floors,checkpatch,shellcheck,flake8,mypy,devicetree,sparse)
lint: host-tools
	$(call run_checks,$(CHECK))

## make matrix           build with W=1 against Debian's 6.1 and 6.12 for arm64, armhf and amd64
matrix: host-tools
	$(call run_checks,$(or $(CHECK),$(foreach arch,arm64 armhf amd64,6.1-$(arch) 6.12-$(arch))))

## make docs             build the manual into build/docs
docs:
	$(call need,python3-sphinx)
	sphinx-build -q -E -n -W --keep-going Documentation $(BUILD)/docs
