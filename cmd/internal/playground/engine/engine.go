// Package engine answers the playground's requests. It is the part of the worker that needs no browser.
//
// A request and its answer are JSON, and web/engine.js has their types. Each request holds the whole [Job].
// So the page can end a worker at any time, and send the next request to a new one.
package engine

import (
	"encoding/json"
	"fmt"

	"github.com/toy/toy/cmd/internal/edit/analysis"
	"github.com/toy/toy/cmd/internal/view/htmlpage"
)

type request struct {
	Job
	Op       string
	From, To int64        // steps, for "trace", "find" and "table"
	Line     int          // for "find"
	Log      string       // for "compare"
	Table    tableOptions // for "table"
}

// An Engine keeps the latest run between requests. The zero value is ready to use.
type Engine struct{ run *run }

// Answer takes a request as JSON, and returns {"result": ...} or {"error": PROBLEM}.
func (e *Engine) Answer(message string) string {
	var r request
	var result json.RawMessage
	err := json.Unmarshal([]byte(message), &r)
	if err == nil {
		result, err = e.answer(r)
	}
	if err != nil {
		problem, _ := encode(problemOf(err), nil)
		return `{"error":` + string(problem) + "}"
	}
	return `{"result":` + string(result) + "}"
}

func (e *Engine) answer(r request) (json.RawMessage, error) {
	switch r.Op {
	case "check":
		return encode(check(r.Job), nil)
	case "syntax":
		return encode(syntax(r.Job), nil)
	case "format":
		return encode(r.document().Format(within(searchTime), r.open))
	case "explore":
		return encode(explore(r.Job))
	case "compare":
		return encode(compareLog(within(logTime(r.Log)), r.Job, r.Log))
	case "table":
		return encode(tabulate(r.Job, r.From, r.To, r.Table))
	}
	err := e.prepare(r.Job, r.Op == "start")
	if err != nil {
		return nil, err
	}
	switch r.Op {
	case "start", "continue":
		return encode(e.run.advance(), nil)
	case "trace":
		return encode(e.run.record(r.From, r.To), nil)
	case "find":
		return encode(e.run.find(r.Line, r.From, r.To), nil)
	}
	return nil, fmt.Errorf("there is no request %q", r.Op)
}

func encode[T any](result T, err error) (json.RawMessage, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

// syntax returns the tokens and the trees of a program, even if it has type errors or wrong starting values.
func syntax(job Job) htmlpage.Syntax {
	options := job.options()
	options.NoCheck, options.Set = true, nil
	document := analysis.New("program", job.Program, options)
	return htmlpage.NewSyntax(document.Source, document.Lang, document.Program)
}
