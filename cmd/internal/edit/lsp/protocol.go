package lsp

import "github.com/toy/toy/cmd/internal/edit/analysis"

// This file has the parts of the Language Server Protocol 3.17 that the server uses, under the protocol's names.

// A position counts lines and UTF-16 units from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

func rangeOf(r analysis.Range) textRange {
	return textRange{position{r.Start.Line, r.Start.Character}, position{r.End.Line, r.End.Character}}
}

func (p position) inDocument() analysis.Position {
	return analysis.Position{Line: p.Line, Character: p.Character}
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

// documentParams has the parameters of all messages about a document. Each message uses only some of them.
type documentParams struct {
	TextDocument struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId"`
		Version    int    `json:"version"`
		Text       string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Range *textRange `json:"range"`
		Text  string     `json:"text"`
	} `json:"contentChanges"`
	Position position  `json:"position"`
	Range    textRange `json:"range"`
}

// The severities of a diagnostic, which are also the types of a message to the user.
const (
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range              textRange `json:"range"`
	Severity           int       `json:"severity"`
	Code               string    `json:"code"`
	Source             string    `json:"source"`
	Message            string    `json:"message"`
	RelatedInformation []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type publishDiagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type showMessageParams struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	IsPreferred bool          `json:"isPreferred"`
	Edit        workspaceEdit `json:"edit"`
}

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"`
}

type hover struct {
	Contents markupContent `json:"contents"`
	Range    textRange     `json:"range"`
}

type markupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type semanticTokens struct {
	Data []int `json:"data"`
}

// initializeResult says what the server can do. The editor sends the whole text after each change. This is a format
// string, which takes the names of the token types and the version of toy.
const initializeResult = `{
	"capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 1},
		"codeActionProvider": {"codeActionKinds": ["quickfix"]},
		"documentFormattingProvider": true,
		"hoverProvider": true,
		"definitionProvider": true,
		"semanticTokensProvider": {"legend": {"tokenTypes": %s, "tokenModifiers": []}, "full": true}
	},
	"serverInfo": {"name": "toy", "version": %s}
}`
