package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/completion"
)

type completionCommand struct {
	Shell string `arg:"" optional:"" complete:"bash,zsh,fish" help:"bash, zsh or fish. Default: $SHELL."`
}

func (*completionCommand) Help() string {
	return `Put the line for your shell in its start-up file:

	source <(toy completion bash)    # ~/.bashrc
	source <(toy completion zsh)     # ~/.zshrc, after compinit
	toy completion fish | source     # ~/.config/fish/config.fish`
}

func (k *completionCommand) Run(c *console.Console) error {
	script := completion.Script(cmp.Or(k.Shell, filepath.Base(os.Getenv("SHELL"))))
	if script == "" {
		return errors.New("name the shell, as in toy completion bash; there are also zsh and fish")
	}
	c.Out.Printf("%s", script)
	return nil
}
