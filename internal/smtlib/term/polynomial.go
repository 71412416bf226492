package term

import "slices"

// Gap returns the difference of the sides of a comparison.
func (s *Store) Gap(comparison *Term) *Term {
	return s.Sub(comparison.Args[0], s.Number(comparison.Constant))
}

// Polynomial writes t as a polynomial in x, whose coefficients are free of x, from the constant one up.
// It returns nil unless t evidently is one, of at most this degree.
func (s *Store) Polynomial(t, x *Term, degree int) []*Term {
	e := expansion{s, degree, map[*Term][]*Term{x: {s.Int(0), s.Int(1)}}}
	p := e.of(t)
	for len(p) > 1 && p[len(p)-1] == s.Int(0) {
		p = p[:len(p)-1]
	}
	return p
}

type expansion struct {
	*Store
	degree int
	done   map[*Term][]*Term
}

func (e expansion) of(t *Term) []*Term {
	p, known := e.done[t]
	if !known {
		p = e.expand(t)
		e.done[t] = p
	}
	return p
}

func (e expansion) expand(t *Term) []*Term {
	var args [][]*Term
	degree := 0
	for _, arg := range t.Args {
		p := e.of(arg)
		if p == nil {
			return nil
		}
		args, degree = append(args, p), max(degree, len(p)-1)
	}
	switch {
	case degree == 0:
		return []*Term{t}
	case t.Kind == Sum:
		return e.expandSum(t, args, degree)
	case t.Kind == Product:
		return e.expandProduct(t, args)
	}
	return nil
}

func (e expansion) expandSum(t *Term, args [][]*Term, degree int) (p []*Term) {
	for power := range degree + 1 {
		column := slices.Repeat([]*Term{e.Int(0)}, len(args))
		for i, arg := range args {
			if power < len(arg) {
				column[i] = arg[power]
			}
		}
		p = append(p, e.sum(zero, t.Coefficients, column))
	}
	p[0] = e.Add(p[0], e.Number(t.Constant))
	return p
}

func (e expansion) expandProduct(t *Term, args [][]*Term) []*Term {
	p := []*Term{e.Int(1)}
	for i, arg := range args {
		switch exponent := t.Exponents[i]; {
		case len(arg) == 1:
			p = e.multiply(p, []*Term{e.IntegerPower(arg[0], exponent)})
		case exponent < 0 || len(p)-1+exponent*(len(arg)-1) > e.degree:
			return nil
		default:
			for range exponent {
				p = e.multiply(p, arg)
			}
		}
	}
	return p
}

func (e expansion) multiply(p, q []*Term) []*Term {
	product := slices.Repeat([]*Term{e.Int(0)}, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] = e.Add(product[i+j], e.Mul(a, b))
		}
	}
	return product
}
