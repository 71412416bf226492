package cluster

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Access says how to reach a server. A user and password, or a token, go in the URL.
type Access struct {
	URL           string
	Credentials   string // a .creds file
	NKey          string // a seed file
	CA, Cert, Key string // PEM files
}

// redacted returns the URL without the secrets in it.
func (a Access) redacted() string {
	var servers []string
	for server := range strings.SplitSeq(a.URL, ",") {
		afterSecrets := strings.LastIndex(server, "@") + 1
		servers = append(servers, strings.TrimSpace(server[afterSecrets:]))
	}
	return strings.Join(servers, ",")
}

// Connect reaches a server and sets the queue up. Later outages are waited out.
func Connect(ctx context.Context, a Access, log func(format string, args ...any)) (*Queue, error) {
	q, err := connect(ctx, a, log)
	if malformed, ok := errors.AsType[*url.Error](err); ok {
		err = malformed.Err // which, unlike the whole, does not quote the URL
	}
	if errors.Is(err, jetstream.ErrJetStreamNotEnabled) || errors.Is(err, nats.ErrNoResponders) {
		err = fmt.Errorf("%w; start the server with -js", err)
	}
	if err != nil {
		return nil, fmt.Errorf("NATS at %s: %w", a.redacted(), err)
	}
	return q, nil
}

func connect(ctx context.Context, a Access, log func(string, ...any)) (*Queue, error) {
	if strings.TrimSpace(a.URL) == "" {
		return nil, errors.New("the URL is empty")
	}
	credentials, err := a.credentials()
	if err != nil {
		return nil, err
	}
	q := &Queue{log: log, closed: make(chan struct{})}
	q.conn, err = nats.Connect(a.URL, append(q.outageOptions(), credentials...)...)
	if err != nil {
		return nil, err
	}
	q.js, err = jetstream.New(q.conn, jetstream.WithDefaultTimeout(silence))
	if err == nil {
		q.stream, q.tasks, err = q.prepare(ctx)
	}
	if err != nil {
		q.Close()
		return nil, err
	}
	return q, nil
}

// outageOptions make the connection wait out an outage, and say so.
func (q *Queue) outageOptions() []nats.Option {
	const forEver, noBuffer = -1, -1
	return []nats.Option{
		nats.MaxReconnects(forEver),
		nats.ReconnectWait(pause),
		nats.ReconnectBufSize(noBuffer), // what was lost in an outage is asked for again
		nats.PingInterval(silence),      // so that a server that has vanished without a word is noticed
		nats.ClosedHandler(func(*nats.Conn) { close(q.closed) }),
		nats.ReconnectHandler(func(*nats.Conn) { q.log("the NATS server is back") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			q.complaints.atMostEvery(complaintInterval, func() { q.log("NATS: %v", err) })
		}),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			if err != nil {
				q.log("lost the NATS server (%v); waiting for it", err)
			}
		}),
	}
}

// credentials returns the options by which client and server know each other.
func (a Access) credentials() ([]nats.Option, error) {
	options := []nats.Option{nats.Name("tricover")}
	if a.Credentials != "" {
		options = append(options, nats.UserCredentials(a.Credentials))
	}
	if a.NKey != "" {
		nkey, err := nats.NkeyOptionFromSeed(a.NKey)
		if err != nil {
			return nil, err
		}
		options = append(options, nkey)
	}
	if a.CA != "" {
		options = append(options, nats.RootCAs(a.CA))
	}
	if a.Cert != "" || a.Key != "" {
		options = append(options, nats.ClientCert(a.Cert, a.Key))
	}
	return options, nil
}
