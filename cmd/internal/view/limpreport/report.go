// Package limpreport writes the six reports that students hand in for Limp's course.
//
// A report has up to three parts: the tokens, the syntax tree and the final memory. The [Phase]
// says which parts it has, and whether the input is a program or one expression (Lexp).
package limpreport

import (
	"bytes"
	"context"
	"strings"

	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Phase is a text such as "2.1". The first digit is the stage: 1 scans, 2 parses and 3 runs.
// The second is the language: 1 for Lexp and 2 for Limp.
type Phase string

const (
	scanning = "1"
	parsing  = "2"
)

func (p Phase) stage() string { return string(p[:1]) }
func (p Phase) isLexp() bool  { return p[2] == '1' }

// Options say which report to write.
type Options struct {
	Phase       Phase
	Punctuation bool // write PUNCTUATION for SYMBOL
	Language    interp.Options
	Limits      interp.Limits
}

type report struct {
	bytes.Buffer
	Options
	src  *grammar.Source
	full bool // the output limit has been reached
}

// Write returns the report on a source, and the first error in scanning, parsing or running it.
// The error is also written into the report, after the parts that succeeded.
func Write(ctx context.Context, src *grammar.Source, options Options) ([]byte, error) {
	options.Language.Lang = grammar.Limp
	options.Limits = options.Limits.WithDefaults()
	r := &report{Options: options, src: src}
	if options.Phase.stage() == scanning {
		err := r.writeScannedLines()
		return r.Bytes(), err
	}
	err := r.writeParts(ctx)
	if diagnostics := render.Diagnostics(err); diagnostics != nil {
		r.suggestPhase(diagnostics[len(diagnostics)-1])
		r.WriteString("\n")
		render.Report(styled.NewStream(r), diagnostics...)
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

func (r *report) writeParts(ctx context.Context) error {
	tree, err := load.Within(ctx, r.src, func() (*grammar.Tree, error) {
		tree, d := r.parse(r.Phase.isLexp())
		if d != nil {
			return tree, refusal(d)
		}
		return tree, nil
	})
	r.WriteString("Tokens:\n")
	if tree != nil {
		r.writeTokens(tree.Tokens())
	}
	if err != nil {
		return err
	}
	r.WriteString("\nAST:\n")
	r.writeTree(tree)
	if r.full {
		return trace.OutputLimit("report", r.src, r.Limits.Output)
	}
	if r.Phase.stage() == parsing {
		return nil
	}
	return r.writeOutput(ctx, tree)
}

func (r *report) writeTree(tree *grammar.Tree) {
	root := syntaxtree.Limp(tree)
	if r.Phase.isLexp() {
		root = root.Children[1] // The parser makes an assignment of the expression.
	}
	for depth, node := range root.Preorder() {
		if node.Text == "" {
			r.writeLine(depth, node.Label())
		} else {
			r.writeToken(depth, node.Kind, node.Text)
		}
	}
}

func (r *report) writeOutput(ctx context.Context, tree *grammar.Tree) error {
	program, err := interp.CompileParsed(tree, r.Language)
	if err != nil {
		return err
	}
	var output strings.Builder
	err = program.Run(ctx, interp.Config{Output: &output, Limits: r.Limits})
	if err != nil {
		return err
	}
	memory := output.String()
	if r.Phase.isLexp() { // The last variable holds the value of the expression.
		r.WriteString("\nOutput:" + memory[strings.LastIndexByte(memory, ' '):])
	} else {
		r.WriteString("\nOutput:\n" + memory)
	}
	return nil
}

// suggestPhase adds a hint to d if the input would fit another phase.
func (r *report) suggestPhase(d *grammar.Diagnostic) {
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
	_, otherError := r.parse(!lexp)
	atLimpToken := d.Span.Text() == ";" || strings.HasPrefix(r.src.Text()[d.Span.Start:], ":=")
	switch {
	case otherError == nil && lexp:
		hint("a program", stage+".2")
	case otherError == nil && stage != scanning:
		hint("one expression", stage+".1")
	case stage == scanning && lexp && atLimpToken:
		hint("a token of Limp", "1.2")
	case stage != scanning && r.src.Lines() > 1 && !strings.Contains(r.src.Text(), ":="):
		d.Notes = append(d.Notes, "for lines that are only to be scanned, use --phase 1.1 or 1.2")
	}
}

// writeLine writes a line after depth tabs, unless the report is full.
func (r *report) writeLine(depth int, text string) {
	if int64(r.Len()+depth+len(text)+1) > r.Limits.Output {
		r.full = true
	}
	if !r.full {
		r.WriteString(strings.Repeat("\t", depth) + text + "\n")
	}
}

func (r *report) writeToken(depth int, kind syntaxtree.Kind, text string) {
	switch {
	case kind == syntaxtree.Symbol && r.Punctuation:
		kind = "PUNCTUATION"
	case kind == syntaxtree.Keyword && r.Phase.isLexp(): // Lexp has no keywords.
		kind = syntaxtree.Identifier
	}
	if r.Phase.isLexp() || r.Phase.stage() == scanning {
		r.writeLine(depth, text+" : "+string(kind))
	} else {
		r.writeLine(depth, string(kind)+" "+text)
	}
}
