package replay

import (
	"cmp"
	"errors"
	"slices"
)

// Jobs are sorted so that like ones are evaluated side by side. That only saves time:
// whatever the order, each job is verified on its own box, in a lane of its own.

// sortedJob is a job with a hash that is equal for jobs that need the same expressions evaluated.
type sortedJob struct {
	*job
	likeness uint64
}

func (j *job) likeness() (hash uint64) {
	mix := func(part int) { hash = (hash + uint64(part)) * golden }
	mix(int(j.step.Kind))
	mix(int(j.step.Method))
	if j.target.node != nil {
		mix(int(j.target.node.ID))
	}
	for _, fact := range j.step.Facts {
		mix(fact.Gap)
		mix(int(fact.Method))
	}
	return hash
}

func sameOrder(a, b sortedJob) bool    { return a.step.Order == b.step.Order }
func sameLikeness(a, b sortedJob) bool { return a.likeness == b.likeness }

func sortJobs(jobs []job) []sortedJob {
	sorted := make([]sortedJob, len(jobs))
	for i := range jobs {
		sorted[i] = sortedJob{&jobs[i], jobs[i].likeness()}
	}
	slices.SortFunc(sorted, func(a, b sortedJob) int {
		return cmp.Or(a.step.Order-b.step.Order, cmp.Compare(a.likeness, b.likeness), a.line-b.line)
	})
	return sorted
}

// group is the jobs that share a vector: from one index up to another.
type group struct{ start, end int }

// groupFrom returns the jobs that agree with the one at the start, as many as fit a vector.
func groupFrom(jobs []sortedJob, start int, agree func(a, b sortedJob) bool) group {
	end, full := start+1, min(start+lanes, len(jobs))
	for end < full && agree(jobs[start], jobs[end]) {
		end++
	}
	return group{start, end}
}

// verifyAll checks jobs, and tells of each that fails.
func (v *verifier) verifyAll(jobs []job, reject func(*job, error)) {
	sorted := sortJobs(jobs)
	sites := make([]*site, len(sorted))
	for i, j := range sorted {
		sites[i] = &j.site
	}
	var modelled, batched group
	var tooLarge error
	for i, j := range sorted {
		if v.ctx.Err() != nil {
			return
		}
		if i == modelled.end {
			modelled = groupFrom(sorted, i, sameOrder)
			tooLarge = v.startModels(j.step.Order, sites[modelled.start:modelled.end])
		}
		if i == batched.end {
			batched = groupFrom(sorted, i, sameLikeness)
			v.batch.start(sites[batched.start:batched.end])
		}
		err := tooLarge
		if err == nil {
			err = v.verify(j.job, i-batched.start, i-modelled.start)
		}
		if err != nil {
			reject(j.job, err)
		}
	}
}

// startModels prepares for models of an order on some sites, unless the order is 0.
func (v *verifier) startModels(order int, sites []*site) error {
	switch {
	case order == 0:
		return nil
	case !v.scheme().Allows(order):
		return errors.New("models of this order are beyond the limit for this claim")
	case v.models == nil || v.models.order != order:
		v.models = newModeller(v.scheme(), v.monomials[order](), &v.constants, v.whole.angles)
	}
	v.models.start(sites)
	return nil
}
