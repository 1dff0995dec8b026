package render

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Status says how a run ended.
type Status string

// The statuses.
const (
	OK          Status = "ok"
	Failed      Status = "error"
	Refused     Status = "refused"
	Limited     Status = "limit"
	Interrupted Status = "interrupted"
)

// StatusOf returns the status of a compilation or a run that returned err.
func StatusOf(err error) Status {
	_, refused := errors.AsType[*interp.Refusal](err)
	d, _ := errors.AsType[*grammar.Diagnostic](err)
	switch {
	case err == nil:
		return OK
	case refused:
		return Refused
	case d != nil && d.Code == grammar.Limit:
		return Limited
	case d != nil && d.Code == grammar.Interrupted:
		return Interrupted
	}
	return Failed
}

// ExitCode returns the exit code for s.
func (s Status) ExitCode() int {
	return map[Status]int{Failed: 1, Refused: 3, Limited: 4, Interrupted: 130}[s]
}

// WriteJSON writes v on one line. It ignores errors, so w should remember them, as a styled.Stream does.
func WriteJSON[T any](w io.Writer, v T) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v)
}

// JSON returns v on one line, with no line end.
func JSON[T any](v T) string {
	var b strings.Builder
	WriteJSON(&b, v)
	return strings.TrimSuffix(b.String(), "\n")
}

// A JSONEdit replaces the text between two places. The character at the second place stays.
type JSONEdit struct {
	Line        int    `json:"line"`
	Column      int    `json:"column"`
	EndLine     int    `json:"end_line"`
	EndColumn   int    `json:"end_column"`
	Replacement string `json:"replacement"`
}

// A JSONDiagnostic is the JSON form of an error or a warning.
type JSONDiagnostic struct {
	Severity string       `json:"severity"`
	Code     grammar.Code `json:"code"`
	Message  string       `json:"message"`
	File     string       `json:"file"`
	Line     int          `json:"line"`
	Column   int          `json:"column"`
	Notes    []string     `json:"notes,omitempty"`
	Hint     string       `json:"hint,omitempty"`
	Edit     *JSONEdit    `json:"edit,omitempty"`
}

// JSONDiagnostics returns the diagnostics in a list that is never null.
func JSONDiagnostics(diagnostics ...*grammar.Diagnostic) []JSONDiagnostic {
	list := make([]JSONDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = newJSONDiagnostic(d)
	}
	return list
}

func newJSONDiagnostic(d *grammar.Diagnostic) JSONDiagnostic {
	j := JSONDiagnostic{Severity: d.Severity(), Code: d.Code, Message: d.Message, Notes: d.Notes, Hint: d.Hint}
	j.Line, j.Column = d.Span.Position()
	if d.Span.Source != nil {
		j.File = d.Span.Source.Name()
	}
	if d.Edit != nil {
		j.Edit = &JSONEdit{Replacement: d.Edit.Replacement}
		j.Edit.Line, j.Edit.Column = d.Edit.Span.Position()
		j.Edit.EndLine, j.Edit.EndColumn = d.Edit.Span.Source.Position(d.Edit.Span.End)
	}
	return j
}

// A JSONState is the JSON form of a state, without Out.
type JSONState struct {
	Threads []JSONThread `json:"threads"`
	JSONTables
}

// JSONTables are the parts of a [JSONState] that all threads share.
type JSONTables struct {
	Heap  object     `json:"heap"`
	Files []string   `json:"files"`
	Sync  []jsonSync `json:"sync,omitempty"`
}

// A JSONThread is the JSON form of a thread.
type JSONThread struct {
	ID        int      `json:"id"`
	Stack     []string `json:"stack"`
	Vars      object   `json:"vars"`
	Procedure string   `json:"procedure,omitempty"`
	Depth     int64    `json:"depth,omitempty"`
}

type jsonSync struct {
	Handle  int    `json:"handle"`
	Kind    string `json:"kind"`
	Count   string `json:"count"`
	Threads []int  `json:"threads"`
}

// Whole is the detail that a [JSONState] needs.
func Whole() interp.Detail { return interp.Detail{Frames: -1} }

// NewJSONState converts a state that was described with the detail [Whole].
func NewJSONState(s interp.State) JSONState {
	state := JSONState{[]JSONThread{}, JSONTables{Files: []string{}}}
	for _, t := range s.Threads.Items {
		state.Threads = append(state.Threads, NewJSONThread(t))
	}
	for _, cell := range s.Heap.Items {
		state.Heap = append(state.Heap, strconv.FormatInt(cell.Address, 10), cell.Value)
	}
	for _, file := range s.Files.Items {
		state.Files = append(state.Files, file.Name)
	}
	for _, o := range s.Syncs.Items {
		state.Sync = append(state.Sync, jsonSync{o.Handle, o.Kind, o.Count, o.Threads.Items})
	}
	return state
}

// NewJSONThread converts a thread that was described with the detail [Whole].
func NewJSONThread(t interp.Thread) JSONThread {
	thread := JSONThread{ID: t.ID, Stack: t.Stack.Items, Procedure: t.Procedure, Depth: t.Callers.Omitted}
	for _, v := range t.Vars.Items {
		thread.Vars = append(thread.Vars, v.Name, v.Value)
	}
	return thread
}

// An object holds a key, its value, the next key, and so on. Unlike a map, it keeps their order in JSON.
type object []string

func (o object) MarshalJSON() ([]byte, error) {
	b := bytes.NewBufferString("{")
	for pair := range slices.Chunk(o, 2) {
		if b.Len() > 1 {
			b.WriteByte(',')
		}
		writeString(b, pair[0])
		b.WriteByte(':')
		writeString(b, pair[1])
	}
	return append(b.Bytes(), '}'), nil
}

// writeString writes plain text directly, because an encoder for each name and number would be slow.
func writeString(b *bytes.Buffer, text string) {
	mayNeedEscape := func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }
	if strings.ContainsFunc(text, mayNeedEscape) {
		WriteJSON(b, text)
	} else {
		b.WriteString(`"` + text + `"`)
	}
}
