package compare

import (
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// programFacts are what the comparison needs to know about a program's text.
type programFacts struct {
	handles    map[string]bool // variables that hold a handle or a descriptor, which may be any number
	addresses  map[string]bool // variables that hold an address in untyped Toy
	names      map[string]bool // all its variables
	tokens     map[string]bool // its names and numbers, those in strings too
	inStrings  map[string]bool // the words and numbers in its strings
	forks      bool
	calls      bool
	hasStrings bool

	hasListMarks bool // one of its strings could make Out look like a numbered list
}

// listMark matches what may follow the number of an item, such as the ". " of "1. 15".
var listMark = lazy.Regexp(`[.:)\]>]([ "\\]|$)`)

func factsOf(program *interp.Program) programFacts {
	f := programFacts{
		handles: map[string]bool{}, addresses: map[string]bool{}, names: map[string]bool{}, tokens: map[string]bool{},
		inStrings: map[string]bool{},
	}
	for node := range outline.Nodes(program) {
		f.note(node, program.Lang())
	}
	return f
}

func (f *programFacts) note(node *interp.Outline, lang grammar.Lang) {
	for _, token := range logfile.Tokens(node.Text + " " + node.Type) {
		f.tokens[token] = true
	}
	switch node.Rule {
	case rule.Fork:
		f.forks = true
	case rule.Call:
		f.calls = true
	case rule.Var:
		f.names[node.Text] = true
	case rule.Const:
		f.noteConstant(node, lang)
	case rule.NewLock, rule.NewLatch, rule.NewBarrier, rule.NewSemaphore,
		rule.Lock, rule.Unlock, rule.Await, rule.CountDown, rule.Acquire, rule.Release:
		f.handles[node.Children[0].Text] = true
	case rule.OpenRFile:
		if len(node.Children) == 2 {
			f.handles[node.Children[0].Text] = true
		}
	case rule.New, rule.WriteHeap, rule.ReadHeap:
		if first := node.Children[0]; first.Rule == rule.Var && lang == grammar.Untyped {
			f.addresses[first.Text] = true
		}
	}
}

func (f *programFacts) noteConstant(node *interp.Outline, lang grammar.Lang) {
	if node.Type != "string" {
		return
	}
	f.hasStrings = lang == grammar.Typed
	f.hasListMarks = f.hasListMarks || listMark().MatchString(node.Text)
	for _, word := range logfile.Tokens(node.Text) {
		f.inStrings[word] = true
	}
}

func scan(text string) []grammar.Token {
	return grammar.Scan(grammar.NewSource("", []byte(text)), grammar.Auto)
}
