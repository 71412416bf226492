package smtlib

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/smtlib/solve"
	"github.com/tricover/tricover/internal/smtlib/term"
)

var errIncomplete = errors.New("a command was refused, so a model of the other assertions may not be one of all")

// checkSat is also check-sat-assuming, which has a list of formulas.
func (s *session) checkSat(args []*sexpr) error {
	defer s.store.Forget(s.store.Mark())
	assertions := s.assertions()
	for _, assumptions := range args {
		if assumptions.form != list {
			return malformed(assumptions, "a list of formulas is needed, not %s", brief(assumptions))
		}
		more, err := s.elaborator().terms(assumptions.items, boolSort)
		if err != nil {
			return err
		}
		assertions = append(assertions, more...)
	}
	s.checks++
	s.last = nil
	name := fmt.Sprint(solve.Identifier(s.Name), "_", s.checks)
	if s.PrintClaim {
		_, err := io.WriteString(s.Out, solve.Claim(s.store, assertions, name))
		return err
	}
	result := solve.Check(s.store, assertions, solve.Options{Name: name, Jobs: s.Jobs})
	if result.Answer == solve.Sat && s.isIncomplete() {
		result = &solve.Result{Answer: solve.Unknown, Reason: errIncomplete}
	}
	if err := s.keep(name, result.Certificates); err != nil {
		return fmt.Errorf("a certificate cannot be kept: %w", err)
	}
	if result.Answer == solve.Unknown {
		s.Unknown++
		s.explain(result.Reason)
	}
	s.last, s.response = result, string(result.Answer)
	return nil
}

// explain remarks on an unknown whose cause the user may be able to remove, other than by waiting longer.
func (s *session) explain(reason error) {
	ranOut := errors.Is(reason, context.DeadlineExceeded) || errors.Is(reason, context.Canceled)
	if !ranOut && !errors.Is(reason, solve.ErrUndecided) {
		s.remark("%v", reason)
	}
}

// keep makes these the certificates of the check with this name.
func (s *session) keep(name string, certificates []solve.Certificate) error {
	if s.Dir == "" {
		return nil
	}
	if err := os.MkdirAll(s.Dir, 0o777); err != nil {
		return err
	}
	for _, c := range certificates {
		write := func(w io.Writer) error {
			_, err := w.Write(c.Text)
			return err
		}
		if err := store.WriteFile(filepath.Join(s.Dir, c.Name+".cert"), write); err != nil {
			return err
		}
	}
	return s.retireOthers(name, certificates)
}

// retireOthers renames what an earlier run left for a check, so that it is not taken for a part of this answer.
func (s *session) retireOthers(check string, current []solve.Certificate) error {
	entries, err := os.ReadDir(s.Dir)
	if err != nil {
		return err
	}
	ofCheck := regexp.MustCompile(`^(` + check + `(_case_\d+)?)\.cert$`)
	for _, entry := range entries {
		parts := ofCheck.FindStringSubmatch(entry.Name())
		if parts == nil || slices.ContainsFunc(current, func(c solve.Certificate) bool { return c.Name == parts[1] }) {
			continue
		}
		draft, err := store.Open(context.Background(), s.Dir, parts[1], func(string) {})
		if err != nil {
			return err
		}
		_, err = draft.Retire()
		if err := errors.Join(err, draft.Close()); err != nil {
			return err
		}
	}
	return nil
}

// valueRequest is a term, and how to print its value.
type valueRequest struct {
	term          *term.Term
	before, after string
}

// values responds with a list that gives the value of each term in the model.
func (s *session) values(requests []valueRequest, start, separator, end string) error {
	if s.PrintClaim {
		return nil
	}
	if s.last == nil || s.last.Model == nil {
		return malformed(s.command, "there is no model: that needs the answer sat, and the same assertions since")
	}
	defer s.store.Forget(s.store.Mark())
	var items []string
	for _, request := range requests {
		value, err := s.last.Model.Value(request.term)
		if err != nil {
			return malformed(s.command, "%v", err)
		}
		items = append(items, request.before+valueText(value)+request.after)
	}
	if s.last.Model.Approximate {
		s.remark("these values are approximate: a solution lies very near them, and has no known closed form")
	}
	s.response = start + strings.Join(items, separator) + end
	return nil
}

func (s *session) getModel([]*sexpr) error {
	var requests []valueRequest
	for _, c := range s.withRole(declared) {
		before := fmt.Sprintf("\n  (define-fun %s () %s ", c.name, sortOf(c.value))
		requests = append(requests, valueRequest{c.value, before, ")"})
	}
	return s.values(requests, "(", "", "\n)")
}

func (s *session) getValue(args []*sexpr) error {
	if len(args[0].items) == 0 {
		return malformed(args[0], "get-value takes a list of terms")
	}
	var requests []valueRequest
	for _, e := range args[0].items {
		t, err := s.elaborator().term(e)
		if err != nil {
			return err
		}
		requests = append(requests, valueRequest{t, "(" + e.String() + " ", ")"})
	}
	return s.values(requests, "(", " ", ")")
}

func (s *session) getAssignment([]*sexpr) error {
	var requests []valueRequest
	for _, l := range s.withRole(label) {
		if l.value.IsFormula() {
			requests = append(requests, valueRequest{l.value, "(" + l.name.String() + " ", ")"})
		}
	}
	return s.values(requests, "(", " ", ")")
}

func (s *session) getAssertions([]*sexpr) error {
	if !s.flags[produceAssertions] {
		return malformed(s.command, "get-assertions needs (set-option %s true)", produceAssertions)
	}
	var texts []string
	for _, l := range s.levels {
		texts = append(texts, l.written...)
	}
	s.response = "(" + strings.Join(texts, " ") + ")"
	return nil
}
