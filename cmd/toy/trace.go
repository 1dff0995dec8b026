package main

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/steptable"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type traceCommand struct {
	OneProgram
	Format string `enum:"text,tree,sem,log,jsonl,html,markdown,csv,latex" default:"text" help:"One of ${enum}."`
	Output string `short:"o" placeholder:"FILE" help:"Write the trace to a file."`
	From   int64  `placeholder:"N" help:"The first step to show; 0 is the initial state."`
	To     *int64 `placeholder:"N" help:"The last step to show."`

	SkipSequences bool     `help:"Leave out the steps that only split a sequence (CompStmt). For text and tables."`
	Blank         []string `placeholder:"COLUMNS" help:"Empty these columns of a table after its first row."`
	Replaying
}

func (*traceCommand) Help() string {
	return `The format text shows each step in the course's notation. For Limp, tree shows how the syntax tree is
rewritten. For While, sem unfolds the equations. The format log is the course's log file, jsonl is for
scripts, and html is a page to step through. The formats markdown, csv and latex give a table for a slide,
a worksheet or an exam paper.

Examples:

	toy trace -e "v=2; Print(v)"
	toy trace sum.toy --from 100 --to 120
	toy trace gcd.limp --format tree
	toy trace sum.toy --format html -o run.html
	toy trace sum.toy --format latex --skip-sequences --blank SymTable,Out`
}

func (t *traceCommand) Run(c *console.Console) error {
	if err := t.mapFiles(c, t.File == "-"); err != nil {
		return err
	}
	if err := t.checkFlags(); err != nil {
		return err
	}
	ctx, done := begin(c, t.Limits)
	defer done()
	program, _, err := t.input().compileWith(ctx, c, t.optionsFor)
	if err != nil {
		return err
	}
	if err := t.checkLanguage(program.Lang()); err != nil {
		return err
	}
	config, err := t.prepare(ctx, t.input(), program, interp.Limits{Steps: trace.DefaultSteps})
	if err != nil {
		return err
	}
	table, err := steptable.New(program, t.Blank)
	if err != nil {
		return fmt.Errorf("--blank: %w", err)
	}
	config.KeepOut = t.Format == "log"
	config.Picture = t.Format == "html"
	out := t.input().outputTo(c, t.Output)
	config.Open = out.protectData(program, config.Open)
	m := program.Start(config)
	return out.write(c, func(w *styled.Stream) error {
		var err error
		buffered(w, func(w *styled.Stream) {
			if t.isTable() {
				err = t.write(ctx, m, table)
				steptable.NotationNamed(t.Format)(table, w)
			} else {
				err = t.write(ctx, m, t.format(w, program, config))
			}
		})
		if err == nil && m.Steps() < t.From {
			steps := render.Count(m.Steps(), "step")
			render.Error(c.Err, fmt.Errorf("the program ends after %s, before the range begins", steps))
		}
		traceShowsError := t.Format != "jsonl" && t.Format != "html" && !t.isTable()
		if traceShowsError && w.Terminal && c.Err.Terminal {
			return codeOf(err)
		}
		return finish(c, err)
	})
}

func (t *traceCommand) isTable() bool { return steptable.NotationNamed(t.Format) != nil }

func (t *traceCommand) checkFlags() error {
	switch {
	case t.From > t.lastStep():
		return errors.New("--from must be no later than --to")
	case t.Blank != nil && !t.isTable():
		return errors.New("--blank is for a table; add --format markdown, csv or latex")
	case t.SkipSequences && !t.isTable() && t.Format != "text":
		return errors.New("--skip-sequences works only with --format text, markdown, csv or latex")
	}
	return nil
}

func (t *traceCommand) lastStep() int64 {
	if t.To == nil {
		return math.MaxInt64
	}
	return *t.To
}

// optionsFor returns the options for a source. For the format sem, it prefers While to Limp.
func (t *traceCommand) optionsFor(src *grammar.Source) interp.Options {
	options := t.Options()
	if t.Format == "sem" && options.Lang == grammar.Auto && canBeWhile(src) {
		options.Lang = grammar.While
	}
	return options
}

// canBeWhile reports whether a source parses as While, and neither its name nor a comment gives another language.
func canBeWhile(src *grammar.Source) bool {
	// Only While has both ":=" and braces. So after this line, only a name or a comment can say otherwise.
	const whileLine = "\nwhile (0) {x := 0}"
	detected, _ := grammar.Tokenize(grammar.NewSource(src.Name(), []byte(src.Text()+whileLine)), grammar.Auto)
	if detected.Lang != grammar.While {
		return false
	}
	_, refusal := grammar.Parse(src, grammar.Options{Lang: grammar.While})
	return refusal == nil
}

// checkLanguage refuses a format that belongs to the course of another language.
func (t *traceCommand) checkLanguage(lang grammar.Lang) error {
	owner, restricted := map[string]grammar.Lang{"tree": grammar.Limp, "sem": grammar.While}[t.Format]
	if !restricted || owner == lang {
		return nil
	}
	hint := "use --format text, or toy ast to see the syntax tree"
	switch lang {
	case grammar.Limp:
		hint = "use --format tree, or add --lang while if the program is in While"
	case grammar.While:
		hint = "use --format sem, or add --lang limp if the program is in Limp"
	}
	return fmt.Errorf("--format %s is for %s, but this program is in %s; %s",
		t.Format, owner.Title(), lang.Title(), hint)
}

func (t *traceCommand) write(ctx context.Context, m *interp.Machine, format trace.Format) error {
	if t.SkipSequences {
		format = trace.WithoutSequences(format)
	}
	err := trace.Write(ctx, m, format, t.From, t.lastStep())
	if tree, isTree := format.(*trace.TreeFormat); isTree && tree.Err() != nil {
		return tree.Err()
	}
	return err
}

func (t *traceCommand) format(w *styled.Stream, program *interp.Program, config interp.Config) trace.Format {
	switch t.Format {
	case "tree":
		return trace.Tree(w, program, config.Limits.WithDefaults().Output)
	case "sem":
		return trace.Sem(w, program)
	case "log":
		return trace.Log(w)
	case "jsonl":
		return trace.JSONLines(w)
	case "html":
		return htmlpage.New(w, program, config.Open)
	}
	return trace.Text(w, program.Lang())
}
