package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/toy/toy/cmd/internal/console"
)

type completionCommand struct {
	Shell string `arg:"" optional:"" predictor:"shell" help:"bash, zsh or fish. Default: $SHELL."`
}

func (*completionCommand) Help() string {
	return `Put the line for your shell in its start-up file:

	source <(toy completion bash)    # ~/.bashrc
	source <(toy completion zsh)     # ~/.zshrc, after compinit
	toy completion fish | source     # ~/.config/fish/config.fish`
}

// Run prints the script. The library's own knows only the login shell.
func (k *completionCommand) Run(c *console.Console) error {
	script, known := map[string]string{
		"bash": "complete -o default -C toy toy",
		"zsh":  "autoload -U +X bashcompinit && bashcompinit\ncomplete -o default -C toy toy",
		"fish": "complete -f -c toy -a '(env COMP_LINE=(commandline -cp) toy)'",
	}[cmp.Or(k.Shell, filepath.Base(os.Getenv("SHELL")))]
	if !known {
		return errors.New("name the shell, as in toy completion bash; there are also zsh and fish")
	}
	c.Out.Printf("%s\n", script)
	return nil
}

// completeLine answers a shell that asks how the line goes on, and does nothing otherwise.
func completeLine(parser *kong.Kong) {
	if os.Getenv("COMP_LINE") == "" {
		return
	}
	command, _ := kongplete.Command(parser, kongplete.WithPredictors(map[string]complete.Predictor{ // they are all here
		"file": complete.PredictFiles("*"), "folder": complete.PredictDirs("*"), "shell": complete.PredictSet("bash", "zsh", "fish"),
		"lang": complete.PredictSet("untyped", "typed", "limp", "while"),
	}))
	command.Args, command.Flags = complete.PredictFiles("*"), command.Sub[parser.Model.DefaultCmd.Name].GlobalFlags
	completer := complete.New(parser.Model.Name, command)
	if completer.Out = parser.Stdout; completer.Complete() {
		parser.Exit(0)
	}
}
