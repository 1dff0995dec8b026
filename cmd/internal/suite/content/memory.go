package content

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
)

// A memory is the variables that an output shows.
type memory struct {
	bindings []directive.Binding // in the order of the output; a name may come twice
}

// lexpResult is the name for the value of a Lexp expression, as in "Output: 21".
const lexpResult = "(the result)"

const (
	namePattern    = `['"]?([\pL_][\pL\pN_]*)['"]?`
	numericBinding = namePattern + `\s*(?:=>?|:|-+>)\s*(-?\d+(?:\.\d+)?)`
)

var (
	oneNumericBinding = lazy.Regexp(numericBinding)

	// numericBindings matches "a = 6", "a: 6", "{a=6, b=2}", "{'a': 6}" and "SymTable = {a->6}".
	numericBindings = lazy.Regexp(`^\s*(?:\w+\s*=\s*\{|[{\[])?(?:\s*` + numericBinding + `\s*[,;]?)*\s*[}\]]?$`)

	// anyBinding matches "s = hello". The value may be anything, so there can be only one in a line.
	anyBinding = lazy.Regexp(`^\s*` + namePattern + `\s*(?:=|-+>)\s*(.*)$`)

	// tableRow matches one name and one number with any punctuation: "| a | 6 |", "('a', 6)" or "Variable a is 6".
	tableRow = lazy.Regexp(`^\W*(?i:var(?:iable)?\W+)?(\pL\w*)(?: is)?\W+?(-?\d+(?:\.\d+)?)\W*$`)

	onlyNumber = lazy.Regexp(`^\s*-?\d+(\.\d+)?$`)
)

// readBindings returns the variables in one line, and whether the line consists of variables.
func readBindings(line string) ([]directive.Binding, bool) {
	if numericBindings().MatchString(line) {
		var bindings []directive.Binding
		for _, match := range oneNumericBinding().FindAllStringSubmatch(line, -1) {
			bindings = append(bindings, directive.Binding{Name: match[1], Value: match[2]})
		}
		return bindings, true
	}
	if match := anyBinding().FindStringSubmatch(line); match != nil {
		return []directive.Binding{{Name: match[1], Value: match[2]}}, true
	}
	return nil, false
}

// isMemory reports whether all lines consist of variables.
func isMemory(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool {
		_, ok := readBindings(line)
		return !ok
	})
}

// readMemory collects the variables in some lines, and skips all other lines. It takes the
// first form that any line has, so "Steps 12" is not a variable in an output that also has "a = 6".
func readMemory(lines []string) memory {
	for _, read := range []func(string) ([]directive.Binding, bool){readBindings, readLexpResult, readTableRow} {
		var m memory
		for _, line := range lines {
			bindings, _ := read(line)
			m.bindings = append(m.bindings, bindings...)
		}
		if m.bindings != nil {
			return m
		}
	}
	return memory{}
}

func readLexpResult(line string) ([]directive.Binding, bool) {
	if !onlyNumber().MatchString(line) {
		return nil, false
	}
	return []directive.Binding{{Name: lexpResult, Value: strings.TrimSpace(line)}}, true
}

func readTableRow(line string) ([]directive.Binding, bool) {
	match := tableRow().FindStringSubmatch(line)
	if match == nil || strings.Contains(line, ":=") { // With ":=", the line could be a copy of the program.
		return nil, false
	}
	return []directive.Binding{{Name: match[1], Value: match[2]}}, true
}

// check returns a reason for each expected variable that is missing or wrong. If
// the output gives a variable several values, all of them must be right.
func (m memory) check(expected []directive.Binding) []string {
	wanted := map[string]string{}
	for _, b := range expected {
		wanted[b.Name] = b.Value
	}
	actual := map[string]string{}
	for _, b := range m.bindings {
		earlier, isRepeated := actual[b.Name]
		if !isRepeated || suite.SameLine(wanted[b.Name], earlier) {
			actual[b.Name] = b.Value
		}
	}
	return suite.CompareValues("variable", expected, actual)
}

// compare is like check, but the expected memory must also have every variable of m.
func (m memory) compare(expected memory) []string {
	reasons := m.check(expected.bindings)
	for _, b := range m.bindings {
		if !slices.ContainsFunc(expected.bindings, func(want directive.Binding) bool { return want.Name == b.Name }) {
			name, value := grammar.Excerpt(b.Name), grammar.Excerpt(b.Value)
			return append(reasons, fmt.Sprintf("variable %s is %s, but it should not exist", name, value))
		}
	}
	return reasons
}
