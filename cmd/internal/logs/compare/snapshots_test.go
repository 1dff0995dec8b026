package compare

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/interp"
)

// snapshotsOf runs a program, and returns the state of the thread that has taken each step, without its stack.
func snapshotsOf(t *testing.T, program *interp.Program) (snapshots []logfile.Snapshot) {
	m := program.Start(interp.Config{})
	for _, more := m.Next(); more; _, more = m.Next() {
		step, err := m.Step(t.Context())
		assert.NoError(t, err)
		state := m.State(interp.Detail{Thread: step.Thread})
		thread := state.Threads.Items[0]
		s := logfile.Snapshot{Thread: strconv.Itoa(step.Thread), Out: state.Out.Items, Heap: []logfile.Binding{}}
		s.Finished = len(thread.Stack.Items) == 0
		for _, v := range thread.Vars.Items {
			s.Variables = append(s.Variables, logfile.Binding{Key: v.Name, Value: v.Value})
		}
		for _, cell := range state.Heap.Items {
			s.Heap = append(s.Heap, logfile.Binding{Key: strconv.FormatInt(cell.Address, 10), Value: cell.Value})
		}
		snapshots = append(snapshots, s)
	}
	return snapshots
}

func TestRightSnapshotsAgree(t *testing.T) {
	t.Parallel()
	for n := range *programCount / 2 {
		text := generate(rand.New(rand.NewPCG(n, 6)))
		program := compile(t, text)
		result := Snapshots(t.Context(), snapshotsOf(t, program), Options{Program: program})
		assert.Equal(t, Agrees, result.Verdict, "%s\n%s", text, result.Message)
	}
}

// In a log, each of these wrong values could be notation. In a snapshot it cannot.
func TestSnapshotsLeaveNoDoubtAboutNotation(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ right, wrong, message string }{
		{`string s; s = "a"`, `string s; s = "a value"`, "s is a value, but should be a."},
		{`Print("a b"); Print(1)`, `Print("a"); Print(1)`, "Out is {a}, but should be {a b}."},
		{`int a; Print(1); Print(50)`, `int a; Print(1); Print(5)`, "Out is {1, 5}, but should be {1, 50}."},
		{`bool b; b = true`, `string b; b = "1"`, "b is , but should be false."},
	} {
		result := Snapshots(t.Context(), snapshotsOf(t, compile(t, c.wrong)), Options{Program: compile(t, c.right)})
		assert.Equal(t, Differs, result.Verdict, result.Message)
		assert.Equal(t, "This entry is not possible: "+c.message, result.Message)
	}
}

func TestCountDownAtZeroMayPrintOrNot(t *testing.T) {
	t.Parallel()
	const start = "newLatch(c, 0); Print(5); countDown(c)"
	for _, end := range []string{"", "; Print(6)"} {
		silent, printing := compile(t, "c = 0; "+start+end), compile(t, "int c; "+start+end)
		for _, ran := range []*interp.Program{silent, printing} {
			for _, program := range []*interp.Program{silent, printing} {
				result := Snapshots(t.Context(), snapshotsOf(t, ran), Options{Program: program})
				assert.Equal(t, Agrees, result.Verdict, result.Message)
			}
		}
	}
}
