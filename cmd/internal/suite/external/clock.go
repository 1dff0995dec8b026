package external

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"time"
)

// A busy computer must not make an interpreter reach its time limit. So the time in which the interpreter was ready
// to run, but got no processor, does not count. Only Linux tells us that time.

// maxStretch bounds the real time of a run, as a multiple of its time limit.
const maxStretch = 4

var errTooBusy = errors.New("the computer was too busy to give the interpreter its time; try again later")

// awaitTimeLimit returns a [limitError] when a process has had its time, or [errTooBusy] if that takes too long.
// It also returns when ctx ends. The function delay says how long the process has waited for a processor so far.
func awaitTimeLimit(ctx context.Context, limit time.Duration, delay func() time.Duration) error {
	start := time.Now()
	for left := limit; left > limit/20; left = limit - (time.Since(start) - delay()) {
		if time.Since(start)/maxStretch >= limit {
			return errTooBusy
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(left):
		}
	}
	return limitError(fmt.Sprintf("the time limit of %v; --timeout raises it", limit))
}

// longestDelay returns the longest time that a thread of a process, or of its children, has waited for a processor.
// It reads proc, which is the folder /proc of Linux. If there is no such folder, it returns 0.
func longestDelay(proc fs.FS, pid int) time.Duration {
	var longest time.Duration
	threads, _ := fs.Glob(proc, strconv.Itoa(pid)+"/task/*")
	for _, thread := range threads {
		if times := readNumbers(proc, thread+"/schedstat"); len(times) > 1 {
			longest = max(longest, time.Duration(times[1]))
		}
		for _, child := range readNumbers(proc, thread+"/children") {
			longest = max(longest, longestDelay(proc, int(child)))
		}
	}
	return longest
}

func readNumbers(proc fs.FS, name string) []int64 {
	text, _ := fs.ReadFile(proc, name) // The thread may have ended.
	var numbers []int64
	for word := range strings.FieldsSeq(string(text)) {
		number, _ := strconv.ParseInt(word, 10, 64)
		numbers = append(numbers, number)
	}
	return numbers
}
