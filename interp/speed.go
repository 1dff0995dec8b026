package interp

import (
	"github.com/toy/toy/interp/internal/fast"
	"github.com/toy/toy/interp/internal/machine"
)

// newRunner installs the fast path. If it returned [machine.Run], toy would still be right, only slower.
func newRunner(avoid func(machine.Stmt) bool) machine.Runner { return fast.New(avoid).Run }
