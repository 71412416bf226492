package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/cluster"
	"github.com/tricover/tricover/internal/run/inflight"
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

// connectNATS stops at Ctrl-C even while the server does not answer.
func connectNATS(cmd *cobra.Command, access cluster.Access, screen *console) (*cluster.Queue, error) {
	return inflight.UnlessStopped(cmd.Context(), func() (*cluster.Queue, error) { return cluster.Connect(cmd.Context(), access, screen.Logf) })
}

// coordinate returns nil without --nats.
func coordinate(cmd *cobra.Command, access cluster.Access, jobs int, screen *console) (*cluster.Coordinator, error) {
	if !cmd.Flags().Changed("nats") {
		if access != (cluster.Access{}) {
			return nil, errors.New("the --nats-... flags go with --nats URL")
		}
		return nil, nil
	}
	queue, err := connectNATS(cmd, access, screen)
	if err != nil {
		return nil, err
	}
	return cluster.NewCoordinator(queue, jobs)
}

// checkedBy is for JSON, where only the workers are worth a word.
func checkedBy(onWorkers bool) string {
	if onWorkers {
		return "workers"
	}
	return ""
}

const checkedOnWorkers = "checked on the workers, not on this machine"
