package load

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func TestASyntaxErrorIsARefusal(t *testing.T) {
	src := grammar.NewSource("a.limp", []byte("x :="))
	_, parseErr := Parse(src, interp.Options{})
	compile := func() (*interp.Program, error) { return interp.Compile(src, interp.Options{}) }
	_, compileErr := Within(t.Context(), src, compile)
	for _, err := range []error{parseErr, compileErr} {
		refusal, ok := errors.AsType[*interp.Refusal](err)
		assert.True(t, ok)
		assert.Equal(t, grammar.Limp, refusal.Lang)
	}
}

// The clock of synctest is not real. It jumps forward whenever all goroutines wait.
func TestInterruptedWorkKeepsItsLeaseUntilItEnds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.toy")
	assert.NoError(t, os.WriteFile(path, make([]byte, grammar.MaxSize), 0o600))
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		budget := NewBudget()
		first, err := budget.Lease(t.Context(), path)
		assert.NoError(t, err)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err = Under(ctx, first, grammar.NewSource(path, nil), func() (int, error) {
			time.Sleep(time.Hour)
			return 0, nil
		})
		assert.Error(t, err)
		assert.Equal(t, time.Second, time.Since(start))

		first.Release()
		_, err = budget.Lease(t.Context(), path)
		assert.NoError(t, err)
		assert.Equal(t, time.Hour, time.Since(start))
	})
}

func TestParseOptionsKeepOnlyWhatTheParserUses(t *testing.T) {
	options := interp.Options{Lang: grammar.Typed, Strict: true, Printed: true, NoCheck: true}
	assert.Equal(t, grammar.Options{Lang: grammar.Typed, Strict: true, Printed: true}, ParseOptions(options))
}
