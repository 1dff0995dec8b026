package machine

import (
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A Program is a main statement, with all that it needs to run.
type Program struct {
	Procedures []*Procedure
	Main       Stmt // nil if the program is empty
	Scope      *Scope
	Presets    []Preset
	Dialect    Dialect
}

// A Dialect is what the machine knows about the language of a program. Rules read only Truth and Declared.
type Dialect struct {
	// Truth is the type of a condition, and of the result of a comparison. It is Bool in typed Toy, or else Int.
	Truth value.Type

	// Declared is true if variables are declared and keep their type. An address then has a type too.
	// So we can tell addresses from numbers, and the garbage collector can free cells.
	Declared bool

	// Syntax is the language in which traces and messages show statements.
	Syntax grammar.Lang
}

// A Preset is the starting value of a variable of the main program, as the flag --set gives it.
type Preset struct {
	Slot  int
	Value value.Value
}

// A Scope numbers the variables of the main program, or of one procedure. The number of a variable
// is its slot. A SymTable is a slice that is indexed by slot, so a running program never looks up a name.
type Scope struct {
	Names  []string // by slot
	Params int      // how many of the first slots are parameters
	slots  map[string]int
	outer  *Scope // the scope that this one extends, or nil
}

func (s *Scope) find(name string) (slot int, found bool) {
	slot, found = s.slots[name]
	if !found && s.outer != nil {
		return s.outer.find(name)
	}
	return slot, found
}

// Has reports whether a name has a slot.
func (s *Scope) Has(name string) bool {
	_, found := s.find(name)
	return found
}

// Slot returns the slot of a name. A new name gets the next free slot.
func (s *Scope) Slot(name string) int {
	if slot, found := s.find(name); found {
		return slot
	}
	if s.slots == nil {
		s.slots = map[string]int{}
	}
	s.slots[name] = len(s.Names)
	s.Names = append(s.Names, name)
	return s.slots[name]
}

// Extend returns a scope with the same slots as s. Names that are added to it do not change s.
// The result must not be used after a name is added to s.
func (s *Scope) Extend() *Scope {
	return &Scope{Names: slices.Clip(s.Names), Params: s.Params, outer: s}
}

// Truncate keeps the first n slots and removes the others. It must not remove a slot of the outer scope.
func (s *Scope) Truncate(n int) {
	for _, name := range s.Names[n:] {
		delete(s.slots, name)
	}
	s.Names = s.Names[:n]
}
