package interval

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// These run where the ITF1788 vectors are absent, and those have no cube root.
func TestFunctionsAtTheEdgesOfTheirDomains(t *testing.T) {
	for _, c := range []struct {
		f       Function
		x, want Interval
		defined bool
	}{
		{Cbrt, New(-27, 0x1p-1074), New(-3, 0x1p-358), true},
		{Cbrt, Point(2), New(0x1.428a2f98d728ap0, 0x1.428a2f98d728bp0), true},
		{Sinh, New(0, inf), New(0, inf), true},
		{Cosh, Entire(), New(1, inf), true},
		{Tanh, Entire(), New(-1, 1), true},
		{Asinh, New(-inf, 0), New(-inf, 0), true},
		{Acosh, Point(1), Point(0), true},
		{Acosh, New(0, 1), Point(0), false},
		{Atanh, New(0, 1), New(0, inf), false},
		{Atanh, New(-2, -1), Empty(), false},
		{Atanh, Point(0), Point(0), true},
	} {
		assert.True(t, c.want.Equal(c.f.Of(c.x)), "function %d of %v is %v", c.f, c.x, c.f.Of(c.x))
		assert.Equal(t, c.defined, c.f.DefinedOn(c.x), "function %d on %v", c.f, c.x)
	}
	assert.True(t, New(-1, 4).Pow(New(0.5, 1.5)).Equal(New(0, 8)))
	assert.True(t, Point(0).Pow(Point(0)).IsEmpty())
	assert.True(t, Point(0).Atan2(Point(-1)).Equal(Pi()))
	assert.True(t, New(-1, 0).Atan2(Point(-1)).Equal(Pi().Hull(Pi().Neg())))
	assert.True(t, Point(0).Atan2(Point(0)).IsEmpty())
}

func TestDefinedOn(t *testing.T) {
	belowPole := math.Pi / 2
	for f, sides := range map[Function][2]Interval{
		Recip: {New(5e-324, inf), New(0, 1)},
		Sqrt:  {New(0, inf), New(-5e-324, 1)},
		Log:   {New(5e-324, inf), New(0, 1)},
		Asin:  {New(-1, 1), New(0, 1+0x1p-52)},
		Acos:  {New(-1, 1), New(-1-0x1p-52, 0)},
		Tan:   {New(-belowPole, belowPole), New(0, math.Nextafter(belowPole, 2))},
	} {
		assert.True(t, f.DefinedOn(sides[0]), f)
		assert.False(t, f.DefinedOn(sides[1]), f)
	}
}
