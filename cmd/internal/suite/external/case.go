package external

import (
	"context"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/content"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Case is a case of a suite that is ready for any number of other interpreters. It is safe for concurrent use.
type Case struct {
	*suite.Loaded
	WhySkipped string           // It is "" if the case can be judged from outside.
	Notes      []string         // Each ends a sentence that begins with "the case".
	Program    string           // the text without its comments
	DataFiles  []directive.File // the files that are put beside the program

	limits  interp.Limits
	content *content.Expectation // It is nil unless the case is judged by content.
}

// NewCase does the work on a case that is the same for all interpreters. It requires a case that expects something.
func NewCase(ctx context.Context, loaded *suite.Loaded, options suite.Options, byContent bool) *Case {
	c := &Case{Loaded: loaded, limits: loaded.Flags.Under(options.Limits)}
	scanned, _ := grammar.Tokenize(c.Source, grammar.Auto)
	c.findWhatIsUnseen(scanned.Lang, byContent)
	if c.WhySkipped != "" {
		return c
	}
	c.Program = WithoutComments(c.Source, scanned.Lang)
	c.DataFiles = c.findDataFiles(scanned.Tokens())
	var others []content.Ending
	program, err := interp.Compile(c.Source, c.Options(options.Language))
	switch hasRace := err == nil && c.ExpectsOutput() && outline.HasThreads(program); {
	case hasRace && byContent:
		others = c.threadEndings(ctx, program)
	case hasRace:
		c.Notes = append(c.Notes, "has threads, but only one order of them passes; --by-content accepts every order")
	}
	if byContent {
		ending := content.Ending{Output: c.ExpectedOutput(), CheckOutput: c.ExpectsOutput()}
		ending.IsError = c.ExpectedError() != ""
		c.content = content.NewExpectation(scanned, c.Vars, ending, others)
	}
	return c
}

// findWhatIsUnseen notes the expectations that the output of another interpreter cannot show.
func (c *Case) findWhatIsUnseen(lang grammar.Lang, byContent bool) {
	unchecked := c.InternalExpectations()
	checksVars := byContent && c.Vars != nil
	if checksVars {
		unchecked = slices.DeleteFunc(unchecked, func(kind string) bool { return kind == "// var:" })
	}
	own := c.Flags.Language
	changesLanguage := own.Lang != grammar.Auto && own.Lang != lang
	switch {
	case own.Set != nil || own.NoCheck || own.Strict || own.Printed || changesLanguage:
		c.WhySkipped = "its // flags: change its meaning, and cannot be passed on"
	case c.ExpectedError() == grammar.Limit:
		c.WhySkipped = "it expects one of toy's own limits"
	case !c.ExpectsOutput() && c.ExpectedError() == "" && !checksVars:
		c.WhySkipped = "it has only " + strings.Join(unchecked, " and ") + ", which cannot be seen from outside"
		if c.Vars != nil {
			c.WhySkipped += "; with --by-content, toy looks for the variables in the output"
		}
	case len(unchecked) > 0:
		c.Notes = append(c.Notes, "has "+strings.Join(unchecked, " and ")+", which was not checked")
	}
}

// ExpectsError reports whether the interpreter must report an error.
func (c *Case) ExpectsError() bool {
	return c.ExpectedError() != "" || c.content != nil && c.content.IsError()
}

// ExpectsResult reports whether only an interpreter that really runs the program can pass the case.
func (c *Case) ExpectsResult() bool {
	hasOutput := strings.TrimSpace(c.ExpectedOutput()) != ""
	return !c.ExpectsError() && (hasOutput || c.content != nil && c.Vars != nil)
}

func (c *Case) input() Input {
	name, _ := filepath.Rel(c.Root, suite.WithoutTxt(c.Path)) // A case is always inside its root.
	input := Input{Name: name, Text: c.Program}
	for _, file := range c.DataFiles {
		open := func() (fs.File, error) { return c.OpenBeside(file.Source) }
		input.Files = append(input.Files, DataFile{Name: file.Name, Open: open})
	}
	return input
}

// threadEndings returns every ending that the threads of a case can give.
func (c *Case) threadEndings(ctx context.Context, program *interp.Program) []content.Ending {
	const maxStates = 1_000_000
	config := interp.Config{Open: c.openData, Limits: c.limits}
	config.Limits.States = maxStates
	found := program.Explore(ctx, config, interp.ExploreOptions{})
	if found.Stopped != nil {
		c.Notes = append(c.Notes, "has too many orders of its threads to try, so a right output may fail it")
	}
	var endings []content.Ending
	for _, outcome := range found.Outcomes {
		output := strings.Join(outcome.Out, "\n")
		endings = append(endings, content.Ending{Output: output, CheckOutput: true, IsError: outcome.Err != nil})
	}
	return endings
}

// openData opens the files that another interpreter finds beside the case.
func (c *Case) openData(name string) (fs.File, error) {
	for _, file := range c.DataFiles {
		if file.Name == name {
			return c.OpenBeside(file.Source)
		}
	}
	return c.OpenGiven(name)
}

// WithoutComments removes the comments, because they hold the answers. All code keeps its line and column.
func WithoutComments(src *grammar.Source, lang grammar.Lang) string {
	toSpace := func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}
	var text strings.Builder
	copied := 0
	for _, token := range grammar.Scan(src, lang) {
		if token.Kind != grammar.Comment {
			continue
		}
		text.WriteString(src.Text()[copied:token.Span.Start])
		copied = token.Span.End
		if strings.HasPrefix(token.Value, "/*") {
			text.WriteString(strings.Map(toSpace, token.Value))
		}
	}
	return text.String() + src.Text()[copied:]
}

// findDataFiles returns the files from "// file:", and the files that the
// program's strings name. It never returns a file that holds expectations.
func (c *Case) findDataFiles(tokens []grammar.Token) []directive.File {
	found := slices.Clone(c.Files)
	for _, token := range tokens {
		if token.Kind != grammar.String {
			continue
		}
		name := token.Value[1 : len(token.Value)-1]
		isKnown := slices.ContainsFunc(found, func(file directive.File) bool { return file.Name == name })
		plainName := suite.WithoutTxt(name)
		hasAnswers := suite.IsProgram(plainName) || files.HasExtension(plainName, ".out", ".case")
		if isKnown || hasAnswers {
			continue
		}
		if _, err := c.ReadBeside(name); err == nil {
			found = append(found, directive.File{Name: name, Source: name})
		}
	}
	return found
}
