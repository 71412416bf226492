package language

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// CallID numbers a definition with a list of arguments, or with the start of one.
type CallID int32

// callIndex numbers calls one argument at a time. Definitions that double at each
// level make a million before they are refused, so it holds no pointer for any.
type callIndex struct {
	items  map[*syntax.Item]CallID
	longer map[oneMore]CallID
	count  CallID
}

// oneMore is the start of a call with one more argument.
type oneMore struct {
	start    CallID
	argument int32
}

func newCallIndex() callIndex {
	return callIndex{items: map[*syntax.Item]CallID{}, longer: map[oneMore]CallID{}}
}

// CallID returns the same number for the same definition and arguments.
func (x *Expander) CallID(definition *syntax.Item, arguments []*expr.Node) CallID {
	c := &x.calls
	id := numberIn(c.items, definition, &c.count)
	for _, argument := range arguments {
		id = numberIn(c.longer, oneMore{id, argument.ID}, &c.count)
	}
	return id
}

// numberIn gives a new key the next number.
func numberIn[Key comparable](numbers map[Key]CallID, key Key, count *CallID) CallID {
	id, known := numbers[key]
	if !known {
		id = *count
		numbers[key] = id
		*count++
	}
	return id
}
