package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

const uri = "file:///c%3A/My%20labs/a.toy"

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func request(method, params string) string {
	return framed(fmt.Sprintf(`{"id": 7, "method": %q, "params": {"textDocument": {"uri": %q} %s}}`, method, uri, params))
}

func open(languageID, text string) string {
	const form = `{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": %q, "languageId": %q, "text": %s}}}`
	return framed(fmt.Sprintf(form, uri, languageID, encode(text)))
}

func change(text string) string {
	const form = `{"method": %q, "params": {"textDocument": {"uri": %q, "version": 2}, "contentChanges": [{"text": %s}]}}`
	return framed(fmt.Sprintf(form, didChange, uri, encode(text)))
}

func readOutgoing(t testing.TB, in *bufio.Reader) (m outgoing, ok bool) {
	length, err := readHeader(in)
	if err != nil {
		return m, false
	}
	assert.NoError(t, json.NewDecoder(io.LimitReader(in, length)).Decode(&m))
	return m, true
}

// session sends messages between "initialize" and "shutdown". It returns what the server sends between its two answers.
func session(t testing.TB, messages ...string) (all []outgoing) {
	input := request("initialize", "") + strings.Join(messages, "") + request("shutdown", "") + framed(`{"method": "exit"}`)
	var output bytes.Buffer
	assert.NoError(t, Serve(strings.NewReader(input), &output, "1"))
	in := bufio.NewReader(&output)
	for m, ok := readOutgoing(t, in); ok; m, ok = readOutgoing(t, in) {
		all = append(all, m)
	}
	return all[1 : len(all)-1]
}

func decode[T any](t *testing.T, text json.RawMessage) (value T) {
	assert.NoError(t, json.Unmarshal(text, &value))
	return value
}

func ask[T any](t *testing.T, text, method, params string) T {
	answer := session(t, open("toy", text), request("textDocument/"+method, params))[1]
	assert.Zero(t, answer.Error)
	return decode[T](t, answer.Result)
}

func diagnosticsIn(t *testing.T, m outgoing) []diagnostic {
	return decode[publishDiagnosticsParams](t, m.Params).Diagnostics
}

func between(line, start, end int) textRange {
	return textRange{position{line, start}, position{line, end}}
}

func TestAnErrorHasItsPlaceInUTF16AndAFix(t *testing.T) {
	const text = "int total;\r\n/*😀*/ Print(totl)"
	found := diagnosticsIn(t, session(t, open("toy", text))[0])
	message := "variable totl is not defined\nhint: did you mean total?"
	assert.Equal(t, []diagnostic{{between(1, 13, 17), severityError, "undefined-variable", "toy", message, nil}}, found)

	actions := ask[[]codeAction](t, text, "codeAction", `, "range": `+string(encode(between(1, 0, 0))))
	assert.Equal(t, "Change 'totl' to 'total'", actions[0].Title)
	assert.Equal(t, []textEdit{{between(1, 13, 17), "total"}}, actions[0].Edit.Changes[uri])
	assert.Zero(t, ask[[]codeAction](t, text, "codeAction", `, "range": `+string(encode(between(0, 0, 3)))))
}

func TestTheLatestTextIsChecked(t *testing.T) {
	closing := framed(`{"method": "textDocument/didClose", "params": {"textDocument": {"uri": "` + uri + `"}}}`)
	sent := session(t, open("toy", "x = 1"), change("x ="), change("int x; int x"), closing)
	last := diagnosticsIn(t, sent[len(sent)-2])
	assert.Equal(t, "redeclared", last[0].Code)
	assert.Equal(t, between(0, 4, 5), last[0].RelatedInformation[0].Location.Range)
	assert.Equal(t, `{"uri":"`+uri+`","diagnostics":[]}`, string(sent[len(sent)-1].Params))
}

func TestTheLanguageAndTheFlagsOfADocumentCount(t *testing.T) {
	for _, c := range [][2]string{
		{"limp", "if x then skip else skip endif"}, {"while", "x := -1"},
		{"toy", "// flags: --set n=1\nint m = n"}, {"toy", "// flags: --set n\nint m"},
	} {
		assert.Zero(t, diagnosticsIn(t, session(t, open(c[0], c[1]))[0]), c[1])
	}
}

func TestFormattingKeepsTheLineEndsAndRunsNothing(t *testing.T) {
	whole := textRange{End: position{Line: 1}}
	assert.Equal(t, []textEdit{{whole, "a = 1\r\nb = 2\r\n"}}, ask[[]textEdit](t, "a=1;b=2\r\n", "formatting", ""))
	assert.Zero(t, ask[[]textEdit](t, "a=", "formatting", ""))
	endless := open("toy", "while (1) {nop}; a=1/0 // error: division-by-zero")
	assert.Equal(t, requestFailed, session(t, endless, request("textDocument/formatting", ""))[1].Error.Code)
}

func TestHoverAndDefinition(t *testing.T) {
	const text, onP = "Ref int p\nnew(p, 1)", `, "position": {"line": 1, "character": 5}`
	assert.Equal(t, &hover{markupContent{"plaintext", "Ref int p"}, between(1, 4, 5)}, ask[*hover](t, text, "hover", onP))
	assert.Equal(t, &location{uri, between(0, 8, 9)}, ask[*location](t, text, "definition", onP))
	assert.Zero(t, ask[*hover](t, text, "hover", `, "position": {"line": 99, "character": -1}`))
}

func TestSemanticTokens(t *testing.T) {
	data := ask[semanticTokens](t, "int x /*😀\n\nab*/ = 1; If x Print(\"é\") §", "semanticTokens/full", "").Data
	var got []string
	for token := range slices.Chunk(data, 5) {
		got = append(got, fmt.Sprint(token[:3], tokenTypes()[token[3]]))
	}
	assert.Equal(t, "[0 0 3]type [0 4 1]variable [0 2 4]comment [2 0 4]comment [0 5 1]operator [0 2 1]number "+
		"[0 3 2]keyword [0 3 1]variable [0 2 5]function [0 6 3]string", strings.Join(got, " "))
}

func TestABrokenMessageGetsAnErrorAndTheServerGoesOn(t *testing.T) {
	for broken, code := range map[string]int{
		framed(`{"id": 1, "met`): parseError, framed(`[1]`): invalidRequest, framed(`{"id": 1}`): invalidRequest,
		framed(`{}`): invalidRequest, "Content-Length: many\r\n\r\n{}": parseError, "hello\r\n\r\n": parseError,
		"Content-Length: 99999999999999\r\n\r\n": parseError, "Content-Length: -5\r\n\r\n": parseError,
		"Content-Length: 2\r\n\r\n{\"a\": \"" + strings.Repeat("b", 9000) + "\"}": parseError,
		request("textDocument/rename", ""):                                        methodNotFound, request("textDocument/hover", ""): invalidParams,
		request("textDocument/hover", `, "position": 3`): invalidParams,
	} {
		sent := session(t, broken, open("toy", "x ="))
		assert.Equal(t, code, sent[0].Error.Code, broken)
		assert.Equal(t, "syntax", diagnosticsIn(t, sent[1])[0].Code, broken)
	}
}

func TestAHugeFileGetsAnError(t *testing.T) {
	sent := session(t, open("toy", strings.Repeat("é = 1\r\n", 500_000)), request("textDocument/semanticTokens/full", ""))
	assert.Equal(t, "limit", diagnosticsIn(t, sent[0])[0].Code)
	assert.Zero(t, decode[semanticTokens](t, sent[1].Result).Data)
	assert.Equal(t, invalidRequest, session(t, framed(strings.Repeat(" ", maxMessage+1)))[0].Error.Code)
}

func TestTheOrderOfMessages(t *testing.T) {
	var output bytes.Buffer
	assert.IsError(t, Serve(strings.NewReader(request("shutdown", "")), &output, "1"), ErrNoShutdown)
	assert.Contains(t, output.String(), fmt.Sprint(notInitialized))
}

func FuzzServer(f *testing.F) {
	f.Add("int x; x = tru", request("textDocument/hover", `, "position": {"line": 0, "character": 4}`))
	f.Add("\ufeffprocedure f(a) Print(a)\r\ncall f(1)", "Content-Length: 3\n\n{}")
	f.Fuzz(func(t *testing.T, text, raw string) {
		input := request("initialize", "") + open("toy", text)
		for method := range questions() {
			input += request(method, fmt.Sprintf(`, "position": {"character": %d}`, len(raw)%20))
		}
		var output bytes.Buffer
		_ = Serve(strings.NewReader(input+raw), &output, "1") // Only a panic or a missing answer is a failure.
		assert.True(t, strings.Count(output.String(), `"id":7`) > len(questions()))
	})
}

// BenchmarkEdit measures the time from a change in a program of 1,000 lines to its diagnostics.
func BenchmarkEdit(b *testing.B) {
	const lines = "If total < 100 Then {\n    total = total + rH(p) * 2\n}\nPrint(total - 1)\n"
	start := "int total; Ref int p; new(p, 1)\n" + strings.Repeat(lines, 250)
	for name, end := range map[string]string{"right": "nop", "type": "total = totl", "syntax": "total++", "unfinished": "If x"} {
		b.Run(name, func(b *testing.B) {
			toServer, editorOut := io.Pipe()
			editorIn, fromServer := io.Pipe()
			defer func() { _ = editorOut.Close() }()
			go func() { _ = Serve(toServer, fromServer, "1") }()
			answers := bufio.NewReader(editorIn)
			exchange := func(message string) {
				_, _ = io.WriteString(editorOut, message)
				readOutgoing(b, answers)
			}
			exchange(request("initialize", ""))
			exchange(open("toy", ""))
			for b.Loop() {
				exchange(change(start + end))
			}
		})
	}
}
