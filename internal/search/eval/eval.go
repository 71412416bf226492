// Package eval encloses the values, slopes and curvatures of functions over a batch of boxes.
package eval

import (
	"context"
	"math"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/compute/tape"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/expr"
)

// Quantity is what an evaluation encloses. Each has its own registers, so
// results last until the same quantity is evaluated again.
type Quantity uint8

// The quantities.
const (
	Values       Quantity = iota // on the box
	Centres                      // values at its centre
	Slopes                       // with the values, on the box
	CentreSlopes                 // the same at its centre
	Curvatures                   // with slopes and values, on the box
	Conditionals                 // values on the box, beside the Values
	faces                        // see [Probe]
	quantities
)

// orders gives the highest order of derivatives in each quantity.
var orders = [quantities]int{Slopes: 1, CentreSlopes: 1, Curvatures: 2}

// Site is a box with the centre that forms are expanded at.
type Site struct {
	*problem.Box
	Centre []problem.Span
	// Reach is the distance from the centre to the ends. It is infinite for the
	// variables in unbounded, which have no centre for the checker.
	Reach     []float64
	unbounded expr.VarSet
	lane      [quantities]int
	modelLane int
}

// Place moves the site to a box.
func (s *Site) Place(b *problem.Box) {
	s.Box = b
	s.Centre = append(s.Centre[:0], b.Sides...) // a fixed side is its own centre
	s.Reach = s.Reach[:0]
	s.unbounded = 0
	for v, side := range b.Sides {
		if b.Fixed.Has(v) {
			s.Reach = append(s.Reach, 0)
			continue
		}
		middle, isCentre := b.Middle(v)
		s.Centre[v] = problem.Span{Lo: middle, Hi: middle}
		reach := max(middle-side.Lo, side.Hi-middle)
		if !isCentre {
			reach = math.Inf(1)
			s.unbounded |= 1 << v
		}
		s.Reach = append(s.Reach, reach)
	}
}

// Evaluator runs the tapes of one goroutine.
type Evaluator struct {
	problem    *problem.Problem
	libraries  [3]library[*tape.Tape] // by order
	models     *models
	elementary *tape.Functions
	wanted     functionSet
	stages     [quantities]stage
}

// stage holds the results of one quantity.
type stage struct {
	machine *tape.Machine
	program *program[*tape.Tape]
	byID    [][]*asm.Register // of each function, in the order of its outputs
}

// intervalCompileCost is how many runs of a tape take as long as compiling it.
const intervalCompileCost = 12

// New returns an evaluator for a problem.
func New(p *problem.Problem) *Evaluator {
	compiler := &tape.Compiler{Variables: len(p.Domain), Coefficients: p.Goal.Coefficients, Constants: &p.Constants}
	e := &Evaluator{problem: p, elementary: tape.NewFunctions(p.Kernel)}
	for order := range e.libraries {
		e.libraries[order].cost = intervalCompileCost
		e.libraries[order].compile = func(ctx context.Context, functions []*problem.Function) (*tape.Tape, error) {
			var outputs []*expr.Node
			for i := 0; i < len(functions) && ctx.Err() == nil; i++ {
				outputs = append(outputs, functions[i].Derivatives(order)...)
			}
			return compiler.Compile(ctx, outputs...)
		}
	}
	return e
}

// Want adds a function to the next evaluation.
func (e *Evaluator) Want(f *problem.Function) { e.wanted.add(f) }

// load gives a quantity's machine a tape for the functions that are wanted.
func (e *Evaluator) load(ctx context.Context, q Quantity) (*tape.Machine, error) {
	defer e.wanted.clear()
	s := &e.stages[q]
	if s.machine == nil {
		s.machine = tape.NewMachine(e.elementary)
	}
	p, err := e.libraries[orders[q]].program(ctx, &e.wanted)
	if err != nil || p == s.program {
		return s.machine, err
	}
	s.load(p, orders[q])
	return s.machine, nil
}

// load changes to a program with derivatives up to an order, and notes where each function's results will be.
func (s *stage) load(p *program[*tape.Tape], order int) {
	s.machine.Load(p.tape)
	s.program = p
	output := 0
	for _, f := range p.members {
		for len(s.byID) <= f.ID {
			s.byID = append(s.byID, nil)
		}
		registers := s.byID[f.ID][:0]
		for range f.Derivatives(order) {
			registers = append(registers, s.machine.Output(output))
			output++
		}
		s.byID[f.ID] = registers
	}
}

// Evaluate encloses a quantity of the wanted functions on up to [asm.Lanes]
// sites. It fails only if the context ends, and may panic with [expr.ErrTooLarge].
func (e *Evaluator) Evaluate(ctx context.Context, q Quantity, sites []*Site) error {
	machine, err := e.load(ctx, q)
	if err != nil {
		return err
	}
	for i, s := range sites {
		s.lane[q] = i
		sides := s.Sides
		if q == Centres || q == CentreSlopes {
			sides = s.Centre
		}
		for v, side := range sides {
			machine.Input(v).Set(i, side.Lo, side.Hi)
		}
		e.setCoefficients(machine, i, s)
	}
	machine.Run(len(sites))
	return nil
}

// setCoefficients gives a lane those of a site's witnesses.
func (e *Evaluator) setCoefficients(machine *tape.Machine, lane int, s *Site) {
	for number := range e.problem.Goal.Coefficients {
		c := s.Coefficient(number)
		machine.Input(len(s.Sides)+number).Set(lane, c.Lo, c.Hi)
	}
}

// Value returns a function's [Values], [Centres] or [Conditionals].
func (e *Evaluator) Value(q Quantity, f *problem.Function, s *Site) problem.Span {
	return spanAt(e.stages[q].byID[f.ID][0], s.lane[q])
}

// Jet returns a function's [Slopes], [CentreSlopes] or [Curvatures].
func (e *Evaluator) Jet(q Quantity, f *problem.Function, s *Site) Jet {
	return Jet{Function: f, site: s, registers: e.stages[q].byID[f.ID], lane: s.lane[q]}
}

func spanAt(r *asm.Register, lane int) problem.Span {
	return problem.Span{Lo: -r.NegLo[lane], Hi: r.Hi[lane]}
}
