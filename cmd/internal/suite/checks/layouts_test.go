package checks

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
)

// A layout says how the sample interpreter prints. In a text, K is the kind, T the token's text and # its number.
// An empty field gets the handout's form.
type layout struct {
	tokensHeading, treeHeading string
	echoText, tokenText        string
	nodeText                   string
	names                      map[string]string // whole lines for some nodes and tokens
	step                       string            // one level of indentation, or "branches" and "ascii"
	rootIndent                 string
	memoryHeading, variable    string // in variable, N is the name, D the name with dots, and V the value
	separator, memoryEnd       string
	result                     string
	errorText                  string // With "!" at its start, it goes to standard error, and the exit code is 1.
	printsAtEnd                bool
}

func layouts() map[string]layout {
	operatorNames := map[string]string{
		"+": "Plus", "-": "Minus", "*": "Times", "/": "Over", ":=": "Assign", ";": "Seq", "(": "Open", ")": "Close",
		"if": "Conditional", "while": "Loop", "skip": "Nothing",
	}
	return map[string]layout{
		"handout": {
			tokensHeading: "Tokens:\n", treeHeading: "\nAST:\n", memoryHeading: "\nOutput:\n",
		},
		"no headings": {
			echoText: "Line: T", tokenText: "T: K", nodeText: "T: K", variable: "N := V", result: "%d\n",
		},
		"numbered echo": {
			echoText: "line #: T", tokenText: "T K", step: "  ", variable: "N := V", errorText: "!Expected more: T",
			result: "EVALUATION\n\nOutput: %d\n", printsAtEnd: true,
		},
		"bare echo": {
			echoText: "T", tokenText: "K(T)", nodeText: "T", step: " ", variable: "N:V", result: "result = %d\n",
		},
		"numbered tokens": {
			tokensHeading: "Limp 1.0 (c) 2024\n=====\n", tokenText: "#. <K, T> at 1:#", treeHeading: "-----\n",
			nodeText: "(T, K)", step: "....",
			memoryHeading: "-----\n", variable: "Key: N, Value: V", result: "= %d.0\n",
		},
		"dashes": {
			tokenText: "T - K", treeHeading: "Tree\n", nodeText: "T : K", step: "-", variable: "N - V",
		},
		"stars": {
			tokenText: "Token(type=K, value='T')", nodeText: "K T", step: "* ", variable: "| N | V |",
			memoryHeading: "+---+---+\n", errorText: "\x1b[31mERROR\x1b[0m T\n  ^\n",
		},
		"branches": {
			tokensHeading: "Scanner:\n", tokenText: "  K\tT", treeHeading: "Parser:\n", nodeText: "T", step: "branches",
			memoryHeading: "{", variable: "'N': V", separator: ", ", memoryEnd: "}\nDone in 12 ms.\n",
		},
		"ascii branches": {
			tokenText: "[K] T", treeHeading: "Program\n", rootIndent: " ", nodeText: "K: T", step: "ascii",
			memoryHeading: "\n", variable: "    N -> V",
		},
		"names of operators": {
			tokenText: "K(T)", nodeText: "Leaf(T)", names: operatorNames, variable: "name N\nvalue V",
		},
		"quoted echo": {
			echoText: "read Q\n", tokensHeading: "Start\n", treeHeading: "done\n", nodeText: "<K T>", variable: "D V",
		},
		"another language": {
			tokensHeading: "Żetony:\n", treeHeading: "Drzewo:\n", memoryHeading: "Pamięć:\n", variable: "N wynosi V",
			result: "Wynik to %d.\n", errorText: "Błąd\n",
		},
	}
}

func fill(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func (l layout) echo(number int, line string) string {
	return fill(l.echoText, "#", fmt.Sprint(number), "T", line, "Q", strconv.Quote(line))
}

func (l layout) token(t token, number int) string {
	if t.kind == "SYMBOL" && l.names != nil {
		return l.names[t.text]
	}
	return fill(cmp.Or(l.tokenText, "K T"), "Token", "Token", "K", t.kind, "T", t.text, "#", fmt.Sprint(number))
}

func (l layout) node(t token) string {
	usual := map[string]string{"if": "IF-STATEMENT", "while": "WHILE-LOOP"}
	return cmp.Or(l.names[t.text], usual[t.text], fill(cmp.Or(l.nodeText, "K T"), "K", t.kind, "T", t.text))
}

func (l layout) indent(isLast []bool) string {
	drawings := map[string][4]string{
		"branches": {"│   ", "    ", "├── ", "└── "},
		"ascii":    {"|  ", "   ", "+- ", "`- "},
	}
	drawing, isDrawn := drawings[l.step]
	text := l.rootIndent
	for i, last := range isLast {
		choice := 0
		if last {
			choice++
		}
		if i == len(isLast)-1 {
			choice += 2
		}
		if text += drawing[choice]; !isDrawn {
			text += cmp.Or(l.step, "\t")
		}
	}
	return text
}

func (l layout) memory(names []string, values map[string]int) string {
	var lines []string
	for _, name := range names {
		withDots := name + " " + strings.Repeat(".", max(1, 8-len(name)))
		pairs := []string{"Value", "Value", "N", name, "D", withDots, "V", fmt.Sprint(values[name])}
		lines = append(lines, fill(cmp.Or(l.variable, "N = V"), pairs...))
	}
	return l.memoryHeading + strings.Join(lines, cmp.Or(l.separator, "\n")) + l.memoryEnd
}

func (l layout) fail(out *strings.Builder, run *suite.Outcome, message string) {
	text, toStderr := strings.CutPrefix(fill(cmp.Or(l.errorText, "Error: T\n"), "T", message), "!")
	if toStderr {
		run.Succeeded, run.Process.Stderr = false, text
	} else {
		out.WriteString(text)
	}
}
