//go:build !linux || !amd64

package hugepage

func prefer() {}
