package explore

import (
	"iter"
	"math/big"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// What a statement may do, told from its text. A kind of statement that is not
// named here is taken to read all its variables and to touch everything, so a
// new one is searched rightly, only less fast.

// A slots is a set of variables. One that is in a summary never changes.
type slots = big.Int

// An access is a way to touch what threads share.
type access int

const (
	reading access = iota // a cell
	writing
	signalling // a lock, latch, barrier or semaphore
	accesses
)

// Things of which there is only one.
const (
	nextCell = 1 << iota
	nextHandle
	nextThread
	fileTable
	unknown
)

// A summary is what a statement may do, with all that it pushes.
type summary struct {
	uses, kills slots // it may read these before writing them, and surely writes those
	copies      slots // it may give these an address or a handle that exists already

	through  [accesses]slots // it touches what these variables refer to
	anywhere [accesses]bool
	singles  int
}

type analysis struct {
	summaries map[machine.Stmt]*summary // of the whole statement
	heads     map[machine.Stmt]*summary // of its first step
	entered   map[*machine.Procedure]bool
}

func newAnalysis() analysis {
	return analysis{map[machine.Stmt]*summary{}, map[machine.Stmt]*summary{}, map[*machine.Procedure]bool{}}
}

func with(set *slots, v *machine.Var) { set.SetBit(set, v.Slot, 1) }

// then adds what follows s.
func (s *summary) then(next *summary) {
	s.uses.Or(&s.uses, new(slots).AndNot(&next.uses, &s.kills))
	s.kills.Or(&s.kills, &next.kills)
	s.copies.Or(&s.copies, &next.copies)
	for how := range accesses {
		s.through[how].Or(&s.through[how], &next.through[how])
		s.anywhere[how] = s.anywhere[how] || next.anywhere[how]
	}
	s.singles |= next.singles
}

// perhaps adds what may follow s, or may not.
func (s *summary) perhaps(next *summary) {
	kills := new(slots).Set(&s.kills)
	s.then(next)
	s.kills.Set(kills)
}

func (s *summary) touch(how access, address machine.Expr) {
	if v, ok := address.(*machine.Var); ok {
		with(&s.through[how], v)
	} else {
		s.anywhere[how] = true
	}
}

func (s *summary) isLocal() bool {
	return s.singles == 0 && s.anywhere == [accesses]bool{} && s.through[reading].Sign()+s.through[writing].Sign()+s.through[signalling].Sign() == 0
}

// isLocal reports whether the step of stmt concerns only its own thread.
func (a *analysis) isLocal(stmt machine.Stmt) bool {
	switch stmt.(type) {
	case *machine.CompStmt:
		return true
	case *machine.PrintStmt:
		return false
	}
	return a.head(stmt).isLocal()
}

// handleOf returns the variable with the handle that a statement uses, or nil.
func handleOf(stmt machine.Stmt) *machine.Var {
	if stmt == nil {
		return nil
	}
	if effects := machine.EffectsOf(stmt); effects.Shared.Has(machine.UsesSync) {
		return effects.Through
	}
	return nil
}

// signals reports whether the step of stmt may start a thread, or end one's wait or begin one.
func signals(stmt machine.Stmt) bool {
	_, forks := stmt.(*machine.ForkStmt)
	return forks || handleOf(stmt) != nil
}

// head summarises the step of stmt itself.
func (a *analysis) head(stmt machine.Stmt) *summary {
	if known := a.heads[stmt]; known != nil {
		return known
	}
	s := &summary{}
	switch stmt.(type) {
	case *machine.CompStmt, machine.Rewritten:
		return s
	}
	if machine.Counters(stmt) != nil { // it has only numbers in it
		return s
	}
	target := s.effect(stmt)
	for n := range machine.Evaluated(stmt) {
		if v, ok := n.(*machine.Var); ok && v != target {
			with(&s.uses, v)
		} else if read, ok := n.(*machine.ReadHeapExpr); ok {
			s.touch(reading, read.Address)
		}
	}
	if target != nil {
		with(&s.kills, target)
	}
	a.heads[stmt] = s
	return s
}

// effect notes what the step of stmt touches besides its expressions, and returns the variable that it only writes, or nil.
func (s *summary) effect(stmt machine.Stmt) *machine.Var {
	switch stmt := stmt.(type) {
	case *machine.AssignStmt:
		with(&s.copies, stmt.Var)
		return stmt.Var
	case *machine.VarDeclStmt:
		if stmt.Start.Word() != 0 {
			with(&s.copies, stmt.Var)
		}
		return stmt.Var
	case *machine.NewStmt:
		s.singles = nextCell
		return stmt.Var
	case *machine.NewSyncStmt:
		s.singles = nextHandle
		return stmt.Var
	case *machine.WriteHeapStmt:
		s.touch(writing, stmt.Var)
	case *machine.ForkStmt:
		s.singles = nextThread
	case *machine.OpenRFileStmt, *machine.ReadFileStmt, *machine.CloseRFileStmt:
		s.singles = fileTable
		withAll(&s.copies, stmt)
	case *machine.IfStmt, *machine.WhileStmt, *machine.NopStmt, *machine.PrintStmt, *machine.CallStmt, *machine.ReturnStmt, *machine.SleepStmt, *machine.WaitStmt:
	default:
		if handle := handleOf(stmt); handle != nil {
			s.touch(signalling, handle)
		} else {
			s.singles = unknown
			withAll(&s.copies, stmt)
			withAll(&s.uses, stmt)
		}
	}
	return nil
}

// withAll adds to a set every variable in stmt.
func withAll(set *slots, stmt machine.Stmt) {
	for n := range machine.Evaluated(stmt) {
		if v, ok := n.(*machine.Var); ok {
			with(set, v)
		}
	}
}

// whole summarises stmt and all that it pushes.
func (a *analysis) whole(stmt machine.Stmt) *summary {
	if known := a.summaries[stmt]; known != nil {
		return known
	}
	s := &summary{}
	if machine.Counters(stmt) != nil {
		return s
	}
	s.then(a.head(stmt))
	switch stmt := stmt.(type) {
	case *machine.CompStmt:
		first, second := stmt.Parts()
		s.then(a.whole(first))
		s.then(a.whole(second))
	case machine.Rewritten:
		s.then(a.whole(stmt.Into()))
	case *machine.IfStmt:
		s.perhaps(a.whole(stmt.Then))
		s.perhaps(a.whole(stmt.Else))
		s.kills.And(&a.whole(stmt.Then).kills, &a.whole(stmt.Else).kills)
	case *machine.WhileStmt:
		s.perhaps(a.whole(stmt.Body))
	case *machine.ForkStmt:
		s.perhaps(a.whole(stmt.Body))
	case *machine.CallStmt:
		a.call(s, stmt)
	}
	a.summaries[stmt] = s
	return s
}

// call adds what a procedure touches, in terms of the caller's variables.
func (a *analysis) call(s *summary, stmt *machine.CallStmt) {
	f := stmt.Callee()
	if a.entered[f] { // recursion
		s.singles |= unknown
		return
	}
	a.entered[f] = true
	body := a.whole(f.Body)
	a.entered[f], s.singles = false, s.singles|body.singles
	for how := range accesses {
		s.anywhere[how] = s.anywhere[how] || body.anywhere[how] || new(slots).And(&body.through[how], &body.copies).Sign() != 0
		for i, arg := range stmt.Args {
			if body.through[how].Bit(i) == 1 {
				s.touch(how, arg)
			}
		}
	}
}

// frames yields the part of the stack that belongs to each SymTable, bottom first, with that table.
func frames(t *machine.Thread) iter.Seq2[[]machine.Stmt, []value.Value] {
	return func(yield func([]machine.Stmt, []value.Value) bool) {
		stack := t.Stack()
		for up := t.Depth(); up >= 0; up-- {
			size := slices.IndexFunc(stack, func(s machine.Stmt) bool { _, returns := s.(*machine.ReturnStmt); return returns })
			if size < 0 {
				size = len(stack)
			}
			if !yield(stack[:size], t.Frame(up)) {
				return
			}
			stack = stack[min(size+1, len(stack)):]
		}
	}
}

// live returns the variables that the statements of a frame, bottom first, may read before they write them.
func (a *analysis) live(stmts []machine.Stmt) *slots {
	live := new(slots)
	for _, stmt := range stmts {
		s := a.whole(stmt)
		live.Or(live.AndNot(live, &s.kills), &s.uses)
	}
	return live
}
