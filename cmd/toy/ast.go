package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/alecthomas/repr"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/load"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

type astCommand struct {
	OneProgram
	Lowered   bool `help:"Print the nodes that the machine runs. They show where each body ends."`
	Positions bool `help:"Show each node's line and column."`
	Empty     bool `help:"Show the tree's empty fields too."`
	Debug     bool `help:"After a syntax error, print the tree so far, the parser's own error and the open rules."`
	Trace     bool `help:"Print each struct of the grammar that the parser tries, and whether it matches."`
	flags.Language
}

func (*astCommand) Help() string {
	return `Examples:

	toy ast sum.toy
	toy ast --lowered -e "v=2; (while (v>0) Print(v); v=v-1)"
	toy ast --debug -e "If x Then y = 1 + Else nop"`
}

// Validate checks that the flags fit together. kong calls it.
func (a *astCommand) Validate() error {
	if a.Lowered && (a.Debug || a.Trace) {
		return errors.New("--debug and --trace show the parser, so they cannot be used with --lowered")
	}
	return a.OneProgram.Validate()
}

func (a *astCommand) Run(c *console.Console) error {
	if a.Lowered {
		return a.dumpLowered(c)
	}
	src, err := a.input().read(c)
	if err != nil {
		return err
	}
	if a.Debug || a.Trace {
		return a.inspect(c, src)
	}
	tree, err := load.Parse(src, a.Options())
	if err != nil {
		return finish(c, err)
	}
	render.Report(c.Err, tree.Warnings...)
	buffered(c.Out, func(w *styled.Stream) { a.dump(w, tree) })
	return nil
}

// inspect shows what the parser does. Our own syntax errors come last, and only if the parser has found none.
func (a *astCommand) inspect(c *console.Console, src *grammar.Source) error {
	in, problem := grammar.Inspect(src, load.ParseOptions(a.Options()), a.Trace)
	if problem != nil {
		return refuse(c, problem)
	}
	buffered(c.Out, func(w *styled.Stream) {
		printLines(w, in.Trace)
		if a.Debug {
			a.dump(w, in.Tree)
		}
	})
	if in.Err != nil {
		c.Err.Printf("participle: %s\n", styled.Safe(in.Err.Error()))
		c.Err.Printf("open rules: %s\n", cmp.Or(strings.Join(in.OpenRules, " > "), "none"))
	}
	for _, mistake := range in.Mistakes {
		c.Err.Printf("mistake in the grammar: %s\n", mistake)
	}
	if in.Err != nil {
		return exitCode(render.Refused.ExitCode())
	}
	if _, problem = grammar.Parse(src, load.ParseOptions(a.Options())); problem != nil {
		c.Err.Printf("The grammar accepts this program, but a check in grammar/internal/syntaxerr refuses it:\n")
		return refuse(c, problem)
	}
	return nil
}

func (a *astCommand) dumpLowered(c *console.Console) error {
	a.NoCheck = true // The nodes can help to understand a type error.
	program, _, err := a.input().compile(context.Background(), c, a.Language)
	if program != nil {
		buffered(c.Out, func(w *styled.Stream) { program.Dump(styled.SafeWriter{Writer: w}, a.Positions) })
	}
	return err
}

func (a *astCommand) dump(w *styled.Stream, tree *grammar.Tree) {
	hidden := repr.Hide[grammar.Node]()
	if a.Positions {
		hidden = repr.HideField("EndPos")
	}
	printer := repr.New(w, hidden, repr.OmitEmpty(!a.Empty), repr.OmitZero(!a.Empty))
	switch {
	case tree.Toy != nil:
		printer.Println(tree.Toy)
	case tree.Limp != nil:
		printer.Println(tree.Limp)
	case tree.While != nil:
		printer.Println(tree.While)
	}
}
