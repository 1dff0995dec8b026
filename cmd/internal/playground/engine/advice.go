package engine

import (
	"cmp"
	"errors"

	"github.com/toy/toy/cmd/internal/view/htmlpage"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// problemOf returns an error as the playground shows it, or nil if err is nil.
func problemOf(err error) *htmlpage.Problem {
	if diagnostics := render.Diagnostics(err); len(diagnostics) > 0 {
		return new(problemFor(diagnostics[0]))
	}
	problem := htmlpage.ProblemOf(err)
	if wrong, isWrongValue := errors.AsType[*interp.VarError](err); isWrongValue {
		problem.Message = "the starting value " + grammar.Excerpt(wrong.Setting) + " is wrong: " + wrong.Reason
		problem.Hint = "change it under Inputs"
	}
	if _, isSchedule := errors.AsType[scheduleError](err); isSchedule {
		problem.Code = "schedule"
	}
	return problem
}

// problemFor returns a diagnostic whose hint names the playground's controls, and not the command line's flags.
func problemFor(d *grammar.Diagnostic) htmlpage.Problem {
	problem := htmlpage.Problems(d)[0]
	switch {
	case d.Flag != nil && d.Flag.Rest != "":
		problem.Hint = d.Flag.Rest + "; " + adviceFor(d.Flag)
	case d.Flag != nil:
		problem.Hint = adviceFor(d.Flag)
	case d.Code == grammar.FileNotFound:
		problem.Hint = "add the file under Inputs"
	}
	return problem
}

func adviceFor(flag *grammar.Flag) string {
	switch {
	case flag.Name == "--set":
		return "to give a variable a starting value, write " + cmp.Or(flag.Value, "x=5") + " under Inputs"
	case flag.Name == "--printed":
		return "if a toString() method printed this text, tick Printed under Inputs"
	case flag.Name == "--lang" && flag.Value != "":
		language := grammar.Lang(flag.Value).Title()
		return "if the program is in " + language + ", choose that language above the editor"
	case flag.Name == "--lang":
		return "choose the language above the editor"
	}
	return "the playground cannot change this limit, but the toy command can"
}
