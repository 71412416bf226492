//go:build unix

package main

import (
	"bufio"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A client sends nothing more, not even a line break, until it has the response.
func TestSMTAnswersEachCommandAsItIsRead(t *testing.T) {
	commands, toSolver := io.Pipe()
	fromSolver, responses := io.Pipe()
	root := newRoot("prove")
	root.SetArgs([]string{"smt"})
	root.SetIn(commands)
	root.SetOut(responses)
	ended := make(chan error, 1)
	go func() { ended <- root.ExecuteContext(t.Context()) }()

	lines := bufio.NewScanner(fromSolver)
	for _, exchange := range [][2]string{
		{"(set-option :print-success true)", "success"},
		{"(declare-const x Real)", "success"},
		{"(assert (= (* 2 x) 1))", "success"},
		{"(check-sat)", "sat"},
		{"(get-value (x))", "((x (/ 1.0 2.0)))"},
		{"\n(assert y)", `(error "line 2 column 9: unknown constant y")`},
		{"(assert (> (sin x) x))", "success"},
		{"(check-sat)", "unsat"},
		{"(exit)", "success"},
	} {
		_, err := io.WriteString(toSolver, exchange[0])
		require.NoError(t, err)
		require.True(t, lines.Scan())
		assert.Equal(t, exchange[1], lines.Text())
	}
	assert.Equal(t, exitBadInput, <-ended)
}
