package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"
)

type completionCommand struct {
	Shell string `arg:"" optional:"" predictor:"shell" help:"bash, zsh or fish. Default: your login shell."`
}

func (*completionCommand) Help() string {
	return `Put the line for your shell in its start-up file:

	source <(toy completion bash)    # ~/.bashrc
	source <(toy completion zsh)     # ~/.zshrc, after compinit
	toy completion fish | source     # ~/.config/fish/config.fish`
}

func shells() []string { return []string{"bash", "zsh", "fish"} }

func (c *completionCommand) Run(ctx *kong.Context) error {
	if c.Shell == "" {
		c.Shell = filepath.Base(os.Getenv("SHELL"))
	}
	if !slices.Contains(shells(), c.Shell) {
		return fmt.Errorf("name the shell, one of %s, as in toy completion bash", shells())
	}
	if err := os.Setenv("SHELL", c.Shell); err != nil { // that is where the library looks
		return err
	}
	return (&kongplete.InstallCompletions{}).BeforeApply(ctx)
}

// completeLine answers a shell that asks how the line goes on, and does nothing otherwise.
func completeLine(parser *kong.Kong) {
	if os.Getenv("COMP_LINE") == "" {
		return
	}
	command, _ := kongplete.Command(parser, kongplete.WithPredictors(map[string]complete.Predictor{ // they are all here
		"file": complete.PredictFiles("*"), "folder": complete.PredictDirs("*"), "shell": complete.PredictSet(shells()...),
		"lang": complete.PredictSet("untyped", "typed", "limp", "while"),
	}))
	command.Args, command.Flags = complete.PredictFiles("*"), command.Sub[parser.Model.DefaultCmd.Name].GlobalFlags
	completer := complete.New(parser.Model.Name, command)
	if completer.Out = parser.Stdout; completer.Complete() {
		parser.Exit(0)
	}
}
