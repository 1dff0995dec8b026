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
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A Command is another interpreter's command line, in which words in braces stand for paths.
type Command []string

// ParseCommand splits a command line at spaces outside quotes, and checks that its program exists.
func ParseCommand(line string) (Command, error) {
	words, err := split(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(words[0]); err != nil && !strings.Contains(words[0], "{") {
		return nil, fmt.Errorf("there is no program %s that can be run", words[0])
	}
	return words, nil
}

// Has reports whether a word of c holds a placeholder such as "{}".
func (c Command) Has(placeholder string) bool {
	return slices.ContainsFunc(c, func(word string) bool { return strings.Contains(word, placeholder) })
}

// With returns c with paths for placeholders, which are given by turns.
func (c Command) With(pairs ...string) Command {
	filled, replacer := make(Command, len(c)), strings.NewReplacer(pairs...)
	for i, word := range c {
		filled[i] = replacer.Replace(word)
	}
	return filled
}

// Run runs c in a folder, which may be "", with that standard input, and leaves
// none of its processes behind. The error says why it could not be started.
func (c Command) Run(ctx context.Context, dir string, input io.Reader, limits interp.Limits) (Outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, limits.Time)
	defer cancel()
	stdout, stderr := &capture{limit: limits.Output, full: cancel}, &capture{limit: 1 << 10, full: func() {}}
	cmd := exec.CommandContext(ctx, c[0], c[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, input, stdout, stderr
	cmd.WaitDelay = 250 * time.Millisecond // for a child that outlives it and holds its pipes
	err := runWithChildren(cmd)
	run := Outcome{external: true, Output: grammar.Decode(stdout.data), Ended: err == nil || errors.Is(err, exec.ErrWaitDelay)}
	messages := lines(grammar.Decode(stderr.data))
	said := strings.Join(append([]string{""}, messages[:min(len(messages), 5)]...), "\n  ")
	switch code := cmd.ProcessState.ExitCode(); {
	case stdout.cut:
		run.Ended, run.limited = false, true
		run.failure = fmt.Sprintf("the interpreter reached the output limit of %s; --max-output raises it", render.Count(limits.Output, "byte"))
	case run.Ended:
	case ctx.Err() != nil:
		run.limited, run.failure = true, fmt.Sprintf("the interpreter reached the time limit of %v; --timeout raises it", limits.Time)
	case cmd.ProcessState == nil || code == 126 || code == 127: // a shell's codes for that
		return run, fmt.Errorf("the interpreter could not be started: %w%s", files.Cause(err), said)
	default: // a shell reports a signal as 128 and its number, and Windows a crash as a code above 2^31
		run.crashed = code < 0 || code > 128 && code < 160 || int64(code) >= 1<<31 && uint32(code) < 0xffff0000
		run.failure = "the interpreter failed: " + err.Error() + said
	}
	return run, nil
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

// split cuts a command line at spaces that are outside quotes. Nothing else in it is special.
func split(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	quote, inWord := rune(0), false
	for _, r := range line + " " {
		switch {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, inWord = r, true
		case quote != 0 || r != ' ' && r != '\t':
			word.WriteRune(r)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is never closed")
	}
	return words, nil
}
