//go:build !linux

package child

import (
	"os"
	"os/exec"
)

func confine(*exec.Cmd) {}

func killAll(p *os.Process) { _ = p.Kill() }
