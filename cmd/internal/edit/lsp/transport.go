package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// This file reads and writes the messages of JSON-RPC. Each has a header, a blank line, and a JSON text:
//
//	Content-Length: 44
//
//	{"jsonrpc":"2.0","id":1,"method":"shutdown"}

// maxMessage is the size of the largest message. It is far above the size of the largest program.
const maxMessage = 64 << 20

// The error codes of the protocol.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	notInitialized = -32002
	requestFailed  = -32803
)

// A failure is the error in a response.
type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *failure) Error() string { return f.Message }

// A message is a request, or a notification if it has no ID. A notification gets no response.
type message struct {
	ID     json.RawMessage `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`

	broken *failure // why it could not be read
}

// readMessage returns the next message. It fails only at the end of the input.
func readMessage(in *bufio.Reader) (message, error) {
	length, err := readHeader(in)
	switch {
	case err != nil:
		return message{}, err
	case length < 0:
		return message{broken: &failure{parseError, "the header has no valid Content-Length"}}, nil
	case length > maxMessage:
		_, err = io.CopyN(io.Discard, in, length)
		return message{broken: &failure{invalidRequest, "the message is larger than 64 MiB, so it was skipped"}}, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return message{}, err
	}
	var m message
	if err := json.Unmarshal(body, &m); err != nil {
		m.broken = &failure{invalidRequest, "the message is not a request"}
		if !json.Valid(body) {
			m.broken = &failure{parseError, "the message is not JSON: " + err.Error()}
		}
	}
	return m, nil
}

// readHeader returns the length of the body, or -1. After a wrong length, the rest of a body stands before
// the next header, on the same line. So the name of the field is looked for anywhere in a line.
func readHeader(in *bufio.Reader) (length int64, err error) {
	length = -1
	for hasText := false; ; {
		line, err := readLineEnd(in)
		if err != nil || len(line) == 0 && hasText {
			return length, err
		}
		hasText = hasText || len(line) > 0
		parts := bytes.Split(bytes.ToLower(line), []byte("content-length:"))
		if len(parts) > 1 {
			length = parseLength(parts[len(parts)-1])
		}
	}
}

// parseLength returns -1 if the text is not a number that fits in 32 bits. No editor sends such a long message, so we
// would wait for its body for ever.
func parseLength(text []byte) int64 {
	length, err := strconv.ParseInt(string(bytes.TrimSpace(text)), 10, 32)
	if err != nil {
		return -1
	}
	return length
}

// readLineEnd reads a line, and returns at most its last few thousand bytes, without spaces around them.
func readLineEnd(in *bufio.Reader) ([]byte, error) {
	const kept = 100
	var before []byte
	for {
		part, err := in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimSpace(append(before, part...)), err
		}
		before = bytes.Clone(part[len(part)-kept:])
	}
}

// An outgoing message is a response or a notification.
type outgoing struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *failure        `json:"error,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
}

func writeMessage(out io.Writer, m outgoing) error {
	m.Version = "2.0"
	body := encode(m)
	_, err := fmt.Fprintf(out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

// encode requires a value of one of this package's types. None of those can fail.
func encode[T any](value T) json.RawMessage {
	text, _ := json.Marshal(value)
	return text
}
