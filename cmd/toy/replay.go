package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// replayCommand returns the command line that runs the program with a schedule.
func (e *exploreCommand) replayCommand(schedule interp.Schedule) string {
	words := []string{"toy", "run", "--schedule", schedule.String()}
	addIf := func(isNeeded bool, more ...string) {
		if isNeeded {
			words = append(words, more...)
		}
	}
	addIf(e.Lang != grammar.Auto, "--lang", string(e.Lang))
	addIf(e.Printed, "--printed")
	addIf(e.NoCheck, "--no-check")
	addIf(e.Root != "", "--root", e.Root)
	for _, setting := range e.Set {
		words = append(words, "--set", setting)
	}
	for _, setting := range e.Data {
		words = append(words, "--file", setting)
	}
	words = append(words, e.Words()...)
	if e.Text != nil {
		words = append(words, "-e", grammar.Decode([]byte(*e.Text)))
	} else {
		addIf(len(e.File) > 1 && e.File[0] == '-', "--")
		words = append(words, e.File)
	}
	quote := quoteForUnix
	if runtime.GOOS == "windows" {
		quote = quoteForWindows
	}
	for i, word := range words {
		words[i] = quote(word)
	}
	return styled.SafeLines(strings.Join(words, " "))
}

// plainCharacters need no quotes in any shell.
const plainCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:"

func hasOnly(word, characters string) bool { return word != "" && strings.Trim(word, characters) == "" }

// quoteForWindows returns word as one argument for cmd.exe and PowerShell.
func quoteForWindows(word string) string {
	if hasOnly(word, plainCharacters) {
		return word
	}
	return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
}

// quoteForUnix returns word as one argument for sh, bash and zsh.
func quoteForUnix(word string) string {
	if hasOnly(word, plainCharacters+"=,") {
		return word
	}
	if styled.SafeLines(word) == word {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	// We must not print control characters, so the command makes them with printf.
	var escaped strings.Builder
	for _, b := range []byte(word) {
		if strings.IndexByte(plainCharacters, b) >= 0 && b != '-' {
			escaped.WriteByte(b)
		} else {
			fmt.Fprintf(&escaped, `\%03o`, b)
		}
	}
	return `"$(printf '` + escaped.String() + `')"`
}
