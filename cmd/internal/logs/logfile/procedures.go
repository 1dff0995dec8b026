package logfile

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file is for interpreters that keep procedures in a table of their own, so that the first stack lacks them.

// procedureHead matches a name and its parameters, as in "sum -> [a, b] = ". A statement such as "call sum(a, b)"
// or "print(a)" matches too.
var procedureHead = lazy.Regexp(`(?i)(?:call |procedure )?(\pL\w*)[ =:>-]*[(\[{]((?:[\w,: ]|\(\w+\))*)[)\]}](?:[ =:>-]|body)*`)

// A head is a match of procedureHead.
type head struct {
	start, end       int
	name, parameters string
	form             string // the rest of its text, without spaces, such as "->[]="
}

// withProcedures puts the procedures of the first entry's table before a program, unless it has its own.
func (r Run) withProcedures(program string) string {
	const longest = 10_000
	table := unwrap(strings.Trim(r[0].procedures, " \t\n-=*_#~>"))
	if len(table) > longest || hasStem(Tokens(program), "procedure") {
		return program
	}
	for _, h := range slices.Backward(procedureHeads(table, program)) {
		body := strings.Trim(table[h.end:], " \t\n,;|")
		program = "procedure " + h.name + "(" + h.parameters + ") {" + body + "}\n" + program
		table = table[:h.start]
	}
	return program
}

// procedureHeads returns the heads of the procedures in a table. A procedure that is called shows how the table
// writes a head. The others must have the same form, and that form must not be the one of "print(a)".
func procedureHeads(table, program string) []head {
	words := strings.ToLower(spaced(program + " " + table))
	isCalled := func(h head) bool {
		return !strings.HasPrefix(h.form, "call") && strings.Contains(words, " call "+strings.ToLower(h.name)+" ")
	}
	heads := matchHeads(table)
	i := slices.IndexFunc(heads, isCalled)
	if i < 0 {
		return nil
	}
	form := heads[i].form
	return slices.DeleteFunc(heads, func(h head) bool { return h.form != form || form == "()" && !isCalled(h) })
}

func matchHeads(table string) (heads []head) {
	for _, at := range procedureHead().FindAllStringSubmatchIndex(table, -1) {
		rest := table[at[0]:at[2]] + table[at[3]:at[4]] + table[at[5]:at[1]]
		form := strings.ToLower(strings.ReplaceAll(rest, " ", ""))
		heads = append(heads, head{at[0], at[1], table[at[2]:at[3]], table[at[4]:at[5]], form})
	}
	return heads
}
