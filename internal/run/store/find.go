package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// IsCertificate reports whether a file is named like a certificate.
func IsCertificate(name string) bool {
	name = strings.ToLower(name)
	return strings.HasSuffix(name, plain) || strings.HasSuffix(name, compressed)
}

// IsClaimFile reports whether a file is named like a claim file.
func IsClaimFile(name string) bool { return strings.EqualFold(filepath.Ext(name), ".claim") }

// Find returns the path if it is a file, and else the files under it that are wanted and not hidden.
func Find(path string, wanted func(name string) bool) (paths []string, isDir bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, err
	}
	if !info.IsDir() {
		return []string{path}, false, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if !hidden && !entry.IsDir() && wanted(name) {
			paths = append(paths, filepath.Join(path, name))
		}
		return nil
	})
	return paths, true, err
}
