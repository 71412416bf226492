package load

import (
	"context"
	"sync"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

// The bounds on what is remembered. Syntax takes about a hundred times the room of its text.
const (
	maxCachedFiles = 64
	maxCachedBytes = 256 << 10
)

// cacheKey is all that the parse of a file depends on, if it uses no other and none of its params is set.
type cacheKey struct {
	identity
	text string
}

// cache remembers parsed files of definitions, so that a directory of claims parses and holds each once.
var cache struct {
	sync.Mutex
	files map[cacheKey]*syntax.File // nil for one that cannot be parsed alone
	bytes int
}

// parsedAlone returns a file parsed without settings, or nil if it is long, has a fault or uses another.
func parsedAlone(id identity, text string) *syntax.File {
	if len(text) > maxCachedBytes {
		return nil
	}
	cache.Lock()
	defer cache.Unlock()
	key := cacheKey{id, text}
	f, known := cache.files[key]
	if known {
		return f
	}
	if cache.files == nil || len(cache.files) == maxCachedFiles || cache.bytes+len(text) > maxCachedBytes {
		cache.files, cache.bytes = map[cacheKey]*syntax.File{}, 0
	}
	f = id.file(text)
	if err := parseAlone(f); err != nil {
		f = nil
	}
	cache.files[key] = f
	cache.bytes += len(text)
	return f
}

func parseAlone(f *syntax.File) (err error) {
	defer syntax.Catch(&err)
	refuse := func(_ *syntax.File, name syntax.Token) *syntax.File { panic(name.Fault("it uses another file")) }
	(&syntax.Reading{Context: context.Background(), Use: refuse}).File(f)
	return nil
}
