package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Command is the command line of another interpreter, split into words.
// A word may contain placeholders, such as {} for the path of the case.
type Command []string

// ParseCommand splits a command line into words, and checks that its program exists.
func ParseCommand(line string) (Command, error) {
	words, err := directive.SplitWords(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("the command is empty")
	}
	if strings.Contains(words[0], "{") {
		return words, nil // The program is known only after the placeholder is replaced.
	}
	if _, err := exec.LookPath(words[0]); err != nil {
		return nil, fmt.Errorf("there is no program %s that can be run", words[0])
	}
	return words, nil
}

// Has reports whether any word contains the placeholder.
func (c Command) Has(placeholder string) bool {
	return slices.ContainsFunc(c, func(word string) bool { return strings.Contains(word, placeholder) })
}

// With returns a copy with placeholders replaced, as in c.With("{}", path, "{dir}", folder).
func (c Command) With(pairs ...string) Command {
	replacer := strings.NewReplacer(pairs...)
	filled := make(Command, len(c))
	for i, word := range c {
		filled[i] = replacer.Replace(word)
	}
	return filled
}

// Exit codes that tools such as sh, timeout and docker use for their own purposes.
const (
	exitTimedOut      = 124
	exitToolFailed    = 125
	exitNotExecutable = 126
	exitNotFound      = 127
)

// Run runs the command without a shell, in the folder dir ("" is the current one).
// It kills the command and its children at the time limit or the output limit.
// An error means that the command could not be started.
func (c Command) Run(ctx context.Context, dir string, input io.Reader, limits interp.Limits) (Outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, limits.Time)
	defer cancel()
	stdout := &limitedBuffer{limit: limits.Output, onOverflow: cancel}
	stderr := &headAndTail{}
	cmd := exec.CommandContext(ctx, c[0], c[1:]...)
	cmd.Dir = dir
	cmd.Stdin = input
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	cmd.WaitDelay = 250 * time.Millisecond // A child may live longer than the command, and keep its pipes open.
	err := runWithChildren(cmd)

	process := &Process{Stderr: stderr.String()}
	run := Outcome{Output: grammar.Decode(stdout.data), Process: process}
	switch code := cmd.ProcessState.ExitCode(); {
	case stdout.overflowed:
		limit := render.Count(limits.Output, "byte")
		process.stoppedAtLimit("the output limit of " + limit + "; --max-output raises it")
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		run.Succeeded = true
	case ctx.Err() != nil:
		process.stoppedAtLimit(fmt.Sprintf("the time limit of %v; --timeout raises it", limits.Time))
	case code == exitTimedOut:
		process.stoppedAtLimit("a time limit: it ended with exit code 124, which the timeout command gives")
	case cmd.ProcessState == nil || code == exitToolFailed || code == exitNotExecutable || code == exitNotFound:
		return run, fmt.Errorf("the interpreter could not be started: %w%s", files.Cause(err), Quote(process.Stderr))
	default:
		process.Crashed = isCrashCode(code)
		process.Failure = "the interpreter failed: " + err.Error() + Quote(process.Stderr)
	}
	return run, nil
}

// A Process says how the run of another interpreter ended.
type Process struct {
	Stderr       string // If it is long, its middle is left out.
	Failure      string // It is "" if the exit code was 0.
	ReachedLimit bool
	Crashed      bool // A signal ended it.
}

func (p *Process) stoppedAtLimit(limit string) {
	p.ReachedLimit = true
	p.Failure = "the interpreter reached " + limit
}

// isCrashCode reports whether an exit code means that the system ended the process.
func isCrashCode(code int) bool {
	killedBySignal := code < 0
	signalSeenByShell := code > 128 && code < 160                         // A shell gives 128 plus the signal.
	windowsException := int64(code) >= 1<<31 && uint32(code) < 0xffff0000 // Higher codes come from exit(-1).
	return killedBySignal || signalSeenByShell || windowsException
}

// Quote returns the first and last lines of a text, each indented on a new line.
// Java names an exception in its first line, and Python in its last.
func Quote(text string) string {
	const atEachEnd = 5
	lines := Lines(text)
	if hidden := len(lines) - 2*atEachEnd; hidden > 1 {
		lines = slices.Replace(lines, atEachEnd, atEachEnd+hidden, "...")
	}
	var quoted strings.Builder
	for _, line := range lines {
		quoted.WriteString("\n  " + render.Shorten(line, 300))
	}
	return quoted.String()
}
