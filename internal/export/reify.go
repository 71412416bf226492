package export

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/source"
	"github.com/tricover/tricover/internal/export/steps"
	"github.com/tricover/tricover/internal/export/term"
)

// These bound a statement with its definitions unfolded, which Coq walks as a tree, and on its stack.
const (
	maxStatementSize = 2_000_000
	maxDepth         = 2000
	maxNeeds         = 1000
)

// reifier turns syntax into the data of Syntax.v.
type reifier struct {
	*term.Graph
	ctx    context.Context
	calls  map[callKey]*value
	values int // made so far
	// variables counts the claim's, and those that the enclosing derivatives bind.
	variables int
	// unfoldsAtanc makes atanc_sqrt an "if" of quotients, which algebra can work on but which has no enclosure near 0.
	unfoldsAtanc bool
}

type callKey struct {
	callee    *source.Definition
	variables int
	arguments string
}

type frame map[*source.Local]*value

func newReifier(ctx context.Context) *reifier {
	return &reifier{Graph: term.NewGraph(), ctx: ctx, calls: map[callKey]*value{}}
}

// claim returns the statement below the quantifiers, and what the checker makes of it.
func (r *reifier) claim(c *source.Definition) (*value, *steps.Claim) {
	f := frame{}
	for _, local := range c.Locals {
		if local.Value == nil {
			f[local] = r.newVariable()
		}
	}
	claim := &steps.Claim{Graph: r.Graph}
	var hypotheses []*value
	for _, local := range c.Locals {
		if local.Value != nil {
			continue
		}
		end := func(t *tree) *term.Term {
			if t == nil {
				return nil
			}
			v := r.value(t, f)
			if len(v.needs) > 0 || !v.term.IsClosed() {
				panic(unsupported("a real power or a derivative at the end of a range"))
			}
			return v.term
		}
		claim.Names = append(claim.Names, local.Name)
		claim.Box = append(claim.Box, term.Side{Lo: end(local.Lo), Hi: end(local.Hi)})
		if hypothesis := inRange(local); hypothesis != nil {
			hypotheses = append(hypotheses, r.value(hypothesis, f))
		}
	}
	for _, assumption := range c.Assumptions {
		hypotheses = append(hypotheses, r.value(assumption, f))
	}
	statement := r.value(c.Result, f)
	for _, hypothesis := range slices.Backward(hypotheses) {
		statement = r.implication(hypothesis, statement)
	}
	claim.Formula, claim.Hypotheses = statement.ifTrue, len(hypotheses)
	return statement, claim
}

func (r *reifier) newVariable() *value {
	if r.variables == term.MaxVariables {
		panic(term.TooLarge{What: "the nesting of derivatives"})
	}
	r.variables++
	return r.make(r.Var(r.variables-1), "Named", data.Variable(r.variables-1))
}

func (r *reifier) value(t *tree, f frame) *value {
	stopIfDone(r.ctx)
	switch t = reshape(t); {
	case t.Bound != nil:
		panic(unsupported("'exists'"))
	case t.Number != nil:
		return r.number(t.Number)
	case t.Local != nil:
		if f[t.Local] == nil {
			f[t.Local] = r.value(t.Local.Value, f)
		}
		return f[t.Local]
	case t.Operator == "diff":
		return r.derivative(t.Operands[0], t.Operands[1].Local, f)
	case t.Operator == "^":
		if n, written := writtenExponent(t); written {
			return r.natural(r.value(t.Operands[0], f), n)
		}
	}
	operands := make([]*value, len(t.Operands))
	for i, operand := range t.Operands {
		operands[i] = r.value(operand, f)
	}
	if t.Callee != nil {
		return r.call(t.Callee, operands)
	}
	return r.operate(t.Operator, operands...)
}

func (r *reifier) call(d *source.Definition, arguments []*value) *value {
	key, f := callKey{d, r.variables, ""}, frame{}
	for i, argument := range arguments {
		f[d.Locals[i]] = argument
		key.arguments += fmt.Sprint(argument.id, " ")
	}
	if r.calls[key] == nil {
		r.calls[key] = r.value(d.Result, f)
	}
	return r.calls[key]
}

// derivative gives the variable a new name in body, and in the lets that body reads.
func (r *reifier) derivative(body *tree, variable *source.Local, f frame) *value {
	inner := maps.Clone(f)
	maps.DeleteFunc(inner, func(local *source.Local, _ *value) bool { return local.Value != nil })
	inner[variable] = r.newVariable()
	function := r.value(body, inner)
	r.variables--
	return r.slope(function, r.variables, f[variable])
}
