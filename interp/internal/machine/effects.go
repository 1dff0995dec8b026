package machine

import "slices"

// Effects says what the step of a statement changes, apart from the ExeStack.
// The debugger, the explorer and toy compare read it, so they need no list of statements.
type Effects struct {
	Stores  []*Var // the variables that get a value
	Shared  Shared // what the step uses of the state that all threads share
	Through *Var   // the variable with the address for WritesCell, or with the handle for UsesSync
}

// Shared is a set of ways to use the state that all threads share.
// Reading a cell is not among them, because expressions do that. See [ReadsHeap].
type Shared uint8

// The members of a [Shared] set.
const (
	Prints     Shared = 1 << iota // it may add a value to Out
	MakesCell                     // it takes the next address
	WritesCell                    // it changes a cell that exists
	MakesSync                     // it takes the next handle
	UsesSync                      // it uses a lock, latch, barrier or semaphore
	UsesFiles                     // it uses the FileTable
	Forks                         // it starts a thread
)

// Has reports whether s has any member of other.
func (s Shared) Has(other Shared) bool { return s&other != 0 }

// EffectsOf returns the effects of the step of s. They do not include those of the statements that s pushes.
func EffectsOf(s Stmt) Effects { return s.effects() }

// Stores reports whether the step of s gives a value to a variable of that name.
func Stores(s Stmt, name string) bool {
	return slices.ContainsFunc(s.effects().Stores, func(v *Var) bool { return v.Name == name })
}

// ReadsHeap reports whether the step of s evaluates an rH.
func ReadsHeap(s Stmt) bool {
	for n := range Evaluated(s) {
		if _, reads := n.(*ReadHeapExpr); reads {
			return true
		}
	}
	return false
}
