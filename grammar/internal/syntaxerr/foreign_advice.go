package syntaxerr

import (
	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/lexer"
)

// A foreignPattern is something that people write because another language has it.
// It has advice for each of our languages.
type foreignPattern struct {
	// pattern is a regular expression. The error names the group "it", or else the whole match.
	pattern          string
	toy, limp, while advice
}

// An advice is the hint for a foreignPattern in one language. The zero value means that the pattern
// is not a mistake in that language.
//
// In text and replacement, $1 stands for group 1 of the pattern. @1 is the same, but in brackets
// unless it is a single operand.
type advice struct {
	text        string
	isEdit      bool
	replacement string // for the whole match

	// probe is a replacement that is only tried, and never shown. The text is given only if the probe
	// removes the error. It is for advice that has no exact edit, and a pattern that matches too easily.
	probe string

	flag     diag.Flag // a command-line flag that helps, if it has a Name
	flagText string    // the words about that flag
}

func (a advice) isEmpty() bool { return a == advice{} }

func (p foreignPattern) adviceFor(lang lexer.Lang) advice {
	switch lang {
	case lexer.Limp:
		return p.limp
	case lexer.While:
		return p.while
	}
	return p.toy
}

// The functions below build the rows of the table.

func say(text string) advice { return advice{text: text} }

func write(replacement string) advice { return advice{isEdit: true, replacement: replacement} }

func (a advice) andSay(text string) advice {
	a.text = text
	return a
}

func (a advice) ifFixedBy(probe string) advice {
	a.probe = probe
	return a
}

func (a advice) orUse(flag, value, text string) advice {
	a.flag = diag.Flag{Name: flag, Value: value}
	a.flagText = text
	return a
}

func inAll(pattern string, a advice) foreignPattern { return foreignPattern{pattern, a, a, a} }

func inToy(pattern string, a advice) foreignPattern { return foreignPattern{pattern: pattern, toy: a} }

func outsideToy(pattern string, a advice) foreignPattern {
	return inToyAndOutside(pattern, advice{}, a)
}

func inToyAndOutside(pattern string, toy, others advice) foreignPattern {
	return foreignPattern{pattern, toy, others, others}
}
