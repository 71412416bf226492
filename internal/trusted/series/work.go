package series

import "context"

// MaxWork bounds the work on one cell, to a few seconds.
const MaxWork = 3_000_000

// pollEvery is the work between two looks at the context.
const pollEvery = 1 << 10

// budget counts work, where a product of two small coefficients counts 1.
// Unlike time, the count is the same on every machine, and so is the verdict.
type budget struct {
	ctx         context.Context
	work, limit int
	polledAt    int  // the work at the last look at the context
	cancelled   bool // what that look found
}

func (b *budget) charge(work int) {
	b.work += work
	if b.work-b.polledAt > pollEvery {
		b.polledAt = b.work
		b.cancelled = b.ctx.Err() != nil
	}
}

// exhausted reports whether it is time to give up. Once true, it stays so.
func (b *budget) exhausted() bool { return b.cancelled || b.work > b.limit }

// Work returns how much has been done, in units of about a microsecond.
func (c *Calculus) Work() int { return c.work }

// functionCost is the work charged for an elementary function at one point.
func (c *Calculus) functionCost() int {
	bits := int(c.spans)
	if bits <= 53 {
		return 4 // doubles serve
	}
	return 32 + bits*bits/1024
}

// chargeEnclosure counts an elementary function at both ends of an interval.
func (c *Calculus) chargeEnclosure() { c.charge(2 * c.functionCost()) }
