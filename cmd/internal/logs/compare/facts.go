package compare

import (
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// programFacts are what the comparison needs to know about a program's text.
type programFacts struct {
	handles    map[string]bool // variables that hold a handle or a descriptor, which may be any number
	addresses  map[string]bool // variables that hold an address in untyped Toy
	names      map[string]bool // all its variables
	tokens     map[string]bool // all its words and numbers, those in strings too
	inStrings  map[string]bool // the words and numbers in its strings
	forks      bool
	calls      bool
	hasStrings bool

	hasListMarks bool // one of its strings could make Out look like a numbered list
}

// listMark matches what may follow the number of an item, such as the ". " of "1. 15", in a string with its quotes.
var listMark = lazy.Regexp(`[.:)\]>][ "\\]`)

func factsOf(program *interp.Program) programFacts {
	f := programFacts{
		handles: map[string]bool{}, addresses: map[string]bool{}, names: map[string]bool{}, tokens: map[string]bool{},
		inStrings: map[string]bool{},
	}
	for _, token := range logfile.Tokens(program.String()) {
		f.tokens[token] = true
	}
	tokens := scan(program.String())
	for i, token := range tokens {
		switch token.Kind {
		case grammar.Keyword:
			f.forks = f.forks || token.Value == "fork"
			f.calls = f.calls || token.Value == "call"
		case grammar.String:
			f.noteString(token.Value, program.Lang())
		case grammar.Name:
			f.noteName(tokens, i, program.Lang())
		default:
		}
	}
	return f
}

func (f *programFacts) noteString(literal string, lang grammar.Lang) {
	f.hasStrings = lang == grammar.Typed
	f.hasListMarks = f.hasListMarks || listMark().MatchString(literal)
	for _, word := range logfile.Tokens(literal) {
		f.inStrings[word] = true
	}
}

// noteName records tokens[i] if it is a variable. The built-in that takes it as its first argument shows what it holds.
func (f *programFacts) noteName(tokens []grammar.Token, i int, lang grammar.Lang) {
	if i+1 < len(tokens) && tokens[i+1].Value == "(" {
		return
	}
	name := tokens[i].Value
	f.names[name] = true
	if i < 2 || i+1 == len(tokens) || tokens[i-1].Value != "(" {
		return
	}
	switch tokens[i-2].Value {
	case "newLock", "newLatch", "newBarrier", "newSemaphore", "lock", "unlock", "await", "countDown", "acquire", "release":
		f.handles[name] = true
	case "openRFile":
		f.handles[name] = f.handles[name] || tokens[i+1].Value == ","
	case "new", "wH", "rH":
		f.addresses[name] = lang == grammar.Untyped
	}
}

func scan(text string) []grammar.Token {
	return grammar.Scan(grammar.NewSource("", []byte(text)), grammar.Auto)
}
