package flags

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/interp"
)

func TestCount(t *testing.T) {
	var c Count
	for text, want := range map[string]Count{
		"5": 5, "1,000": 1000, "1e9": 1e9, "2k": 2000, "16MiB": 16 << 20, "0": unlimited, "1e30": unlimited,
	} {
		assert.NoError(t, c.UnmarshalText([]byte(text)))
		assert.Equal(t, want, c)
	}
	for _, text := range []string{"", "-1", "1.5", "many", "NaN"} {
		assert.Error(t, c.UnmarshalText([]byte(text)), text)
	}
}

func TestDuration(t *testing.T) {
	var d Duration
	for text, want := range map[string]time.Duration{"2s": 2 * time.Second, "0.5": time.Second / 2, "0": unlimited} {
		assert.NoError(t, d.UnmarshalText([]byte(text)))
		assert.Equal(t, want, time.Duration(d))
	}
	assert.Error(t, d.UnmarshalText([]byte("-1s")))
}

func TestACommandMayRaiseALimitAndACaseOnlyLowerIt(t *testing.T) {
	given := Limits{MaxSteps: 500, MaxDepth: 7, MaxHeap: unlimited}
	base := interp.Limits{Steps: 100, Threads: 3}
	over, under := given.Over(base), given.Under(base)
	assert.Equal(t, []int{500, 7, 3}, []int{int(over.Steps), over.Depth, over.Threads})
	assert.Equal(t, []int{100, 7, 3, 5_000_000}, []int{int(under.Steps), under.Depth, under.Threads, under.Heap})
}

func TestSettingsMayShareAFlag(t *testing.T) {
	assert.Equal(t, []string{"a=1", "b=2", "s=x,y"}, Language{Set: []string{"a=1,b=2", "s=x,y"}}.Options().Set)
}

func TestWordsSetTheSameFields(t *testing.T) {
	given := Limits{MaxSteps: 500, Timeout: 5, MaxHeap: unlimited}
	words := given.Words()
	assert.Equal(t, []string{"--max-steps", "500", "--max-heap", "0"}, words)
	var read Limits
	fields := maps.Collect(Fields(&read))
	for pair := range slices.Chunk(words, 2) {
		assert.NoError(t, fields[pair[0]].UnmarshalText([]byte(pair[1])))
	}
	assert.Equal(t, Limits{MaxSteps: 500, MaxHeap: unlimited}, read)
}

func TestASwitchTakesTrueOrFalse(t *testing.T) {
	var language Language
	noCheck := maps.Collect(Fields(&language))["--no-check"]
	for text, want := range map[string]bool{"": true, "no": false} {
		assert.NoError(t, noCheck.UnmarshalText([]byte(text)))
		assert.Equal(t, want, language.NoCheck)
	}
	assert.Error(t, noCheck.UnmarshalText([]byte("maybe")))
}
