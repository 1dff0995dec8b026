// Toy runs the teaching languages Toy, Limp and While, and shows how they execute.
// Run "toy --help" to see its commands.
//
// The library kong reads the command line into the struct cli. Each field of cli is a command. Each command
// has its own file, with a struct for its flags and a method Run.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/interactive/completion"
	"github.com/toy/toy/cmd/internal/view/render"
)

const description = `Run programs in Toy (untyped and typed), Limp and While, and watch them execute.

Examples:

	toy sum.toy                           run a program
	toy run -e "v=2; Print(v)" --state    run a line of text, and show the final state
	toy trace sum.toy                     show every step
	toy test examples/                    run a suite`

// cli is the whole command line.
type cli struct {
	Run        runCommand        `cmd:"" default:"withargs" help:"Run programs. 'toy FILE' does the same."`
	Check      checkCommand      `cmd:"" help:"Parse and type-check programs without running them."`
	Trace      traceCommand      `cmd:"" help:"Show every step with its rule and state."`
	Debug      debugCommand      `cmd:"" help:"Step forward and back, with breakpoints and watches."`
	Menu       menuCommand       `cmd:"" help:"Build programs through menus, then step, run or trace them."`
	Repl       replCommand       `cmd:"" help:"Run statements and expressions one at a time."`
	Java       javaCommand       `cmd:"" help:"Find the bugs in your own Java interpreter, and run programs on it."`
	Compare    compareCommand    `cmd:"" help:"Find the first wrong state in the log of your own interpreter."`
	Explore    exploreCommand    `cmd:"" help:"List every result that a program with threads can give."`
	Test       testCommand       `cmd:"" help:"Run programs, and check that they give the expected results."`
	Grade      gradeCommand      `cmd:"" help:"Grade the programs or the interpreters of a class."`
	Report     reportCommand     `cmd:"" help:"Write the report that Limp's course asks for: tokens, tree and result."`
	Fmt        fmtCommand        `cmd:"" help:"Format programs: one statement on each line, and every body in braces."`
	Lsp        lspCommand        `cmd:"" help:"Be the language server of your editor: errors, fixes, formatting and colours."`
	Ast        astCommand        `cmd:"" help:"Print the parser's tree, or the nodes that the machine runs."`
	Tokens     tokensCommand     `cmd:"" help:"List the tokens of a program."`
	Grammar    grammarCommand    `cmd:"" help:"Print the grammar of a language as EBNF."`
	Completion completionCommand `cmd:"" help:"Print the script that makes a shell complete toy's commands and flags."`

	Version kong.VersionFlag `help:"Show the version."`
}

// A command returns an exitCode as its error if it has already printed its messages.
// Any other error is still to be printed. It means that the command line is wrong, or a file cannot be read.
type exitCode int

// The other exit codes come from [render.Status].
const (
	exitFailed exitCode = 1
	exitUsage  exitCode = 2
)

func (e exitCode) Error() string { return fmt.Sprint("exit code ", int(e)) }

func main() {
	c := console.New(os.Stdin, os.Stdout, os.Stderr)
	c.CatchSignals()
	c.Exit(execute(c, os.Args[1:]))
}

// execute runs a command line and returns its exit code.
func execute(c *console.Console, args []string) int {
	code := conclude(c, dispatch(c, args))
	if err := c.Out.Failure(); err != nil {
		render.Error(c.Err, fmt.Errorf("cannot write the output: %w", files.Cause(err)))
		code = max(code, exitFailed)
	}
	return int(code)
}

// dispatch parses the arguments, and runs the command that they name.
func dispatch(c *console.Console, args []string) error {
	answered := false // kong answers --help and --version itself, and then wants to exit.
	parser := kong.Must(&cli{}, append(mappers(),
		kong.Name("toy"),
		kong.Description(description),
		kong.Vars{"version": "toy " + versionName()},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.ExplicitGroups(flagGroups()),
		kong.WithHyphenPrefixedParameters(true),
		kong.Writers(c.Out, c.Err),
		kong.Exit(func(int) { answered = true }),
		kong.Bind(c),
	)...)
	if line := os.Getenv(completion.LineVariable); line != "" {
		for _, word := range completion.Words(parser.Model, line) {
			c.Out.Printf("%s\n", word)
		}
		return nil
	}
	ctx, err := parse(parser, args)
	switch {
	case len(args) == 0:
		return exitUsage
	case answered:
		return nil
	case err != nil:
		render.Error(c.Err, err)
		c.Err.Printf("Run 'toy %s --help' to see how it is used.\n", commandName(parser, args))
		return exitUsage
	}
	return ctx.Run()
}

// flagGroups returns the headings in the help for the flags of the package flags.
func flagGroups() []kong.Group {
	return []kong.Group{
		{Key: "lang", Title: "Language:"},
		{Key: "limits", Title: "Limits:", Description: "The value 0 turns a limit off. " +
			"By default, test allows 100,000,000 steps and 10s, and trace allows 10,000 steps."},
		{Key: "rare", Title: "Limits that you rarely need, with their defaults:"},
	}
}

// version is set by the linker when a release is built.
var version string

func versionName() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return strings.Trim(info.Main.Version, "()")
	}
	return version
}

// conclude returns the exit code for the error of a command. It prints the error if it is not an exitCode.
func conclude(c *console.Console, err error) exitCode {
	if code, isPrinted := errors.AsType[exitCode](err); isPrinted || err == nil {
		return code
	}
	render.Error(c.Err, err)
	return exitUsage
}

// finish prints the error of a compilation or a run, and returns the exit code for it.
func finish(c *console.Console, err error) error {
	isOutputError := c.Out.Failure() != nil && errors.Is(err, c.Out.Failure()) // execute prints that one.
	if !isOutputError {
		render.Error(c.Err, err)
	}
	return codeOf(err)
}

// codeOf returns the exit code for the error of a compilation or a run. It returns nil if there is no error.
func codeOf(err error) error {
	if err == nil {
		return nil
	}
	return exitCode(render.StatusOf(err).ExitCode())
}
