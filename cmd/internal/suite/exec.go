package suite

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Command is another interpreter's command line, in which "{}" is the case's file.
type Command []string

// ParseCommand splits a command line at spaces outside quotes, and checks that
// its program exists. If it has no "{}", the file comes last.
func ParseCommand(line string) (Command, error) {
	words, err := split(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(words[0]); err != nil && !strings.Contains(words[0], "{}") {
		return nil, fmt.Errorf("there is no program %s that can be run", words[0])
	}
	if !slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, "{}") }) {
		words = append(words, "{}")
	}
	return words, nil
}

func (c Command) run(ctx context.Context, path string, limits interp.Limits) outcome {
	if strings.HasPrefix(path, "-") {
		path = "./" + path // so that it is not taken for a flag
	}
	words := make([]string, len(c))
	for i, word := range c {
		words[i] = strings.ReplaceAll(word, "{}", path)
	}
	ctx, cancel := context.WithTimeout(ctx, limits.Time)
	defer cancel()
	stdout, stderr := &capture{limit: limits.Output, full: cancel}, &capture{limit: 1 << 10, full: func() {}}
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	cmd.WaitDelay = 250 * time.Millisecond // for a child that outlives it and holds its pipes
	err := runWithChildren(cmd)
	run := outcome{external: true, output: grammar.Decode(stdout.data), ended: err == nil || errors.Is(err, exec.ErrWaitDelay)}
	switch {
	case stdout.cut:
		run.ended, run.limited = false, true
		run.failure = fmt.Sprintf("the interpreter reached the output limit of %s; --max-output raises it", show.Count(limits.Output, "byte"))
	case !run.ended && ctx.Err() != nil:
		run.limited, run.failure = true, fmt.Sprintf("the interpreter reached the time limit of %v; --timeout raises it", limits.Time)
	case !run.ended:
		messages := lines(grammar.Decode(stderr.data))
		run.failure = strings.Join(append([]string{"the interpreter failed: " + err.Error()}, messages[:min(len(messages), 5)]...), "\n  ")
	}
	return run
}

// A capture keeps the start of what is written to it, and calls full if there is more.
type capture struct {
	data  []byte
	limit int64
	cut   bool
	full  func()
}

func (c *capture) Write(p []byte) (int, error) {
	kept := min(int64(len(p)), c.limit-int64(len(c.data)))
	if c.data = append(c.data, p[:kept]...); kept < int64(len(p)) {
		c.cut = true
		c.full()
	}
	return len(p), nil
}
