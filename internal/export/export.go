// Package export writes a claim as a theorem of Coq, with a proof by the checker in coq/checker.
//
// Only the statement is to be believed, and it is printed from the claim's syntax.
// Coq checks that the proof is of that statement.
package export

import (
	"context"
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/export/plan"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/language"
)

// Theorem is an exported claim.
type Theorem struct {
	Claim string // its name
	Text  string // of its file
	Boxes int
}

// Claim exports a claim that is true. An error says what stands in the way.
func Claim(ctx context.Context, c *language.Claim) (theorem *Theorem, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case stopped:
			err = ctx.Err()
		case term.TooLarge:
			err = fmt.Errorf("%s is too large for Coq's checker", fault.What)
		case unsupported:
			err = fmt.Errorf("the checker in Coq lacks %s", string(fault))
		default:
			panic(fault)
		}
	}()
	syntax := c.Tree()
	r := newReifier(ctx)
	statement, ranges := r.claim(syntax)
	tree, boxes, err := plan.Find(ctx, r.Graph, statement.formulas[1], ranges)
	if err != nil {
		return nil, err
	}
	p := newPrinter(ctx, syntax)
	var out strings.Builder
	if comment := c.Comment(); comment != "" {
		fmt.Fprintf(&out, "(** %s *)\n\n", commentSafe.Replace(comment))
	}
	out.WriteString(preamble)
	out.WriteString(p.statement())
	writeProof(&out, p.definitionNames, len(ranges), statement.data, tree)
	return &Theorem{c.Name(), out.String(), boxes}, nil
}

// unsupported is the value of the panic for a part of the language that cannot be exported.
type unsupported string

// stopped is the value of the panic that ends a walk over the syntax when the context has ended.
type stopped struct{}

func stopIfDone(ctx context.Context) {
	if ctx.Err() != nil {
		panic(stopped{})
	}
}

// Coq reads strings and nested comments inside a comment.
var commentSafe = strings.NewReplacer(`"`, "'", "*", " * ")

const preamble = `From Coq Require Import Reals.
Local Set Warnings "-ambiguous-paths,-abstract-large-number".
From Tricover.checker Require Checker.
Local Open Scope R_scope.
`

// writeProof proves the open theorem. The checker's names are imported only now, when the statement has been read,
// and hide those of the claim. Any other name is written in full, since a claim may be named like its module.
func writeProof(out *strings.Builder, definitions []string, variables int, statement, tree *plan.Data) {
	out.WriteString("Proof.\n")
	if len(definitions) > 0 {
		fmt.Fprintf(out, "Local Strategy expand [%s].\n", strings.Join(definitions, " "))
	}
	out.WriteString("Import Coq.PArith.BinPos Coq.ZArith.BinInt Coq.QArith.QArith_base\n" +
		"  Tricover.checker.Term Tricover.checker.Taylor Tricover.checker.Formula Tricover.checker.Box\n" +
		"  Tricover.checker.Rule Tricover.checker.Leaf Tricover.checker.Tree Tricover.checker.Syntax Tricover.checker.Checker.\n")
	w := newDataWriter(out)
	w.define("statement'0", statement)
	w.define("tree'0", tree)
	point := "origin"
	for v := range variables {
		fmt.Fprintf(out, "intro x'%d. ", v)
		point = fmt.Sprintf("(update %s %s x'%d)", point, plan.Variable(v), v)
	}
	fmt.Fprintf(out, `cut (accepts statement'0 tree'0 = Coq.Init.Datatypes.true).
- exact_no_check (checker_correct statement'0 tree'0 %s).
- vm_cast_no_check (Coq.Init.Logic.eq_refl Coq.Init.Datatypes.true).
Qed.
`, point)
}
