package grade

import (
	"context"
	"io/fs"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/content"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// prepareForInterpreters does the work on a case that is the same for all students' interpreters.
func (a *Assignment) prepareForInterpreters(ctx context.Context, c *testCase) {
	scanned, _ := grammar.Tokenize(c.Source, grammar.Auto)
	unchecked := c.InternalExpectations()
	checksVars := a.options.ByContent && c.Vars != nil
	if checksVars {
		unchecked = slices.DeleteFunc(unchecked, func(kind string) bool { return kind == "// var:" })
	}
	own := c.Flags.Language
	changesLanguage := own.Lang != grammar.Auto && own.Lang != scanned.Lang
	switch {
	case own.Set != nil || own.NoCheck || own.Strict || own.Printed || changesLanguage:
		c.whySkipped = "its // flags: change its meaning, and cannot be passed on"
	case c.ExpectedError() == grammar.Limit:
		c.whySkipped = "it expects one of toy's own limits"
	case !c.ExpectsOutput() && c.ExpectedError() == "" && !checksVars:
		c.whySkipped = "it has only " + strings.Join(unchecked, " and ") + ", which cannot be seen from outside"
		if c.Vars != nil {
			c.whySkipped += "; with --by-content, toy looks for the variables in the output"
		}
	case len(unchecked) > 0:
		a.notef("in the case %s, %s was not checked", c.name, strings.Join(unchecked, " and "))
	}
	if c.whySkipped != "" {
		return
	}
	c.program = withoutComments(c.Source, scanned.Lang)
	c.dataFiles = c.findDataFiles(scanned.Tokens())
	others := a.threadEndings(ctx, c, scanned)
	if a.options.ByContent {
		ending := content.Ending{Output: c.ExpectedOutput(), CheckOutput: c.ExpectsOutput()}
		ending.IsError = c.ExpectedError() != ""
		c.content = content.NewExpectation(scanned, c.Vars, ending, others)
	}
}

// threadEndings returns every ending that the threads of a case can give, or nil if it has no threads.
func (a *Assignment) threadEndings(ctx context.Context, c *testCase, scanned *grammar.Tree) []content.Ending {
	const maxStates = 1_000_000
	isFork := func(token grammar.Token) bool { return token.Kind == grammar.Keyword && token.Value == "fork" }
	if !c.ExpectsOutput() || !slices.ContainsFunc(scanned.Tokens(), isFork) {
		return nil
	}
	if !a.options.ByContent {
		a.notef("the case %s has threads, but only one order of them passes; --by-content accepts every order", c.name)
		return nil
	}
	program, err := interp.Compile(c.Source, c.language)
	if err != nil {
		return nil
	}
	config := interp.Config{Open: c.openData, Limits: c.Flags.Under(a.options.Limits)}
	config.Limits.States = maxStates
	found := program.Explore(ctx, config, interp.ExploreOptions{})
	if found.Stopped != nil {
		a.notef("the threads of the case %s have too many orders to try, so a right output may fail it", c.name)
	}
	var endings []content.Ending
	for _, outcome := range found.Outcomes {
		output := strings.Join(outcome.Out, "\n")
		endings = append(endings, content.Ending{Output: output, CheckOutput: true, IsError: outcome.Err != nil})
	}
	return endings
}

// openData opens the files that a student's interpreter finds beside the case.
func (c *testCase) openData(name string) (fs.File, error) {
	for _, file := range c.dataFiles {
		if file.Name == name {
			return c.openTeachersFile(file.Source)
		}
	}
	return c.openForStudent(name)
}

// withoutComments removes the comments, because they hold the answers. All code keeps its line and column.
func withoutComments(src *grammar.Source, lang grammar.Lang) string {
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
func (c *testCase) findDataFiles(tokens []grammar.Token) []directive.File {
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
		if _, err := c.readDataFile(name); err == nil {
			found = append(found, directive.File{Name: name, Source: name})
		}
	}
	return found
}
