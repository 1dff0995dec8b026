package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// replay returns the shell command that runs the program in the order of a schedule.
func (e *exploreCommand) replay(schedule interp.Schedule) string {
	words := []string{"toy", "run", "--schedule", schedule.String()}
	add := func(given bool, flag ...string) {
		if given {
			words = append(words, flag...)
		}
	}
	add(e.Lang != grammar.Auto, "--lang", string(e.Lang))
	add(e.Printed, "--printed")
	add(e.NoCheck, "--no-check")
	add(e.Root != "", "--root", e.Root)
	for _, setting := range e.Set {
		add(true, "--set", setting)
	}
	add(true, e.Words()...)
	if e.Text != nil {
		add(true, "-e", grammar.Decode([]byte(*e.Text)))
	} else {
		add(len(e.File) > 1 && e.File[0] == '-', "--")
		add(true, e.File)
	}
	for i, word := range words {
		words[i] = quote(word, runtime.GOOS == "windows")
	}
	return console.SafeLines(strings.Join(words, " "))
}

// quote returns word as one argument: for cmd and PowerShell, or else for a POSIX shell.
func quote(word string, windows bool) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:"
	switch {
	case word != "" && strings.Trim(word, plain) == "", !windows && word != "" && strings.Trim(word, plain+"=,") == "":
		return word
	case windows:
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	case console.SafeLines(word) == word:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var escaped strings.Builder // what a terminal would obey is spelt in octal, for printf
	for _, b := range []byte(word) {
		if strings.IndexByte(plain, b) >= 0 && b != '-' {
			escaped.WriteByte(b)
		} else {
			fmt.Fprintf(&escaped, `\%03o`, b)
		}
	}
	return `"$(printf '` + escaped.String() + `')"`
}
