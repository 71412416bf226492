package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
)

// declareNATS adds the flags that [coordinate] reads.
func declareNATS(cmd *cobra.Command, access *cluster.Access, purpose string) {
	declareAccess(cmd, access, purpose)
	cmd.Flags().Duration("idle", 0, "with --nats, give up after this `TIME` without any worker; 0 means never")
}

func declareAccess(cmd *cobra.Command, access *cluster.Access, purpose string) {
	flags := cmd.Flags()
	flags.StringVar(&access.URL, "nats", "", purpose+" the NATS server at this `URL`")
	flags.StringVar(&access.Credentials, "nats-creds", "", "its credentials `FILE`")
	flags.StringVar(&access.NKey, "nats-nkey", "", "its NKey seed `FILE`")
	flags.StringVar(&access.CA, "nats-ca", "", "the `FILE` of the authority that signs its TLS certificate")
	flags.StringVar(&access.Cert, "nats-cert", "", "this client's TLS certificate `FILE`")
	flags.StringVar(&access.Key, "nats-key", "", "this client's TLS key `FILE`")
}

// connectNATS stops at Ctrl-C even while the server does not answer.
func connectNATS(cmd *cobra.Command, access cluster.Access, screen *console) (*cluster.Queue, error) {
	return inflight.UnlessStopped(cmd.Context(), func() (*cluster.Queue, error) {
		return cluster.Connect(cmd.Context(), access, screen.Logf)
	})
}

// coordinate returns nil without --nats.
func coordinate(cmd *cobra.Command, access cluster.Access, jobs int, screen *console) (*cluster.Coordinator, error) {
	idle, err := cmd.Flags().GetDuration("idle")
	switch {
	case err != nil:
		return nil, err
	case idle < 0:
		return nil, errors.New("--idle cannot be negative")
	case cmd.Flags().Changed("nats"):
	case access != cluster.Access{}:
		return nil, errors.New("the --nats-... flags go with --nats URL")
	case idle > 0:
		return nil, errors.New("--idle goes with --nats URL")
	default:
		return nil, nil
	}
	queue, err := connectNATS(cmd, access, screen)
	if err != nil {
		return nil, err
	}
	return cluster.NewCoordinator(queue, jobs, idle)
}

// checkedBy is for JSON, where only the workers are worth a word.
func checkedBy(onWorkers bool) string {
	if onWorkers {
		return "workers"
	}
	return ""
}

const checkedOnWorkers = "checked on the workers, not on this machine"
