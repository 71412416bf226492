package model

func (q *Quadratic) Terms() []float64 { return q.terms }

func (m *Machine) Side(v int) (centre, reach float64) { return m.sides[2*v][0], m.sides[2*v+1][0] }
