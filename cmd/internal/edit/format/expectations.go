package format

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Formatting splits this line into two:
//
//	x = 1 / 0; y = 2 // error: division-by-zero
//
// An ordinary comment would stay after "y = 2". This one must go with "x = 1 / 0", or "toy test" would fail.
// So we compile the program, and run it if necessary, to see where each expected error or warning is.

// An expectation is an error or a warning that a comment expects on its line.
type expectation struct {
	code grammar.Code
	line int
}

// The findings say how well the diagnostics of a program agree with its comments.
type findings struct {
	// errorOffsets has an entry for each comment that is right. It maps the offset of the comment
	// to the offset of its error or warning.
	errorOffsets map[int]int
	unexpected   int  // the number of errors that no comment expects
	needsRun     bool // a comment expects a run-time error, and the reader may not run the program
}

func (f findings) isWorseThan(old findings) bool {
	return len(f.errorOffsets) < len(old.errorOffsets) || f.unexpected > old.unexpected
}

func (r reader) checkExpectations(ctx context.Context, tree *grammar.Tree) findings {
	comments := map[expectation]int{}
	for _, comment := range tree.Comments() {
		code := directive.ExpectedCode(comment)
		if code != "" && code != grammar.Limit { // The error "limit" may be on any line.
			comments[expectation{code, comment.Span.Line()}] = comment.Span.Start
		}
	}
	diagnostics, needsRun := r.diagnostics(ctx, tree.Source, comments)
	found := findings{errorOffsets: map[int]int{}, needsRun: needsRun}
	for _, d := range diagnostics {
		comment, isExpected := comments[expectation{d.Code, d.Span.Line()}]
		_, isKnown := found.errorOffsets[comment]
		if isExpected && !isKnown {
			found.errorOffsets[comment] = d.Span.Start
		}
		if !isExpected && !d.Warning {
			found.unexpected++
		}
	}
	return found
}

// diagnostics returns the errors and warnings of a program. It does no more work than the comments need.
func (r reader) diagnostics(
	ctx context.Context, src *grammar.Source, comments map[expectation]int,
) (_ []*grammar.Diagnostic, needsRun bool) {
	if len(comments) == 0 {
		return nil, false
	}
	options := r.options
	options.Strict = r.caseIsStrict
	program, err := interp.Compile(src, options)
	if err != nil {
		return render.Diagnostics(err), false
	}
	for expected := range comments {
		needsRun = needsRun || !slices.Contains(directive.WarningCodes(), expected.code)
	}
	if needsRun && r.mayRun {
		err = program.Run(ctx, interp.Config{Open: r.open, Limits: r.limits})
	}
	return append(program.Warnings(), render.Diagnostics(err)...), needsRun && !r.mayRun
}
