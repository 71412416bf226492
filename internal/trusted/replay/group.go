package replay

import (
	"cmp"
	"errors"
	"slices"
)

// likeness is equal for jobs that need the same expressions evaluated. It only saves time.
func (j *job) likeness() uint64 {
	const mix = 0x9E3779B97F4A7C15
	hash := uint64(j.step.Kind)<<8 | uint64(j.step.Method)
	if j.target.node != nil {
		hash |= uint64(j.target.node.ID) << 16
	}
	for _, fact := range j.step.Facts {
		hash = (hash + uint64(fact.Gap)<<8 + uint64(fact.Method)) * mix
	}
	return hash
}

// verifyAll checks jobs, like ones side by side, and tells of each that fails.
func (v *verifier) verifyAll(jobs []job, reject func(*job, error)) {
	type entry struct {
		*job
		likeness uint64
	}
	entries := make([]entry, len(jobs))
	for i := range jobs {
		entries[i] = entry{&jobs[i], jobs[i].likeness()}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(a.step.Order-b.step.Order, cmp.Compare(a.likeness, b.likeness), a.line-b.line)
	})
	boxes := make([]box, len(entries))
	for i, e := range entries {
		boxes[i] = e.box
	}
	// end returns where the entries that agree with entry i end, or where a vector is full.
	end := func(i int, agree func(other entry) bool) int {
		last := min(i+lanes, len(entries))
		for i++; i < last && agree(entries[i]); i++ {
		}
		return i
	}
	var modelStart, modelEnd, batchStart, batchEnd int
	var tooLarge error
	for i, e := range entries {
		if v.ctx.Err() != nil {
			return
		}
		if i == modelEnd {
			modelStart, modelEnd = i, end(i, func(other entry) bool { return other.step.Order == e.step.Order })
			tooLarge = v.startModels(e.step.Order, boxes[modelStart:modelEnd])
		}
		if i == batchEnd {
			batchStart, batchEnd = i, end(i, func(other entry) bool { return other.likeness == e.likeness })
			v.batch.start(boxes[batchStart:batchEnd])
		}
		if tooLarge != nil {
			reject(e.job, tooLarge)
		} else if err := v.verify(e.job, i-batchStart, i-modelStart); err != nil {
			reject(e.job, err)
		}
	}
}

// startModels prepares for models of an order on some boxes, unless the order is 0.
func (v *verifier) startModels(order int, boxes []box) error {
	switch {
	case order == 0:
		return nil
	case !v.scheme().Allows(order):
		return errors.New("models of this order are beyond the limit for this claim")
	case v.models == nil || v.models.order != order:
		v.models = newModeller(v.scheme(), v.monomials[order](), &v.constants, v.whole.angles)
	}
	v.models.start(boxes)
	return nil
}
