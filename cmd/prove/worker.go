package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/asm"
	"github.com/tricover/tricover/internal/run/cluster"
)

type workerFlags struct {
	access cluster.Access
	worker cluster.Worker
	kernel string
}

func newWorkerCommand() *cobra.Command {
	var f workerFlags
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Search and check for the runs that use --nats",
		Args:  needs(0, 0, "no argument"),
		RunE:  f.run,
	}
	declareAccess(cmd, &f.access, "take tasks from")
	declareMachine(cmd, &f.worker.Jobs, &f.kernel)
	cmd.Flags().DurationVar(&f.worker.Idle, "idle", 0,
		"stop after this `TIME` without a task and without a run on the server; 0 means never")
	_ = cmd.MarkFlagRequired("nats")
	return cmd
}

func (f *workerFlags) run(cmd *cobra.Command, _ []string) error {
	kernel, kernelErr := asm.Select(f.kernel)
	jobsErr := useCores(f.worker.Jobs)
	if err := errors.Join(kernelErr, jobsErr); err != nil {
		return err
	}
	queue, err := connectNATS(cmd, f.access, newConsole(cmd))
	if err != nil {
		return err
	}
	defer queue.Close()
	f.worker.Kernel, f.worker.Queue = kernel, queue
	served, err := f.worker.Work(cmd.Context())
	cmd.PrintErrln("served", counted(served, "task", "tasks"))
	return err
}
