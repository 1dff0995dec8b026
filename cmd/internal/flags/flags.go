// Package flags has the groups of flags that commands, and the cases of a
// suite, have in common.
package flags

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Language says how to compile a program.
type Language struct {
	Lang    grammar.Lang `group:"Language:" placeholder:"NAME" help:"The language: untyped, typed, limp or while. Without it, the program is looked at."`
	Strict  bool         `group:"Language:" help:"Hold Limp and While to their published grammars; in Toy, refuse an ambiguous body."`
	Printed bool         `group:"Language:" help:"Read Toy as a student's toString() prints it."`
	NoCheck bool         `group:"Language:" help:"Run without the type checker, and meet type errors on the way."`
	Set     []string     `group:"Language:" placeholder:"x=5" sep:"none" help:"A variable's starting value. May be repeated."`
}

// Options returns the flags as the interpreter takes them. "a=1,b=2" is two settings.
func (l Language) Options() interp.Options {
	options := interp.Options{Lang: l.Lang, Strict: l.Strict, NoCheck: l.NoCheck, Printed: l.Printed}
	for _, setting := range l.Set {
		if regexp.MustCompile(`^[^=,"']+=[^=,"']+(,[^=,"']+=[^=,"']+)+$`).MatchString(setting) {
			options.Set = append(options.Set, strings.Split(setting, ",")...)
		} else {
			options.Set = append(options.Set, setting)
		}
	}
	return options
}

// Limits bound a run. A flag that is not given is 0.
type Limits struct {
	MaxSteps   Count    `group:"Limits (0 lifts one):" placeholder:"N" help:"Steps. Default: none, but 100,000,000 in test and 10,000 in trace."`
	Timeout    Duration `group:"Limits (0 lifts one):" placeholder:"TIME" help:"Time, as in 2s or 500ms. Default: none, but 10s in test."`
	MaxOutput  Count    `group:"Limits (0 lifts one):" placeholder:"BYTES" help:"Output that is kept. Default: 16MiB."`
	MaxMemory  Count    `group:"Limits (0 lifts one):" placeholder:"BYTES" help:"Memory that a run holds. Default: 1GiB, but 256MiB in test."`
	MaxDepth   Count    `group:"Limits (0 lifts one):" placeholder:"N" help:"Call depth. Default: 100,000."`
	MaxThreads Count    `group:"Limits (0 lifts one):" placeholder:"N" help:"Threads started. Default: 100,000."`
	MaxHeap    Count    `group:"Limits (0 lifts one):" placeholder:"N" help:"Live heap cells. Default: 5,000,000."`
}

// Words returns the flags that were given, but for the time limit, as a command line has them.
func (l Limits) Words() (words []string) {
	names := strings.Fields("steps output memory depth threads heap")
	for i, n := range []Count{l.MaxSteps, l.MaxOutput, l.MaxMemory, l.MaxDepth, l.MaxThreads, l.MaxHeap} {
		if n != 0 {
			words = append(words, "--max-"+names[i], strconv.FormatInt(int64(n%lifted), 10))
		}
	}
	return words
}

// Over returns defaults, with the limits that were given in their place.
func (l Limits) Over(defaults interp.Limits) interp.Limits {
	return l.merge(defaults, func(_, given int64) int64 { return given })
}

// Under returns ceiling, lowered to the limits that were given.
func (l Limits) Under(ceiling interp.Limits) interp.Limits {
	return l.merge(ceiling.WithDefaults(), func(old, given int64) int64 { return min(old, given) })
}

func (l Limits) merge(base interp.Limits, choose func(old, given int64) int64) interp.Limits {
	pick := func(old int64, given Count) int64 {
		if old == 0 || given == 0 {
			return old + int64(given)
		}
		return choose(old, int64(given))
	}
	pickInt := func(old int, given Count) int { return int(min(pick(int64(old), given), math.MaxInt)) }
	return interp.Limits{
		Steps: pick(base.Steps, l.MaxSteps), Time: time.Duration(pick(int64(base.Time), Count(l.Timeout))),
		Output: pick(base.Output, l.MaxOutput), Memory: pick(base.Memory, l.MaxMemory), States: base.States,
		Depth: pickInt(base.Depth, l.MaxDepth), Threads: pickInt(base.Threads, l.MaxThreads), Heap: pickInt(base.Heap, l.MaxHeap),
	}
}

// lifted is what a limit of 0 stands for. It leaves room for sums.
const lifted = 1 << 61

// A Count is a limit such as 5000, 1,000,000, 1e9 or 16MiB.
type Count int64

// UnmarshalText sets c to the count that text spells, or to a huge one for 0.
func (c *Count) UnmarshalText(text []byte) error {
	number, unit := strings.NewReplacer(",", "", "_", "", " ", "").Replace(strings.ToLower(string(text))), 1.0
	for i, prefix := range []string{"k", "m", "g"} {
		for suffix, base := range map[string]float64{"": 1000, "b": 1000, "ib": 1024} {
			if digits, found := strings.CutSuffix(number, prefix+suffix); found && unit == 1 {
				number, unit = digits, math.Pow(base, float64(i+1))
			}
		}
	}
	n, err := strconv.ParseFloat(number, 64)
	if n *= unit; err != nil || n < 0 || n != math.Trunc(n) {
		return errors.New("expected a whole number that is not negative, but got '" + grammar.Excerpt(string(text)) + "'")
	}
	if *c = Count(min(n, lifted)); n == 0 {
		*c = lifted
	}
	return nil
}

// A Duration is a time limit such as 2s, 500ms or, in seconds, 1.5.
type Duration time.Duration

// UnmarshalText sets d to the time that text spells, or to a huge one for 0.
func (d *Duration) UnmarshalText(text []byte) error {
	limit, err := time.ParseDuration(string(text))
	if err != nil && strings.Trim(string(text), "0123456789.") == "" {
		limit, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || limit < 0 {
		return errors.New("expected a time such as 2s or 500ms, but got '" + grammar.Excerpt(string(text)) + "'")
	}
	if *d = Duration(limit); limit == 0 {
		*d = lifted
	}
	return nil
}
