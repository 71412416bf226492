package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/exact"
)

// needs is [cobra.RangeArgs] with a message that says what is wanted.
func needs(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("'%s' takes %s; see '%[1]s --help'", cmd.CommandPath(), what)
		}
		return nil
	}
}

const maxJobs = 4096

func declareMachine(cmd *cobra.Command, jobs *int, kernel *string) {
	cmd.Flags().IntVar(jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	cmd.Flags().StringVar(kernel, "kernel", "auto", "the arithmetic: auto, avx512, avx2, neon or generic")
	kernels := []string{"auto", "avx512", "avx2", "neon", "generic"}
	_ = cmd.RegisterFlagCompletionFunc("kernel", cobra.FixedCompletions(kernels, cobra.ShellCompDirectiveNoFileComp))
}

// useCores limits the whole process to the cores of --jobs.
func useCores(jobs int) error {
	if jobs < 1 || jobs > maxJobs {
		return fmt.Errorf("--jobs must be from 1 to %d", maxJobs)
	}
	if jobs < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(jobs) // the checker's reader and the collector count too
	}
	return nil
}

func declareChoice(cmd *cobra.Command) *string {
	return cmd.Flags().String("claim", "", "the claim's `NAME`, if the file holds several")
}

// assignments reads NAME=VALUE arguments of a flag.
func assignments(flag string, arguments []string) (map[string]string, error) {
	values := map[string]string{}
	for _, argument := range arguments {
		name, value, _ := strings.Cut(argument, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		if name == "" || value == "" {
			return nil, fmt.Errorf("%s takes NAME=VALUE, not %q", flag, argument)
		}
		if _, twice := values[name]; twice {
			return nil, fmt.Errorf("%s gives %s twice", flag, name)
		}
		values[name] = value
	}
	return values, nil
}

// splitList cuts at the commas that are outside brackets.
func splitList(list string) (items []string) {
	depth, start := 0, 0
	for i, r := range list {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == ',' && depth == 0:
			items = append(items, strings.TrimSpace(list[start:i]))
			start = i + 1
		}
	}
	return append(items, strings.TrimSpace(list[start:]))
}

// numbers reads a flag's list of constant expressions.
func numbers(flag, list string, count int) (values []float64, err error) {
	items := splitList(list)
	if len(items) != count {
		const hint = "commas separate numbers, and decimals are written with a point"
		wanted := counted(int64(count), "number", "numbers")
		return nil, fmt.Errorf("%s takes %s, not %q; %s", flag, wanted, list, hint)
	}
	for _, item := range items {
		value, err := load.Constant(flag, item)
		if err != nil {
			return nil, err
		}
		values = append(values, exact.Near(value))
	}
	return values, nil
}
