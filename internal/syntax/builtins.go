package syntax

import "strings"

// A Builtin is a statement or an expression of Toy that is written like a call.
type Builtin struct {
	Name    string
	Aliases string // its other names, with spaces between them

	// Forms lists the ways to call it, with spaces between them. A form has one letter for each
	// argument: v for a variable, e for an expression, s for a string in quotes.
	Forms   string
	Example string
	IsValue bool // it is an expression, not a statement
}

// Builtins returns the table of built-ins.
func Builtins() []Builtin {
	return []Builtin{
		{"Print", "", "e", "Print(x + 1)", false},
		{"openRFile", "openFile openReadFile", "e vs", `openRFile(name), or in untyped Toy openRFile(f, "data.in")`,
			false},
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

// FindBuiltin returns the built-in with that name or alias. Letter case does not matter.
// If there is none, the Name of the result is "".
func FindBuiltin(name string) Builtin {
	for _, b := range Builtins() {
		if strings.EqualFold(name, b.Name) {
			return b
		}
		for alias := range strings.FieldsSeq(b.Aliases) {
			if strings.EqualFold(name, alias) {
				return b
			}
		}
	}
	return Builtin{}
}

// Form returns the form of b that has n arguments, or "" if there is none.
func (b Builtin) Form(n int) string {
	for form := range strings.FieldsSeq(b.Forms) {
		if len(form) == n {
			return form
		}
	}
	return ""
}
