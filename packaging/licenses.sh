#!/bin/sh
# Prints the licences of Go and of the modules in a binary, which ask to go with it.
set -eu
go=${GO:-go}
notices() {
	printf '== %s\n\n' "$1"
	files=$(find "$2" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
	[ -n "$files" ] || { echo "no licence of $1 is in $2" >&2; exit 1; }
	printf '%s\n' "$files" | while read -r file; do cat "$file" && echo; done
}

# Some distributions of Go keep its licence elsewhere; golang.org/x/sys has the same.
notices "Go $("$go" env GOVERSION)" "$("$go" list -m -f '{{.Dir}}' golang.org/x/sys)"
"$go" version -m "$1" | awk '$1 == "dep" { print $2, $3 }' | while read -r module version; do
	notices "$module $version" "$("$go" list -m -f '{{.Dir}}' "$module")"
done
