package prompt

import (
	"io"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/view/styled"
)

// edit types keys on a screen of ten columns. It returns the line, and all that was written to the screen.
func edit(t *testing.T, keys string) (line, screen string, err error) {
	var written strings.Builder
	e := editor{out: styled.NewStream(&written), width: 10, prompt: "> "}
	line, err = e.readLine(listen(strings.NewReader(keys), t.Context().Done()), []string{"older", "old"})
	return line, written.String(), err
}

func TestEditingKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"\x1b1 + 2":                        "1 + 2",
		"a\x1b":                            "a",
		"a\x1b[":                           "a",
		"b\x1b[Ha\x1b[Fc":                  "abc",
		"b\x1bOHa\x1bOFc":                  "abc",
		"b\x1b[1~a\x1b[4~c":                "abc",
		"a\x1b[15~\x1b[200~b":              "ab",
		"日本語\x1b[D\x7fé":                   "日é語",
		"abc\x01\x1b[3~\x04":               "c",
		"one two  \x17":                    "one ",
		"one two\x1b[1;5D\x0b":             "one ",
		"one two\x01\x1b[1;5C\x15":         "two",
		"ba\x14":                           "ab",
		"\x7f\x14\x17\x02\x06a\tb":         "a\tb",
		"\xe9a":                            "\ufffda",
		"new\x1b[A\x1b[A\x1b[A":            "older",
		"new\x1b[A\x1b[B\x1b[B\x1b[Ce\x0c": "newe",
	} {
		line, _, err := edit(t, keys+"\r")
		assert.NoError(t, err, "%q", keys)
		assert.Equal(t, want, line, "%q", keys)
	}
}

func TestCtrlCAndCtrlDWorkAfterEsc(t *testing.T) {
	_, _, err := edit(t, "a\x1b\x03\r")
	assert.IsError(t, err, ErrAborted)
	_, _, err = edit(t, "\x1b\x04\r")
	assert.IsError(t, err, io.EOF)
}

func TestTheCursorCountsColumnsAndRows(t *testing.T) {
	for keys, wantMove := range map[string]string{
		"日本語\x1b[D":      "> 日本語\r\x1b[6C",
		"a日本語日\x01":      "> a日本語日\r\x1b[1A\x1b[2C",
		"12345678\x1b[D": "> 12345678 \r\r\x1b[1A\x1b[9C",
	} {
		_, screen, _ := edit(t, keys)
		assert.Contains(t, screen, wantMove)
	}
}

func TestAPipeIsReadWithoutPrompts(t *testing.T) {
	var b strings.Builder
	p := New(console.New(strings.NewReader("\ufeffone\r\ntwo"), &b, &b), "")
	defer p.Close()
	for _, want := range []string{"one", "two"} {
		line, err := p.Line("> ")
		assert.NoError(t, err)
		assert.Equal(t, want, line)
	}
	_, err := p.Line("> ")
	assert.IsError(t, err, io.EOF)
	assert.Equal(t, "", b.String())
	assert.False(t, p.Interactive())
}
