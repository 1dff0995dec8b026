package java

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/java/report"
)

func TestAnUnusualControllerIsFound(t *testing.T) {
	folder := copyOf(t, example, added(t, "Scheduler"), edit{"Controller", "public void allStep", "private void run"})
	r := test(t, folder, Options{})
	assert.Equal(t, "cell-behind-cell in GarbageCollector.mark", summary(r, report.Fail))
	assert.Contains(t, resultOf(r, "cell-behind-cell").Reason, "throws ToyException at Table.java")
	assert.Equal(t, report.Pass, resultOf(r, "cells-of-other-thread").Verdict)
	assert.Equal(t, report.Pass, resultOf(r, "controller-runs-threads").Verdict)
}

func TestUnusualClassesAreFoundByTheirBehaviour(t *testing.T) {
	bug := edit{"Lab", "new Both(body, new Loop(body, isNotDone))", "new Loop(body, isNotDone)"}
	r := test(t, copyOf(t, early, bug), Options{})
	assert.Equal(t, "repeat-once in Lab.perform", summary(r, report.Fail))
	assert.Equal(t, "lab.Lab$Loop", r.Classes["while"])
	assert.Equal(t, "lab.Lab$Store", r.Classes["assignment"])
	assert.Equal(t, report.Pass, resultOf(r, "nested-while").Verdict)
	assert.Equal(t, report.Untested, resultOf(r, "fork").Verdict)
}

func TestTheUserCanNameAClassAndAState(t *testing.T) {
	folder := copyOf(t, early, edit{"Lab", "new Both(body, this)", "body"})
	assert.Equal(t, report.Untested, resultOf(test(t, folder, Options{}), "while").Verdict)
	options := Options{Classes: map[string]string{"while": "Loop"}, State: "Lab.start(program)"}
	assert.Equal(t, "while in Lab.perform", summary(test(t, folder, options), report.Fail))
}
