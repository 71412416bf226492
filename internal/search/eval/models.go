package eval

import (
	"context"

	"github.com/tricover/tricover/internal/compute/model"
	"github.com/tricover/tricover/internal/search/problem"
	"github.com/tricover/tricover/internal/trusted/scheme"
)

// modelCompileCost is how many runs of a tape take as long as compiling it.
const modelCompileCost = 24

// models holds the Taylor models of the last batch.
type models struct {
	order   int
	library library[*model.Tape]
	machine *model.Machine
	outputs []int // by function
}

// ModelOrder returns the order of the gaps' Taylor models, or 0 if they have none.
func (e *Evaluator) ModelOrder(ctx context.Context) (int, error) {
	if e.models == nil {
		s, order, err := e.problem.Scheme(ctx)
		if err != nil {
			return 0, err
		}
		e.models = e.newModels(s, order)
	}
	return e.models.order, nil
}

func (e *Evaluator) newModels(s *scheme.Scheme, order int) *models {
	p := e.problem
	compiler := &model.Compiler{
		Scheme:       s,
		Variables:    len(p.Domain),
		Order:        order,
		Coefficients: p.Goal.Coefficients,
		Constants:    &p.Constants,
		Slack:        p.Slack,
	}
	compile := func(ctx context.Context, functions []*problem.Function) (*model.Tape, error) {
		var nodes []*scheme.Node
		for _, f := range functions {
			nodes = append(nodes, s.Gaps[f.Gap])
		}
		return compiler.Compile(ctx, nodes)
	}
	return &models{
		order:   order,
		library: library[*model.Tape]{compile: compile, cost: modelCompileCost},
		machine: model.NewMachine(p.Kernel, e.elementary, len(p.Domain)+p.Goal.Coefficients),
		outputs: make([]int, len(p.Gaps)),
	}
}

// Model computes the models of the wanted functions, which are gaps, on up to
// [asm.VectorLanes] sites. [Evaluator.ModelOrder] must have said that they have some.
func (e *Evaluator) Model(ctx context.Context, sites []*Site) error {
	defer e.wanted.clear()
	p, err := e.models.library.program(ctx, &e.wanted)
	if err != nil {
		return err
	}
	for i, f := range p.members {
		e.models.outputs[f.ID] = i
	}
	for i, s := range sites {
		s.modelLane = i
		for v, side := range s.Sides {
			e.models.machine.SetSide(i, v, side.Lo, side.Hi)
		}
		for number := range e.problem.Goal.Coefficients {
			c := s.Coefficient(number)
			e.models.machine.SetSide(i, len(s.Sides)+number, c.Lo, c.Hi)
		}
	}
	e.models.machine.Run(p.tape, len(sites))
	return nil
}

// RoughModel returns a number that a modelled function is within a deviation of.
func (e *Evaluator) RoughModel(f *problem.Function, s *Site) (centre, deviation float64) {
	return e.models.machine.Rough(e.models.outputs[f.ID], s.modelLane)
}

// ReadModel sets q to the model of a function.
func (e *Evaluator) ReadModel(q *model.Quadratic, f *problem.Function, s *Site) {
	e.models.machine.Read(q, e.models.outputs[f.ID], s.modelLane)
}
