// Package datafile reads the integers of a data file, a line each, in any
// encoding and with any line ends.
package datafile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

const (
	maxLine   = 1 << 20
	chunkSize = 1 << 16
)

// An Opener opens a file by the name that a program gives it.
type Opener func(name string) (fs.File, error)

// A Reader is a place in a file. It holds no handle and shares nothing that
// changes, so a copy of it is a bookmark, and there is nothing to close.
type Reader struct {
	open    Opener
	name    string
	utf16   bool
	order   unicode.Endianness
	offset  int64  // of the first byte that is not in ahead
	ahead   []byte // read and not yet used; never written to
	atEnd   bool
	afterCR bool
	line    int // lines used
}

// A LineError is a line that is not one integer.
type LineError struct {
	Line    int
	Text    string
	TooLong bool
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d is not one integer", e.Line) }

// Open returns a Reader at the start of a regular file of text.
func Open(open Opener, name string) (Reader, error) {
	r := Reader{open: open, name: name}
	head, err := r.chunk()
	if err != nil {
		return r, err
	}
	if format := grammar.Sniff(head); format != "" {
		return r, fmt.Errorf("it is %s, not plain text", format)
	}
	// What an encoding makes of one letter shows its unit, order and mark.
	letter, _ := grammar.DetectEncoding(head).NewEncoder().Bytes([]byte("a"))
	mark := len(letter) - 1
	if r.utf16 = len(letter)%2 == 0 && bytes.IndexByte(letter, 0) >= 0; r.utf16 {
		mark--
		if letter[mark] != 0 {
			r.order = unicode.LittleEndian
		}
	}
	r.offset = int64(mark)
	r.take(head[mark:])
	return r, nil
}

// Line returns how many lines have been used.
func (r *Reader) Line() int { return r.line }

// Next returns the integer on the next line that is not blank, or 0 at the
// end. It calls poll before each piece of the file that it reads. After an
// error, which may be a [*LineError], r must not be used again.
func (r *Reader) Next(poll func()) (value.Value, error) {
	for {
		line, found, err := r.nextLine(poll)
		if err != nil || !found {
			return value.FromInt(0), err
		}
		if n, ok := smallNumber(line); ok {
			return value.FromInt(n), nil
		}
		if text := clean(line); text != "" {
			n, ok := value.ParseInt(text)
			if !ok {
				return n, &LineError{Line: r.line, Text: text}
			}
			return n, nil
		}
	}
}

// smallNumber reads the common line, a few plain digits, without allocating.
func smallNumber(line []byte) (n int64, ok bool) {
	sign := int64(1)
	if len(line) > 0 && line[0] == '-' {
		sign, line = -1, line[1:]
	}
	for _, b := range line {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = n*10 + int64(b-'0')
	}
	return sign * n, len(line) > 0 && len(line) <= 18
}

func clean(line []byte) string {
	if len(line) == 0 {
		return ""
	}
	return strings.TrimSpace(grammar.Plain(grammar.Decode(line)))
}

func (r *Reader) nextLine(poll func()) (line []byte, found bool, err error) {
	for size := 0; ; {
		if r.afterCR && len(r.ahead) > 0 {
			r.ahead, r.afterCR = bytes.TrimPrefix(r.ahead, []byte("\n")), false
		}
		for size < len(r.ahead) && r.ahead[size] != '\n' && r.ahead[size] != '\r' {
			size++
		}
		switch {
		case size > maxLine:
			return nil, false, &LineError{Line: r.line + 1, TooLong: true}
		case size < len(r.ahead):
			line, r.afterCR, r.ahead = r.ahead[:size], r.ahead[size] == '\r', r.ahead[size+1:]
			r.line++
			return line, true, nil
		case r.atEnd && size == 0:
			return nil, false, nil
		case r.atEnd:
			line, r.ahead = r.ahead, nil
			r.line++
			return line, true, nil
		}
		poll()
		chunk, err := r.chunk()
		if err != nil {
			return nil, false, err
		}
		r.take(chunk)
	}
}

// take adds the next bytes of the file to what is ahead.
func (r *Reader) take(chunk []byte) {
	r.offset += int64(len(chunk))
	if r.utf16 {
		chunk, _ = unicode.UTF16(r.order, unicode.IgnoreBOM).NewDecoder().Bytes(chunk[:len(chunk)&^1])
	}
	if len(r.ahead) > 0 {
		chunk = append(r.ahead[:len(r.ahead):len(r.ahead)], chunk...)
	}
	r.ahead = chunk
}

// chunk opens the file and reads a piece from the offset on.
func (r *Reader) chunk() ([]byte, error) {
	file, err := r.open(r.name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a pipe or a device, not a regular file")
	}
	if seeker, ok := file.(io.Seeker); ok {
		_, err = seeker.Seek(r.offset, io.SeekStart)
	} else {
		_, err = io.CopyN(io.Discard, file, r.offset)
	}
	if err != nil {
		return nil, err
	}
	chunk := make([]byte, min(chunkSize, max(info.Size()-r.offset, 0)+1))
	n, err := io.ReadFull(file, chunk)
	if r.atEnd = n < chunkSize; errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return chunk[:n], err
}

// Cause says why the line is not one integer, and what to do about it.
func (e *LineError) Cause() (cause, hint string) {
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(e.Text) }
	switch {
	case matches(`^[-+]?\d{1,3}(,\d{3})+$`):
		return "a number with a comma in it", "write it with no thousands separator; if these are several numbers, put each on its own line"
	case matches(`^[-+]?\d*\.\d+$`):
		return "a decimal number", "there are only whole numbers: write it with no decimal point or thousands separator"
	case matches(`^[-+]?\d+,\d+$`):
		return "a decimal number, or two numbers with a comma", "put one whole number on each line"
	case matches(`^[-+]?\d+([\s,;]+[-+]?\d+)+[,;]?$`):
		return "several numbers", "put each number on its own line, with no space inside it"
	case !matches(`^[-+]?\d`) && e.Line == 1:
		return "text, not a number", "if this is a title or header line, remove it"
	}
	return "not an integer", "each line holds one integer, such as 15 or -3"
}
