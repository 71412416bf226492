package data

import (
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/export/term"
)

// Coq is slow on one huge term, and on very many small definitions. These sizes count constructors.
const (
	maxInline     = 400
	minSaving     = 40
	numeralWeight = 3 // each character of a numeral stands for about that many
)

// piece is a distinct piece of data.
type piece struct {
	id       int
	head     string
	operands []*piece
	uses     int
	// text and size are known once the node is written.
	text string
	size int
}

// Writer writes data as definitions, and what occurs often only once.
type Writer struct {
	out      *strings.Builder
	nodes    map[string]*piece
	interned map[any]*piece
}

// NewWriter returns a writer that has written nothing yet.
func NewWriter(out *strings.Builder) *Writer {
	return &Writer{out, map[string]*piece{}, map[any]*piece{}}
}

// Define writes a definition of the data.
func (w *Writer) Define(name string, data *Node) {
	n := w.intern(data)
	w.write(n)
	fmt.Fprintf(w.out, "Local Definition %s := %s.\n", name, n.text)
}

func termData(t *term.Term) *Node {
	switch {
	case t.Op == term.Num:
		return Make("Num", Fraction(t.Q))
	case t.Op == term.Var:
		return Make("Var", Variable(t.N))
	case t.Op == term.Pi:
		return Make("Pi")
	case t.Op == term.Pow:
		return Make("Unary", fmt.Sprintf("(Pow %d)", t.N), t.A)
	case t.Op == term.Atanc:
		return Make("Unary", fmt.Sprintf("(Atanc %d)", t.N), t.A)
	case t.B == nil:
		return Make("Unary", t.Op.String(), t.A)
	}
	return Make("Binary", t.Op.String(), t.A, t.B)
}

func (w *Writer) intern(value any) *piece {
	if n := w.interned[value]; n != nil {
		return n
	}
	var data *Node
	switch value := value.(type) {
	case string:
		data = Make(value)
	case *term.Term:
		data = termData(value)
	case *Node:
		data = value
	}
	made, key := &piece{head: data.Constructor}, []byte(data.Constructor)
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

func (w *Writer) write(n *piece) {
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
