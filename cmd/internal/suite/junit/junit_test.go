package junit

import (
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/view/styled"
)

func TestWriteCountsTheCasesAndEscapesTheirTexts(t *testing.T) {
	problem := &Problem{Message: "1 < 2"}
	cases := []Case{{Name: "a"}, {Failure: problem}, {Failure: problem}, {Error: problem}, {Skipped: problem}}
	text := styled.Text(Suite{Name: "toy", Time: 1500 * time.Millisecond, Cases: cases}.Write)
	assert.Contains(t, text, `<testsuites tests="5" failures="2" errors="1" time="1.500">`)
	assert.Contains(t, text, `<testsuite name="toy" tests="5" failures="2" errors="1" skipped="1" time="1.500">`)
	assert.Contains(t, text, `<failure message="1 &lt; 2">`)
}
