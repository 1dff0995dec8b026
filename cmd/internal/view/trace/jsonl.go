package trace

import (
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

// JSONLines returns the format that has one object for each step.
// If the run ends, the last object also has its status and its diagnostics.
func JSONLines(w *styled.Stream) Format { return &jsonLines{w: w} }

type jsonLines struct {
	w    *styled.Stream
	held *record // the latest step, which is written when we know whether it is the last one
}

type record struct {
	Step    int64    `json:"step"`
	Thread  int      `json:"thread"`
	Rule    string   `json:"rule"`
	Line    int      `json:"line"`
	Column  int      `json:"column"`
	Printed []string `json:"printed"`
	render.JSONState
	Status      render.Status           `json:"status,omitempty"`
	Diagnostics []render.JSONDiagnostic `json:"diagnostics,omitempty"`
}

func (j *jsonLines) Step(step interp.Step, m *interp.Machine) bool {
	if j.held != nil {
		render.WriteJSON(j.w, j.held)
	}
	j.held = &record{
		Step: step.Number, Thread: step.Thread, Rule: step.Rule, Printed: append([]string{}, step.Printed...),
		JSONState: render.NewJSONState(m.State(render.Whole())),
	}
	j.held.Line, j.held.Column = step.Span.Position()
	return j.w.Failure() == nil
}

func (j *jsonLines) End(m *interp.Machine, err error) {
	if j.held == nil && err == nil {
		return
	}
	if j.held == nil { // the run failed before the range began
		j.Step(interp.Step{Number: m.Steps()}, m)
	}
	if err != nil || m.Done() {
		j.held.Status = render.StatusOf(err)
		j.held.Diagnostics = render.JSONDiagnostics(render.Diagnostics(err)...)
	}
	render.WriteJSON(j.w, j.held)
}
