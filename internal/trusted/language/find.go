package language

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// location tells files apart, and says where their neighbours are.
type location struct {
	key string
	dir string // "" unless it is on disk
}

func onDisk(path string) location {
	key, _ := filepath.Abs(path)
	if resolved, err := filepath.EvalSymlinks(key); err == nil {
		key = resolved
	}
	return location{key, filepath.Dir(path)}
}

func (o Options) find(from *file, name string) (*file, error) {
	read := func(f *file, r io.ReadCloser, err error) (*file, error) {
		if err != nil {
			return nil, err
		}
		defer r.Close()
		f.text, err = decode(r)
		return f, err
	}
	if from.where.dir != "" {
		beside := filepath.FromSlash(name)
		if !filepath.IsAbs(beside) {
			beside = filepath.Join(from.where.dir, beside)
		}
		switch info, err := os.Stat(beside); {
		case err == nil && !info.Mode().IsRegular():
			return nil, errors.New("it is not a regular file")
		case !errors.Is(err, fs.ErrNotExist):
			r, err := os.Open(beside)
			return read(&file{name: beside, where: onDisk(beside)}, r, err)
		}
	}
	var known []string
	if o.Library != nil {
		name = path.Clean(name)
		if r, err := o.Library.Open(name); err == nil {
			return read(&file{name: name, where: location{key: "library " + name}}, r, nil)
		}
		known, _ = fs.Glob(o.Library, "*.claim")
	}
	if slices.Contains(known, name+".claim") {
		name += ".claim"
	}
	return nil, errors.New("no such file, beside this one or built in" + suggest(name, known))
}
