package enclose

import (
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/interval"
)

// libraryFunctions are those whose enclosure does not follow from the table of operations.
var libraryFunctions = map[expr.Op]interval.Function{
	expr.Sqrt: interval.Sqrt, expr.Sin: interval.Sin, expr.Cos: interval.Cos, expr.Tan: interval.Tan,
}

// Function encloses the square root or an elementary function of x, as tightly as doubles allow.
func Function(op expr.Op, x interval.Interval) Result {
	if f, ok := libraryFunctions[op]; ok {
		return Result{f.Of(x), f.DefinedOn(x)}
	}
	f := op.Function()
	defined := f.Domain.Holds(x.Lo(), x.Hi())
	x = x.Intersect(interval.New(f.Domain.Lo, f.Domain.Hi))
	if x.IsEmpty() {
		return Result{x, defined}
	}
	least, greatest := x.Lo(), x.Hi() // the arguments at which the function is so
	switch f.Shape {
	case expr.Falling:
		least, greatest = greatest, least
	case expr.Even:
		least, greatest = x.Mig(), x.Mag()
	}
	bounds := f.Round(least)
	if greatest != least {
		bounds.Up = f.Round(greatest).Up
	}
	return Result{interval.New(bounds.Down, bounds.Up), defined}
}

// definedOn says, for the partial operations on two numbers, whether they have a value on a whole rectangle.
var definedOn = map[expr.Op]func(a, b interval.Interval) bool{
	expr.Div:     func(_, b interval.Interval) bool { return !b.Contains(0) },
	expr.RealPow: func(x, y interval.Interval) bool { return x.Lo() > 0 || x.Lo() == 0 && y.Lo() > 0 },
	expr.Atan2:   func(y, x interval.Interval) bool { return !y.Contains(0) || !x.Contains(0) },
	expr.Angle:   func(y, x interval.Interval) bool { return !y.Contains(0) || x.Lo() > 0 },
}
