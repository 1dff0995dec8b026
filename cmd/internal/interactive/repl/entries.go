package repl

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A lastEntryRule says whether the last pending entry must wait for more lines.
type lastEntryRule int

const (
	keepNothing         lastEntryRule = iota
	keepIfUnfinished                  // for example, if a bracket is still open
	keepIfItMayContinue               // also if it is an If that may still get an Else
	keepAlways
)

// runPending runs the pending entries. The last one may stay pending.
func (r *repl) runPending(rule lastEntryRule) {
	entries, isOpen := grammar.Split(source(r.pending.String()), r.lang())
	r.pending.Reset()
	last := entries[len(entries)-1].Text()
	if r.mustWait(last, isOpen, rule) {
		r.pending.WriteString(last)
		entries = entries[:len(entries)-1]
	}
	r.interrupted = false
	for len(entries) > 0 && !r.isStopped() {
		count := r.countRelated(entries)
		r.runRelated(entries[:count])
		entries = entries[count:]
	}
}

// isStopped reports whether the rest of a paste must be dropped.
func (r *repl) isStopped() bool { return r.hasQuit || r.interrupted }

func (r *repl) mustWait(entry string, isOpen bool, rule lastEntryRule) bool {
	switch {
	case rule == keepNothing:
		return false
	case rule == keepAlways || isOpen:
		return true
	}
	err := r.syntaxError(entry)
	if err == nil {
		return rule == keepIfItMayContinue && r.syntaxError(entry+"else nop") == nil
	}
	_, exprErr := r.parseExpression(entry)
	return exprErr != nil && render.Diagnostics(moreLikely(err, exprErr))[0].Incomplete
}

// countRelated returns how many entries at the start belong together. That is at least one.
//
// A pasted program should do what it does in "toy run". There a thread runs beside the statements after its
// fork, and a call may come before its procedure. So an entry with a fork or a call takes the entries after it
// along. The group ends before an expression or a syntax error. It also ends before a procedure is defined for
// the second time, because the calls so far mean the first definition.
func (r *repl) countRelated(entries []grammar.Span) int {
	if !r.hasKeyword(entries[0].Text(), "fork", "call") {
		return 1
	}
	defined := maps.Clone(r.procedures)
	for i, entry := range entries {
		if r.syntaxError(entry.Text()) != nil {
			return max(i, 1)
		}
		for _, name := range r.procedureNames(source(entry.Text())) {
			if defined[name] && i > 0 {
				return i
			}
			defined[name] = true
		}
	}
	return len(entries)
}

// runRelated runs entries as one program, if they need that and it has no errors.
// Otherwise it runs them one by one, so that an error in one does not stop the others.
func (r *repl) runRelated(entries []grammar.Span) {
	text := entries[0].To(entries[len(entries)-1]).Text()
	if len(entries) > 1 && r.hasKeyword(text, "fork", "procedure") {
		if warnings, err := r.load(source(text)); err == nil {
			r.runLoaded(warnings)
			return
		}
	}
	for _, entry := range entries {
		if !r.isStopped() {
			r.runEntry(entry.Text())
		}
	}
}

// runEntry runs an entry as statements, or else evaluates it as an expression.
func (r *repl) runEntry(text string) {
	warnings, err := r.load(source(text))
	if err == nil {
		r.runLoaded(warnings)
		return
	}
	expr, exprErr := r.parseExpression(text)
	if exprErr == nil {
		r.evaluate(expr, text)
		return
	}
	render.Error(r.Err, moreLikely(err, exprErr))
	if r.mayBeUntyped(text, err) {
		r.Err.Printf("  This REPL uses typed Toy. For the Toy of the first labs, start it with --lang untyped.\n")
	}
}

// load gives statements to the machine, and returns their warnings.
func (r *repl) load(src *grammar.Source) ([]*grammar.Diagnostic, error) {
	warnings, err := r.machine.Load(src)
	if err == nil {
		for _, name := range r.procedureNames(src) {
			r.procedures[name] = true
		}
	}
	return warnings, err
}

func (r *repl) runLoaded(warnings []*grammar.Diagnostic) {
	ctx, done := r.Busy()
	defer done()
	render.Report(r.Err, warnings...)
	err := r.machine.RunTo(ctx, math.MaxInt64)
	if err != nil && r.Out.Failure() == nil {
		render.Error(r.Err, err)
		r.interrupted = ctx.Err() != nil
		_, _ = r.machine.Load(source("")) // This leaves the calls that were in progress at the error.
	}
}

func (r *repl) evaluate(expr *interp.Expr, text string) {
	ctx, done := r.Busy()
	defer done()
	value, err := r.machine.Eval(ctx, 1, expr)
	word := strings.Trim(text, "; \t\n")
	switch {
	case err == nil:
		r.Out.Printf("%s\n", styled.Safe(value))
	case word == "help" || word == "exit" || word == "quit": // It is not a variable, so the user means the command.
		r.runCommand(word)
	default:
		render.Error(r.Err, err)
	}
}

// mayBeUntyped reports whether an entry was probably refused only because it is in untyped Toy.
func (r *repl) mayBeUntyped(text string, err error) bool {
	if r.userChoseLanguage() || r.lang() != grammar.Typed {
		return false
	}
	tree, _ := grammar.Tokenize(source(text), grammar.Auto)
	d := render.Diagnostics(err)[0]
	return tree.Lang == grammar.Untyped && (d.Code == grammar.TypeMismatch || d.Span.Text() == "openRFile")
}

// moreLikely chooses between the errors of two ways to read an entry. It prefers the way that got further.
func moreLikely(asStatements, asExpression error) error {
	statement, expression := render.Diagnostics(asStatements)[0], render.Diagnostics(asExpression)[0]
	if statement.Code != grammar.Syntax || statement.Incomplete {
		return asStatements
	}
	if expression.Incomplete || expression.Span.Start > statement.Span.Start && statement.Hint == "" {
		return asExpression
	}
	return asStatements
}

func (r *repl) parseExpression(text string) (*interp.Expr, error) {
	return r.emptyProgram.ParseExpr(source(strings.TrimRight(text, "; \t\n")))
}

func (r *repl) syntaxError(text string) *grammar.Diagnostic {
	_, err := grammar.Parse(source(text), grammar.Options{Lang: r.lang(), Printed: r.options.Printed})
	return err
}

func (r *repl) hasKeyword(text string, keywords ...string) bool {
	return slices.ContainsFunc(grammar.Scan(source(text), r.lang()), func(token grammar.Token) bool {
		return token.Kind == grammar.Keyword && slices.Contains(keywords, token.Value)
	})
}

// procedureNames returns the names of the procedures that src defines.
func (r *repl) procedureNames(src *grammar.Source) []string {
	var names []string
	tree, _ := grammar.Tokenize(src, r.lang())
	tokens := tree.Tokens()
	for i := 1; i < len(tokens); i++ {
		if tokens[i-1].Kind == grammar.Keyword && tokens[i-1].Value == "procedure" {
			names = append(names, tokens[i].Value)
		}
	}
	return names
}
