package engine

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/cmd/internal/view/trace"
)

// logOf returns the log that a correct interpreter writes for a job.
func logOf(t testing.TB, job Job) string {
	program, config, err := job.start()
	assert.NoError(t, err)
	config.KeepOut = true
	return styled.Text(func(w *styled.Stream) {
		assert.NoError(t, trace.Write(t.Context(), program.Start(config), trace.Log(w), 0, math.MaxInt64))
	})
}

func TestALogThatAgreesGivesItsOrderOfThreads(t *testing.T) {
	job := Job{Program: "fork(Print(1)); Print(2); Print(3)", Schedule: "free:3=2"}
	c, err := compareLog(t.Context(), Job{}, logOf(t, job))
	assert.NoError(t, err)
	assert.Equal(t, compare.Agrees, c.Verdict)

	var e Engine
	job.Schedule = c.Schedule
	assert.NoError(t, e.prepare(job, true))
	assert.Equal(t, "1\n2\n3\n", e.run.advance().Output)
}

func TestACheckThatRunsOutOfTimeSaysSo(t *testing.T) {
	c, err := compareLog(within(time.Nanosecond), Job{}, logOf(t, Job{Program: "v = 1; Print(v)"}))
	assert.NoError(t, err)
	assert.Contains(t, c.Message, "took more than 15 seconds")
}

// BenchmarkLog checks logs of about 2 MB.
func BenchmarkLog(b *testing.B) {
	const loop = "while (i < %d) {s = s + i; wH(p, s); i = i + 1}"
	const start = "int i; int s; Ref int p; new(p, 0);"
	for name, program := range map[string]string{
		"loop":    start + fmt.Sprintf(loop, 2000),
		"prints":  "int i; while (i < 430) {Print(i); i = i + 1}",
		"threads": start + fmt.Sprintf("fork {"+loop+"};"+loop, 1000, 1000),
	} {
		b.Run(name, func(b *testing.B) {
			log := logOf(b, Job{Program: program})
			message, _ := json.Marshal(request{Op: "compare", Log: log})
			b.SetBytes(int64(len(log)))
			for b.Loop() {
				assert.Contains(b, new(Engine).Answer(string(message)), `"verdict":"agrees"`)
			}
		})
	}
}
