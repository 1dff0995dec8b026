package submission

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
)

// Students hand in more than their program: notes, the output of a run, a
// Makefile, the examples that they were given. This file gives each file a rank,
// and takes the file with the highest one. If several different files share the
// highest rank, it does not guess. It never runs a file to choose, because then
// a student could hand in many attempts and get the mark of the best.

// A rank says how likely it is that a file is the student's program.
type rank int

const (
	notAProgram       rank = iota
	onlyValues             // "a = 6" parses, but it is probably the output of a run
	brokenNoExtension      // looks like code but does not parse, and has no extension, like a Makefile
	otherExtension         // parses, and has an extension such as .py or .html
	brokenText             // a .txt file that looks like code but does not parse
	starterFile            // a program with a name such as examples/sample.toy
	textInZip              // a .txt file that parses, from a zip file
	programInZip           // a .toy, .limp, .while or .whl file from a zip file
	text                   // a .txt file that parses
	languageProgram        // a .toy, .limp, .while or .whl file
)

// These limits bound the time that is spent on the files of one student.
const (
	maxFilesRead   = 200
	maxBytesOfFile = 16 << 10 // A longer text file is cut off, so it ranks like one that does not parse.
	maxBytesOfAll  = 512 << 10
)

// A Program is the file that is graded.
type Program struct {
	Name string // its path in the student's work
	Path string // its path on the disk
}

// Read returns the text of the program.
func (p Program) Read() (*grammar.Source, error) {
	data, err := read(p.Name, p.Path, files.ReadProgram)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w", p.Name, files.Cause(err))
	}
	return grammar.NewSource(suite.WithoutTxt(p.Name), data), nil // The extension tells the language.
}

// Program finds the student's program. If pattern is not "", the program's name
// must match it. The options say how the teacher wants programs to be parsed.
func (w *Work) Program(pattern string, options grammar.Options) (Program, error) {
	if pattern != "" {
		return w.programByName(pattern)
	}
	visible := filter(w.files, func(f file) bool { return !strings.Contains("/"+f.Name, "/.") })
	ranks := w.rankAll(visible, options)
	highest := notAProgram
	for _, r := range ranks {
		highest = max(highest, r)
	}
	if highest == notAProgram {
		return Program{}, w.missingf("the work has no program; it has %s", names(w.files))
	}
	alternatives := visible
	if highest == languageProgram || highest == programInZip {
		alternatives = filter(visible, func(f file) bool { return ranks[f] > notAProgram })
	}
	return w.choose(filter(visible, func(f file) bool { return ranks[f] == highest }), alternatives)
}

func (w *Work) programByName(pattern string) (Program, error) {
	matching := filter(w.files, func(f file) bool { return Matches(pattern, f.Name) })
	if matching == nil {
		return Program{}, w.missingf("the work has no file that matches %s; it has %s", pattern, names(w.files))
	}
	if loose := filter(matching, func(f file) bool { return f.FromZip == "" }); loose != nil {
		return w.choose(loose, matching)
	}
	return w.choose(matching, matching)
}

// Matches reports whether a pattern such as "gcd.*" or "lab1/*.toy" matches the
// end of a file's path. Letter case does not matter.
func Matches(pattern, name string) bool {
	pattern = strings.ToLower(filepath.ToSlash(pattern))
	parts := strings.Split(strings.ToLower(name), "/")
	depth := strings.Count(pattern, "/") + 1
	matches, _ := path.Match(pattern, strings.Join(parts[max(0, len(parts)-depth):], "/"))
	return matches
}

// choose returns the one program among best. Exact copies count as one.
func (w *Work) choose(best, alternatives []file) (Program, error) {
	if len(best) > maxFilesRead || !areCopies(best) {
		return Program{}, w.doubtf("there are several programs (%s); use --name to pick one", names(best))
	}
	w.noteChoice(best[0], alternatives)
	if len(alternatives) == 1 && isTypedText(best[0].Name) {
		w.Notes = append(w.Notes, "the text that was typed into the platform was graded")
	}
	return Program{Name: best[0].Name, Path: best[0].path}, nil
}

func areCopies(list []file) bool {
	if len(list) == 1 {
		return true
	}
	first, _ := read(list[0].Name, list[0].path, files.ReadProgram)
	return !slices.ContainsFunc(list, func(f file) bool {
		data, err := read(f.Name, f.path, files.ReadProgram)
		return err != nil || !bytes.Equal(data, first) || !strings.EqualFold(path.Ext(f.Name), path.Ext(list[0].Name))
	})
}

func (w *Work) rankAll(list []file, options grammar.Options) map[file]rank {
	ranks := map[file]rank{}
	var texts, others []file
	for _, f := range list {
		switch {
		case suite.IsProgram(f.Name):
			ranks[f] = rankOfProgram(f, languageProgram, programInZip)
		case strings.HasPrefix(strings.ToLower(path.Base(f.Name)), "readme"):
		case files.HasExtension(f.Name, ".txt", ""):
			texts = append(texts, f)
		default:
			others = append(others, f)
		}
	}
	toRead := slices.Concat(texts, others)
	bytesRead := 0
	for i, f := range toRead {
		if i == maxFilesRead || bytesRead > maxBytesOfAll {
			w.addProblem(fmt.Sprintf("only %d of %d files were searched for a program", i, len(toRead)))
			break
		}
		data, err := read(f.Name, f.path, files.UpTo(maxBytesOfFile))
		if err == nil && grammar.Sniff(data) == "" {
			bytesRead += len(data)
			ranks[f] = rankByContent(f, data, options)
		}
	}
	return ranks
}

var starterName = lazy.Regexp(`(?i)(^|/)(examples?|samples?|starter|template|skeleton)([^a-z]|$)`)

func rankOfProgram(f file, ifLoose, ifInZip rank) rank {
	switch {
	case starterName().MatchString(f.Name):
		return starterFile
	case f.FromZip != "":
		return ifInZip
	}
	return ifLoose
}

func rankByContent(f file, data []byte, options grammar.Options) rank {
	src := grammar.NewSource(suite.WithoutTxt(f.Name), data)
	scanned, _ := grammar.Tokenize(src, grammar.Auto)
	tokens := scanned.Tokens()
	_, syntaxError := grammar.Parse(src, options)
	parses := syntaxError == nil && len(tokens) > 0
	isText := files.HasExtension(f.Name, ".txt", "")
	switch {
	case !isText && parses && !hasOnlyValues(tokens):
		return otherExtension
	case !isText || !parses && !looksLikeCode(tokens):
		return notAProgram
	case hasOnlyValues(tokens):
		return onlyValues
	case parses:
		return rankOfProgram(f, text, textInZip)
	case path.Ext(f.Name) == "":
		return brokenNoExtension
	}
	return brokenText
}

// looksLikeCode tells a program with a syntax error from a note. At least one token in eight must be typical of code.
func looksLikeCode(tokens []grammar.Token) bool {
	typical := 0
	for _, token := range tokens {
		isTypicalSymbol := token.Kind == grammar.Symbol && strings.ContainsAny(token.Value, "=(){};")
		if isTypicalSymbol || token.Value == "endif" || token.Value == "endwhile" {
			typical++
		}
	}
	return typical > 0 && typical*8 >= len(tokens)
}

// hasOnlyValues reports whether a text is like "a = 6" or "{a=6, b=-1}".
func hasOnlyValues(tokens []grammar.Token) bool {
	return !slices.ContainsFunc(tokens, func(token grammar.Token) bool {
		isValue := token.Kind == grammar.Name || token.Kind == grammar.Number
		return !isValue && !slices.Contains([]string{"=", "-", ",", "{", "}"}, token.Value)
	})
}

// isTypedText reports whether a file holds what the student typed into Moodle's or Canvas's web page.
func isTypedText(name string) bool { return name == "onlinetext.html" || name == "text.html" }

var (
	htmlHeading   = lazy.Regexp(`(?is)<head>.*?</head>|<h1>.*?</h1>`)
	htmlLineBreak = lazy.Regexp(`(?i)<br\s*/?>|</(p|div|li|pre)>`)
	htmlTag       = lazy.Regexp(`<[^>]*>`)
)

// read reads a file of the work. It turns typed text from HTML into plain text.
func read(name, path string, readAll func(io.Reader) ([]byte, error)) ([]byte, error) {
	data, err := files.ReadInside("", path, readAll)
	if err != nil || !isTypedText(name) {
		return data, err
	}
	data = htmlHeading().ReplaceAll(data, nil)
	data = htmlLineBreak().ReplaceAll(data, []byte("\n"))
	data = htmlTag().ReplaceAll(data, nil)
	return []byte(html.UnescapeString(string(data))), nil
}
