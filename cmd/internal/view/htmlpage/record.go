package htmlpage

import (
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// How much of a state is recorded.
const (
	maxItems   = 60  // of each list
	maxWidth   = 100 // characters of a value or a statement
	maxCallers = 8
)

// A Recording is a [trace.Format] whose JSON is what web/trace.js reads.
type Recording struct {
	Lang  grammar.Lang `json:"lang"`
	First int64        `json:"first"` // the number of the first step
	Out   list[string] `json:"out"`   // the latest values at the first step
	Steps []step       `json:"steps"`

	Threads  table[thread]         `json:"threads"`
	Bindings table[list[binding]]  `json:"bindings"` // heaps, and tables of locks
	Files    table[list[openFile]] `json:"files"`
	Trees    table[*treeNode]      `json:"trees"`

	FileLines map[string][]string `json:"fileLines"` // the first lines of each file that is opened
	Ending    string              `json:"ending"`    // a sentence about why the recording ends
	Error     *Problem            `json:"error"`
	Over      bool                `json:"over"` // the run has no further step

	recorder   Recorder
	treeBefore map[grammar.Span]int // for Limp: the index in Trees, by the next statement
	heap       list[binding]        // after the latest step
}

// A step is what one step did, and the state after it. The parts of the state are indexes into the tables.
type step struct {
	Thread   int       `json:"thread"`
	Rule     string    `json:"rule"`             // as the language's course names it
	Splits   bool      `json:"splits,omitempty"` // the step only splits a sequence
	Sentence string    `json:"sentence"`
	Span     Span      `json:"span"`
	Printed  []string  `json:"printed,omitempty"`
	Freed    []binding `json:"freed,omitempty"` // the cells that became garbage
	Next     int       `json:"next"`            // the thread that takes the next step
	Choices  []int     `json:"choices"`         // the threads that may take it

	Threads list[int] `json:"threads"`
	Heap    int       `json:"heap"`
	Syncs   int       `json:"syncs"`
	Files   int       `json:"files"`

	Tree      int              `json:"tree"`
	Equations []trace.Equation `json:"equations,omitempty"`
}

// A Recorder holds what all recordings of one program need, so that the program is parsed only once for them.
type Recorder struct {
	lang     grammar.Lang
	open     func(string) (fs.File, error)
	rewriter trace.Rewriter // for Limp
	unfolder trace.Unfolder // for While
}

// NewRecorder returns a recorder for a program. It uses open to read the program's data files.
func NewRecorder(program *interp.Program, open func(string) (fs.File, error)) Recorder {
	r := Recorder{lang: program.Lang(), open: open}
	switch r.lang {
	case grammar.Limp:
		r.rewriter = trace.NewRewriter(program)
	case grammar.While:
		r.unfolder = trace.NewUnfolder(program, maxWidth)
	}
	return r
}

// Record returns an empty recording. The machine that it records must have [interp.Config.Picture].
func (r Recorder) Record() *Recording {
	return &Recording{Lang: r.lang, FileLines: map[string][]string{}, recorder: r, treeBefore: map[grammar.Span]int{}}
}

// Step records a step, and the state of m after it.
func (r *Recording) Step(taken interp.Step, m *interp.Machine) bool {
	state := m.State(interp.Detail{Items: maxItems, Width: maxWidth, Frames: maxCallers})
	next, _ := m.Next()
	choices := m.Choices()
	s := step{
		Thread:   taken.Thread,
		Rule:     trace.RuleName(taken, r.Lang),
		Splits:   taken.Rule == rule.Comp,
		Sentence: render.Sentence(taken),
		Span:     NewSpan(taken.Span),
		Next:     next.Thread,
		Choices:  append([]int{}, choices[:min(len(choices), maxItems)]...),
		Threads:  convertList(state.Threads, func(t interp.Thread) int { return r.Threads.add(newThread(t, m)) }),
		Syncs:    r.Bindings.add(convertList(state.Syncs, syncBinding)),
		Files:    r.Files.add(convertList(state.Files, newOpenFile)),
	}
	if r.Steps == nil {
		r.First, r.Out = taken.Number, list[string]{state.Out.Items, state.Out.Omitted}
	} else if taken.Printed != nil {
		s.Printed = state.Out.Items[len(state.Out.Items)-1:]
	}
	for _, file := range state.Files.Items {
		r.readFile(file.Name)
	}
	r.recordHeap(&s, convertList(state.Heap, cellBinding))
	switch r.Lang {
	case grammar.Limp:
		s.Tree = r.recordTree(next.Span, m)
		s.Sentence = r.recorder.rewriter.Change(taken, m)
	case grammar.While:
		s.Equations = r.recorder.unfolder.Equations(taken, m)
		s.Sentence = r.recorder.unfolder.Sentence(taken, m)
	}
	r.Steps = append(r.Steps, s)
	return true
}

// recordHeap stores the heap, and says which cells the step has freed.
// If cells are left out of the list, it cannot tell that.
func (r *Recording) recordHeap(s *step, heap list[binding]) {
	var addresses []string
	for _, old := range r.heap.Items {
		isKept := slices.ContainsFunc(heap.Items, func(cell binding) bool { return cell.Name == old.Name })
		if !isKept && heap.More == 0 {
			s.Freed = append(s.Freed, old)
			addresses = append(addresses, old.Name)
		}
	}
	const maxNamed = 5
	switch count := len(addresses); {
	case count == 1:
		s.Sentence += " Nothing leads to cell " + addresses[0] + " now, so the garbage collector frees it."
	case count > maxNamed:
		s.Sentence += " Nothing leads to " + strconv.Itoa(count) + " cells now, so the garbage collector frees them."
	case count > 1:
		named := strings.Join(addresses[:count-1], ", ") + " and " + addresses[count-1]
		s.Sentence += " Nothing leads to cells " + named + " now, so the garbage collector frees them."
	}
	s.Heap, r.heap = r.Bindings.add(heap), heap
}

// recordTree returns the index of the tree that a Limp program has still to run.
func (r *Recording) recordTree(next grammar.Span, m *interp.Machine) int {
	const maxStatements, maxNodes = 5, 200
	next.End = next.Start // A sequence and its first statement have the same tree.
	index, isKnown := r.treeBefore[next]
	if !isKnown {
		index = r.Trees.add(limpTree(r.recorder.rewriter.Tree(m), maxStatements, maxNodes))
		r.treeBefore[next] = index
	}
	return index
}

// End records how the run has ended, if it has.
func (r *Recording) End(m *interp.Machine, err error) {
	if r.Steps == nil { // The run ended before the range began.
		r.Step(interp.Step{Number: m.Steps()}, m)
	}
	r.Ending, r.Error, r.Over = trace.Ending(m, err), ProblemOf(err), m.Done()
}

// readFile keeps the first lines of a data file, unless it has them already.
func (r *Recording) readFile(name string) {
	const maxFiles, maxBytes, maxLines, maxLineWidth = 20, 64 << 10, 10_000, 40
	if r.FileLines[name] != nil || len(r.FileLines) == maxFiles {
		return
	}
	r.FileLines[name] = []string{}
	file, err := r.recorder.open(name)
	if err != nil {
		return // The page then shows only how many lines have been read.
	}
	defer func() { _ = file.Close() }() // It was only read.
	data, _ := io.ReadAll(io.LimitReader(file, maxBytes))
	lines := slices.Collect(strings.Lines(grammar.Decode(data)))
	if len(data) == maxBytes || len(lines) > maxLines {
		lines = append(lines[:min(len(lines)-1, maxLines)], "…")
	}
	for _, line := range lines {
		r.FileLines[name] = append(r.FileLines[name], render.Shorten(strings.TrimSpace(line), maxLineWidth))
	}
}
