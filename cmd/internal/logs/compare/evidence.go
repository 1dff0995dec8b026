package compare

import (
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/interp"
)

// problem returns the log and the program as the search takes them.
func (c *logCheck) problem() search.Problem {
	return search.Problem{Program: c.program, Config: c.config, Entries: c.entries, Out: c.out, Evidence: evidence{c}}
}

// evidence answers the questions of the search about a log.
type evidence struct{ *logCheck }

func (e evidence) Shows(n *search.Node, thread int) bool { return e.shows(n, thread, n.Entry) }

// MayHaveStack accepts any stack if the log has shortened its own with "...".
func (e evidence) MayHaveStack(n *search.Node, thread int) bool {
	return e.run[n.Entry].HasShortenedStack() || e.hasStackOf(n.Entry, n, thread)
}

func (e evidence) Words(step interp.Step) []string {
	words := e.printedWords(step)
	for _, word := range words {
		e.noteValue(word)
	}
	return words
}

func (e evidence) IsPrinted(step interp.Step, word, logged string) bool {
	return e.samePrint(step, word, logged)
}

func (e evidence) Ends(n *search.Node) bool {
	_, ended := e.runToEnd(n)
	return ended
}

// firstEntries returns the problem for only the first count entries of the log.
func (c *logCheck) firstEntries(count int) search.Problem {
	problem := c.problem()
	problem.Entries = problem.Entries[:min(count, len(c.run))]
	problem.Evidence = startOfLog{evidence{c}}
	return problem
}

// startOfLog is evidence for the first entries of a log. The program may go on after them.
type startOfLog struct{ evidence }

func (startOfLog) Ends(*search.Node) bool { return true }

func (c *logCheck) printedWords(step interp.Step) (words []string) {
	if c.isExact {
		return step.Printed
	}
	for _, text := range step.Printed {
		words = append(words, logfile.Words(text)...)
	}
	return words
}
