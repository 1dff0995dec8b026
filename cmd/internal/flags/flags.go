// Package flags has the flags that many commands share: those for the language, and those for the limits.
//
// The struct tags are for the library kong, which reads the command line. The package directive fills the same
// structs from a "// flags:" comment. It finds their fields with [Fields], so each flag is defined only here.
package flags

import (
	"cmp"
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
	Lang    grammar.Lang `group:"lang" placeholder:"NAME" help:"untyped, typed, limp or while. Default: detect it."`
	Strict  bool         `group:"lang" help:"Allow only the published Limp and While, and no ambiguous body in Toy."`
	Printed bool         `group:"lang" help:"Read Toy as a student's toString() prints it."`
	NoCheck bool         `group:"lang" help:"Skip the type checker. Type errors then stop the running program."`
	Set     []string     `group:"lang" placeholder:"x=5" sep:"none" help:"Give a variable a starting value."`
}

// Options returns the flags as options for the compiler. The flag "--set a=1,b=2" gives two settings.
func (l Language) Options() interp.Options {
	const setting = `[^=,"']+=[^=,"']+`
	options := interp.Options{Lang: l.Lang, Strict: l.Strict, NoCheck: l.NoCheck, Printed: l.Printed}
	for _, text := range l.Set {
		isList := regexp.MustCompile(`^` + setting + `(,` + setting + `)+$`).MatchString(text)
		if isList {
			options.Set = append(options.Set, strings.Split(text, ",")...)
		} else {
			options.Set = append(options.Set, text)
		}
	}
	return options
}

// Limits say how much a run may use. A field is 0 if its flag was not given.
type Limits struct {
	MaxSteps   Count    `group:"limits" placeholder:"N" help:"Steps. Default: no limit."`
	Timeout    Duration `group:"limits" placeholder:"TIME" help:"Time, as in 2s or 500ms. Default: no limit."`
	MaxOutput  Count    `group:"rare" placeholder:"BYTES" help:"Output that is kept (16MiB)."`
	MaxMemory  Count    `group:"rare" placeholder:"BYTES" help:"Memory (1GiB; 256MiB in test)."`
	MaxDepth   Count    `group:"rare" placeholder:"N" help:"Call depth (100,000)."`
	MaxThreads Count    `group:"rare" placeholder:"N" help:"Threads (100,000)."`
	MaxHeap    Count    `group:"rare" placeholder:"N" help:"Heap cells (5,000,000)."`
}

// Words returns the flags that were given, as words of a command line. It leaves out the time limit.
func (l Limits) Words() []string {
	var words []string
	for name, field := range Fields(&l) {
		if limit, isCount := field.(*Count); isCount && *limit != 0 {
			words = append(words, name, strconv.FormatInt(int64(*limit%unlimited), 10)) // 0 turns a limit off
		}
	}
	return words
}

// Over returns the limits that were given, and the defaults for the others.
func (l Limits) Over(defaults interp.Limits) interp.Limits {
	return l.merge(defaults, func(_, given int64) int64 { return given })
}

// Under is like [Limits.Over], but a limit that was given counts only if it is lower than its default.
func (l Limits) Under(defaults interp.Limits) interp.Limits {
	return l.merge(defaults.WithDefaults(), func(old, given int64) int64 { return min(old, given) })
}

// merge calls choose for each limit that is set both in base and in l.
func (l Limits) merge(base interp.Limits, choose func(old, given int64) int64) interp.Limits {
	pick := func(old int64, given Count) int64 {
		if old == 0 || given == 0 {
			return cmp.Or(old, int64(given))
		}
		return choose(old, int64(given))
	}
	pickInt := func(old int, given Count) int { return int(min(pick(int64(old), given), math.MaxInt)) }
	return interp.Limits{
		Steps:   pick(base.Steps, l.MaxSteps),
		Time:    time.Duration(pick(int64(base.Time), Count(l.Timeout))),
		Output:  pick(base.Output, l.MaxOutput),
		Memory:  pick(base.Memory, l.MaxMemory),
		Depth:   pickInt(base.Depth, l.MaxDepth),
		Threads: pickInt(base.Threads, l.MaxThreads),
		Heap:    pickInt(base.Heap, l.MaxHeap),
		States:  base.States,
	}
}
