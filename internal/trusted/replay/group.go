package replay

import (
	"cmp"
	"errors"
	"slices"

	"github.com/tricover/tricover/internal/trusted/scheme"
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

// verifyAll checks jobs, and tells of each that fails. A step with models may hold by either edition of them.
func (v *verifier) verifyAll(jobs []job, reject func(*job, error)) {
	var again []job
	v.verifyBy(scheme.Current, jobs, func(j *job, err error) {
		if j.step.Order == 0 {
			reject(j, err)
		} else {
			again = append(again, *j)
		}
	})
	v.verifyBy(scheme.Earlier, again, reject)
}

func (v *verifier) verifyBy(edition scheme.Edition, jobs []job, reject func(*job, error)) {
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
			tooLarge = v.startModels(edition, j.step.Order, sites[modelled.start:modelled.end])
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
func (v *verifier) startModels(edition scheme.Edition, order int, sites []*site) error {
	if order == 0 {
		return nil
	}
	s := v.schemes[edition]()
	if !s.Allows(order) {
		return errors.New("models of this order are beyond the limit for this claim")
	}
	if v.models == nil || v.models.order != order || v.models.scheme != s {
		v.models = newModeller(s, v.monomials[order](), &v.constants, v.whole.angles)
	}
	v.models.start(sites)
	return nil
}
