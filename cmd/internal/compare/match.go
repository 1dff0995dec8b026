package compare

import (
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// What can be compared: a thread's variables, with references followed through the heap, and Out.

// What a Difference has in place of a value.
const (
	absent = "(not there)"
	gone   = "(no such cell)"
)

// tables are the parts of an entry that are compared with a state.
type tables struct {
	symTables []logfile.Table
	cells     map[int]string // nil if the heap is not logged
	partial   bool           // cells may be missing for no fault
}

func (t *trial) tables(k int) *tables {
	if known := t.parsed[k]; known != nil {
		return known
	}
	if len(t.parsed) > 256 {
		clear(t.parsed)
	}
	e := &t.run[k]
	parsed := &tables{symTables: e.Tables()}
	if heap, shown := e.Heap(); shown && t.heaps {
		// A collector need not keep the cells of a thread that has finished.
		parsed.cells, parsed.partial = map[int]string{}, heap.Abridged || e.HasFinished() && strings.Contains(t.roles.text, "fork")
		for _, cell := range heap.Bindings {
			address, _ := logfile.FirstNumber(cell.Key)
			parsed.cells[address] = cell.Value
		}
	}
	t.parsed[k] = parsed
	return parsed
}

// A comparison is of one thread's state with one entry.
type comparison struct {
	*trial
	logged *tables
	heap   []interp.Cell
	found  []Difference
}

// differences returns how a thread differs from entry k, Out aside. If quick, it may stop at the first.
func (t *trial) differences(m *interp.Machine, id, k int, quick bool) []Difference {
	state := m.State(interp.Detail{Thread: id, Frames: -1, Width: 2000, NoStacks: true})
	thread, logged := state.Threads.Items[0], t.tables(k)
	var least []Difference
	for i, table := range logged.symTables {
		if i > 0 && i < len(logged.symTables)-1 { // the current one is at either end
			continue
		}
		c := comparison{trial: t, logged: logged, heap: state.Heap.Items}
		if c.table(thread, table, quick); i == 0 || len(c.found) < len(least) {
			least = c.found
		}
	}
	return least
}

func (c *comparison) table(thread interp.Thread, table logfile.Table, quick bool) {
	values := make(map[string]string, len(table.Bindings))
	for _, b := range table.Bindings {
		values[b.Key] = b.Value
	}
	for _, v := range thread.Vars.Items {
		text, logged := values[v.Name]
		delete(values, v.Name)
		switch {
		case !logged && !table.Abridged:
			c.found = append(c.found, Difference{v.Name, v.Value, absent})
		case !logged, c.roles.handles[v.Name] && len(logfile.Numbers(text)) > 0:
		default:
			c.value(v.Name, v.Value, v.Refers, text, 0)
		}
		if quick && c.found != nil {
			return
		}
	}
	for _, b := range table.Bindings {
		if _, extra := values[b.Key]; extra && thread.Procedure == "" { // some interpreters give a call a copy of the caller's variables
			c.found = append(c.found, Difference{b.Key, absent, b.Value})
		}
	}
}

// isReference reports whether a value, as Print spells it, is a typed reference.
func isReference(value string) bool {
	return strings.HasPrefix(value, "(") && (strings.HasSuffix(value, "int)") || strings.HasSuffix(value, "bool)") || strings.HasSuffix(value, "string)"))
}

// value compares a value, and follows it if it is an address.
func (c *comparison) value(what, own string, refers int64, text string, depth int) {
	c.note(own)
	address, isNumber := logfile.FirstNumber(text)
	switch {
	case isReference(own) && strings.HasPrefix(own, "(0,"):
		if address > 0 {
			c.found = append(c.found, Difference{what, own, text})
		}
	case isReference(own) && (!isNumber || address < 0):
		c.found = append(c.found, Difference{what, own, text})
	case isReference(own), refers != 0 && isNumber && depth == 0 && c.roles.addresses[what]:
		c.follow(what, refers, address, depth)
	case sameValue(own, text):
	case refers != 0 && isNumber && c.logged.cells != nil && c.leadsToTheSame(refers, address, depth):
	default:
		c.found = append(c.found, Difference{what, own, text})
	}
}

// leadsToTheSame reports whether a plain number may be a copy of an address, in a heap that is numbered differently.
func (c *comparison) leadsToTheSame(refers int64, address, depth int) bool {
	if own, exists := c.cell(refers); !exists || sameValue(own.Value, c.logged.cells[int(refers)]) {
		return false
	}
	trial := comparison{trial: c.trial, logged: &tables{cells: c.logged.cells}, heap: c.heap}
	trial.follow("", refers, address, depth)
	return trial.found == nil
}

func (c *comparison) cell(address int64) (interp.Cell, bool) {
	i := sort.Search(len(c.heap), func(i int) bool { return c.heap[i].Address >= address })
	if i == len(c.heap) || c.heap[i].Address != address {
		return interp.Cell{}, false
	}
	return c.heap[i], true
}

func (c *comparison) follow(what string, refers int64, address, depth int) {
	own, exists := c.cell(refers)
	text, logged := c.logged.cells[address]
	switch what = "rH(" + what + ")"; {
	case !exists || c.logged.cells == nil || depth > 20 || !logged && c.logged.partial:
	case !logged:
		c.found = append(c.found, Difference{what, own.Value, gone})
	default:
		c.value(what, own.Value, own.Refers, text, depth+1)
	}
}

// sameValue reports whether text, which may be wrapped as in IntValue(5), is a value that is no reference.
func sameValue(own, text string) bool {
	bare := strings.Trim(text, `"'`)
	if prefix, abridged := strings.CutSuffix(bare, "..."); own == bare || abridged && len(prefix) > 50 && strings.HasPrefix(own, prefix) {
		return true
	}
	numbers, lower := logfile.Numbers(text), strings.ToLower(text)
	truth := strconv.FormatBool(own == "true" || own == "1")
	switch {
	case slices.Equal(logfile.Numbers(own), []string{own}) && numbers != nil:
		return len(numbers) == 1 && numbers[0] == own
	case own == "true" || own == "false" || own == "1" || own == "0":
		return strings.Contains(lower, truth) || bare == map[string]string{"true": "1", "false": "0"}[own] && bare != ""
	}
	_, inner, wrapped := strings.Cut(strings.NewReplacer("{", "(", "}", ")").Replace(text), "(")
	_, field, _ := strings.Cut(inner, "=")
	unwrapped := func(text string) string { return strings.Trim(strings.TrimSuffix(text, ")"), `"'`) }
	return wrapped && (unwrapped(inner) == own || field != "" && unwrapped(field) == own) || own == "" && lower == "null" ||
		slices.Equal(logfile.Words(own), logfile.Words(text))
}

// samePrint reports whether a word that a step has printed is the logged one. Ids, handles and addresses may be any number.
func (t *trial) samePrint(step interp.Step, own, logged string) bool {
	if sameValue(own, logged) {
		return true
	}
	tokens := grammar.Scan(grammar.NewSource("", []byte(step.Span.Text())), grammar.Auto)
	lone := len(tokens) == 4 && (t.roles.handles[tokens[2].Value] || t.roles.addresses[tokens[2].Value])
	_, isNumber := logfile.FirstNumber(logged)
	return isNumber && (lone || isReference(own) || step.Rule == "CountDownStmt")
}
