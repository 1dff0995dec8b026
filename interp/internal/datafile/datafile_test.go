package datafile

import (
	"errors"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// readAll returns the integers of data, with the 0 that marks its end.
func readAll(data []byte) (numbers []string, err error) {
	r, err := Open(fstest.MapFS{"f": {Data: data}}.Open, "f")
	for line := -1; err == nil && r.Line() > line; {
		line = r.Line()
		n, failure := r.Next(func() {})
		numbers = append(numbers, n.String())
		err = failure
	}
	return numbers, err
}

func TestEveryEncodingGivesTheSameNumbers(t *testing.T) {
	const repeats = 3000 // enough for several chunks
	text := strings.Repeat("15\n\n \u00a0+7\t\n\u20133\n123456789012345678901\n", repeats) + "8"
	want := strings.Repeat("15 7 -3 123456789012345678901 ", repeats) + "8 0"
	for _, enc := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", lineEnd) + "\x1a"))
			assert.NoError(t, err)
			got, err := readAll(data)
			assert.NoError(t, err)
			assert.True(t, want == strings.Join(got, " "), "%v with %q", enc, lineEnd)
		}
	}
}

func TestABadLineHasItsCause(t *testing.T) {
	for text, want := range map[string]string{
		"15 50": "several numbers",
		"1,500": "comma",
		"1.5":   "decimal",
		"Marks": "title",
		"12abc": "not an integer",
	} {
		_, err := readAll([]byte(text + "\r\n"))
		line, ok := errors.AsType[*LineError](err)
		assert.True(t, ok && line.Line == 1 && line.Text == text, "%v", err)
		cause, hint := line.Cause()
		assert.Contains(t, cause+hint, want)
	}
}

func TestALineMayBeAsLongAsTheLimit(t *testing.T) {
	full := strings.Repeat(" ", maxLine-1) + "5"
	numbers, err := readAll([]byte(full + "\n " + full))
	line, _ := errors.AsType[*LineError](err)
	assert.True(t, numbers[0] == "5" && line.TooLong && line.Line == 2)
}

func FuzzDataFile(f *testing.F) {
	for _, text := range []string{
		"1\n-2\r\n+3\r", "\xff\xfe1\x00\n\x00", "\x001\x00\r", "\xef\xbb\xbf7\x1a", "1 2", "\x961\xa0",
	} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		numbers, err := readAll(data)
		if err == nil {
			assert.True(t, len(numbers) <= len(data)+1 && numbers[len(numbers)-1] == "0")
		} else if line, ok := errors.AsType[*LineError](err); ok {
			cause, _ := line.Cause()
			assert.True(t, line.Line >= len(numbers) && cause != "")
		}
	})
}
