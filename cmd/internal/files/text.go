package files

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/toy/toy/grammar"
)

// A TextFile is the text of a file, together with its encoding.
type TextFile struct {
	Text     string // It has the line ends that the file has.
	NewLine  string // the first line end in Text, or "\n" if there is none
	encoding encoding.Encoding
}

// DecodeText decodes a file that will be rewritten. It fails if encoding the
// text again would not give the same bytes.
func DecodeText(data []byte) (TextFile, error) {
	enc := grammar.DetectEncoding(data)
	text, _ := enc.NewDecoder().Bytes(data)
	if same, err := enc.NewEncoder().Bytes(text); err != nil || !bytes.Equal(same, data) {
		return TextFile{}, errors.New("the file has bytes that would be damaged by rewriting it")
	}
	newLine := regexp.MustCompile(`\r\n|\r|\n`).Find(text)
	return TextFile{Text: string(text), NewLine: cmp.Or(string(newLine), "\n"), encoding: enc}, nil
}

// Encode returns text in the file's encoding. It fails if the encoding lacks one of the characters.
func (f TextFile) Encode(text string) ([]byte, error) {
	data, err := f.encoding.NewEncoder().Bytes([]byte(text))
	if err != nil {
		return nil, errors.New("the file's encoding cannot hold the output")
	}
	return data, nil
}

// Rewrite replaces the text of a file, and keeps its encoding and kind of line
// end. The lines of text must end in "\n". After an error the file is as it was.
func Rewrite(path, text string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return Cause(err)
	}
	file, err := DecodeText(data)
	if err != nil {
		return err
	}
	data, err = file.Encode(strings.ReplaceAll(text, "\n", file.NewLine))
	if err != nil {
		return err
	}
	return Replace(path, data)
}
