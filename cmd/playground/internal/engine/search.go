package engine

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/compare"
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type exploration struct {
	Summary  string    `json:"summary"`
	Outcomes []outcome `json:"outcomes"`
}

type outcome struct {
	Out      string `json:"out"`
	Trouble  string `json:"trouble"` // its error, or why it never ends
	Schedule string `json:"schedule"`
}

// explore searches the orders of the kind that the job's schedule has.
func explore(job Job) (exploration, error) {
	program, config, err := job.start()
	if err != nil {
		return exploration{}, err
	}
	found := program.Explore(within(patience), config, interp.ExploreOptions{Free: strings.HasPrefix(job.Schedule, "free:")})
	e := exploration{Summary: render.Exploration(found), Outcomes: []outcome{}}
	add := func(out []string, trouble string, schedule interp.Schedule) {
		e.Outcomes = append(e.Outcomes, outcome{render.Shorten(strings.Join(out, ", "), 200), trouble, schedule.String()})
	}
	for _, run := range found.Endless {
		add(run.Out, "endless: "+run.Sentence, run.Schedule)
	}
	for _, o := range found.Outcomes {
		if o.Err == nil {
			add(o.Out, "", o.Schedule)
		} else {
			add(o.Out, string(o.Err.Code)+": "+o.Err.Message, o.Schedule)
		}
	}
	return e, nil
}

type comparison struct {
	Verdict  compare.Verdict `json:"verdict"`
	Report   string          `json:"report"`
	Program  string          `json:"program"` // if it was taken from the log
	Lang     grammar.Lang    `json:"lang"`
	Schedule string          `json:"schedule"`
	Step     int64           `json:"step"` // the one that the verdict speaks of, or 0
}

// compareLog takes the program from the log if the job has none.
func compareLog(job Job, log string) (c comparison, err error) {
	options := compare.Options{Language: job.options(), Open: job.open, Limits: limits()}
	if job.Program != "" {
		if options.Program, _, err = job.start(); err != nil {
			return c, err
		}
	}
	report := compare.Log(within(patience), grammar.Decode([]byte(log)), options)
	result := report.Runs[0]
	if c.Program, result.Reading = result.Reading, ""; c.Program != "" { // it is shown in the editor
		c.Lang = result.Program.Lang()
	}
	var text strings.Builder
	compare.Report{Runs: []compare.Result{result}}.Write(console.NewStream(&text), "log")
	if report.Earlier > 0 {
		fmt.Fprintf(&text, "\nThat is the last run in the log, after %s.\n", render.Count(report.Earlier, "other"))
	}
	var picks []string
	for _, turn := range result.Threads {
		picks = append(picks, fmt.Sprintf("%d=%d", c.Step+1, turn.Thread))
		c.Step += turn.Steps
	}
	if len(picks) > 1 {
		c.Schedule = "free:" + strings.Join(picks[1:], ",")
	} else if picks != nil {
		c.Schedule = "free:"
	}
	c.Verdict, c.Report = report.Verdict, text.String()
	return c, nil
}
