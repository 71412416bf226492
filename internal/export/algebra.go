package export

import (
	"context"

	"github.com/tricover/tricover/internal/export/moves"
	"github.com/tricover/tricover/internal/export/source"
	"github.com/tricover/tricover/internal/export/steps"
	"github.com/tricover/tricover/internal/search/decide"
	"github.com/tricover/tricover/internal/trusted/language"
)

// algebraImports are like checkerImports. Algebra.v has its own accepts and checker_correct.
const algebraImports = `Import Coq.PArith.BinPos Coq.NArith.BinNat Coq.ZArith.BinInt Coq.QArith.QArith_base
  Tricover.checker.Term Tricover.checker.Syntax Tricover.checker.Relation Tricover.checker.Algebra.
`

// byAlgebra returns a proof for Algebra.v if the search proves the claim by algebra, and otherwise an empty one.
func byAlgebra(ctx context.Context, c *language.Claim) (proof, error) {
	text, err := decide.Algebra(ctx, c.Goal())
	if text == "" {
		return proof{}, err
	}
	algebra, err := moves.Proof(ctx, c.Goal(), text)
	if err != nil {
		return proof{}, err
	}
	statement, claim := newReifier(ctx).claim(source.Claim(c))
	return proof{statement.data, &steps.Certificate{Box: claim.Box, Boxes: 1}, algebra}, nil
}
