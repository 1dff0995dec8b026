package grammar

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// headSize is how much of a file tells whether it is UTF-16, or not text.
const headSize = 4096

// DetectEncoding returns the encoding of a file, given its bytes or its first
// bytes: UTF-8 or UTF-16, with or without a byte order mark, or else
// Windows-1252. Decoding drops the mark and encoding puts it back.
func DetectEncoding(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return unicode.UTF8BOM
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	// Most characters of a program are ASCII, which UTF-16 pads with a zero.
	head := data[:min(len(data), headSize)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > 4*zeros[0] && zeros[1]*16 >= len(head):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > 4*zeros[1] && zeros[0]*16 >= len(head):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// Decode returns data, in any encoding that [DetectEncoding] knows, as valid
// UTF-8 with "\n" for every line end and without a final Ctrl-Z.
func Decode(data []byte) string {
	text := toUTF8(data)
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if trimmed := strings.TrimRight(text, "\n"); strings.HasSuffix(trimmed, "\x1a") {
		return strings.TrimRight(trimmed, "\x1a")
	}
	return text
}

func toUTF8(data []byte) string {
	enc := DetectEncoding(data)
	if enc == unicode.UTF8 {
		return string(data)
	}
	if len(data)%2 == 1 { // a one-byte Ctrl-Z would be half a character of UTF-16
		data = bytes.TrimSuffix(data, []byte("\x1a"))
	}
	decoded, _ := enc.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	return string(decoded)
}

// Sniff returns what kind of file begins with data, as in "a PDF file", or ""
// if it is plain text.
func Sniff(data []byte) string {
	head := string(data[:min(len(data), headSize)])
	switch {
	case strings.HasPrefix(head, "%PDF-"):
		return "a PDF file"
	case strings.HasPrefix(head, "PK\x03\x04"):
		return "a Word document (.docx) or another zip archive"
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"):
		return "a Word document (.doc)"
	case strings.HasPrefix(head, `{\rtf`):
		return "a rich text document (RTF)"
	case strings.Contains(toUTF8([]byte(head)), "\x00"):
		return "a binary file"
	}
	return ""
}
