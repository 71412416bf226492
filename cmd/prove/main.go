// Prove proves inequalities by interval arithmetic, and checks the certificates.
// docs/command-line.md describes it.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/mp"
	"github.com/tricover/tricover/internal/trusted/text"
)

// exitStatus is an outcome other than success that has been reported already.
type exitStatus int

const (
	exitNo        exitStatus = 1 // refuted, not valid, or impossible to cover
	exitBadInput  exitStatus = 2
	exitUndecided exitStatus = 3
)

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// version is set by the Makefile.
var version string

func main() { os.Exit(execute()) }

func execute() int {
	if os.Getenv("GOGC") == "" {
		paceCollector(smallHeapPercent)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills

	name := strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe")
	err := newRoot(name).ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	return int(reportFailure(ctx, err))
}

// reportFailure prints an error, unless that has been done, and returns its exit status.
func reportFailure(ctx context.Context, err error) exitStatus {
	if status, reported := errors.AsType[exitStatus](err); reported {
		return status
	}
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "interrupted")
		return exitUndecided
	}
	fmt.Fprintln(os.Stderr, text.Printable(err.Error()))
	if errors.Is(err, language.ErrTimeout) {
		return exitUndecided
	}
	return exitBadInput
}

// newRoot returns the command, under the name that it was run by.
func newRoot(name string) *cobra.Command {
	root := newRunCommand(name)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.Version = versionLine()
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(newCheckCommand(), newBoundCommand(), newRangeCommand(), newExportCommand(), newWorkerCommand())
	root.AddCommand(
		endingAtOnce(newListCommand()),
		endingAtOnce(newEvalCommand()),
		endingAtOnce(newExplainCommand()),
		endingAtOnce(newCoverCommand()),
		endingAtOnce(newReportCommand()),
		endingAtOnce(newSMTCommand()),
	)
	return root
}

// endingAtOnce is for a command that has nothing to save, so that Ctrl-C need not wait for it.
func endingAtOnce(cmd *cobra.Command) *cobra.Command {
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, arguments []string) error {
		_, err := inflight.UnlessStopped(cmd.Context(), func() (any, error) { return nil, run(cmd, arguments) })
		return err
	}
	return cmd
}

func versionLine() string {
	kernels := strings.Trim(fmt.Sprint(asm.Available()), "[]")
	return fmt.Sprintf("%s (certificate format %d, %s, integers on %s, kernels %s)",
		releaseName(), certificate.Version, runtime.Version(), mp.Integers, kernels)
}

func releaseName() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}
