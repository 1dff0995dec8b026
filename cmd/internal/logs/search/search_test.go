package search

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// onlyOut is evidence for a log that shows nothing but Out.
type onlyOut struct{}

func (onlyOut) Shows(*Node, int) bool                             { return true }
func (onlyOut) MayHaveStack(*Node, int) bool                      { return true }
func (onlyOut) Words(step interp.Step) []string                   { return step.Printed }
func (onlyOut) IsPrinted(_ interp.Step, word, logged string) bool { return word == logged }
func (onlyOut) Ends(*Node) bool                                   { return true }

// problemOf returns a log with one entry for each printed value.
func problemOf(t *testing.T, text string, out ...string) Problem {
	program, err := interp.Compile(grammar.NewSource("", []byte(text)), interp.Options{})
	assert.NoError(t, err)
	problem := Problem{Program: program, Out: out, Evidence: onlyOut{}}
	for i := range out {
		problem.Entries = append(problem.Entries, Entry{OutLength: i + 1})
	}
	return problem
}

const race = "v = 1; fork(Print(2); Print(3)); Print(v)"

func TestTheTurnsOfAResultReplayTheLog(t *testing.T) {
	t.Parallel()
	for _, out := range [][]string{{"1", "2", "3"}, {"2", "1", "3"}, {"2", "3", "1"}} {
		problem := problemOf(t, race, out...)
		result := Run(t.Context(), problem, Mode{})
		assert.True(t, result.Agrees)
		n := Start(t.Context(), problem, Mode{})
		for _, turn := range result.Furthest.Turns.List() {
			for range turn.Steps {
				n.Next(turn.Thread)
				n.Take(turn.Thread)
			}
		}
		assert.Equal(t, out, n.Machine.State(interp.Detail{}).Out.Items)
		assert.Equal(t, 2, n.Threads())
	}
}

func TestAnImpossibleEntryIsTheOneAfterTheFurthestNode(t *testing.T) {
	t.Parallel()
	result := Run(t.Context(), problemOf(t, race, "1", "3", "2"), Mode{})
	assert.False(t, result.Agrees)
	assert.Equal(t, 1, result.Furthest.Entry)
	assert.Equal(t, TriedAll, result.Effort)
}

func TestASearchThatGivesUpProvesNothing(t *testing.T) {
	t.Parallel()
	problem := problemOf(t, "i = 0; while (1) {i = i + 1}; Print(1)", "1")
	for _, mode := range []Mode{{}, {Pace: Dense}} {
		result := Run(t.Context(), problem, mode)
		assert.False(t, result.Agrees)
		assert.Equal(t, TriedSome, result.Effort)
	}
}

func TestAnyThreadMayMoveWhenWeGoOn(t *testing.T) {
	t.Parallel()
	problem := problemOf(t, race, "2")
	problem.Entries = []Entry{{ID: "main"}, {ID: "main", OutLength: 1}} // The thread that prints is never logged.
	stuck := Run(t.Context(), problem, Mode{ByID: true, Pace: Dense})
	assert.False(t, stuck.Agrees)
	assert.True(t, CanGoOn(stuck.Furthest, problem))
	problem.Out = []string{"3"}
	assert.False(t, CanGoOn(stuck.Furthest, problem))
}
