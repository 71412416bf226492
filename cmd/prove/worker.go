package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/run/cluster"
)

func newWorkerCommand() *cobra.Command {
	var access cluster.Access
	var worker cluster.Worker
	var kernel string
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Search and check for the runs that use --nats",
		Args:  needs(0, 0, "no argument"),
	}
	declareNATS(cmd, &access, "take tasks from")
	declareMachine(cmd, &worker.Jobs, &kernel)
	cmd.Flags().DurationVar(&worker.Idle, "idle", 0, "stop after this long without a task; 0 means never")
	_ = cmd.MarkFlagRequired("nats")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		worker.Kernel, err = asm.Select(kernel)
		if err = errors.Join(err, useCores(worker.Jobs)); err != nil {
			return err
		}
		if worker.Queue, err = connectNATS(cmd, access, newConsole(cmd)); err != nil {
			return err
		}
		defer worker.Close()
		served, err := worker.Work(cmd.Context())
		cmd.PrintErrln("served", counted(served, "task", "tasks"))
		return err
	}
	return cmd
}
