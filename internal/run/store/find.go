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
	if info, err := os.Stat(path); err != nil {
		return nil, false, err
	} else if !info.IsDir() {
		return []string{path}, false, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, d fs.DirEntry, err error) error {
		switch hidden := name != "." && d != nil && strings.HasPrefix(d.Name(), "."); {
		case hidden && d.IsDir():
			return fs.SkipDir
		case err == nil && !hidden && !d.IsDir() && wanted(name):
			paths = append(paths, filepath.Join(path, name))
		}
		return err
	})
	return paths, true, err
}
