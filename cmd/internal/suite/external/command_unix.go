//go:build unix

package external

import (
	"os/exec"
	"syscall"
)

// runWithChildren runs cmd in a new process group, and kills the whole group afterwards.
func runWithChildren(cmd *exec.Cmd, watch func(pid int)) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	err := runAndWatch(cmd, watch)
	if cmd.Process != nil {
		_ = cmd.Cancel() // This fails if the group has already ended.
	}
	return err
}
