package checks

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/grammar"
)

// Some interpreters want a ";" after every assignment, as C does. That is a bug, but it would hide all their other
// bugs, because no check would run. So the first check shows it, and the other checks get these semicolons.

// probeWithSemicolon is the last probe. Only such an interpreter needs it.
const probeWithSemicolon = "abc := 417;\n"

// assignmentEnd matches an assignment that no ";" follows. It also matches one that is wrong.
var assignmentEnd = lazy.Regexp(`(:=[^;]*?)(\s*(?:else\b|endif\b|endwhile\b|$))`)

// withSemicolons returns a copy of the suite for such an interpreter.
func (s *Suite) withSemicolons() *Suite {
	changed := &Suite{Name: s.Name, phase: s.phase}
	copyOf := map[*Check]*Check{}
	for _, original := range s.Checks {
		c := *original
		c.needs = nil
		for _, need := range original.needs {
			if copyOf[need] != nil {
				c.needs = append(c.needs, copyOf[need])
			}
		}
		if slices.Contains(c.adds, ":=") {
			c.advice = "A ; stands only between two statements, so the last statement has none.\n" +
				"To find more bugs, the other checks have put a ; after each assignment."
		} else {
			c.want.Program = assignmentEnd().ReplaceAllString(c.want.Program, "$1;$2")
			c.want.Tokens = s.phase.scan(grammar.NewSource("", []byte(c.want.Program)))
			copyOf[original] = &c
		}
		changed.Checks = append(changed.Checks, &c)
	}
	return changed
}

func withoutFinalSemicolon(probe string) string { return strings.Replace(probe, ";\n", "\n", 1) }
