package language

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
	"github.com/tricover/tricover/internal/trusted/unroll"
)

// ParseConstant reads a number without variables, such as "pi/6" or "40 deg".
// It is an error if the number is undefined. The name is for messages.
func ParseConstant(name, source string) (*expr.Node, error) {
	n, err := ParseExpression(name, source, nil, "", Options{})
	if err != nil {
		return nil, err
	}
	if n.IsTruth() || math.IsNaN(exact.Near(n)) {
		return nil, fmt.Errorf("%s: %q is not a defined number", name, source)
	}
	return n, nil
}

// ParseRange reads a range, such as "(0, pi/2]". Its ends may be too close to tell their order.
// The name is for messages.
func ParseRange(name, source string) (_ expr.Variable, err error) {
	defer expr.Recover(&err)
	defer syntax.Catch(&err)
	ctx := context.Background()
	reading := syntax.Reading{Context: ctx}
	it := unroll.New(ctx).Claim(reading.Range(name, strings.TrimPrefix(name, "--var "), source))
	v, _ := NewExpander(ctx).constantRange(it.Bindings[len(it.Bindings)-1], newFrame(it))
	return v, nil
}

// ParseExpression reads an expression in the named variables. It may use what
// prelude, a text of "use", "param" and "def", defines. The name is for messages.
func ParseExpression(name, source string, variables []string, prelude string, o Options) (_ *expr.Node, err error) {
	defer expr.Recover(&err)
	defer syntax.Catch(&err)
	if len(variables) > expr.MaxVariables {
		return nil, errors.New("too many variables")
	}
	ctx := context.Background()
	pr, scope := newProgram(o), syntax.NewFile(name, "", prelude)
	if err := pr.parseAll(ctx, scope); err != nil {
		return nil, err
	}
	it := unroll.New(ctx).Claim(pr.reading.Expression(scope, name, source, variables))
	x := NewExpander(ctx)
	n := x.Node(it.Result, x.Declare(it))
	if exists := n.FirstExists(); exists != nil {
		return nil, writtenAt(x.written, exists).Fault("'exists' has no value to compute; only a claim can assert it")
	}
	return n, nil
}
