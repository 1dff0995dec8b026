package main

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/interactive/completion"
)

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"toy t":                  "trace test tokens",
		"toy java ":              "test compare run write",
		"toy java test --jd":     "--jdk",
		"toy --sta":              "--state",
		"toy a.toy --lang l":     "limp",
		"toy run é.toy --no":     "--no-check",
		"toy trace --format js":  "jsonl",
		"toy trace --format=js":  "--format=jsonl",
		"toy completion ":        "bash zsh fish",
		"toy grammar w":          "while",
		"toy":                    "",
		"toy run ":               "",
		"toy a.toy t":            "",
		"toy trace -o ":          "",
		"toy run -- --":          "",
		`toy run my\ program.to`: "",
	} {
		t.Setenv(completion.LineVariable, line)
		output, code := toy("")
		assert.Equal(t, 0, code)
		assert.Equal(t, want, strings.Join(strings.Fields(output), " "), line)
	}
}
