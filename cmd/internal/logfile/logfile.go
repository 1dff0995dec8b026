// Package logfile reads the log files of students' Toy interpreters, whatever
// their headings and notation. It knows nothing of what a program does.
package logfile

import (
	"slices"
	"strings"
)

// MaxSize is the size of the largest log, in bytes.
const MaxSize = 100 << 20

// An Entry is one logged state of one thread.
type Entry struct {
	First, Last int    // lines, from 1
	ID          string // "" if it has none
	Text        string

	sections [kinds]section
	outFirst bool // Out stands before the SymTable
}

type section struct {
	text    string
	present bool
}

// A Run is the entries of one run of a program. It has one at least.
type Run []Entry

// Read returns the runs in a decoded log, in time that is linear in its size.
// There are none if nothing in it is an entry with a SymTable.
func Read(text string) (runs []Run) {
	s := &splitter{text: text, kinds: map[string]kind{}, spellings: map[string]bool{}}
	for line := range strings.Lines(text) {
		s.number++
		s.line(line)
	}
	s.closeSection(len(text))
	s.closeEntry(len(text))
	share(s.entries)
	started, printed := false, false // of the run so far
	for i, e := range s.entries {
		size, silent := e.variableCount(), len(items(e.sections[out].text)) == 0
		if i == 0 || printed && silent && e.sections[out].present && size <= 1 || started && size == 0 && silent && e.restarts(runs[len(runs)-1][0]) {
			runs, started, printed = append(runs, s.entries[i:i]), false, false
		}
		run := &runs[len(runs)-1]
		*run = (*run)[:len(*run)+1]
		started, printed = started || size > 0, printed || !silent
	}
	return runs
}

// share gives Out and the heap to the entries that have none, in a log that shows them once after all its threads.
func share(entries []Entry) {
	for i := len(entries) - 2; i >= 0; i-- {
		if e, next := &entries[i], &entries[i+1]; !e.sections[out].present && next.sections[out].present && !next.outFirst {
			e.sections[out], e.sections[heap] = next.sections[out], next.sections[heap]
		}
	}
}

func (e *Entry) variableCount() (n int) {
	if text := e.sections[table].text; len(text) > 80 && strings.Count(text, "=")+strings.Count(text, ">")+strings.Count(text, ":") > 2 {
		return 2 // more need not be told apart
	}
	for _, t := range e.Tables() {
		n += len(t.Bindings)
	}
	return n
}

// restarts reports whether an entry with no variables begins a run, and is not
// a thread or a call of the run that began with first.
func (e *Entry) restarts(first Entry) bool {
	own, program := squeezed(e.Stack()), squeezed(first.Stack())
	if heap, _ := e.Heap(); own == "" && e.sections[stack].present || len(heap.Bindings) > 0 || strings.Contains(own, "return") {
		return false
	}
	return own == program || !strings.Contains(program, "fork") && !strings.Contains(program, "call") ||
		!strings.Contains(program, own[:min(len(own), 12)]) || e.ID == first.ID && len(own) > len(program)
}

// squeezed returns the letters and digits of a text, in lower case.
func squeezed(text string) string {
	return strings.Map(func(r rune) rune {
		if !isWordly(r) {
			return -1
		}
		return r
	}, strings.ToLower(text))
}

// Stack returns the text of the entry's stack; "" if that is empty or not logged.
func (e *Entry) Stack() string { return content(e.sections[stack].text) }

// SameThread reports whether two entries have the same text for the stack and the SymTable.
func (e *Entry) SameThread(other *Entry) bool {
	return e.sections[stack].present && e.sections[stack] == other.sections[stack] && e.sections[table] == other.sections[table]
}

// Work returns a number that changes when the stack gains or loses anything but
// punctuation, and so not when a sequence is split.
func (e *Entry) Work() (sum uint64) {
	for _, r := range e.sections[stack].text {
		if isWordly(r) {
			sum += uint64(r) * uint64(r) * uint64(r)
		}
	}
	return sum
}

// Shared returns a text that is the same for entries with the same Out and heap.
func (e *Entry) Shared() string {
	return strings.Trim(e.sections[out].text, decoration+"[]") + "\n" + strings.Trim(e.sections[heap].text, decoration+"[]")
}

// HasFinished reports whether the entry shows an empty stack.
func (e *Entry) HasFinished() bool { return e.sections[stack].present && squeezed(e.Stack()) == "" }

// Programs returns the texts that may be the whole program, if e begins a run:
// its stack read from either end, and what it calls the original program.
func (e *Entry) Programs() (texts []string) {
	if original := content(e.sections[original].text); original != "" {
		texts = append(texts, original)
	}
	if e.variableCount() > 0 {
		return texts
	}
	parts := split(e.Stack(), "\n,")
	if len(parts) == 1 {
		parts = split(e.Stack(), "|")
	}
	texts = append(texts, strings.Join(parts, "\n"), e.Stack())
	slices.Reverse(parts)
	return slices.Compact(append(texts, strings.Join(parts, "\n")))
}

// Tables returns the entry's SymTables. There are several if it shows those of callers too.
func (e *Entry) Tables() []Table {
	text := content(e.sections[table].text)
	if !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
		return []Table{readTable(text)}
	}
	var tables []Table
	for _, part := range split(text, "\n,|;") {
		tables = append(tables, readTable(content(part)))
	}
	return tables
}

// Heap returns the entry's heap, and whether it shows one.
func (e *Entry) Heap() (Table, bool) {
	t := readTable(content(e.sections[heap].text))
	return t, e.sections[heap].present && !t.Unclear
}

// Out returns the words of the entry's Out, after how many that it leaves out, and whether it shows one.
func (e *Entry) Out() (words []string, omitted int, shown bool) {
	text := content(e.sections[out].text)
	if rest, abridged := strings.CutPrefix(text, "... "); abridged {
		omitted, _ = FirstNumber(rest)
		_, text, _ = strings.Cut(rest, ",")
	}
	return Words(text), omitted, e.sections[out].present
}
