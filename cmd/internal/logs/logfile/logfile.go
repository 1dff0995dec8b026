// Package logfile reads the log files of students' Toy interpreters. Each student has a format of their
// own, so the package learns the format from the log itself.
//
// It works in five stages. template.go finds the headings. split.go cuts the text into entries. runs.go groups
// the entries into runs. table.go reads a SymTable or a heap. program.go, procedures.go and statements.go
// recover the program's text. Values are compared as [Words], so their punctuation and wrappers do not matter.
// Where a text can be read in several ways, the package returns each of them. It never runs a program.
package logfile

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// MaxSize is the size of the largest log, in bytes.
const MaxSize = 100 << 20

// An Entry is one logged state of one thread.
type Entry struct {
	First, Last int    // its lines, counted from 1
	ID          string // the thread's id, or "" if there is none
	Text        string
	MayBeCut    bool // it is the last entry, and the file seems to end in the middle of it

	firstRole  role // of its sections that are compared
	has        [roleCount]bool
	sections   [roleCount]string
	procedures string    // the text of the table of procedures
	snapshot   *Snapshot // if the entry comes from one, and not from a text
}

// A Run is the entries of one run of a program. It has at least one.
type Run []Entry

var colourCode = lazy.Regexp("\x1b\\[[0-9;]*m")

// Read returns the runs in a decoded log, in time that is linear in its size.
// There are none if the log has no heading for a SymTable.
func Read(text string) []Run {
	entries := splitEntries(colourCode().ReplaceAllString(text, ""))
	dropSizeLines(entries)
	cleanStacks(entries)
	markCutEntry(entries, text)
	shareOut(entries)
	return splitRuns(entries)
}

// Stack returns the text of the entry's stack. It is "" if the stack is empty or not logged.
func (e *Entry) Stack() string { return e.sections[stackRole] }

// StackItems returns the parts of the entry's stack, in the order of the log.
func (e *Entry) StackItems() []string { return stackItems(e.Stack()) }

// HasFinished reports whether the entry shows an empty stack.
func (e *Entry) HasFinished() bool { return e.has[stackRole] && e.Stack() == "" }

// HasShortenedStack reports whether the entry seems to leave out a part of its stack, as in "v=1; ...".
func (e *Entry) HasShortenedStack() bool { return strings.Contains(e.Stack(), "...") }

// HasSameLayout reports whether two entries begin with the same section.
// If they do not, the log may have been cut into entries at the wrong places.
func (e *Entry) HasSameLayout(other *Entry) bool { return e.firstRole == other.firstRole }

// SameThreadState reports whether two entries show a stack, and have the same text for it and for the SymTable.
func (e *Entry) SameThreadState(other *Entry) bool {
	return e.has[stackRole] && e.Stack() == other.Stack() && e.sections[tableRole] == other.sections[tableRole]
}

// SharedState returns a text that is the same for entries with the same Out and heap.
func (e *Entry) SharedState() string {
	return squeeze(e.sections[outRole] + "and" + e.sections[heapRole])
}

// SymTables returns the ways to read the entry's SymTable, the likeliest first. There is at least one.
func (e *Entry) SymTables() []Table {
	if e.snapshot != nil {
		return []Table{{Bindings: slices.Clone(e.snapshot.Variables)}}
	}
	return readTables(e.sections[tableRole], func(word string) bool { return !isDigit(word[0]) })
}

// SymTableMentions reports whether a name is anywhere in the text of the entry's SymTable.
func (e *Entry) SymTableMentions(name string) bool { return hasPhrase(e.sections[tableRole], name) }

// Heaps returns the ways to read the entry's heap, the likeliest first. There are none if it shows no heap.
func (e *Entry) Heaps() []Table {
	if !e.has[heapRole] {
		return nil
	}
	if e.snapshot != nil {
		return []Table{{Bindings: e.snapshot.Heap}}
	}
	return readTables(e.sections[heapRole], IsNumber)
}

// objectAddress matches what Java prints for an object without a toString(), such as model.MyStack@1b6d3586.
var objectAddress = lazy.Regexp(`(\pL\w*)@[0-9a-f]{4,8}\b`)

// LacksToString returns a class whose object the entry shows only by its address, or "".
// It looks only at the sections that are compared.
func (e *Entry) LacksToString() string {
	for r := stackRole; r <= heapRole; r++ {
		if match := objectAddress().FindStringSubmatch(e.sections[r]); match != nil {
			return match[1]
		}
	}
	return ""
}

// IsFiller reports whether a binding may be no real variable. For example, an empty table may be printed as "[map=]".
func (b Binding) IsFiller() bool { return isNotation(b.Key) && len(Words(b.Value)) == 0 }

// Variables returns the likeliest reading of the entry's SymTable, without fillers.
func (e *Entry) Variables() []Binding {
	return slices.DeleteFunc(e.SymTables()[0].Bindings, Binding.IsFiller)
}

func (e *Entry) hasPrinted() bool {
	const enough = 200
	out := e.sections[outRole]
	return readOut(out[:min(len(out), enough)], nil).Words != nil
}

// An Out is the logged list of printed values.
type Out struct {
	Words   []string // as [Words] gives them
	Omitted int      // how many values are left out at the start, as in "{... 3 earlier, 7}"
	Unclear bool     // a line that the program cannot have printed follows the words
}

// Out returns the entry's Out, and whether it shows one. The set has the tokens of the program's text.
// They tell a printed string from a message of the interpreter, which ends the list.
func (e *Entry) Out(programTokens map[string]bool) (Out, bool) {
	if e.snapshot != nil {
		return Out{Words: slices.Clone(e.snapshot.Out)}, true
	}
	return readOut(e.sections[outRole], programTokens), e.has[outRole]
}

func readOut(text string, programTokens map[string]bool) (out Out) {
	if rest, shortened := strings.CutPrefix(text, " {... "); shortened {
		out.Omitted, _ = FirstNumber(strings.ReplaceAll(rest[:min(len(rest), 20)], ",", ""))
		_, text, _ = strings.Cut(rest, "earlier")
	}
	for line := range strings.Lines(text) {
		words := Words(line)
		foreign := 0 // one unknown word may be a label, but two make a sentence
		for _, word := range words {
			if programTokens != nil && !programTokens[word] && !IsNumber(word) && !IsBool(word) {
				foreign += 1 + strings.Count(word, "@") + strings.Count(word, "Exception")
			}
		}
		if foreign > 1 {
			out.Unclear = true
			break
		}
		out.Words = append(out.Words, words...)
	}
	return out
}

// IsBool reports whether a word is true or false, in any letter case.
func IsBool(word string) bool {
	return strings.EqualFold(word, "true") || strings.EqualFold(word, "false")
}
