package engine

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A comparison is the verdict on the last run in a log, with what the page needs to replay that run.
type comparison struct {
	compare.Result
	EntryText   string       `json:"entry"`
	EarlierRuns int          `json:"earlierRuns"`
	Lang        grammar.Lang `json:"lang"` // of the program that was read from the log
	Schedule    string       `json:"schedule"`
	Blamed      *blamedStep  `json:"blamed"`
}

// A blamedStep is the step that should have led to the wrong entry, or the one that comes after the log's end.
type blamedStep struct {
	Number    int64  `json:"number"`
	Rule      string `json:"rule"`
	Line      int    `json:"line"`
	Statement string `json:"statement"`
	Sentence  string `json:"sentence"`
}

// compareLog judges a log. Unless useEditor is true it takes the program from the log,
// because the editor may hold an unrelated program.
func compareLog(job Job, log string, useEditor bool) (comparison, error) {
	const maxEntry, maxStatement = 4000, 200
	job.Schedule = ""
	text := grammar.Decode([]byte(log))
	options := compare.Options{Open: job.open, Limits: browserLimits()}
	inEditor, _, err := job.start()
	var report compare.Report
	if !useEditor {
		report = compare.Log(within(searchTime), text, options)
		useEditor = err == nil && isSameProgram(inEditor, report.Runs[0].Program)
	}
	if useEditor && err != nil {
		return comparison{}, err
	}
	if useEditor {
		options.Program, options.Language = inEditor, job.options()
		report = compare.Log(within(searchTime), text, options)
	}

	result := report.Runs[0]
	c := comparison{Result: result, EntryText: render.Shorten(result.Entry, maxEntry), EarlierRuns: report.Earlier}
	if result.Program != nil {
		c.Lang = result.Program.Lang()
	}
	schedule, steps := scheduleOf(result.Threads)
	c.Schedule = schedule
	if step := result.Step; step.Rule != "" {
		statement := render.Shorten(step.Span.Text(), maxStatement)
		c.Blamed = &blamedStep{steps, step.Rule, step.Span.Line(), statement, render.Sentence(step)}
	}
	return c, nil
}

func isSameProgram(inEditor, inLog *interp.Program) bool {
	return inLog != nil && inLog.Lang() == inEditor.Lang() && inLog.String() == inEditor.String()
}

// scheduleOf returns the schedule in which the threads take these turns, and the number of their steps.
func scheduleOf(turns []compare.Turn) (schedule string, steps int64) {
	if turns == nil {
		return "", 0
	}
	var picks []string
	for i, turn := range turns {
		if i > 0 {
			picks = append(picks, fmt.Sprintf("%d=%d", steps+1, turn.Thread))
		}
		steps += turn.Steps
	}
	return "free:" + strings.Join(picks, ","), steps
}
