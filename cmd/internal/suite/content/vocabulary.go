package content

import (
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
)

// A Vocabulary holds the words that an interpreter prints for correct programs. A line that is made of such words
// reports no error, even if it sounds like one: "expecting a statement, 3 tokens left".
type Vocabulary map[string]bool

// Add adds the words of another vocabulary.
func (v Vocabulary) Add(other Vocabulary) { maps.Copy(v, other) }

var letters = lazy.Regexp(`\pL+`)

// stem makes "Tokens" and "token" the same word.
func stem(word string) string { return strings.TrimSuffix(strings.ToLower(word), "s") }

// Words returns the words that a run has printed anywhere, except the words of the program.
func (e *Expectation) Words(run suite.Outcome) Vocabulary {
	words := Vocabulary{}
	text := endOf(run.Output) + "\n" + run.Process.Messages()
	for _, word := range letters().FindAllString(e.withoutProgramWords(text), -1) {
		words[stem(word)] = true
	}
	return words
}

// IsUnusual reports whether a line says something new: a new word such as "error", or at least one new word in three.
func (e *Expectation) IsUnusual(line string, usual Vocabulary) bool {
	words := letters().FindAllString(e.withoutProgramWords(line), -1)
	all := len(words)
	fresh := slices.DeleteFunc(words, func(word string) bool { return usual[stem(word)] })
	return 3*len(fresh) >= all || errorWords().MatchString(strings.Join(fresh, " "))
}
