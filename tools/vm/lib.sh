# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# What the test machine's scripts share.

set -euo pipefail
shopt -s inherit_errexit

VM=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=${VM%/tools/vm}
BUILD=$(realpath -m "${BUILD:-$TOP/build}")
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/ssd-drm
GUEST_ARCH=${GUEST_ARCH:-arm64}
JOBS=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

# What a kernel build takes from the checkout.
SOURCES=(Kconfig Kbuild drivers tests/kunit tests/sim)

# A line like this in a kernel's log fails the run.
KERNEL_REPORTS='WARNING:|BUG:|Oops|Internal error|Kernel panic|UBSAN:|ODEBUG:|INFO: task'
KERNEL_REPORTS+='|INFO: trying to register|detected stall|suspected memory leak'

# Emulation makes these slow, and no test needs them.
QUICK_BOOT=(nokaslr mitigations=off cryptomgr.notests audit=0 lsm=capability)

# The kernel's build system must not inherit the variables of a calling make.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR

say() {
	echo "==> $*" >&2
}

die() {
	echo "${0##*/}: $*" >&2
	exit 2
}

# Prints the comment that heads the script.
usage() {
	sed -n '3,/^[^#]/s/^# \{0,1\}//p' "$0"
	exit 2
}

# lock NAME: held until the calling shell or subshell exits.
lock() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock -n "$fd" && return
	say "Waiting for another run to finish with $1"
	flock "$fd"
}

# cached NAME COMMAND...: prints the path of the cache entry NAME. If there is
# none, COMMAND fills its working directory, which becomes the entry only when
# complete, so that an interrupted run leaves nothing half-made.
cached() {
	local name=$1 dir=$CACHE/$1

	shift
	[ -d "$dir" ] || (
		lock "$name"
		[ ! -d "$dir" ] || exit 0
		rm -rf "$dir.new"
		mkdir "$dir.new"
		cd "$dir.new"
		"$@" >&2
		mv "$dir.new" "$dir"
	)
	echo "$dir"
}

# A short hash of standard input, for cache keys.
digest() {
	sha256sum | cut -c1-12
}

# sources_digest FILE...: changes when SOURCES or those files do.
sources_digest() (
	cd "$TOP"
	find "${SOURCES[@]}" "$@" -type f -print0 | sort -z | xargs -0 sha256sum | digest
)

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "there is no sudo; run this as root: $*"
	fi
}

# need PACKAGE...: installs those of the host's packages that are missing.
need() {
	local package installed missing=()

	command -v dpkg-query >/dev/null || die "the test machine needs Debian 12 or 13"
	installed=$(dpkg-query -Wf '${db:Status-Status}:${Package}\n' "$@" 2>/dev/null || true)
	for package; do
		grep -qxF "installed:$package" <<<"$installed" || missing+=("$package")
	done
	[ ${#missing[@]} = 0 ] || (
		lock host-packages
		say "Installing ${missing[*]}"
		as_root apt-get -q update || say "Some package lists are out of date"
		as_root env DEBIAN_FRONTEND=noninteractive apt-get -qy \
			-o DPkg::Lock::Timeout=600 --no-install-recommends install "${missing[@]}"
	) >&2
}

# cross_prefix DEBIAN_ARCH: installs that architecture's compiler and names it.
cross_prefix() {
	case $1 in
	arm64) need gcc-aarch64-linux-gnu && echo aarch64-linux-gnu- ;;
	armhf) need gcc-arm-linux-gnueabihf && echo arm-linux-gnueabihf- ;;
	amd64) need gcc && echo x86_64-linux-gnu- ;;
	*) die "unknown architecture '$1' (arm64, armhf or amd64)" ;;
	esac
}
