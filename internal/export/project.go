package export

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tricover/tricover/coq"
	"github.com/tricover/tricover/internal/run/store"
)

// Project is a directory of theorems, with the checker and what make needs.
type Project struct{ Dir string }

// marker opens each file that a later export may replace.
const marker = "Written by tricover."

const makefile = "# " + marker + ` It needs Coq 8.16 with the libraries Interval and Coquelicot.

all clean: CoqMakefile
	$(MAKE) -f CoqMakefile $@

%.vo: CoqMakefile force
	$(MAKE) -f CoqMakefile $@

CoqMakefile: _CoqProject
	coq_makefile -f _CoqProject -o $@

.PHONY: all clean force
`

// InTheWay is the error for a file that an export would replace, but did not write.
type InTheWay string

func (path InTheWay) Error() string {
	return string(path) + " is in the way, and no export wrote it; move it, or choose another directory"
}

func isOurs(content []byte) bool {
	first, _, _ := strings.Cut(string(content), "\n")
	return strings.Contains(first, marker)
}

func stamped(source string) string { return "(* " + marker + " *)\n" + source }

// write leaves an unchanged file alone, so that make does not compile it again.
func (p Project) write(name, content string) error {
	path := filepath.Join(p.Dir, name)
	switch old, err := os.ReadFile(path); {
	case err == nil && string(old) == content:
		return nil
	case err == nil && !isOurs(old):
		return InTheWay(path)
	}
	return store.WriteFile(path, func(w io.Writer) error { _, err := io.WriteString(w, content); return err })
}

// Open makes the project, or brings the checker of an earlier one up to date.
func Open(dir string) (Project, error) {
	p := Project{dir}
	if err := p.write("Makefile", makefile); err != nil {
		return p, err
	}
	for _, name := range checkerFiles() {
		source, _ := fs.ReadFile(coq.Files(), name)
		if err := p.write(name, stamped(string(source))); err != nil {
			return p, err
		}
	}
	return p, p.list()
}

func checkerFiles() []string {
	names, _ := fs.Glob(coq.Files(), "checker/*.v")
	return names
}

// Add writes a theorem. Those of earlier exports stay.
func (p Project) Add(t *Theorem) error {
	if err := p.write(t.Name+".v", stamped(t.Text)); err != nil {
		return err
	}
	return p.list()
}

// Retire takes an earlier theorem for a claim out of the project, and returns where its file now is, if it had one.
func (p Project) Retire(claim string) (string, error) {
	path := filepath.Join(p.Dir, TheoremName(claim)+".v")
	if old, err := os.ReadFile(path); err != nil || !isOurs(old) {
		return "", nil
	}
	if err := os.Rename(path, path+".stale"); err != nil {
		return "", err
	}
	_ = os.Remove(path + "o") // it may never have been compiled
	return path + ".stale", p.list()
}

// list writes _CoqProject.
func (p Project) list() error {
	entries, err := os.ReadDir(p.Dir)
	if err != nil {
		return err
	}
	lines := slices.Concat([]string{"# " + marker, "-R . Tricover"}, checkerFiles())
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".v" && startsAsOurs(filepath.Join(p.Dir, entry.Name())) {
			lines = append(lines, entry.Name())
		}
	}
	return p.write("_CoqProject", strings.Join(lines, "\n")+"\n")
}

func startsAsOurs(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	start := make([]byte, len(stamped("")))
	n, _ := f.Read(start)
	return isOurs(start[:n])
}
