package directive

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Flags are the flags that "// flags:" may set.
type Flags struct {
	flags.Language
	flags.Limits
}

// DefaultLimits returns the limits of a case that sets none. Several cases run at once, so
// each gets less memory than "toy run" gives to a program.
func DefaultLimits() interp.Limits {
	return interp.Limits{Steps: 100_000_000, Time: 10 * time.Second, Memory: 256 << 20}
}

// AddTo returns the options of the command line with the file's own flags added.
// Where both name a language or set the same variable, the file wins.
func (f Flags) AddTo(given interp.Options) interp.Options {
	own := f.Options()
	return interp.Options{
		Lang:    cmp.Or(own.Lang, given.Lang),
		Strict:  own.Strict || given.Strict,
		NoCheck: own.NoCheck || given.NoCheck,
		Printed: own.Printed || given.Printed,
		Set:     slices.Concat(given.Set, own.Set),
	}
}

// parse reads words such as "--strict", "--set", "x=5" and "--max-steps=50".
func (f *Flags) parse(words []string) error {
	fields := maps.Collect(flags.Fields(&f.Language))
	maps.Insert(fields, flags.Fields(&f.Limits))
	for i := 0; i < len(words); i++ {
		name, value, hasValue := strings.Cut(words[i], "=")
		_, isSwitch := fields[name].(*flags.Switch)
		switch {
		case fields[name] == nil:
			return fmt.Errorf("unknown flag %s", grammar.Excerpt(words[i]))
		case isSwitch || hasValue:
		case i+1 < len(words):
			i++
			value = words[i]
		default:
			return fmt.Errorf("%s needs a value", name)
		}
		if err := fields[name].UnmarshalText([]byte(value)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// restoreDashes undoes a word processor's change of "--" into one long dash.
func restoreDashes(text string) string {
	text = strings.NewReplacer("––", "--", "−−", "--").Replace(text)
	text = strings.NewReplacer(" –", " --", " —", " --").Replace(" " + text)
	return grammar.Plain(text)
}

// SplitWords splits a command line at the spaces that are outside quotes, and
// removes the quotes. No other character is special, so a Windows path keeps
// its backslashes. It fails if a quote is not closed.
func SplitWords(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	var openQuote rune
	inWord := false
	for _, r := range line + " " {
		switch {
		case openQuote != 0 && r == openQuote:
			openQuote = 0
		case openQuote == 0 && (r == '"' || r == '\''):
			openQuote = r
			inWord = true
		case openQuote != 0 || r != ' ' && r != '\t':
			word.WriteRune(r)
			inWord = true
		case inWord:
			words = append(words, word.String())
			word.Reset()
			inWord = false
		}
	}
	if openQuote != 0 {
		return nil, errors.New("a quote is never closed")
	}
	return words, nil
}
