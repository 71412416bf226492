package load

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/advice/hint"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// The key of a file says where it is. Only one on disk has neighbours, and its name is its path.
const (
	onDisk    = "disk "
	inLibrary = "library "
)

func keyOnDisk(path string) string {
	absolute, _ := filepath.Abs(path)
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		absolute = resolved
	}
	return onDisk + absolute
}

// find looks beside the file that has the "use", and then in the library.
func (o Options) find(from *syntax.File, spelled string) (*syntax.File, error) {
	if !strings.HasPrefix(from.Key, onDisk) {
		return o.fromLibrary(spelled)
	}
	beside := filepath.FromSlash(spelled)
	if !filepath.IsAbs(beside) {
		beside = filepath.Join(filepath.Dir(from.Name), beside)
	}
	info, err := os.Stat(beside)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return o.fromLibrary(spelled)
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	}
	// No file means to use itself, so one that is named like a file of the library means that.
	if own, err := os.Stat(from.Name); err == nil && os.SameFile(own, info) {
		if f, err := o.fromLibrary(spelled); err == nil {
			return f, nil
		}
	}
	r, err := os.Open(beside)
	if err != nil {
		return nil, err
	}
	return o.read(identity{beside, keyOnDisk(beside), spelled}, r)
}

func (o Options) fromLibrary(spelled string) (*syntax.File, error) {
	name := path.Clean(spelled)
	var known []string
	if o.Library != nil {
		if r, err := o.Library.Open(name); err == nil {
			return o.read(identity{name, inLibrary + name, spelled}, r)
		}
		known, _ = fs.Glob(o.Library, "*.claim")
	}
	if slices.Contains(known, name+".claim") {
		name += ".claim"
	}
	return nil, errors.New("no such file, beside this one or built in" + hint.Suggest(name, known))
}

// identity is how a file is known: see [syntax.File].
type identity struct{ name, key, spelled string }

func (id identity) file(text string) *syntax.File {
	f := syntax.NewFile(id.name, id.key, text)
	f.Spelled = id.spelled
	return f
}

func (o Options) read(id identity, r io.ReadCloser) (*syntax.File, error) {
	defer r.Close()
	text, err := language.Decode(r)
	if err != nil {
		return nil, err
	}
	if f := parsedAlone(id, text); f != nil && !o.setsParamOf(f) {
		return f, nil
	}
	return id.file(text), nil
}

func (o Options) setsParamOf(f *syntax.File) bool {
	return slices.ContainsFunc(f.Params, func(param *syntax.Item) bool {
		_, isSet := o.Set[param.Name]
		return isSet
	})
}
