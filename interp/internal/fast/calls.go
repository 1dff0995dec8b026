package fast

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// Each procedure has only one set of registers. So a call saves those that it will change,
// and the return restores them.

// A callSite is what the code needs to know about one call statement.
type callSite struct {
	number   int64
	stmt     *machine.CallStmt
	moves    []move
	bytes    int64 // what the memory limit counts for the call
	after    state // of the caller, when the call has returned
	onReturn jump  // to the code for that state
}

// A move saves the register "to", and then copies "from" into it.
type move struct{ to, from register }

// A callStack has the calls in progress.
type callStack struct {
	sites     []*callSite
	saved     []int64 // for each call: the saved registers, and then the number of its site
	top       int     // how much of saved is in use
	callsLeft int
	bytesLeft int64
}

func (s *callStack) hasRoomFor(site *callSite) bool {
	return s.callsLeft > 0 && s.bytesLeft >= site.bytes && s.top+len(site.moves) < len(s.saved)
}

func (s *callStack) enterCall(site *callSite) {
	saved := s.saved[s.top:][:len(site.moves)+1]
	for i, m := range site.moves {
		saved[i] = *m.to
		*m.to = *m.from
	}
	saved[len(site.moves)] = site.number
	s.top += len(saved)
	s.callsLeft--
	s.bytesLeft -= site.bytes
}

// leaveCall undoes the latest enterCall, and returns its site.
func (s *callStack) leaveCall() *callSite {
	site := s.sites[s.saved[s.top-1]]
	s.top -= len(site.moves) + 1
	for i, word := range s.saved[s.top:][:len(site.moves)] {
		*site.moves[i].to = word
	}
	s.callsLeft++
	s.bytesLeft += site.bytes
	return site
}

// call compiles a call, which ends the trace.
func (c *compiler) call(s *machine.CallStmt) bool {
	procedure := s.Callee()
	args := make([]register, len(s.Args))
	types := make([]value.Type, len(procedure.Scope.Names))
	for i, e := range s.Args {
		arg := c.expr(e)
		if want := procedure.Params[i].Type; arg.typ == value.None || want != value.None && want != arg.typ {
			return false
		}
		args[i], types[i] = arg.reg, arg.typ
	}
	callee := c.internShape(shape{scope: procedure.Scope, called: true, types: types})
	if callee == nil {
		return false
	}
	site := &callSite{number: int64(len(c.sites)), stmt: s, moves: movesFor(procedure, callee.regs, args)}
	site.bytes = machine.CallSize(procedure, c.before.stack.height-int(bit(!c.shape.called)))
	site.after = c.state
	c.label(site.after).addJump(&site.onReturn)
	c.sites = append(c.sites, site)
	c.size += len(site.moves)
	c.emit(instruction{op: call, site: site})
	c.jumpIf(test{}, c.label(state{c.push(procedure.Body, nil), callee}))
	c.ended = true
	return true
}

// movesFor returns the moves that pass the arguments, and that save every register which the body may change.
func movesFor(procedure *machine.Procedure, regs []int64, args []register) []move {
	stored := make([]bool, len(regs))
	markStored(procedure.Body, stored)
	var copies, moves []move
	for slot := range regs {
		m := move{&regs[slot], &regs[slot]}
		if slot < len(args) {
			m.from = args[slot]
		}
		if slices.ContainsFunc(moves, func(earlier move) bool { return earlier.to == m.from }) {
			copies = append(copies, move{new(int64), m.from}) // An earlier move overwrites the argument.
			m.from = copies[len(copies)-1].to
		}
		if m.from != m.to || stored[slot] {
			moves = append(moves, m)
		}
	}
	return append(copies, moves...)
}

func markStored(s machine.Stmt, stored []bool) {
	for _, v := range machine.EffectsOf(s).Stores {
		stored[v.Slot] = true
	}
	for _, inner := range machine.Inner(s) {
		markStored(inner, stored)
	}
}
