package logfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A splitter cuts a log into entries, and those into sections. A heading that comes again begins the next entry.
type splitter struct {
	text    string
	entries []Entry
	bareIDs bool // each entry begins with a number on a line of its own

	entry         Entry
	number, start int   // of that entry
	open          place // the heading of the section that is being read
	line, counted int   // text[counted] is on that line
}

func splitEntries(text string) []Entry {
	s := &splitter{text: text, line: 1, open: place{label: &label{}}}
	for _, heading := range findHeadings(text) {
		if !s.isData(heading) {
			s.beginSection(heading)
		}
	}
	s.endSection(len(text))
	s.endEntry(len(text))
	return s.entries
}

// isData reports whether a phrase that is a heading elsewhere is a statement, a variable or printed text here.
func (s *splitter) isData(p place) bool {
	if p.lead == ',' && strings.Contains(s.text[min(s.open.end, p.start):p.start], "\n") {
		return true // its line does not begin with a heading
	}
	looksLikeStatement := !p.bare && p.mark != s.open.mark && p.mark != ':' && p.lead == 0 // as in "out = 2"
	if s.open.role == stackRole && (p.role == noRole || looksLikeStatement) {
		return true
	}
	return p.mayBeData && (s.open.role == stackRole || s.open.role == tableRole || s.open.role == outRole)
}

func (s *splitter) beginsEntry(p place) bool {
	switch has := s.entry.has; p.role {
	case noRole, otherRole:
		return s.number == 0 || p.lastEntry == s.number && has[tableRole]
	case idRole: // an id may take several lines
		return s.number == 0 || has[idRole] && (has[tableRole] || has[stackRole])
	default:
		return s.number == 0 || has[p.role]
	}
}

func (s *splitter) beginSection(p place) {
	if s.beginsEntry(p) {
		s.beginEntry(p.start)
	} else {
		s.endSection(p.start)
	}
	if p.lead == '0' {
		s.setID(s.text[p.start:p.end])
	}
	if s.entry.firstRole == noRole && p.role >= stackRole && p.role <= heapRole {
		s.entry.firstRole = p.role
	}
	s.entry.has[p.role] = true
	p.lastEntry = s.number
	s.open = p
}

// beginEntry ends the current entry, and begins one at a heading. If the line before the heading holds only
// a number, and the first entry began so too, that number is the thread's id and belongs to the new entry.
func (s *splitter) beginEntry(start int) {
	before := strings.TrimRight(s.text[:start], " \t\n")
	lineStart := len(strings.TrimRight(before, "0123456789#:- "))
	hasID := IsNumber(squeeze(before[lineStart:])) && (lineStart == 0 || before[lineStart-1] == '\n')
	s.bareIDs = hasID && s.number == 0 || s.bareIDs
	id := ""
	if hasID && s.bareIDs && lineStart >= s.open.end {
		id = before[lineStart:]
		start = lineStart
	}
	s.endSection(start)
	s.endEntry(start)
	s.line += strings.Count(s.text[s.counted:start], "\n")
	s.counted, s.start = start, start
	s.number++
	s.entry = Entry{First: s.line}
	s.setID(id)
}

func (s *splitter) setID(text string) {
	if id, found := FirstNumber(text); found {
		s.entry.ID = strconv.Itoa(id)
	}
}

// endSection stores the text of the open section. If that section names a thread, it sets the entry's id.
func (s *splitter) endSection(end int) {
	s.entry.sections[s.open.role] = s.text[min(s.open.end, end):end]
	if s.open.role == otherRole && s.open.namesProcedures() {
		s.entry.procedures = s.entry.sections[otherRole]
	}
	if s.open.role != idRole || !s.open.namesAnID && (s.entry.ID != "" || hasStem(Tokens(s.open.phrase), "step")) {
		return
	}
	text := s.text[s.open.start:end]
	firstLine, _, _ := strings.Cut(text, "\n")
	if s.open.mark != 0 || len(Words(firstLine)) <= 1 { // "Thread 2 has finished" is a sentence, and gives no id
		s.setID(text)
	}
}

func (s *splitter) endEntry(end int) {
	if !s.entry.has[tableRole] {
		return
	}
	text := s.text[s.start:end]
	content := strings.TrimRight(text, " \t\n-=*_#~.") // a rule after the entry is no part of it
	restOfLine, _, _ := strings.Cut(text[len(content):], "\n")
	s.entry.Text = strings.TrimRight(text[:len(content)+len(restOfLine)], " \t")
	s.entry.Last = s.entry.First + strings.Count(s.entry.Text, "\n")
	s.entries = append(s.entries, s.entry)
}

// sizeLine matches a line that names a container and counts its content, such as "MyMap (2 entries)".
var sizeLine = lazy.Regexp(`^\s*\pL[\pL ]*[(\[]\d+ \pL+[)\]]:?`)

// dropSizeLines removes such a line from each kind of section that always begins with one.
func dropSizeLines(entries []Entry) {
	for r := stackRole; r <= heapRole; r++ {
		lacksIt := func(e Entry) bool { return !sizeLine().MatchString(e.sections[r]) }
		if slices.ContainsFunc(entries[:max(min(1, len(entries)), len(entries)-1)], lacksIt) { // the last may be cut short
			continue
		}
		for i := range entries {
			entries[i].sections[r] = sizeLine().ReplaceAllString(entries[i].sections[r], "")
		}
	}
}

// markCutEntry marks the last entry if it lacks a section that the entry before has. It also marks it if the program
// has not ended, and the text ends in the middle of a line. That happens when an interpreter does not close its file.
func markCutEntry(entries []Entry, text string) {
	if len(entries) < 2 {
		return
	}
	before, last := &entries[len(entries)-2], &entries[len(entries)-1]
	end := text[len(text)-1:]
	endsLikeTheOthers := strings.ContainsAny(end, ")]}") && strings.HasSuffix(before.Text, end)
	last.MayBeCut = last.Stack() != "" && end != "\n" && !endsLikeTheOthers
	for r := stackRole; r <= heapRole; r++ {
		last.MayBeCut = last.MayBeCut || before.has[r] && !last.has[r]
	}
}

// shareOut is for logs that list all threads, and then show Out and the heap once. It copies those two to
// each of the threads. If the first entry has no Out, the log just omits an empty Out, and nothing is copied.
func shareOut(entries []Entry) {
	for i := len(entries) - 2; i > 0 && entries[0].has[outRole]; i-- {
		e, next := &entries[i], &entries[i+1]
		if !e.has[outRole] {
			e.has[outRole], e.sections[outRole] = next.has[outRole], next.sections[outRole]
			e.has[heapRole], e.sections[heapRole] = next.has[heapRole], next.sections[heapRole]
		}
	}
}
