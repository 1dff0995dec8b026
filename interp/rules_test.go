package interp

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

const declarations = `procedure f(int n) {nop}
	int i; bool b; string s = "data"; Ref int p; new(p, 1); `

func withData() Config {
	return Config{Open: fstest.MapFS{"data": {Data: []byte("1\n")}}.Open, KeepOut: true}
}

func TestTheCheckerAndTheMachineFindTheSameTypeErrors(t *testing.T) {
	t.Parallel()
	for line := range strings.Lines(`b = not i
		i = MUL(b, 1)
		i = MUL(1, b)
		b = i == b
		i = 1 + b
		i = rH(i)
		new(p, b)
		wH(p, b)
		call f(b)
		If true Then {i = b}
		If false Then {nop} Else {i = b}
		fork {i = b}
		repeat nop until i
		repeat i = b until true
		do {nop} while (i)
		i = i ? 1 : 2
		i = true ? b : 2
		i = false ? 1 : b
		switch (i) (case b: nop)
		switch (i) (case 0: i = b)
		switch (i) (default: i = b)
		sleep(b)
		wait(b)
		newLock(b)
		newLatch(i, b)
		lock(b)
		openRFile(i)
		readFile(i, i)
		openRFile(s); readFile(s, b)
		closeRFile(i)`) {
		text := declarations + line
		_, err := Compile(source(text), Options{})
		assert.Equal(t, grammar.TypeMismatch, codeOf(err), line)
		err = mustCompile(t, text, Options{NoCheck: true}).Run(t.Context(), withData())
		assert.Equal(t, grammar.TypeMismatch, codeOf(err), "without the checker: %s", line)
	}
}

func TestADeclarationEndsWithItsBody(t *testing.T) {
	t.Parallel()
	for _, form := range []string{
		"If b Then {BODY}", "If b Then {nop} Else {BODY}", "while (b) {BODY}", "repeat BODY until b", "fork {BODY}",
		"switch (i) (case 1: BODY)", "switch (i) (default: BODY)", "If b Then {BODY}; int late; If b Then {nop}; late = 1",
	} {
		_, err := Compile(source(declarations+strings.Replace(form, "BODY", "int inner", 1)+"; inner = 1"), Options{})
		found := diagnosticsOf(nil, err)
		assert.Equal(t, 1, len(found), form)
		assert.Contains(t, found[0].Hint, "reaches only to the end", form)
	}
}

func TestAStartingValueMustHaveTheDeclaredType(t *testing.T) {
	t.Parallel()
	_, err := Compile(source("int n"), Options{Set: []string{"n=true"}})
	assert.Equal(t, grammar.TypeMismatch, codeOf(err))
	err = mustCompile(t, "int n", Options{Set: []string{"n=true"}, NoCheck: true}).Run(t.Context(), Config{})
	assert.Equal(t, grammar.TypeMismatch, codeOf(err))
}

func TestWhatTheRulesSay(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"If i == 0 Then {nop}":         "the Then branch is pushed",
		"while (i < 1) {i = 1}":        "the loop is pushed back",
		"call f(7)":                    "n->7",
		"sleep(0)":                     "the sleep is over",
		"sleep(1)":                     "goes on sleeping",
		"wait(0)":                      "the wait is over",
		"wait(1)":                      "will be printed",
		"newLatch(i, 2)":               "A latch with the count 2",
		"newLatch(i, 0); countDown(i)": "the count stays, and its id is added to Out",
	} {
		m := mustCompile(t, declarations+text, Options{}).Start(Config{})
		said := ""
		for _, more := m.Next(); more; _, more = m.Next() {
			step, err := m.Step(t.Context())
			assert.NoError(t, err)
			said += step.Sentence
		}
		assert.Contains(t, said, want)
	}
}

func TestWhatARunTimeErrorSays(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"closeRFile(s)":                 `the file "data" is not open`,
		"newLock(i); await(i)":          "a latch or a barrier",
		"newLatch(i, 1); lock(i)":       "the handle of a latch",
		"newLatch(i, 0); fork(lock(i))": "in thread 2",
		"i = 2; for (k=0; k<21; k=k+1) {i = i * i}; i = i * (i - 1); i = i + i":                                                   "integer size limit",
		"procedure g(int n) {call g(n - 1 / n)}; procedure h(int n) {If n > 0 Then {call h(n - 1)} Else {call g(0)}}; call h(20)": "more calls",
		"i = 9; acquire(i)":                                                                  "bad-handle",
		"newLock(i); lock(i); lock(i)":                                                       "held by thread 1 itself",
		"newLock(i); fork(lock(i)); sleep(5); lock(i)":                                       "thread 2 (which has finished)",
		"newLatch(i, 1); for (k=0; k<9; k=k+1) {fork(await(i))}":                             "and 1 more threads wait",
		"i = 2; for (k=0; k<21; k=k+1) {i = i * i}; i = i * (i - 1) * 2":                     "integer size limit",
		"newSemaphore(i, 5); for (k=0; k<5; k=k+1) {fork(acquire(i))}; sleep(5); acquire(i)": "held by 5 threads",
	} {
		err := mustCompile(t, declarations+text, Options{}).Run(t.Context(), withData())
		d, _ := errors.AsType[*grammar.Diagnostic](err)
		assert.Contains(t, fmt.Sprint(err, d.Notes, d.Hint), want)
	}
}

func TestResultsOfRareCases(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"Print(2 >= 2); Print(2 <= 2); Print(100000000000000000000 != 1)": "true true true",
		// A barrier with a long list of threads keeps an index of them.
		"newBarrier(i, 41); for (k=0; k<40; k=k+1) {fork(await(i); wH(p, rH(p) + 1))}; sleep(9); Print(rH(p)); await(i); sleep(9); Print(rH(p))":         "1 41",
		"newSemaphore(i, 41); for (k=0; k<40; k=k+1) {fork(acquire(i))}; sleep(9); acquire(i); release(i); acquire(i); release(i); acquire(i); Print(1)": "1",
	} {
		m := mustCompile(t, declarations+text, Options{}).Start(withData())
		assert.NoError(t, m.Run(t.Context()), text)
		assert.Equal(t, want, strings.Join(m.State(Detail{}).Out.Items, " "), text)
	}
}

func TestAProgramsTextKeepsWhatMatters(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"x=-(a + 1)", "x=-a", "x=-(1)", "x=(a - b) - c", `openRFile(f, "data")`, "switch (a) (case 1: nop) (default: a=1)",
	} {
		again := mustCompile(t, mustCompile(t, text, Options{}).String(), Options{})
		assert.Equal(t, dump(mustCompile(t, text, Options{})), dump(again), text)
	}
}

func TestTheTextOfASchedule(t *testing.T) {
	t.Parallel()
	var s Schedule
	for _, text := range []string{"rounds:", "free:1=1,2=3,end=0", "rounds:5=2,end=9"} {
		assert.NoError(t, s.UnmarshalText([]byte(text)))
		assert.Equal(t, text, s.String())
	}
	for _, text := range []string{"free", "all:", "free:a=1", "free:1=a", "free:0=1", "free:1=0", "free:2=1,2=1", "free:end=1,2=1"} {
		assert.Error(t, s.UnmarshalText([]byte(text)), text)
	}
}

func TestACopyOfAMachineGoesOnByItself(t *testing.T) {
	t.Parallel()
	program := mustCompile(t, `procedure g(int n) {If n > 0 Then {int m = n; Print(m); call g(n - 1)} Else {int z}}
		int s; newSemaphore(s, 2); fork(acquire(s); call g(2); release(s)); acquire(s); call g(3); release(s)`, Options{})
	want := observe(t, program.Start(Config{KeepOut: true}))
	m := program.Start(Config{KeepOut: true})
	for _, more := m.Next(); more; _, more = m.Next() {
		before := fmt.Sprint(m.State(Detail{}))
		assert.Equal(t, want, observe(t, m.Clone(nil)))
		assert.Equal(t, before, fmt.Sprint(m.State(Detail{})))
		_, err := m.Step(t.Context())
		assert.NoError(t, err)
	}
}

// A limit of two cells makes each new collect.
func TestTheCollectorSeesAThreadThatHasNotMovedYet(t *testing.T) {
	t.Parallel()
	for delay := range 6 {
		text := fmt.Sprintf("Ref int q; fork(sleep(%d); new(q, 1); new(q, 2); new(q, 3)); Ref int p; new(p, 7); fork(Print(rH(p)))", delay)
		m := mustCompile(t, text, Options{}).Start(Config{KeepOut: true, Limits: Limits{Heap: 2}})
		assert.NoError(t, m.Run(t.Context()), text)
		assert.Equal(t, []string{"7"}, m.State(Detail{}).Out.Items)
	}
}

func TestANewThatFailsKeepsTheOldCell(t *testing.T) {
	t.Parallel()
	text := "Ref int a; Ref int b; Ref int c; new(a, 1); new(b, 2); c = a; new(c, 3)"
	m := mustCompile(t, text, Options{}).Start(Config{Limits: Limits{Heap: 2}})
	assert.Equal(t, grammar.Limit, codeOf(m.Run(t.Context())))
	assert.Equal(t, "1", valueOf(t, m, "rH(c)"))
}

func TestOnlyAThreadThatHasWorkCanBeChosen(t *testing.T) {
	t.Parallel()
	m := mustCompile(t, "fork(nop); sleep(9)", Options{}).Start(Config{})
	assert.NoError(t, m.RunTo(t.Context(), 6))
	for _, id := range []int{2, 3} {
		assert.Error(t, m.Choose(id))
	}
}
