// Package export writes a claim as a theorem of Coq, with a proof by the checker in coq/checker.
//
// Only the statement is to be believed, and it is printed from the claim's syntax.
// Coq checks that the proof is of that statement.
package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/source"
	"github.com/tricover/tricover/internal/export/steps"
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
			err = fault
		case unsupported:
			err = fmt.Errorf("the checker in Coq lacks %s", string(fault))
		default:
			panic(fault)
		}
	}()
	p, obstacle := byAlgebra(ctx, c)
	if p.algebra != nil {
		return p.theorem(ctx, c), nil
	}
	p, err = prove(ctx, c)
	if err != nil {
		return nil, cmp.Or(obstacle, err)
	}
	return p.theorem(ctx, c), nil
}

// proof is a statement as data, with a certificate for it. Beside a proof by algebra, that has no steps.
type proof struct {
	statement   *data.Node
	certificate *steps.Certificate
	algebra     *data.Node
}

func (p proof) theorem(ctx context.Context, c *language.Claim) *Theorem {
	printer := newPrinter(ctx, source.Claim(c))
	var out strings.Builder
	if comment := c.Comment(); comment != "" {
		fmt.Fprintf(&out, "(** %s *)\n\n", commentSafe.Replace(comment))
	}
	out.WriteString(preamble)
	out.WriteString(printer.statement())
	writeProof(&out, printer.definitionNames, p)
	return &Theorem{c.Name(), out.String(), p.certificate.Boxes}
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
From Tricover.checker Require Checker Algebra.
Local Open Scope R_scope.
`

// prove translates a tree of the ordinary search. If that needs a step that Coq lacks, it looks for a derivation.
func prove(ctx context.Context, c *language.Claim) (proof, error) {
	syntax := source.Claim(c)
	statement, claim := newReifier(ctx).claim(syntax)
	certificate, obstacle := steps.Find(ctx, claim)
	if obstacle == nil {
		return proof{statement: statement.data, certificate: certificate}, nil
	}
	r := newReifier(ctx)
	r.unfoldsAtanc = true
	statement, claim = r.claim(syntax)
	certificate, err := steps.Derive(ctx, claim)
	if err != nil && !errors.Is(obstacle, steps.ErrStuck) { // for which the derivation's error says where
		err = cmp.Or(ctx.Err(), obstacle)
	}
	return proof{statement: statement.data, certificate: certificate}, err
}

// checkerImports are what the data of a proof is written in. They come only when the statement has been read, and
// hide the names of the claim. Any other name is written in full, since a claim may be named like its module.
const checkerImports = `Import Coq.PArith.BinPos Coq.ZArith.BinInt Coq.QArith.QArith_base
  Coq.Numbers.Cyclic.Int63.PrimInt63
  Tricover.checker.Term Tricover.checker.Box Tricover.checker.Goal Tricover.checker.Certificate
  Tricover.checker.Encoding Tricover.checker.Taylor Tricover.checker.Formula Tricover.checker.Rule
  Tricover.checker.Leaf Tricover.checker.Tree Tricover.checker.Syntax Tricover.checker.Checker.
`

// writeProof proves the open theorem.
func writeProof(out *strings.Builder, definitions []string, p proof) {
	out.WriteString("Proof.\n")
	if len(definitions) > 0 {
		fmt.Fprintf(out, "Local Strategy expand [%s].\n", strings.Join(definitions, " "))
	}
	w := data.NewWriter(out)
	if p.algebra != nil {
		out.WriteString(algebraImports)
		w.Define("certificate'0", p.algebra)
	} else {
		out.WriteString(checkerImports)
		w.Define("certificate'0", p.certificate.Data(out))
	}
	w.Define("statement'0", p.statement)
	point := "origin"
	for v := range p.certificate.Box {
		fmt.Fprintf(out, "intro x'%d. ", v)
		point = fmt.Sprintf("(update %s %s x'%d)", point, data.Variable(v), v)
	}
	fmt.Fprintf(out, `cut (accepts statement'0 certificate'0 = Coq.Init.Datatypes.true).
- exact_no_check (checker_correct statement'0 certificate'0 %s).
- vm_cast_no_check (Coq.Init.Logic.eq_refl Coq.Init.Datatypes.true).
Qed.
`, point)
}
