package export

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/export/plan"
	"github.com/tricover/tricover/internal/export/term"
)

// Coq is slow on one huge term, and on very many small definitions. These sizes count constructors.
const (
	maxInline     = 400
	minSaving     = 40
	numeralWeight = 3 // each character of a numeral stands for about that many
)

// node is a distinct piece of data.
type node struct {
	id       int
	head     string
	operands []*node
	uses     int
	// text and size are known once the node is written.
	text string
	size int
}

// dataWriter writes data as definitions, and what occurs often only once.
type dataWriter struct {
	out      *strings.Builder
	nodes    map[string]*node
	interned map[any]*node
}

func newDataWriter(out *strings.Builder) *dataWriter {
	return &dataWriter{out, map[string]*node{}, map[any]*node{}}
}

func (w *dataWriter) define(name string, data *plan.Data) {
	n := w.intern(data)
	w.write(n)
	fmt.Fprintf(w.out, "Local Definition %s := %s.\n", name, n.text)
}

func termData(t *term.Term) *plan.Data {
	switch {
	case t.Op == term.Num:
		return plan.Make("Num", plan.Fraction(t.Q))
	case t.Op == term.Var:
		return plan.Make("Var", plan.Variable(t.N))
	case t.Op == term.Pi:
		return plan.Make("Pi")
	case t.Op == term.Pow:
		return plan.Make("Unary", fmt.Sprintf("(Pow %d)", t.N), t.A)
	case t.B == nil:
		return plan.Make("Unary", t.Op.String(), t.A)
	}
	return plan.Make("Binary", t.Op.String(), t.A, t.B)
}

func (w *dataWriter) intern(value any) *node {
	if n := w.interned[value]; n != nil {
		return n
	}
	var data *plan.Data
	switch value := value.(type) {
	case string:
		data = plan.Make(value)
	case *term.Term:
		data = termData(value)
	case *plan.Data:
		data = value
	}
	made, key := &node{head: data.Constructor}, []byte(data.Constructor)
	for _, argument := range data.Arguments {
		operand := w.intern(argument)
		made.operands, key = append(made.operands, operand), fmt.Append(key, " ", operand.id)
	}
	n := w.nodes[string(key)]
	if n == nil {
		made.id = len(w.nodes) + 1 // after its operands
		n, w.nodes[string(key)] = made, made
		for _, operand := range n.operands {
			operand.uses++
		}
	}
	w.interned[value] = n
	return n
}

func (w *dataWriter) write(n *node) {
	if n.text != "" {
		return
	}
	n.text, n.size = n.head, 1
	if len(n.operands) == 0 {
		if strings.HasPrefix(n.head, "(") {
			n.size = numeralWeight * len(n.head)
		}
		return
	}
	for _, operand := range n.operands {
		w.write(operand)
		n.text, n.size = n.text+" "+operand.text, n.size+operand.size
	}
	if n.size > maxInline || (n.uses-1)*n.size > minSaving {
		name := fmt.Sprint("d'", n.id)
		fmt.Fprintf(w.out, "Local Definition %s := %s.\n", name, n.text)
		n.text, n.size = name, 1
	} else {
		n.text = "(" + n.text + ")"
	}
}
