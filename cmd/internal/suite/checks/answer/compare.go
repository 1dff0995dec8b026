package answer

import (
	"slices"
	"strings"
)

// A reading is the parts that were found in an output.
type reading struct {
	tokens []line // It may go on into the other parts.
	tree   []node
	values []Value
}

func (l *Layout) read(want Expected, output string) reading {
	var r reading
	lines := readLines(want.Program, output, l.hasBareEcho)
	if slices.Contains(want.Parts, Tokens) {
		r.tokens, lines = l.readTokens(lines, want.Tokens)
	}
	if slices.Contains(want.Parts, Tree) {
		r.tree, lines = l.readTree(lines, want.Tree)
	}
	if slices.Contains(want.Parts, Values) {
		r.values = l.values.read(lines, want)
	}
	return r
}

// Compare returns a difference for each part of an answer that is wrong, in the order of the parts.
// The answer must have no parts but those that the layout was learned with, and [Kinds].
func (l *Layout) Compare(want Expected, output string) []Difference {
	got := l.read(want, output)
	var differences []Difference
	for _, part := range want.Parts {
		var d Difference
		switch {
		case part == Tokens:
			d = l.tokens.compare(want, got.tokens)
		case part == Kinds && differences == nil:
			d = l.tokens.compareKinds(want.Tokens, got.tokens)
		case part == Tree:
			d = l.tree.compare(want, got.tree)
		case part == Values:
			d = compareValues(want.Values, got.values)
		}
		if d.Problem != "" {
			d.Part = part
			differences = append(differences, d)
		}
	}
	return differences
}

// Progress is how far an interpreter has gone with a program that has an error.
type Progress struct {
	Tree      string // the tree that it has printed, or ""
	Values    string // the values that it could not have found if it had stopped at the error, or ""
	HasNumber bool   // One of them is a number, and not a word such as "None".
}

// Progress reads the answer to a program that has an error. want has the tokens and the values from before the error.
func (l *Layout) Progress(want Expected, output string) Progress {
	got := l.read(want, output)
	var p Progress
	atoms := slices.DeleteFunc(slices.Clone(want.Tokens), func(it Item) bool { return !it.isAtom() })
	leaves := 0
	for _, n := range got.tree {
		if n.depth > 0 && slices.ContainsFunc(atoms, func(it Item) bool { return showsOnly(n.line, it, atoms) }) {
			leaves++
		}
	}
	if leaves > 0 { // Otherwise it may be a message that has several lines.
		p.Tree = treeText(got.tree)
	}
	late := slices.DeleteFunc(got.values, func(v Value) bool { return find(want.Values, v.Name) >= 0 })
	p.Values = valuesText(late)
	p.HasNumber = slices.ContainsFunc(late, func(v Value) bool { return isNumber(v.Number) })
	return p
}

func linesText(lines []line) string {
	var text strings.Builder
	for _, l := range lines {
		text.WriteString(l.text + "\n")
	}
	return text.String()
}
