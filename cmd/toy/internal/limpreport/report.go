// Package limpreport writes the six reports that Limp's course hands in.
package limpreport

import (
	"bytes"
	"context"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Phase is a stage (1 scans, 2 parses, 3 runs), a dot, and 1 for Lexp or 2 for Limp.
type Phase string

func (p Phase) stage() string { return string(p[:1]) }
func (p Phase) isLexp() bool  { return p[2] == '1' }

// Options say which report to write.
type Options struct {
	Phase       Phase
	Punctuation bool // spell SYMBOL so
	Language    interp.Options
	Limits      interp.Limits
}

type report struct {
	bytes.Buffer
	Options
	src  *grammar.Source
	full bool
}

// Write returns the report on a source, and the error that cut it short or that
// its scanner met. An error is in the report too, after the parts that succeeded.
func Write(ctx context.Context, src *grammar.Source, options Options) ([]byte, error) {
	options.Language.Lang, options.Limits = grammar.Limp, options.Limits.WithDefaults()
	r := &report{Options: options, src: src}
	if options.Phase.stage() == "1" {
		err := r.scan()
		return r.Bytes(), err
	}
	err := r.parts(ctx)
	if diagnostics := render.Diagnostics(err); diagnostics != nil {
		r.hintPhase(diagnostics[len(diagnostics)-1])
		r.WriteString("\n")
		render.Report(console.NewStream(r), diagnostics...)
	}
	return r.Bytes(), err
}

func (r *report) parse(lexp bool) (*grammar.Tree, *grammar.Diagnostic) {
	if lexp {
		return grammar.ParseLexp(r.src)
	}
	return grammar.Parse(r.src, grammar.Options{Lang: grammar.Limp, Strict: r.Language.Strict})
}

func refusal(diagnostics ...*grammar.Diagnostic) error {
	return &interp.Refusal{Lang: grammar.Limp, Diagnostics: diagnostics}
}

func (r *report) parts(ctx context.Context) error {
	tree, err := load.Within(ctx, r.src, func() (*grammar.Tree, error) {
		tree, d := r.parse(r.Phase.isLexp())
		if d != nil {
			return tree, refusal(d)
		}
		return tree, nil
	})
	if r.WriteString("Tokens:\n"); tree != nil {
		r.tokens(tree.Tokens())
	}
	if err != nil {
		return err
	}
	if r.WriteString("\nAST:\n"); r.Phase.isLexp() {
		r.expr(0, tree.Limp.Stmts[0].Assign.Value)
	} else if tree.Limp != nil {
		r.block(0, tree.Limp)
	}
	if r.full {
		return r.tooLong().Hintf("its tree grows with the square of the program's length; raise the limit with --max-output")
	}
	if r.Phase.stage() == "2" {
		return nil
	}
	return r.output(ctx, tree)
}

func (r *report) tooLong() *grammar.Diagnostic {
	return grammar.Errorf(grammar.Limit, grammar.Span{Source: r.src}, "the report has reached the output limit of %s", render.Count(r.Limits.Output, "byte"))
}

func (r *report) output(ctx context.Context, tree *grammar.Tree) error {
	program, err := interp.CompileParsed(tree, r.Language)
	if err != nil {
		return err
	}
	var memory strings.Builder
	if err := program.Run(ctx, interp.Config{Output: &memory, Limits: r.Limits}); err != nil {
		return err
	}
	if text := memory.String(); r.Phase.isLexp() { // its value is the last variable
		r.WriteString("\nOutput:" + text[strings.LastIndexByte(text, ' '):])
	} else {
		r.WriteString("\nOutput:\n" + text)
	}
	return nil
}

// hintPhase names another phase that a failed input would fit.
func (r *report) hintPhase(d *grammar.Diagnostic) {
	stage, lexp := r.Phase.stage(), r.Phase.isLexp()
	hint := func(what, phase string) {
		d.Hint, d.Edit, d.See = "this is "+what+", which --phase "+phase+" reads", nil, grammar.Span{}
	}
	if d.Code == grammar.UndefinedVariable {
		d.Notes = append(d.Notes, "--phase 2"+string(r.Phase[1:])+" writes the tokens and the tree, and runs nothing")
	}
	if d.Code != grammar.Syntax || strings.TrimSpace(r.src.Text()) == "" {
		return
	}
	switch _, other := r.parse(!lexp); {
	case other == nil && lexp:
		hint("a program", stage+".2")
	case other == nil && stage != "1":
		hint("one expression", stage+".1")
	case stage == "1" && lexp && (d.Span.Text() == ";" || strings.HasPrefix(r.src.Text()[d.Span.Start:], ":=")):
		hint("a token of Limp", "1.2")
	case stage != "1" && r.src.Lines() > 1 && !strings.Contains(r.src.Text(), ":="):
		d.Notes = append(d.Notes, "for lines that are only to be scanned, use --phase 1.1 or 1.2")
	}
}

func (r *report) line(depth int, text string) {
	if r.full = r.full || int64(r.Len()+depth+len(text)+1) > r.Limits.Output; !r.full {
		r.WriteString(strings.Repeat("\t", depth) + text + "\n")
	}
}

func (r *report) token(depth int, kind grammar.Kind, text string) {
	name := [...]string{grammar.Name: "IDENTIFIER", grammar.Number: "NUMBER", grammar.Symbol: "SYMBOL", grammar.Keyword: "KEYWORD"}[kind]
	switch {
	case kind == grammar.Symbol && r.Punctuation:
		name = "PUNCTUATION"
	case kind == grammar.Keyword && r.Phase.isLexp():
		name = "IDENTIFIER"
	}
	if r.Phase.isLexp() || r.Phase.stage() == "1" {
		r.line(depth, text+" : "+name)
	} else {
		r.line(depth, name+" "+text)
	}
}
