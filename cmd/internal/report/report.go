// Package report writes Limp's hand-in format: tokens, tree and final memory.
package report

import (
	"bytes"
	"context"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Write returns the report on a program in Limp, and the error that cut it
// short. A diagnostic is in the report too, after the parts that succeeded.
func Write(ctx context.Context, src *grammar.Source, options interp.Options, limits interp.Limits) ([]byte, error) {
	r := &report{limit: limits.WithDefaults().Output}
	options.Lang = grammar.Limp
	err := r.parts(ctx, src, options, limits)
	if diagnostics := show.Diagnostics(err); diagnostics != nil {
		r.WriteString("\n")
		show.Report(console.NewStream(r), diagnostics...)
	}
	return r.Bytes(), err
}

type report struct {
	bytes.Buffer
	limit int64
	full  bool
}

func (r *report) parts(ctx context.Context, src *grammar.Source, options interp.Options, limits interp.Limits) error {
	tree, _ := grammar.Parse(src, grammar.Options{Lang: grammar.Limp, Strict: options.Strict})
	program, err := interp.Compile(src, options)
	r.WriteString("Tokens:\n")
	kinds := map[grammar.Kind]string{grammar.Name: "IDENTIFIER", grammar.Number: "NUMBER", grammar.Symbol: "SYMBOL", grammar.Keyword: "KEYWORD"}
	for _, t := range tree.Tokens() {
		if t.Kind == grammar.Invalid {
			break
		}
		r.line(0, kinds[t.Kind], t.Value)
	}
	if err != nil {
		return err
	}
	if r.WriteString("\nAST:\n"); tree.Limp != nil {
		r.block(0, tree.Limp)
	}
	if r.full {
		return grammar.Errorf(grammar.Limit, grammar.Span{Source: src}, "the report has reached the output limit of %s", show.Count(r.limit, "byte")).
			Hintf("its tree grows with the square of the program's length; raise the limit with --max-output")
	}
	var memory bytes.Buffer
	if err := program.Run(ctx, interp.Config{Output: &memory, Limits: limits}); err != nil {
		return err
	}
	r.WriteString("\nOutput:\n" + memory.String())
	return nil
}

func (r *report) line(depth int, words ...string) {
	text := strings.Join(words, " ")
	if r.full = r.full || int64(r.Len()+depth+len(text)+1) > r.limit; !r.full {
		r.WriteString(strings.Repeat("\t", depth) + text + "\n")
	}
}

// nest writes parts that a symbol joins, nested to the left.
func nest[Part any](r *report, depth int, symbol string, parts []Part, write func(int, Part)) {
	for i := range len(parts) - 1 {
		r.line(depth+i, "SYMBOL", symbol)
	}
	for i, part := range parts {
		write(depth+len(parts)-max(i, 1), part)
	}
}

func (r *report) block(depth int, b *grammar.LimpBlock) { nest(r, depth, ";", b.Stmts, r.stmt) }
func (r *report) expr(depth int, e *grammar.LimpExpr)   { nest(r, depth, "+", e.Terms, r.term) }
func (r *report) term(depth int, t *grammar.LimpTerm)   { nest(r, depth, "-", t.Factors, r.factor) }

func (r *report) factor(depth int, f *grammar.LimpFactor) { nest(r, depth, "/", f.Pieces, r.piece) }
func (r *report) piece(depth int, p *grammar.LimpPiece)   { nest(r, depth, "*", p.Elements, r.element) }

func (r *report) stmt(depth int, s *grammar.LimpStmt) {
	switch {
	case s.Assign != nil:
		r.line(depth, "SYMBOL :=")
		r.line(depth+1, "IDENTIFIER", s.Assign.Name)
		r.expr(depth+1, s.Assign.Value)
	case s.If != nil:
		r.line(depth, "IF-STATEMENT")
		r.expr(depth+1, s.If.Cond)
		r.block(depth+1, s.If.Then)
		r.block(depth+1, s.If.Else)
	case s.While != nil:
		r.line(depth, "WHILE-LOOP")
		r.expr(depth+1, s.While.Cond)
		r.block(depth+1, s.While.Body)
	default:
		r.line(depth, "KEYWORD skip")
	}
}

func (r *report) element(depth int, e *grammar.LimpElement) {
	switch {
	case e.Group != nil:
		r.expr(depth, e.Group)
	case e.Name != "":
		r.line(depth, "IDENTIFIER", e.Name)
	default:
		r.line(depth, "NUMBER", e.Number)
	}
}
