package compare

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file compares one state of the machine with one entry. It compares a thread's variables, and
// follows references through the heap. So addresses may be any numbers, and garbage does not matter.

// What a Difference shows in place of a value.
const (
	notThere   = "(not there)"
	noSuchCell = "(no such cell)"
)

// loggedTables are the ways to read the SymTable and the heap of one entry.
type loggedTables struct {
	symTables []logfile.Table
	heaps     []loggedHeap // at least one
}

type loggedHeap struct {
	bindings []logfile.Binding
	cells    map[int]string // nil if the log does not show the heap
	partial  bool           // the log may leave out cells, so a missing one is not a mistake
}

func (c *logCheck) tables(k int) *loggedTables { return c.parsed.Get(k, c.readTables) }

func (c *logCheck) readTables(k int) *loggedTables {
	e := &c.run[k]
	needsCall := func(t logfile.Table) bool { return t.IsGroup && !c.facts.calls }
	parsed := &loggedTables{symTables: slices.DeleteFunc(e.SymTables(), needsCall)}
	for _, table := range e.Heaps() {
		// A collector need not keep the cells of a thread that has finished.
		heap := loggedHeap{table.Bindings, map[int]string{}, table.Shortened || e.HasFinished() && c.facts.forks}
		for _, cell := range slices.Backward(table.Bindings) {
			address, _ := strconv.Atoi(cell.Key)
			heap.cells[address] = cell.Value
		}
		parsed.heaps = append(parsed.heaps, heap)
	}
	if parsed.heaps == nil || !c.showsCells {
		parsed.heaps = []loggedHeap{{}}
	}
	return parsed
}

// A comparison compares one thread's state with one way to read an entry.
type comparison struct {
	*logCheck
	heap       []interp.Cell
	table      logfile.Table
	loggedHeap loggedHeap
	found      []Difference
}

// shows reports whether a thread has the variables and cells of entry k.
func (c *logCheck) shows(n *search.Node, id, k int) bool {
	const bytesPerStep, cellsPerStep = 20, 10 // a large heap takes time to compare
	result := c.compare(n.Machine, id, k, 1)
	for _, cell := range result.heap {
		n.Spend(len(cell.Value) / bytesPerStep)
	}
	n.Spend(len(result.heap) / cellsPerStep)
	return result.found == nil
}

// compare returns the comparison with the way to read entry k that fits a thread best. It does not compare Out.
// It stops looking when it has found the given number of differences.
func (c *logCheck) compare(m *interp.Machine, id, k, enough int) (best comparison) {
	state := m.State(interp.Detail{Thread: id, Frames: -1, NoStacks: true})
	logged := c.tables(k)
	for _, table := range logged.symTables {
		for _, heap := range logged.heaps {
			next := comparison{logCheck: c, heap: state.Heap.Items, table: table, loggedHeap: heap}
			next.compareVariables(state.Threads.Items[0], enough)
			if next.found == nil {
				return next
			}
			if best.found == nil || len(next.found) < len(best.found) {
				best = next
			}
		}
	}
	return best
}

func (c *comparison) add(kind differenceKind, what, expected, logged string) {
	c.found = append(c.found, Difference{What: what, Expected: expected, Logged: logged, kind: kind})
}

func (c *comparison) compareVariables(thread interp.Thread, enough int) {
	values := make(map[string]string, len(c.table.Bindings))
	for _, b := range slices.Backward(c.table.Bindings) {
		values[b.Key] = b.Value
	}
	for _, v := range thread.Vars.Items {
		text, logged := values[v.Name]
		delete(values, v.Name)
		switch {
		case !logged && !c.table.Shortened:
			c.add(missingVariable, v.Name, v.Value, notThere)
		case logged && !c.isHandle(v.Name, text):
			c.compareValue(v.Name, v.Value, v.Refers, text, 0)
		}
		if len(c.found) >= enough {
			return
		}
	}
	if thread.Procedure != "" { // some interpreters give a call a copy of the caller's variables
		return
	}
	for _, b := range c.table.Bindings {
		if _, extra := values[b.Key]; extra && (c.isExact || !b.IsFiller()) {
			c.add(extraVariable, b.Key, notThere, b.Value)
		}
	}
}

// isHandle reports whether a variable holds a handle, and the log shows some number for it.
func (c *logCheck) isHandle(name, text string) bool {
	if !c.facts.handles[name] {
		return false
	}
	_, hasNumber := c.onlyNumber(text)
	return hasNumber
}

// onlyNumber returns the number in the text of an address or a handle. It reports false if there is none,
// or if the text also holds another number or variable.
func (c *logCheck) onlyNumber(text string) (int, bool) {
	words := slices.DeleteFunc(logfile.Words(text), c.isNotOperand)
	if len(words) != 1 {
		return 0, false
	}
	return logfile.FirstNumber(words[0])
}

// isNotOperand reports whether a word is neither a number nor one of the program's variables.
func (c *logCheck) isNotOperand(word string) bool {
	return !logfile.IsNumber(word) && !c.facts.names[word]
}

// isReference reports whether a value, as Print writes it, is a typed reference such as (1,Ref int).
func isReference(value string) bool {
	address, typ, _ := strings.Cut(strings.TrimPrefix(value, "("), ",")
	typ = strings.ReplaceAll(typ, "Ref ", "")
	return logfile.IsNumber(address) && (typ == "int)" || typ == "bool)" || typ == "string)")
}

// compareValue compares a value with its logged text. If the value is an address, it compares the cells too.
// The depth is the number of references that have been followed.
func (c *comparison) compareValue(what, value string, refers int64, text string, depth int) {
	c.noteValue(value)
	address, hasNumber := c.onlyNumber(text)
	var same bool
	switch {
	case isReference(value) && refers == 0 && !strings.HasPrefix(value, "(0,"):
		// Its thread has ended, and we have freed its cell. So any real address is right.
		same = address > 0 || len(logfile.Words(text)) == 0
	case isReference(value) && refers == 0: // the null address, which a log may show as 0, -1 or null
		isWord := len(logfile.Words(text)) <= 1 && !strings.ContainsAny(text, "123456789")
		same = hasNumber && address <= 0 || !hasNumber && isWord || c.sameValue(value, text)
	case isReference(value) && !hasNumber: // some logs show only the type of a reference
		same = text != "" && len(logfile.Words(text)) == 0
	case refers != 0 && hasNumber && address >= 0 && (isReference(value) || depth == 0 && c.facts.addresses[what]):
		c.compareCells(what, refers, address, depth)
		return
	default:
		same = c.sameValue(value, text) || refers != 0 && hasNumber && c.isRenumberedAddress(refers, address, depth)
	}
	if !same && depth == 0 {
		c.add(wrongValue, what, value, text)
	} else if !same {
		c.add(wrongCell, what, value, text)
	}
}

// isRenumberedAddress reports whether a number in untyped Toy may be the copy of an address. That is so
// if the log numbers its cells differently, and the logged number leads to a cell with the right value.
func (c *comparison) isRenumberedAddress(refers int64, address, depth int) bool {
	cell, exists := findCell(c.heap, refers)
	if !exists || c.loggedHeap.cells == nil || c.sameValue(cell.Value, c.loggedHeap.cells[int(refers)]) {
		return false
	}
	attempt := comparison{logCheck: c.logCheck, heap: c.heap, loggedHeap: loggedHeap{cells: c.loggedHeap.cells}}
	attempt.compareCells("", refers, address, depth)
	return attempt.found == nil
}

func findCell(heap []interp.Cell, address int64) (interp.Cell, bool) {
	i, found := slices.BinarySearchFunc(heap, address, func(cell interp.Cell, address int64) int {
		return cmp.Compare(cell.Address, address)
	})
	if !found {
		return interp.Cell{}, false
	}
	return heap[i], true
}

// compareCells compares the machine's cell at one address with the logged cell at another.
func (c *comparison) compareCells(what string, refers int64, address, depth int) {
	const maxDepth = 20 // cells may form a cycle in untyped Toy
	cell, exists := findCell(c.heap, refers)
	text, logged := c.loggedHeap.cells[address]
	what = "rH(" + what + ")"
	before := len(c.found)
	switch {
	case !exists || c.loggedHeap.cells == nil || depth > maxDepth:
	case logged:
		c.compareValue(what, cell.Value, cell.Refers, text, depth+1)
	case !c.loggedHeap.partial:
		c.add(missingCell, what, cell.Value, noSuchCell)
	}
	if len(c.found) > before && c.found[before].cell == 0 { // otherwise the difference is in a deeper cell
		c.found[before].cell = refers
		c.found[before].address = address
	}
}

// sameValue reports whether a logged text, such as IntValue(5), shows a value.
func (c *logCheck) sameValue(value, text string) bool {
	const shortestCut = 50
	if value == text || value == "" && text == "null" {
		return true
	}
	if c.isExact {
		return false
	}
	start, isCut := strings.CutSuffix(strings.Trim(text, `"`), "...") // a trace shortens a long value
	if isCut && len(start) > shortestCut && strings.HasPrefix(value, start) {
		return true
	}
	tokens := logfile.Tokens(text)
	isOneWord := len(tokens) == 1 && tokens[0] == strings.Trim(text, `"'}]`)
	if value == "" && isOneWord { // one word alone is the value, and not notation around it
		return strings.EqualFold(tokens[0], "empty")
	}
	// Words leaves out notation such as "int". If the value itself is such a word, the text must have it.
	isMissing := func(token string) bool { return len(logfile.Words(token)) == 0 && !slices.Contains(tokens, token) }
	return slices.EqualFunc(logfile.Words(value), logfile.Words(text), c.sameWord) &&
		!slices.ContainsFunc(logfile.Tokens(value), isMissing)
}

// sameWord allows any letter case in a bool, and 1 or 0 for it. Untyped Toy's 1 or 0 may be logged as a bool.
func (c *logCheck) sameWord(word, logged string) bool {
	switch {
	case word == logged || c.isExact:
		return word == logged
	case logfile.IsBool(word):
		return strings.EqualFold(word, logged) || logged == strconv.Itoa(oneIf(word == "true"))
	case word == "0" || word == "1":
		return c.program.Lang() != grammar.Typed && strings.EqualFold(logged, strconv.FormatBool(word == "1"))
	}
	return false
}

// samePrint reports whether a word that a step printed is the logged one.
// A thread id, a handle or an address may be any number.
func (c *logCheck) samePrint(step interp.Step, word, logged string) bool {
	if c.sameWord(word, logged) {
		return true
	}
	tokens := scan(step.Span.Text())
	printsName := len(tokens) == 4 // as in Print ( name )
	isFree := printsName && (c.facts.handles[tokens[2].Value] || c.facts.addresses[tokens[2].Value])
	isNumber := logfile.IsNumber(logged) || c.isExact && isReference(logged)
	return isNumber && (isFree || isReference(step.Printed[0]) || step.Rule == rule.CountDown)
}
