//go:build !unix

package external

import (
	"os/exec"
	"strconv"
)

// runWithChildren runs cmd. If cmd is cancelled, its child processes are killed too.
func runWithChildren(cmd *exec.Cmd, watch func(pid int)) error {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return runAndWatch(cmd, watch)
}
