package language

import "github.com/tricover/tricover/internal/trusted/expr"

// callID numbers a definition with a list of arguments, or with the start of one.
type callID int32

// callIndex numbers calls one argument at a time. Definitions that double at each
// level make a million before they are refused, so it holds no pointer for any.
type callIndex struct {
	items  map[*item]callID
	longer map[uint64]callID
	count  callID
}

func newCallIndex() callIndex {
	return callIndex{items: map[*item]callID{}, longer: map[uint64]callID{}}
}

func (c *callIndex) of(it *item, arguments []*expr.Node) callID {
	id := numberIn(c.items, it, &c.count)
	for _, argument := range arguments {
		id = numberIn(c.longer, uint64(id)<<32|uint64(argument.ID), &c.count)
	}
	return id
}

func numberIn[Key comparable](numbers map[Key]callID, key Key, count *callID) callID {
	id, known := numbers[key]
	if !known {
		id, *count = *count, *count+1
		numbers[key] = id
	}
	return id
}
