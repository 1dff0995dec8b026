package external

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite/directive"
)

// A Command is the command line of another interpreter, split into words.
// A word may contain placeholders, which [Interpreter] lists.
type Command []string

// ParseCommand splits a command line into words, and checks that its program exists.
func ParseCommand(line string) (Command, error) {
	words, err := directive.SplitWords(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 || fixedName().MatchString(words[0]) {
		return nil, errors.New("the command is empty")
	}
	for _, word := range words {
		if match := fixedName().FindStringSubmatch(word); match != nil && !filepath.IsLocal(match[2]) {
			return nil, fmt.Errorf("%s must name a file in the current folder, as {in=input.txt} does", word)
		}
	}
	if strings.Contains(words[0], "{") {
		return words, nil // The program is known only after the placeholder is replaced.
	}
	if _, err := exec.LookPath(words[0]); err != nil {
		return nil, fmt.Errorf("there is no program %s that can be run", words[0])
	}
	return words, nil
}

// Has reports whether any word contains the placeholder.
func (c Command) Has(placeholder string) bool {
	return slices.ContainsFunc(c, func(word string) bool { return strings.Contains(word, placeholder) })
}

// With returns a copy with placeholders replaced, as in c.With("{}", path, "{dir}", folder).
func (c Command) With(pairs ...string) Command {
	replacer := strings.NewReplacer(pairs...)
	filled := make(Command, len(c))
	for i, word := range c {
		filled[i] = replacer.Replace(word)
	}
	return filled
}

var fixedName = lazy.Regexp(`^\{(in|out)=(.*)\}$`)

// withoutFixedNames removes the words {in=NAME} and {out=NAME}, and returns their names.
func (c Command) withoutFixedNames() (rest Command, in, out string) {
	for _, word := range c {
		switch match := fixedName().FindStringSubmatch(word); {
		case match == nil:
			rest = append(rest, word)
		case match[1] == "in":
			in = match[2]
		default:
			out = match[2]
		}
	}
	return rest, in, out
}

// HasFixedNames reports whether the command has {in=NAME} or {out=NAME}.
func (c Command) HasFixedNames() bool { return slices.ContainsFunc(c, fixedName().MatchString) }

// WritesFile reports whether the answer is in a file, and not on standard output.
func (c Command) WritesFile() bool { return c.Has("{out}") || c.Has("{out=") }

// SaysHowToCall reports whether the command has a placeholder for the program or for the answer.
func (c Command) SaysHowToCall() bool { return c.Has("{}") || c.WritesFile() || c.HasFixedNames() }

// WithAbsolutePaths returns a command that means the same in another folder. Each word that names a file or a folder
// here gets its absolute path, unless it is one of the fixed names.
func (c Command) WithAbsolutePaths() Command {
	_, in, out := c.withoutFixedNames()
	c = slices.Clone(c)
	for i, word := range c {
		isFoundOnPath := i == 0 && filepath.Base(word) == word
		if _, err := os.Stat(word); err == nil && !isFoundOnPath && word != in && word != out {
			c[i], _ = filepath.Abs(word) // It cannot fail, because the file exists.
		}
	}
	return c
}
