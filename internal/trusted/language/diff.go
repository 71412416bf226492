package language

func markVariable(s *syntax) {
	if s.form != local || s.binding.value != nil {
		s.fail("the second argument of 'diff' must be a variable, or a parameter of the definition")
	}
	s.binding.differentiated = true
}

// refuseDiffOfArgument fails for diff(f, x) in a definition, where f is written
// with other parameters but without x. That derivative is 0 whatever the caller
// passes for them, which is never what a caller who passes exp(x) means.
func (x *expander) refuseDiffOfArgument(f, by *syntax) {
	if by.binding.lo != nil || by.binding.free {
		return
	}
	var other *binding
	seen := map[*syntax]bool{}
	for pending := []*syntax{f}; len(pending) > 0; {
		s := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[s] {
			continue
		}
		seen[s] = true
		x.spend(1)
		switch {
		case s.form != local:
			pending = append(pending, s.operands...)
		case s.binding == by.binding:
			return
		case s.binding.value != nil:
			pending = append(pending, s.binding.value)
		default:
			other = s.binding
		}
	}
	if other != nil {
		f.fail("'%s' does not depend on '%s' inside the definition, so this derivative would be 0 whatever is passed for it; "+
			"write the diff where the expression is written out", other.name.text, by.binding.name.text)
	}
}
