package main

import (
	"context"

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
	flags.Language
}

func (*astCommand) Help() string {
	return `Examples:

	toy ast sum.toy
	toy ast --lowered -e "v=2; (while (v>0) Print(v); v=v-1)"`
}

func (a *astCommand) Run(c *console.Console) error {
	if a.Lowered {
		return a.dumpLowered(c)
	}
	src, err := a.input().read(c)
	if err != nil {
		return err
	}
	tree, err := load.Parse(src, a.Options())
	if err != nil {
		return finish(c, err)
	}
	render.Report(c.Err, tree.Warnings...)
	buffered(c.Out, func(w *styled.Stream) { a.dump(w, tree) })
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
