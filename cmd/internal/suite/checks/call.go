package checks

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
	"github.com/toy/toy/cmd/internal/suite/content"
	"github.com/toy/toy/cmd/internal/suite/external"
	"github.com/toy/toy/interp"
)

// This file finds out how to call an interpreter. It tries each usual way with a tiny program, the probe,
// until it gets an answer from which the layout can be learned.

// A caller is one way to run a program on an interpreter.
type caller struct {
	run     func(ctx context.Context, program string) (suite.Outcome, error)
	command string // for messages
	inPlace bool   // Runs share the user's folder, and may use the same files there. So only one may run at a time.
}

// A student is an interpreter that we can call and understand.
type student struct {
	caller
	layout *answer.Layout
	words  content.Vocabulary // those in its answer to the probe

	wantsSemicolons bool
}

// callers returns the ways to call an interpreter, the likeliest first.
//
// We prefer a new folder for each run, because then the user's files are safe and runs cannot disturb each other.
// But a command such as "java Main" works only in the user's folder, so we try that too if in.InPlace allows it.
func (p phase) callers(in external.Interpreter, limits interp.Limits) []caller {
	usual := [][]string{
		{"{}", "{out}"},
		{"{}"},
		{}, // standard input
		{"-i", "{}", "-o", "{out}"},
		{"{in=input.txt}", "{out=output.txt}"},
	}
	if in.Command.SaysHowToCall() {
		usual = [][]string{{}}
	}
	var inNewFolder, inPlace []caller
	for i, words := range slices.Concat(usual, usual[:1]) { // The first way is tried again, with the screen added.
		command := slices.Concat(in.Command, words)
		addsScreen := i == len(usual)
		if addsScreen && !command.WritesFile() {
			continue
		}
		shown := strings.Join(command, " ")
		way := external.Interpreter{Command: command, Home: in.Home}
		if in.InPlace {
			way.Command = command.WithAbsolutePaths()
		}
		inNewFolder = append(inNewFolder, caller{run: p.runner(way, addsScreen, limits), command: shown})
		if in.InPlace && !command.HasFixedNames() {
			way = external.Interpreter{Command: command, InPlace: true}
			inPlace = append(inPlace, caller{run: p.runner(way, addsScreen, limits), command: shown, inPlace: true})
		}
	}
	return append(inNewFolder, inPlace...)
}

// runner returns the function that runs a program. With addsScreen, the answer is the output file followed by standard
// output.
func (p phase) runner(
	in external.Interpreter, addsScreen bool, limits interp.Limits,
) func(context.Context, string) (suite.Outcome, error) {
	return func(ctx context.Context, program string) (suite.Outcome, error) {
		run, err := in.Run(ctx, external.Input{Name: p.fileName(), Text: program}, limits)
		if err != nil {
			return run, err
		}
		if addsScreen {
			run.Output += "\n" + run.Process.Screen
			run.Process.Screen = ""
		}
		run.Output, run.Process.Screen = withoutMiddle(run.Output), withoutMiddle(run.Process.Screen)
		return run, nil
	}
}

// withoutMiddle shortens a very long output, such as one that shows each step. Only its ends can matter.
func withoutMiddle(output string) string {
	const bytesAtEachEnd = 128 << 10
	if len(output) <= 2*bytesAtEachEnd {
		return output
	}
	return output[:bytesAtEachEnd] + "\n" + output[len(output)-bytesAtEachEnd:]
}

// probes returns programs that are as simple as possible. There are several, because one may meet a bug.
func (p phase) probes() []string {
	if p.isLexp {
		return []string{"440 - 23\n", "394 + 23\n", "139 * 23\n"}
	}
	return []string{"abc := 440 - 23\n", "abc := 394 + 23\n", "abc := 417\n", probeWithSemicolon}
}

// An attempt is a probe whose answer we could not read.
type attempt struct {
	caller
	want    answer.Expected
	outcome suite.Outcome
	err     error
	missed  answer.Part
}

// hasAnswered reports whether the interpreter has clearly read the probe.
func (a attempt) hasAnswered() bool {
	shows := func(token answer.Item) bool {
		return len(token.Text) > 2 && strings.Contains(a.outcome.Output, token.Text)
	}
	return a.err == nil && (slices.ContainsFunc(a.want.Tokens, shows) || strings.Contains(a.outcome.Output, "417"))
}

func (a attempt) reachedLimit() bool { return a.err == nil && a.outcome.Process.ReachedLimit }

// rank is higher for an attempt that tells the user more.
func (a attempt) rank() int {
	switch {
	case a.hasAnswered():
		return 2 + int(a.missed)
	case a.reachedLimit():
		return 1
	}
	return 0
}

// meet returns the first way to call an interpreter that gives a right answer. It calls progress with 0 now and then.
// The error is an [Unreadable], unless ctx has ended or this computer has [files.Trouble].
func (s *Suite) meet(ctx context.Context, callers []caller, progress func(done int)) (student, error) {
	const maxTimeouts = 4
	var best *attempt
	timeouts := 0
	for i := 0; i < len(callers) && timeouts < maxTimeouts; i++ {
		for _, probe := range s.phase.probes() {
			progress(0)
			found, tried := s.try(ctx, callers[i], probe)
			if found.layout != nil {
				return found, nil
			}
			if ctx.Err() != nil || files.IsTrouble(tried.err) {
				return student{}, cmp.Or(ctx.Err(), tried.err)
			}
			if best == nil || tried.rank() > best.rank() {
				best = &tried
			}
			if tried.reachedLimit() {
				timeouts++
			}
			mayBeRightWay := i == 0 || tried.hasAnswered()
			if !mayBeRightWay || tried.reachedLimit() && timeouts > 1 {
				break
			}
		}
	}
	return student{}, s.explain(*best)
}

// try returns a student without a layout if the answer to the probe cannot be read.
func (s *Suite) try(ctx context.Context, c caller, probe string) (student, attempt) {
	want, _ := s.phase.expect(ctx, withoutFinalSemicolon(probe))
	run, err := c.run(ctx, probe)
	tried := attempt{caller: c, want: want, outcome: run, err: err}
	if err != nil {
		return student{}, tried
	}
	found := student{caller: c, words: messagesOf(probe).Words(run), wantsSemicolons: probe == probeWithSemicolon}
	found.layout, tried.missed = answer.Learn(want, run.Output)
	if breakdownOf(run) != none {
		tried.missed = cmp.Or(tried.missed, s.phase.lastPart())
		found.layout = nil
	}
	return found, tried
}
