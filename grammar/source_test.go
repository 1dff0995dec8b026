package grammar

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestDecodeReadsFilesAsTheyAreSaved(t *testing.T) {
	const clean = "café = 1\nPrint(café)\n"
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, enc := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			for _, tail := range []string{"", "\x1a"} {
				data, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean, "\n", lineEnd) + tail))
				assert.NoError(t, err)
				assert.Equal(t, "", Sniff(data))
				assert.Equal(t, clean, Decode(data), "%q", data)
				assert.True(t, DetectEncoding(data) == enc, "%q", data)
			}
		}
	}
}

func TestAFileThatIsNotTextIsRecognised(t *testing.T) {
	for data, want := range map[string]string{
		"%PDF-1.7\n":                  "PDF",
		"PK\x03\x04\x14\x00":          ".docx",
		"\xd0\xcf\x11\xe0":            ".doc",
		`{\rtf1\ansi`:                 "RTF",
		"\x7fELF\x02\x00\x00\x00\x00": "binary",
	} {
		_, err := Parse(NewSource("a.toy", []byte(data)), Options{})
		assert.Contains(t, err.Error(), want)
	}
}

func TestColumnsCountCharacters(t *testing.T) {
	src := NewSource("a", []byte("one\n"+strings.Repeat("é", 1000)+"x\n"))
	x := Span{Source: src, Start: 2004, End: 2005}
	line, column := x.Position()
	assert.Equal(t, []int{2, 1001, 2, 2}, []int{line, column, x.Line(), src.Lines()})
	assert.Equal(t, []string{"x", "2:1001", "one", "", "a"},
		[]string{x.Text(), x.GoString(), src.Line(1), src.Line(9), src.Name()})
	assert.Equal(t, src.Text()[:2005], Span{Source: src}.To(x).Text())
	assert.Equal(t, 0, Span{}.Line())
}

func TestPlainReplacesPastedCharacters(t *testing.T) {
	assert.Equal(t, "file - 1 é", Plain("\ufb01\u200ble\u00a0\u2212 1 e\u0301"))
}

func TestExcerptIsShortAndHarmless(t *testing.T) {
	assert.Equal(t, `a\x1b[2J\n`, Excerpt("a\x1b[2J\n"))
	assert.Equal(t, strings.Repeat("é", 60)+"...", Excerpt(strings.Repeat("é", 61)))
}

func TestClosest(t *testing.T) {
	names := []string{"total", "count", "X"}
	for word, want := range map[string]string{
		"totl":   "total",
		"cuont":  "count",
		"x":      "X",
		"y":      "",
		"total":  "",
		"banana": "",
	} {
		assert.Equal(t, want, Closest(word, names), word)
	}
}

func TestDiagnosticLine(t *testing.T) {
	d := Errorf(Syntax, Span{Source: NewSource("a.toy", []byte("\n x")), Start: 2, End: 3}, "no %s",
		"x").Hintf("try %d", 1)
	assert.Equal(t, "a.toy:2:2: error[syntax]: no x", d.Error())
	d.Warning = true
	d.Span = Span{}
	assert.Equal(t, []string{"warning", "warning[syntax]: no x", "try 1"}, []string{d.Severity(), d.Error(), d.Hint})
}
