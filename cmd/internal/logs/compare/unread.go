package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
)

// This file has what a student can do about the verdict Unread.

const (
	testDirectly = "You can check your interpreter without a log: toy java compare."
	giveProgram  = "Give the program too, or use toy java compare."
)

func unread(e *logfile.Entry, format string, args ...any) Result {
	return Result{Verdict: Unread, Line: e.First, Entry: e.Text, Message: fmt.Sprintf(format, args...)}
}

func whyNoState(text string) string {
	return cmp.Or(adviceForLimp(text),
		"No state was found. Each entry needs a heading such as SymTable or Symbol Table. "+testDirectly)
}

// plainReason looks for a simple reason why the entry at a line was not understood: a class has no toString(), or the
// text is a report for Limp. It returns "" if there is no such reason.
func plainReason(run logfile.Run, line int, text string) string {
	at := slices.IndexFunc(run, func(e logfile.Entry) bool { return e.First == line })
	if class := run[max(at, 0)].LacksToString(); class != "" {
		return class + " has no toString(), so the log shows its address and not its content. " +
			"Add that method to the class. " + testDirectly
	}
	return adviceForLimp(text)
}

// limpToken matches a line of a Limp report that lists a token.
var limpToken = lazy.Regexp(`(?im)^\W*(identifier\W+\w+|\w+\W+identifier)\W*$`)

func adviceForLimp(text string) string {
	const start = 4096
	if !limpToken().MatchString(text[:min(len(text), start)]) {
		return ""
	}
	return "This looks like the report of a Limp interpreter, and only logs of Toy can be compared. " +
		`To check that interpreter, run: toy test checks:limp --exec "YOUR COMMAND"`
}
