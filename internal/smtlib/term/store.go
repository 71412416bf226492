package term

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
)

// The limits turn a formula that would exhaust the memory or the stack into a quick refusal.
const (
	MaxDepth    = 50_000
	MaxExponent = 10_000
	maxBits     = 100_000   // of one number
	maxBytes    = 400 << 20 // of all terms, roughly
	termBytes   = 300       // what a term takes without its Args
)

// Halt is why a [Store] would not go on: a limit, or the end of its context. See [Recover].
type Halt struct{ error }

func (h Halt) Unwrap() error { return h.error }

// Recover, when deferred, turns the panic with which a [Store] halts into an error.
func Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case Halt:
		*err = cause
	default:
		panic(cause)
	}
}

func beyondLimit(what string, limit int) {
	panic(Halt{fmt.Errorf("beyond the limit of %d %s", limit, what)})
}

// Store makes terms, so that equal ones are mostly the same pointer. It is for one goroutine.
type Store struct {
	// Context halts the store when it ends.
	Context context.Context

	known  map[string]*Term
	keys   []string // of known, the oldest first
	bytes  int
	lastID int
	key    []byte
}

// NewStore returns an empty store.
func NewStore(ctx context.Context) *Store { return &Store{Context: ctx, known: map[string]*Term{}} }

// Mark is a moment in the life of a store.
type Mark struct{ keys, bytes int }

// Mark returns the present moment.
func (s *Store) Mark() Mark { return Mark{len(s.keys), s.bytes} }

// Forget frees the terms made since a mark. Any that are still held stay valid, since no ID is used twice.
func (s *Store) Forget(since Mark) {
	for _, key := range s.keys[since.keys:] {
		delete(s.known, key)
	}
	clear(s.keys[since.keys:])
	s.keys, s.bytes = s.keys[:since.keys], since.bytes
}

// Variable returns a new variable, which differs from any other of that name.
func (s *Store) Variable(name string) *Term {
	s.lastID++
	s.spend(termBytes + len(name))
	return &Term{Kind: Variable, ID: s.lastID, Name: name}
}

// HaltIfStopped is for long work that makes no terms.
func (s *Store) HaltIfStopped() {
	if err := s.Context.Err(); err != nil {
		panic(Halt{err})
	}
}

func (s *Store) spend(bytes int) {
	if s.bytes+bytes > maxBytes {
		beyondLimit("MiB of terms", maxBytes>>20)
	}
	s.bytes += bytes
}

// intern returns the term that is like this one, and simplifies nothing.
func (s *Store) intern(wanted Term) *Term {
	s.HaltIfStopped()
	s.key = wanted.appendKey(s.key[:0])
	if t := s.known[string(s.key)]; t != nil {
		return t
	}
	t := wanted
	t.Ground = t.Kind != Unspecified
	for _, arg := range t.Args {
		t.Ground = t.Ground && arg.Ground
		t.depth = max(t.depth, arg.depth+1)
	}
	if t.depth > MaxDepth {
		beyondLimit("levels in a term", MaxDepth)
	}
	const bytesPerKeyByte = 4 // the fields take more room than the key that is made of them
	s.spend(termBytes + bytesPerKeyByte*len(s.key))
	s.lastID++
	t.ID = s.lastID
	key := string(s.key)
	s.known[key], s.keys = &t, append(s.keys, key)
	return &t
}

func (t *Term) appendKey(key []byte) []byte {
	key = append(key, byte(t.Kind), byte(t.Op), byte(t.Signs))
	key = binary.AppendVarint(key, int64(len(t.Args)))
	for _, arg := range t.Args {
		key = binary.AppendVarint(key, int64(arg.ID))
	}
	for _, exponent := range t.Exponents {
		key = binary.AppendVarint(key, int64(exponent))
	}
	for _, coefficient := range t.Coefficients {
		key = appendRational(key, coefficient)
	}
	if t.Constant != nil {
		key = appendRational(key, t.Constant)
	}
	return append(key, t.Name...)
}

func appendRational(key []byte, r *big.Rat) []byte {
	limitBits(bitsOf(r))
	key = binary.AppendVarint(key, int64(r.Sign()))
	for _, integer := range []*big.Int{r.Num(), r.Denom()} {
		key = binary.AppendVarint(key, int64(len(integer.Bits())))
		for _, word := range integer.Bits() {
			key = binary.AppendUvarint(key, uint64(word))
		}
	}
	return key
}

func bitsOf(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

func limitBits(bits int) {
	if bits > maxBits {
		beyondLimit("bits in a number", maxBits)
	}
}
