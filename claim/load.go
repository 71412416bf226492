package claim

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/text"
)

// Options say how to read claim files.
type Options struct {
	// Set replaces the values of params by expressions. A name that is no
	// param of the file is passed over; see [Claim.Settings].
	Set map[string]string
	// Library is where "use" looks for a file that is not beside the one that
	// names it. For the built-in criteria, give criteria.Files.
	Library fs.FS
}

// Load returns the claims in a file. It is an error if there is none.
func Load(path string, options Options) ([]*Claim, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}

// Read is [Load] for the text in r, as if it were in the file at path.
func Read(path string, r io.Reader, options Options) ([]*Claim, error) {
	source, err := decode(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return newProgram(options.Set, options.find).claims(&file{name: path, text: source, where: onDisk(path)}, "")
}

// Parse returns the claims in a text that stands nowhere on disk: "use" looks
// in the library alone. The name is for messages.
func Parse(name, source string, options Options) ([]*Claim, error) {
	source, err := decode(strings.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return newProgram(options.Set, options.find).claims(&file{name: name, text: source, where: location{key: "text"}}, "")
}

// Restore rebuilds a claim from its [Claim.Name], [Claim.Sources] and
// [Claim.Settings]. It reads no file.
func Restore(name string, sources []Source, settings []Setting) (*Claim, error) {
	numbered := func(i int) (*file, error) {
		if i < 0 || i >= len(sources) {
			return nil, fmt.Errorf("there is no source %d", i)
		}
		if clean, err := text.Decode([]byte(sources[i].Text)); err != nil || clean != sources[i].Text {
			return nil, fmt.Errorf("source %d is not plain UTF-8 with LF line ends", i)
		}
		return &file{name: "source " + strconv.Itoa(i), text: sources[i].Text, where: location{key: strconv.Itoa(i)}}, nil
	}
	set := map[string]string{}
	for _, setting := range settings {
		set[setting.Name] = setting.Value
	}
	first, err := numbered(0)
	if err != nil {
		return nil, err
	}
	claims, err := newProgram(set, func(from *file, _ string) (*file, error) {
		i, _ := strconv.Atoi(from.where.key)
		if len(from.uses) >= len(sources[i].Uses) {
			return nil, errors.New("it is not among the sources")
		}
		return numbered(sources[i].Uses[len(from.uses)])
	}).claims(first, name)
	if err != nil {
		return nil, err
	}
	c := claims[0]
	if !slices.Equal(c.Settings(), settings) || !slices.EqualFunc(c.Sources(), sources, func(a, b Source) bool {
		return a.Text == b.Text && slices.Equal(a.Uses, b.Uses)
	}) {
		return nil, errors.New("the sources and settings are not just those that the claim uses, in order")
	}
	return c, nil
}

// decode ends the text with one line break, however the file ended.
func decode(r io.Reader) (string, error) {
	data, err := text.ReadAll(r, MaxSourceBytes)
	if err != nil {
		return "", err
	}
	source, err := text.Decode(data)
	return strings.TrimRight(source, "\n") + "\n", err
}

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
