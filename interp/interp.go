// Package interp runs programs in Toy, Limp and While.
//
// It has three levels. [Run] runs a text in one call. [Compile] gives a
// [Program], which can be run many times and at once. [Program.Start] gives a
// [Machine], which can be stepped and looked at. Output, files and limits come
// in through a [Config], and cancellation through a context.
//
// An error in a program is a [*grammar.Diagnostic], or for [Compile] a
// [*Refusal] that holds several.
package interp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/value"
)

// Run compiles a text, whose language it detects, and runs it as [Program.Run] does.
func Run(ctx context.Context, text string, config Config) error {
	program, err := Compile(grammar.NewSource("program", []byte(text)), Options{})
	if err != nil {
		return err
	}
	return program.Run(ctx, config)
}

// Options say how to compile a program. The zero value detects its language.
type Options struct {
	Lang grammar.Lang

	// Strict holds Limp and While to their published grammars, and in Toy turns
	// the warning ambiguous-body into an error.
	Strict bool

	// Printed reads Toy as students' toString() methods print it.
	Printed bool

	// NoCheck leaves type errors to be found while the program runs.
	NoCheck bool

	// Set gives variables their starting values, each as "x=5". In typed Toy a
	// value may also be true, false or a string, whose quotes are optional.
	Set []string
}

// A Program is compiled and ready to run. It is safe for concurrent use.
type Program struct {
	code     *lower.Result
	source   *grammar.Source
	options  Options
	warnings []*grammar.Diagnostic
}

// A Refusal says why a program was not compiled.
type Refusal struct {
	Lang grammar.Lang

	// Diagnostics are in order of place. One at least is an error.
	Diagnostics []*grammar.Diagnostic
}

// Error returns the diagnostics, a line each.
func (r *Refusal) Error() string {
	var lines []string
	for _, d := range r.Diagnostics {
		lines = append(lines, d.Error())
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the diagnostics that are errors.
func (r *Refusal) Unwrap() []error {
	var errs []error
	for _, d := range r.Diagnostics {
		if !d.Warning {
			errs = append(errs, d)
		}
	}
	return errs
}

// Compile parses and checks a program. The error is a [*Refusal], unless
// the options are at fault.
func Compile(src *grammar.Source, options Options) (*Program, error) {
	p, err := compile(src, options)
	p, err = verified(p, err, options)
	hintPrinted(src, options, err)
	return p, err
}

func compile(src *grammar.Source, options Options) (*Program, error) {
	if !slices.Contains([]grammar.Lang{grammar.Auto, grammar.Untyped, grammar.Typed, grammar.Limp, grammar.While}, options.Lang) {
		return nil, fmt.Errorf("there is no language %q: use one of the constants of the package grammar", options.Lang)
	}
	tree, syntaxError := grammar.Parse(src, grammar.Options{Lang: options.Lang, Strict: options.Strict, Printed: options.Printed})
	if syntaxError != nil {
		return nil, &Refusal{tree.Lang, []*grammar.Diagnostic{syntaxError}}
	}
	return compileParsed(tree, options)
}

// CompileParsed is the second half of [Compile], for a tree that [grammar.Parse]
// gave without an error under the same options. One tree may be compiled many
// times, as with other starting values.
func CompileParsed(tree *grammar.Tree, options Options) (*Program, error) {
	p, err := compileParsed(tree, options)
	return verified(p, err, options)
}

func verified(p *Program, err error, options Options) (*Program, error) {
	verify(diagnosticsOf(p, err), func(edited *grammar.Source) []*grammar.Diagnostic { return diagnosticsOf(compile(edited, options)) })
	return p, err
}

func compileParsed(tree *grammar.Tree, options Options) (*Program, error) {
	lang := tree.Lang
	if tree.MaybeTyped && len(lower.Program(tree, grammar.Typed, nil).Check()) == 0 {
		lang = grammar.Typed
	}
	presets, err := parsePresets(options.Set, lang)
	if err != nil {
		return nil, err
	}
	p := &Program{code: lower.Program(tree, lang, presets), source: tree.Source, options: options}
	var typeErrors []*grammar.Diagnostic
	if lang == grammar.Typed {
		typeErrors = p.code.Check()
	}
	if options.Lang == grammar.Auto {
		noteWhyTyped(tree, typeErrors)
	}
	if err := p.admit(tree.Warnings, typeErrors); err != nil {
		return nil, err
	}
	return p, nil
}

// CompileTree compiles a tree of Toy that was put together, not parsed. But for
// positions, it must be a tree that the grammar could give. Its Source gives
// only a name: the program's source is the text that [Program.String] returns.
func CompileTree(tree *grammar.Tree, options Options) (*Program, error) {
	built := &Program{code: lower.Program(tree, tree.Lang, nil)}
	if err := built.admit(nil, nil); err != nil {
		return nil, err
	}
	options.Lang, options.Printed = tree.Lang, false
	return Compile(grammar.NewSource(tree.Source.Name(), []byte(built.String())), options)
}

// admit keeps the warnings of p, or returns its refusal.
func (p *Program) admit(warnings, typeErrors []*grammar.Diagnostic) error {
	for _, d := range p.code.Diagnostics {
		d.Warning = d.Warning && (!p.options.Strict || d.Code == grammar.LikelySlip)
	}
	if p.options.NoCheck {
		typeErrors = nil
	}
	all := slices.Concat(p.code.Diagnostics, typeErrors)
	for _, d := range warnings {
		all = append(all, new(*d)) // the tree's own may be shared
	}
	slices.SortStableFunc(all, func(a, b *grammar.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if refusal := (&Refusal{p.Lang(), all}); len(refusal.Unwrap()) > 0 {
		return refusal
	}
	p.warnings = all
	return nil
}

func parsePresets(settings []string, lang grammar.Lang) ([]lower.Preset, error) {
	var presets []lower.Preset
	for _, setting := range settings {
		name, text, found := strings.Cut(setting, "=")
		tokens := grammar.Scan(grammar.NewSource("", []byte(name)), lang)
		if !found || len(tokens) != 1 || tokens[0].Kind != grammar.Name {
			return nil, fmt.Errorf("--set %s: write a variable's name and its value, as in x=5", grammar.Excerpt(setting))
		}
		v, err := parseValue(strings.TrimSpace(text), lang)
		if err != nil {
			return nil, fmt.Errorf("--set %s: %w", grammar.Excerpt(setting), err)
		}
		presets = append(presets, lower.Preset{Name: tokens[0].Value, Value: v})
	}
	return presets, nil
}

func parseValue(text string, lang grammar.Lang) (value.Value, error) {
	n, isInt := value.ParseInt(grammar.Plain(text))
	switch {
	case isInt && n.Sign() < 0 && lang == grammar.Limp:
		return n, fmt.Errorf("%s has no negative numbers", lang.Title())
	case isInt:
		return n, nil
	case lang != grammar.Typed:
		return n, fmt.Errorf("the program is in %s, where every value is an integer", lang.Title())
	case strings.ContainsAny(text, "\r\n"):
		return n, fmt.Errorf("a string in %s is one line", lang.Title())
	case strings.EqualFold(text, "true") || strings.EqualFold(text, "false"):
		return value.FromBool(value.Bool, strings.EqualFold(text, "true")), nil
	case len(text) > 1 && text[0] == text[len(text)-1] && strings.ContainsAny(text[:1], `"'`):
		text = text[1 : len(text)-1]
	}
	return value.FromString(text), nil
}

// Lang returns the program's language.
func (p *Program) Lang() grammar.Lang { return p.code.Dialect.Syntax }

// Source returns the text that the program was compiled from.
func (p *Program) Source() *grammar.Source { return p.source }

// Warnings returns the program's warnings in order of place.
func (p *Program) Warnings() []*grammar.Diagnostic { return slices.Clone(p.warnings) }

// String returns the program in the usual spelling of its language, with every
// body in braces. Compiling that text with the same options, and with the
// program's language, gives the same program.
func (p *Program) String() string { return p.code.String() }

// Run runs the program to its end, in a state of its own, as [Machine.Run] does.
func (p *Program) Run(ctx context.Context, config Config) error { return p.Start(config).Run(ctx) }
