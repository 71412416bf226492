package language

import (
	"sync"
)

// The bounds on what is remembered. Syntax takes about a hundred times the room of its text.
const (
	maxSharedFiles = 64
	maxSharedBytes = 256 << 10
)

// sharedKey is all that the parse of a file depends on, if it uses no other and none of its params is set.
type sharedKey struct {
	name, written, text string
	where               location
	index               int
}

type sharedFile struct {
	*file
	literalBits int
}

// shared remembers parsed files of definitions, so that a directory of claims
// parses and holds each once. Nothing changes a file after it is parsed.
var shared struct {
	sync.Mutex
	files map[sharedKey]sharedFile
	bytes int
}

// parseUsed parses a file that another uses, or returns an equal one that is parsed already.
func (pr *program) parseUsed(f *file) *file {
	key := sharedKey{f.name, f.written, f.text, f.where, len(pr.files)}
	shared.Lock()
	known, found := shared.files[key]
	shared.Unlock()
	// A file that would pass a limit is parsed anew, to say where it does.
	if found && !pr.sets(known.file) && pr.literalBits+known.literalBits <= 64*maxNodes {
		pr.files = append(pr.files, known.file)
		pr.bytes, pr.literalBits = pr.bytes+len(f.text), pr.literalBits+known.literalBits
		return known.file
	}
	before := pr.literalBits
	if pr.parse(f); len(f.uses) == 0 && !pr.sets(f) && len(f.text) <= maxSharedBytes {
		f.line(0) // which fills in the line breaks, while the file is still ours alone
		share(key, sharedFile{f, pr.literalBits - before})
	}
	return f
}

// sets reports whether a setting names something in a file.
func (pr *program) sets(f *file) bool {
	for name := range pr.set {
		if f.names[name].item != nil {
			return true
		}
	}
	return false
}

func share(key sharedKey, f sharedFile) {
	shared.Lock()
	defer shared.Unlock()
	if shared.files == nil || len(shared.files) == maxSharedFiles || shared.bytes+len(f.text) > maxSharedBytes {
		shared.files, shared.bytes = map[sharedKey]sharedFile{}, 0
	}
	shared.files[key] = f
	shared.bytes += len(f.text)
}
