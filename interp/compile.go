package interp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
)

// Options say how to compile a program. With the zero value, its language is detected.
type Options struct {
	Lang grammar.Lang

	// Strict accepts Limp and While only as their published grammars define them.
	// In Toy it turns the warning ambiguous-body into an error.
	Strict bool

	// Printed reads Toy as students' toString() methods print it.
	Printed bool

	// NoCheck skips the type checker. Type errors are then found while the program runs.
	NoCheck bool

	// Set gives variables their starting values, each as "x=5". In typed Toy a value may
	// also be true, false or a string. The quotes around a string are optional.
	Set []string
}

func (o Options) forParser() grammar.Options {
	options := grammar.Options{Lang: o.Lang, Strict: o.Strict, Printed: o.Printed}
	if o.Printed {
		options.Settings = strings.Join(o.Set, "\n")
	}
	return options
}

// A Refusal says why a program was not compiled.
type Refusal struct {
	Lang grammar.Lang

	// Diagnostics are sorted by their place in the text. At least one is an error.
	Diagnostics []*grammar.Diagnostic
}

// Error returns the diagnostics, one on each line.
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

// Compile parses and checks a program. If the program is wrong, the error is a [*Refusal].
// If a starting value in options.Set is wrong, it is a [*VarError].
func Compile(src *grammar.Source, options Options) (*Program, error) {
	p, err := compile(src, options)
	budget := verifyHints(diagnosticsOf(p, err), options.diagnose)
	suggestPrinted(src, options, err, budget)
	return p, err
}

// CompileParsed is the second half of [Compile]. The tree must come from a call of [grammar.Parse] that had
// the same options and gave no error. One tree may be compiled many times, for example with other starting values.
func CompileParsed(tree *grammar.Tree, options Options) (*Program, error) {
	p, err := compileParsed(tree, options)
	verifyHints(diagnosticsOf(p, err), options.diagnose)
	return p, err
}

// CompileTree compiles a tree of Toy that the caller built. It must be a tree that the grammar could give,
// but it needs no positions. Only the name of its Source is used.
// The source of the result is the text that [Program.String] returns.
func CompileTree(tree *grammar.Tree, options Options) (*Program, error) {
	built := &Program{code: lower.Program(tree, tree.Lang, nil)}
	if err := built.collectDiagnostics(nil, nil); err != nil {
		return nil, err
	}
	options.Lang = tree.Lang
	options.Printed = false
	return Compile(grammar.NewSource(tree.Source.Name(), []byte(built.String())), options)
}

// compile is [Compile] without the work on hints.
func compile(src *grammar.Source, options Options) (*Program, error) {
	if options.Lang != grammar.Auto && !slices.Contains(grammar.Languages(), options.Lang) {
		return nil, fmt.Errorf("there is no language %q: use one of the constants of the package grammar", options.Lang)
	}
	tree, syntaxError := grammar.Parse(src, options.forParser())
	if syntaxError != nil {
		return nil, &Refusal{tree.Lang, []*grammar.Diagnostic{syntaxError}}
	}
	return compileParsed(tree, options)
}

// compileParsed lowers a tree to the nodes of the machine, and checks their types.
func compileParsed(tree *grammar.Tree, options Options) (*Program, error) {
	lang := languageOf(tree)
	presets, err := parsePresets(options.Set, lang)
	if err != nil {
		return nil, err
	}
	p := &Program{code: lower.Program(tree, lang, presets), source: tree.Source, options: options}
	var typeErrors []*grammar.Diagnostic
	if lang.Properties().Declared {
		typeErrors = p.code.Check()
	}
	if options.Lang == grammar.Auto && len(typeErrors) > 0 {
		noteWhyTyped(tree, typeErrors[0])
	}
	if len(typeErrors) > 0 {
		noteOddSettings(options.Set, typeErrors[0])
	}
	if err := p.collectDiagnostics(tree.Warnings, typeErrors); err != nil {
		return nil, err
	}
	return p, nil
}

// languageOf returns the language of a tree. A program that could be either kind of Toy is typed if its types fit.
func languageOf(tree *grammar.Tree) grammar.Lang {
	if tree.MaybeTyped && len(lower.Program(tree, grammar.Typed, nil).Check()) == 0 {
		return grammar.Typed
	}
	return tree.Lang
}

// collectDiagnostics puts together what the parser, the lowering and the type checker have found.
// If there is an error among them, it returns a [*Refusal]. Otherwise it stores them as the warnings of p.
func (p *Program) collectDiagnostics(parserWarnings, typeErrors []*grammar.Diagnostic) error {
	all := slices.Clone(p.code.Diagnostics)
	for _, d := range all {
		if p.options.Strict && d.Code != grammar.LikelySlip {
			d.Warning = false
		}
	}
	if !p.options.NoCheck {
		all = append(all, typeErrors...)
	}
	for _, d := range parserWarnings {
		all = append(all, new(*d)) // We copy it, because other programs may be compiled from the same tree.
	}
	slices.SortStableFunc(all, func(a, b *grammar.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if refusal := (&Refusal{p.Lang(), all}); len(refusal.Unwrap()) > 0 {
		return refusal
	}
	p.warnings = all
	return nil
}
