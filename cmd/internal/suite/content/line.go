package content

import (
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A line shows a token if it has the token's text, and otherwise only words
// (the kind) and punctuation. So all of these lines show the token ":=":
//
//	SYMBOL :=      :=: SYMBOL      := : ASSIGN      Token(SYMBOL, ':=')

// piecePattern cuts a line into words, numbers and symbols. "IF-STATEMENT" is one word, and "-2" is one number.
var piecePattern = lazy.Regexp(`:=|[-=]>|-?\d+(?:\.\d+)?|[\pL_][\pL\pN_]*(?:-\pL[\pL\pN_]*)*|\S`)

// positionPattern matches the place of a token in the program, as in "at line 1, column 3" or "@1:3".
var positionPattern = lazy.Regexp(`(?i)\b(?:line|col|column|pos|position)(?: | ?[=:] ?)\d+\b|@?\b\d+:\d+\b`)

func pieces(line string) []string {
	line = strings.TrimSpace(positionPattern().ReplaceAllString(line, ""))
	if strings.HasPrefix(line, "<") {
		line = strings.TrimSuffix(line, ">") // The end of "<SYMBOL, ->" is not an arrow.
	}
	if words := strings.Fields(line); len(words) == 3 && words[1] == "-" {
		line = words[0] + " " + words[2] // The dash in "x - IDENTIFIER" is not a token.
	}
	return piecePattern().FindAllString(line, -1)
}

// isUsualKind reports whether a word is one of the course's names for a kind of token.
func isUsualKind(word string) bool {
	return slices.Contains([]string{"IDENTIFIER", "NUMBER", "SYMBOL", "PUNCTUATION", "KEYWORD"}, word)
}

func hasUsualKind(line string) bool {
	return slices.ContainsFunc(pieces(strings.ToUpper(line)), isUsualKind)
}

// tokenPattern matches the pieces that can only be a token of Limp. A dash or a bracket may also be punctuation.
var tokenPattern = lazy.Regexp(`^(?:-?\d|[+*/;]|:=)`)

// isKindAndPunctuation reports whether the pieces are what may surround the text of a token.
func isKindAndPunctuation(rest []string) bool {
	openBrackets := 0
	for _, piece := range rest {
		switch {
		case piece == "(":
			openBrackets++
		case piece == ")":
			openBrackets--
		case tokenPattern().MatchString(piece):
			return false
		}
		if openBrackets < 0 {
			return false
		}
	}
	return openBrackets == 0
}

// showsPiece reports whether a line has a piece that isText accepts, and nothing else that could be a token.
func showsPiece(line string, isText func(piece string) bool) bool {
	const maxPieces = 20
	all := pieces(line)
	if len(all) > maxPieces {
		return false
	}
	for i, piece := range all {
		if isText(piece) && isKindAndPunctuation(slices.Concat(all[:i], all[i+1:])) {
			return true
		}
	}
	return false
}

func showsToken(line, text string) bool {
	return showsPiece(line, func(piece string) bool { return piece == text })
}

// showsNode is like showsToken, but a statement may have any of its usual names.
func showsNode(line, text string) bool {
	return showsPiece(line, func(piece string) bool { return statementName(piece) == statementName(text) })
}

var statementPattern = lazy.Regexp(`(?i)^(if|while|skip|assign|seq)(?:ment|uence|uencing)?` +
	`(?:[-_]?(?:then|else|statement|stmt|loop|node))*$`)

// statementName gives "if" for "IF-STATEMENT" or "IfNode", and ":=" for "Assignment". Other pieces stay as they are.
func statementName(piece string) string {
	match := statementPattern().FindStringSubmatch(piece)
	if match == nil {
		return piece
	}
	switch name := strings.ToLower(match[1]); name {
	case "assign":
		return ":="
	case "seq":
		return ";"
	default:
		return name
	}
}

// textOf returns the text of the token or the node in a line of the expected report.
func textOf(line string) string {
	all := pieces(line)
	var candidates []string
	for _, piece := range all {
		if piece != ":" && showsToken(line, piece) {
			candidates = append(candidates, piece)
		}
	}
	if i := slices.IndexFunc(candidates, func(piece string) bool { return !isUsualKind(piece) }); i >= 0 {
		return candidates[i]
	}
	if candidates != nil { // The variable itself is called NUMBER, or the like.
		i := slices.IndexFunc(candidates, func(piece string) bool { return piece != "IDENTIFIER" })
		return candidates[max(0, i)]
	}
	return strings.TrimSpace(line)
}

var decorationPattern = lazy.Regexp(`^\s*([-=*_#~]{3,}|[│|\s]*)\s*$`)

// isDecoration reports whether a line is blank, or only separates the parts.
func isDecoration(line string) bool { return decorationPattern().MatchString(line) }

// remarkPattern matches a sentence such as "Parsing was successful.", or the token for the end of the input.
var remarkPattern = lazy.Regexp(`^\pL+(?: \pL+)*[.!]+$|^\pL+(?: \pL+)+:$|^\W*(?:EOF\W*)+(?:None\W*)?$`)

// totalPattern matches "Number of tokens: 35" and "Found 35 tokens."
var totalPattern = lazy.Regexp(`(?i)^[\pL ]*\b(?:(?:tokens|nodes)[\pL ]*: *\d+|\d+ (?:tokens|nodes)[\pL ]*)\.?$`)

// withoutRemarks returns the lines that may be tokens or nodes.
func withoutRemarks(lines []string) []string {
	var kept []string
	for _, line := range lines {
		isRemark := remarkPattern().MatchString(line) && !hasUsualKind(line)
		if !isRemark && !totalPattern().MatchString(line) {
			kept = append(kept, line)
		}
	}
	return kept
}

// numberingPattern matches the start of "1. x", "1) x", "[1] x" and "Token 1: x".
var numberingPattern = lazy.Regexp(`^\s*(?i:token )?[\[#]?(\d+)[.):\]]?\s+`)

// withoutNumbering removes the numbers from a list whose lines are numbered from 0 or from 1.
// It returns any other list as it is, because a number is then the text of a token.
func withoutNumbering(lines []string) []string {
	var items []string
	first := 1
	for i, line := range lines {
		match := numberingPattern().FindStringSubmatch(line)
		if i == 0 && match != nil && match[1] == "0" {
			first = 0
		}
		if len(lines) < 2 || match == nil || match[1] != strconv.Itoa(first+i) {
			return lines
		}
		items = append(items, line[len(match[0]):])
	}
	return items
}
