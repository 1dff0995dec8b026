package binding

import (
	"fmt"
	"path"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/render"
)

const maxMessageLength = 200

var colourCode = lazy.Regexp(`\x1b\[[0-9;]*[A-Za-z]`)

// Explain returns a sentence that says why a run has not finished. It returns "" for a run that has.
func (c *Catalog) Explain(outcome jvm.Outcome) string {
	switch outcome.Status {
	case jvm.Threw:
		return "The interpreter throws " + c.describe(outcome.Thrown)
	case jvm.SetupFailed:
		return "Building the program and its state throws " + c.describe(outcome.Thrown)
	case jvm.OutOfSteps, jvm.Busy:
		return "The program does not end."
	case jvm.Slow:
		return "The program has not ended within the time limit."
	case jvm.Exited:
		if outcome.Thrown != nil {
			return "The interpreter calls " + c.describe(outcome.Thrown)
		}
		return "The interpreter ends the Java process."
	}
	return ""
}

// ExplainRefusal returns a sentence about an exception from the type checker.
func (c *Catalog) ExplainRefusal(refusal *jvm.Thrown) string {
	return "The type checker refuses the program with " + c.describe(refusal)
}

// describe returns an exception's type, place and message.
func (c *Catalog) describe(thrown *jvm.Thrown) string {
	if thrown == nil {
		return "an exception."
	}
	text := thrown.Type
	if origin := c.Origin(thrown); origin.Owner != "" {
		text += fmt.Sprintf(" at %s:%d", path.Base(c.PathOf(origin.Owner)), origin.Line)
	}
	if message := strings.Join(strings.Fields(colourCode().ReplaceAllString(thrown.Message, "")), " "); message != "" {
		return text + ": " + render.Shorten(message, maxMessageLength)
	}
	return text + "."
}

// Origin returns the innermost of the student's calls that an exception has passed through, or the zero frame.
func (c *Catalog) Origin(thrown *jvm.Thrown) jvm.Frame {
	for _, frame := range thrown.Frames {
		if c.IsStudents(frame.Owner) {
			return frame
		}
	}
	return jvm.Frame{}
}

// IsStudents reports whether a class is a part of the student's interpreter. An exception class does not count: if one
// of its methods makes an exception, the place to show is the caller of that method.
func (c *Catalog) IsStudents(class string) bool {
	return c.PathOf(class) != "" && !c.IsA(class, "java.lang.Throwable")
}
