# SPDX-License-Identifier: GPL-2.0-only
# Host tests of the chip models: each test_*.c is a program, under sanitizers.

MODEL_SRCS := $(wildcard tests/sim/models/*.c)
MODEL_HDRS := $(wildcard tests/sim/models/*.h)
MODEL_SANITIZE := -g -fsanitize=address,undefined -fno-sanitize-recover=all

model_test_srcs := $(wildcard tests/models/test_*.c)
model_helper_srcs := $(filter-out $(model_test_srcs),$(wildcard tests/models/*.c))
model_object = $(1:%.c=$(BUILD)/models/obj/%.o)
model_shared_objs := $(call model_object,$(MODEL_SRCS) $(model_helper_srcs))
MODEL_TESTS := $(model_test_srcs:tests/models/test_%.c=$(BUILD)/models/model_%)

$(model_shared_objs) $(call model_object,$(model_test_srcs)): \
		$(BUILD)/models/obj/%.o: %.c $(MODEL_HDRS) $(wildcard tests/models/*.h)
	@mkdir -p $(@D)
	$(HOSTCC) $(HOSTCFLAGS) $(MODEL_SANITIZE) -c -o $@ $<

$(MODEL_TESTS): $(BUILD)/models/model_%: $(BUILD)/models/obj/tests/models/test_%.o \
		$(model_shared_objs)
	$(HOSTCC) $(MODEL_SANITIZE) -o $@ $^

HOST_TESTS += $(MODEL_TESTS)
TESTS_WITH_rgb := $(BUILD)/models/model_ssd1289_rgb
