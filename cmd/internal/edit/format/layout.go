package format

import (
	"strings"

	"github.com/toy/toy/grammar"
)

// noOffset is the start of a line that has no token of the source, such as a "}" that we added.
const noOffset = -1

// A line is one line of code in the result.
type line struct {
	indent     int
	text       string
	start, end int  // the offsets in the source between which its tokens are
	closesBody bool // It begins with "}", or with a word such as "endif".

	commentsBefore []grammar.Token // Each of them gets a line of its own.
	commentsAfter  []grammar.Token
}

// A layout is the lines of a program, while they are being collected.
type layout struct {
	tree   *grammar.Tree
	lines  []*line
	indent int // of the next line
}

// layOut returns the formatted text of a tree. errorOffsets is as in [findings], and may be nil.
// If the text is larger than a program may be, layOut stops writing it soon after that size.
func layOut(tree *grammar.Tree, errorOffsets map[int]int) string {
	l := &layout{tree: tree}
	if tree.Toy != nil {
		l.statements(tree.Toy.Stmts)
	} else {
		l.addLimpOrWhile()
	}
	afterSource := len(tree.Source.Text()) + 1
	l.add("", afterSource, afterSource) // This empty line holds the comments at the end of the program.
	l.attachComments(errorOffsets)
	return l.text()
}

func (l *layout) add(text string, start, end int) {
	l.lines = append(l.lines, &line{indent: l.indent, text: text, start: start, end: end})
}

func (l *layout) lastLine() *line { return l.lines[len(l.lines)-1] }

func (l *layout) text() string {
	w := lineWriter{atStartOfBody: true}
	for i, line := range l.lines {
		commentIndent := line.indent
		if line.closesBody {
			commentIndent++
		}
		for _, comment := range line.commentsBefore {
			w.write(commentIndent, commentText(comment), l.followsBlankLine(comment.Span.Start))
		}
		if i == len(l.lines)-1 {
			break
		}
		text, otherComments := l.withComments(line)
		w.write(line.indent, text, !line.closesBody && l.followsBlankLine(line.start))
		next := l.lines[i+1]
		w.atStartOfBody = next.indent > line.indent
		for _, comment := range otherComments {
			w.write(max(next.indent, min(line.indent, next.indent+1)), commentText(comment), false)
		}
	}
	return w.String()
}

// followsBlankLine reports whether the source has a blank line directly before an offset.
func (l *layout) followsBlankLine(offset int) bool {
	if offset == noOffset {
		return false
	}
	before := l.tree.Source.Text()[:offset]
	space := before[len(strings.TrimRight(before, " \t\n")):]
	return strings.Count(space, "\n") > 1
}

// A lineWriter collects indented lines.
type lineWriter struct {
	strings.Builder
	atStartOfBody bool // No blank line is kept at the start of a body, or of the program.
}

func (w *lineWriter) write(indent int, text string, afterBlankLine bool) {
	if w.Len() > grammar.MaxSize {
		return
	}
	if afterBlankLine && !w.atStartOfBody {
		w.WriteString("\n")
	}
	w.WriteString(strings.Repeat("    ", indent) + text + "\n")
	w.atStartOfBody = false
}
