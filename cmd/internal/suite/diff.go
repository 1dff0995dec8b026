package suite

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
)

const (
	diffLines = 40             // shown, from just before the first difference
	compared  = 10 * diffLines // more, so that where the comparison ends is no difference
)

// sameLine allows for how accents are composed, and for what pasting has done
// to the expectation. It makes no allowance for what was printed.
func sameLine(want, got string) bool {
	if want == got {
		return true
	}
	got = norm.NFC.String(got)
	return norm.NFC.String(want) == got || grammar.Plain(want) == got
}

// lines splits text, without spaces at the ends of lines or blank lines at its end.
func lines(text string) []string {
	all := strings.Split(strings.TrimRightFunc(text, unicode.IsSpace), "\n")
	for i, line := range all {
		all[i] = strings.TrimRightFunc(line, unicode.IsSpace)
	}
	if len(all) == 1 && all[0] == "" {
		return nil
	}
	return all
}

// difference returns a diff of the first lines that differ, or "" if none does.
func difference(expected, actual string) string {
	if expected == actual {
		return ""
	}
	want, got := lines(expected), lines(actual)
	first := firstDifference(want, got)
	if first < 0 {
		return ""
	}
	from, shown := max(0, first-2), 0
	diff := fmt.Sprintf(" at line %d (- expected, + printed):", first+1)
	unified := udiff.Unified("", "", window(want, got, from), window(got, want, from))
	for _, line := range strings.Split(strings.TrimSuffix(unified, "\n"), "\n")[2:] {
		var start int
		if _, err := fmt.Sscanf(line, "@@ -%d", &start); err == nil && start > compared/2 || shown == 2*diffLines {
			break
		}
		if !strings.HasPrefix(line, "@@") {
			diff, shown = diff+"\n  "+line[:1]+" "+line[1:], shown+1
		}
	}
	if max(len(want), len(got)) > from+diffLines {
		diff += fmt.Sprintf("\n  ... %s expected and %d printed in all", render.Count(len(want), "line"), len(got))
	}
	return diff
}

// firstDifference returns the index of the first line that differs, or -1.
func firstDifference(want, got []string) int {
	first := 0
	for first < min(len(want), len(got)) && sameLine(want[first], got[first]) {
		first++
	}
	if first == len(want) && first == len(got) {
		return -1
	}
	return first
}

// FirstWrongLine returns the index of the first line of output that the case does not expect, or -1.
func (l *Loaded) FirstWrongLine(output string) int {
	if !l.ExpectsOutput() {
		return -1
	}
	return firstDifference(lines(l.ExpectedOutput()), lines(output))
}

// window returns some lines from one on. Of a long line it keeps the part where
// it first differs from the other side's.
func window(all, other []string, from int) string {
	const width = 120
	var b strings.Builder
	for i := from; i < min(len(all), from+compared); i++ {
		line, same := all[i], 0
		for i < len(other) && same < min(len(line), len(other[i])) && line[same] == other[i][same] {
			same++
		}
		if same > width/2 && len(line) > width && line != other[i] {
			line = "..." + line[same-width/2:]
		}
		if len(line) > width {
			line = line[:width] + "..."
		}
		b.WriteString(strings.ToValidUTF8(line, "?") + "\n")
	}
	return b.String()
}
