package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/export/source"
)

// printer writes a claim in Coq's notation, after the definitions that it rests on.
type printer struct {
	ctx     context.Context
	claim   *source.Definition
	theorem string
	// written holds every name in the claim and its definitions.
	written map[string]bool
	// locals and defined hold the names that Coq sees: of all locals, and of the definitions printed so far.
	locals, defined map[string]bool
	renamings       map[string]int // how many other names have been tried for each
	instances       map[instanceKey]phrase
	definitionNames []string
	definitions     strings.Builder
}

// instanceKey stands for a definition with the types of its parameters, which the language leaves open.
type instanceKey struct {
	definition *source.Definition
	types      string
}

// scope tells of each local whether it is a truth value.
type scope map[*source.Local]bool

func newPrinter(ctx context.Context, claim *source.Definition) *printer {
	p := &printer{ctx: ctx, claim: claim, theorem: TheoremName(claim.Name),
		written: map[string]bool{}, locals: map[string]bool{}, defined: map[string]bool{},
		renamings: map[string]int{}, instances: map[instanceKey]phrase{}}
	seen := map[*source.Definition]bool{nil: true}
	var visit func(*source.Definition)
	visit = func(d *source.Definition) {
		if seen[d] {
			return
		}
		seen[d], p.written[d.Name] = true, true
		parts := append([]*tree{d.Result}, d.Assumptions...)
		for _, local := range d.Locals {
			p.written[local.Name], parts = true, append(parts, local.Value, local.Lo, local.Hi)
		}
		for _, part := range parts {
			walk(part, func(t *tree) {
				visit(t.Callee)
				// In Coq the variables are bound first, where one could hide a definition that is used before it.
				for _, local := range d.Locals {
					if t.Callee != nil && local.Name == t.Callee.Name {
						local.Name += "''"
					}
				}
			})
		}
		own := map[string]bool{}
		for _, local := range d.Locals {
			for own[localName(local)] { // as when a binder has been written out
				local.Name += "'"
			}
			own[localName(local)], p.locals[localName(local)] = true, true
		}
	}
	visit(claim)
	return p
}

func walk(t *tree, visit func(*tree)) {
	if t != nil {
		visit(t)
		for _, operand := range t.Operands {
			walk(operand, visit)
		}
	}
}

// library returns the shortest name for a word of the language that no name of the claim hides.
func (p *printer) library(word string) string {
	full := libraryNames[word]
	path := strings.Split(full, ".")
	module, name := path[len(path)-2], path[len(path)-1]
	isInReals := path[0] == "Coq"
	// The claim's own definitions lie in a module that is named like the theorem.
	hidesModule := p.theorem == module && p.written[name]
	switch {
	case isInReals && !p.written[name]:
		return name
	case isInReals || hidesModule:
		return full
	}
	return module + "." + name
}

// definitionName returns a new name for a definition. No local hides it: [newPrinter] has renamed
// those that would hide its own name, and a name with more primes is chosen to differ from all.
func (p *printer) definitionName(d *source.Definition) string {
	own := spell(d.Name, "'")
	// A recursion gives many definitions of one name, so after a few primes they are numbered.
	const mostPrimes = 4
	name := own
	for name == p.theorem || p.defined[name] || name != own && p.locals[name] {
		p.renamings[own]++
		if n := p.renamings[own]; n <= mostPrimes {
			name = own + strings.Repeat("'", n)
		} else {
			name = fmt.Sprintf("%s''%d", own, n)
		}
	}
	p.defined[name] = true
	return name
}

func (p *printer) typeName(truth bool) string {
	if truth {
		return "Prop"
	}
	return p.library("R")
}

// localName is spelt with a prime where it must change, since no name of the language has one.
func localName(local *source.Local) string { return spell(local.Name, "'") }

func (p *printer) let(local *source.Local, s scope) string {
	value := p.phrase(local.Value, s)
	s[local] = value.truth
	return fmt.Sprintf("let %s := %s in", localName(local), value.text)
}

// statement returns the definitions and the theorem.
func (p *printer) statement() string {
	s := scope{}
	var variables, lines []string
	for _, local := range p.claim.Locals {
		if local.Value != nil {
			lines = append(lines, p.let(local, s))
			continue
		}
		variables = append(variables, localName(local))
		if hypothesis := inRange(local); hypothesis != nil {
			lines = append(lines, p.phrase(hypothesis, s).text+" ->")
		}
	}
	for _, assumption := range p.claim.Assumptions {
		lines = append(lines, p.phrase(assumption, s).text+" ->")
	}
	lines = append(lines, p.lines(p.claim.Result, s))
	if len(variables) > 0 {
		lines = slices.Insert(lines, 0, fmt.Sprintf("forall %s : %s,", strings.Join(variables, " "), p.typeName(false)))
	}
	return fmt.Sprintf("%s\nTheorem %s :\n  %s.\n", &p.definitions, p.theorem, strings.Join(lines, "\n  "))
}

// lines prints t, with a line for each part of a long conjunction or disjunction.
func (p *printer) lines(t *tree, s scope) string {
	const longest = 100
	whole := p.phrase(t, s)
	t = reshape(t)
	if len(whole.text) <= longest || whole.level < conjunction {
		return whole.text
	}
	var parts []string
	for operator := t.Operator; t.Operator == operator; t = reshape(t.Operands[1]) {
		parts = append(parts, p.phrase(t.Operands[0], s).below(whole.level))
	}
	parts = append(parts, p.phrase(t, s).below(whole.level))
	if whole.level == conjunction {
		return strings.Join(parts, "\n  /\\ ")
	}
	return strings.Join(parts, "\n  \\/ ")
}

// instance prints a definition for arguments of these types if that is still to do, and returns its name.
func (p *printer) instance(d *source.Definition, arguments []phrase) phrase {
	s, parameters := scope{}, ""
	for i, argument := range arguments {
		s[d.Locals[i]] = argument.truth
		if i == 0 || argument.truth != arguments[i-1].truth {
			parameters += " ("
		}
		parameters += localName(d.Locals[i]) + " "
		if i == len(arguments)-1 || argument.truth != arguments[i+1].truth {
			parameters += ": " + p.typeName(argument.truth) + ")"
		}
	}
	key := instanceKey{d, parameters}
	if name, done := p.instances[key]; done {
		return name
	}
	var lines []string
	for _, local := range d.Locals[len(arguments):] {
		lines = append(lines, p.let(local, s))
	}
	truth := p.phrase(d.Result, s).truth
	lines = append(lines, p.lines(d.Result, s))
	name := p.definitionName(d)
	body := strings.Join(lines, "\n  ")
	fmt.Fprintf(&p.definitions, "\nDefinition %s%s : %s :=\n  %s.\n", name, parameters, p.typeName(truth), body)
	p.definitionNames, p.instances[key] = append(p.definitionNames, name), phrase{text: name, truth: truth}
	return p.instances[key]
}
