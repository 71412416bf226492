//go:build unix

package main

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNATSWithCredentialsAndTLS(t *testing.T) {
	t.Parallel()
	c := newCluster(t)
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	template := &x509.Certificate{
		NotAfter:              time.Now().Add(time.Hour),
		IPAddresses:           []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA:                  true,
		BasicConstraintsValid: true,
		KeyUsage:              x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
	}
	certificate, certErr := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, keyErr := x509.MarshalECPrivateKey(key)
	user, userErr := nkeys.CreateUser()
	require.NoError(t, errors.Join(certErr, keyErr, userErr))
	seed, _ := user.Seed()
	public, _ := user.PublicKey()
	write(t, c.dir, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})))
	write(t, c.dir, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "EC PRIVATE KEY", Bytes: private})))
	write(t, c.dir, "user.nk", string(bytes.TrimSpace(seed)))
	c.serve(`tls { cert_file: "cert.pem", key_file: "key.pem", ca_file: "cert.pem", verify: true }
		authorization { users: [{ user: "ada", password: "secret" }, { nkey: "` + public + `" }] }`)

	tls := []string{"--nats-ca", "cert.pem", "--nats-cert", "cert.pem", "--nats-key", "key.pem"}
	as := func(password string, arguments ...string) *process {
		url := "nats://ada:" + password + "@127.0.0.1:" + c.port
		return start(t, c.dir, "prove", append([]string{"lemma9", "--nats", url}, arguments...)...)
	}
	c.worker(append(tls, "--nats-nkey", "user.nk")...)
	as("secret", append(tls, "--check-on-workers")...).ends(t, 0)
	refusal := as("guess", tls...).ends(t, 2)
	assert.Contains(t, refusal, "Authorization")
	assert.NotContains(t, refusal, "guess")
	assert.Contains(t, as("secret").ends(t, 2), "certificate")
}

// A .creds file needs a server in operator mode, with accounts signed by the operator.
// This account is like a hosted one: small, and refusing streams without a limit.
func TestNATSWithACredentialsFileAndLimits(t *testing.T) {
	t.Parallel()
	c := newCluster(t)
	operator, _ := nkeys.CreateOperator()
	system, _ := nkeys.CreateAccount()
	account, _ := nkeys.CreateAccount()
	user, _ := nkeys.CreateUser()
	public := func(pair nkeys.KeyPair) string { key, _ := pair.PublicKey(); return key }
	sign := func(claims jwt.Claims, pair nkeys.KeyPair) string {
		token, err := claims.Encode(pair)
		require.NoError(t, err)
		return token
	}
	withJetStream := jwt.NewAccountClaims(public(account))
	withJetStream.Limits.JetStreamLimits = jwt.JetStreamLimits{
		DiskStorage: 32 << 20, Streams: 1, Consumer: 1, MaxAckPending: 100, MaxBytesRequired: true,
	}
	seed, _ := user.Seed()
	credentials, err := jwt.FormatUserConfig(sign(jwt.NewUserClaims(public(user)), account), seed)
	require.NoError(t, err)
	write(t, c.dir, "user.creds", string(credentials))
	operatorToken := sign(jwt.NewOperatorClaims(public(operator)), operator)
	systemToken := sign(jwt.NewAccountClaims(public(system)), operator)
	c.serve(fmt.Sprintf("operator: %q\nsystem_account: %q\nresolver: MEMORY\nresolver_preload: { %[2]q: %q, %q: %q }",
		operatorToken, public(system), systemToken, public(account), sign(withJetStream, operator)))
	c.worker("--nats-creds", "user.creds")
	c.prove("lemma9", "--nats-creds", "user.creds").ends(t, 0)
	c.prove("check", "certificates", "--nats-creds", "user.creds").ends(t, 0)
	c.prove("lemma9").ends(t, 2)
}

func TestNATSRefusingTheTokenLosesNoWork(t *testing.T) {
	t.Parallel()
	c := newCluster(t).serve("max_payload: 65536\nauthorization { token: first }")
	url := "nats://first@127.0.0.1:" + c.port
	worker, run := c.worker("--nats", url), c.begin("--nats", url)
	c.server.kill()
	c.serve("authorization { token: second }")
	assert.Contains(t, strings.ToLower(run.ends(t, 2)), "authorization")
	worker.ends(t, 2)
	require.Greater(t, sizeOf(c.dir, "certificates", "long.checkpoint"), int64(40_000))
	c.finishes(start(t, c.dir, "prove", "long.claim", "--resume"))
}
