package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// filesIn returns the path if it is a file, and else the files under it with that extension.
func filesIn(path, extension string) (paths []string, isDir bool, err error) {
	if info, err := os.Stat(path); err != nil {
		return nil, false, err
	} else if !info.IsDir() {
		return []string{path}, false, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, d fs.DirEntry, err error) error {
		switch hidden := name != "." && d != nil && strings.HasPrefix(d.Name(), "."); {
		case hidden && d.IsDir():
			return fs.SkipDir
		case err == nil && !hidden && !d.IsDir() && strings.EqualFold(filepath.Ext(name), extension):
			paths = append(paths, filepath.Join(path, name))
		}
		return err
	})
	return paths, true, err
}

// certificatesIn expands directories. Checking nothing is not success.
func certificatesIn(arguments []string) (paths []string, err error) {
	for _, argument := range arguments {
		if argument == "-" {
			paths = append(paths, argument)
			continue
		}
		found, _, err := filesIn(argument, ".cert")
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s holds no certificate (*.cert)", argument)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// stdinName stands for standard input in messages.
const stdinName = "<stdin>"

// reading gives a file, or for "-" standard input, to read.
func reading[T any](cmd *cobra.Command, path string, read func(io.Reader) (T, error)) (none T, err error) {
	if path == "-" {
		return read(cmd.InOrStdin())
	}
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()
	return read(file)
}

// refuseToOverwrite catches a flag that has swallowed an input file.
func refuseToOverwrite(flag, path string) error {
	for _, extension := range []string{".cert", ".claim", ".csv"} {
		if strings.HasSuffix(strings.ToLower(path), extension) {
			return fmt.Errorf("%s names the file to write, and %s looks like an input", flag, path)
		}
	}
	return nil
}
