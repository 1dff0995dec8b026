package external

import (
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"github.com/alecthomas/assert/v2"
)

func TestWaitingForAProcessorDoesNotCountAgainstTheTimeLimit(t *testing.T) {
	const reached = limitError("the time limit of 10s; --timeout raises it")
	for _, test := range []struct {
		percentWaiting, seconds time.Duration
		want                    error
	}{{0, 10, reached}, {50, 19, reached}, {95, 45, errTooBusy}} {
		synctest.Test(t, func(t *testing.T) { // The clock in here is not real.
			start := time.Now()
			delay := func() time.Duration { return time.Since(start) * test.percentWaiting / 100 }
			assert.Equal(t, test.want, awaitTimeLimit(t.Context(), 10*time.Second, delay))
			assert.Equal(t, test.seconds, time.Since(start)/time.Second)
		})
	}
}

func TestTheDelayOfAChildCounts(t *testing.T) {
	proc := fstest.MapFS{
		"7/task/7/schedstat": {Data: []byte("900 10 1\n")},
		"7/task/7/children":  {Data: []byte("8 20 ")},
		"8/task/8/schedstat": {Data: []byte("900 20 1\n")},
		"8/task/9/schedstat": {Data: []byte("900 30 1\n")},
	}
	assert.Equal(t, 30, longestDelay(proc, 7))
	assert.Equal(t, 0, longestDelay(proc, 20))
}
