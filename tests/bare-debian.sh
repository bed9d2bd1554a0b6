#!/bin/sh
# Runs the README's two commands in bare Debian systems, made with debootstrap from the mirror that
# this machine's apt uses. Debian 12 has FLINT 2.9, and Debian 13 has FLINT 3.
#
#   sudo tests/bare-debian.sh [12] [13]
#
# It needs root, the network and about 2 GB under TMPDIR, so `make check` does not run it.
set -eu

top=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)

fail() {
    echo "bare-debian: $*" >&2
    exit 1
}

codename() {
    case $1 in
    12) echo bookworm ;;
    13) echo trixie ;;
    *) fail "the releases are 12 and 13, not '$1'" ;;
    esac
}

find_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1
}

# The files of a clone, or all those of an unpacked release.
pack_sources() {
    cd "$top"
    if [ -e .git ]; then
        git ls-files -z --cached --others --exclude-standard | tar -c --null -T -
    else
        tar -c --exclude=./build .
    fi
}

# The mounts belong to this command alone, so none is left when the system is deleted.
inside() {
    # shellcheck disable=SC2016
    unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" &&
        exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root TERM=xterm \
            ${http_proxy:+"http_proxy=$http_proxy"} sh -c "cd /src && $1"' "$root" "$1"
}

[ $# -gt 0 ] || set -- 12 13
for release; do codename "$release" >/dev/null; done
[ "$(id -u)" -eq 0 ] || fail "run this as root"
command -v debootstrap >/dev/null || fail "install the package debootstrap"
mirror=$(find_mirror)
[ -n "$mirror" ] || fail "apt knows no Debian mirror; run apt-get update"
eval "$(apt-config shell proxy Acquire::http::Proxy)"
[ -z "${proxy-}" ] || export http_proxy="$proxy"

work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
trap 'exit 1' HUP INT TERM

for release; do
    root=$work/$release
    echo "Debian $release: making a bare system"
    if ! debootstrap --variant=minbase "$(codename "$release")" "$root" "$mirror" >"$work/log" 2>&1; then
        tail "$work/log" >&2
        fail "debootstrap failed"
    fi
    mkdir "$root/src"
    (pack_sources) | tar -x -C "$root/src"
    inside './bootstrap run examples/tour.psl >/dev/null' || fail "Debian $release: run failed"
    inside './bootstrap check' || fail "Debian $release: check failed"
    echo "Debian $release: passed"
    rm -rf --one-file-system "$root"
done
