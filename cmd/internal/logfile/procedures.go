package logfile

import (
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file is for interpreters that keep procedures in a table of their own, so that the first stack lacks them.

// procedureHead matches a name and its parameters, as in "sum -> [a, b] = ". A call looks the same, so it
// also matches the word before the name.
var procedureHead = lazy.Regexp(`(?i)(call |procedure )?(\pL\w*)[ =:>-]*[(\[{]([\w, ]*)[)\]}](?:[ =:>-]|body)*`)

// withProcedures puts the procedures of the first entry's table before a program, unless it has its own.
func (r Run) withProcedures(program string) string {
	const longest = 10_000
	table := unwrap(strings.Trim(r[0].procedures, " \t\n-=*_#~>"))
	if len(table) > longest || hasStem(Tokens(program), "procedure") {
		return program
	}
	calls := strings.ToLower(spaced(program + " " + table))
	heads := procedureHead().FindAllStringSubmatchIndex(table, -1)
	for i := len(heads) - 1; i >= 0; i-- {
		head := heads[i]
		name, parameters := table[head[4]:head[5]], table[head[6]:head[7]]
		isCall := hasStem(Tokens(table[head[0]:head[4]]), "call")
		if !isCall && strings.Contains(calls, " call "+strings.ToLower(name)+" ") {
			body := strings.Trim(table[head[1]:], " \t\n,;|")
			program = "procedure " + name + "(" + parameters + ") {" + body + "}\n" + program
			table = table[:head[0]]
		}
	}
	return program
}
