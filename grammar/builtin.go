package grammar

import (
	"slices"
	"strings"
)

// A builtin is a statement or an expression of Toy that is written as a call.
type builtin struct {
	name    string
	aliases string

	// forms lists the ways to call it. Each has a letter an argument: v for a
	// variable, e for an expression, s for a string in quotes.
	forms   string
	example string
	isValue bool
}

func builtins() []builtin {
	return []builtin{
		{"Print", "", "e", "Print(x + 1)", false},
		{"openRFile", "openFile openReadFile", "e vs", `openRFile(name), or in untyped Toy openRFile(f, "data.in")`, false},
		{"readFile", "", "ev", "readFile(f, x)", false},
		{"closeRFile", "closeFile closeReadFile", "e", "closeRFile(f)", false},
		{"new", "", "ve", "new(p, 20)", false},
		{"rH", "readHeap read_heap", "e", "x = rH(p)", true},
		{"wH", "writeHeap write_heap", "ve", "wH(p, 30)", false},
		{"MUL", "", "ee", "x = MUL(2, 3)", true},
		{"sleep", "", "e", "sleep(10)", false},
		{"wait", "", "e", "wait(3)", false},
		{"newLock", "", "v", "newLock(m)", false},
		{"lock", "", "v", "lock(m)", false},
		{"unlock", "", "v", "unlock(m)", false},
		{"newLatch", "", "ve", "newLatch(l, 2)", false},
		{"countDown", "", "v", "countDown(l)", false},
		{"newBarrier", "", "ve", "newBarrier(b, 2)", false},
		{"await", "", "v", "await(b)", false},
		{"newSemaphore", "createSemaphore", "ve vee", "newSemaphore(s, 2)", false},
		{"acquire", "", "v", "acquire(s)", false},
		{"release", "", "v", "release(s)", false},
	}
}

// findBuiltin returns the built-in with that name or alias, in any letter
// case; its name is "" if there is none.
func findBuiltin(name string) builtin {
	for _, b := range builtins() {
		if strings.EqualFold(name, b.name) {
			return b
		}
		for alias := range strings.FieldsSeq(b.aliases) {
			if strings.EqualFold(name, alias) {
				return b
			}
		}
	}
	return builtin{}
}

// form returns the form that has n arguments, or "".
func (b builtin) form(n int) string {
	for form := range strings.FieldsSeq(b.forms) {
		if len(form) == n {
			return form
		}
	}
	return ""
}

// callableWords returns the words that may stand before "(".
func callableWords() []string {
	var words []string
	for _, b := range builtins() {
		words = slices.AppendSeq(append(words, b.name), strings.FieldsSeq(b.aliases))
	}
	return append(words, "while", "if", "for", "fork", "switch")
}

// meantBuiltin returns the one of the candidates that a name is a slip for, or has the words of; else "".
func meantBuiltin(name string, candidates []string) string {
	lower := strings.ToLower(name)
	for _, guess := range [][3]string{
		{"heap", "writ", "wH"}, {"heap", "read", "rH"}, {"heap", "alloc", "new"}, {"alloc", "", "new"}, {"file", "open", "openRFile"},
		{"file", "close", "closeRFile"}, {"file", "read", "readFile"}, {"open", "", "openRFile"}, {"close", "", "closeRFile"},
	} {
		if strings.Contains(lower, guess[0]) && strings.Contains(lower, guess[1]) && slices.Contains(candidates, guess[2]) {
			return guess[2]
		}
	}
	return Closest(name, candidates)
}
