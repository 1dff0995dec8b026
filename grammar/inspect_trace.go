package grammar

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// A tracer reads participle's own trace, and keeps the lines for our structs. That trace has one line for each
// part of a tag that the parser enters. The line has the next token and the part, as in
//
//	"x" Assign
//	  "x" reference{Name}
//
// It has no places and no results. So the tracer moves through the tokens itself, as the parser does.
type tracer struct {
	tokens   []layout.Token
	next     int    // the index of the parser's next token
	entered  []part // the parts that the parser is in, from the outermost
	attempts []*attempt
}

type part struct {
	indent    int
	start     int      // the index of its first token
	looksOnly bool     // it is a lookahead, so it gives its tokens back
	attempt   *attempt // nil if it is not a struct
}

// An attempt is one try of a struct. It takes the tokens from start up to end.
type attempt struct {
	name              string
	depth, start, end int
}

// Write takes one whole line of participle's trace.
func (t *tracer) Write(line []byte) (int, error) {
	text := string(bytes.TrimSpace(line))
	indent := bytes.IndexByte(line, '"')
	token, _ := strconv.QuotedPrefix(text)
	name := text[len(token)+1:]
	t.leave(indent)
	entered := part{indent: indent, start: t.next, looksOnly: strings.HasPrefix(name, "lookahead")}
	switch next := t.tokens[t.next]; {
	case !strings.Contains(name, "{"):
		entered.attempt = &attempt{name: name, depth: t.depth(), start: t.next}
		t.attempts = append(t.attempts, entered.attempt)
	case name == "reference{"+className(next)+"}", strings.HasPrefix(name, "literal{"+token+","):
		t.next = min(t.next+1, len(t.tokens)-1)
	}
	t.entered = append(t.entered, entered)
	return len(line), nil
}

// leave ends the parts that are indented so far or further.
func (t *tracer) leave(indent int) {
	for len(t.entered) > 0 && t.entered[len(t.entered)-1].indent >= indent {
		last := t.entered[len(t.entered)-1]
		t.entered = t.entered[:len(t.entered)-1]
		if last.attempt != nil {
			last.attempt.end = t.next
		}
		if last.looksOnly {
			t.next = last.start
		}
	}
}

// depth returns how many structs the parser is in.
func (t *tracer) depth() int {
	for i := len(t.entered) - 1; i >= 0; i-- {
		if inner := t.entered[i].attempt; inner != nil {
			return inner.depth + 1
		}
	}
	return 0
}

// lines describes the attempts. The given number of structs were open when the parser failed.
func (t *tracer) lines(open int) []string {
	const deepestIndent = 50
	var failed []*attempt
	for _, p := range t.entered {
		if p.attempt != nil && len(failed) < open {
			failed = append(failed, p.attempt)
		}
	}
	t.leave(0)
	return convertAll(t.attempts, func(a *attempt) string {
		result := "matched"
		if a.depth < len(failed) && failed[a.depth] == a {
			result = "FAILED at " + describePlace(t.tokens[a.end])
		} else if a.end == a.start {
			result = "no"
		}
		indent := strings.Repeat("  ", min(a.depth, deepestIndent))
		return fmt.Sprintf("%s%s at %s: %s", indent, a.name, describePlace(t.tokens[a.start]), result)
	})
}

// describePlace returns words such as "1:5 'while'".
func describePlace(t layout.Token) string {
	value := "'" + Excerpt(t.Value) + "'"
	if t.Kind == lexer.End || t.Kind == lexer.LineEnd {
		value = className(t)
	}
	return publicSpan(t.Span).GoString() + " " + value
}
