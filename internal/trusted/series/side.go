package series

import (
	"math"

	"github.com/tricover/tricover/internal/trusted/expr"
)

// Side is the range of a variable. Its ends are constants, or nil where they
// are infinite. An open side has the lower end 0, which it leaves out.
type Side struct {
	Lo, Hi *expr.Node
	Open   bool
}

// Between returns the closed side with these ends, which may be infinite. A side that
// starts at +∞ or ends at −∞ is, as for intervals, all that lies beyond the doubles.
func Between(lo, hi *expr.Node) Side {
	side := Side{Lo: lo, Hi: hi}
	if lo.Infinite() < 0 {
		side.Lo = nil
	} else if lo.Infinite() > 0 {
		side.Lo = expr.Double(math.MaxFloat64)
	}
	if hi.Infinite() > 0 {
		side.Hi = nil
	} else if hi.Infinite() < 0 {
		side.Hi = expr.Double(-math.MaxFloat64)
	}
	return side
}

// openUpTo returns the side (0, hi], or (0, ∞) if hi is nil.
func openUpTo(hi *expr.Node) Side { return Side{Lo: zeroNode, Hi: hi, Open: true} }

// IsPoint reports whether the ends are evidently one number.
func (s Side) IsPoint() bool {
	if s.Lo == nil || s.Hi == nil {
		return false
	}
	if s.Lo.Op == expr.Const && s.Hi.Op == expr.Const {
		return s.Lo.Rat.Cmp(s.Hi.Rat) == 0
	}
	return s.Lo == s.Hi
}

// IsFace reports whether the side is some (0, T].
func (s Side) IsFace() bool { return s.Open && s.Hi != nil }
