package engine

import (
	"context"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
)

// A comparison is the verdict on the last run in a log, with what the page needs to replay that run.
type comparison struct {
	compare.Result
	EntryText   string       `json:"entry"`
	EarlierRuns int          `json:"earlierRuns"`
	Lang        grammar.Lang `json:"lang"` // of the program that was read from the log
	Schedule    string       `json:"schedule"`
	Blamed      *blamedStep  `json:"blamed"`
	MissingFile string       `json:"missingFile"` // a data file that the program needs and the job lacks
}

// A blamedStep is the step that should have led to the wrong entry, or the one that comes after the log's end.
type blamedStep struct {
	Number    int64  `json:"number"`
	Rule      string `json:"rule"`
	Line      int    `json:"line"`
	Statement string `json:"statement"`
	Sentence  string `json:"sentence"`
}

// logTime is how long the check of a log may take. It grows with the log, so that a slow computer can read a long one.
func logTime(log string) time.Duration {
	const timeForMegabyte = 5 * time.Second
	return searchTime + time.Duration(len(log)/1e6)*timeForMegabyte
}

// compareLog judges a log by the job's program. If that is empty, the program is read from the log.
func compareLog(ctx context.Context, job Job, log string) (comparison, error) {
	const maxEntry = 4000
	var c comparison
	options := compare.Options{Limits: browserLimits()}
	options.Open = func(name string) (fs.File, error) {
		if _, err := job.open(name); err != nil {
			c.MissingFile = baseName(name)
		}
		return job.openExactly(name)
	}
	if job.Program != "" {
		document := job.document()
		if document.Err != nil {
			return c, document.Err
		}
		options.Program, options.Language = document.Program, job.options()
	}
	report := compare.Log(ctx, grammar.Decode([]byte(log)), options)
	c.Result, c.EarlierRuns = report.Runs[0], report.Earlier
	c.EntryText = render.Shorten(c.Entry, maxEntry)
	if c.Verdict == compare.Unread && ctx.Err() != nil {
		const message = "The check was stopped, because it took more than %.0f seconds. The command toy compare is faster."
		c.Message = fmt.Sprintf(message, logTime(log).Seconds())
	}
	if c.Program != nil {
		c.describeRun()
	}
	return c, nil
}

// describeRun adds what the page needs to show the run that the log describes.
func (c *comparison) describeRun() {
	const maxStatement = 200
	c.Lang = c.Program.Lang()
	schedule, steps := scheduleOf(c.Threads)
	if outline.HasThreads(c.Program) {
		c.Schedule = schedule
	}
	if step := c.Step; step.Rule != "" {
		statement := render.Shorten(step.Span.Text(), maxStatement)
		c.Blamed = &blamedStep{steps, step.Rule, step.Span.Line(), statement, render.Sentence(step)}
	}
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
