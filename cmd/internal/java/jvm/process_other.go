//go:build !unix

package jvm

import "os/exec"

// detach does nothing, because this system does not kill a process together with its parent.
func detach(*exec.Cmd) {}
