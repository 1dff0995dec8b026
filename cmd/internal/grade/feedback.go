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
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

// WriteFeedback writes a text for each student into a folder. If one cannot be written, it still writes the others.
func (m *Marks) WriteFeedback(folder string, inputs *files.Inputs) error {
	var failures []error
	for name, text := range m.feedbackTexts() {
		path := filepath.Join(folder, name)
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil {
			err = files.Write(path, inputs, files.Bytes(text))
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("cannot write %s: %w", path, files.Cause(err)))
		}
	}
	return errors.Join(failures...)
}

// ZipFeedback returns a zip file with the files that WriteFeedback would write. Moodle and Canvas import it.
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
		descriptions[i] = section("Input", cmp.Or(c.describeInput(), "(none)")) +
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

// feedbackName returns the name under which the platform imports a student's text.
func (m *Marks) feedbackName(s Student) string {
	name := archive.SafeName(s.Name)
	switch {
	case m.layout == submission.Moodle:
		// Moodle finds the id after the first "_". Up to version 4.0, it also needs the final "_".
		prefix := strings.TrimSuffix(strings.ReplaceAll(name, "_", " ")+"_"+s.ID, "_")
		return filepath.Join(prefix+"_assignsubmission_file_", "feedback.txt")
	case m.layout == submission.Canvas && s.from.Upload != "":
		// Canvas takes the first two numbers between "_" for the student and the upload.
		name = strings.ReplaceAll(name, "_", "")
		if strings.Trim(name, "0123456789") == "" {
			name = "student" + name
		}
		return archive.SafeName(name + "_" + s.ID + "_" + s.from.Upload + "_feedback.txt")
	case m.layout == submission.Canvas:
		return archive.SafeName(s.Name + "_" + s.ID + ".txt")
	}
	return archive.SafeName(s.Name + ".txt")
}

// feedback returns the text for a student. descriptions has the input and the expectations of each case.
func (s Student) feedback(descriptions []string) string {
	var text strings.Builder
	s.writeHeading(&text)
	if s.whyMissing != "" {
		return text.String() + "Nothing could be graded: " + s.whyMissing + ".\n"
	}
	if s.doesNotCompile {
		return text.String() + "No rule can earn points until the interpreter compiles.\n\n" + s.report
	}
	rules := len(s.Results) - len(descriptions)
	writeLostRules(&text, s.Results[:rules])
	if s.report != "" {
		text.WriteString("\n" + s.report)
	}
	for i, r := range s.Results[rules:] {
		fmt.Fprintf(&text, "\nCase %s: %s\n", r.Case, r.Verdict)
		if r.Verdict != suite.Pass && r.Verdict != suite.Skipped {
			text.WriteString(descriptions[i])
			text.WriteString(section("Printed", cmp.Or(r.output, "(nothing)")))
			text.WriteString(section("What went wrong", strings.Join(r.Reasons, "\n")+"\n"+r.wrongStatement))
		}
	}
	return text.String()
}

func (s Student) writeHeading(text *strings.Builder) {
	if s.Review {
		fmt.Fprintf(text, "%s: your teacher will decide the mark\n", s.Name)
	} else {
		fmt.Fprintf(text, "%s: %s of %s\n", s.Name, formatPoints(s.Score), formatPoints(s.Of))
	}
	if s.Program != "" && s.Topics == nil {
		fmt.Fprintf(text, "The program that was graded is %s.\n", s.Program)
	}
	for _, note := range s.Notes {
		fmt.Fprintf(text, "Note: %s.\n", note)
	}
}

// writeLostRules names the rules that have earned no points, and says why.
func writeLostRules(text *strings.Builder, rules []Result) {
	for _, group := range []struct {
		verdict suite.Verdict
		heading string
	}{
		{suite.Fail, "Rules with a bug"},
		{missing, "Rules that are missing or not finished"},
		{blocked, "Rules that cannot be tested until the others are right"},
	} {
		var names []string
		for _, r := range rules {
			if r.Verdict == group.verdict {
				names = append(names, r.Case)
			}
		}
		if names != nil {
			fmt.Fprintf(text, "%s: %s.\n", group.heading, strings.Join(names, ", "))
		}
	}
}

func section(heading, body string) string { return "  " + heading + ":\n" + indented(body, "    ") }

func (c *testCase) describeInput() string {
	text := ""
	if c.external != nil {
		text = suite.FirstLines(strings.TrimSpace(c.external.Program))
	}
	for _, setting := range c.language.Set {
		text += strings.Replace(setting, "=", " = ", 1) + "\n"
	}
	for _, file := range c.dataFiles() {
		data, _ := c.ReadBeside(file.Source) // Loading the case has checked that it can be read.
		text += "the file " + file.Name + ":\n" + indented(suite.FirstLines(grammar.Decode(data)), "  ")
	}
	return text
}

func (c *testCase) describeExpectations() string {
	text := ""
	if c.ExpectsOutput() {
		text = "the output:\n" + indented(cmp.Or(suite.FirstLines(c.ExpectedOutput()), "(nothing)"), "  ")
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

func indented(text, indent string) string {
	return indent + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n"+indent) + "\n"
}
