package certificate

// Tally counts the steps of a tree.
type Tally struct {
	Boxes int64
	Depth int
	// ByRoutine counts the By steps of routine r at index r − AllRoutines.
	ByRoutine []int64
}

// Count adds a step at a depth.
func (t *Tally) Count(s *Step, depth int) {
	t.Boxes++
	t.Depth = max(t.Depth, depth)
	if s.Kind == By {
		t.addLeaves(s.Routine-AllRoutines, 1)
	}
}

// Add adds another tally.
func (t *Tally) Add(other Tally) {
	t.Boxes += other.Boxes
	t.Depth = max(t.Depth, other.Depth)
	for i, count := range other.ByRoutine {
		t.addLeaves(i, count)
	}
}

// Leaves returns how many By steps name a routine, or [AllRoutines].
func (t *Tally) Leaves(routine int) int64 {
	if i := routine - AllRoutines; i < len(t.ByRoutine) {
		return t.ByRoutine[i]
	}
	return 0
}

func (t *Tally) addLeaves(index int, count int64) {
	for len(t.ByRoutine) <= index {
		t.ByRoutine = append(t.ByRoutine, 0)
	}
	t.ByRoutine[index] += count
}
