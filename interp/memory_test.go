package interp

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// growingProgram returns a program that uses more and more memory, in a way that is chosen at random.
func growingProgram(r *rand.Rand) string {
	var variables strings.Builder
	for i := range r.IntN(120) {
		fmt.Fprintf(&variables, "v%d = n; ", i)
	}
	nested := func(n int, open, inner, closing string) string {
		return strings.Repeat(open, n) + inner + strings.Repeat(closing, n)
	}
	ways := []string{
		"new(p, x + i)", "new(p, i)", "newLatch(l, x + i)", "newSemaphore(l, 2); acquire(l)",
		"fork {y = x + i; await(never)}", "fork {y = x + i}", "fork {sleep(x + i)}",
		"call deep(20000, x + i)", "call deep(99000, i)", "fork {call deep(3000, i)}",
		"fork {call deep(3000, i)}; sleep(3000)", "y = " + nested(300, "(x + 1) + (", "i", ")"),
	}
	body := ways[r.IntN(len(ways))] + "; " + ways[r.IntN(len(ways))]
	recursion := nested(r.IntN(200), "{", "If n Then {call deep(n - 1, x + 1)}", "; nop}")
	return fmt.Sprintf("procedure deep(n, x) {%s%s}\nx = 2; for (i=0; i<%d; i=i+1) {x = x * x}\n"+
		"newLatch(never, 1); for (i=0; 1; i=i+1) {%s}",
		&variables, recursion, 3+r.IntN(17), body)
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestAGrowingProgramStaysNearTheMemoryLimit(t *testing.T) {
	const limit = 8 << 20
	stopped := 0
	for n := range *programCount / 6 {
		text := growingProgram(rand.New(rand.NewPCG(n, 3)))
		m := mustCompile(t, text, Options{}).Start(Config{ForgetThreads: n%2 == 0, Limits: Limits{Memory: limit}})
		before := liveBytes()
		for steps := int64(500); !m.Done() && steps < 3_000_000 &&
			(steps < 5000 || !strings.Contains(text, "(x + 1) + (")); steps *= 3 {
			_ = m.RunTo(t.Context(), steps) // the error is looked at below
			held := liveBytes() - before
			assert.True(t, held < 3*limit, "%d bytes after %d steps of\n%s", held, m.Steps(), text)
		}
		if err := m.Err(); err != nil {
			assert.Equal(t, grammar.Limit, codeOf(err), text)
			stopped++
		}
	}
	assert.NotZero(t, stopped)
}

func TestGarbageDoesNotCountAsMemory(t *testing.T) {
	const large = "int x = 2; for (i=0; i<20; i=i+1) {x = x * x}; "
	for _, text := range []string{
		large + "Ref int p; for (i=0; i<500; i=i+1) {new(p, x + i)}",
		large + "for (i=0; i<200; i=i+1) {fork {int y = x + i}; sleep(9)}",
		large + "int y = x" + strings.Repeat(" + x", 200),
		"procedure f(n, l) {If n Then {call f(n - 1, l)}}\n" +
			"for (i=0; i<30; i=i+1) {newLatch(l, 1); fork {call f(20000, l); countDown(l)}; await(l)}",
	} {
		assert.NoError(t, Run(t.Context(), text, Config{ForgetThreads: true, Limits: Limits{Memory: 8 << 20}}), text)
	}
}

func TestAProgramJustUnderTheHeapLimitCollectsRarely(t *testing.T) {
	text := "procedure f(int n) {Ref int p; new(p, n); If n > 1 Then {call f(n - 1)} Else {for (i=0; i<100000; " +
		"i=i+1) {new(p, i)}}}\ncall f(5000)"
	m := mustCompile(t, text, Options{}).Start(Config{Limits: Limits{Heap: 5000}})
	assert.NoError(t, m.Run(t.Context()))
	assert.True(t, m.core.Heap.CollectAt > 5500)
	assert.Equal(t, grammar.Limit, codeOf(Run(t.Context(), text, Config{Limits: Limits{Heap: 4999}})))
}

func TestTheContextCoversTheResultAndTheState(t *testing.T) {
	m := mustCompile(t, "x := 99999999999999999999 * 99999999999999999999", Options{}).Start(Config{Output: io.Discard})
	assert.NoError(t, m.RunTo(t.Context(), 1))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, grammar.Interrupted, codeOf(m.Run(ended)))
	_, _, err := m.Describe(ended, Detail{})
	assert.Equal(t, grammar.Interrupted, codeOf(err))
	assert.Equal(t, "the program was interrupted then", Interruption(ended, "then").Message)
}
