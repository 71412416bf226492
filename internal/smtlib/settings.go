package smtlib

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"github.com/tricover/tricover/internal/smtlib/solve"
)

// The options that change what the solver does.
const (
	printSuccess       = ":print-success"
	globalDeclarations = ":global-declarations"
	produceAssertions  = ":produce-assertions"
	regularChannel     = ":regular-output-channel"
	diagnosticChannel  = ":diagnostic-output-channel"
)

// settings are what set-logic and set-option have said.
type settings struct {
	hasLogic bool
	flags    map[string]bool
	channels map[string]string
	// numbers are accepted and change nothing. Answers are exact, whatever :precision says.
	numbers            map[string]string
	wasPrintingSuccess bool // until this command
}

func newSettings(wasPrintingSuccess bool) settings {
	return settings{
		flags: map[string]bool{
			printSuccess: false, globalDeclarations: false, produceAssertions: false,
			":produce-models": true, ":produce-assignments": true, ":incremental": true,
		},
		channels:           map[string]string{regularChannel: "stdout", diagnosticChannel: "stderr"},
		numbers:            map[string]string{":random-seed": "0", ":verbosity": "0", ":precision": "0"},
		wasPrintingSuccess: wasPrintingSuccess,
	}
}

func (s *session) channel(option string) io.Writer {
	if s.channels[option] == "stdout" {
		return s.Out
	}
	return s.Diagnostics
}

func needKeyword(e *sexpr) error {
	if !e.isKeyword() {
		return malformed(e, "a keyword is needed, not %s", brief(e))
	}
	return nil
}

func (s *session) setOption(args []*sexpr) error {
	option, value := args[0].text, args[len(args)-1]
	_, isFlag := s.flags[option]
	switch err := needKeyword(args[0]); {
	case err != nil:
		return err
	case isFlag && !value.is("true") && !value.is("false"):
		return malformed(value, "%s takes true or false", option)
	case isFlag:
		s.flags[option] = value.is("true")
	case s.numbers[option] != "" && !numeral.MatchString(value.String()):
		return malformed(value, "%s takes a number", option)
	case s.numbers[option] != "":
		s.numbers[option] = value.text
	case s.channels[option] != "" && (value.text == "stdout" || value.text == "stderr"):
		s.channels[option] = value.text // a script is not allowed to write files
	default:
		return s.decline(nil)
	}
	return nil
}

func (s *session) getOption(args []*sexpr) error {
	option := args[0].text
	flag, isFlag := s.flags[option]
	switch err := needKeyword(args[0]); {
	case err != nil:
		return err
	case isFlag:
		s.response = strconv.FormatBool(flag)
	case s.numbers[option] != "":
		s.response = s.numbers[option]
	case s.channels[option] != "":
		s.response = quoted(s.channels[option])
	default:
		return s.decline(nil)
	}
	return nil
}

// setInfo keeps nothing, so that no answer can depend on :status.
func (s *session) setInfo(args []*sexpr) error { return needKeyword(args[0]) }

func (s *session) getInfo(args []*sexpr) error {
	if err := needKeyword(args[0]); err != nil {
		return err
	}
	var value string
	switch args[0].text {
	case ":name":
		value = quoted("tricover")
	case ":authors":
		value = quoted("the tricover project")
	case ":version":
		value = quoted(s.Version)
	case ":error-behavior":
		value = "continued-execution"
	case ":assertion-stack-levels":
		value = strconv.Itoa(s.depth())
	case ":all-statistics":
		s.response = fmt.Sprintf("(:checks %d :unknown %d :errors %d)", s.checks, s.Unknown, s.Errors)
		return nil
	case ":reason-unknown":
		if s.last == nil || s.last.Answer != solve.Unknown {
			return malformed(args[0], "the last answer was not unknown")
		}
		value = "incomplete"
		if errors.Is(s.last.Reason, context.DeadlineExceeded) {
			value = "timeout"
		}
	default:
		return s.decline(nil)
	}
	s.response = "(" + args[0].text + " " + value + ")"
	return nil
}

// A logic that has the reals is accepted, since a script need not use the rest of it.
var (
	logicWithReals = regexp.MustCompile(`RA|RDL|^(QF_)?(ALL|UF$|BOOL$)`)
	otherLogics    = []struct {
		name   *regexp.Regexp
		theory string
	}{
		{regexp.MustCompile(`IA|IDL`), "integers"},
		{regexp.MustCompile(`FP`), "floating-point numbers"},
		{regexp.MustCompile(`BV`), "bit-vectors"},
		{regexp.MustCompile(`AX`), "arrays"},
		{regexp.MustCompile(`DT`), "datatypes"},
		{regexp.MustCompile(`_S$`), "strings"},
	}
)

func (s *session) setLogic(args []*sexpr) error {
	logic := args[0]
	switch {
	case !logic.isSymbol():
		return malformed(logic, "%s is not the name of a logic", brief(logic))
	case s.hasLogic:
		return malformed(logic, "the logic is set already")
	case logicWithReals.MatchString(logic.text):
		s.hasLogic = true
		return nil
	}
	for _, other := range otherLogics {
		if other.name.MatchString(logic.text) {
			return unsupported(logic, "%s are not supported: %s", other.theory, brief(logic))
		}
	}
	return unsupported(logic, "unknown logic %s", brief(logic))
}
