package machine

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// maxSuggestions bounds the errors that get a "did you mean", each of which
// looks at every name.
const maxSuggestions = 50

// A checker applies the type rules in one scope. The type None is that of
// whatever it cannot know, and fits everywhere.
type checker struct {
	scope    *Scope
	main     *Scope          // of the main program
	bindings map[int]binding // by slot
	earlier  []value.Value   // the SymTable that the program goes on in
	declared []undo          // the declarations in scope, oldest first
	infer    bool            // a first assignment declares its variable
	errors   []*grammar.Diagnostic
}

type binding struct {
	inScope bool
	given   bool // by a preset, so one declaration of it is no second one
	typ     value.Type
	at      grammar.Span // of the latest declaration, even if its scope has ended
}

type undo struct {
	slot int
	was  binding
}

// Check returns the type errors of a program with declarations. It also
// settles which for loops declare their variable, so it must be called exactly
// once, before the program runs, even if the errors are to be ignored.
func (prog *Program) Check() []*grammar.Diagnostic {
	c := newChecker(prog.Scope)
	for _, preset := range prog.Presets {
		c.bindings[preset.Slot] = binding{inScope: true, given: true, typ: preset.Value.Type()}
	}
	return c.program(prog)
}

// CheckAfter is Check for a program that goes on in the SymTable of t, and in
// which a first assignment declares its variable.
func (prog *Program) CheckAfter(t *Thread) []*grammar.Diagnostic {
	c := newChecker(prog.Scope)
	c.infer, c.earlier = true, t.Frame(t.Depth())
	return c.program(prog)
}

func newChecker(scope *Scope) *checker {
	return &checker{scope: scope, main: scope, bindings: map[int]binding{}}
}

func (c *checker) binding(slot int) binding {
	b, known := c.bindings[slot]
	if !known && slot < len(c.earlier) {
		return binding{inScope: c.earlier[slot].IsSet(), typ: c.earlier[slot].Type()}
	}
	return b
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

// report records d, unless it is nil or the rewriting of one mistake has led to it twice.
func (c *checker) report(d *grammar.Diagnostic) {
	recent := c.errors[max(0, len(c.errors)-3):]
	if d != nil && !slices.ContainsFunc(recent, func(e *grammar.Diagnostic) bool { return e.Span == d.Span && e.Code == d.Code }) {
		c.errors = append(c.errors, d)
	}
}

func (c *checker) inScope(v *Var) bool { return c.binding(v.Slot).inScope }

func (c *checker) declare(v *Var, typ value.Type) {
	was := c.binding(v.Slot)
	if was.inScope && !was.given {
		d := grammar.Errorf(grammar.Redeclared, v.at, "variable %s is declared already", v.label())
		if d.Hintf("leave out the type to give it a new value"); was.at.Source != nil {
			d.Hintf("it was declared on line %d; leave out the type here, or choose another name", was.at.Line()).See = was.at
		}
		c.report(d)
		return
	}
	c.declared = append(c.declared, undo{v.Slot, was})
	c.bindings[v.Slot] = binding{inScope: true, typ: typ, at: v.at}
}

// leave ends the scope of all but the first n declarations.
func (c *checker) leave(n int) {
	for _, u := range slices.Backward(c.declared[n:]) {
		u.was.at = c.bindings[u.slot].at
		c.bindings[u.slot] = u.was
	}
	c.declared = c.declared[:n]
}

func (c *checker) scoped(s Stmt) {
	outer := len(c.declared)
	s.check(c)
	c.leave(outer)
}

func (c *checker) bodyThenCondition(body Stmt, cond Expr) {
	outer := len(c.declared)
	body.check(c)
	c.condition(cond)
	c.leave(outer)
}

func (c *checker) lookUp(v *Var) value.Type {
	b := c.binding(v.Slot)
	if b.inScope {
		return b.typ
	}
	var names []string
	for slot := 0; slot < len(c.scope.Names) && len(c.errors) < maxSuggestions; slot++ {
		if c.binding(slot).inScope {
			names = append(names, c.scope.Names[slot])
		}
	}
	d := undefined(v, grammar.Typed, names, "declare it first, with its type")
	if c.scope != c.main && c.main.Has(v.Name) {
		d.Hintf(onlyParameters).Edit = nil
	}
	if b.at.Source != nil {
		d.Edit = nil
		d.Hintf("its declaration on line %d reaches only to the end of the branch, loop or fork that holds it", b.at.Line()).See = b.at
	}
	c.report(d)
	return value.None
}

// assign checks that v can take a value of type got, which comes from source.
func (c *checker) assign(v *Var, got value.Type, source Node) {
	if c.infer && !c.inScope(v) {
		c.declare(v, got)
	}
	known := len(c.errors)
	has := c.lookUp(v)
	c.report(storeTypes(v, has, got, source))
	if known < len(c.errors) && got != value.None {
		c.hintDeclaration(c.errors[known], v, got, source)
	}
	if word, ok := source.(*Var); ok && has == value.String && known > 0 && c.errors[known-1].Span == word.at && c.errors[known-1].Edit == nil {
		c.errors[known-1].Hintf("if it is text, put it in quotes").Propose(word.at, `"`+word.Name+`"`)
	}
}

// hintDeclaration proposes to declare v where it is first given a value.
func (c *checker) hintDeclaration(d *grammar.Diagnostic, v *Var, typ value.Type, source Node) {
	if strings.HasPrefix(d.Hint, "declare") {
		if d.Hintf("declare it first, as in %v %s", typ, v.label()); source != Node(v) {
			d.Propose(v.at, typ.String()+" "+v.Name)
		}
	}
}

func (c *checker) want(want value.Type, e Expr, user string) {
	c.report(needs(user, want, e.typeOf(c), e))
}

func (c *checker) condition(cond Expr) {
	if got := cond.typeOf(c); !fits(value.Bool, got) {
		c.report(notCondition(got, cond))
	}
}
