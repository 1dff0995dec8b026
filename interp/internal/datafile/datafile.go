// Package datafile reads the files of readFile. Such a file has one integer on each line.
// It may be in any encoding, and it may have the line ends of any system.
//
// A [Reader] does not keep its file open. It remembers its position, and opens the file again when it needs the next
// piece. So the state of a machine can be copied, and the copy goes on reading from the same line.
package datafile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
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

// A Reader is a position in a file. A copy of a Reader is independent of the original. There is nothing to close.
type Reader struct {
	open    Opener
	name    string
	utf16   bool
	order   unicode.Endianness
	offset  int64  // where in the file the next piece begins
	ahead   []byte // what we have read but not used yet; copies share it, so we never change its bytes
	atEnd   bool   // there is no next piece
	afterCR bool   // the last line ended with \r, so a \n after it is not another line end
	line    int    // how many lines we have used
}

// Open returns a Reader at the start of a file. It returns an error if that is not a regular file with plain text.
func Open(open Opener, name string) (Reader, error) {
	r := Reader{open: open, name: name}
	head, err := r.chunk()
	if err != nil {
		return r, err
	}
	if format := grammar.Sniff(head); format != "" {
		return r, fmt.Errorf("it is %s, not plain text", format)
	}
	start := r.detectEncoding(head)
	r.offset = int64(start)
	r.take(head[start:])
	return r, nil
}

// detectEncoding finds out from the first bytes whether the file is UTF-16.
// It returns the length of the byte order mark, which is 0 if there is none.
func (r *Reader) detectEncoding(head []byte) int {
	// We encode the letter "a". The result is the mark, and then one byte, or two bytes in UTF-16.
	encoded, _ := grammar.DetectEncoding(head).NewEncoder().Bytes([]byte("a"))
	r.utf16 = len(encoded)%2 == 0 && bytes.IndexByte(encoded, 0) >= 0
	if !r.utf16 {
		return len(encoded) - 1
	}
	markLength := len(encoded) - 2
	if encoded[markLength] == 'a' {
		r.order = unicode.LittleEndian
	}
	return markLength
}

// Line returns how many lines have been used.
func (r *Reader) Line() int { return r.line }

// Next returns the integer on the next line that is not blank. At the end of the file it returns 0.
// It calls poll before it reads a piece of the file. The error may be a [*LineError].
// After an error, r must not be used again.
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

// smallNumber reads the usual kind of line, which has only a few digits. It is fast, because it allocates nothing.
func smallNumber(line []byte) (n int64, ok bool) {
	sign := int64(1)
	if len(line) > 0 && line[0] == '-' {
		sign = -1
		line = line[1:]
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
			r.ahead = bytes.TrimPrefix(r.ahead, []byte("\n"))
			r.afterCR = false
		}
		for size < len(r.ahead) && r.ahead[size] != '\n' && r.ahead[size] != '\r' {
			size++
		}
		switch {
		case size > maxLine:
			return nil, false, &LineError{Line: r.line + 1, TooLong: true}
		case size < len(r.ahead):
			line = r.ahead[:size]
			r.afterCR = r.ahead[size] == '\r'
			r.ahead = r.ahead[size+1:]
			r.line++
			return line, true, nil
		case r.atEnd && size == 0:
			return nil, false, nil
		case r.atEnd:
			line = r.ahead
			r.ahead = nil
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

// take adds the next piece of the file to r.ahead.
func (r *Reader) take(chunk []byte) {
	r.offset += int64(len(chunk))
	if r.utf16 {
		chunk, _ = unicode.UTF16(r.order, unicode.IgnoreBOM).NewDecoder().Bytes(chunk[:len(chunk)&^1])
	}
	if len(r.ahead) > 0 {
		chunk = append(slices.Clip(r.ahead), chunk...)
	}
	r.ahead = chunk
}

// chunk opens the file and reads the piece that begins at r.offset.
func (r *Reader) chunk() ([]byte, error) {
	file, err := r.open(r.name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // We only read, so an error here loses nothing.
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
	r.atEnd = n < chunkSize
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return chunk[:n], err
}
