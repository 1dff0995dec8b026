package prompt

import "unicode/utf8"

// A key is a character, or one of the constants below.
type key rune

// Ctrl with a letter sends the letter's position in the alphabet. Most special keys
// have the same effect as one of these, so we use one name for both.
const (
	keyHome          key = 'A' - '@'
	keyLeft          key = 'B' - '@'
	keyAbort         key = 'C' - '@'
	keyEndOfInput    key = 'D' - '@'
	keyEnd           key = 'E' - '@'
	keyRight         key = 'F' - '@'
	keyBackspace     key = 'H' - '@'
	keyDeleteToEnd   key = 'K' - '@'
	keyClearScreen   key = 'L' - '@'
	keyDown          key = 'N' - '@'
	keyUp            key = 'P' - '@'
	keySwap          key = 'T' - '@'
	keyDeleteToStart key = 'U' - '@'
	keyDeleteWord    key = 'W' - '@'
	keyEnter         key = '\n'
)

// These keys are not characters.
const (
	keyIgnored key = -1 - iota
	keyDelete
	keyWordLeft
	keyWordRight
)

// readKey waits for a key. It reports false at the end of the input.
func (in *input) readKey() (key, bool) {
	const escape, del = 0x1b, 0x7f
	b, ok := in.next()
	switch b {
	case escape:
		return in.readEscapeCode(), true
	case del:
		return keyBackspace, true
	}
	character := []byte{b}
	for !utf8.FullRune(character) && in.hasMore() && !utf8.RuneStart(in.pending[0]) {
		b, _ = in.next()
		character = append(character, b)
	}
	r, _ := utf8.DecodeRune(character)
	return key(r), ok
}

// readEscapeCode reads what follows an Esc. A special key sends Esc, then "[" or "O", then perhaps some
// numbers, and then a letter or "~". If the Esc key itself was pressed, nothing more is read.
func (in *input) readEscapeCode() key {
	if !in.hasMore() || in.pending[0] != '[' && in.pending[0] != 'O' {
		return keyIgnored
	}
	in.next()
	var code []byte
	for in.hasMore() && ' ' <= in.pending[0] && in.pending[0] <= '~' {
		b, _ := in.next()
		code = append(code, b)
		if b >= '@' { // This is the letter or the "~".
			break
		}
	}
	return keyForCode(string(code))
}

// keyForCode knows the codes of xterm, the Linux console, tmux, rxvt and Windows.
func keyForCode(code string) key {
	switch code {
	case "A":
		return keyUp
	case "B":
		return keyDown
	case "C":
		return keyRight
	case "D":
		return keyLeft
	case "H", "1~", "7~":
		return keyHome
	case "F", "4~", "8~":
		return keyEnd
	case "3~":
		return keyDelete
	case "1;3C", "1;5C":
		return keyWordRight
	case "1;3D", "1;5D":
		return keyWordLeft
	}
	return keyIgnored
}
