package unroll

import (
	"fmt"
	"math/big"

	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// value is an expression written out: a scalar, which is a number or a truth value, or else a list.
type value struct {
	core     *syntax.Expr // of a scalar, and nil for a list
	constant              // of a scalar, if it is known
	elements []value
}

func (v value) isList() bool { return v.core == nil }

func (v value) sort() syntax.Sort {
	if v.isList() {
		return syntax.List
	}
	return v.core.Sort
}

// at moves a name or a literal to where it is used, which is where a fault in its use is to be reported.
func (v value) at(use *syntax.Expr, s *scope) value {
	if !v.isList() && (v.core.Form == syntax.Local || v.core.Form == syntax.Literal) {
		v.core = s.copyOf(v.core)
		v.core.Span = use.Span
	}
	return v
}

// mapScalars returns a value of the same shape with each scalar replaced. It gives them names such as name[2].
func (v value) mapScalars(name string, replace func(name string, scalar value) value) value {
	if !v.isList() {
		return replace(name, v)
	}
	list := value{elements: make([]value, len(v.elements))}
	for i, element := range v.elements {
		list.elements[i] = element.mapScalars(elementName(name, i), replace)
	}
	return list
}

// elementName names the element that has i others before it. A list without a name has no named elements.
func elementName(list string, i int) string {
	if list == "" {
		return ""
	}
	return fmt.Sprintf("%s[%d]", list, i+1)
}

func numberAt(at syntax.Span, n *big.Rat) value {
	core := &syntax.Expr{Span: at, Form: syntax.Literal, Sort: syntax.Number, Value: n}
	return value{core: core, constant: constant{number: n}}
}

func integerAt(e *syntax.Expr, n int) value { return numberAt(e.Span, new(big.Rat).SetInt64(int64(n))) }

// truthAt returns 0 <= 0 or 0 < 0, since the language has no word for true or false.
func truthAt(at syntax.Span, holds bool) value {
	zero := numberAt(at, new(big.Rat)).core
	core := &syntax.Expr{Span: at, Form: syntax.Operation, Sort: syntax.Truth, Op: expr.Less}
	core.Operands = []*syntax.Expr{zero, zero}
	if holds {
		core.Op = expr.LessEq
	}
	return value{core: core, constant: truthOf(holds)}
}

func (u *Unroller) list(e *syntax.Expr, s *scope, user string) []value {
	v := u.value(e, s)
	e.Require(v.sort(), syntax.List, user)
	if !v.isList() {
		e.Fail("%s needs a list, but this is none", user)
	}
	return v.elements
}

func (u *Unroller) index(e *syntax.Expr, s *scope) value {
	list := u.list(e.Operands[0], s, "an index")
	i := u.integer(e.Operands[1], s)
	if i < 1 || i > len(list) {
		u.outOfRange(e.Operands[1], s, fmt.Sprintf("index %d", i), list)
	}
	return list[i-1]
}

// slice allows an empty part before any element, or after the last.
func (u *Unroller) slice(e *syntax.Expr, s *scope) value {
	list := u.list(e.Operands[0], s, "an index")
	first, last := u.integer(e.Operands[1], s), len(list)
	if first < 1 || first > len(list)+1 {
		u.outOfRange(e.Operands[1], s, fmt.Sprintf("index %d", first), list)
	}
	if len(e.Operands) > 2 {
		last = u.integer(e.Operands[2], s)
	}
	if last < first-1 || last > len(list) {
		u.outOfRange(e.Operands[2], s, fmt.Sprintf("the part %d..%d", first, last), list)
	}
	return value{elements: list[first-1 : last]}
}

func (u *Unroller) outOfRange(index *syntax.Expr, s *scope, what string, list []value) {
	indices := "is empty"
	if len(list) > 0 {
		indices = fmt.Sprintf("has the indices 1..%d", len(list))
	}
	u.refuse(index.Place, fmt.Sprintf("%s is out of range%s: the list %s", what, s.pass.Text(), indices))
}

func (u *Unroller) unpack(e *syntax.Expr, s *scope) value {
	list := u.list(e.Operands[0], s, "'let [...]'")
	if names := int(e.Value.Num().Int64()); len(list) != names {
		e.Fail("the lengths differ: this list has %d element(s), and 'let' names %d", len(list), names)
	}
	return value{elements: list}
}
