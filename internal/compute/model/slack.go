package model

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// The checker in Coq has the same formulas, and smaller bounds for rounding than this package.
// But its intervals are wider. These shares of a size make up for that.
const (
	sideSlack     = 0x1p-48 // each end of a side may be 4 units in the last place further out
	constantSlack = 0x1p-43 // a constant is enclosed to 2^-44 of itself
	functionSlack = 0x1p-40 // the Interval library's exp and log lose 11 bits
	zeroSlack     = 0x1p-46 // near a zero of a function, its error follows the argument and not the result
)

// rootSlack is a share of the radius. Near 0, a root magnifies the last bits of a range, and so Coq's line has
// another slope.
const rootSlack = 0x1p-12

// loosen adds the slack to the radius of a node's new model.
func (c *compiler) loosen(n *scheme.Node, m *model) {
	var slack value
	switch n.Op {
	case scheme.Variable:
		slack = c.times(m.size, c.number(sideSlack))
	case scheme.Constant, scheme.Fold:
		// Coq is within a unit or two of an exact double, which the next operation covers.
		if m.radius != zero {
			slack = c.times(m.size, c.number(constantSlack))
		}
	case scheme.Root:
		slack = c.times(m.radius, c.number(rootSlack))
	case scheme.Call:
		slack = c.callSlack(n.Expression.Op, c.model(n.Operands[0]), m)
	}
	if slack != zero {
		c.addAbs(m.radius, slack)
		m.radius = c.bound()
	}
}

func (c *compiler) callSlack(function expr.Op, argument, result *model) value {
	relative := c.times(result.size, c.number(functionSlack))
	switch function {
	case expr.Exp:
		c.add(relative, argument.size) // a large argument is halved, and each squaring doubles the error
	case expr.Log:
		c.addAbs(c.number(zeroSlack))
	case expr.Sin, expr.Cos:
		c.add(argument.size, c.number(zeroSlack))
	}
	c.addAbs(relative)
	return c.bound()
}

func (c *compiler) times(a, b value) value {
	c.add(a, b)
	return c.store(c.one)
}
