package checkpoint

import (
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func TestAFullListKeepsEverySecondCheckpoint(t *testing.T) {
	program, err := interp.Compile(grammar.NewSource("loop", []byte("while (1) {nop}")), interp.Options{})
	assert.NoError(t, err)
	m := program.Start(interp.Config{})
	list := NewList(m)
	for count := int64(1); count <= maxCount; count++ {
		assert.NoError(t, m.RunTo(t.Context(), count*10))
		assert.Equal(t, count == maxCount, list.Add(m))
	}
	assert.NoError(t, m.RunTo(t.Context(), m.Steps()+5))
	assert.Equal(t, maxCount*10, list.LastStep())
	for step, want := range map[int64]int64{-1: 0, 19: 0, 20: 20, 39: 20, 1 << 40: maxCount * 10} {
		assert.Equal(t, want, list.Before(step).Steps(), "before step %d", step)
	}
}
