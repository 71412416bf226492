package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/asm"
	"github.com/tricover/tricover/internal/cluster"
	"github.com/tricover/tricover/internal/text"
)

func declareNATS(cmd *cobra.Command, access *cluster.Access, purpose string) {
	flags := cmd.Flags()
	flags.StringVar(&access.URL, "nats", "", purpose+" the NATS server at this `URL`")
	flags.StringVar(&access.Credentials, "nats-creds", "", "its credentials `FILE`")
	flags.StringVar(&access.NKey, "nats-nkey", "", "its NKey seed `FILE`")
	flags.StringVar(&access.CA, "nats-ca", "", "the `FILE` of the authority that signs its TLS certificate")
	flags.StringVar(&access.Cert, "nats-cert", "", "this client's TLS certificate `FILE`")
	flags.StringVar(&access.Key, "nats-key", "", "this client's TLS key `FILE`")
}

// connectNATS returns nil without --nats.
func connectNATS(cmd *cobra.Command, access cluster.Access) (*cluster.Queue, error) {
	if cmd.Flags().Changed("nats") {
		return cluster.Connect(cmd.Context(), access, func(format string, args ...any) {
			cmd.PrintErrln(text.Printable(fmt.Sprintf(format, args...)))
		})
	}
	if access != (cluster.Access{}) {
		return nil, errors.New("the --nats-... flags go with --nats URL")
	}
	return nil, nil
}

func newWorkerCommand() *cobra.Command {
	var access cluster.Access
	var worker cluster.Worker
	var kernel string
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Work on the subtrees that runs with --nats hand out",
		Args:  needs(0, 0, "no argument"),
	}
	declareNATS(cmd, &access, "take tasks from")
	declareMachine(cmd, &worker.Jobs, &kernel)
	cmd.Flags().DurationVar(&worker.Idle, "idle", 0, "stop after this long without a task; 0 means never")
	_ = cmd.MarkFlagRequired("nats")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		worker.Kernel, err = asm.Select(kernel)
		if err = errors.Join(err, validateJobs(worker.Jobs)); err != nil {
			return err
		}
		if worker.Queue, err = connectNATS(cmd, access); err != nil {
			return err
		}
		defer worker.Close()
		cmd.PrintErrln("waiting for tasks")
		served, err := worker.Work(cmd.Context())
		cmd.PrintErrln("served", counted(int64(served), "task", "tasks"))
		return err
	}
	return cmd
}
