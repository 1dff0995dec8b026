package machine

import (
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// A Heap holds its cells in a slice, in order of address. Addresses count from 1, and are never used again.
//
// The cells that survived the last garbage collection come first. Their addresses have gaps, so we keep
// them in Survivors. The newer cells have no gaps, so a subtraction finds them. For example, after
// cells 1, 3 and 4 were freed, and cells 6 and 7 were made:
//
//	Values     [a  b  c  d]
//	addresses   2  5  6  7       Survivors = [2 5], Freed = 3
type Heap struct {
	Values    []value.Value
	Survivors []int64
	Freed     int64 // how many cells the collector has freed

	// CollectAt is the length of Values at which "new" collects garbage and checks the limits.
	CollectAt int

	tightCollections int // how many collections left little room below the heap limit
}

// A Cell is a value at an address.
type Cell struct {
	Address int64
	Value   value.Value
}

// Next returns the address that the next new cell will get.
func (h *Heap) Next() int64 { return h.Freed + int64(len(h.Values)) + 1 }

// Index returns the index in Values of the cell at an address.
// If there is no such cell, the result is not a valid index of Values.
func (h *Heap) Index(address int64) int64 {
	if i := address - h.Freed - 1; i >= int64(len(h.Survivors)) {
		return i
	}
	if i, found := slices.BinarySearch(h.Survivors, address); found {
		return int64(i)
	}
	return -1
}

// Has reports whether there is a cell at an address.
func (h *Heap) Has(address int64) bool { return uint64(h.Index(address)) < uint64(len(h.Values)) }

// Cell returns the cell at index i of Values.
func (h *Heap) Cell(i int) Cell {
	if i < len(h.Survivors) {
		return Cell{h.Survivors[i], h.Values[i]}
	}
	return Cell{h.Freed + int64(i) + 1, h.Values[i]}
}

func (h *Heap) clone() Heap {
	c := *h
	c.Values = slices.Clone(h.Values) // Both can share Survivors, because Sweep always makes a new one.
	return c
}

// Address returns the address that v may refer to, or 0 if v is not an address.
// In untyped Toy, every integer may be an address.
func (d Dialect) Address(v value.Value) int64 {
	if v.Type().IsRef() || !d.Declared {
		return v.Word()
	}
	return 0
}
