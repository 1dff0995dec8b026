package compare

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

var programCount = flag.Uint64("programs", 20, "how many programs each property test generates")

// These tests make much garbage and keep little. Collecting less often makes them faster.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

func compile(t testing.TB, text string) *interp.Program {
	program, err := interp.Compile(grammar.NewSource("test", []byte(text)), interp.Options{})
	assert.NoError(t, err, text)
	return program
}

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

func block(r *rand.Rand, depth int) string {
	var stmts []string
	for range 1 + r.IntN(4) {
		stmt := pick(r, "a = a + 3", "out = a * 2 - 7", "a = rH(p)", "wH(p, a + 1)", "new(p, a)", "new(q, p)",
			"Print(a)", "Print(rH(rH(q)))", "ok = a < 5", "Print(ok)", `s = "two words"`, "Print(s)",
			"call f(a, p)", "lock(m); wH(p, rH(p) + 1); unlock(m)", "countDown(l)", "sleep(2)")
		if depth > 0 && r.IntN(3) == 0 {
			form := pick(r, "fork {BODY}", "fork {BODY}", "If ok Then {BODY}", "for (K = 0; K < 2; K = K + 1) {BODY}")
			stmt = strings.NewReplacer("BODY", block(r, depth-1), "K", fmt.Sprint("k", depth)).Replace(form)
		}
		stmts = append(stmts, stmt)
	}
	return strings.Join(stmts, "; ")
}

func generate(r *rand.Rand) string {
	return "procedure f(int n, Ref int c) {n = n + 1; wH(c, n)}\n" +
		"int a; int out; bool ok; string s; int m; int l; Ref int p; Ref Ref int q\n" +
		"new(p, 1); new(q, p); newLock(m); newLatch(l, 1); " + block(r, 2) + "; " + block(r, 1)
}

// A style is one student's way of writing a log.
type style struct {
	names                          [4]string // of the stack, the SymTable, Out and the heap
	id, sign, between, open, close string
	reference                      string
	offset                         int64 // of addresses
}

func newStyle(r *rand.Rand) style {
	s := style{
		names: pick(r,
			[4]string{"ExeStack:", "SymTable:", "Out:", "Heap:"},
			[4]string{"My stack holds:", "My dictionary holds:", "My list holds:", "My heap holds:"},
			[4]string{"Execution Stack = ", "Symbol Table = ", "Output List = ", "Heap Table = "},
			[4]string{"--- EXE_STACK ---\n", "--- SYM_TABLE ---\n", "--- OUTPUT ---\n", "--- HEAP ---\n"}),
		id:      pick(r, "Id: %d\n", "=== Thread %d0 ===\n", "PrgState with id: %d\n", "\n"),
		sign:    pick(r, " -> ", "=", " --> ", ":", " → "),
		between: "\n", open: "\n",
		reference: pick(r, "(%d,int)", "RefValue(%d, int)", "%d"),
		offset:    pick[int64](r, 0, 0, 10),
	}
	if r.IntN(2) == 0 {
		s.between, s.open, s.close = pick(r, ", ", " | ", "; "), "{", "}"
	}
	return s
}

func (s style) value(text string, refers int64) string {
	switch {
	case refers != 0:
		return fmt.Sprintf(s.reference, refers+s.offset)
	case isReference(text):
		return fmt.Sprintf(s.reference, 0)
	}
	return text
}

func (s style) entry(state interp.State) string {
	thread := state.Threads.Items[0]
	sections := [4][]string{thread.Stack.Items, nil, state.Out.Items}
	for _, v := range thread.Vars.Items {
		sections[1] = append(sections[1], v.Name+s.sign+s.value(v.Value, v.Refers))
	}
	for _, c := range state.Heap.Items {
		sections[3] = append(sections[3], fmt.Sprint(c.Address+s.offset, s.sign, s.value(c.Value, c.Refers)))
	}
	text := strings.Replace(s.id, "%d", fmt.Sprint(thread.ID), 1)
	for i, items := range sections {
		text += s.names[i] + s.open + strings.Join(items, s.between) + s.close + "\n"
	}
	return text
}

// entries runs a program in a random order, and logs most steps, some twice.
func entries(t *testing.T, r *rand.Rand, program *interp.Program, s style) (all []string) {
	config := interp.Config{KeepOut: true}
	assert.NoError(t, config.Schedule.UnmarshalText([]byte(pick(r, "free:", "rounds:"))))
	m := program.Start(config)
	for id := 1; ; {
		for range pick(r, 1, 1, 1, 1, 2, 0) + oneIf(m.Done() || m.Steps() == 0) {
			all = append(all, s.entry(m.State(interp.Detail{Thread: id})))
		}
		if m.Done() {
			return all
		}
		id = pick(r, m.Choices()...)
		assert.NoError(t, m.Choose(id))
		assert.NoError(t, m.RunTo(t.Context(), m.Steps()+1))
	}
}

func verdictOn(t *testing.T, log string, program *interp.Program) Result {
	report := Log(t.Context(), log, Options{Program: program, All: true})
	assert.Equal(t, 1, len(report.Runs), log)
	return report.Runs[0]
}

func TestALogInAnyStyleAgreesUntilAValueIsChanged(t *testing.T) {
	t.Parallel()
	for n := range *programCount {
		r := rand.New(rand.NewPCG(n, 1))
		text, s := generate(r), newStyle(r)
		program := compile(t, text)
		all := entries(t, r, program, s)
		result := verdictOn(t, strings.Join(all, ""), program)
		assert.Equal(t, Agrees, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)

		marker := s.names[1] + s.open + "a" + s.sign
		var withA []int // an entry inside a call has no variable a
		for i, entry := range all {
			if strings.Contains(entry, marker) {
				withA = append(withA, i)
			}
		}
		changed := pick(r, withA[len(withA)/2:]...)
		before, after, _ := strings.Cut(all[changed], marker)
		all[changed] = before + marker + "777" + strings.TrimLeft(after, "-0123456789")
		result = verdictOn(t, strings.Join(all, ""), program)
		line := strings.Count(strings.Join(all[:changed], ""), "\n") + 1
		assert.Equal(t, Differs, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)
		inEntry := result.Line >= line && result.Line < line+strings.Count(all[changed], "\n")
		assert.True(t, inEntry, "line %d, not %d, of the log of\n%s", result.Line, line, text)
	}
}

func traced(t testing.TB, program *interp.Program, asText bool) string {
	var b strings.Builder
	format := trace.Log(styled.NewStream(&b))
	if asText {
		format = trace.Text(styled.NewStream(&b), program.Lang())
	}
	m := program.Start(interp.Config{KeepOut: true})
	_ = trace.Write(t.Context(), m, format, 0, 1_000_000) // an error is a part of the trace
	return b.String()
}

func TestOurOwnTracesAgree(t *testing.T) {
	t.Parallel()
	for n := range *programCount {
		text := generate(rand.New(rand.NewPCG(n, 2)))
		text += []string{"", "; Print(1 / 0)", "; for (i=0; i<30; i=i+1) {Print(i)}"}[n%3]
		program := compile(t, text)
		result := verdictOn(t, traced(t, program, n%2 == 0), program)
		assert.Equal(t, Agrees, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)
	}
}

func TestManyThreads(t *testing.T) {
	t.Parallel()
	threads := min(max(*programCount/4, 8), 20)
	bodies := []string{"new(c, i); Print(rH(c))", "await(b); t = rH(c); lock(m); wH(c, t + i); unlock(m)"}
	for _, body := range bodies {
		program := compile(t, fmt.Sprintf("int t; int m; int b; Ref int c; new(c, 0); newLock(m); newBarrier(b, %d);"+
			"for (i=0; i<%[1]d; i=i+1) {fork {%s}}", threads, body))
		log := traced(t, program, false)
		assert.Equal(t, Agrees, verdictOn(t, log, program).Verdict, body)
		at := len(log)*9/10 + strings.Index(log[len(log)*9/10:], "\nt --> ")
		result := verdictOn(t, log[:at]+"\nt --> 77"+log[at+7:], program)
		assert.Equal(t, Differs, result.Verdict, "%s: %s", body, result.Message)
		assert.Contains(t, result.Entry, "t --> 77")
	}
}

func TestAProgramThatForksForeverGetsAVerdict(t *testing.T) {
	t.Parallel()
	program := compile(t, "v=0; while (1) {fork(v=1)}")
	assert.Equal(t, StopsEarly, verdictOn(t, logOf("///1;v=0///1;v=0///2;v=1///2"), program).Verdict)
	assert.NotEqual(t, Agrees, verdictOn(t, logOf("///1;v=0///1;v=0///2;v=5///2"), program).Verdict)
}

// confusingString returns a string literal that looks like a part of a log.
func confusingString(r *rand.Rand) string {
	text := ""
	for range 1 + r.IntN(3) {
		text += pick(r, "The sum is:", "none", "-----", "", " ", "Heap:", "SymTable:", "FileTable:", "Out:", "Id: 2",
			"Step: 1", "ExeStack:", "LockTable:", "Symbols:", "Output", "a --> 5", " 1 --> 2", ", ", "(", ")", "[",
			"]}", "{", "(1,int)", "int", "-5", "-", "Exception in thread", "x@y", "|", "é", "true", "=== Done ===",
			"null", "empty",
			"{... 3 earlier", "list = [", "7", "fork", ";", "The end.", "'", "\t", ":", "Thread 2")
	}
	return `"` + text + `"`
}

func TestOurOwnLogAgreesWhateverItsStringsAndNames(t *testing.T) {
	t.Parallel()
	for n := range *programCount * 5 {
		r := rand.New(rand.NewPCG(n, 3))
		names := strings.Fields("myList Out Heap Id Step SymTable ExeStack LockTable value key empty none loops list " +
			"symbols stack thread file x é_1 _ output state table")
		r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		stmts := []string{"int $n", "string $s", "Ref string $p"}
		r.Shuffle(len(stmts), func(i, j int) { stmts[i], stmts[j] = stmts[j], stmts[i] })
		for range 1 + r.IntN(8) {
			stmt := pick(r, "Print($t)", "Print($t)", "$s = $t", "Print($s)", "$n = $n - 3", "Print($n)", "new($p, $t)",
				"fork(Print($t))", "newLock($n)")
			stmts = append(stmts, strings.Replace(stmt, "$t", confusingString(r), 1))
		}
		text := strings.NewReplacer("$n", names[0], "$s", names[1], "$p", names[2]).Replace(strings.Join(stmts, "; "))
		if strings.Contains(text, "newLock") {
			text = strings.ReplaceAll(text, " - 3", "") // a handle may be any number, so it is not computed with
		}
		program := compile(t, text)
		log := traced(t, program, false)
		for _, given := range []*interp.Program{program, nil} {
			result := verdictOn(t, log, given)
			assert.Equal(t, Agrees, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)
			assert.Equal(t, "", result.OtherProgram, text)
		}
	}
}

func FuzzLog(f *testing.F) {
	f.Add("Id: 1\nExeStack:\n(int v;(fork(v=2);print(v)))\nSymTable:\nOut:\nHeap:\n\n" +
		"Id: 1\nExeStack:\nSymTable:\nv --> 0\nOut:\n0\nHeap:\n1 -> (2, int)\n")
	f.Add("PrgState{id=1, exeStack=[new(a,1)], symTable={}, out=[], heap={}}\n" +
		"7\nSymbol Table = {{a->1}|{}}\nOut = {... 3 earlier, 1}\n")
	f.Add("1\nStack: [v=2+3*4; while(v>0) v=v-1]\nSymbols: []\n1\nStack: v=v-1, while(v>0) v=v-1\nSymbols: v-7\n")
	f.Add("Stack: 0\xff0),0\nSymTable:")
	program := compile(f, "int v; Ref int a; new(a, 1); fork(v = 2); Print(v)")
	f.Fuzz(func(t *testing.T, log string) {
		for _, program := range []*interp.Program{nil, program} {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			report := Log(ctx, log, Options{Program: program, All: true})
			cancel()
			report.Write(styled.NewStream(&strings.Builder{}), "log")
			isBroken := func(r Result) bool { return r.Message == "" || r.Line > strings.Count(log, "\n")+1 }
			assert.False(t, slices.ContainsFunc(report.Runs, isBroken))
		}
	})
}

func BenchmarkLog(b *testing.B) {
	for _, passes := range []int{2_000, 20_000} {
		text := fmt.Sprintf("int s; int i; Ref int p; while (i < %d) {new(p, i); s = s + rH(p); i = i + 1}", passes)
		log := traced(b, compile(b, text), false)
		b.Run(fmt.Sprint(len(log)>>20, "MB"), func(b *testing.B) {
			b.SetBytes(int64(len(log)))
			for b.Loop() {
				assert.Equal(b, Agrees, Log(b.Context(), log, Options{}).Verdict)
			}
		})
	}
}

func TestASearchThatMixesUpThreadsDoesNotAccuse(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(119, 1)) // this gives eight threads that look alike, so the search gives up
	text, s := generate(r), newStyle(r)
	program := compile(t, text)
	log := strings.Join(entries(t, r, program, s), "")
	assert.NotEqual(t, Differs, verdictOn(t, log, program).Verdict)
}
