package unroll

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/syntax"
)

// instance is a definition written out for one shape of its arguments: the lengths of the lists, the constants,
// and the sorts of the other scalars. Those others are its parameters.
type instance struct {
	// result has, for each scalar that the definition returns, a call without operands of a core definition.
	result value
	done   bool
}

type instanceKey struct {
	definition *syntax.Item
	shape      string
}

// pendingCall is a call whose definition is being written out.
type pendingCall struct {
	definition *syntax.Item
	arguments  []value
	at         syntax.Place
}

func (u *Unroller) call(e *syntax.Expr, s *scope) value {
	arguments := u.values(e.Operands, s)
	if !e.Item.Extended && !slices.ContainsFunc(arguments, value.isList) {
		return u.plainCall(e, s, arguments)
	}
	result, passed := u.instantiate(pendingCall{e.Item, arguments, e.Place})
	return result.mapScalars("", func(_ string, part value) value {
		u.spend(len(passed), e.Place)
		part.core = s.copyOf(part.core, passed...)
		part.core.Span = e.Span
		return part
	})
}

// plainCall leaves a call as it is. Its definition is written out only to learn a constant, such as a param, or a sort
// that depends on the arguments. Nothing later could check that sort, once the operation around the call is dropped.
func (u *Unroller) plainCall(e *syntax.Expr, s *scope, arguments []value) value {
	v := value{core: s.copyOf(e, arguments...)}
	allKnown := !slices.ContainsFunc(arguments, func(argument value) bool { return !argument.isKnown() })
	if !allKnown && e.Sort != syntax.Unknown {
		return v
	}
	result, _ := u.instantiate(pendingCall{e.Item, arguments, e.Place})
	v.core.Sort = result.sort()
	if allKnown {
		v.constant = result.constant
	}
	return v
}

// isWrittenIn reports whether a scalar of an argument becomes part of the instance, and so is no parameter of that.
func isWrittenIn(scalar value, parameter *syntax.Binding) bool {
	return scalar.isKnown() && !parameter.Differentiated
}

// instantiate returns the result of the instance that a call needs, and the scalars to pass to it.
func (u *Unroller) instantiate(call pendingCall) (result value, passed []value) {
	shape, passed := u.shapeOf(call)
	key := instanceKey{call.definition, shape}
	u.calls = append(u.calls, call)
	in := u.instances[key]
	switch {
	case len(u.calls) > maxCalls:
		u.refuse(call.at, fmt.Sprintf("this recursion does not end within the limit of %d calls", maxCalls))
	case in == nil:
		in = &instance{}
		u.instances[key] = in
		in.result, in.done = u.writeOut(call), true
	case !in.done:
		u.refuse(call.at, "this recursion does not end: no constant and no length of a list changes")
	}
	u.calls = u.calls[:len(u.calls)-1]
	return in.result, passed
}

func (u *Unroller) shapeOf(call pendingCall) (_ string, passed []value) {
	var shape strings.Builder
	var add func(v value, parameter *syntax.Binding)
	add = func(v value, parameter *syntax.Binding) {
		u.spend(1+v.cost(), call.at)
		switch {
		case v.isList():
			shape.WriteString("[")
			for _, element := range v.elements {
				add(element, parameter)
			}
			shape.WriteString("]")
		case isWrittenIn(v, parameter):
			shape.WriteString(v.constant.String() + ",")
		default:
			shape.WriteString(sortMarks[v.sort()])
			passed = append(passed, v)
		}
	}
	for i, argument := range call.arguments {
		add(argument, call.definition.Bindings[i])
	}
	return shape.String(), passed
}

var sortMarks = map[syntax.Sort]string{syntax.Unknown: "?", syntax.Number: "x", syntax.Truth: "p"}

// writeOut makes a core definition for each scalar that a definition returns. They share their bindings.
func (u *Unroller) writeOut(call pendingCall) value {
	def := call.definition
	s := newScope(def)
	for i, argument := range call.arguments {
		b := def.Bindings[i]
		s.bind(b, argument.mapScalars(b.Name.Text, func(name string, scalar value) value {
			switch {
			case !isWrittenIn(scalar, b):
				return value{core: s.declare(syntax.Binding{Name: b.Name, Role: syntax.Parameter}, name, scalar.sort())}
			case scalar.isTruth:
				return truthAt(b.Name.Span, scalar.holds)
			}
			return numberAt(b.Name.Span, scalar.number)
		}))
	}
	s.core.Parameters = len(s.core.Bindings)
	s.core.Counter = counterOf(call)
	return u.value(def.Result, s).mapScalars("", func(_ string, scalar value) value {
		u.spend(1, call.at)
		core := *s.core
		core.Result = scalar.core
		u.madeFor[&core] = call.arguments
		scalar.core = &syntax.Expr{Form: syntax.Call, Sort: scalar.sort(), Item: &core}
		return scalar
	})
}

// Alike writes out a condition on a definition's parameters, such as its range, so that it takes the same
// operands as the given definition of a core claim does.
func (u *Unroller) Alike(core, condition *syntax.Item) *syntax.Item {
	arguments, isInstance := u.madeFor[core]
	if !isInstance && !condition.Extended {
		return condition
	}
	if !isInstance {
		arguments = slices.Repeat([]value{{core: &syntax.Expr{}}}, core.Parameters)
	}
	// The same constants must be written in, and that depends on the definition's parameters.
	like := *condition
	like.Bindings = slices.Clone(condition.Bindings)
	for i := range condition.Parameters {
		parameter := *condition.Bindings[i]
		parameter.Differentiated = isInstance && core.Source.Bindings[i].Differentiated
		like.Bindings[i] = &parameter
	}
	result := u.writeOut(pendingCall{&like, arguments, condition.Place})
	condition.Result.Require(result.sort(), syntax.Truth, "a range")
	return result.core.Item
}

// counterOf returns the first constant integer that is passed for a parameter that counts, or nil.
func counterOf(call pendingCall) *big.Rat {
	for i, argument := range call.arguments {
		if n := argument.number; n != nil && n.IsInt() && call.definition.Bindings[i].Counts {
			return n
		}
	}
	return nil
}
