package syntax

import "slices"

// File is one source. Nothing changes it after it is parsed.
type File struct {
	Name    string // in messages
	Key     string // tells it from other files, however it is reached
	Spelled string // as the first "use" of it spells it
	Text    string // in UTF-8, with LF line ends

	Uses   []*Use
	Claims []*Item
	Params []*Item
	// Cost is that of its own text, and of the settings of its params.
	Cost Cost

	names  map[string]meaning // nil until it is parsed
	breaks []int              // the offsets of the line breaks
}

// NewFile returns a file that is not yet parsed.
func NewFile(name, key, text string) *File {
	f := &File{Name: name, Key: key, Text: text}
	for i := range len(text) {
		if text[i] == '\n' {
			f.breaks = append(f.breaks, i)
		}
	}
	return f
}

// Use is a "use" in a file, and the file that it means.
type Use struct {
	Span
	Used *File
}

// meaning is what a name stands for. It has a rival if two used files differ on it.
type meaning struct {
	item, rival *Item
	through     *Use
}

// IsParsed reports whether [Reading.File] has been given the file.
func (f *File) IsParsed() bool { return f.names != nil }

// Meaning returns what a name stands for at the end of the file, if anything, and the "use" that brought it in.
func (f *File) Meaning(name string) (*Item, *Use) {
	m := f.names[name]
	return m.item, m.through
}

// WithUsed returns the file and all that it uses, in the order in which their reading began.
func (f *File) WithUsed() (files []*File) {
	seen := map[*File]bool{}
	var visit func(*File)
	visit = func(next *File) {
		if seen[next] {
			return
		}
		seen[next] = true
		files = append(files, next)
		for _, use := range next.Uses {
			visit(use.Used)
		}
	}
	visit(f)
	return files
}

// define adds a name. It may hide one from a used file, so that a name added
// to the built-in criteria never breaks a claim that had it first.
func (f *File) define(it *Item) {
	if earlier := f.names[it.Name].item; earlier != nil && earlier.File == f {
		it.Title.Fail("'%s' is already defined, on line %d", it.Name, earlier.Line())
	}
	f.names[it.Name] = meaning{item: it}
}

// use makes the names of another file visible. They hide none of the file's own.
func (f *File) use(use *Use) {
	repeated := slices.ContainsFunc(f.Uses, func(earlier *Use) bool { return earlier.Used == use.Used })
	f.Uses = append(f.Uses, use)
	if repeated {
		return
	}
	for name, theirs := range use.Used.names {
		switch mine := f.names[name]; {
		case mine.item == nil:
			f.names[name] = meaning{theirs.item, theirs.rival, use}
		case mine.item.File != f && mine.item != theirs.item:
			f.names[name] = meaning{mine.item, theirs.item, mine.through}
		}
	}
}

func (f *File) lookUp(name Token) meaning {
	m := f.names[name.Text]
	if m.rival != nil {
		name.Fail("'%s' is ambiguous: both %s and %s define it", name.Text, m.item.File.Name, m.rival.File.Name)
	}
	return m
}
