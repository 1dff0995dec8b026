package interp

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// racyStmt returns a statement of a small program whose threads use the same cells, files and locks.
func (g *generator) racyStmt(depth int) string {
	cell := g.one("p", "p", "q")
	file := "f"
	if g.lang == grammar.Typed {
		file = `"n"`
	}
	switch n := g.shape.IntN(20); {
	case n < 3:
		return "wH(" + cell + ", " + g.one("1", "2", "a", "a + 1", "1 - rH(q)") + ")"
	case n < 5:
		return "a = rH(" + cell + ")"
	case n < 8:
		return "Print(" + g.one("a", "rH("+cell+")", "7", "6 / rH(p)") + ")"
	case n == 8:
		return "while (rH(" + cell + ") == " + g.one("0", "1", "2") + ") {" +
			g.one("nop", "nop", "a = 0", "wH(q, 1 - rH(q))", "lock(m); unlock(m)") + "}"
	case n == 9 && depth > 0:
		return "If rH(" + cell + ") > a Then {" + g.racyBlock(depth-1) + "} Else {" + g.racyStmt(0) + "}"
	case n == 10 && depth > 0:
		return g.one("lock(m); ", "acquire(s); ") + g.racyStmt(depth-1) +
			g.one("; unlock(m); release(s)", "; unlock(m); release(s)", "")
	case n == 11:
		return g.one("await(l)", "countDown(l)", "countDown(l)", "await(b)")
	case n == 12:
		return g.one("new(p, a)", "p = q", "new(r, p)", "wH(r, q)", "p = rH(r)", "newLock(m)")
	case n == 13:
		return g.one("readFile("+file+", a)", "readFile("+file+", a); Print(a)", "closeRFile("+file+")")
	case n == 14:
		return g.one("call bump(p, m)", "call bump(q, m)", "call down(1, p)")
	case n == 15 && depth > 0:
		return "fork {" + g.racyStmt(0) + "}"
	}
	return g.one("nop", "a = 1", "sleep(2)", "wait(1)")
}

func (g *generator) racyBlock(depth int) string {
	stmts := make([]string, 1+g.shape.IntN(3))
	for i := range stmts {
		stmts[i] = g.racyStmt(depth)
	}
	return strings.Join(stmts, "; ")
}

func (g *generator) racyProgram() string {
	text := `a = 0; openRFile(f, "n")`
	if g.lang == grammar.Typed {
		text = `int a; Ref int p; Ref int q; Ref Ref int r; int m; int s; int l; int b; openRFile("n")`
	}
	text = "procedure bump(c, m) {lock(m); wH(c, 1 - rH(c)); unlock(m)}\n" +
		"procedure down(n, c) {If n > 0 Then {call down(n - 1, c)} Else {wH(c, 2)}}\n" +
		text + "; new(p, 1); new(q, 0); new(r, q); newLock(m); newSemaphore(s, 1); newLatch(l, 1); newBarrier(b, 2)\n" +
		g.one("", "Print(100); Print(200)\n", "wH(q, 1); Print(a)\n")
	for range 1 + g.shape.IntN(2) {
		text += "fork {" + g.racyBlock(1) + "}\n"
	}
	return text + g.racyBlock(1)
}

func outcomeOf(m *Machine) string { return fmt.Sprint(m.State(Detail{}).Out.Items, codeOf(m.Err())) }

// A plainGraph has every state of a program, with none of the explorer's short cuts.
type plainGraph struct {
	numbers  map[string]int
	next     [][]int
	outs     []string
	outcomes map[string]bool
}

func (g *plainGraph) add(t *testing.T, m *Machine, free bool, waits int) int {
	state := m.State(Detail{})
	state.Steps = 0
	key := fmt.Sprint(state, m.core.Heap.Values, m.core.Heap.Next(), m.Err())
	for _, thread := range m.core.Threads() {
		for _, s := range thread.Stack() {
			key += fmt.Sprint(" ", s.Span().Start)
		}
	}
	if !free {
		key += fmt.Sprint(m.Choices(), min(waits, 6)) // a round of waits is a deadlock
	}
	n, known := g.numbers[key]
	if known || len(g.next) > 3000 {
		return n
	}
	n = len(g.next)
	g.numbers[key] = n
	g.next = append(g.next, nil)
	g.outs = append(g.outs, fmt.Sprint(state.Out.Items))
	if m.Done() {
		g.outcomes[outcomeOf(m)] = true
	}
	for _, id := range m.Choices() {
		after := m.Clone(nil)
		assert.NoError(t, after.Choose(id))
		_ = after.RunTo(t.Context(), after.Steps()+1) // an error is part of the state
		waited := 0
		if state.Threads.Items[id-1].WaitsFor != "" {
			waited = waits + 1
		}
		to := g.add(t, after, free, waited)
		g.next[n] = append(g.next[n], to)
	}
	return n
}

// endless returns the Outs of the states from which no end can be reached, nor any other Out.
func (g *plainGraph) endless() []string {
	changes := make([]bool, len(g.next))
	for again := true; again; {
		again = false
		for n, next := range g.next {
			leadsToChange := func(to int) bool { return changes[to] || g.outs[to] != g.outs[n] }
			if !changes[n] && (next == nil || slices.ContainsFunc(next, leadsToChange)) {
				changes[n] = true
				again = true
			}
		}
	}
	outs := map[string]bool{}
	for n, out := range g.outs {
		if !changes[n] {
			outs[out] = true
		}
	}
	return slices.Sorted(maps.Keys(outs))
}

func TestExploreAgreesWithASearchThatSkipsNothing(t *testing.T) {
	t.Parallel()
	compared, endless := 0, 0
	for n := range 2 * *programCount {
		text := newGenerator(languages()[n/2%2], n, n).racyProgram()
		free := n%2 == 0
		program := mustCompile(t, text, Options{})
		config := Config{KeepOut: true, Open: fstest.MapFS{"n": {Data: []byte("1\n2")}}.Open}
		config.Schedule.order = machine.Schedule{Free: free}
		want := &plainGraph{numbers: map[string]int{}, outcomes: map[string]bool{}}
		want.add(t, program.Start(config), free, 0)
		if len(want.next) > 3000 {
			continue
		}
		found := program.Explore(t.Context(), config, ExploreOptions{Free: free})
		assert.Zero(t, found.Stopped, text)
		replay := func(schedule Schedule) *Machine {
			assert.NoError(t, config.Schedule.UnmarshalText([]byte(schedule.String())))
			assert.NoError(t, program.CheckSchedule(t.Context(), config), "%s\n%s", schedule, text)
			m := program.Start(config)
			_ = m.RunTo(t.Context(), 1000) // an error is part of the outcome
			return m
		}
		var outcomes, outs []string
		for _, o := range found.Outcomes {
			m := replay(o.Schedule)
			assert.Equal(t, o.Out, m.State(Detail{}).Out.Items, "%s\n%s", o.Schedule, text)
			outcomes = append(outcomes, outcomeOf(m))
		}
		for _, e := range found.Endless {
			m := replay(e.Schedule)
			assert.True(t, !m.Done() && slices.Equal(e.Out, m.State(Detail{}).Out.Items), "%s\n%s", e.Schedule, text)
			outs = append(outs, fmt.Sprint(e.Out))
		}
		assert.Equal(t, slices.Sorted(maps.Keys(want.outcomes)), slices.Sorted(slices.Values(outcomes)), "free: %v\n%s",
			free, text)
		assert.Equal(t, want.endless(), slices.Sorted(slices.Values(outs)), "free: %v\n%s", free, text)
		compared++
		endless += min(len(outs), 1)
	}
	t.Logf("%d programs compared, %d of them with an endless run", compared, endless)
	assert.True(t, compared > 60 && endless > 2)
}

func TestADeadlockRightAfterTheFirstFork(t *testing.T) {
	for _, child := range []string{"nop", "sleep(2)", "await(l)"} {
		program := mustCompile(t, "newLatch(l, 1); Print(1); fork {"+child+"}; await(l)", Options{})
		for _, free := range []bool{false, true} {
			found := program.Explore(t.Context(), Config{}, ExploreOptions{Free: free})
			assert.True(t, found.Stopped == nil && len(found.Outcomes) == 1, child)
			assert.Equal(t, "[1]deadlock", outcomeOf(finished(t, program, found.Outcomes[0].Schedule)), child)
		}
	}
}

func finished(t *testing.T, program *Program, schedule Schedule) *Machine {
	m := program.Start(Config{KeepOut: true, Schedule: schedule})
	_ = m.Run(t.Context()) // an error is part of the outcome
	return m
}

func TestEndlessRuns(t *testing.T) {
	for text, want := range map[string]string{
		"Print(1)\nwhile (1) {\nnop\n}": "[1] Thread 1 repeats lines 2 to 4 for ever.",
		"while (1) {Print(2)}":          "[] Thread 1 repeats line 1 for ever.",
		"new(p, 0); newLatch(l, 1); fork(await(l))\n" +
			"while (1) {wH(p, 1)}": "[] Thread 1 repeats line 2 for ever; thread 2 waits on line 1.",
		"new(p, 0); fork(sleep(5000); wH(p, 1)); while (rH(p) == 0) {nop}": "",
	} {
		for _, free := range []bool{false, true} {
			found := mustCompile(t, text, Options{}).Explore(t.Context(), Config{}, ExploreOptions{Free: free})
			got := ""
			for _, e := range found.Endless {
				got += fmt.Sprint(e.Out, " ", e.Sentence)
			}
			assert.Equal(t, want, got, text)
			assert.Zero(t, found.Stopped, text)
		}
	}
}

func TestASearchWithoutEndStillFindsOutcomes(t *testing.T) {
	for _, body := range []string{"n = n + 1", "Print(0)"} {
		program := mustCompile(t, "new(p, 0); n = 0; fork(wH(p, 1)); while (rH(p) == 0) {"+body+"}; Print(n)",
			Options{})
		found := program.Explore(t.Context(), Config{Limits: Limits{States: 300}}, ExploreOptions{Free: true})
		assert.True(t, found.Stopped.Code == grammar.Limit && len(found.Outcomes) > 1 && found.Endless == nil, body)
	}
}

func TestALimitNamesWhatKeepsGrowing(t *testing.T) {
	const counter = "the variable i of thread 1"
	for text, want := range map[string]string{
		"i = 0; fork(Print(1)); while (i >= 0) {i = i + 1}":                                     counter,
		"a = 0; i = 0; fork(Print(1)); while (i < 1) {i = i - 1; a = a + 2}":                    counter,
		"new(f, 0); fork {wH(f, 1)}; i = 0; while (rH(f) == 0) {i = i + 1}; Print(i)":           counter,
		"procedure f(p) {wH(p, 1)}; new(p, 0); fork(Print(1)); for (i=0; 1; i=i+1) {call f(p)}": counter,
		"new(c, 0); fork {while (1) {wH(c, rH(c) + 1)}}; while (1) {Print(rH(c))}":              "the cell rH(c)",
		"Ref int p; fork(Print(1)); while (true) {new(p, 1); " +
			"Print(2)}": "the number of cells that new has made",
		"i = 1; while (i > 0) {i = i * 2}":                                                        counter,
		"i = 0; fork(Print(1)); while (i < 100000 * 100000) {i = i + 1}":                          "",
		"i = 0; go = 1; fork(Print(1)); while (go) {i = i + 1; If i == 1000000000 Then {go = 0}}": "",
	} {
		assert.Equal(t, want, growingQuantity(t, text), "%s", text)
	}
}

// growingQuantity returns what a short search says keeps growing, or "".
func growingQuantity(t *testing.T, text string) string {
	config := Config{Limits: Limits{States: 20}}
	found := mustCompile(t, text, Options{}).Explore(t.Context(), config, ExploreOptions{Free: true})
	name, _, _ := strings.Cut(strings.Join(found.Stopped.Notes, "\n"), " keeps growing")
	return name
}

func TestALongLoopThatEndsIsNotCalledEndless(t *testing.T) {
	for _, loop := range []string{
		"while (n) {n = n - 1; i = i + 2}",
		"while (n - i) {i = i + 1}",
		"while (1 and n - i) {i = i + 1}",
		"repeat {i = i + 1} until not (n - i)",
		"while (i / n == 0) {i = i + 1}",
		"while (i - i / n * n != 0) {i = i + 1}",
		"go = 1; while (go) {i = i + 1; If n - i Then {nop} Else {go = 0}}",
		"go = 1; while (go) {i = i + 1; switch (i) (case n: go = 0)}",
		"new(p, 0); while (rH(p) == 0) {i = i + 1; call check(p, i, n)}",
	} {
		const start = "procedure check(p, i, n) {If i > n Then {wH(p, 1)}}\ni = 1; n = 9000000000; fork(nop)\n"
		assert.Equal(t, "", growingQuantity(t, start+loop), "%s", loop)
	}
}

func TestADistanceThatCannotEndTheLoopIsIgnored(t *testing.T) {
	for _, body := range []string{"If i == 9000000000 Then {Print(i)}", "a = i / 9000000000"} {
		text := "i = 0; fork(nop); while (1) {i = i + 1; " + body + "}"
		assert.Equal(t, "the variable i of thread 1", growingQuantity(t, text), "%s", body)
	}
}

func TestASearchOfAnEndlessCounterStopsByItself(t *testing.T) {
	program := mustCompile(t, "i = 0; fork(Print(1)); while (i >= 0) {i = i + 1}", Options{})
	found := program.Explore(t.Context(), Config{}, ExploreOptions{Free: true})
	assert.Contains(t, found.Stopped.Message, "the variable i of thread 1 keeps growing")
	assert.Equal(t, "--max-steps", found.Stopped.Flag.Name)
	assert.True(t, found.States < 1000)
}

func TestAnIncompleteSearchListsSomeOutcomes(t *testing.T) {
	program := mustCompile(t, "int i; while (i < 6) { fork(Print(i); Print(i*10)); i = i + 1 }", Options{})
	for _, limits := range []Limits{{Memory: 16 << 20}, {States: 20_000}} {
		found := program.Explore(t.Context(), Config{Limits: limits}, ExploreOptions{Free: true})
		assert.NotZero(t, found.Stopped)
		assert.NotZero(t, found.Outcomes)
		for _, outcome := range found.Outcomes {
			m := program.Start(Config{KeepOut: true, Schedule: outcome.Schedule})
			assert.NoError(t, m.Run(t.Context()))
			assert.Equal(t, outcome.Out, m.State(Detail{}).Out.Items)
		}
	}
}
