package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestNeovim uses the language server from a real editor, with the settings that we give to users.
func TestNeovim(t *testing.T) {
	t.Parallel()
	err := exec.Command("nvim", "--clean", "--headless", "-c", "execute has('nvim-0.11') ? 'quit' : 'cquit'").Run()
	if err != nil && os.Getenv("TOY_REQUIRE_NEOVIM") == "" {
		t.Skip("there is no Neovim 0.11 or later:", err)
	}
	testscript.Run(t, testscript.Params{
		Files: []string{"testdata/neovim.txtar"},
		Setup: func(env *testscript.Env) error {
			settings, err := filepath.Abs("../../editors/neovim/toy.lua")
			env.Setenv("SETTINGS", settings)
			env.Setenv("HOME", env.WorkDir)
			return err
		},
	})
}
