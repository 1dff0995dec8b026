package external

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A process says where a command runs, and what it may use. Each field but limits may be empty.
type process struct {
	dir     string
	input   io.Reader
	scratch scratch
	outFile string
	limits  interp.Limits
}

// A limitError names the limit that a process has reached.
type limitError string

func (e limitError) Error() string { return "the interpreter reached " + string(e) }

// Exit codes that tools such as sh, timeout and docker use for their own purposes.
const (
	exitTimedOut      = 124
	exitToolFailed    = 125
	exitNotExecutable = 126
	exitNotFound      = 127
)

// run runs the command without a shell. It kills the command and its children at a limit.
// An error means that the command could not be started, or that the computer was too busy.
// The outcome always has a Process.
func (c Command) run(ctx context.Context, p process) (suite.Outcome, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	stdout := &limitedBuffer{limit: p.limits.Output, onOverflow: func() { stop(p.outputLimit()) }}
	stderr := &headAndTail{}
	cmd := exec.CommandContext(ctx, c[0], c[1:]...)
	cmd.Dir = p.dir
	cmd.Stdin = p.input
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	cmd.WaitDelay = 250 * time.Millisecond // A child may live longer than the command, and keep its pipes open.
	if p.scratch != "" {
		cmd.Env = p.scratch.environment()
		go p.watchFiles(ctx, stop)
	}
	err := runWithChildren(cmd, func(pid int) {
		delay := func() time.Duration { return longestDelay(os.DirFS("/proc"), pid) }
		stop(awaitTimeLimit(ctx, p.limits.Time, delay))
	})

	ended := &suite.Process{Stderr: stderr.String()}
	run := suite.Outcome{Output: grammar.Decode(stdout.data), Process: ended}
	stopAt := func(limit error) { ended.ReachedLimit, ended.Failure = true, limit.Error() }
	switch code := cmd.ProcessState.ExitCode(); {
	case stdout.overflowed || p.outFileIsTooLarge():
		stopAt(p.outputLimit())
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		run.Succeeded = true
	case errors.Is(context.Cause(ctx), errTooBusy):
		return run, errTooBusy
	case ctx.Err() != nil:
		stopAt(context.Cause(ctx))
	case code == exitTimedOut:
		stopAt(limitError("a time limit: it ended with exit code 124, which the timeout command gives"))
	case cmd.ProcessState == nil || code == exitToolFailed || code == exitNotExecutable || code == exitNotFound:
		message := suite.Quote(ended.Stderr)
		return run, fmt.Errorf("the interpreter could not be started: %w%s", files.Cause(err), message)
	default:
		ended.Failure = "the interpreter failed: " + err.Error() + suite.Quote(ended.Stderr)
		ended.Crashed = isCrashCode(code)
		c.readOwnMessage(ended, code)
	}
	return run, nil
}

// runAndWatch runs cmd. As soon as it has started, watch gets its process id in a new goroutine.
func runAndWatch(cmd *exec.Cmd, watch func(pid int)) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	go watch(cmd.Process.Pid)
	return cmd.Wait()
}

func (p process) outputLimit() error {
	return limitError("the output limit of " + render.Count(p.limits.Output, "byte") + "; --max-output raises it")
}

func (p process) outFileIsTooLarge() bool {
	info, err := os.Stat(p.outFile)
	return err == nil && info.Size() > p.limits.Output
}

// watchFiles stops a process that writes too much, so that it cannot fill the disk. It returns when ctx ends.
func (p process) watchFiles(ctx context.Context, stop context.CancelCauseFunc) {
	const roomForOtherFiles = 256 << 20
	often, seldom := time.Tick(4*time.Millisecond), time.Tick(50*time.Millisecond)
	for {
		select {
		case <-ctx.Done():
			return
		case <-often:
			if p.outFileIsTooLarge() {
				stop(p.outputLimit())
			}
		case <-seldom:
			if p.scratch.size()-roomForOtherFiles > p.limits.Output {
				stop(limitError("the limit of 256 MiB for its other files"))
			}
		}
	}
}

// isCrashCode reports whether an exit code means that the system ended the process.
func isCrashCode(code int) bool {
	killedBySignal := code < 0
	signalSeenByShell := code > 128 && code < 160                         // A shell gives 128 plus the signal.
	windowsException := int64(code) >= 1<<31 && uint32(code) < 0xffff0000 // Higher codes come from exit(-1).
	return killedBySignal || signalSeenByShell || windowsException
}
