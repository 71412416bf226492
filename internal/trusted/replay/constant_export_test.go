package replay

import (
	"context"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// EncloseConstant is for tests that need packages which import this one.
func EncloseConstant(ctx context.Context, n *expr.Node) (lo, hi float64) {
	s := encloseConstant(ctx, n)
	return s.lo, s.hi
}
