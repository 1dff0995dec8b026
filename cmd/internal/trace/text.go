package trace

import (
	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Text returns the format that uses the course's notation. Its states are abridged.
func Text(w *console.Stream, lang grammar.Lang) Format { return text{w, lang} }

type text struct {
	w    *console.Stream
	lang grammar.Lang
}

func (t text) Step(step interp.Step, m *interp.Machine) bool {
	t.w.Printf("%s%s\n", show.Step(t.w, step), show.State(m.State(show.Abridged()), t.lang, "  "))
	return t.w.Failure() == nil
}

func (t text) End(m *interp.Machine, err error) {
	t.w.Printf("%s\n", Ending(m, err))
	show.Error(t.w, err)
}

// Ending says in a sentence why a trace ends where it does.
func Ending(m *interp.Machine, err error) string {
	steps := show.Count(m.Steps(), "step")
	switch status := show.StatusOf(err); {
	case status == show.Limited:
		return "The trace is cut at a limit, after " + steps + "."
	case status == show.Interrupted:
		return "The trace was interrupted after " + steps + "."
	case err != nil:
		return "The program failed after " + steps + "."
	case m.Done():
		return "The program ended after " + steps + "."
	}
	return "The range ends after " + steps + "; the program goes on."
}
