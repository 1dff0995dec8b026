// Toy runs the teaching languages Toy, Limp and While, and shows how they
// execute. Run "toy --help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/show"
	"github.com/toy/toy/grammar"
)

const description = `Run programs in Toy (untyped and typed), Limp and While, and watch them execute.

Examples:

	toy sum.toy                           run a program
	toy run -e 'v=2; Print(v)' --state    run a line of text, and show the final state
	toy trace sum.toy                     show every step
	toy test submissions/                 run a suite`

// The exit codes that are not those of a [show.Status].
const (
	exitFailed = 1
	exitUsage  = 2
)

// A command is a kong struct that can run. It returns its exit code.
type command interface {
	run(c *console.Console) int
}

type entry struct {
	name, help string
	command    command
}

func commands() []entry {
	return []entry{
		{"run", "Run programs. 'toy FILE' does the same.", &runCommand{}},
		{"check", "Parse and type-check programs without running them.", &checkCommand{}},
		{"trace", "Show every step with its rule and state.", &traceCommand{}},
		{"debug", "Step forward and back, with breakpoints and watches.", &debugCommand{}},
		{"menu", "Build programs through menus, then step, run or trace them.", &menuCommand{}},
		{"repl", "Run statements and expressions one at a time.", &replCommand{}},
		{"explore", "List every result that a threaded program can give.", &exploreCommand{}},
		{"test", "Run suites of programs against their expectations.", &testCommand{}},
		{"report", "Write Limp's hand-in report: tokens, tree and final memory.", &reportCommand{}},
		{"ast", "Dump the parser's tree, or the nodes that the machine runs.", &astCommand{}},
		{"tokens", "List a program's tokens.", &tokensCommand{}},
		{"grammar", "Print a language's grammar as EBNF.", &grammarCommand{}},
	}
}

func main() {
	c := console.New(os.Stdin, os.Stdout, os.Stderr)
	c.CatchInterrupts()
	os.Exit(execute(c, os.Args[1:]))
}

// execute runs a command line and returns its exit code.
func execute(c *console.Console, args []string) int {
	code := dispatch(c, args)
	if err := c.Out.Failure(); err != nil {
		show.Error(c.Err, fmt.Errorf("cannot write the output: %w", files.Cause(err)))
		return max(code, exitFailed)
	}
	return code
}

func dispatch(c *console.Console, args []string) int {
	if len(args) == 0 {
		return max(dispatch(c, []string{"--help"}), exitUsage)
	}
	offered, args := choose(args)
	helped := false
	options := []kong.Option{
		kong.Name("toy"), kong.Description(description), kong.Writers(c.Out, c.Err), kong.WithHyphenPrefixedParameters(true),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}), kong.Exit(func(int) { helped = true }),
	}
	for _, e := range offered {
		options = append(options, kong.DynamicCommand(e.name, e.help, "", e.command))
	}
	var global struct {
		Version versionFlag `help:"Show the version."`
	}
	_, err := kong.Must(&global, options...).Parse(args)
	switch {
	case helped:
		return 0
	case err != nil:
		show.Error(c.Err, err)
		c.Err.Printf("Run 'toy %s --help' to see how it is used.\n", args[0])
		return exitUsage
	}
	return offered[0].command.run(c)
}

// choose returns the commands that kong needs to know, and the arguments with
// the command's name first. Building the others would slow every start.
func choose(args []string) ([]entry, []string) {
	if args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	all := commands()
	if slices.Contains([]string{"--help", "-h", "--version"}, args[0]) {
		return all, args[:1]
	}
	if i := slices.IndexFunc(all, func(e entry) bool { return e.name == args[0] }); i >= 0 {
		return all[i : i+1], args
	}
	return all[:1], append([]string{"run"}, args...)
}

// version is set when a release is built.
var version string

type versionFlag bool

// BeforeReset is kong's hook for a flag that acts at once.
func (versionFlag) BeforeReset(k *kong.Kong) error {
	name := version
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = strings.Trim(info.Main.Version, "()")
	}
	_, err := fmt.Fprintln(k.Stdout, "toy", name)
	k.Exit(0)
	return err
}

// usage reports a fault of the command line, or a file that cannot be read.
func usage(c *console.Console, err error) int {
	show.Error(c.Err, err)
	return exitUsage
}

// finish reports how a compilation or a run ended, and returns the exit code for it.
func finish(c *console.Console, err error) int {
	if c.Out.Failure() == nil || !errors.Is(err, c.Out.Failure()) { // execute reports that one
		show.Error(c.Err, err)
	}
	return show.StatusOf(err).ExitCode()
}

// meantCommand returns the command that word may be a slip for, or "".
func meantCommand(word string) string {
	var names []string
	for _, e := range commands() {
		names = append(names, e.name)
	}
	return grammar.Closest(word, names)
}
