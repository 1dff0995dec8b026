package grade

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/archive"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

// WriteFeedback writes a text for each student into a folder. If one cannot be written, it still writes the others.
func (m *Marks) WriteFeedback(folder string) error {
	var failures []error
	for name, text := range m.feedbackTexts() {
		path := filepath.Join(folder, name)
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil {
			err = os.WriteFile(path, text, 0o666)
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		}
	}
	return errors.Join(failures...)
}

// ZipFeedback returns a zip file with the files that WriteFeedback would write. Moodle imports such a file.
func (m *Marks) ZipFeedback() ([]byte, error) {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for name, text := range m.feedbackTexts() {
		header := &zip.FileHeader{Name: filepath.ToSlash(name), Method: zip.Deflate, Modified: time.Now()}
		file, err := writer.CreateHeader(header)
		if err == nil {
			_, err = file.Write(text)
		}
		if err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return data.Bytes(), err
}

// feedbackTexts yields the name and the content of each student's file.
func (m *Marks) feedbackTexts() iter.Seq2[string, []byte] {
	descriptions := make([]string, len(m.assignment.cases))
	for i, c := range m.assignment.cases {
		descriptions[i] = section("Input", cmp.Or(m.assignment.describeInput(c), "(none)")) +
			section("Expected", c.describeExpectations())
	}
	return func(yield func(string, []byte) bool) {
		for _, s := range m.Students {
			if !yield(m.feedbackName(s), []byte(styled.SafeLines(s.feedback(descriptions)))) {
				return
			}
		}
	}
}

func (m *Marks) feedbackName(s Student) string {
	switch m.layout {
	case submission.Moodle:
		// Moodle finds the id after the first "_", so the name must have none.
		name := strings.ReplaceAll(archive.SafeName(s.Name), "_", " ")
		return filepath.Join(name+"_"+s.ID+"_assignsubmission_file", "feedback.txt")
	case submission.Canvas:
		return archive.SafeName(s.Name + "_" + s.ID + ".txt")
	}
	return archive.SafeName(s.Name + ".txt")
}

// feedback returns the text for a student. descriptions has the input and the expectations of each case.
func (s Student) feedback(descriptions []string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s of %s\n", s.Name, formatPoints(s.Score), formatPoints(s.Of))
	if s.Program != "" {
		fmt.Fprintf(&text, "The program that was graded is %s.\n", s.Program)
	}
	for _, note := range s.Notes {
		fmt.Fprintf(&text, "Note: %s.\n", note)
	}
	if s.whyMissing != "" {
		return text.String() + "Nothing could be graded: " + s.whyMissing + ".\n"
	}
	for i, r := range s.Results {
		fmt.Fprintf(&text, "\nCase %s: %s\n", r.Case, r.Verdict)
		if r.Verdict != suite.Pass && r.Verdict != skipped {
			text.WriteString(descriptions[i])
			text.WriteString(section("Printed", cmp.Or(r.output, "(nothing)")))
			text.WriteString(section("What went wrong", strings.Join(r.Reasons, "\n")+"\n"+r.wrongStatement))
		}
	}
	return text.String()
}

func section(heading, body string) string { return "  " + heading + ":\n" + indented(body, "    ") }

func (a *Assignment) describeInput(c *testCase) string {
	text := firstLines(strings.TrimSpace(c.program))
	for _, setting := range c.language.Set {
		text += strings.Replace(setting, "=", " = ", 1) + "\n"
	}
	given := c.Files
	if a.options.gradesInterpreters() {
		given = c.dataFiles
	}
	for _, file := range given {
		data, _ := c.readDataFile(file.Source) // Loading the case has checked that it can be read.
		text += "the file " + file.Name + ":\n" + indented(firstLines(grammar.Decode(data)), "  ")
	}
	return text
}

func (c *testCase) describeExpectations() string {
	text := ""
	if c.ExpectsOutput() {
		text = "the output:\n" + indented(cmp.Or(firstLines(c.ExpectedOutput()), "(nothing)"), "  ")
	}
	for _, variable := range c.Vars {
		text += fmt.Sprintf("var: %s = %s\n", variable.Name, variable.Value)
	}
	for _, cell := range c.Heap {
		text += fmt.Sprintf("heap: %s -> %s\n", cell.Name, cell.Value)
	}
	for _, steps := range c.Steps {
		text += fmt.Sprintf("steps: %d\n", steps)
	}
	for _, d := range c.Diagnostics {
		text += fmt.Sprintf("%s: %s\n", (&grammar.Diagnostic{Warning: d.Warning}).Severity(), d.Code)
	}
	return text
}

// firstLines returns the start of a text, and says how many lines were left out.
func firstLines(text string) string {
	const shown = 30
	var start strings.Builder
	count := 0
	for line := range strings.Lines(text) {
		count++
		if count <= shown {
			start.WriteString(render.Shorten(strings.TrimRight(line, " \n"), 200) + "\n")
		}
	}
	if count > shown {
		start.WriteString("... " + render.Count(count-shown, "more line") + "\n")
	}
	return start.String()
}

func indented(text, indent string) string {
	return indent + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n"+indent) + "\n"
}
