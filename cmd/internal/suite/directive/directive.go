// Package directive reads the comments that tell toy how to run a program and
// what to expect of it. Such a comment is called a directive:
//
//	// flags: --set n=5
//	Print(n * 2) // out: 10
//
// The package only reads directives. Package suite compares them with a run.
// The playground must stay small, so this package must not import kong, the command-line library.
package directive

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
)

// Directives holds everything that the comments of one file say.
type Directives struct {
	Flags       Flags
	Out         []Line       // from "// out: 10"
	Vars        []Binding    // from "// var: x = 3"
	Heap        []Binding    // from "// heap: 1 -> 30"
	Steps       []int64      // from "// steps: 17"
	Diagnostics []Diagnostic // from "// error: CODE" and "// warning: CODE"

	// Only ReadForGrading reads these two.
	Points float64 // from "// points: 2", and 1 if there is no such comment
	Files  []File  // from "// file: in.txt"

	// Misspelt has a sentence for each comment that looks like a directive but is not one.
	Misspelt []string
}

// A Line is one expected line of output.
type Line struct {
	Text    string
	Comment grammar.Token
}

// A Binding is the expected value of a variable, or of the heap cell whose address is Name.
type Binding struct{ Name, Value string }

// A Diagnostic is an error or a warning that is expected on the line of Comment.
type Diagnostic struct {
	Code    grammar.Code
	Warning bool
	Comment grammar.Token
}

// A File is a data file that a graded program may open. The program asks for
// Name, and gets the teacher's file Source.
type File struct {
	Name, Source string
	Line         int // the line of the comment
}

// Read returns the directives among the tokens. It skips tokens that are not
// comments. If some directives are malformed, the error describes the first of
// them, and the result still holds the others.
func Read(tokens []grammar.Token) (Directives, error) {
	return read(tokens, grammar.Directives())
}

// ReadForGrading is like [Read], but it also reads "// points:" and "// file:".
func ReadForGrading(tokens []grammar.Token) (Directives, error) {
	return read(tokens, append(grammar.Directives(), "points", "file"))
}

// IsForTesting reports whether a token is an expectation or "// flags:".
// A page that shows a program leaves these comments out.
func IsForTesting(token grammar.Token) bool {
	key, _ := token.Directive()
	return key != "lang" && slices.Contains(grammar.Directives(), key)
}

// ExpectedCode returns the code in an "// error:" or "// warning:" comment, and "" for any other token.
func ExpectedCode(token grammar.Token) grammar.Code {
	key, text := token.Directive()
	if key != "error" && key != "warning" {
		return ""
	}
	return grammar.Code(plain(text))
}

// Output returns the lines of all "// out:" comments, each with a line end.
func (d *Directives) Output() string {
	var text strings.Builder
	for _, line := range d.Out {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

func read(tokens []grammar.Token, keys []string) (Directives, error) {
	d := Directives{Points: 1}
	var firstError error
	var flagWords []string
	for _, token := range tokens {
		if token.Kind != grammar.Comment {
			continue
		}
		var err error
		switch key, text := token.Directive(); {
		case !slices.Contains(keys, key):
			d.noteIfMisspelt(token, keys)
		case key == "flags":
			var words []string
			words, err = SplitWords(restoreDashes(text))
			flagWords = append(flagWords, words...)
		default:
			err = d.add(token, key, text)
		}
		if err != nil && firstError == nil {
			comment := grammar.Excerpt(token.Value)
			firstError = fmt.Errorf("line %d: %s is malformed: %w", token.Span.Line(), comment, err)
		}
	}
	err := d.Flags.parse(flagWords)
	if err != nil {
		err = fmt.Errorf("// flags: may set only language options, starting values and lower limits: %w", err)
	}
	return d, cmp.Or(firstError, err)
}

// add stores one directive. The error shows how to write it correctly.
func (d *Directives) add(comment grammar.Token, key, text string) error {
	switch key {
	case "out":
		d.Out = append(d.Out, Line{Text: text, Comment: comment})
	case "var":
		return d.addVariable(text)
	case "heap":
		return d.addHeapCell(text)
	case "steps":
		return d.addSteps(text)
	case "error", "warning":
		return d.addDiagnostic(Diagnostic{Code: ExpectedCode(comment), Warning: key == "warning", Comment: comment})
	case "points":
		return d.setPoints(text)
	case "file":
		return d.addFile(text, comment.Span.Line())
	}
	return nil // The parser reads "// lang:".
}

func (d *Directives) addVariable(text string) error {
	name, value, found := strings.Cut(text, "=")
	name = plain(name)
	if !found || name == "" || strings.ContainsAny(name, " :") {
		return errors.New("write // var: x = 3")
	}
	d.Vars = append(d.Vars, Binding{Name: name, Value: strings.TrimSpace(value)})
	return nil
}

func (d *Directives) addHeapCell(text string) error {
	text = strings.NewReplacer("–>", "->", "−>", "->").Replace(text)
	left, value, found := strings.Cut(text, "->")
	address, err := strconv.ParseInt(plain(left), 10, 64)
	if !found || err != nil || address < 1 {
		return errors.New("write // heap: 1 -> 30")
	}
	d.Heap = append(d.Heap, Binding{Name: strconv.FormatInt(address, 10), Value: strings.TrimSpace(value)})
	return nil
}

func (d *Directives) addSteps(text string) error {
	steps, err := strconv.ParseInt(plain(text), 10, 64)
	if err != nil || steps < 0 {
		return errors.New("write // steps: 17")
	}
	d.Steps = append(d.Steps, steps)
	return nil
}

// WarningCodes returns the codes that a "// warning:" comment may have. None of them needs a run of the program.
func WarningCodes() []grammar.Code {
	return []grammar.Code{grammar.AmbiguousBody, grammar.AssumedLanguage, grammar.LikelySlip}
}

func (d *Directives) addDiagnostic(expected Diagnostic) error {
	codes := WarningCodes()
	if !expected.Warning { // --strict turns warnings into errors, so their codes are allowed here too.
		codes = append(codes,
			grammar.Syntax, grammar.UndefinedVariable, grammar.Redeclared, grammar.TypeMismatch, grammar.DivisionByZero,
			grammar.FileNotFound, grammar.FileUnreadable, grammar.FileAlreadyOpen, grammar.FileNotOpen,
			grammar.BadNumber, grammar.BadAddress, grammar.BadHandle, grammar.BadCall, grammar.Deadlock, grammar.Limit)
	}
	if !slices.Contains(codes, expected.Code) {
		return fmt.Errorf("its code must be one of %s", codes)
	}
	d.Diagnostics = append(d.Diagnostics, expected)
	return nil
}

func (d *Directives) setPoints(text string) error {
	points, err := strconv.ParseFloat(plain(text), 64)
	inRange := points >= 0 && points <= 1e9 // This is false for NaN too.
	if err != nil || !inRange {
		return errors.New("write a number that is not negative, as in // points: 2")
	}
	d.Points = points
	return nil
}

func (d *Directives) addFile(text string, line int) error {
	const padding = " \t\u00a0\""
	name, source, _ := strings.Cut(text, "=")
	name = strings.Trim(name, padding)
	if name == "" {
		return errors.New("write // file: NAME, or // file: NAME = SOURCE")
	}
	d.Files = append(d.Files, File{Name: name, Source: cmp.Or(strings.Trim(source, padding), name), Line: line})
	return nil
}

// plain removes the spaces around a text, and undoes what a word processor did to its characters.
func plain(text string) string { return strings.TrimSpace(grammar.Plain(text)) }
