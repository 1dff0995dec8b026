package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/htmlpage"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/interp"
)

type traceCommand struct {
	OneProgram
	Format string `enum:"text,log,jsonl,html" default:"text" help:"text, log (the course's log file), jsonl, or html (a page to step through)."`
	Output string `short:"o" placeholder:"FILE" predictor:"file" help:"Write the trace to a file."`
	From   int64  `placeholder:"N" help:"The first step to show; 0 is the initial state."`
	To     *int64 `placeholder:"N" help:"The last step to show."`
	Replaying
}

func (*traceCommand) Help() string {
	return `Examples:

	toy trace -e 'v=2; Print(v)'
	toy trace sum.toy --from 100 --to 120
	toy trace sum.toy --format html -o run.html`
}

func (t *traceCommand) Run(c *console.Console) error {
	to := int64(math.MaxInt64)
	if t.To != nil {
		to = *t.To
	}
	if t.From > to {
		return errors.New("--from must be no later than --to")
	}
	ctx, done := begin(c, t.Limits)
	defer done()
	program, config, err := t.start(ctx, c, t.input(), interp.Limits{Steps: trace.DefaultSteps})
	if program == nil {
		return err
	}
	config.KeepOut, config.Picture = t.Format == "log", t.Format == "html"
	m := program.Start(config)
	return t.input().writeTo(c, t.Output, func(w *console.Stream) error {
		var err error
		buffered(w, func(w *console.Stream) { err = trace.Write(ctx, m, t.format(w, program, config), t.From, to) })
		if err == nil && m.Steps() < t.From {
			render.Error(c.Err, fmt.Errorf("the program ends after %s, before the range begins", render.Count(m.Steps(), "step")))
		}
		if w.Terminal && c.Err.Terminal && (t.Format == "text" || t.Format == "log") { // the trace has shown the error
			return codeOf(err)
		}
		return finish(c, err)
	})
}

func (t *traceCommand) format(w *console.Stream, program *interp.Program, config interp.Config) trace.Format {
	switch t.Format {
	case "log":
		return trace.Log(w)
	case "jsonl":
		return trace.JSONLines(w)
	case "html":
		return htmlpage.New(w, program, config.Open)
	}
	return trace.Text(w, program.Lang())
}
