package search

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tricover/tricover/internal/expr"
)

// Coordinate is a real number, and a way to write it in the claim's file.
type Coordinate struct {
	Node *expr.Node
	Text string
}

// Point has a coordinate for each variable.
type Point []Coordinate

// Nodes returns the coordinates' values.
func (p Point) Nodes() []*expr.Node {
	nodes := make([]*expr.Node, len(p))
	for v := range p {
		nodes[v] = p[v].Node
	}
	return nodes
}

func (p Point) String() (text string) {
	for _, c := range p {
		text += c.Text + ";"
	}
	return text
}

func rational(r *big.Rat) Coordinate { return Coordinate{expr.Literal(r), r.RatString()} }

func double(x float64) Coordinate { return rational(new(big.Rat).SetFloat64(finite(x))) }

func written(n *expr.Node, text string) Coordinate {
	if n.Op == expr.Const {
		return rational(n.Rat)
	}
	return Coordinate{n, text}
}

var spellings = map[expr.Op]string{
	expr.Add: "(%s + %s)", expr.Sub: "(%s - %s)", expr.Mul: "(%s * %s)", expr.Div: "(%s / (%s))", expr.Neg: "(-%s)",
	expr.Sqrt: "sqrt(%s)", expr.Sin: "sin(%s)", expr.Cos: "cos(%s)", expr.Tan: "tan(%s)", expr.Asin: "asin(%s)",
	expr.Acos: "acos(%s)", expr.Atan: "atan(%s)", expr.Exp: "exp(%s)", expr.Log: "log(%s)",
}

// spell writes a constant in the language, or gives "" if it is deeper than that.
func spell(n *expr.Node, depth int) string {
	switch {
	case n.Op == expr.Const:
		return n.Rat.RatString()
	case n.Op == expr.Pi:
		return "pi"
	case depth == 0 || spellings[n.Op] == "":
		return ""
	}
	operands := []any{spell(n.A, depth-1)}
	if n.B != nil {
		operands = append(operands, spell(n.B, depth-1))
	}
	if slices.Contains(operands, "") {
		return ""
	}
	return fmt.Sprintf(spellings[n.Op], operands...)
}
