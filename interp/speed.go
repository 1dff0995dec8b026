package interp

import (
	"github.com/toy/toy/interp/internal/fast"
	"github.com/toy/toy/interp/internal/machine"
)

// newRunner installs the fast path. Were it to return [machine.Run], toy would only be slower.
func newRunner(avoid func(machine.Stmt) bool) machine.Runner { return fast.New(avoid).Run }
