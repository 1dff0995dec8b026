//go:build unix

package external

import (
	"os/exec"
	"syscall"
)

// runWithChildren runs cmd in a new process group, and kills the whole group afterwards.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	err := cmd.Run()
	if cmd.Process != nil {
		_ = cmd.Cancel() // This fails if the group has already ended.
	}
	return err
}
