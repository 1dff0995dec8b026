package datafile

import (
	"fmt"
	"regexp"
)

// A LineError is a line that is not one integer.
type LineError struct {
	Line    int
	Text    string
	TooLong bool
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d is not one integer", e.Line) }

// Cause says why the line is not one integer, and what to do about it.
func (e *LineError) Cause() (cause, hint string) {
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(e.Text) }
	switch {
	case matches(`^[-+]?\d{1,3}(,\d{3})+$`):
		return "a number with a comma in it",
			"write it with no thousands separator; if these are several numbers, put each on its own line"
	case matches(`^[-+]?\d*\.\d+$`):
		return "a decimal number",
			"there are only whole numbers: write it with no decimal point or thousands separator"
	case matches(`^[-+]?\d+,\d+$`):
		return "a decimal number, or two numbers with a comma", "put one whole number on each line"
	case matches(`^[-+]?\d+([\s,;]+[-+]?\d+)+[,;]?$`):
		return "several numbers", "put each number on its own line, with no space inside it"
	case !matches(`^[-+]?\d`) && e.Line == 1:
		return "text, not a number", "if this is a title or header line, remove it"
	}
	return "not an integer", "each line holds one integer, such as 15 or -3"
}
