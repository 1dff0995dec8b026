package answer

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/grammar"
)

// A treeLayout is a tree in preorder, with one node in each line. The parent of a node is the nearest line above it
// that is indented less.
type treeLayout struct {
	frame
	isNode          map[string]bool // the shapes that we have seen
	indentation     string          // the characters that can indent a line
	rootWidth       int             // the width of the root's indentation
	symbolShape     string          // the shape of a symbol's line, if a line begins with its node's text
	endsAtBlankLine bool
}

// A node is a line of the tree.
type node struct {
	line
	label line // the line without its indentation
	depth int
}

// drawing has the characters with which students draw the branches of a tree.
const drawing = " \t\u00a0|│├└─┬╰╠╚═┃┣┗━`\\"

func (t *treeLayout) learn(lines []line, places []int, tree []Item) bool {
	root, leaf := lines[places[0]], lines[places[len(places)-1]]
	leafIndentation := prefixOf(leaf.text)
	if strings.HasPrefix(leaf.text[len(leafIndentation):], tree[len(tree)-1].Text) {
		t.symbolShape = root.shape
	}
	t.isNode = map[string]bool{}
	t.indentation = drawing
	for i, place := range places {
		t.isNode[lines[place].shape] = true
		if tree[i].isAtom() {
			t.indentation += extraCharacters(prefixOf(lines[place].text), root.text, tree[0])
		}
	}
	t.rootWidth, _ = t.split(root)
	_, number := t.split(lineOfNumber(lines, places, tree))
	t.frame = frameOf(number)
	return true
}

// prefixOf returns what comes before the first letter or digit.
func prefixOf(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}))]
}

// extraCharacters returns the characters that a leaf has more often before its text than the root has.
// The others are a part of every node, as the bracket in "(x, ID)" is.
func extraCharacters(leafPrefix, rootLine string, root Item) (extra string) {
	rootPrefix, _, _ := strings.Cut(prefixOf(rootLine), root.Text)
	for _, r := range leafPrefix {
		isBranch := strings.Contains(leafPrefix, "+-") && (r == '+' || r == '-')
		if isBranch || strings.Count(leafPrefix, string(r)) > strings.Count(rootPrefix, string(r)) {
			extra += string(r)
		}
	}
	return extra
}

// split returns the width of a line's indentation, and the rest of the line.
func (t *treeLayout) split(l line) (width int, label line) {
	start := len(l.text) - len(strings.TrimLeft(l.text, t.indentation))
	// In "---- : SYMBOL", the last dash is the node.
	isSymbol := (l.shape == t.symbolShape || l.words == nil) && l.countNumbers() <= t.numbers && !l.hasProgramWord
	if isSymbol && !operatorPattern().MatchString(l.text[start:]) {
		if symbol := strings.LastIndexAny(l.text[:start], "+-*/"); symbol >= 0 {
			start = symbol
		}
	}
	label = l
	label.text = l.text[start:]
	return len([]rune(strings.ReplaceAll(l.text[:start], "\t", "        "))), label
}

// readTree returns the first tree in the lines, and the lines after it.
func (l *Layout) readTree(lines []line, want []Item) (tree []node, rest []line) {
	rest = lines
	for i, at := range lines {
		if width, _ := l.tree.split(at); l.isNoise(at) || width != l.tree.rootWidth {
			continue
		}
		nodes, after := l.readSubtree(lines[i:])
		if len(nodes) > 1 {
			return nodes, after
		}
		isWhole := len(want) == 1 && at.spells(want[0])
		if tree == nil && (isWhole || l.tree.isNode[at.shape]) { // It is the tree, unless a larger one follows.
			tree, rest = nodes, after
		}
	}
	return tree, rest
}

// branchName matches a line such as "condition:", which only names the child below it.
var branchName = lazy.Regexp(`(?i)^\W*(cond|condition|test|then|else|do|body)( branch)?\W*:\W*$`)

// readSubtree reads the tree whose root is the first line.
func (l *Layout) readSubtree(lines []line) (nodes []node, rest []line) {
	var ancestors []int // the width of each
	for i, at := range lines {
		width, label := l.tree.split(at)
		switch {
		case at.isBlank() && !l.tree.endsAtBlankLine:
			continue
		case i > 0 && (at.isBlank() || width <= l.tree.rootWidth):
			return nodes, lines[i:]
		case i > 0 && (l.isNoise(at) || branchName().MatchString(label.text)):
			continue
		}
		for len(ancestors) > 0 && ancestors[len(ancestors)-1] >= width {
			ancestors = ancestors[:len(ancestors)-1]
		}
		nodes = append(nodes, node{line: at, label: label, depth: len(ancestors)})
		ancestors = append(ancestors, width)
	}
	return nodes, nil
}

func (t *treeLayout) compare(want Expected, got []node) Difference {
	nodes := want.Tree
	i := 0
	for i < min(len(nodes), len(got)) && t.shows(got[i].label, nodes[i]) && got[i].depth == nodes[i].Depth {
		i++
	}
	d := Difference{Expected: want.Text(Tree), Got: treeText(got), IsAbsent: i == len(got)}
	switch {
	case i == len(nodes) && i == len(got):
		return Difference{}
	case got == nil:
		d.Problem = "There is no tree."
	case i == len(nodes):
		d.Problem = "The tree has too many nodes."
	case i < len(got) && t.shows(got[i].label, nodes[i]):
		d.Problem = fmt.Sprintf("Node %d of the tree, '%s', has the wrong parent.", i+1, grammar.Excerpt(nodes[i].Text))
	default:
		d.Problem = fmt.Sprintf("Node %d of the tree should be '%s'.", i+1, grammar.Excerpt(nodes[i].Text))
	}
	return d
}

// treeText returns the nodes with the indentation that [Expected.Text] uses.
func treeText(nodes []node) string {
	lines := make([]line, 0, len(nodes))
	for _, n := range nodes {
		lines = append(lines, line{text: strings.Repeat("  ", n.depth) + n.label.text})
	}
	return linesText(lines)
}
