package suite

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/suite/finding"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Summary counts the verdicts.
type Summary struct {
	Total   int `json:"total"`
	Pass    int `json:"pass"`
	Fail    int `json:"fail"`
	Limit   int `json:"limit"`
	Broken  int `json:"broken"`
	Skipped int `json:"skipped,omitempty"`
}

// A Report holds the results of a whole suite.
type Report struct {
	Results  []Result
	NotRun   []string // the cases that have no verdict because the run was interrupted
	Skipped  []Skip
	Filtered int
}

// Summary counts the verdicts.
func (report Report) Summary() Summary {
	counts := map[Verdict]int{}
	for _, result := range report.Results {
		counts[result.Verdict]++
	}
	return Summary{len(report.Results), counts[Pass], counts[Fail], counts[Limit], counts[Broken], counts[Skipped]}
}

// Add appends the results of another suite.
func (report *Report) Add(other Report) {
	report.Results = append(report.Results, other.Results...)
	report.NotRun = append(report.NotRun, other.NotRun...)
	report.Skipped = append(report.Skipped, other.Skipped...)
	report.Filtered += other.Filtered
}

// Write writes the report as text, json, junit or tap. The text format lists
// a case that passed only if verbose is true, or if the case has a note.
func (report Report) Write(w *styled.Stream, format string, verbose bool) {
	switch format {
	case "json":
		render.WriteJSON(w, struct {
			Cases       []Result `json:"cases"`
			Summary     Summary  `json:"summary"`
			Interrupted bool     `json:"interrupted,omitempty"`
			NotRun      []string `json:"not_run,omitempty"`
			Skipped     []Skip   `json:"skipped,omitempty"`
			Filtered    int      `json:"filtered,omitempty"`
		}{report.Results, report.Summary(), report.NotRun != nil, report.NotRun, report.Skipped, report.Filtered})
	case "junit":
		report.writeJUnit(w)
	case "tap":
		report.writeTAP(w)
	default:
		report.writeText(w, verbose)
	}
}

func (report Report) filteredMessage() string {
	return render.Count(report.Filtered, "case") + " left out by --filter"
}

func (report Report) interruptedMessage() string {
	total := len(report.NotRun) + len(report.Results)
	return fmt.Sprintf("interrupted: %d of %s not run", len(report.NotRun), render.Count(total, "case"))
}

// reasonLines splits the reasons into lines, and removes control characters from them.
func (r Result) reasonLines() []string {
	var details []string
	for line := range strings.Lines(strings.Join(r.Reasons, "\n")) {
		details = append(details, styled.Safe(strings.TrimSuffix(line, "\n")))
	}
	return details
}

func (report Report) writeText(w *styled.Stream, verbose bool) {
	for _, r := range report.Results {
		switch {
		case r.Finding != nil:
			r.Finding.Write(w)
		case r.Verdict != Skipped:
			r.writeText(w, verbose)
		}
	}
	report.writeWaiting(w)
	for _, skip := range report.Skipped {
		w.Printf("%s %s\n    %s\n", w.Paint(styled.Yellow, "skipped"), styled.Safe(skip.File), skip.Reason)
	}
	report.writeSummary(w)
}

func (r Result) writeText(w *styled.Stream, verbose bool) {
	styles := map[Verdict]styled.Style{
		Pass: styled.Green, Fail: styled.Red, Limit: styled.Yellow, Broken: styled.Yellow,
	}
	if r.Updated {
		w.Printf("%s %s\n", w.Paint(styled.Cyan, "updated"), styled.Safe(r.File))
	}
	if r.Verdict != Pass || verbose || r.Notes != nil {
		w.Printf("%s %s\n", w.Paint(styles[r.Verdict], fmt.Sprintf("%-7s", r.Verdict)), styled.Safe(r.File))
	}
	for _, line := range r.reasonLines() {
		w.Printf("    %s\n", line)
	}
	for _, note := range r.Notes {
		w.Printf("    note: %s\n", styled.Safe(note))
	}
}

// writeWaiting lists the skipped checks, in one group for each reason.
func (report Report) writeWaiting(w *styled.Stream) {
	var reasons []string
	names := map[string][]string{}
	for _, r := range report.Results {
		if r.Verdict != Skipped {
			continue
		}
		reason := r.Reasons[0]
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
		names[reason] = append(names[reason], path.Base(r.File))
	}
	for _, reason := range reasons {
		finding.WriteGroup(w, "SKIPPED", reason, names[reason])
	}
}

func (report Report) writeSummary(w *styled.Stream) {
	s := report.Summary()
	w.Printf("%s: %d pass", render.Count(s.Total, "case"), s.Pass)
	for i, n := range []int{s.Fail, s.Limit, s.Broken, s.Skipped} {
		if n > 0 {
			w.Printf(", %d %s", n, []Verdict{Fail, Limit, Broken, Skipped}[i])
		}
	}
	if report.Filtered > 0 {
		w.Printf("\n%s", report.filteredMessage())
	}
	if report.NotRun != nil {
		w.Printf("\n%s", report.interruptedMessage())
	}
	w.Printf("\n")
}

func (report Report) writeTAP(w *styled.Stream) {
	w.Printf("TAP version 13\n1..%d\n", len(report.Results)+len(report.NotRun))
	for i, r := range report.Results {
		// Without the escapes, "# SKIP" in a name would make TAP skip the case.
		name := strings.NewReplacer(`\`, `\\`, "#", `\#`).Replace(styled.Safe(r.File))
		for _, note := range r.Notes {
			w.Printf("# %s: %s\n", styled.Safe(r.File), styled.Safe(note))
		}
		if r.Verdict == Pass {
			w.Printf("ok %d - %s\n", i+1, name)
			continue
		}
		if r.Verdict == Skipped {
			w.Printf("ok %d - %s # SKIP %s\n", i+1, name, r.reasonLines()[0])
			continue
		}
		w.Printf("not ok %d - %s\n  ---\n  verdict: %s\n  reasons:\n", i+1, name, r.Verdict)
		for _, line := range r.reasonLines() {
			w.Printf("    - %s\n", strconv.Quote(line))
		}
		w.Printf("  ...\n")
	}
	for _, skip := range report.Skipped {
		w.Printf("# skipped %s: %s\n", styled.Safe(skip.File), skip.Reason)
	}
	if report.Filtered > 0 {
		w.Printf("# %s\n", report.filteredMessage())
	}
	if report.NotRun != nil {
		w.Printf("Bail out! %s\n", report.interruptedMessage())
	}
}
