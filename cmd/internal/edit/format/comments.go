package format

import (
	"slices"
	"sort"
	"strings"

	"github.com/toy/toy/grammar"
)

// attachComments gives each comment to a line. A comment that has a line of its own goes before the next
// line of code. A comment in errorOffsets goes after the line that has its error. Any other comment goes
// after the line that it was in.
func (l *layout) attachComments(errorOffsets map[int]int) {
	lines := slices.DeleteFunc(slices.Clone(l.lines), func(line *line) bool { return line.start == noOffset })
	for _, comment := range l.tree.Comments() {
		offset, followsError := errorOffsets[comment.Span.Start]
		if !followsError {
			offset = comment.Span.Start
		}
		next := sort.Search(len(lines), func(i int) bool { return lines[i].start > offset })
		switch {
		case next > 0 && followsError:
			lines[next-1].commentsAfter = slices.Insert(lines[next-1].commentsAfter, 0, comment)
		case next > 0 && l.isOnLine(lines[next-1], offset):
			lines[next-1].commentsAfter = append(lines[next-1].commentsAfter, comment)
		default:
			lines[next].commentsBefore = append(lines[next].commentsBefore, comment)
		}
	}
}

// isOnLine reports whether an offset is among the tokens of a line, or follows them with no line end between.
// The offset must not be before the line.
func (l *layout) isOnLine(line *line, offset int) bool {
	return offset < line.end || !strings.Contains(l.tree.Source.Text()[line.end:offset], "\n")
}

// withComments returns the text of a line with the comments that fit after it. It also returns the others.
func (l *layout) withComments(line *line) (string, []grammar.Token) {
	var text strings.Builder
	text.WriteString(line.text)
	for i, comment := range line.commentsAfter {
		gap := "  "
		if i == 0 && l.isCloseBehind(line, comment) {
			gap = " " // "n // 2" gets a warning that it is not a division, and a wider gap would turn that off.
		}
		text.WriteString(gap + commentText(comment))
		endsLine := strings.HasPrefix(comment.Value, "//") || strings.Contains(comment.Value, "\n")
		if endsLine {
			return text.String(), line.commentsAfter[i+1:]
		}
	}
	return text.String(), nil
}

// isCloseBehind reports whether at most one space is between the last token of a line and a comment.
func (l *layout) isCloseBehind(line *line, comment grammar.Token) bool {
	distance := comment.Span.Start - line.end
	return distance == 0 || distance == 1 && l.tree.Source.Text()[line.end] != ';'
}

func commentText(comment grammar.Token) string { return strings.TrimRight(comment.Value, " \t") }
