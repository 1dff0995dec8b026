// Package interp runs programs in Toy, Limp and While.
//
// You can use it at three levels:
//
//   - [Run] runs a text in one call.
//   - [Compile] gives a [Program]. You can run that many times, also from several goroutines at once.
//   - [Program.Start] gives a [Machine]. You can take its steps one by one, and look at its state.
//
// A [Config] gives a run its output, its files and its limits. A context can stop it.
//
// An error in a program is a [*grammar.Diagnostic]. [Compile] can find several, so it returns them in a [*Refusal].
//
// This package only connects the stages. The package grammar parses the text, internal/lower turns the tree
// into nodes, and internal/machine checks and runs them.
package interp

import (
	"context"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
)

// Run detects the language of a text, compiles it, and runs it as [Program.Run] does.
func Run(ctx context.Context, text string, config Config) error {
	program, err := Compile(grammar.NewSource("program", []byte(text)), Options{})
	if err != nil {
		return err
	}
	return program.Run(ctx, config)
}

// A Program is compiled and ready to run. It is safe for concurrent use.
type Program struct {
	code     *lower.Result
	source   *grammar.Source
	options  Options
	warnings []*grammar.Diagnostic
}

// Lang returns the program's language.
func (p *Program) Lang() grammar.Lang { return p.code.Dialect.Syntax }

// Source returns the text that the program was compiled from.
func (p *Program) Source() *grammar.Source { return p.source }

// Warnings returns the program's warnings, sorted by their place in the text.
func (p *Program) Warnings() []*grammar.Diagnostic { return slices.Clone(p.warnings) }

// String returns the program in the usual form of its language, with every body in braces.
// If you compile that text with the same options and the same language, you get the same program.
func (p *Program) String() string { return p.code.String() }

// Run runs the program from its start to its end, as [Machine.Run] does. Each call has a state of its own.
func (p *Program) Run(ctx context.Context, config Config) error { return p.Start(config).Run(ctx) }
