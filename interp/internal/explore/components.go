package explore

// A strongly connected component is a largest set of states in which each state leads to every other one.
// So every loop of the program lies inside one component.

// A componentInfo says what can happen to a run that is in a component.
type componentInfo struct {
	mayEnd bool // some path from it leads to an end, or to a state that the search did not expand
	leaves bool // an edge leads out of it
	prints bool // an edge inside it prints
}

// isTrap reports whether a run that gets here never ends, and is ready to be reported.
// It is ready if it can go nowhere else, or if it can print for ever right here.
func (c componentInfo) isTrap() bool { return !c.mayEnd && (!c.leaves || c.prints) }

// components are the strongly connected components of a graph.
type components struct {
	of    []int32 // the number of the component of each state
	infos []componentInfo
}

func (c components) infoOf(state int32) componentInfo { return c.infos[c.of[state]] }

// A tarjan finds components by Tarjan's algorithm. A path can have millions of states, so it does not use recursion.
type tarjan struct {
	*graph
	infos []componentInfo
	open  []int32 // the visited states that have no component yet
	path  []pathEntry

	// marks is 0 for a state that we have not visited. For an open state it is the index in open, plus 1.
	// For any other state it is closed plus the number of its component.
	marks []int32
}

const closed = 1 << 30

type pathEntry struct {
	node     int32
	nextEdge int32
	lowest   int32 // the lowest mark that we have reached from this node
}

func (g *graph) findComponents() components {
	t := &tarjan{graph: g, marks: make([]int32, g.size())}
	t.enter(0)
	for len(t.path) > 0 {
		top := &t.path[len(t.path)-1]
		edges := g.edgesOf(top.node)
		if int(top.nextEdge) == len(edges) {
			t.leave()
			continue
		}
		to := edges[top.nextEdge].to
		top.nextEdge++
		if to >= 0 && t.marks[to] == 0 {
			t.enter(to)
		} else if to >= 0 {
			top.lowest = min(top.lowest, t.marks[to])
		}
	}
	for n := range t.marks {
		t.marks[n] -= closed
	}
	return components{t.marks, t.infos}
}

func (t *tarjan) enter(n int32) {
	t.open = append(t.open, n)
	t.marks[n] = int32(len(t.open))
	t.path = append(t.path, pathEntry{node: n, lowest: t.marks[n]})
}

// leave takes the last state off the path. If it leads to no earlier open state, it completes a component.
func (t *tarjan) leave() {
	last := t.path[len(t.path)-1]
	t.path = t.path[:len(t.path)-1]
	if last.lowest < t.marks[last.node] {
		parent := &t.path[len(t.path)-1]
		parent.lowest = min(parent.lowest, last.lowest)
		return
	}
	members := t.open[last.lowest-1:]
	t.open = t.open[:last.lowest-1]
	for _, n := range members {
		t.marks[n] = closed + int32(len(t.infos))
	}
	t.infos = append(t.infos, t.describe(members))
}

// describe returns the info of a new component. All components that it leads to have their info already.
func (t *tarjan) describe(members []int32) (info componentInfo) {
	for _, n := range members {
		info.mayEnd = info.mayEnd || len(t.edgesOf(n)) == 0
		for _, e := range t.edgesOf(n) {
			switch {
			case e.to < 0:
				info.mayEnd = true
			case t.marks[e.to] != t.marks[n]:
				info.leaves = true
				info.mayEnd = info.mayEnd || t.infos[t.marks[e.to]-closed].mayEnd
			case e.printed != 0:
				info.prints = true
			}
		}
	}
	return info
}
