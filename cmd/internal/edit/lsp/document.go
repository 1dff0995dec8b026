package lsp

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/toy/toy/cmd/internal/edit/analysis"
	"github.com/toy/toy/cmd/internal/edit/format"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A document is a text that is open in the editor.
type document struct {
	uri, languageID string
	text            string
	version         int

	*analysis.Document // nil until the latest text has been analysed
}

// A question returns the result of one kind of request about an analysed document.
type question func(*document, documentParams) (json.RawMessage, *failure)

func questions() map[string]question {
	return map[string]question{
		"textDocument/codeAction":          (*document).codeActions,
		"textDocument/formatting":          (*document).formatting,
		"textDocument/hover":               (*document).hover,
		"textDocument/definition":          (*document).definition,
		"textDocument/semanticTokens/full": (*document).semanticTokens,
	}
}

// setText keeps only the start of a huge text. That start is still too large, so it gets the same error.
func (d *document) setText(text string, version int) {
	const kept = 3 * grammar.MaxSize // Decoding may turn each "\r\n" into one byte.
	d.text = strings.Clone(strings.ToValidUTF8(text[:min(len(text), kept)], ""))
	d.version = version
	d.Document = nil
}

// analyse compiles the text, with the flags in its "// flags:" comments if they are right.
func (d *document) analyse() {
	var options interp.Options
	if strings.Contains(d.text, "flags") {
		own, _ := directive.Read(grammar.Scan(grammar.NewSource("", []byte(d.text)), grammar.Auto))
		options = own.Flags.Options()
	}
	d.Document = analysis.New(d.name(), d.text, options)
	if _, isWrongValue := errors.AsType[*interp.VarError](d.Err); isWrongValue {
		options.Set = nil
		d.Document = analysis.New(d.name(), d.text, options)
	}
}

// name returns a name whose extension shows the language. For a new file, only the editor knows that.
func (d *document) name() string {
	if d.languageID == "limp" || d.languageID == "while" {
		return "program." + d.languageID
	}
	return d.uri
}

func (d *document) diagnostics() []diagnostic {
	all := []diagnostic{}
	for _, problem := range d.Problems() {
		all = append(all, d.diagnosticOf(problem))
	}
	return all
}

func (d *document) diagnosticOf(p analysis.Problem) diagnostic {
	lines := append([]string{p.Message}, p.Notes...)
	if p.Hint != "" {
		lines = append(lines, "hint: "+p.Hint)
	}
	result := diagnostic{rangeOf(p.Range), severityError, string(p.Code), "toy", strings.Join(lines, "\n"), nil}
	if p.Warning {
		result.Severity = severityWarning
	}
	if p.See.Source != nil {
		result.RelatedInformation = []related{{location{d.uri, rangeOf(d.Range(p.See))}, "The hint speaks of this place."}}
	}
	return result
}

// codeActions returns the fixes for the problems on the lines of a range.
func (d *document) codeActions(params documentParams) (json.RawMessage, *failure) {
	actions := []codeAction{}
	for _, p := range d.Problems() {
		if p.Fix == nil || p.Range.End.Line < params.Range.Start.Line || p.Range.Start.Line > params.Range.End.Line {
			continue
		}
		changes := map[string][]textEdit{d.uri: {d.edit(p.Fix.Range, p.Fix.Text)}}
		actions = append(actions, codeAction{
			titleOf(p.Edit), "quickfix", []diagnostic{d.diagnosticOf(p)}, true, workspaceEdit{changes},
		})
	}
	return encode(actions), nil
}

func titleOf(e *grammar.Edit) string {
	before, after := grammar.Excerpt(strings.TrimSpace(e.Span.Text())), grammar.Excerpt(strings.TrimSpace(e.Replacement))
	switch {
	case before == "":
		return fmt.Sprintf("Add '%s'", after)
	case after == "":
		return fmt.Sprintf("Remove '%s'", before)
	}
	return fmt.Sprintf("Change '%s' to '%s'", before, after)
}

// edit returns an edit whose line ends are those of the document.
func (d *document) edit(at analysis.Range, text string) textEdit {
	lineEnd := cmp.Or(regexp.MustCompile(`\r\n?|\n`).FindString(d.text), "\n")
	return textEdit{rangeOf(at), strings.ReplaceAll(text, "\n", lineEnd)}
}

// formatting changes nothing in a text with a syntax error. The editor shows that error already.
func (d *document) formatting(documentParams) (json.RawMessage, *failure) {
	text, err := format.WithoutRunning(d.Source, interp.Options{})
	_, hasSyntaxError := errors.AsType[*interp.Refusal](err)
	switch {
	case hasSyntaxError || err == nil && text == d.Source.Text():
		return encode([]textEdit{}), nil
	case err != nil:
		return nil, &failure{requestFailed, "The program is not formatted: " + err.Error()}
	}
	whole := d.Range(grammar.Span{Source: d.Source, End: len(d.Source.Text())})
	return encode([]textEdit{d.edit(whole, text)}), nil
}

func (d *document) hover(params documentParams) (json.RawMessage, *failure) {
	var result *hover
	if name, found := d.NameAt(params.Position.inDocument()); found {
		result = &hover{markupContent{"plaintext", name.Description}, rangeOf(name.Range)}
	}
	return encode(result), nil
}

func (d *document) definition(params documentParams) (json.RawMessage, *failure) {
	var result *location
	if name, found := d.NameAt(params.Position.inDocument()); found {
		result = &location{d.uri, rangeOf(name.Definition)}
	}
	return encode(result), nil
}
