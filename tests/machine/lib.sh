# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck source=tools/vm/lib.sh
. "$(dirname "$0")/../../tools/vm/lib.sh"

# run_case NUMBER NAME: prints its result in one piece.
run_case() {
	local output

	if output=$("case_$2" 2>&1); then
		echo "ok $1 $2"
	else
		echo "# ${output//$'\n'/$'\n'# }"$'\n'"not ok $1 $2"
	fi
}

# run_case_aside NUMBER NAME: the same in the background, and with an $OUT of its own.
run_case_aside() {
	(($1 <= JOBS)) || wait -n
	(
		OUT=${TEST_OUT:-$BUILD/vm}/${2//,/-}
		mkdir -p "$OUT"
		TEST_OUT=$OUT run_case "$@"
	) &
}

# run_cases PATTERN [RUNNER]: runs each function named case_*PATTERN*, and prints KTAP.
run_cases() {
	local name names number=0

	mapfile -t names < <(compgen -A function case_ | sed 's/^case_//' | grep -e "$1")
	printf 'KTAP version 1\n1..%d\n' ${#names[@]}
	for name in "${names[@]}"; do
		"${2:-run_case}" $((++number)) "$name"
	done
	wait
}

# expect STATUS TEXT COMMAND...
expect() {
	local output status=0

	output=$("${@:3}") || status=$?
	echo "wanted status $1 and \"$2\"; got status $status and:"$'\n'"$output"
	[[ $status = "$1" && $output = *"$2"* ]]
}
