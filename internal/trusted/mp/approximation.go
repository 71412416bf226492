package mp

// approximation encloses reals at one precision.
type approximation struct {
	*context
	balls map[*Real]ball
}

func newApproximation(precision int, done <-chan struct{}) *approximation {
	return &approximation{&context{new(arena), precision, done}, map[*Real]ball{}}
}

// free forgets the balls too, whose integers may now serve another computation.
func (c *approximation) free() {
	clear(c.balls)
	c.context.free()
}

var unaryBalls = map[Op]func(*context, ball) ball{
	OpSqrt: (*context).sqrt, OpCos: (*context).cos, OpSin: (*context).sin, OpAsin: (*context).asin,
	OpAtan: (*context).atan, OpExp: (*context).exp, OpLog: (*context).log,
}

// of encloses x. It is the whole line once the context has stopped.
func (c *approximation) of(x *Real) ball {
	if b, known := c.balls[x]; known {
		return b
	}
	if c.stopped() {
		return ball{}
	}
	b := c.compute(x)
	c.balls[x] = b
	return b
}

func (c *approximation) compute(x *Real) ball {
	switch x.op {
	case OpLinear:
		return c.linear(x)
	case OpCosPi:
		return c.cos(c.linear(x))
	case OpAdd:
		return c.add(c.of(x.a), c.of(x.b))
	case OpMul:
		return c.mul(c.of(x.a), c.of(x.b))
	case OpDiv:
		return c.div(c.of(x.a), c.of(x.b))
	case OpRoot:
		return c.exp(c.div(c.log(c.of(x.a)), c.whole(x.degree)))
	}
	return unaryBalls[x.op](c.context, c.of(x.a))
}

// linear encloses x.rational + x.turns·π.
func (c *approximation) linear(x *Real) ball {
	if x.turns.Sign() == 0 {
		return c.rat(x.rational)
	}
	return c.add(c.rat(x.rational), c.mul(c.rat(x.turns), c.pi()))
}
