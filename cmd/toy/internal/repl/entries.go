package repl

import (
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// An extent says whether the last of the pending entries is to be run.
type extent int

const (
	allButLast extent = iota // more of it is on its way
	final                    // if no line could add to it
	finished                 // if it is complete as it stands
	everything
)

// flush runs the pending entries, and keeps what is left.
func (r *repl) flush(upTo extent) {
	entries, open := grammar.Split(source(r.pending.String()), r.program.Lang())
	r.pending.Reset()
	if last := entries[len(entries)-1].Text(); upTo == allButLast || upTo != everything && (open || r.goesOn(last, upTo == final)) {
		r.pending.WriteString(last)
		entries = entries[:len(entries)-1]
	}
	r.interrupted = false
	for apart := 0; len(entries) > 0 && !r.over && !r.interrupted; apart-- {
		if apart <= 0 && r.dependsOnLater(entries[0].Text()) {
			if apart = r.statements(entries); apart > 1 && r.runTogether(entries[0].To(entries[apart-1]).Text()) {
				entries, apart = entries[apart:], 0
				continue
			}
		}
		r.enter(entries[0].Text())
		entries = entries[1:]
	}
}

func (r *repl) expression(text string) (*interp.Expr, error) {
	return r.program.ParseExpr(source(strings.TrimRight(text, "; \t\n")))
}

func (r *repl) syntaxError(text string) *grammar.Diagnostic {
	_, err := grammar.Parse(source(text), grammar.Options{Lang: r.program.Lang(), Printed: r.options.Printed})
	return err
}

func (r *repl) scan(text string) []grammar.Token { return grammar.Scan(source(text), r.program.Lang()) }

// goesOn reports whether text is unfinished, or with orMay whether an Else could follow it.
func (r *repl) goesOn(text string, orMay bool) bool {
	err := r.syntaxError(text)
	if err == nil {
		return orMay && r.syntaxError(text+"else nop") == nil
	}
	_, exprErr := r.expression(text)
	return exprErr != nil && render.Diagnostics(likelier(err, exprErr))[0].Incomplete
}

// dependsOnLater reports whether the meaning of an entry may depend on what
// follows it: a thread runs beside that, and a procedure may be defined there.
func (r *repl) dependsOnLater(text string) bool {
	return slices.ContainsFunc(r.scan(text), func(t grammar.Token) bool {
		return t.Kind == grammar.Keyword && (t.Value == "fork" || t.Value == "call")
	})
}

// statements counts the entries before the first that is an expression, or broken.
func (r *repl) statements(entries []grammar.Span) (n int) {
	for n < len(entries) && r.syntaxError(entries[n].Text()) == nil {
		n++
	}
	return n
}

// runTogether runs several entries as one program, unless that is refused.
func (r *repl) runTogether(text string) bool {
	tokens := r.scan(text)
	if !slices.ContainsFunc(tokens, func(t grammar.Token) bool { return t.Value == "fork" || t.Value == "procedure" }) {
		return false // then an error in one entry need not cost the others
	}
	warnings, err := r.m.Load(source(text))
	if err == nil {
		r.run(warnings)
	}
	return err == nil
}

// enter runs or evaluates one entry.
func (r *repl) enter(text string) {
	warnings, err := r.m.Load(source(text))
	if err == nil {
		r.run(warnings)
		return
	}
	expr, exprErr := r.expression(text)
	if exprErr == nil {
		r.evaluate(expr, text)
	} else if render.Error(r.Err, likelier(err, exprErr)); r.mayBeUntyped(text, err) {
		r.Err.Printf("  This REPL speaks typed Toy. For the untyped Toy of the first labs, start it with --lang untyped.\n")
	}
}

func (r *repl) evaluate(expr *interp.Expr, text string) {
	ctx, done := r.Busy()
	defer done()
	switch value, err := r.m.Eval(ctx, 1, expr); {
	case err == nil:
		r.Out.Printf("%s\n", console.Safe(value))
	case slices.Contains([]string{"help", "exit", "quit", "exit;", "quit;"}, strings.TrimSpace(text)): // there is no such variable
		r.command(strings.Trim(text, "; \t\n"))
	default:
		render.Error(r.Err, err)
	}
}

func (r *repl) mayBeUntyped(text string, err error) bool {
	tree, _ := grammar.Tokenize(source(text), grammar.Auto)
	d := render.Diagnostics(err)[0]
	return !r.chosen && r.program.Lang() == grammar.Typed && tree.Lang == grammar.Untyped &&
		(d.Code == grammar.TypeMismatch || d.Span.Text() == "openRFile")
}

// run runs what has been loaded. Ctrl-C drops the rest of a paste too.
func (r *repl) run(warnings []*grammar.Diagnostic) {
	ctx, done := r.Busy()
	defer done()
	render.Report(r.Err, warnings...)
	if err := r.m.RunTo(ctx, math.MaxInt64); err != nil && r.Out.Failure() == nil {
		render.Error(r.Err, err)
		r.interrupted = ctx.Err() != nil
		_, _ = r.m.Load(source("")) // it leaves the procedures that the error was in
	}
}

// likelier returns the error of the reading that got further: as statements, or as an expression.
func likelier(asStatements, asExpression error) error {
	s, e := render.Diagnostics(asStatements)[0], render.Diagnostics(asExpression)[0]
	if s.Code == grammar.Syntax && !s.Incomplete && (e.Incomplete || e.Span.Start > s.Span.Start && s.Hint == "") {
		return asExpression
	}
	return asStatements
}
