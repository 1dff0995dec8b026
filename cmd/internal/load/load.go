// Package load compiles programs under a time limit, and within a bound on memory.
package load

import (
	"context"
	"os"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// large is the size of a source from which garbage is collected eagerly while it is parsed.
const large = grammar.MaxSize / 2

// Frugal makes the process collect garbage eagerly, until the function is called.
func Frugal() (restore func()) {
	debug.SetGCPercent(30)
	return func() { debug.SetGCPercent(100) }
}

// Within returns what work does, or once ctx has ended the error for that, at the
// start of src. A parser cannot be stopped, so work is then left to end by itself.
func Within[T any](ctx context.Context, src *grammar.Source, work func() (T, error)) (result T, err error) {
	var done struct {
		result T
		err    error
	}
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		if len(src.Text()) > large {
			defer Frugal()()
		}
		done.result, done.err = work()
	}()
	select {
	case <-finished:
		return done.result, done.err
	case <-ctx.Done():
		d := interp.Interruption(ctx, "while it was being read")
		d.Span = grammar.Span{Source: src}
		return result, d
	}
}

// Parse is the first half of [interp.Compile], and fails as that does.
func Parse(src *grammar.Source, options interp.Options) (*grammar.Tree, error) {
	tree, d := grammar.Parse(src, grammar.Options{Lang: options.Lang, Strict: options.Strict, Printed: options.Printed})
	if d != nil {
		return nil, &interp.Refusal{Lang: tree.Lang, Diagnostics: []*grammar.Diagnostic{d}}
	}
	return tree, nil
}

// Compile is [interp.Compile], unless ctx ends first.
func Compile(ctx context.Context, src *grammar.Source, options interp.Options) (*interp.Program, error) {
	return Within(ctx, src, func() (*interp.Program, error) { return interp.Compile(src, options) })
}

// A Budget bounds how much source is being parsed or run at once, since each
// byte of it takes several hundred. It is safe for concurrent use.
type Budget struct{ bytes *semaphore.Weighted }

// NewBudget returns room for one program of the largest size, and many small ones.
func NewBudget() Budget { return Budget{semaphore.NewWeighted(grammar.MaxSize + grammar.MaxSize/4)} }

// A Lease is room for one program.
type Lease struct {
	budget  Budget
	bytes   int64
	parsing sync.WaitGroup
}

// Lease waits for room for the program in a file. Unless it fails, the caller must release the lease.
func (b Budget) Lease(ctx context.Context, path string) (*Lease, error) {
	l := &Lease{budget: b}
	if info, err := os.Stat(path); err == nil { // otherwise nothing will be read
		l.bytes = min(info.Size(), grammar.MaxSize)
	}
	return l, b.bytes.Acquire(ctx, l.bytes)
}

// Under is [Within], for work that keeps a lease until it has really ended.
func Under[T any](ctx context.Context, l *Lease, src *grammar.Source, work func() (T, error)) (T, error) {
	l.parsing.Add(1)
	return Within(ctx, src, func() (T, error) {
		defer l.parsing.Done()
		return work()
	})
}

// Release gives the room back, as soon as all work under the lease has ended.
func (l *Lease) Release() {
	go func() {
		l.parsing.Wait()
		l.budget.bytes.Release(l.bytes)
	}()
}
