// Package child starts the servers and workers of tests and benchmarks so that
// none is left behind. Only Linux can promise that.
package child

import "os/exec"

// Start starts a command. The function that it returns kills it, and all that it has started.
func Start(cmd *exec.Cmd) (kill func(), err error) {
	confine(cmd)
	return func() { killAll(cmd.Process) }, cmd.Start()
}
