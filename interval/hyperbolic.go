package interval

import "github.com/tricover/tricover/internal/trusted/mp"

// Sinh returns the hyperbolic sine of x.
func (x Interval) Sinh() Interval { return x.rising(mp.Sinh, -inf, inf) }

// Cosh returns the hyperbolic cosine of x.
func (x Interval) Cosh() Interval { return x.Abs().rising(mp.Cosh, 0, inf) }

// Tanh returns the hyperbolic tangent of x.
func (x Interval) Tanh() Interval { return x.rising(mp.Tanh, -inf, inf) }

// Asinh returns the inverse hyperbolic sine of x.
func (x Interval) Asinh() Interval { return x.rising(mp.Asinh, -inf, inf) }

// Acosh returns the inverse hyperbolic cosines of the members of x that are at least 1.
func (x Interval) Acosh() Interval { return x.rising(mp.Acosh, 1, inf) }

// Atanh returns the inverse hyperbolic tangents of the members of x between −1 and 1.
func (x Interval) Atanh() Interval { return x.rising(mp.Atanh, -1, 1) }
