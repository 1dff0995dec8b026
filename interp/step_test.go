package interp

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// summary returns the rule of a step, and a word for each of its facts.
func summary(step Step) string {
	words := []string{step.Rule}
	for _, fact := range []struct {
		holds bool
		word  string
	}{
		{step.Shared, "shared"}, {step.Prints, "prints"}, {step.Forks, "forks"},
		{step.Waits, "waits"}, {step.LoopEnds, "ends"},
	} {
		if fact.holds {
			words = append(words, fact.word)
		}
	}
	for _, v := range step.Stored {
		words = append(words, v.Name+"="+v.Value)
	}
	return strings.Join(append(words, step.Printed...), " ")
}

func TestAStepHasItsFactsAsFields(t *testing.T) {
	for text, want := range map[string]string{
		"x = 1; while (x) {x = 0}":           "AssignStmt x=1, WhileStmt, AssignStmt x=0, WhileStmt ends",
		"Ref int p; new(p, 4); wH(p, 5)":     "VarDeclStmt p=(0,int), NewStmt p=(1,int), WriteHeapStmt shared",
		"new(p, 4); x = rH(p)":               "NewStmt shared p=1, AssignStmt shared x=4",
		"fork(Print(3))":                     "ForkStmt shared forks, PrintStmt shared prints 3",
		"newLock(m); lock(m); lock(m)":       "NewLockStmt m=1, LockStmt shared, LockStmt shared waits",
		"newLatch(l, 1); countDown(l)":       "NewLatchStmt l=1, CountDownStmt shared prints 1",
		"sleep(1)":                           "SleepStmt, SleepStmt",
		"procedure f() {nop}\ncall f(); nop": "CallStmt, NopStmt, ReturnStmt, NopStmt",
	} {
		m := mustCompile(t, text, Options{}).Start(Config{})
		var got []string
		for !m.Done() {
			step, err := m.Step(t.Context())
			assert.NoError(t, err, text)
			if step.Rule != "CompStmt" {
				got = append(got, summary(step))
			}
		}
		assert.Equal(t, want, strings.Join(got, ", "), text)
	}
}

func TestHolds(t *testing.T) {
	program, err := Compile(grammar.NewSource("t", []byte(`int n = 2; string s = "true"`)), Options{})
	assert.NoError(t, err)
	m := program.Start(Config{})
	assert.NoError(t, m.Run(t.Context()))
	for text, want := range map[string]bool{"n": true, "n - 2": false, "n < 3": true, "n > 3": false, "s": false} {
		condition, err := program.ParseExpr(grammar.NewSource("condition", []byte(text)))
		assert.NoError(t, err)
		holds, err := m.Holds(t.Context(), 1, condition)
		assert.Equal(t, want, holds, text)
		assert.Equal(t, text == "s", err != nil, text)
	}
}
