# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# A simulated Raspberry Pi, with a panel wired as the manual says.
# shellcheck source=tests/machine/lib.sh
. "$(dirname "$0")/../machine/lib.sh"

OUT=${TEST_OUT:-$BUILD/vm}
PICTURE=$BUILD/pi/picture
SSDCTL=$BUILD/guest/ssdctl
AUTOLOAD="cp tools/install/ssd-drm.conf /lib/modprobe.d; coldplug"
mkdir -p "$OUT"

# hat CHIP-BUS [MODEL_WORDS]: prints the devicetree of that panel.
hat() {
	local chip=${1%-*} wires='res-line = <25>; dc-line = <24>;' model='' device=spi0.0
	local -A sizes=([ssd1289]=240x320 [ssd1298]=240x320 [ssd1789a]=132x132 [ssd1828]=96x64
		[ssd1680]=176x296 [ssd1681]=200x200 [ssd1683]=400x300 [ssd1677]=960x680)

	case $1 in
	ssd16*-spi)
		wires='res-line = <17>; dc-line = <25>; busy-line = <24>;'
		model=busy-percent=2
		;;
	ssd1289-dpi) wires='res-line = <11>; dc-line = <10>;' model=rgb=18 ;;
	ssd1298-dpi) wires='res-line = <11>;' model='bus=spi3 rgb=18' ;;
	ssd1289-parallel)
		wires+='db-lines = <5 6 12 13 16 19 20 21 4 7 8 9 10 11 17 18>;'
		model=bus=8080-16
		;;
	*-parallel)
		wires+='db-lines = <5 6 12 13 16 19 20 21>;'
		model=bus=8080-8
		;;
	esac
	case $1 in
	*-spi) wires+='spi = <&spi0 0>;' ;;
	*-dpi)
		wires+='sck-line = <27>; sda-line = <26>; cs-line = <18>;'
		wires+='dpi = <&dpi>; dpi-host = "sim-pi:dpi";'
		device=spi2.0
		;;
	*) wires+='wr-line = <22>; cs-line = <23>;' device=parallel-display ;;
	esac
	echo "&gpio { hat { model = \"chip=$chip size=${sizes[$chip]} $model ${2:-}\";" \
		"device = \"$device\"; $wires }; };"
}

# boot DEVICETREE_SOURCE [OPTION...] COMMAND
boot() {
	echo "$1" >"$OUT/board.dtsi"
	"$VM/run" -t 300 -o "$OUT" -b "$TOP/tests/sim/pi.dtsi" -b "$OUT/board.dtsi" "${@:2}"
}

# boot_overlay CHIP-BUS [OPTION...] COMMAND
boot_overlay() {
	boot "$(hat "$1")" -d "$BUILD/overlays/$1.dtbo" "${@:2}"
}
