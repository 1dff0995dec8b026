package explore

import "slices"

// The memory limit counts this many bytes for a node and for an edge. That includes what the second pass needs.
const (
	nodeSize = 64
	edgeSize = 10
)

// An edge leads to the number of a state, or to one of these.
const (
	goesOn       = -1 // a state that has no number yet
	endsWell     = -2
	firstFailure = -3 // each error code has a number from here downwards
)

// An edge is a move of one thread, together with the independent moves after it.
type edge struct {
	to      int32
	printed int32 // the number of a text, or 0
}

// A span is a part of a slice.
type span struct{ from, to int32 }

type node struct {
	start int  // where its words begin; they end where those of the next node begin
	edges span // empty until the node has been expanded
}

// A graph has each state once. It may have millions, so it keeps them in a few large slices without pointers.
// For the same reason it has its own hash table: a Go map would take several times as much memory.
type graph struct {
	nodes    []node
	edges    []edge
	allWords []uint32
	table    []entry // open addressing; at most half of it is in use
}

type entry struct {
	hash uint32
	node int32 // the number of the node plus 1, or 0 if the entry is free
}

func (g *graph) size() int { return len(g.nodes) }

// words returns the state of node n.
func (g *graph) words(n int32) []uint32 {
	if int(n)+1 == len(g.nodes) {
		return g.allWords[g.nodes[n].start:]
	}
	return g.allWords[g.nodes[n].start:g.nodes[n+1].start]
}

func (g *graph) edgesOf(n int32) []edge { return g.edges[g.nodes[n].edges.from:g.nodes[n].edges.to] }

// add returns the number of a state. If the graph does not have the state yet, it gets the next number.
func (g *graph) add(words []uint32) int32 {
	if 2*len(g.nodes) >= len(g.table) {
		g.growTable()
	}
	hash := hashOf(words)
	mask := uint32(len(g.table) - 1)
	i := hash & mask
	for ; g.table[i].node != 0; i = (i + 1) & mask {
		if e := g.table[i]; e.hash == hash && slices.Equal(g.words(e.node-1), words) {
			return e.node - 1
		}
	}
	g.nodes = append(g.nodes, node{start: len(g.allWords)})
	g.allWords = append(g.allWords, words...)
	g.table[i] = entry{hash, int32(len(g.nodes))}
	return int32(len(g.nodes) - 1)
}

func hashOf(words []uint32) uint32 {
	sum := uint64(0)
	for _, word := range words {
		sum = (sum ^ uint64(word)) * 0x9e3779b97f4a7c15 // Fibonacci hashing
		sum ^= sum >> 29
	}
	return uint32(sum >> 32)
}

func (g *graph) growTable() {
	old := g.table
	g.table = make([]entry, max(64, 2*len(old)))
	mask := uint32(len(g.table) - 1)
	for _, e := range old {
		if e.node == 0 {
			continue
		}
		i := e.hash & mask
		for g.table[i].node != 0 {
			i = (i + 1) & mask
		}
		g.table[i] = e
	}
}
