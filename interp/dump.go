package interp

import (
	"io"

	"github.com/alecthomas/repr"

	"github.com/toy/toy/interp/internal/machine"
)

// Dump writes the nodes that the machine runs to w. The text is for people, and its
// format may change. If positions is true, each node has its line and column.
func (p *Program) Dump(w io.Writer, positions bool) {
	options := []repr.Option{
		repr.Indent("  "),
		repr.OmitEmpty(true),
		repr.Hide[machine.Rewriting](),
		repr.Hide[*machine.Scope](),
		repr.Hide[machine.ReturnStmt](),
	}
	for _, name := range []string{"first", "second", "callee", "implied", "Slot", "Start"} {
		options = append(options, repr.HideField(name))
	}
	if !positions {
		options = append(options, repr.Hide[machine.Place]())
	}
	printer := repr.New(w, options...)
	for _, procedure := range p.code.Procedures {
		printer.Println(procedure)
	}
	if p.code.Main != nil {
		printer.Println(p.code.Main)
	}
}
