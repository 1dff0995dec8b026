package gradebook

import (
	"errors"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
)

// encoding/csv cannot write a table back exactly as it was, because it forgets
// the quotes and the line ends. This reader remembers where each cell is.

// A cell is a value with its place in the text. The place includes its quotes.
type cell struct {
	value      string
	start, end int
}

// parseCSV splits a text into rows of cells. It leaves out empty lines.
func parseCSV(text string, start int, separator byte) ([][]cell, error) {
	var rows [][]cell
	var row []cell
	for position := start; position <= len(text); {
		c, err := parseCell(text, position, separator)
		if err != nil {
			return rows, err
		}
		row = append(row, c)
		position = c.end + 1
		if c.end < len(text) && text[c.end] == separator {
			continue
		}
		if slices.ContainsFunc(row, func(c cell) bool { return c.value != "" }) {
			rows = append(rows, row)
		}
		row = nil
	}
	return rows, nil
}

func parseCell(text string, start int, separator byte) (cell, error) {
	inQuotes := false
	isQuoted := strings.HasPrefix(text[start:], `"`)
	end := start
	for ; end < len(text); end++ {
		char := text[end]
		if isQuoted && char == '"' {
			inQuotes = !inQuotes // A doubled quote closes and opens again.
		}
		if !inQuotes && (char == separator || char == '\r' || char == '\n') {
			break
		}
	}
	if inQuotes {
		return cell{}, errors.New("a quote is never closed")
	}
	value := text[start:end]
	if isQuoted {
		value = strings.ReplaceAll(strings.TrimSuffix(value[1:], `"`), `""`, `"`)
	}
	return cell{value: strings.TrimSpace(grammar.Decode([]byte(value))), start: start, end: end}, nil
}

// parseTable finds the separator and reads the rows. The separator is the one that gives the most headings.
func parseTable(text string) (rows [][]cell, separator byte, err error) {
	start := len(text) - len(strings.TrimPrefix(text, "\ufeff"))
	if strings.HasPrefix(text[start:], "sep=") { // Such a line tells Excel the separator.
		start = min(start+len("sep=;"), len(text))
	}
	err = errors.New("it is empty")
	for _, candidate := range []byte{',', ';', '\t'} {
		parsed, parseErr := parseCSV(text, start, candidate)
		if parsed != nil && (rows == nil || len(parsed[0]) > len(rows[0])) {
			rows = parsed
			separator = candidate
			err = parseErr
		}
	}
	return rows, separator, err
}
