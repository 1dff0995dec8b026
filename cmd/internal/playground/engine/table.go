package engine

import (
	"github.com/toy/toy/cmd/internal/view/steptable"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
)

// tableOptions mean what the flags of toy trace mean.
type tableOptions struct {
	Format        string // "" if only the cells are wanted
	SkipSequences bool
	Blank         []string
}

type tableAnswer struct {
	Headings []string   `json:"headings"`
	Rows     [][]string `json:"rows"`
	Text     string     `json:"text"`   // in the format that was asked for
	Ending   string     `json:"ending"` // a sentence about why the table ends
}

// tabulate returns the table that toy trace gives for a range of steps. A very long range is cut.
func tabulate(job Job, from, to int64, options tableOptions) (tableAnswer, error) {
	program, config, err := job.start()
	if err != nil {
		return tableAnswer{}, err
	}
	table, err := steptable.New(program, options.Blank)
	if err != nil {
		return tableAnswer{}, err
	}
	var format trace.Format = table
	if options.SkipSequences {
		format = trace.WithoutSequences(table)
	}
	m := program.Start(config)
	err = trace.Write(within(searchTime), m, format, from, min(to, from+trace.DefaultSteps))
	answer := tableAnswer{Headings: table.Headings, Rows: table.Rows, Ending: trace.Ending(m, err)}
	if write := steptable.NotationNamed(options.Format); write != nil {
		answer.Text = styled.Text(func(w *styled.Stream) { write(table, w) })
	}
	return answer, nil
}
