package htmlpage

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/interp"
)

// A list has the first items of a list that may be long.
type list[T any] struct {
	Items []T   `json:"items"`
	More  int64 `json:"more,omitempty"` // how many are left out
}

func convertList[From, To any](from interp.List[From], convert func(From) To) list[To] {
	to := list[To]{make([]To, len(from.Items)), from.Omitted}
	for i, item := range from.Items {
		to.Items[i] = convert(item)
	}
	return to
}

// A binding is a variable, a heap cell or a lock, with its value.
type binding struct {
	Name   string `json:"name"`
	Value  string `json:"value"`
	Refers int64  `json:"refers,omitempty"` // the address that the value points to
}

func variableBinding(v interp.Var) binding { return binding{v.Name, v.Value, v.Refers} }

func cellBinding(c interp.Cell) binding {
	return binding{strconv.FormatInt(c.Address, 10), c.Value, c.Refers}
}

func syncBinding(s interp.Sync) binding {
	return binding{Name: s.Kind + " " + strconv.Itoa(s.Handle), Value: render.Sync(s)}
}

type frame struct {
	Procedure string        `json:"procedure"`
	Vars      list[binding] `json:"vars"`
}

type thread struct {
	ID       int          `json:"id"`
	Stack    list[string] `json:"stack"`
	Span     Span         `json:"span"`   // of the statement on top
	Frames   list[frame]  `json:"frames"` // the oldest first; the ones that are left out are older still
	WaitsFor string       `json:"waitsFor"`
}

func newThread(t interp.Thread, m *interp.Machine) thread {
	calls := t.Callers
	calls.Items = append([]interp.Frame{{Procedure: t.Procedure, Vars: t.Vars}}, calls.Items...)
	slices.Reverse(calls.Items)
	return thread{
		ID:    t.ID,
		Stack: list[string]{append([]string{}, t.Stack.Items...), t.Stack.Omitted},
		Span:  NewSpan(m.NextSpan(t.ID)),
		Frames: convertList(calls, func(f interp.Frame) frame {
			return frame{f.Procedure, convertList(f.Vars, variableBinding)}
		}),
		WaitsFor: t.WaitsFor,
	}
}

type openFile struct {
	Label string `json:"label"` // as the FileTable shows it
	Name  string `json:"name"`
	Read  int    `json:"read"` // how many lines
}

func newOpenFile(f interp.File) openFile { return openFile{f.String(), f.Name, f.LinesRead} }

// A table stores each different value once. A step changes only a small part of
// the state, so steps name the parts by their index in a table.
type table[T any] struct {
	Values []json.RawMessage `json:"values"`
	index  map[string]int
}

// add returns the index of value.
func (t *table[T]) add(value T) int {
	data, _ := json.Marshal(value) // It holds only texts and numbers.
	i, isKnown := t.index[string(data)]
	if isKnown {
		return i
	}
	if t.index == nil {
		t.index = map[string]int{}
	}
	t.index[string(data)] = len(t.Values)
	t.Values = append(t.Values, data)
	return len(t.Values) - 1
}
