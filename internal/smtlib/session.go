// Package smtlib answers scripts in SMT-LIB 2.6 over the reals, as docs/smt.md describes.
// It reads the commands and keeps their state; package solve turns assertions into claims.
package smtlib

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/smtlib/solve"
	"github.com/tricover/tricover/internal/smtlib/term"
	"github.com/tricover/tricover/internal/trusted/text"
)

// Options say how to answer a script.
type Options struct {
	// Name starts the name of each claim, and the number of the check-sat ends it.
	Name    string
	Version string
	Jobs    int
	// Timeout bounds each check-sat; 0 means no limit.
	Timeout time.Duration
	// Dir keeps the certificates, unless it is "".
	Dir string
	// PrintClaim has each check-sat print its claim and decide nothing. Other responses become comments.
	PrintClaim bool
	// Out gets the responses, and Diagnostics the remarks that are for people.
	Out, Diagnostics io.Writer
}

// Summary counts what went less than well.
type Summary struct{ Errors, Unknown int }

// session is the state of the solver.
type session struct {
	Options
	Summary
	scope
	settings
	command  *sexpr        // that is being carried out
	response string        // to it; "" is success
	last     *solve.Result // of check-sat, until the assertions change
	checks   int
	exited   bool
}

// command says how one is carried out.
type command struct {
	least, most int // arguments
	run         func(s *session, args []*sexpr) error
	effect      effect
}

// effect is what a command does with the stack of assertions.
type effect uint8

const (
	none effect = iota
	searches
	changes
	asserts
)

var commands = map[string]command{
	"assert":           {1, 1, (*session).assert, asserts},
	"declare-const":    {2, many, (*session).declareConst, changes},
	"declare-fun":      {3, many, (*session).declareFun, changes},
	"define-const":     {3, 3, (*session).defineConst, changes},
	"define-fun":       {4, 4, (*session).defineFun, changes},
	"define-sort":      {3, 3, (*session).defineSort, changes},
	"push":             {0, 1, (*session).push, changes},
	"pop":              {0, 1, (*session).pop, changes},
	"reset":            {0, 0, (*session).reset, changes},
	"reset-assertions": {0, 0, (*session).resetAssertions, changes},

	"check-sat":          {0, 0, (*session).checkSat, searches},
	"check-sat-assuming": {1, 1, (*session).checkSat, searches},
	"get-model":          {0, 0, (*session).getModel, none},
	"get-value":          {1, 1, (*session).getValue, none},
	"get-assignment":     {0, 0, (*session).getAssignment, none},
	"get-assertions":     {0, 0, (*session).getAssertions, none},

	"get-proof":             {0, 0, (*session).decline, none},
	"get-unsat-core":        {0, 0, (*session).decline, none},
	"get-unsat-assumptions": {0, 0, (*session).decline, none},

	"set-logic":  {1, 1, (*session).setLogic, none},
	"set-info":   {1, 2, (*session).setInfo, none},
	"set-option": {1, 2, (*session).setOption, none},
	"get-info":   {1, 1, (*session).getInfo, none},
	"get-option": {1, 1, (*session).getOption, none},
	"echo":       {1, 1, (*session).echo, none},
	"exit":       {0, 0, (*session).exit, none},
}

// Run answers each command as it is read. An error means that the input or the output failed, or that ctx ended.
func Run(ctx context.Context, in io.Reader, options Options) (Summary, error) {
	s := &session{Options: options}
	_ = s.reset(nil)
	for r := newReader(in); !s.exited && ctx.Err() == nil; {
		e, err := r.next()
		f, isFault := errors.AsType[*fault](err)
		switch {
		case errors.Is(err, io.EOF):
			return s.Summary, nil
		case err == nil:
			err = s.execute(ctx, e)
		case !isFault:
			return s.Summary, err
		case f.mayBeValid:
			s.noteRefusal()
		}
		if err := s.respond(err); err != nil {
			return s.Summary, err
		}
	}
	return s.Summary, ctx.Err()
}

func (s *session) execute(ctx context.Context, e *sexpr) error {
	if len(e.items) == 0 || e.items[0].form != word {
		return malformed(e, "%s is not a command", brief(e))
	}
	name, args := e.items[0], e.items[1:]
	c, known := commands[name.text]
	if !known {
		return s.refuseCommand(name)
	}
	if len(args) < c.least || len(args) > c.most {
		return malformed(e, "%s cannot take %d arguments", name.text, len(args))
	}
	ctx, cancel := s.timed(ctx, c)
	defer cancel()
	s.command, s.store.Context = e, ctx
	mark := s.store.Mark()
	err := halting(e, func() error { return c.run(s, args) })
	if err != nil {
		s.store.Forget(mark)
	}
	if err == nil && (c.effect == changes || c.effect == asserts) {
		s.last = nil
	}
	if f, isFault := errors.AsType[*fault](err); isFault && f.mayBeValid && c.effect == asserts {
		s.noteRefusal()
	}
	return err
}

// leastReadingTime keeps a short timeout from refusing assertions, and still bounds one that expands without end.
const leastReadingTime = 20 * time.Second

func (s *session) timed(ctx context.Context, c command) (context.Context, context.CancelFunc) {
	switch {
	case s.Timeout == 0:
		return context.WithCancel(ctx)
	case c.effect == searches:
		return context.WithTimeout(ctx, s.Timeout)
	}
	return context.WithTimeout(ctx, max(s.Timeout, leastReadingTime))
}

// halting runs some work on terms, and turns a limit that it reaches into a fault.
func halting(e *sexpr, work func() error) (err error) {
	var halt error
	func() {
		defer term.Recover(&halt)
		err = work()
	}()
	switch {
	case errors.Is(halt, context.DeadlineExceeded):
		return unsupported(e, "the time ran out")
	case halt != nil:
		return unsupported(e, "%v", halt)
	}
	return err
}

// mayAssert matches the commands of other solvers that can change what the assertions are.
var mayAssert = regexp.MustCompile(`^(assert|declare|define|include)`)

func (s *session) refuseCommand(name *sexpr) error {
	if mayAssert.MatchString(name.text) {
		s.noteRefusal()
	}
	return cmp.Or(refuseTheory(name), unsupported(name, "unknown command %s", brief(name)))
}

// noteRefusal remembers that the assertions may be fewer than the script means.
func (s *session) noteRefusal() { s.top().incomplete, s.last = true, nil }

// respond writes the response to a command that has ended with this error, or with none.
func (s *session) respond(err error) error {
	response := s.response
	s.response = ""
	switch {
	case err != nil:
		s.Errors++
		response = "(error " + quoted(oneLine(err.Error())) + ")"
	case response == "" && (s.flags[printSuccess] || s.wasPrintingSuccess):
		response = "success"
	}
	s.wasPrintingSuccess = false
	if response == "" {
		return nil
	}
	if s.PrintClaim {
		response = "# " + oneLine(response)
	}
	_, err = fmt.Fprintln(s.channel(regularChannel), response)
	return err
}

func oneLine(message string) string {
	return text.Printable(strings.Join(strings.Fields(message), " "))
}

// remark tells a person what the standard has no response for.
func (s *session) remark(format string, args ...any) {
	fmt.Fprintln(s.channel(diagnosticChannel), "; "+oneLine(fmt.Sprintf(format, args...)))
}

func (s *session) reset([]*sexpr) error {
	// A client that has asked for a response to each command is waiting for this one.
	s.settings = newSettings(s.flags[printSuccess])
	s.scope = newScope(term.NewStore(context.Background()))
	return nil
}

func (s *session) exit([]*sexpr) error {
	s.exited = true
	return nil
}

func (s *session) echo(args []*sexpr) error {
	if args[0].form != stringLiteral {
		return malformed(args[0], "echo takes a string")
	}
	s.response = args[0].String()
	return nil
}

// decline gives the standard's response to what a solver may leave out.
func (s *session) decline([]*sexpr) error {
	s.response = "unsupported"
	return nil
}
