package child

import (
	"os"
	"os/exec"
	"syscall"
)

// confine gives a process a group of its own, and has it die with this one, however that ends.
func confine(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// killAll ends a process and all that it has started.
func killAll(p *os.Process) {
	if p.Signal(syscall.Signal(0)) == nil { // or else its number may be another's by now
		_ = syscall.Kill(-p.Pid, syscall.SIGKILL)
	}
}
