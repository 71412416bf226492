package term

import "slices"

// Rewriter rebuilds terms from the bottom up. It leaves out the branch that a settled condition does not take.
type Rewriter struct {
	store   *Store
	replace func(*Term) *Term
	done    map[*Term]*Term
}

// Rewriter returns one that gives each part to replace, once the Args of that part are rewritten.
func (s *Store) Rewriter(replace func(*Term) *Term) *Rewriter {
	return &Rewriter{s, replace, map[*Term]*Term{}}
}

// Substitution returns a rewriter that puts in values for variables, all at once.
func (s *Store) Substitution(values map[*Term]*Term) *Rewriter {
	r := s.Rewriter(func(t *Term) *Term { return t })
	for variable, value := range values {
		r.done[variable] = value
	}
	return r
}

// Of rewrites a term.
func (r *Rewriter) Of(t *Term) *Term {
	result := r.done[t]
	if result == nil {
		result = r.replace(r.Inside(t))
		r.done[t] = result
	}
	return result
}

// All rewrites each of the terms.
func (r *Rewriter) All(terms []*Term) []*Term {
	results := make([]*Term, len(terms))
	for i, t := range terms {
		results[i] = r.Of(t)
	}
	return results
}

// Inside rewrites the Args of a term, and does not replace the whole.
func (r *Rewriter) Inside(t *Term) *Term {
	if t.Kind == Choice {
		switch r.Of(t.Args[0]) {
		case True:
			return r.Of(t.Args[1])
		case False:
			return r.Of(t.Args[2])
		}
	}
	s, args := r.store, r.All(t.Args)
	if slices.Equal(args, t.Args) {
		return t
	}
	switch t.Kind {
	case Sum:
		return s.sum(t.Constant, t.Coefficients, args)
	case Product:
		return s.product(args, t.Exponents)
	case Function:
		return s.Call(t.Op, args...)
	case Choice:
		return s.If(args[0], args[1], args[2])
	case Unspecified:
		return s.unspecified(t.Name, args...)
	case Comparison:
		return s.Compare(args[0], t.Signs, s.Number(t.Constant))
	case And:
		return s.And(args...)
	}
	return s.Or(args...)
}
