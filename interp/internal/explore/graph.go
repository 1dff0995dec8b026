package explore

import "slices"

// What the memory limit counts, in bytes, with the room that both passes need for it.
const nodeSize, edgeSize = 64, 10

// The targets of edges that lead to no state. Those below endsWell are errors, by their number.
const (
	goesOn   = -1
	endsWell = -2
)

// An edge is a step of one thread, with the steps after it whose order cannot matter.
type edge struct {
	to      int32
	printed int32 // the number of a text, or 0
}

type span struct{ from, to int32 }

type node struct {
	start int  // of its words; they end where those of the next node begin
	edges span // empty until it has been expanded
}

// A graph has each state once, as a few words.
type graph struct {
	nodes []node
	edges []edge
	arena []uint32
	table []entry // open addressing, at most half full
}

type entry struct {
	hash uint32
	node int32 // one more than its number; 0 for none
}

func (g *graph) size() int { return len(g.nodes) }

func (g *graph) words(n int32) []uint32 {
	if int(n)+1 == len(g.nodes) {
		return g.arena[g.nodes[n].start:]
	}
	return g.arena[g.nodes[n].start:g.nodes[n+1].start]
}

func (g *graph) edgesOf(n int32) []edge { return g.edges[g.nodes[n].edges.from:g.nodes[n].edges.to] }

// add returns the number of a state, which is new if the graph did not have it.
func (g *graph) add(words []uint32) int32 {
	if 2*len(g.nodes) >= len(g.table) {
		g.grow()
	}
	sum := uint64(0)
	for _, word := range words {
		sum = (sum ^ uint64(word)) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	hash, mask := uint32(sum>>32), uint32(len(g.table)-1)
	i := hash & mask
	for ; g.table[i].node != 0; i = (i + 1) & mask {
		if e := g.table[i]; e.hash == hash && slices.Equal(g.words(e.node-1), words) {
			return e.node - 1
		}
	}
	g.nodes, g.arena = append(g.nodes, node{start: len(g.arena)}), append(g.arena, words...)
	g.table[i] = entry{hash, int32(len(g.nodes))}
	return int32(len(g.nodes) - 1)
}

func (g *graph) grow() {
	old := g.table
	g.table = make([]entry, max(64, 2*len(old)))
	mask := uint32(len(g.table) - 1)
	for _, e := range old {
		i := e.hash & mask
		for e.node != 0 && g.table[i].node != 0 {
			i = (i + 1) & mask
		}
		if e.node != 0 {
			g.table[i] = e
		}
	}
}

// A fate is what can become of the states in one strongly connected component.
type fate struct {
	mayEnd bool // some order of the threads ends, or leads where the search has not been
	leaves bool // an edge leads out of the component
	prints bool // an edge inside it does
}

// isTrap reports whether a run that gets there never ends, and has printed all that it will or else prints without end.
func (f fate) isTrap() bool { return !f.mayEnd && (!f.leaves || f.prints) }

// components returns the component of each state and the fate of each component, by Tarjan's algorithm.
func (g *graph) components() (component []int32, fates []fate) {
	type frame struct{ node, edge, low int32 }
	const finished = 1 << 30 // added to a component's number; a state that is still open has its place in open, from 1
	component = make([]int32, len(g.nodes))
	open, path := []int32{0}, []frame{{0, 0, 1}}
	component[0] = 1
	for len(path) > 0 {
		f := &path[len(path)-1]
		if edges := g.edgesOf(f.node); int(f.edge) < len(edges) {
			to := edges[f.edge].to
			if f.edge++; to >= 0 && component[to] == 0 {
				open = append(open, to)
				component[to] = int32(len(open))
				path = append(path, frame{to, 0, component[to]})
			} else if to >= 0 {
				f.low = min(f.low, component[to])
			}
			continue
		}
		if path = path[:len(path)-1]; f.low < component[f.node] {
			path[len(path)-1].low = min(path[len(path)-1].low, f.low)
			continue
		}
		members := open[f.low-1:]
		for _, n := range members {
			component[n] = finished + int32(len(fates))
		}
		fates = append(fates, g.fateOf(members, func(n int32) int { return int(component[n] - finished) }, fates))
		open = open[:f.low-1]
	}
	for n := range component {
		component[n] -= finished
	}
	return component, fates
}

// fateOf judges a new component, given the fates of those that it can lead to.
func (g *graph) fateOf(members []int32, component func(int32) int, earlier []fate) (f fate) {
	for _, n := range members {
		f.mayEnd = f.mayEnd || len(g.edgesOf(n)) == 0
		for _, e := range g.edgesOf(n) {
			switch {
			case e.to < 0:
				f.mayEnd = true
			case component(e.to) < len(earlier):
				f.leaves, f.mayEnd = true, f.mayEnd || earlier[component(e.to)].mayEnd
			case e.printed != 0:
				f.prints = true
			}
		}
	}
	return f
}
