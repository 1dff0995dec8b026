package content

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
)

// A Limp report has up to three parts: the tokens, the syntax tree and the memory.
//
// We first cut a report into these parts at its headings. A token, or a node of
// the tree, is then one line. We do not try to parse that line, because students
// invent many forms for it. We know which text the line should show, so we only
// ask whether the line shows this text (see line.go).
//
// The shape of the tree comes from the indentation. The parent of a node is the
// nearest line above it that is indented less, so the width does not matter.

// A report is the lines of an output, by part. Headings and blank lines are left out.
type report struct {
	tokens, tree, memory []string
	hasMemory            bool
}

type part int

const (
	noPart part = iota
	tokensPart
	treePart
	memoryPart
)

// headingPattern matches a line such as "AST:", "=== Final memory ===", "Phase 2: AST (preorder)" or "Output: 21".
var headingPattern = lazy.Regexp(`(?i)^[\s=*#\[-]*(?:(?:phase|part|step) [\d.]+[:)]? (?:- )?)?` +
	`(?:(?:the|final|list of|program|evaluat\w+|scanner|parser) )*?` +
	`(?:(tokens?|token list|tokens found|scanner|lexer)|` +
	`((?:abstract )?(?:syntax |parse )?tree|ast|parser)|` +
	`(output|results?|symbol table|evaluat(?:or|ion)|` +
	`(?:(?:state|contents|values) of (?:the )?)?(?:memory|state|variables)(?: state| contents| values)?))` +
	`(?: output| results?)?(?: \((?:ast|pre-?order|\d+[\pL ]*)\))?[\s=*#\]-]*(?:(:)\s*(.*))?$`)

// readHeading returns the part that a line starts, and what follows the heading on the same line.
func readHeading(line string) (p part, rest string) {
	match := headingPattern().FindStringSubmatch(line)
	if match == nil {
		return noPart, ""
	}
	colon := match[4]
	rest = strings.Trim(match[5], "=*# ")
	switch {
	case isIndented(line) && colon == "": // It is a variable in the tree, with a name such as "result".
		return noPart, ""
	case match[3] != "" && (numericBindings().MatchString(rest) || onlyNumber().MatchString(rest)):
		return memoryPart, rest
	case rest != "": // It is a token, as in "result: IDENTIFIER".
		return noPart, ""
	case match[1] != "":
		return tokensPart, ""
	}
	return treePart, ""
}

var echoPattern = lazy.Regexp(`^\s*(?:Line|LINE|line)(?: \d+)?: ?(.*)$`)

// isEcho reports whether a line repeats a line of the program, as "Line: x := 1" does.
func isEcho(line string) bool {
	match := echoPattern().FindStringSubmatch(line)
	return match != nil && !isUsualKind(match[1]) && !strings.Contains(strings.ToLower(match[1]), "error:")
}

// isReport reports whether an expected output is a Limp report.
func isReport(output string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(output), "\n")
	p, _ := readHeading(first)
	return p == tokensPart || p == treePart || isEcho(first)
}

func splitReport(lines []string) report {
	parts := map[part][]string{}
	current := noPart
	for _, line := range lines {
		if current == memoryPart {
			// Anywhere else, "x := 1" could be a copy of the program, which proves nothing.
			line = strings.ReplaceAll(line, ":=", "=")
		}
		p, rest := readHeading(line)
		isVariable := current == memoryPart && numericBindings().MatchString(line) // as in "result: 5"
		switch {
		case p != noPart && !isVariable:
			current = p
			if rest != "" {
				parts[p] = append(parts[p], rest)
			}
		case !isEcho(line) && !isDecoration(line):
			parts[current] = append(parts[current], line)
		}
	}
	r := report{tokens: parts[tokensPart], tree: parts[treePart], memory: parts[memoryPart]}
	r.hasMemory = current == memoryPart || r.memory != nil
	if r.tokens == nil {
		r.tokens = parts[noPart]
	}
	if !r.hasMemory {
		r.findMemoryWithoutHeading()
	}
	return r
}

// findMemoryWithoutHeading moves the lines such as "a = 6" out of the last part.
func (r *report) findMemoryWithoutHeading() {
	last := &r.tokens
	if r.tree != nil {
		last = &r.tree
	}
	var others []string
	for i, line := range *last {
		bindings, _ := readBindings(line)
		// A token can look like a variable: "NUMBER: 2", or "x -> ID".
		hasEquals := strings.ContainsAny(line, "={") && !strings.Contains(line, "=>")
		isAfterTree := r.tree != nil && i > 0 && !isIndented(line) && !hasUsualKind(line)
		if bindings != nil && (hasEquals || isAfterTree) {
			r.memory = append(r.memory, line)
		} else {
			others = append(others, line)
		}
	}
	if r.memory == nil && r.tree == nil && !slices.ContainsFunc(others, hasUsualKind) {
		r.memory = others // There is no report at all, so "a: 6" is a variable.
	}
	*last = others
}

// compareReports compares the parts that the expected report has.
func compareReports(want, got report) []string {
	var reasons []string
	wantTokens, gotTokens := withoutRemarks(want.tokens), withoutRemarks(got.tokens)
	gotTokens = withoutBanner(withoutNumbering(gotTokens), wantTokens)
	gotTree := withoutRemarks(got.tree)
	if want.tree != nil && gotTree == nil && len(gotTokens) > len(wantTokens) { // The tree has no heading.
		gotTree = gotTokens[len(wantTokens):]
		gotTokens = gotTokens[:len(wantTokens)]
	}
	if wantTokens != nil {
		reasons = append(reasons, compareLines("token", wantTokens, gotTokens, showsToken)...)
	}
	if want.tree != nil {
		reasons = append(reasons, compareTrees(withoutRemarks(want.tree), gotTree)...)
	}
	if want.hasMemory {
		reasons = append(reasons, readMemory(got.memory).compare(readMemory(want.memory))...)
	}
	return reasons
}

// withoutBanner drops lines such as "Limp interpreter 1.0" that come before the first token.
func withoutBanner(got, want []string) []string {
	for len(want) > 0 && len(got) > len(want) && !hasUsualKind(got[0]) && !showsToken(got[0], textOf(want[0])) {
		got = got[1:]
	}
	return got
}

// compareLines returns a reason for the first line that does not show what the expected line shows.
func compareLines(noun string, want, got []string, shows func(line, text string) bool) []string {
	for i, line := range want {
		text := textOf(line)
		if i == len(got) {
			return []string{fmt.Sprintf("the output has %s, but should have %d; the next one should be '%s'",
				render.Count(len(got), noun), len(want), text)}
		}
		if !shows(got[i], text) {
			return []string{fmt.Sprintf("%s %d should be '%s', but the output has '%s'",
				noun, i+1, text, trimmed(got[i]))}
		}
	}
	if len(got) > len(want) {
		return []string{fmt.Sprintf("the output should have %s, but after them it also has '%s'",
			render.Count(len(want), noun), trimmed(got[len(want)]))}
	}
	return nil
}

func trimmed(line string) string { return grammar.Excerpt(strings.TrimSpace(line)) }

func compareTrees(want, got []string) []string {
	got = withoutDashes(got)
	for len(got) > len(want) && !isIndented(got[len(got)-1]) && !hasUsualKind(got[len(got)-1]) {
		got = got[:len(got)-1] // It is a message after the tree, not a node.
	}
	wantNodes, wantDepths := readTree(want)
	gotNodes, gotDepths := readTree(got)
	if reasons := compareLines("tree node", wantNodes, gotNodes, showsNode); reasons != nil {
		return reasons
	}
	for i, depth := range wantDepths {
		if gotDepths[i] != depth {
			return []string{fmt.Sprintf("the tree has a wrong shape: node %d, '%s', has depth %d and not %d",
				i+1, trimmed(gotNodes[i]), gotDepths[i], depth)}
		}
	}
	return nil
}

var (
	dashesBeforeNode = lazy.Regexp(`^--+[\pL\d]`)

	// leadingDashes leaves out the last dash of "--- : SYMBOL", because that dash is the node.
	leadingDashes = lazy.Regexp(`^(-*)(?:[^-\s:]|:=|-(?:\s|:[^=]|$))`)
)

// withoutDashes changes a tree that is indented with dashes, as in "----x", into one that is indented with spaces.
func withoutDashes(tree []string) []string {
	if !slices.ContainsFunc(tree, dashesBeforeNode().MatchString) {
		return tree
	}
	tree = slices.Clone(tree)
	for i, line := range tree {
		if match := leadingDashes().FindStringSubmatch(line); match != nil {
			tree[i] = strings.Repeat(" ", len(match[1])) + line[len(match[1]):]
		}
	}
	return tree
}

// indentPattern matches spaces, and the lines with which some students draw a tree.
var indentPattern = lazy.Regexp(`^(?:[\s\x{a0}.>_│├└─]|[|+\\\x60]-+ |\|_*|--+ )*`)

func isIndented(line string) bool { return indentPattern().FindString(line) != "" }

// readTree returns the lines without their indentation, and the depth of each. The root has depth 0.
func readTree(lines []string) (nodes []string, depths []int) {
	var ancestors []int // the width of the indentation of each
	for _, line := range lines {
		indent := indentPattern().FindString(line)
		width := len([]rune(strings.ReplaceAll(indent, "\t", "        ")))
		for len(ancestors) > 0 && ancestors[len(ancestors)-1] >= width {
			ancestors = ancestors[:len(ancestors)-1]
		}
		nodes = append(nodes, line[len(indent):])
		depths = append(depths, len(ancestors))
		ancestors = append(ancestors, width)
	}
	return nodes, depths
}
