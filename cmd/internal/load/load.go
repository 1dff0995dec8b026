// Package load compiles programs in a way that a time limit or Ctrl-C can stop.
//
// The parser cannot be interrupted, and it needs several hundred bytes of memory for each byte of source.
// So [Within] runs it in a goroutine and stops waiting for it, and a [Budget] limits how much source is
// parsed at once.
package load

import (
	"context"
	"os"
	"runtime/debug"
	"strings"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// UseEagerGC makes Go collect garbage more often, which saves memory and costs time.
// Call restore to go back to Go's default.
func UseEagerGC() (restore func()) {
	debug.SetGCPercent(30)
	return func() { debug.SetGCPercent(100) }
}

// Within calls work, which reads or compiles src, and returns its results. If ctx ends first, Within
// returns an error at the start of src. The work then goes on in the background until it is finished.
func Within[T any](ctx context.Context, src *grammar.Source, work func() (T, error)) (T, error) {
	var result T
	finished := make(chan error, 1)
	go func() {
		if len(src.Text()) > grammar.MaxSize/2 {
			restore := UseEagerGC()
			defer restore()
		}
		var err error
		result, err = work()
		finished <- err
	}()
	select {
	case err := <-finished:
		return result, err
	case <-ctx.Done():
		d := interp.Interruption(ctx, "while it was being read")
		d.Span = grammar.Span{Source: src}
		var nothing T
		return nothing, d
	}
}

// ParseOptions returns the options that [Parse] gives to the parser. Equal ones give the same tree.
func ParseOptions(options interp.Options) grammar.Options {
	parsing := grammar.Options{Lang: options.Lang, Strict: options.Strict, Printed: options.Printed}
	if options.Printed {
		parsing.Settings = strings.Join(options.Set, "\n")
	}
	return parsing
}

// Parse is the first half of [interp.Compile]. Its error is a [*interp.Refusal].
func Parse(src *grammar.Source, options interp.Options) (*grammar.Tree, error) {
	tree, d := grammar.Parse(src, ParseOptions(options))
	if d != nil {
		return nil, &interp.Refusal{Lang: tree.Lang, Diagnostics: []*grammar.Diagnostic{d}}
	}
	return tree, nil
}

// A Budget limits the total size of the programs that are being parsed or run. It is safe for concurrent use.
type Budget struct{ bytes *semaphore.Weighted }

// NewBudget returns a budget with room for one program of the largest size, and many small ones.
func NewBudget() Budget { return Budget{semaphore.NewWeighted(grammar.MaxSize + grammar.MaxSize/4)} }

// A Lease is the part of a [Budget] that one program uses.
type Lease struct {
	budget Budget
	bytes  int64
	work   sync.WaitGroup
}

// Lease waits until there is room for the program in a file. If it succeeds, the caller must release the lease.
func (b Budget) Lease(ctx context.Context, path string) (*Lease, error) {
	l := &Lease{budget: b}
	if info, err := os.Stat(path); err == nil { // A file that cannot be read needs no room.
		l.bytes = min(info.Size(), grammar.MaxSize)
	}
	return l, b.bytes.Acquire(ctx, l.bytes)
}

// Under is like [Within]. In addition, the lease stays in use while the work goes on in the background.
func Under[T any](ctx context.Context, l *Lease, src *grammar.Source, work func() (T, error)) (T, error) {
	l.work.Add(1)
	return Within(ctx, src, func() (T, error) {
		defer l.work.Done()
		return work()
	})
}

// Release returns at once. The room goes back to the budget when all work under the lease has ended.
func (l *Lease) Release() {
	go func() {
		l.work.Wait()
		l.budget.bytes.Release(l.bytes)
	}()
}
