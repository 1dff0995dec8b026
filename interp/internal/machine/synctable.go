package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A SyncKind is a kind of sync object.
type SyncKind string

// The kinds, as messages name them.
const (
	Lock      SyncKind = "lock"
	Latch     SyncKind = "latch"
	Barrier   SyncKind = "barrier"
	Semaphore SyncKind = "semaphore"
)

// GoString returns k as toy ast shows it.
func (k SyncKind) GoString() string { return string(k) }

func (k SyncKind) constructor() string { return "new" + strings.ToUpper(string(k[:1])) + string(k[1:]) }

// A Sync is a lock, latch, barrier or semaphore. Each of them is a count and a list of thread ids.
// For example, a lock has the count 1, and its list has the thread that holds it.
type Sync struct {
	Kind   SyncKind
	Count  value.Value
	listed []int        // the ids, in the order in which they were added
	index  map[int]bool // the same ids as a set; nil while the list is short
}

// longList is the length above which searching the list would be slow, so that it gets an index.
const longList = 32

// Listed returns the ids in the order in which they were added.
func (o *Sync) Listed() []int { return slices.Clone(o.listed) }

func (o *Sync) isFull() bool { return int64(len(o.listed)) >= o.Count.Clamp() }

func (o *Sync) has(id int) bool {
	if o.index != nil {
		return o.index[id]
	}
	return slices.Contains(o.listed, id)
}

func (o *Sync) remove(id int) {
	if o.has(id) {
		i := slices.Index(o.listed, id)
		o.listed = slices.Delete(o.listed, i, i+1)
		delete(o.index, id)
	}
}

// add puts the id of t at the end of the list, unless it is in the list already.
func (o *Sync) add(t *Thread) {
	t.m.allocate(listedIDSize)
	if o.has(t.ID) {
		return
	}
	o.listed = append(o.listed, t.ID)
	if o.index != nil {
		o.index[t.ID] = true
	} else if len(o.listed) > longList {
		o.index = map[int]bool{}
		for _, id := range o.listed {
			o.index[id] = true
		}
	}
}

func (o *Sync) clone() Sync {
	return Sync{o.Kind, o.Count, slices.Clone(o.listed), maps.Clone(o.index)}
}

// sync returns the object that has this handle, or nil.
func (t *Tables) sync(handle value.Value) *Sync {
	if n := handle.Word(); handle.IsWord(value.Int) && n >= 1 && n <= int64(len(t.Syncs)) {
		return &t.Syncs[n-1]
	}
	return nil
}

// find returns the object that u uses. It fails unless the object is of one of the kinds.
func (u *Use) find(t *Thread, kinds ...SyncKind) *Sync {
	handle := t.integer(u.Handle, u.Name)
	o := t.m.sync(handle)
	if o != nil && slices.Contains(kinds, o.Kind) {
		return o
	}
	wanted := string(kinds[0])
	if len(kinds) > 1 {
		wanted += " or a " + string(kinds[1])
	}
	found := "which is not a handle"
	if o != nil {
		found = "the handle of a " + string(o.Kind)
	}
	d := errorAt(u.Handle, grammar.BadHandle, "%s needs a %s, but %s is %s, %s",
		u.Name, wanted, u.Handle.label(), brief(handle), found)
	panic(d.Hintf("make one with %s, before any fork that is to share it", kinds[0].constructor()))
}
