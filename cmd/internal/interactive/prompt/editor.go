package prompt

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// An editor lets the user type and change one line. The terminal must be in raw mode, so that it
// sends each key at once and shows nothing by itself.
//
// A character that is typed at the end of the line is simply printed. After any other change, the editor
// goes back to the prompt and prints the whole line again. The line may take several rows of the screen,
// and a character such as 日 takes two columns.
type editor struct {
	out    *styled.Stream
	width  int // of the screen, in columns
	prompt string

	text   []rune
	cursor int      // an index in text
	shown  position // where the cursor is on the screen

	versions []string // the lines of the history, and then the new line
	version  int      // the index of the one that is being edited
}

// A position is a place on the screen. The prompt starts at row 0, column 0.
type position struct{ row, column int }

// readLine returns the line when the user presses Enter. Its errors are those of [Prompter.Line].
func (e *editor) readLine(in *input, history []string) (string, error) {
	e.versions = append(slices.Clone(history), "")
	e.version = len(history)
	e.print([]rune(e.prompt))
	for {
		k, ok := in.readKey()
		switch {
		case !ok || k == keyEndOfInput && len(e.text) == 0:
			e.leaveLine()
			return "", io.EOF
		case k == keyAbort:
			e.leaveLine()
			return "", ErrAborted
		case k == keyEnter:
			e.leaveLine()
			return string(e.text), nil
		case k == '\t' || k >= 0 && !unicode.IsControl(rune(k)):
			e.insert(rune(k))
		case k != keyIgnored:
			e.apply(k)
			e.redraw()
		}
	}
}

func (e *editor) insert(r rune) {
	e.text = slices.Insert(e.text, e.cursor, r)
	e.cursor++
	if e.cursor == len(e.text) {
		e.print([]rune{r})
	} else {
		e.redraw()
	}
}

// apply moves the cursor or changes the text.
func (e *editor) apply(k key) {
	previous, next := max(e.cursor-1, 0), min(e.cursor+1, len(e.text))
	switch k {
	case keyLeft:
		e.cursor = previous
	case keyRight:
		e.cursor = next
	case keyHome:
		e.cursor = 0
	case keyEnd:
		e.cursor = len(e.text)
	case keyWordLeft:
		e.cursor = e.previousWord()
	case keyWordRight:
		e.cursor = e.nextWord()
	case keyBackspace:
		e.delete(previous, e.cursor)
	case keyDelete, keyEndOfInput:
		e.delete(e.cursor, next)
	case keyDeleteWord:
		e.delete(e.previousWord(), e.cursor)
	case keyDeleteToStart:
		e.delete(0, e.cursor)
	case keyDeleteToEnd:
		e.delete(e.cursor, len(e.text))
	case keySwap:
		slices.Reverse(e.text[max(next-2, 0):next])
		e.cursor = next
	case keyUp:
		e.switchToVersion(max(e.version-1, 0))
	case keyDown:
		e.switchToVersion(min(e.version+1, len(e.versions)-1))
	case keyClearScreen:
		e.out.Printf("\x1b[2J\x1b[H")
		e.shown = position{}
	}
}

func (e *editor) delete(from, to int) {
	e.text = slices.Delete(e.text, from, to)
	e.cursor = from
}

func (e *editor) previousWord() int {
	i := max(e.cursor-1, 0)
	for i > 0 && !e.isStartOfWord(i) {
		i--
	}
	return i
}

func (e *editor) nextWord() int {
	i := min(e.cursor+1, len(e.text))
	for i < len(e.text) && !e.isStartOfWord(i) {
		i++
	}
	return i
}

func (e *editor) isStartOfWord(i int) bool { return e.text[i-1] == ' ' && e.text[i] != ' ' }

func (e *editor) switchToVersion(version int) {
	e.versions[e.version] = string(e.text)
	e.version = version
	e.text = []rune(e.versions[version])
	e.cursor = len(e.text)
}

// leaveLine moves the cursor to the start of the row below the line.
func (e *editor) leaveLine() {
	if e.cursor < len(e.text) {
		e.cursor = len(e.text)
		e.redraw()
	}
	e.out.Printf("\r\n")
}

func (e *editor) redraw() {
	e.moveBackTo(position{})
	e.out.Printf("\x1b[J") // This clears the screen from the cursor on.
	e.print([]rune(e.prompt))
	e.print(e.text[:e.cursor])
	cursor := e.shown
	e.print(e.text[e.cursor:])
	e.moveBackTo(cursor)
}

// moveBackTo moves the cursor to a position, which must not be in a row below the cursor.
func (e *editor) moveBackTo(p position) {
	e.out.Printf("\r")
	if up := e.shown.row - p.row; up > 0 {
		e.out.Printf("\x1b[%dA", up)
	}
	if p.column > 0 {
		e.out.Printf("\x1b[%dC", p.column)
	}
	e.shown = p
}

// print writes characters at the cursor, and keeps track of where the cursor goes. It shows a tab as one space.
func (e *editor) print(text []rune) {
	var output strings.Builder
	for _, r := range styled.Safe(strings.ReplaceAll(string(text), "\t", " ")) {
		columns := runewidth.RuneWidth(r)
		if e.shown.column+columns > e.width { // The terminal moves a wide character to the next row.
			e.shown = position{row: e.shown.row + 1}
		}
		output.WriteRune(r)
		e.shown.column += columns
		if e.shown.column >= e.width {
			output.WriteString(" \r") // At the end of a row, a terminal moves down only with the next character.
			e.shown = position{row: e.shown.row + 1}
		}
	}
	e.out.Printf("%s", output.String())
}
