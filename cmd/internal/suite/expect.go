package suite

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/grammar"
)

// A loaded case has its program and what is expected of it.
type loaded struct {
	Case
	raw    []byte
	source *grammar.Source

	outPath     string // of NAME.out, if there is one
	outFile     string
	outComments []grammar.Token
	vars, heap  []pair
	steps       []int64
	diagnostics []expectedDiagnostic
	flags       caseFlags
}

type pair struct{ key, value string }

type expectedDiagnostic struct {
	code    grammar.Code
	warning bool
	line    int
}

// caseFlags are the flags that a case may set.
type caseFlags struct {
	flags.Language
	flags.Limits
}

func (l *loaded) expectsAnything() bool {
	return l.outPath != "" || len(l.outComments)+len(l.vars)+len(l.heap)+len(l.steps)+len(l.diagnostics) > 0
}

// load reads a case. An error means that it is broken.
func load(c Case, options Options) (*loaded, error) {
	if c.err != nil {
		return nil, fmt.Errorf("this folder cannot be read: %w", files.Cause(c.err))
	}
	l := &loaded{Case: c}
	var err error
	if l.raw, err = l.read(c.Path, files.ReadProgram); err != nil {
		return nil, fmt.Errorf("the case cannot be read: %w", files.Cause(err))
	}
	l.source = grammar.NewSource(c.Path, l.raw)
	if err := l.readComments(options.Language.Lang); err != nil {
		return nil, err
	}
	return l, l.readOutFile(options.Limits.WithDefaults().Output)
}

// read reads a regular file inside the case's root.
func (l *loaded) read(path string, all func(io.Reader) ([]byte, error)) ([]byte, error) {
	// Opening costs several times more with a root, and only a link can lead out of it.
	root := l.Root
	if info, err := os.Lstat(path); err != nil {
		return nil, err
	} else if info.Mode().IsRegular() {
		root = ""
	}
	file, err := files.Opener(".", root)(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return all(file)
}

func (l *loaded) sibling(ending string) string {
	return strings.TrimSuffix(l.Path, filepath.Ext(l.Path)) + ending
}

func (l *loaded) readOutFile(maxOutput int64) error {
	limit := 4*min(maxOutput, 1<<40) + 1<<20 // UTF-16 with CRLF takes up to four times the bytes
	for _, ending := range []string{".out", ".OUT", ".Out"} {
		path := l.sibling(ending)
		data, err := l.read(path, func(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, limit)) })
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

func (l *loaded) readComments(lang grammar.Lang) error {
	var words []string
	for _, token := range grammar.Scan(l.source, lang) {
		key, text := token.Directive()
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
	if _, err := kong.Must(&l.flags, kong.NoDefaultHelp(), kong.WithHyphenPrefixedParameters(true)).Parse(words); err != nil {
		return fmt.Errorf("// flags: may set only language options, starting values and lower limits: %w", err)
	}
	return nil
}

// plainFlags undoes a word processor's dash for "--".
func plainFlags(text string) string {
	return grammar.Plain(strings.NewReplacer(" –", " --", " —", " --").Replace(" " + strings.NewReplacer("––", "--", "−−", "--").Replace(text)))
}

func (l *loaded) expect(comment grammar.Token, key, text string) error {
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

func (l *loaded) expectDiagnostic(code grammar.Code, warning bool, line int) error {
	known := []grammar.Code{grammar.AmbiguousBody, grammar.AssumedLanguage}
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

// split cuts a command line at spaces that are outside quotes. Nothing else in it is special.
func split(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	quote, inWord := rune(0), false
	for _, r := range line + " " {
		switch {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, inWord = r, true
		case quote != 0 || r != ' ' && r != '\t':
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is never closed")
	}
	return words, nil
}
