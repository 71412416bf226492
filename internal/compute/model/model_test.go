package model_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/dev/claimtest"
	"github.com/tricover/tricover/internal/trusted/exact"
	"github.com/tricover/tricover/internal/trusted/goal"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func TestModelsEncloseExactValues(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	bounds := func(g *goal.Goal, at []*big.Rat) (x []*big.Rat, lo, hi *big.Rat) {
		s := scheme.New(t.Context(), g, scheme.Current)
		kernel := asm.Available()[random.IntN(len(asm.Available()))]
		compiler := model.Compiler{Scheme: s, Variables: 2, Order: 1 + random.IntN(4), Constants: new(tape.Constants)}
		compiled, err := compiler.Compile(t.Context(), s.Gaps[len(s.Gaps)-1:])
		require.NoError(t, err)
		machine := model.NewMachine(kernel, tape.NewFunctions(kernel), 2)
		for v, variable := range g.Variables {
			machine.SetSide(0, v, exact.Bounds(variable.Lo).Down, exact.Bounds(variable.Hi).Up)
			centre, reach := machine.Side(v)
			x = append(x, new(big.Rat).Add(exactly(centre), new(big.Rat).Mul(exactly(reach), at[v])))
		}
		machine.Run(compiled, 1)
		var q model.Quadratic
		machine.Read(&q, 0, 0)
		if !q.Defined() {
			return nil, nil, nil
		}
		one, sum := big.NewRat(1, 1), new(big.Rat)
		monomials := [][2]*big.Rat{
			{one, one},
			{at[0], one}, {at[1], one},
			{at[0], at[0]}, {at[1], at[0]}, {at[1], at[1]},
		}
		for k, factors := range monomials {
			term := new(big.Rat).Mul(factors[0], factors[1])
			sum.Add(sum, term.Mul(term, exactly(q.Terms()[k])))
		}
		value, _ := sum.Float64()
		require.LessOrEqual(t, q.Least(1), value+q.Radius)
		require.LessOrEqual(t, q.Least(-1), q.Radius-value)
		return x, new(big.Rat).Sub(sum, exactly(q.Radius)), sum.Add(sum, exactly(q.Radius))
	}
	defined := claimtest.RequireModelsEnclose(t, random, bounds)
	assert.Greater(t, defined, 0.5)
}

func TestLeastIsALowerBoundAndOftenTheLeast(t *testing.T) {
	random, sharp := rand.New(rand.NewPCG(1, 2)), 0
	for range 1000 {
		var q model.Quadratic
		q.Clear(3)
		c := q.Terms()
		for k := range c {
			c[k] = random.NormFloat64()
			if k > 3 { // a quadratic term
				c[k] /= 8
			}
		}
		least := math.Inf(1)
		for i := range 9 * 9 * 9 {
			x, y, z := float64(i%9-4)/4, float64(i/9%9-4)/4, float64(i/81-4)/4
			least = min(least, c[0]+x*(c[1]+c[4]*x)+y*(c[2]+c[5]*x+c[6]*y)+z*(c[3]+c[7]*x+c[8]*y+c[9]*z))
		}
		require.LessOrEqual(t, q.Least(1), least+1e-12)
		if q.Least(1) > least-1e-12 {
			sharp++
		}
	}
	assert.Greater(t, sharp, 400)
}
