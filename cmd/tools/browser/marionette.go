package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"time"
)

// marionette is a connection to Firefox, which has the commands of WebDriver built in under that name.
// Each message is its length, a colon, and JSON.
type marionette struct {
	conn   net.Conn
	reader *bufio.Reader
	sent   int
}

// An object is the JSON of a command's parameters, which may have any type.
type object = map[string]any

func newMarionette(conn net.Conn) (*marionette, error) {
	m := &marionette{conn: conn, reader: bufio.NewReader(conn)}
	_, err := m.receive() // the greeting
	return m, err
}

func (m *marionette) receive() ([]byte, error) {
	if err := m.conn.SetDeadline(time.Now().Add(patience)); err != nil {
		return nil, err
	}
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(m.reader, message)
	return message, err
}

// An answer has the fields of all answers that we read.
type answer struct {
	Value  string
	Handle string
}

// call runs a command of WebDriver, such as "Navigate".
func (m *marionette) call(command string, parameters object) (result answer, err error) {
	m.sent++
	request, _ := json.Marshal([]any{0, m.sent, "WebDriver:" + command, parameters}) // It holds only texts and numbers.
	if _, err := fmt.Fprintf(m.conn, "%d:%s", len(request), request); err != nil {
		return result, err
	}
	message, err := m.receive()
	if err != nil {
		return result, err
	}
	var parts [4]json.RawMessage // the kind, the number, the error and the result
	if err := json.Unmarshal(message, &parts); err != nil {
		return result, err
	}
	if string(parts[2]) != "null" {
		return result, fmt.Errorf("%s: %s", command, parts[2])
	}
	_ = json.Unmarshal(parts[3], &result) // Some commands answer with a list, which nobody needs.
	return result, nil
}
