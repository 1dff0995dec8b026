package external

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/interp"
)

// ForSuite returns the interpreter that "toy test" uses for a suite of files. It runs in the current folder.
// If the command has no placeholder for a file, the case is its last argument.
func ForSuite(command Command) Interpreter {
	if !command.SaysHowToCall() {
		command = append(slices.Clip(command), "{}")
	}
	if command.HasFixedNames() {
		command = command.WithAbsolutePaths()
	}
	return Interpreter{Command: command, InPlace: true}
}

// RunFile gives the interpreter the file of a case, as it is. It can be used as the field Other of [suite.Options].
func (in Interpreter) RunFile(ctx context.Context, l *suite.Loaded, limits interp.Limits) (suite.Outcome, error) {
	path := l.Path
	if strings.HasPrefix(path, "-") {
		path = "./" + path // Otherwise the interpreter would read it as a flag.
	}
	return in.Run(ctx, Input{Name: filepath.Base(path), Text: l.Source.Text(), Path: path}, limits)
}

// TestByContent is like [suite.Run], but it removes the comments from each case, and judges what the output says.
// The only error is a fault of this computer.
func (in Interpreter) TestByContent(
	ctx context.Context, listing suite.Listing, options suite.Options, progress func(done int),
) (suite.Report, error) {
	results := make([]suite.Result, len(listing.Cases))
	var cases []*Case
	var places []int
	for i, found := range listing.Cases {
		loaded, err := suite.Load(found, options)
		if err == nil {
			err = loaded.CheckExpectsAnything()
		}
		if err != nil {
			results[i] = suite.NewResult(suite.Broken, err.Error())
			continue
		}
		cases = append(cases, NewCase(ctx, loaded, options, true))
		places = append(places, i)
	}
	judged, err := in.RunCases(ctx, cases, options.Jobs, progress)
	for i, result := range judged {
		result.Notes = cases[i].Misspelt
		for _, note := range cases[i].Notes {
			result.Notes = append(result.Notes, "the case "+note)
		}
		if result.Verdict == suite.Skipped { // The user has asked for this case, so it must not go unnoticed.
			result.Verdict = suite.Broken
		}
		results[places[i]] = result.Result
	}
	return suite.NewReport(listing, results), err
}
