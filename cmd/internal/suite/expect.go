package suite

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/grammar"
)

// A Loaded case has its text and what is expected of it.
type Loaded struct {
	Case
	raw    []byte
	Source *grammar.Source
	Flags  Flags

	// Unread has a sentence for each comment that looks like an expectation, and is none.
	Unread []string

	// AnyLine lets an expected diagnostic stand on any line, of a program that is not the case's.
	AnyLine bool

	outPath     string // of NAME.out, if there is one
	outFile     string
	outComments []grammar.Token
	vars, heap  []pair
	steps       []int64
	diagnostics []expectedDiagnostic
}

type pair struct{ key, value string }

type expectedDiagnostic struct {
	code    grammar.Code
	warning bool
	line    int
}

// Flags are the flags that a case may set.
type Flags struct {
	flags.Language
	flags.Limits
}

// ExpectsAnything reports whether the case has an expectation.
func (l *Loaded) ExpectsAnything() bool {
	return l.outPath != "" || len(l.outComments)+len(l.vars)+len(l.heap)+len(l.steps)+len(l.diagnostics) > 0
}

// ExpectsOutput reports whether the case says what the output is, even if that is nothing.
func (l *Loaded) ExpectsOutput() bool { return l.outPath != "" || l.outComments != nil }

// ExpectedOutput returns the output that the case expects.
func (l *Loaded) ExpectedOutput() string {
	if l.outPath != "" {
		return l.outFile
	}
	return l.commentedOutput()
}

// ExpectOutput makes the case expect output, which messages say is from a file of that name.
func (l *Loaded) ExpectOutput(name, output string) { l.outPath, l.outFile = name, output }

// ExpectedError returns the code of the first error that the case expects, or "".
func (l *Loaded) ExpectedError() grammar.Code {
	for _, e := range l.diagnostics {
		if !e.warning {
			return e.code
		}
	}
	return ""
}

// Inward returns the expectations that only this interpreter can check, as in "// var:".
func (l *Loaded) Inward() (kinds []string) {
	warns := slices.ContainsFunc(l.diagnostics, func(e expectedDiagnostic) bool { return e.warning })
	for i, has := range []bool{l.vars != nil, l.heap != nil, l.steps != nil, warns} {
		if has {
			kinds = append(kinds, []string{"// var:", "// heap:", "// steps:", "// warning:"}[i])
		}
	}
	return kinds
}

// Load reads a case, whose comments may also have the keys others. An error means that it is broken.
func Load(c Case, options Options, others ...string) (*Loaded, error) {
	if c.err != nil {
		return nil, fmt.Errorf("this folder cannot be read: %w", files.Cause(c.err))
	}
	l := &Loaded{Case: c}
	var err error
	if l.raw, err = Read(l.Root, c.Path, files.ReadProgram); err != nil {
		return nil, fmt.Errorf("the case cannot be read: %w", files.Cause(err))
	}
	l.Source = grammar.NewSource(c.Path, l.raw)
	if err := l.readComments(options.Language.Lang, others); err != nil {
		return nil, err
	}
	return l, l.readOutFile(options.Limits.WithDefaults().Output)
}

// Read reads a regular file, unless it is a link that leads out of root, which may be "".
func Read(root, path string, all func(io.Reader) ([]byte, error)) ([]byte, error) {
	// Opening costs several times more with a root, and only a link can lead out of it.
	if info, err := os.Lstat(path); err != nil {
		return nil, err
	} else if info.Mode().IsRegular() {
		root = ""
	}
	return files.ReadRegular(files.Opener(".", root), path, all)
}

func (l *Loaded) sibling(ending string) string {
	return strings.TrimSuffix(l.Path, filepath.Ext(l.Path)) + ending
}

func (l *Loaded) readOutFile(maxOutput int64) error {
	limit := 4*min(maxOutput, 1<<40) + 1<<20 // UTF-16 with CRLF takes up to four times the bytes
	for _, ending := range []string{".out", ".OUT", ".Out"} {
		path := l.sibling(ending)
		data, err := Read(l.Root, path, func(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, limit)) })
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			return fmt.Errorf("%s cannot be read: %w", filepath.Base(path), files.Cause(err))
		case grammar.Sniff(data) != "":
			return fmt.Errorf("%s is %s, not plain text", filepath.Base(path), grammar.Sniff(data))
		case int64(len(data)) == limit:
			return fmt.Errorf("%s is larger than the output limit; raise it with --max-output", filepath.Base(path))
		}
		l.outPath, l.outFile = path, grammar.Decode(data)
		break
	}
	return nil
}

func (l *Loaded) readComments(lang grammar.Lang, others []string) error {
	var words []string
	for _, token := range grammar.Scan(l.Source, lang) {
		key, text := token.Directive()
		if meant := meantKey(token, append(grammar.Directives(), others...)); meant != "" {
			l.Unread = append(l.Unread, fmt.Sprintf("line %d: %s was not read; an expectation begins with // %s:", token.Span.Line(), grammar.Excerpt(token.Value), meant))
		}
		var err error
		if key == "flags" {
			var more []string
			more, err = split(plainFlags(text))
			words = append(words, more...)
		} else {
			err = l.expect(token, key, strings.TrimSpace(text))
		}
		if err != nil {
			return fmt.Errorf("line %d: %s is malformed: %w", token.Span.Line(), grammar.Excerpt(token.Value), err)
		}
	}
	if words == nil {
		return nil
	}
	if _, err := kong.Must(&l.Flags, kong.NoDefaultHelp(), kong.WithHyphenPrefixedParameters(true)).Parse(words); err != nil {
		return fmt.Errorf("// flags: may set only language options, starting values and lower limits: %w", err)
	}
	return nil
}

// nearKey is the start of a comment that has a word, and then a colon or what an expectation holds.
var nearKey = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^/[/*]+\s*(\pL+(?: output)?)\s*(:|=|\pL\w* *= *\S+\s*$|-?\d+\s*(?:->.*|$)|[a-z]+-[-a-z]+\s*$|--)`)
})

// meantKey returns the key that a comment seems to be meant to have, and does not; or "".
func meantKey(comment grammar.Token, keys []string) string {
	if key, _ := comment.Directive(); comment.Kind != grammar.Comment || slices.Contains(keys, key) {
		return ""
	}
	parts := nearKey().FindStringSubmatch(comment.Value)
	if parts == nil {
		return ""
	}
	word := strings.ToLower(parts[1])
	if slices.Contains(keys, word) {
		return word
	}
	synonyms := map[string]string{
		"output": "out", "stdout": "out", "expect": "out", "expected": "out", "expected output": "out", "prints": "out",
		"variable": "var", "err": "error", "warn": "warning",
	}
	if parts[2] != ":" && !strings.HasPrefix(word, "output") {
		return ""
	}
	return cmp.Or(synonyms[word], grammar.Closest(word, keys))
}

// plainFlags undoes a word processor's dash for "--".
func plainFlags(text string) string {
	return grammar.Plain(strings.NewReplacer(" –", " --", " —", " --").Replace(" " + strings.NewReplacer("––", "--", "−−", "--").Replace(text)))
}

func (l *Loaded) expect(comment grammar.Token, key, text string) error {
	switch key {
	case "out":
		l.outComments = append(l.outComments, comment)
	case "var":
		name, value, found := strings.Cut(text, "=")
		if name = strings.TrimSpace(grammar.Plain(name)); !found || name == "" || strings.ContainsAny(name, " :") {
			return errors.New("write // var: x = 3")
		}
		l.vars = append(l.vars, pair{name, strings.TrimSpace(value)})
	case "heap":
		address, value, found := strings.Cut(strings.NewReplacer("–>", "->", "−>", "->").Replace(text), "->")
		n, err := strconv.ParseInt(strings.TrimSpace(grammar.Plain(address)), 10, 64)
		if !found || err != nil || n < 1 {
			return errors.New("write // heap: 1 -> 30")
		}
		l.heap = append(l.heap, pair{strconv.FormatInt(n, 10), strings.TrimSpace(value)})
	case "steps":
		n, err := strconv.ParseInt(grammar.Plain(text), 10, 64)
		if err != nil || n < 0 {
			return errors.New("write // steps: 17")
		}
		l.steps = append(l.steps, n)
	case "error", "warning":
		return l.expectDiagnostic(grammar.Code(grammar.Plain(text)), key == "warning", comment.Span.Line())
	}
	return nil
}

func (l *Loaded) expectDiagnostic(code grammar.Code, warning bool, line int) error {
	known := []grammar.Code{grammar.AmbiguousBody, grammar.AssumedLanguage, grammar.LikelySlip}
	if !warning {
		known = append(known, grammar.Syntax, grammar.UndefinedVariable, grammar.Redeclared, grammar.TypeMismatch,
			grammar.DivisionByZero, grammar.FileNotFound, grammar.FileUnreadable, grammar.FileAlreadyOpen, grammar.FileNotOpen,
			grammar.BadNumber, grammar.BadAddress, grammar.BadHandle, grammar.BadCall, grammar.Deadlock, grammar.Limit)
	}
	if !slices.Contains(known, code) {
		return fmt.Errorf("its code must be one of %s", known)
	}
	l.diagnostics = append(l.diagnostics, expectedDiagnostic{code, warning, line})
	return nil
}
