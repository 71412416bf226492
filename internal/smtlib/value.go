package smtlib

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// valueText writes true, false or a number without variables, in a form that can be read back.
func valueText(value *term.Term) string {
	if value.IsFormula() {
		return strconv.FormatBool(value == term.True)
	}
	// A large part that occurs twice gets a name, or else the text could grow exponentially.
	const maxRepeatedBytes = 100
	texts, uses := map[*term.Term]string{}, term.Uses(value)
	var bindings []string
	for _, part := range term.Parts(value) {
		var args []string
		for _, arg := range part.Args {
			args = append(args, texts[arg])
			if uses[arg] == 1 {
				delete(texts, arg)
			}
		}
		texts[part] = operationText(part, args)
		if uses[part] > 1 && len(texts[part]) > maxRepeatedBytes {
			name := fmt.Sprint("?part", len(bindings))
			bindings = append(bindings, fmt.Sprintf("(let ((%s %s)) ", name, texts[part]))
			texts[part] = name
		}
	}
	return strings.Join(bindings, "") + texts[value] + strings.Repeat(")", len(bindings))
}

// cvc5Names are those of the functions that it spells differently from the claim language.
var cvc5Names = map[expr.Op]string{expr.Asin: "arcsin", expr.Acos: "arccos", expr.Atan: "arctan", expr.RealPow: "^"}

func operationText(t *term.Term, args []string) string {
	switch {
	case t.Kind == term.Number:
		return rationalText(t.Constant)
	case t.Kind == term.Sum:
		return sumText(t, args)
	case t.Kind == term.Product:
		for i, exponent := range t.Exponents {
			if exponent != 1 {
				args[i] = applied("^", args[i], rationalText(big.NewRat(int64(exponent), 1)))
			}
		}
		return joined("*", args)
	case t.Op == expr.Pi:
		return "real.pi"
	case cvc5Names[t.Op] != "":
		return applied(cvc5Names[t.Op], args...)
	}
	return applied(t.Op.String(), args...)
}

func sumText(t *term.Term, args []string) string {
	for i, coefficient := range t.Coefficients {
		switch coefficient.RatString() {
		case "1":
		case "-1":
			args[i] = applied("-", args[i])
		default:
			args[i] = applied("*", rationalText(coefficient), args[i])
		}
	}
	if t.Constant.Sign() != 0 {
		args = append(args, rationalText(t.Constant))
	}
	return joined("+", args)
}

func rationalText(r *big.Rat) string {
	switch {
	case r.Sign() < 0:
		return applied("-", rationalText(new(big.Rat).Neg(r)))
	case r.IsInt():
		return r.Num().String() + ".0"
	}
	return applied("/", r.Num().String()+".0", r.Denom().String()+".0")
}

func applied(function string, args ...string) string {
	return "(" + function + " " + strings.Join(args, " ") + ")"
}

func joined(operator string, args []string) string {
	if len(args) == 1 {
		return args[0]
	}
	return applied(operator, args...)
}
