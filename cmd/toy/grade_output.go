package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade"
	"github.com/toy/toy/cmd/internal/grade/gradebook"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// This file decides what "toy grade" writes, and where.

func (g *gradeCommand) writesToFile() bool { return g.Output != "" && g.Output != "-" }

// format returns the format of the table. Without --format, the other flags decide.
func (g *gradeCommand) format() string {
	switch {
	case g.Format != nil:
		return *g.Format
	case g.Gradebook != "":
		return "text"
	case g.Separator != "" || files.HasExtension(g.Output, ".csv"):
		return "csv"
	case files.HasExtension(g.Output, ".json"):
		return "json"
	}
	return "text"
}

// separator returns 0 if --separator has a value that is not allowed.
func (g *gradeCommand) separator() rune {
	switch g.Separator {
	case "", ",":
		return ','
	case ";", "';'": // cmd.exe does not remove single quotes.
		return ';'
	case "tab", "\t":
		return '\t'
	}
	return 0
}

// isTableOfMarks reports whether a file is the gradebook, the output of this run, or a table from an earlier run.
func (g *gradeCommand) isTableOfMarks(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	stdout, err := os.Stdout.Stat()
	isStdout := err == nil && os.SameFile(info, stdout)
	isEmptyOutput := info.Size() == 0 && files.Same(path, g.Output)
	isCSVOutput := files.HasExtension(path, ".csv") && files.Same(path, g.Output)
	if isStdout || isEmptyOutput || isCSVOutput || files.Same(path, g.Gradebook) {
		return true
	}
	start, _ := files.ReadInside("", path, files.UpTo(1024))
	return grade.IsTable(start)
}

func (g *gradeCommand) zipsFeedback() bool {
	return files.HasExtension(g.Feedback, ".zip") && !files.IsFolder(g.Feedback)
}

// prepareOutputs checks the outputs before the grading starts, so that no time and no input is lost.
func (g *gradeCommand) prepareOutputs() error {
	if err := g.prepareFeedback(); err != nil || !g.writesToFile() {
		return err
	}
	return g.checkOutputFile("-o", g.Output)
}

func (g *gradeCommand) prepareFeedback() error {
	switch {
	case g.Feedback == "":
		return nil
	case files.Contains(g.Submissions, g.Feedback):
		return errors.New("--feedback must be outside the submissions; inside, it could replace a student's work")
	case g.writesToFile() && files.Same(g.Feedback, g.Output):
		return errors.New("--feedback and -o must name different files")
	case g.zipsFeedback():
		return g.checkOutputFile("--feedback", g.Feedback)
	}
	if err := os.MkdirAll(g.Feedback, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", g.Feedback, files.Cause(err))
	}
	return nil
}

// checkOutputFile fails if the file that a flag names cannot be written, or is one of the inputs.
func (g *gradeCommand) checkOutputFile(flag, path string) error {
	if !files.IsFolder(filepath.Dir(path)) || files.IsFolder(path) {
		return fmt.Errorf("cannot write %s: %s must name a file in a folder that exists", path, flag)
	}
	_, err := os.Stat(path)
	isAmongInputs := err == nil && (files.Contains(g.Submissions, path) || files.Contains(g.Cases, path))
	if g.inputs.Check(path) != nil || isAmongInputs && !g.isTableOfMarks(path) {
		return fmt.Errorf("%s is one of the inputs, and would be lost; choose another name for %s", path, flag)
	}
	return nil
}

// writeMarks writes the result, which is the gradebook or else the table. The
// teacher always sees the notes too: with the table, or else on standard error.
func (g *gradeCommand) writeMarks(c *console.Console, marks *grade.Marks, book *gradebook.Book) error {
	result, err := g.result(marks, book)
	if err != nil {
		return err
	}
	showsNotes := false
	switch {
	case !g.writesToFile():
		_, _ = c.Out.Write(result) // The stream remembers a failure.
		showsNotes = book == nil && g.format() != "csv"
	case book != nil:
		_, _ = c.Out.Write(g.table(marks))
		showsNotes = g.format() != "csv"
	}
	if !showsNotes {
		buffered(c.Err, marks.WriteNotes)
	}
	if !g.writesToFile() {
		return nil
	}
	return g.writeFile(g.Output, result)
}

func (g *gradeCommand) writeFile(path string, data []byte) error {
	if err := files.Write(path, &g.inputs, files.Bytes(data)); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, files.Cause(err))
	}
	return nil
}

func (g *gradeCommand) result(marks *grade.Marks, book *gradebook.Book) ([]byte, error) {
	if book == nil {
		return g.table(marks), nil
	}
	return marks.Fill(book)
}

func (g *gradeCommand) table(marks *grade.Marks) []byte {
	var table bytes.Buffer
	w := styled.NewStream(&table)
	switch g.format() {
	case "json":
		marks.WriteJSON(w)
	case "csv":
		marks.WriteCSV(w, g.separator())
	default:
		marks.WriteText(w)
	}
	return table.Bytes()
}

func (g *gradeCommand) writeFeedback(marks *grade.Marks) error {
	if g.Feedback == "" {
		return nil
	}
	if !g.zipsFeedback() {
		return marks.WriteFeedback(g.Feedback, &g.inputs)
	}
	data, err := marks.ZipFeedback()
	if err != nil {
		return err
	}
	return g.writeFile(g.Feedback, data)
}
