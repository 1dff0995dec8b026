package trace

import (
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Text returns the format that uses the course's notation. Long lists and values are shortened.
func Text(w *styled.Stream, lang grammar.Lang) Format { return text{w, lang} }

type text struct {
	w    *styled.Stream
	lang grammar.Lang
}

func (t text) Step(step interp.Step, m *interp.Machine) bool {
	t.w.Printf("%s%s\n", render.Step(t.w, step), render.State(m.State(render.Brief()), t.lang, "  "))
	return t.w.Failure() == nil
}

func (t text) End(m *interp.Machine, err error) {
	t.w.Printf("%s\n", Ending(m, err))
	render.Error(t.w, err)
}

// Ending says in a sentence why a trace ends where it does.
func Ending(m *interp.Machine, err error) string {
	steps := render.Count(m.Steps(), "step")
	switch status := render.StatusOf(err); {
	case status == render.Limited:
		return "The trace is cut at a limit, after " + steps + "."
	case status == render.Interrupted:
		return "The trace was interrupted after " + steps + "."
	case err != nil:
		return "The program failed after " + steps + "."
	case m.Done():
		return "The program ended after " + steps + "."
	}
	return "The range ends after " + steps + "; the program goes on."
}
