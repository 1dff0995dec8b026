package suite

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"
)

// InParallel calls do(0) to do(n-1), with at most jobs calls running at once.
// It starts no more calls after ctx has ended. After each call, it gives progress
// the number of finished calls. Two calls of progress never overlap.
func InParallel(ctx context.Context, n, jobs int, do func(i int), progress func(done int)) {
	var group errgroup.Group
	group.SetLimit(jobs)
	var mutex sync.Mutex
	done := 0
	for i := 0; i < n && ctx.Err() == nil; i++ {
		group.Go(func() error {
			do(i)
			mutex.Lock()
			defer mutex.Unlock()
			done++
			progress(done)
			return nil
		})
	}
	_ = group.Wait() // No call returns an error.
}
