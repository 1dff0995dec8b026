package machine

import (
	"cmp"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// This is the type checker of typed Toy. The type rule of each node is its method check or typeOf.
// This file has what those methods share: the table of declared variables, and the list of errors.

// A checker checks the main program or one procedure. It goes on after an error, to find them all.
// An expression with an error has the type None. That fits everywhere, so one mistake gives one error.
type checker struct {
	scope    *Scope
	main     *Scope          // the scope of the main program
	bindings map[int]binding // by slot
	declared []declaration   // the declarations that are in scope, oldest first
	errors   []*grammar.Diagnostic
	outer    Stmt // the outermost statement whose body is being checked, or nil

	// These two are for the REPL.
	storeDeclares bool          // a first assignment declares its variable
	existing      []value.Value // the SymTable that the earlier entries have left
}

// A binding is what the checker knows about a variable.
type binding struct {
	inScope  bool
	isPreset bool // it comes from --set, so the program may still declare it once
	typ      value.Type
	at       grammar.Span // its latest declaration, even if the scope of that has ended
}

// A declaration remembers what to restore when its scope ends.
type declaration struct {
	slot     int
	previous binding
}

// Check returns the type errors of a typed program. It also decides which for loops declare their variable.
// So it must be called exactly once before the program runs, even if the errors will be ignored.
func (prog *Program) Check() []*grammar.Diagnostic {
	c := newChecker(prog.Scope)
	for _, preset := range prog.Presets {
		c.bindings[preset.Slot] = binding{inScope: true, isPreset: true, typ: preset.Value.Type()}
	}
	return c.program(prog)
}

// CheckAfter is Check for an entry of the REPL. The entry sees the variables in the first SymTable of t,
// and a first assignment declares its variable.
func (prog *Program) CheckAfter(t *Thread) []*grammar.Diagnostic {
	c := newChecker(prog.Scope)
	c.storeDeclares = true
	c.existing = t.Frame(t.Depth())
	return c.program(prog)
}

func newChecker(scope *Scope) *checker {
	return &checker{scope: scope, main: scope, bindings: map[int]binding{}}
}

func (c *checker) program(prog *Program) []*grammar.Diagnostic {
	if prog.Main != nil {
		prog.Main.check(c)
	}
	for _, procedure := range prog.Procedures {
		procedure.check(c)
	}
	return c.errors
}

// report records the error d, unless d is nil. A rewritten statement can contain the same mistake twice,
// so report also ignores an error that it has just recorded.
func (c *checker) report(d *grammar.Diagnostic) {
	if d == nil {
		return
	}
	recent := c.errors[max(0, len(c.errors)-3):]
	isSame := func(other *grammar.Diagnostic) bool { return other.Span == d.Span && other.Code == d.Code }
	if !slices.ContainsFunc(recent, isSame) {
		c.errors = append(c.errors, d)
	}
}

func (c *checker) binding(slot int) binding {
	b, known := c.bindings[slot]
	if !known && slot < len(c.existing) {
		return binding{inScope: c.existing[slot].IsSet(), typ: c.existing[slot].Type()}
	}
	return b
}

func (c *checker) inScope(v *Var) bool { return c.binding(v.Slot).inScope }

func (c *checker) declare(v *Var, typ value.Type) {
	previous := c.binding(v.Slot)
	if previous.inScope && !previous.isPreset {
		c.report(redeclared(v, previous.at))
		return
	}
	c.declared = append(c.declared, declaration{v.Slot, previous})
	c.bindings[v.Slot] = binding{inScope: true, typ: typ, at: v.at}
}

// endScope ends the scope of all declarations except the first n.
func (c *checker) endScope(n int) {
	for _, d := range slices.Backward(c.declared[n:]) {
		d.previous.at = c.bindings[d.slot].at
		c.bindings[d.slot] = d.previous
	}
	c.declared = c.declared[:n]
}

// beginScope begins a branch or a body of owner. The returned function ends it, with its declarations.
func (c *checker) beginScope(owner Stmt) (end func()) {
	declared, outer := len(c.declared), c.outer
	c.outer = cmp.Or(outer, owner)
	return func() {
		c.endScope(declared)
		c.outer = outer
	}
}

// inOwnScope checks a branch or a body of owner.
func (c *checker) inOwnScope(owner, body Stmt) {
	defer c.beginScope(owner)()
	body.check(c)
}

// bodyThenCondition checks a repeat or a do loop. The condition sees the declarations of the body.
func (c *checker) bodyThenCondition(loop, body Stmt, cond Expr) {
	defer c.beginScope(loop)()
	body.check(c)
	c.condition(cond)
}

// lookUp returns the type of v. If v is not declared, it reports that and returns None.
func (c *checker) lookUp(v *Var) value.Type {
	if b := c.binding(v.Slot); b.inScope {
		return b.typ
	}
	c.report(c.undeclared(v, value.None, nil))
	return value.None
}

// assign checks that v may get a value of the type got. That value comes from the node source.
func (c *checker) assign(v *Var, got value.Type, source Node) {
	if c.storeDeclares && !c.inScope(v) {
		c.declare(v, got)
	}
	target := c.binding(v.Slot)
	if !target.inScope {
		c.report(c.undeclared(v, got, source))
		return
	}
	c.suggestLiteral(target.typ, source)
	c.report(checkAssignment(v, target.typ, got, source))
}

// want checks that e has the given type. The error says that user needs that type.
func (c *checker) want(want value.Type, e Expr, user string) {
	c.report(checkType(user, want, e.typeOf(c), e))
}

func (c *checker) condition(cond Expr) {
	if got := cond.typeOf(c); !fits(value.Bool, got) {
		c.report(notCondition(got, cond))
	}
	c.suggestLiteral(value.Bool, cond)
}
