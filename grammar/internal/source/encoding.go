package source

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// headSize is how many bytes we look at to decide whether a file is UTF-16, or is not text at all.
const headSize = 4096

// DetectEncoding returns the encoding of a file, given all its bytes or only the first ones.
// It knows UTF-8 and UTF-16, with or without a byte order mark. Anything else is read as Windows-1252.
// The decoder drops the byte order mark, and the encoder puts it back.
func DetectEncoding(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return unicode.UTF8BOM
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	// Most characters of a program are ASCII. In UTF-16, every second byte of such text is 0.
	head := data[:min(len(data), headSize)]
	var zeros [2]int // at even offsets, and at odd offsets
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

// Decode returns data as valid UTF-8, with "\n" for every line end. The data may be in any encoding
// that [DetectEncoding] knows. Some Windows tools end a file with Ctrl-Z, and Decode drops that.
func Decode(data []byte) string {
	text := toUTF8(data)
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(text, "\r\n", "\n")
		text = strings.ReplaceAll(text, "\r", "\n")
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
	decoded, _ := enc.NewDecoder().Bytes(data) // These decoders never fail. They replace what they cannot read.
	return string(decoded)
}

// Sniff says what kind of file begins with data, for example "a PDF file". It returns "" for plain text.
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
