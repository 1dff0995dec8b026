package engine

import (
	"encoding/json"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestAnswers(t *testing.T) {
	for _, c := range []struct{ request, want string }{
		{`{"op":"check","program":"int abc; /*😀*/ Print(abd)"}`, `"edit":{"from":22,"to":25,"text":"abc"}`},
		{`{"op":"check","program":"x := 1","set":"x"}`, "The starting value x: write"},
		{`{"op":"check","program":"x := 1","lang":"java"}`, "there is no language"},
		{`{"op":"format","program":"a=1;b=2"}`, `a = 1\nb = 2`},
		{`{"op":"start","program":"x := y"}`, "start it with y=0 under Starting values"},
		{`{"op":"start","program":"Print(1)","schedule":"free:1=5"}`, "the schedule does not fit"},
		{`{"op":"start","program":"openRFile(f, \"./d\"); readFile(f, v); Print(v)","files":[{"name":"d","data":"8"}]}`, `"output":"8\n","done":true`},
		{`{"op":"start","program":"while (1) {nop}"}`, `"done":false`},
		{`{"op":"find","program":"a=1\nb=2","line":1,"from":3,"to":3}`, `{"result":2}`},
		{`{"op":"explore","program":"while (1) {nop}"}`, "endless"},
		{`{"op":"compare","log":"nothing"}`, `"verdict":"unread"`},
		{`{"op":"what"}`, `there is no request`},
		{`[`, `"error"`},
	} {
		assert.Contains(t, new(Engine).Answer(c.request), c.want, "%s", c.request)
	}
}

func TestAStepIsTheSameFromASavedState(t *testing.T) {
	var long, fresh Engine
	job := Job{Program: "i = 0; while (1) {i = i + 1; Print(i)}"}
	assert.NoError(t, long.prepare(job, true))
	assert.NoError(t, fresh.prepare(job, true))
	for range maxSaved + 5 {
		long.run.advance()
	}
	assert.Equal(t, maxSaved, len(long.run.saved))
	step := long.run.saved[2].Steps()
	got, _ := json.Marshal(long.run.record(step-1, step+9).Steps)
	want, _ := json.Marshal(fresh.run.record(step-1, step+9).Steps)
	assert.Equal(t, string(want), string(got))
}
