package export

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/tricover/tricover/coq"
	"github.com/tricover/tricover/internal/run/store"
)

// Project is a directory of theorems, with the checker and what make needs.
// Any number of goroutines and processes may change it at once.
type Project struct{ Dir string }

const (
	// marker opens each file that a later export may replace.
	marker = "Written by tricover."
	// ownerPrefix follows it in the file of a theorem, and is followed by the name of the claim.
	ownerPrefix = " Claim: "
	listName    = "_CoqProject"
)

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

// Open makes the project, or brings the checker of an earlier one up to date.
func Open(dir string) (Project, error) {
	p := Project{dir}
	if err := p.write("Makefile", makefile); err != nil {
		return p, err
	}
	return p, p.change(func() error {
		for _, name := range checkerFiles() {
			source, _ := fs.ReadFile(coq.Files(), name) // the name comes from the same embedded files
			if err := p.write(name, "(* "+marker+" *)\n"+string(source)); err != nil {
				return err
			}
		}
		return nil
	})
}

func checkerFiles() []string {
	names, _ := fs.Glob(coq.Files(), "checker/*.v") // the pattern is well formed
	return names
}

// Add writes a theorem, and returns the path of its file. The theorems of other claims stay.
func (p Project) Add(t *Theorem) (path string, err error) {
	err = p.change(func() error {
		name := p.fileOf(t.Claim)
		path = filepath.Join(p.Dir, name)
		return p.write(name, "(* "+marker+ownerPrefix+t.Claim+" *)\n"+t.Text)
	})
	return path, err
}

// Retire takes an earlier theorem for a claim out of the project, and returns where its file now is, if it had one.
func (p Project) Retire(claim string) (stale string, err error) {
	err = p.change(func() error {
		path := filepath.Join(p.Dir, p.fileOf(claim))
		if !isOurs(path) {
			return nil
		}
		stale = path + ".stale"
		_ = os.Remove(path + "o") // it may never have been compiled
		return os.Rename(path, stale)
	})
	return stale, err
}

// PathOf returns the path that [Project.Add] would now give the file of a claim.
func (p Project) PathOf(claim string) string { return filepath.Join(p.Dir, p.fileOf(claim)) }

// fileOf returns the name of a claim's file. Two claims may be spelt alike in Coq, or by a file system that
// ignores case, so the name gets underscores until it is not another claim's. A retired claim keeps its name.
func (p Project) fileOf(claim string) string {
	for module := TheoremName(claim); ; module += "_" {
		path := filepath.Join(p.Dir, module+".v")
		owner := ownerOf(path)
		if owner == "" {
			owner = ownerOf(path + ".stale")
		}
		if owner == "" || owner == claim {
			return module + ".v"
		}
	}
}

// change runs edit and then lists the files, while no other export does either.
func (p Project) change(edit func() error) error {
	unlock, err := lockedfile.MutexAt(filepath.Join(p.Dir, ".lock")).Lock()
	if err != nil {
		return err
	}
	defer unlock()
	return errors.Join(edit(), p.list())
}

// write leaves an unchanged file alone, so that make does not compile it again.
func (p Project) write(name, content string) error {
	path := filepath.Join(p.Dir, name)
	old, err := os.ReadFile(path)
	switch {
	case err == nil && string(old) == content:
		return nil
	case err == nil && !isOurs(path):
		return InTheWay(path)
	}
	return store.WriteFile(path, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}

// list writes _CoqProject.
func (p Project) list() error {
	entries, err := os.ReadDir(p.Dir)
	if err != nil {
		return err
	}
	// A file that is listed already is not opened again, or a large export would take quadratic time.
	listed := map[string]bool{}
	earlier, _ := os.ReadFile(filepath.Join(p.Dir, listName)) // a new project has none
	for line := range strings.SplitSeq(string(earlier), "\n") {
		listed[line] = true
	}
	lines := slices.Concat([]string{"# " + marker, "-R . Tricover"}, checkerFiles())
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) == ".v" && (listed[name] || isOurs(filepath.Join(p.Dir, name))) {
			lines = append(lines, name)
		}
	}
	return p.write(listName, strings.Join(lines, "\n")+"\n")
}

// firstLine returns "" for a file that cannot be read.
func firstLine(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	line, _ := bufio.NewReader(f).ReadString('\n') // without a line end, it is all of the file
	return line
}

func isOurs(path string) bool { return strings.Contains(firstLine(path), marker) }

// ownerOf returns the claim that a file was written for, or "" if the file does not say.
func ownerOf(path string) string {
	_, rest, _ := strings.Cut(firstLine(path), marker+ownerPrefix)
	claim, _, _ := strings.Cut(rest, " ")
	return claim
}
