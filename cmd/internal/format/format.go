// Package format lays a program out, a statement a line, with its comments.
package format

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/directive"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// ErrExpectsLayout is the error for a program that expects a warning about its own layout.
var ErrExpectsLayout = errors.New("it expects a warning that the layout would take away, so it is left as it is")

// A line is a line of the result, with the offsets in the source between which its tokens lie.
type line struct {
	indent      int
	text        string
	first, last int // first is -1 if it has no token of the source
	closes      bool

	before, after []grammar.Token // comments
}

type layout struct {
	tree   *grammar.Tree
	lines  []*line
	indent int
}

// Program returns a source laid out. open, which may be nil, serves a trial run
// that finds the statement to which a comment such as "// error: CODE" belongs.
// The error is a [*interp.Refusal], or [ErrExpectsLayout] beside the text as it was.
func Program(ctx context.Context, src *grammar.Source, options interp.Options, open func(string) (fs.File, error)) (string, error) {
	tree, err := load.Parse(src, options)
	if err != nil {
		_, err = interp.Compile(src, options) // the same refusal, but it also offers to read a printed text
		return "", err
	}
	l := &layout{tree: tree}
	if tree.Toy != nil {
		l.statements(tree.Toy.Stmts)
	} else {
		l.byTokens()
	}
	l.place(anchors(ctx, tree, options, open))
	text := l.String()
	if options.Printed = false; losesWarning(tree, grammar.NewSource(src.Name(), []byte(text)), options) {
		return src.Text(), ErrExpectsLayout
	}
	return text, nil
}

func (l *layout) add(text string, first, last int) {
	l.lines = append(l.lines, &line{indent: l.indent, text: text, first: first, last: last})
}

// anchors returns, for each comment that expects a diagnostic, the offset of that diagnostic.
func anchors(ctx context.Context, tree *grammar.Tree, options interp.Options, open func(string) (fs.File, error)) map[int]int {
	if !slices.ContainsFunc(tree.Comments(), func(c grammar.Token) bool { return directive.ExpectedCode(c) != "" }) {
		return nil
	}
	own, _ := directive.Read(tree.Comments()) // A malformed directive does not stop the layout.
	options = own.Flags.AddTo(options)
	program, err := interp.CompileParsed(tree, options)
	var diagnostics []*grammar.Diagnostic
	if err == nil {
		diagnostics, err = program.Warnings(), program.Run(ctx, interp.Config{Open: open, Limits: interp.Limits{Time: 10 * time.Second, Steps: 100_000_000}})
	}
	found := map[int]int{}
	for _, d := range append(diagnostics, render.Diagnostics(err)...) {
		for _, comment := range tree.Comments() {
			if _, known := found[comment.Span.Start]; !known && directive.ExpectedCode(comment) == d.Code && comment.Span.Line() == d.Span.Line() {
				found[comment.Span.Start] = d.Span.Start
			}
		}
	}
	return found
}

// losesWarning reports whether the source expects a warning that its layout does not get.
func losesWarning(tree *grammar.Tree, laidOut *grammar.Source, options interp.Options) bool {
	for _, comment := range tree.Comments() {
		if code := directive.ExpectedCode(comment); code == grammar.AmbiguousBody || code == grammar.LikelySlip {
			program, err := interp.Compile(laidOut, options)
			return err != nil || !slices.ContainsFunc(program.Warnings(), func(d *grammar.Diagnostic) bool { return d.Code == code })
		}
	}
	return false
}

// place gives each comment to a line: one on a line of its own to the next, and any other to the last that has begun.
func (l *layout) place(anchors map[int]int) {
	text := l.tree.Source.Text()
	l.add("", len(text)+1, len(text)+1)
	typed := slices.DeleteFunc(slices.Clone(l.lines), func(line *line) bool { return line.first < 0 })
	for _, comment := range l.tree.Comments() {
		at, anchored := anchors[comment.Span.Start]
		if !anchored {
			at = comment.Span.Start
		}
		next := sort.Search(len(typed), func(i int) bool { return typed[i].first > at })
		switch {
		case next > 0 && anchored:
			typed[next-1].after = slices.Insert(typed[next-1].after, 0, comment)
		case next > 0 && (at < typed[next-1].last || !strings.Contains(text[typed[next-1].last:at], "\n")):
			typed[next-1].after = append(typed[next-1].after, comment)
		default:
			typed[next].before = append(typed[next].before, comment)
		}
	}
}

// followsBlank reports whether a blank line stands before an offset.
func (l *layout) followsBlank(offset int) bool {
	text := l.tree.Source.Text()
	before := text[:max(0, min(offset, len(text)))]
	return strings.Count(before[len(strings.TrimRight(before, " \t\n")):], "\n") > 1
}

func (l *layout) String() string {
	var b strings.Builder
	fresh := true // at the start of the program or of a body, where no blank line is kept
	write := func(indent int, text string, blank bool) {
		if blank && !fresh {
			b.WriteString("\n")
		}
		b.WriteString(strings.Repeat("    ", indent) + text + "\n")
		fresh = false
	}
	for i, line := range l.lines {
		inner := line.indent
		if line.closes {
			inner++
		}
		for _, comment := range line.before {
			write(inner, spelt(comment), l.followsBlank(comment.Span.Start))
		}
		if line.text == "" {
			break
		}
		text, rest := l.withComments(line)
		write(line.indent, text, !line.closes && l.followsBlank(line.first))
		next := l.lines[i+1]
		fresh = next.indent > line.indent
		for _, comment := range rest {
			write(max(next.indent, min(line.indent, next.indent+1)), spelt(comment), false)
		}
	}
	return b.String()
}

func spelt(comment grammar.Token) string { return strings.TrimRight(comment.Value, " \t") }

// withComments returns a line with the comments that fit after it, and the others.
func (l *layout) withComments(line *line) (string, []grammar.Token) {
	text := line.text
	for i, comment := range line.after {
		gap := "  "
		if i == 0 && comment.Span.Start >= line.last && comment.Span.Start <= line.last+1 && !strings.Contains(l.tree.Source.Text()[line.last:comment.Span.Start], ";") {
			gap = " " // a wider one would hide that "n // 2" is a slip
		}
		if text += gap + spelt(comment); strings.HasPrefix(comment.Value, "//") || strings.Contains(comment.Value, "\n") {
			return text, line.after[i+1:]
		}
	}
	return text, nil
}
