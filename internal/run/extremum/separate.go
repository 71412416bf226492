package extremum

import (
	"context"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// part is a sum of some of the expression's terms.
// No other term has its variables, and no assumption ties them to others.
type part struct {
	text        string
	variables   []int
	assumptions []string
}

// separate returns the parts that the expression is the sum of.
// Nothing rests on it, since the claim that uses them states that sum.
func (p *Problem) separate(ctx context.Context) (parts []part, err error) {
	defer syntax.Catch(&err)
	var names []string
	for _, v := range p.Variables {
		names = append(names, v.Name)
	}
	reading := syntax.Reading{Context: ctx}
	terms := termsOf(reading.Expression(syntax.NewFile(p.Name, "", ""), p.Name, p.Expression, names).Result)

	uses := map[string]expr.VarSet{}
	var groups []expr.VarSet
	for _, text := range slices.Concat(terms, p.Assumptions) {
		n, err := load.Expression(p.Name, text, names, "", load.Options{})
		if err != nil {
			return nil, err
		}
		uses[text], groups = n.Vars, joined(groups, n.Vars)
	}
	for _, group := range groups {
		isOutside := func(text string) bool { return uses[text]&group == 0 }
		own := slices.DeleteFunc(slices.Clone(terms), isOutside)
		if len(own) > 0 {
			assumptions := slices.DeleteFunc(slices.Clone(p.Assumptions), isOutside)
			parts = append(parts, part{sumOf(own), slices.Collect(group.All), assumptions})
		}
	}
	for _, term := range terms {
		if uses[term] == 0 && len(parts) > 0 {
			parts[0].text = sumOf([]string{parts[0].text, term})
		}
	}
	return parts, nil
}

// joined adds a set to some that are disjoint, and merges those that it meets.
func joined(groups []expr.VarSet, set expr.VarSet) (result []expr.VarSet) {
	for _, group := range groups {
		if group&set == 0 {
			result = append(result, group)
		} else {
			set |= group
		}
	}
	result = append(result, set)
	slices.Sort(result)
	return result
}

func sumOf(terms []string) string {
	return strings.ReplaceAll(strings.Join(terms, " + "), " + -", " - ")
}

// termsOf returns texts whose sum is an expression. It multiplies out signs, and constant factors and divisors.
func termsOf(e *syntax.Expr) []string {
	each := func(of *syntax.Expr, before, after string) []string {
		terms := termsOf(of)
		for i := range terms {
			terms[i] = before + "(" + terms[i] + ")" + after
		}
		return terms
	}
	switch {
	case e.Is(expr.Add):
		return append(termsOf(e.Operands[0]), termsOf(e.Operands[1])...)
	case e.Is(expr.Sub):
		return append(termsOf(e.Operands[0]), each(e.Operands[1], "-", "")...)
	case e.Is(expr.Neg):
		return each(e.Operands[0], "-", "")
	case e.Is(expr.Mul) && isConstant(e.Operands[0]) && hasTerms(e.Operands[1]):
		return each(e.Operands[1], "("+e.Operands[0].OneLine()+") * ", "")
	case (e.Is(expr.Mul) || e.Is(expr.Div)) && isConstant(e.Operands[1]) && hasTerms(e.Operands[0]):
		return each(e.Operands[0], "", " "+e.Op.String()+" ("+e.Operands[1].OneLine()+")")
	}
	return []string{e.OneLine()}
}

// hasTerms reports whether a sum is among the factors of an expression.
func hasTerms(e *syntax.Expr) bool {
	isProduct := e.Is(expr.Neg) || e.Is(expr.Mul) || e.Is(expr.Div)
	return e.Is(expr.Add) || e.Is(expr.Sub) || isProduct && slices.ContainsFunc(e.Operands, hasTerms)
}

func isConstant(e *syntax.Expr) bool {
	varies := func(operand *syntax.Expr) bool { return !isConstant(operand) }
	return e.Form != syntax.Local && !slices.ContainsFunc(e.Operands, varies)
}
