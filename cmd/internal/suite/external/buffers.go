package external

import (
	"strings"
	"unicode/utf8"

	"github.com/toy/toy/grammar"
)

// A limitedBuffer keeps the first bytes that are written to it. If there are more, it calls onOverflow.
type limitedBuffer struct {
	data       []byte
	limit      int64
	overflowed bool
	onOverflow func()
}

func (b *limitedBuffer) Write(p []byte) (int, error) {
	room := b.limit - int64(len(b.data))
	b.data = append(b.data, p[:min(int64(len(p)), room)]...)
	if int64(len(p)) > room {
		b.overflowed = true
		b.onOverflow()
	}
	return len(p), nil
}

// A headAndTail keeps the first and the last bytes that are written to it.
type headAndTail struct {
	data      []byte
	shortened bool
}

// bytesAtEachEnd is the size of the head, and of the tail.
const bytesAtEachEnd = 16 << 10

func (b *headAndTail) Write(p []byte) (int, error) {
	b.data = append(b.data, p...)
	if len(b.data) > 2*bytesAtEachEnd {
		tail := b.data[len(b.data)-bytesAtEachEnd:]
		b.data = append(b.data[:bytesAtEachEnd], tail...)
		b.shortened = true
	}
	return len(p), nil
}

func (b *headAndTail) String() string {
	if !b.shortened {
		return grammar.Decode(b.data)
	}
	// A cut may go through a character, which would make the text look like another encoding.
	text := string(b.data[:bytesAtEachEnd]) + "\n...\n" + string(b.data[bytesAtEachEnd:])
	return grammar.Decode([]byte(strings.ToValidUTF8(text, string(utf8.RuneError))))
}
