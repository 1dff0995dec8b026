package compare

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

var programCount = flag.Uint64("programs", 80, "how many programs each property test generates")

func compile(t testing.TB, text string) *interp.Program {
	program, err := interp.Compile(grammar.NewSource("test", []byte(text)), interp.Options{})
	assert.NoError(t, err, text)
	return program
}

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

func block(r *rand.Rand, depth int) string {
	var stmts []string
	for range 1 + r.IntN(4) {
		stmt := pick(r, "a = a + 3", "out = a * 2 - 7", "a = rH(p)", "wH(p, a + 1)", "new(p, a)", "new(q, p)", "Print(a)", "Print(rH(rH(q)))",
			"ok = a < 5", "Print(ok)", `s = "two words"`, "Print(s)", "call f(a, p)", "lock(m); wH(p, rH(p) + 1); unlock(m)", "countDown(l)", "sleep(2)")
		if depth > 0 && r.IntN(3) == 0 {
			form := pick(r, "fork {BODY}", "fork {BODY}", "If ok Then {BODY}", "for (K = 0; K < 2; K = K + 1) {BODY}")
			stmt = strings.NewReplacer("BODY", block(r, depth-1), "K", fmt.Sprint("k", depth)).Replace(form)
		}
		stmts = append(stmts, stmt)
	}
	return strings.Join(stmts, "; ")
}

func generate(r *rand.Rand) string {
	return "procedure f(int n, Ref int c) {n = n + 1; wH(c, n)}\nint a; int out; bool ok; string s; int m; int l; Ref int p; Ref Ref int q\n" +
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
		names: pick(r, [4]string{"ExeStack:", "SymTable:", "Out:", "Heap:"}, [4]string{"Execution Stack = ", "Symbol Table = ", "Output List = ", "Heap Table = "},
			[4]string{"--- EXE_STACK ---\n", "--- SYM_TABLE ---\n", "--- OUTPUT ---\n", "--- HEAP ---\n"}),
		id: pick(r, "Id: %d\n", "=== Thread %d0 ===\n", "PrgState with id: %d\n", "\n"), sign: pick(r, " -> ", "=", " --> ", ":", " → "),
		between: "\n", open: "\n", reference: pick(r, "(%d,int)", "RefValue(%d, int)", "%d"), offset: pick[int64](r, 0, 0, 10),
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
		for range pick(r, 1, 1, 1, 1, 2, 0) + map[bool]int{true: 1}[m.Done() || m.Steps() == 0] {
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

		changed := len(all)/2 + r.IntN(len(all)/2)
		before, after, found := strings.Cut(all[changed], s.names[1]+s.open+"a"+s.sign)
		if !found {
			continue
		}
		all[changed] = before + s.names[1] + s.open + "a" + s.sign + "777" + strings.TrimLeft(after, "-0123456789")
		result = verdictOn(t, strings.Join(all, ""), program)
		line := strings.Count(strings.Join(all[:changed], ""), "\n") + 1
		assert.Equal(t, Differs, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)
		assert.True(t, result.Line >= line && result.Line < line+strings.Count(all[changed], "\n"), "line %d, not %d, of the log of\n%s", result.Line, line, text)
	}
}

func traced(t *testing.T, program *interp.Program, asText bool) string {
	var b strings.Builder
	format := trace.Log(console.NewStream(&b))
	if asText {
		format = trace.Text(console.NewStream(&b), program.Lang())
	}
	_ = trace.Write(t.Context(), program.Start(interp.Config{KeepOut: true}), format, 0, 100_000) // an error is part of the trace
	return b.String()
}

func TestOurOwnTracesAgree(t *testing.T) {
	t.Parallel()
	for n := range *programCount {
		text := generate(rand.New(rand.NewPCG(n, 2))) + []string{"", "; Print(1 / 0)", "; for (i=0; i<30; i=i+1) {Print(i)}"}[n%3]
		program := compile(t, text)
		result := verdictOn(t, traced(t, program, n%2 == 0), program)
		assert.Equal(t, Agrees, result.Verdict, "%s\n%s\n%s", text, result.Message, result.Entry)
	}
}

func TestTwentyThreads(t *testing.T) {
	t.Parallel()
	for _, body := range []string{"new(c, i); Print(rH(c))", "await(b); t = rH(c); lock(m); wH(c, t + i); unlock(m)"} {
		program := compile(t, "int t; int m; int b; Ref int c; new(c, 0); newLock(m); newBarrier(b, 20); for (i=0; i<20; i=i+1) {fork {"+body+"}}")
		log := traced(t, program, false)
		assert.Equal(t, Agrees, verdictOn(t, log, program).Verdict, body)
		at := len(log)*9/10 + strings.Index(log[len(log)*9/10:], "\nt --> ")
		result := verdictOn(t, log[:at]+"\nt --> 77"+log[at+7:], program)
		assert.Equal(t, Differs, result.Verdict, "%s: %s", body, result.Message)
		assert.Contains(t, result.Entry, "t --> 77")
	}
}

func TestVerdictsAndCauses(t *testing.T) {
	for _, c := range []struct {
		program, states string // each state is "SymTable / Out / Heap"
		verdict         Verdict
		says            string
	}{
		{"bool b", "//;b=true//", Differs, "must be false"},
		{"Ref int p", "//;p=(1,int)//", Differs, "null address"},
		{"Ref int p; Ref Ref int q; new(p,5); new(q,p); new(p,6)", "//;p=(1,int) q=(2,Ref int)//1=5 2=(1,int);p=(3,int) q=(2,Ref int)//2=(1,int) 3=6", Differs, "garbage collector"},
		{"v=1; while (v>0) {v=v-1}", "//;v=1//;v=0//;v=-1//", Differs, "one pass too many"},
		{"v=0; repeat v=v+1 until v==3; Print(v)", "//;v=0//;v=1//;v=1/1/", Differs, "once or never"},
		{"v=1; fork(v=2); Print(v)", "//;v=1//;v=1/2/", Differs, "should be {1}"},
		{"v=2147483647; v=v+1", "//;v=2147483647//;v=-2147483648//", Differs, "overflowed"},
		{"v=1; Print(v)", "//;v=1//", StopsEarly, "Print(v)"},
		{"v=0; Print(1/v)", "//;v=0//", Agrees, ""},
		{"newLatch(l,0); countDown(l); v=1", "//;l=7//;l=7/41/;l=7 v=1/41/", Agrees, ""},
		{"Print(1); Print(2)", "//;/1/;/2 1/", Agrees, ""},
		{"v=1", "//;v=IntValue@1b6d3586//", Unread, "not understood"},
		{`openRFile(f, "none"); v=1`, "//;f=1//;f=1 v=1//", Unread, "no file"},
	} {
		log := ""
		for state := range strings.SplitSeq(c.states, ";") {
			parts := strings.Split(state, "/")
			log += fmt.Sprintf("SymTable: {%s}\nOut: [%s]\nHeap: {%s}\n", parts[0], parts[1], parts[2])
		}
		options := Options{Program: compile(t, c.program), Open: fstest.MapFS{}.Open}
		result := Log(t.Context(), log, options).Runs[0]
		assert.Equal(t, c.verdict, result.Verdict, "%s: %s", c.program, result.Message)
		assert.Contains(t, result.Message+result.Cause, c.says, c.program)
	}
}

func TestTheProgramIsReadFromEitherEndOfTheStack(t *testing.T) {
	for _, stack := range []string{"int v\nv=2\nprint(v)", "[print(v), v=2, int v]", "(int v|(v = 2|PrintStmt(v)))"} {
		log := "Execution stack:\n" + stack + "\nSymbol table:\nOutput:\nExecution stack:\nSymbol table:\nv -> 2\nOutput:\n2\n"
		report := Log(t.Context(), log+log, Options{})
		assert.Equal(t, fmt.Sprint(Agrees, 1, "int v;\nv=2;\nPrint(v)\n"), fmt.Sprint(report.Verdict, report.Earlier, report.Runs[0].Reading))
	}
}

func FuzzLog(f *testing.F) {
	f.Add("Id: 1\nExeStack:\n(int v;(fork(v=2);print(v)))\nSymTable:\nOut:\nHeap:\n\nId: 1\nExeStack:\nSymTable:\nv --> 0\nOut:\n0\nHeap:\n1 -> (2, int)\n")
	f.Add("PrgState{id=1, exeStack=[new(a,1)], symTable={}, out=[], heap={}}\n7\nSymbol Table = {{a->1}|{}}\nOut = {... 3 earlier, 1}\n")
	program := compile(f, "int v; Ref int a; new(a, 1); fork(v = 2); Print(v)")
	f.Fuzz(func(t *testing.T, log string) {
		for _, program := range []*interp.Program{nil, program} {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			report := Log(ctx, log, Options{Program: program, All: true})
			cancel()
			report.Write(console.NewStream(&strings.Builder{}), "log")
			assert.False(t, slices.ContainsFunc(report.Runs, func(r Result) bool { return r.Message == "" || r.Line > strings.Count(log, "\n")+1 }))
		}
	})
}
