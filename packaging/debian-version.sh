#!/bin/sh
# Prints the Debian version of the checkout. It rises from each commit to the next:
#
#   1.2.0                                  the commit with the tag v1.2.0
#   1.2.0+git20260131093000.57.1a2b3c4     a later one: its time in UTC, its number and its hash
#   0+git20260131093000.57.1a2b3c4         one before the first tag
#
# The argument is the version that the program reports. If that is not git's, someone chose it, and it is used instead.
set -eu
described=$(git describe --tags --always --dirty 2>/dev/null || true)
reported=${1:-${described:-devel}}

# In a Debian version, a tilde sorts before the end, so 1.2.0~rc1 comes before 1.2.0.
as_releases() { sed -nE 's/^v?([0-9]+\.[0-9A-Za-z.+~-]*)$/\1/p' | tr - '~'; }
highest_release() { git tag "$@" | as_releases | sort -V | tail -n 1; }

if [ "$reported" != "$described" ]; then
	release=$(echo "$reported" | as_releases)
	echo "${release:-0~$reported}"
	exit
fi

release=$(highest_release --merged HEAD)
if [ -z "$release" ] && [ "$(git rev-parse --is-shallow-repository)" = true ]; then
	echo 'note: this shallow clone shows no release tag; if there is one, "git fetch --unshallow --tags" brings it' >&2
fi

if [ -n "$release" ] && [ "$release" = "$(highest_release --points-at HEAD)" ]; then
	version=$release
else
	# The time comes first, because a shallow clone knows it but cannot count. It is the latest in the
	# history, so a wrong clock cannot lower it. The number orders the commits that share a time.
	time=$(TZ=UTC0 git log --format=%cd --date=format-local:%Y%m%d%H%M%S | sort | tail -n 1)
	version=${release:-0}+git$time.$(git rev-list --count HEAD).$(git rev-parse --short HEAD)
fi

case $described in
*-dirty) echo "$version+dirty" ;;
*) echo "$version" ;;
esac
