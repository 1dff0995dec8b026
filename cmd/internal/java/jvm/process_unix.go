//go:build unix

package jvm

import (
	"os/exec"
	"syscall"
)

// detach gives a process its own group. If toy's whole group is killed, the driver can then still clean up.
func detach(process *exec.Cmd) { process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }
