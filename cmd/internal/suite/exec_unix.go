//go:build unix

package suite

import (
	"os/exec"
	"syscall"
)

// runWithChildren runs cmd in a process group, of which nothing is left afterwards.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	err := cmd.Run()
	if cmd.Process != nil {
		_ = cmd.Cancel() // it fails if the group is gone already
	}
	return err
}
