package main

import (
	"errors"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/edit/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:""` // Many editors add this flag. Standard input and output are the only way anyway.
}

func (*lspCommand) Help() string {
	return `Your editor starts this command, and talks to it on standard input and output.
The page docs/scripts.md has the settings for VS Code, Neovim and IntelliJ.`
}

func (*lspCommand) Run(c *console.Console) error {
	if c.Interactive {
		c.Err.Printf("This is a language server, and it waits for messages from an editor. Ctrl-D ends it.\n")
	}
	err := lsp.Serve(c.In, c.Out, versionName())
	if errors.Is(err, lsp.ErrNoShutdown) {
		return exitFailed // The protocol asks for this exit code.
	}
	return err
}
