// Package format writes a program in a standard layout: one statement on each line, and every body in braces.
//
// It works in three stages:
//
//  1. toy.go or limp_while.go turns the parsed program into lines of code. Each line remembers which part of
//     the source it came from.
//  2. comments.go uses those positions to put each comment before or after a line.
//  3. This file parses the result again, and checks that it is the same program.
//
// A comment such as "// error: division-by-zero" needs more care, because it must stay on the line of its
// error. expectations.go handles those comments.
package format

import (
	"context"
	"errors"
	"io/fs"
	"slices"

	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// The reasons why a correct program is not formatted.
var (
	ErrBreaksExpectation = errors.New("it is left as it is, " +
		"because one of its // error: or // warning: comments would no longer be right")
	ErrTooLarge = errors.New("it is left as it is, because the formatted program would be too large or too deep")
	errNeedsRun = errors.New("it is left as it is, because only a run shows where its // error: comment belongs; use toy fmt")
	ErrChanged  = errors.New("it is left as it is, because the formatted program would not be read in the same way")
)

// Program returns the formatted text of src. That text is the same program with the same comments, and
// formatting it again does not change it. If Program cannot guarantee this, it returns the text of src and
// an error that says why. After a syntax error it returns "" and a [*interp.Refusal].
//
// The "// flags:" comments of src are added to options. If src expects a run-time error, Program runs it to
// find the statement that fails. That run opens its files with open, which may be nil.
func Program(
	ctx context.Context, src *grammar.Source, options interp.Options, open func(string) (fs.File, error),
) (string, error) {
	return formatWith(ctx, src, options, reader{open: open, mayRun: true})
}

// WithoutRunning is like [Program], but never runs src. So it refuses to change a program that expects a run-time error.
func WithoutRunning(src *grammar.Source, options interp.Options) (string, error) {
	return formatWith(context.Background(), src, options, reader{})
}

func formatWith(ctx context.Context, src *grammar.Source, options interp.Options, before reader) (string, error) {
	own, _ := directive.Read(grammar.Scan(src, options.Lang)) // A malformed directive is only a comment here.
	before.options = own.Flags.AddTo(options)
	before.limits = own.Flags.Under(directive.DefaultLimits())
	before.caseIsStrict = before.options.Strict
	before.options.Strict = options.Strict
	tree, err := load.Parse(src, before.options)
	if err != nil {
		_, err = interp.Compile(src, before.options) // This gives the same error, with more hints.
		return "", err
	}
	after := before
	if options.Printed { // The result is plain Toy.
		after.options.Printed = own.Flags.Printed
		if !tree.MaybeTyped {
			after.options.Lang = tree.Lang
		}
	}
	text, err := formatAndCheck(ctx, tree, before, after)
	if err != nil {
		return src.Text(), err
	}
	return text, nil
}

// formatAndCheck formats a tree that before has parsed. The reader after is for the result.
func formatAndCheck(ctx context.Context, tree *grammar.Tree, before, after reader) (_ string, err error) {
	defer catchUnknownNode(&err)
	text := layOut(tree, nil)
	if text == tree.Source.Text() {
		return text, nil
	}
	old := before.checkExpectations(ctx, tree)
	if old.needsRun {
		return "", errNeedsRun
	}
	if len(old.errorOffsets) > 0 {
		text = layOut(tree, old.errorOffsets)
	}
	result, err := after.repeatUntilStable(tree.Source.Name(), text)
	if err != nil {
		return "", err
	}
	isSame := before.meaning(tree) == after.meaning(result) && countOperands(tree) == countOperands(result)
	if !isSame || !slices.Equal(commentTexts(tree), commentTexts(result)) {
		return "", ErrChanged
	}
	if len(old.errorOffsets) > 0 && after.checkExpectations(ctx, result).isWorseThan(old) {
		return "", ErrBreaksExpectation
	}
	return result.Source.Text(), nil
}

// A reader says how to parse and run a program.
type reader struct {
	options interp.Options
	limits  interp.Limits
	open    func(string) (fs.File, error)
	mayRun  bool

	// A case may use "// flags: --strict" to expect an error. We can still format it, so
	// that flag counts only when we look for the expected errors.
	caseIsStrict bool
}

// repeatUntilStable formats text until it no longer changes, and returns its tree. One pass is not always
// enough. The first pass adds braces and semicolons, so a comment may have other neighbours in the second.
func (r reader) repeatUntilStable(name, text string) (*grammar.Tree, error) {
	const maxPasses = 4
	for range maxPasses {
		tree, err := load.Parse(grammar.NewSource(name, []byte(text)), r.options)
		if d, ok := errors.AsType[*grammar.Diagnostic](err); ok && d.Code == grammar.Limit {
			return nil, ErrTooLarge
		}
		if err != nil {
			break
		}
		text = layOut(tree, nil)
		if text == tree.Source.Text() {
			return tree, nil
		}
	}
	return nil, ErrChanged
}

// meaning returns a text that is equal for two trees if the machine runs them in the same way. A program that
// the machine refuses, for example because it calls an unknown procedure, has only its language.
func (r reader) meaning(tree *grammar.Tree) string {
	program, err := interp.CompileParsed(tree, interp.Options{Lang: r.options.Lang, NoCheck: true})
	if err != nil {
		return string(tree.Lang)
	}
	return string(program.Lang()) + "\n" + program.String()
}

// commentTexts returns the comments of a program in order. The comments that expect a diagnostic
// may move with their statements, so they come last, and they are sorted.
func commentTexts(tree *grammar.Tree) []string {
	var fixed, movable []string
	for _, comment := range tree.Comments() {
		if directive.ExpectedCode(comment) == "" {
			fixed = append(fixed, commentText(comment))
		} else {
			movable = append(movable, commentText(comment))
		}
	}
	slices.Sort(movable)
	return append(fixed, movable...)
}
