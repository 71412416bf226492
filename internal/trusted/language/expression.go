package language

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/expr"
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

// ParseRange reads a range, such as "(0, pi/2]". The name is for messages.
func ParseRange(name, source string) (_ expr.Variable, err error) {
	defer expr.Recover(&err)
	defer catch(&err)
	pr := newProgram(Options{})
	p := (&parser{program: pr, scope: &file{}, item: &item{}}).detached(name, source)
	b := p.variableRange()
	if b.name.text, b.free = strings.TrimPrefix(name, "--var "), true; p.next.kind != endOfFile {
		p.unexpected("the end of the range")
	}
	return pr.newExpander().variable(&b, nil), nil
}

// ParseExpression reads an expression in the named variables. It may use what
// prelude, a text of "use", "param" and "def", defines. The name is for messages.
func ParseExpression(name, source string, variables []string, prelude string, options Options) (_ *expr.Node, err error) {
	defer expr.Recover(&err)
	defer catch(&err)
	if len(variables) > expr.MaxVariables {
		return nil, errors.New("too many variables")
	}
	pr := newProgram(options)
	scope := &file{name: name, text: prelude}
	pr.parse(scope)
	outer := &parser{program: pr, scope: scope, item: &item{}, locals: map[string]*binding{}}
	x := pr.newExpander()
	var frame []*expr.Node
	for v, variable := range variables {
		p := outer.detached(name, variable)
		p.bind(&binding{name: p.newName(), free: true})
		if p.next.kind != endOfFile {
			p.unexpected("the end of the variable's name")
		}
		frame = append(frame, x.Graph.Var(v))
	}
	return x.expression(outer.detached(name, source).wholeExpression(), frame), nil
}
