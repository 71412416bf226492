#!/bin/sh
# Builds the release archives, the Debian packages and their checksums into dist/.
# The binaries are static, on math/big, so they need nothing installed.
set -eu
version=${1#v}
go=${GO:-go}

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
rm -rf dist
mkdir dist
umask 022
CGO_ENABLED=0 "$go" build -o "$stage/tricover" ./cmd/prove

for os in linux darwin; do
	for arch in amd64 arm64; do
		name=tricover-$version-$os-$arch
		mkdir "$stage/$name"
		CGO_ENABLED=0 GOOS=$os GOARCH=$arch "$go" build -trimpath -ldflags "-s -w -X main.version=$version" -o "$stage/$name/prove" ./cmd/prove
		cp -R LICENSE README.md CONTRIBUTING.md docs "$stage/$name"
		sh packaging/licenses.sh "$stage/$name/prove" >"$stage/$name/THIRD-PARTY-LICENSES"
		tar -C "$stage" -czf "dist/$name.tar.gz" "$name"
	done
done

debian_package() {
	arch=$1
	root=$stage/deb-$arch
	share=$root/usr/share
	mkdir -p "$root/DEBIAN" "$root/usr/bin" "$share/doc/tricover"
	mkdir -p "$share/bash-completion/completions" "$share/zsh/vendor-completions" "$share/fish/vendor_completions.d"
	# Perl owns /usr/bin/prove.
	cp "$stage/tricover-$version-linux-$arch/prove" "$root/usr/bin/tricover"
	cp -R README.md CONTRIBUTING.md docs "$stage/tricover-$version-linux-$arch/THIRD-PARTY-LICENSES" "$share/doc/tricover"
	cp LICENSE "$share/doc/tricover/copyright"
	"$stage/tricover" completion bash >"$share/bash-completion/completions/tricover"
	"$stage/tricover" completion zsh >"$share/zsh/vendor-completions/_tricover"
	"$stage/tricover" completion fish >"$share/fish/vendor_completions.d/tricover.fish"
	cat >"$root/DEBIAN/control" <<-END
		Package: tricover
		Version: $debian
		Architecture: $arch
		Maintainer: The tricover authors
		Section: math
		Priority: optional
		Description: interval-arithmetic prover with checkable certificates
		 Proves inequalities over boxes, reproduces the proofs of "Worst-Case Optimal
		 Covering of Triangles by Disks", and covers triangles with given disks.
	END
	dpkg-deb --root-owner-group -Zgzip --build "$root" "dist/tricover_${debian}_$arch.deb" >/dev/null
}

if command -v dpkg-deb >/dev/null; then
	debian=$(sh packaging/debian-version.sh "$1")
	debian_package amd64
	debian_package arm64
else
	echo 'note: dpkg-deb is not installed, so there is no Debian package' >&2
fi

cd dist
if command -v sha256sum >/dev/null; then sha256sum tricover*; else shasum -a 256 tricover*; fi >SHA256SUMS
