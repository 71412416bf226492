package interval

// IsEmpty reports whether x has no member.
func (x Interval) IsEmpty() bool { return x.pair.IsEmpty() }

// IsEntire reports whether x is the whole real line.
func (x Interval) IsEntire() bool { return x.Lo() == -inf && x.Hi() == inf }

// Contains reports whether v is a member of x. An infinity never is.
func (x Interval) Contains(v float64) bool { return !x.Disjoint(Point(v)) }

// Hull returns the smallest interval that holds x and y.
func (x Interval) Hull(y Interval) Interval { return New(min(x.Lo(), y.Lo()), max(x.Hi(), y.Hi())) }

// Intersect returns the members that x and y share.
func (x Interval) Intersect(y Interval) Interval {
	return New(max(x.Lo(), y.Lo()), min(x.Hi(), y.Hi()))
}

// Equal reports whether x and y are the same set.
func (x Interval) Equal(y Interval) bool { return x.Lo() == y.Lo() && x.Hi() == y.Hi() }

// Subset reports whether every member of x is in y.
func (x Interval) Subset(y Interval) bool { return y.Lo() <= x.Lo() && x.Hi() <= y.Hi() }

// Interior reports whether every member of x has a neighbourhood in y.
func (x Interval) Interior(y Interval) bool { return before(y.Lo(), x.Lo()) && before(x.Hi(), y.Hi()) }

// Disjoint reports whether x and y share no member.
func (x Interval) Disjoint(y Interval) bool { return x.Intersect(y).IsEmpty() }

// Less reports whether each end of x is at most that end of y.
func (x Interval) Less(y Interval) bool { return x.Lo() <= y.Lo() && x.Hi() <= y.Hi() }

// StrictLess reports whether each end of x is below that end of y, or both are infinite.
func (x Interval) StrictLess(y Interval) bool {
	return before(x.Lo(), y.Lo()) && before(x.Hi(), y.Hi())
}

// Precedes reports whether every member of x is at most every member of y.
func (x Interval) Precedes(y Interval) bool { return x.Hi() <= y.Lo() }

// StrictPrecedes reports whether every member of x is below every member of y.
func (x Interval) StrictPrecedes(y Interval) bool { return before(x.Hi(), y.Lo()) }

// before is < on bounds, where an infinity is before itself.
func before(a, b float64) bool { return a < b || a == b && (a == inf || a == -inf) }
