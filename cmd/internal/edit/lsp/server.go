// Package lsp is a language server: it lets an editor show errors, fixes and colours for all four languages.
// The package analysis has the answers, and this one only puts them into the Language Server Protocol.
// It never runs a program, and it reads no file.
//
// transport.go reads and writes messages, and server.go handles one after another. document.go and tokens.go make the
// answers. We use no library for the protocol. The libraries for JSON-RPC stop at a broken message, or trust the length
// that it gives. The library with the protocol's types has more lines than all of toy.
package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// ErrNoShutdown says that the editor has gone away without the request "shutdown".
var ErrNoShutdown = errors.New("the editor has ended without shutting the language server down")

const didChange = "textDocument/didChange"

type server struct {
	out       io.Writer
	version   string
	documents map[string]*document // by URI, which we never take for a path

	isInitialized, isShutDown bool
	writeError                error
}

// Serve answers the messages from in, until the editor sends "exit" or in ends. A message that is wrong
// gets an error, and the server goes on. The version is that of toy.
func Serve(in io.Reader, out io.Writer, version string) error {
	s := &server{out: out, version: version, documents: map[string]*document{}}
	done := make(chan struct{})
	defer close(done)
	queue := readAhead(in, done)
	for m := range queue {
		if m.Method != didChange {
			s.publishDiagnostics()
		}
		if m.Method == "exit" || s.writeError != nil {
			break
		}
		s.handle(m)
		if len(queue) == 0 { // While the user types quickly, we check only the latest text.
			s.publishDiagnostics()
		}
	}
	if s.writeError == nil && !s.isShutDown {
		return ErrNoShutdown
	}
	return s.writeError
}

// readAhead returns the messages that are waiting. It stops reading when done is closed.
func readAhead(in io.Reader, done <-chan struct{}) <-chan message {
	const mostWaiting = 8
	queue := make(chan message, mostWaiting)
	go func() {
		defer close(queue)
		buffered := bufio.NewReader(in)
		for m, err := readMessage(buffered); err == nil; m, err = readMessage(buffered) {
			select {
			case queue <- m:
			case <-done:
				return
			}
		}
	}()
	return queue
}

func (s *server) handle(m message) {
	switch {
	case m.broken != nil:
		s.respond(m, nil, m.broken)
	case m.ID != nil:
		result, failed := s.answer(m)
		s.respond(m, result, failed)
	case m.Method == "":
		s.respond(m, nil, &failure{invalidRequest, "the message has no method"})
	case s.isInitialized:
		if failed := s.notice(m); failed != nil {
			s.notify("window/showMessage", encode(showMessageParams{severityError, "toy: " + failed.Message}))
		}
	}
}

// answer returns the result of a request.
func (s *server) answer(m message) (json.RawMessage, *failure) {
	switch {
	case s.isShutDown:
		return nil, &failure{invalidRequest, "the server has been shut down"}
	case m.Method == "":
		return nil, &failure{invalidRequest, "the message has no method"}
	case m.Method == "initialize":
		s.isInitialized = true
		return fmt.Appendf(nil, initializeResult, encode(tokenTypes()), encode(s.version)), nil
	case !s.isInitialized:
		return nil, &failure{notInitialized, "the first request must be initialize"}
	case m.Method == "shutdown":
		s.isShutDown = true
		return json.RawMessage("null"), nil
	}
	ask := questions()[m.Method]
	if ask == nil {
		return nil, &failure{methodNotFound, "toy does not answer " + m.Method}
	}
	params, failed := decodeParams(m)
	if failed != nil {
		return nil, failed
	}
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return nil, &failure{invalidParams, "that document is not open"}
	}
	return ask(d, params)
}

// notice handles a notification. It ignores those that it does not know, as the protocol asks.
func (s *server) notice(m message) *failure {
	if !strings.HasPrefix(m.Method, "textDocument/") {
		return nil
	}
	params, failed := decodeParams(m)
	if failed != nil {
		return failed
	}
	item := params.TextDocument
	switch d := s.documents[item.URI]; {
	case m.Method == "textDocument/didOpen":
		s.documents[item.URI] = &document{uri: item.URI, languageID: item.LanguageID}
		s.documents[item.URI].setText(item.Text, item.Version)
	case m.Method == didChange && d != nil:
		for _, change := range params.ContentChanges {
			if change.Range != nil {
				return &failure{invalidParams, "the editor must send the whole text after each change"}
			}
			d.setText(change.Text, item.Version)
		}
	case m.Method == "textDocument/didClose":
		delete(s.documents, item.URI)
		s.notify("textDocument/publishDiagnostics", encode(publishDiagnosticsParams{item.URI, nil, []diagnostic{}}))
	}
	return nil
}

func decodeParams(m message) (params documentParams, failed *failure) {
	if json.Unmarshal(m.Params, &params) != nil || params.TextDocument.URI == "" {
		return params, &failure{invalidParams, "the parameters of " + m.Method + " are not valid"}
	}
	return params, nil
}

// publishDiagnostics checks each document that has changed, and sends its errors and warnings.
func (s *server) publishDiagnostics() {
	for _, uri := range slices.Sorted(maps.Keys(s.documents)) {
		if d := s.documents[uri]; d.Document == nil {
			d.analyse()
			s.notify("textDocument/publishDiagnostics", encode(publishDiagnosticsParams{uri, &d.version, d.diagnostics()}))
		}
	}
}

func (s *server) respond(to message, result json.RawMessage, failed *failure) {
	if to.ID == nil {
		to.ID = json.RawMessage("null")
	}
	s.send(outgoing{ID: to.ID, Result: result, Error: failed})
}

func (s *server) notify(method string, params json.RawMessage) {
	s.send(outgoing{Method: method, Params: params})
}

func (s *server) send(m outgoing) {
	if s.writeError == nil {
		s.writeError = writeMessage(s.out, m)
	}
}
