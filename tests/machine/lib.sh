# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source=tools/vm/lib.sh
. "$(dirname "$0")/../../tools/vm/lib.sh"

# run_cases PATTERN: runs each function named case_*PATTERN*, and prints KTAP.
run_cases() {
	local name names number=0 output

	mapfile -t names < <(compgen -A function case_ | sed 's/^case_//' | grep -e "$1")
	printf 'KTAP version 1\n1..%d\n' ${#names[@]}
	for name in "${names[@]}"; do
		if ! output=$("case_$name" 2>&1); then
			echo "# ${output//$'\n'/$'\n'# }"
			printf 'not '
		fi
		echo "ok $((++number)) $name"
	done
}

# expect STATUS TEXT COMMAND...
expect() {
	local output status=0

	output=$("${@:3}") || status=$?
	echo "wanted status $1 and \"$2\"; got status $status and:"$'\n'"$output"
	[[ $status = "$1" && $output = *"$2"* ]]
}
