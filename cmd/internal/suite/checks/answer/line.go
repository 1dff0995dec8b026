package answer

import (
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// A line is one line of an answer.
type line struct {
	text  string
	words []string // its names and numbers

	// shape is what the line says apart from the program's own text. "abc : IDENTIFIER" and "x : IDENTIFIER" have
	// the same shape, and so have "Line 1: x := 1" and "Line 2: skip".
	shape string

	hasProgramWord bool
	isEcho         bool // It repeats a line of the program.
	mayBeValue     bool // It is no echo, or that line of the program is like "x := 1".
}

var (
	wordPattern     = lazy.Regexp(`\d+\.\d+\b|[\pL\pN_]+`)
	numberPattern   = lazy.Regexp(`^-?\d+(\.\d+)?$`)
	colourCode      = lazy.Regexp(`\x1b\[[\d;]*m`)
	keywordPattern  = lazy.Regexp(`^(if|then|else|endif|while|do|endwhile|skip)$`)
	plainAssignment = lazy.Regexp(`^\w+:=-?\d+$`)
	digits          = lazy.Regexp(`\d+`)
)

// readLines splits an answer to a program into lines. hasBareEcho says that the interpreter repeats each line of the
// program as it is. That is hard to see if the line has only one word, because its token's line may be the same.
func readLines(program, output string, hasBareEcho bool) []line {
	programWords := wordPattern().FindAllString(program, -1)
	output = colourCode().ReplaceAllString(withLineEndAfterEcho(program, output), "")
	output = strings.NewReplacer(`\t`, " ", `\n`, " ").Replace(output) // A repeated line may be in quotes.
	var lines []line
	for _, text := range suite.Lines(output) {
		lines = append(lines, newLine(text, programWords))
	}
	for _, source := range suite.Lines(program) {
		switch {
		case len(wordPattern().FindAllString(source, 2)) > 1:
			markEchoes(lines, withoutSpaces(source))
		case hasBareEcho:
			if i := findBareEcho(lines, withoutSpaces(source)); i >= 0 {
				lines[i].isEcho = true
			}
		}
	}
	return lines
}

// withLineEndAfterEcho repairs "Line: 6 * 76 : NUMBER". An interpreter prints that for "6 * 7" without a line end.
func withLineEndAfterEcho(program, output string) string {
	lastLine := program[strings.LastIndexByte(program, '\n')+1:]
	before, after, found := strings.Cut(output, lastLine)
	if rest, _, _ := strings.Cut(after, "\n"); lastLine == "" || !found || !wordPattern().MatchString(rest) {
		return output
	}
	return before + lastLine + "\n" + after
}

func markEchoes(lines []line, source string) {
	for i, l := range lines {
		if strings.Contains(withoutSpaces(l.text), source) {
			lines[i].isEcho = true
			lines[i].mayBeValue = l.mayBeValue && plainAssignment().MatchString(source)
		}
	}
}

// findBareEcho returns the first line that is only a line of the program, or -1.
func findBareEcho(lines []line, source string) int {
	return slices.IndexFunc(lines, func(l line) bool { return !l.isEcho && withoutSpaces(l.text) == source })
}

func newLine(text string, programWords []string) line {
	l := line{text: text, words: wordPattern().FindAllString(text, -1), mayBeValue: true}
	var own []string
	for _, word := range l.words {
		switch {
		case isNumber(word):
		case slices.Contains(programWords, word) || keywordPattern().MatchString(word):
			l.hasProgramWord = true
		default:
			own = append(own, strings.TrimSuffix(strings.ToLower(digits().ReplaceAllString(word, "")), "s"))
		}
	}
	l.shape = strings.Join(own, " ")
	if own == nil {
		l.shape = punctuationOf(text)
	}
	return l
}

// punctuationOf is the shape of a line that has no words of its own. Rules of any length have the same shape.
func punctuationOf(text string) string {
	const longestRun = 3
	var shape []rune
	run := 0
	for _, r := range digits().ReplaceAllString(withoutSpaces(text), "0") {
		if len(shape) == 0 || shape[len(shape)-1] != r {
			run = 0
		}
		if run++; run <= longestRun {
			shape = append(shape, r)
		}
	}
	return string(shape)
}

func withoutSpaces(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsSpace), "")
}

func isNumber(word string) bool { return numberPattern().MatchString(word) }

// sameWord reports whether two names or numbers are the same. So are 7, 007 and 7.0.
func sameWord(a, b string) bool { return a == b || isNumber(a) && isNumber(b) && plain(a) == plain(b) }

func plain(number string) string {
	if strings.Contains(number, ".") {
		number = strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
	}
	return strings.TrimLeft(number, "0")
}

func (l line) isBlank() bool { return strings.Trim(l.text, " \t|│") == "" }

func (l line) hasWord(word string) bool {
	return slices.ContainsFunc(l.words, func(own string) bool { return sameWord(own, word) })
}

// spells reports whether a line has the text of an item.
func (l line) spells(it Item) bool {
	switch it.Kind {
	case syntaxtree.Symbol:
		return strings.Contains(l.text, it.Text)
	case syntaxtree.If, syntaxtree.While:
		return strings.Contains(strings.ToLower(l.text), it.Text)
	}
	return l.hasWord(it.Text)
}

// A frame is what a layout puts around each item, and could be taken for a token: the "1." and the "-" in "1. x - ID".
type frame struct {
	numbers   int
	operators string
}

var operatorPattern = lazy.Regexp(`:=|[-+*/;]`)

// frameOf returns the frame around the item of a line. It requires that this item is a number.
func frameOf(l line) frame {
	operators := operatorPattern().FindAllString(l.text, -1)
	return frame{numbers: l.countNumbers() - 1, operators: strings.Join(operators, " ")}
}

func (l line) countNumbers() (count int) {
	for _, word := range l.words {
		if isNumber(word) {
			count++
		}
	}
	return count
}

// shows reports whether a line stands for an item. Some layouts have only a name such as "Plus" for a symbol or a
// keyword. We cannot know all such names, so a line may stand for one unless it shows another token.
func (f frame) shows(l line, it Item) bool {
	if l.spells(it) {
		return true
	}
	isOther := func(operator string) bool {
		return strings.Count(l.text, operator) > strings.Count(f.operators, operator)
	}
	showsOther := l.hasProgramWord || l.countNumbers() > f.numbers ||
		slices.ContainsFunc(operatorPattern().FindAllString(l.text, -1), isOther)
	return !it.isAtom() && !showsOther && l.words != nil
}
