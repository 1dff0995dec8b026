package main

import (
	"errors"
	"iter"
	"slices"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A jsonResult is what "toy run --json" and "toy check --json" print for one program.
type jsonResult struct {
	name     string
	lang     grammar.Lang
	state    interp.State
	threads  iter.Seq[interp.Thread] // It is nil if the program did not run.
	warnings []*grammar.Diagnostic
	err      error
}

// notCompiled returns the result for a program that was refused, or interrupted while it was being read.
func notCompiled(in input, reason error) jsonResult {
	r := jsonResult{name: in.name(), err: reason}
	if refusal, ok := errors.AsType[*interp.Refusal](reason); ok {
		r.lang = refusal.Lang
	}
	return r
}

// write writes one JSON object. There may be too many threads to hold in memory as JSON.
// So it writes the fields before the threads, then one thread at a time, and then the other fields.
func (r jsonResult) write(out *styled.Stream) {
	buffered(out, func(w *styled.Stream) {
		w.Printf(`{%s,"threads":[`, r.fieldsBeforeThreads())
		if r.threads != nil {
			separator := ""
			for t := range r.threads {
				w.Printf("%s%s", separator, render.JSON(render.NewJSONThread(t)))
				separator = ","
			}
		}
		w.Printf("],%s}\n", r.fieldsAfterThreads())
	})
}

func (r jsonResult) fieldsBeforeThreads() string {
	return withoutBraces(render.JSON(struct {
		File   string        `json:"file"`
		Lang   grammar.Lang  `json:"lang"`
		Status render.Status `json:"status"`
		Steps  int64         `json:"steps"`
		Out    []string      `json:"out"`
	}{r.name, r.lang, render.StatusOf(r.err), r.state.Steps, append([]string{}, r.state.Out.Items...)}))
}

func (r jsonResult) fieldsAfterThreads() string {
	diagnostics := slices.Concat(r.warnings, render.Diagnostics(r.err))
	return withoutBraces(render.JSON(struct {
		render.JSONTables
		Diagnostics []render.JSONDiagnostic `json:"diagnostics"`
	}{render.NewJSONState(r.state).JSONTables, render.JSONDiagnostics(diagnostics...)}))
}

func withoutBraces(object string) string { return object[1 : len(object)-1] }
