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

// Saved is the text of a file, with the way in which it was saved.
type Saved struct {
	Text     string // with its own line ends
	NewLine  string // the first of them
	encoding encoding.Encoding
}

// Unpack decodes a file that is to be rewritten. It fails if encoding the text
// would not give the same bytes again.
func Unpack(data []byte) (Saved, error) {
	enc := grammar.DetectEncoding(data)
	text, _ := enc.NewDecoder().Bytes(data)
	if same, err := enc.NewEncoder().Bytes(text); err != nil || !bytes.Equal(same, data) {
		return Saved{}, errors.New("the file has bytes that would not survive rewriting")
	}
	newLine := regexp.MustCompile(`\r\n|\r|\n`).Find(text)
	return Saved{Text: string(text), NewLine: cmp.Or(string(newLine), "\n"), encoding: enc}, nil
}

// Pack returns text in the file's encoding, or fails if that cannot hold it.
func (s Saved) Pack(text string) ([]byte, error) {
	data, err := s.encoding.NewEncoder().Bytes([]byte(text))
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
	saved, err := Unpack(data)
	if err != nil {
		return err
	}
	if data, err = saved.Pack(strings.ReplaceAll(text, "\n", saved.NewLine)); err != nil {
		return err
	}
	return Replace(path, data)
}
