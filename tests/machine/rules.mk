# SPDX-License-Identifier: GPL-2.0-only
# Tests of the test machine: it must not call a bad run good.

HOST_TESTS += tests/machine/tally
VM_TESTS += tests/machine/verdict tests/machine/checkers
DEBUG_TESTS += tests/machine/checkers
