package main

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/alecthomas/participle/v2/ebnf"

	"github.com/toy/toy/cmd/internal/edit/format"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/internal/syntax"
	"github.com/toy/toy/interp"
)

// These tests are for a person who changes the language. They make a small program for each statement,
// built-in and operator, and name each tool that does not know it.

func TestEachToolKnowsEachStatement(t *testing.T) {
	t.Parallel()
	for lang, stmt := range map[grammar.Lang]reflect.Type{
		grammar.Typed: reflect.TypeFor[grammar.Stmt](),
		grammar.Limp:  reflect.TypeFor[grammar.LimpStmt](),
		grammar.While: reflect.TypeFor[grammar.WhileStmt](),
	} {
		rules := rulesOf(t, lang)
		alternatives := rules[stmt.Name()].Alternatives
		assert.Equal(t, stmt.NumField()-1, len(alternatives), `each field of %s must be one alternative, after a "|"`, stmt)
		for i, alternative := range alternatives {
			tryTools(t, stmt.Name()+"."+stmt.Field(i+1).Name, rules.sentence(alternative), lang)
		}
	}
}

func TestEachToolKnowsEachBuiltin(t *testing.T) {
	t.Parallel()
	for _, b := range syntax.Builtins() {
		count := len(strings.Fields(b.Forms)[0])
		text := b.Name + "(" + strings.Repeat("x, ", count-1) + "x)"
		if b.IsValue {
			text = "x = " + text
		}
		tryTools(t, "the built-in "+b.Name, text, grammar.Untyped)
	}
}

func TestEachToolKnowsEachOperator(t *testing.T) {
	t.Parallel()
	const large = "100000000000000000000"
	for _, operator := range syntax.Operators() {
		for form, remark := range map[string]string{
			"Print(7 OP 2)": "", "Print(" + large + " OP 3)": " for large numbers",
			"Print(7 OP 0)": " with a 0 on its right; see the method Divides in operator.go",
		} {
			tryTools(t, "the operator "+operator.Text+remark, strings.Replace(form, "OP", operator.Text, 1), grammar.Untyped)
		}
	}
}

func tryTools(t *testing.T, what, text string, lang grammar.Lang) {
	t.Helper()
	options := interp.Options{Lang: lang, NoCheck: true, Set: []string{"x=1"}}
	if lang.IsToy() {
		text = "procedure x(int x) {nop}; " + strings.Replace(text, "procedure x", "procedure y", 1)
	}
	try := func(tool string, use func() error) bool {
		err := catchPanic(use)
		if err != nil {
			t.Errorf("%s does not know %s.\n  the program: %s\n  the problem: %v", tool, what, text, withHint(err))
		}
		return err == nil
	}
	src := grammar.NewSource("test", []byte(text))
	var program *interp.Program
	if !try("The parser", func() error { return parses(src, lang) }) {
		return
	}
	try("toy fmt", func() (err error) { _, err = format.Program(t.Context(), src, options, nil); return err })
	if !try("The lowering", func() (err error) { program, err = interp.Compile(src, options); return err }) {
		return
	}
	try("The machine", func() error { return takeSteps(t, program) })
	try("The method format of the node", func() error { return readsBack(program, options) })
	options.Printed = true
	try("--printed", func() error { return readsBack(program, options) })
}

func catchPanic(use func() error) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("panic: %v", failure)
		}
	}()
	return use()
}

func withHint(err error) string {
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok && d.Hint != "" {
		return d.Message + "; " + d.Hint
	}
	return err.Error()
}

func parses(src *grammar.Source, lang grammar.Lang) error {
	if _, problem := grammar.Parse(src, grammar.Options{Lang: lang}); problem != nil {
		return problem
	}
	return nil
}

// takeSteps lets the rules explain themselves. The program may fail, but no rule may panic.
func takeSteps(t *testing.T, program *interp.Program) error {
	m := program.Start(interp.Config{})
	for range 10 {
		step, err := m.Step(t.Context())
		if err != nil {
			break
		}
		if step.Rule == "" || step.Sentence == "" {
			return errors.New("its methods Rule and explain must return a text")
		}
	}
	return nil
}

// readsBack checks that the text of a program compiles to the same program.
func readsBack(program *interp.Program, options interp.Options) error {
	again, err := interp.Compile(grammar.NewSource("test", []byte(program.String())), options)
	if err == nil && again.String() != program.String() {
		return fmt.Errorf("%q is read as %q", program.String(), again.String())
	}
	return err
}

// grammarRules are the rules of a grammar, by name.
type grammarRules map[string]*ebnf.Expression

func rulesOf(t *testing.T, lang grammar.Lang) grammarRules {
	parsed, err := ebnf.ParseString(grammar.EBNF(lang))
	assert.NoError(t, err)
	rules := grammarRules{}
	for _, production := range parsed.Productions {
		rules[production.Production] = production.Expression
	}
	return rules
}

// sentence returns a short text that a sequence matches. It has each optional part, and takes each first alternative.
func (g grammarRules) sentence(s *ebnf.Sequence) string {
	var words []string
	for _, term := range s.Terms {
		switch {
		case term.Repetition == "*" || term.Group != nil && term.Group.Lookahead != ebnf.LookaheadAssertionNone:
		case term.Name == "Expr":
			words = append(words, "(x < 1)")
		case term.Name != "":
			words = append(words, g.sentence(g[term.Name].Alternatives[0]))
		case term.Group != nil:
			words = append(words, g.sentence(term.Group.Expr.Alternatives[0]))
		case term.Token != "":
			words = append(words, map[string]string{"name": "x", "number": "1", "string": `"a"`, "function": "Print"}[term.Token])
		default:
			words = append(words, strings.Trim(term.Literal, `"`))
		}
	}
	return strings.Join(words, " ")
}
