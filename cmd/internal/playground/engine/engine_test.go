package engine

import (
	"encoding/json"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestAnswers(t *testing.T) {
	const log = `"log":"ExeStack: [v = 2; Print(v)]\nSymTable: {}\nOut: []\n\n` +
		`ExeStack: []\nSymTable: {v=2}\nOut: [2]\n"`
	const reader = `"program":"openRFile(f, \"./d\"); readFile(f, v); Print(v)"`
	for _, c := range []struct{ request, want string }{
		{`{"op":"check","program":"int abc; /*😀*/ Print(abd)"}`, `"edit":{"from":22,"to":25,"text":"abc"}`},
		{`{"op":"check","program":"x := 1","set":"x"}`, `"message":"the starting value x is wrong: `},
		{`{"op":"check","program":"x := 1","lang":"java"}`, "there is no language"},
		{`{"op":"check","program":"x := 3 - 6"}`, `"hint":"choose the language above the editor"`},
		{`{"op":"check","program":"forks = 1 // fork"}`, `"forks":false`},
		{`{"op":"check","program":"ForkStatement(Print(1))","printed":true}`, `"forks":true`},
		{`{"op":"syntax","program":"int v; v = true"}`, `"label":"AssignStmt"`},
		{`{"op":"syntax","program":""}`, `{"tokens":{"items":[]},"trees":{"items":[]}}`},
		{`{"op":"format","program":"a=1;b=2"}`, `a = 1\nb = 2`},
		{`{"op":"start","program":"x := y"}`, "write y=0 under Inputs"},
		{`{"op":"trace","program":"procedure f() {call f()}\ncall f()","from":999999}`, "cannot change this limit"},
		{`{"op":"check","program":"x := 1","set":"x"}`, `"title":"Limp"`},
		{`{"op":"start","program":"Print(1)","schedule":"free:1=5"}`, "the schedule does not fit"},
		{`{"op":"start",` + reader + `,"files":[{"name":"d","data":"8"}]}`, `"output":"8\n","done":true`},
		{`{"op":"trace",` + reader + `,"to":9}`, `"hint":"add the file under Inputs"`},
		{`{"op":"start","program":"while (1) {nop}"}`, `"done":false`},
		{`{"op":"find","program":"a=1\nb=2","line":1,"from":3,"to":3}`, `{"result":2}`},
		{`{"op":"explore","program":"while (1) {nop}"}`, "1 endless run"},
		{`{"op":"compare","log":"nothing"}`, `"verdict":"unread"`},
		{`{"op":"compare",` + log + `}`, `"verdict":"agrees"`},
		{`{"op":"compare","program":"Print(9)",` + log + `}`, `"other_program"`},
		{`{"op":"compare",` + reader + `,` + log + `}`, `"missingFile":"d"`},
		{`{"op":"check","program":"openRFile(f, \"lab/t.in\")"}`, `"fileNames":["t.in"]`},
		{`{"op":"start","program":"openRFile(f, \"lab/t.in\")","files":[{"name":"t.in"}]}`, `"error":null`},
		{`{"op":"start","program":"nop","schedule":"fre"}`, `"code":"schedule"`},
		{`{"op":"table","program":"v=1;nop","to":2,"table":{"format":"csv","skipSequences":true,"blank":["Out"]}}`,
			`{},{}\n2,AssignStmt,{nop},{v-\u003e1},\n","ending":"The range ends`},
		{`{"op":"what"}`, `there is no request`},
		{`[`, `"error"`},
	} {
		t.Run(c.want, func(t *testing.T) { assert.Contains(t, new(Engine).Answer(c.request), c.want, "%s", c.request) })
	}
}

func TestAStepIsTheSameFromACheckpoint(t *testing.T) {
	var long, fresh Engine
	job := Job{Program: "i = 0; while (1) {i = i + 1; Print(i)}"}
	assert.NoError(t, long.prepare(job, true))
	assert.NoError(t, fresh.prepare(job, true))
	for long.run.checkpoints.LastStep() < 10 {
		long.run.advance()
	}
	step := long.run.checkpoints.LastStep()
	got, _ := json.Marshal(long.run.record(step+1, step+9))
	want, _ := json.Marshal(fresh.run.record(step+1, step+9))
	assert.Equal(t, string(want), string(got))
}
