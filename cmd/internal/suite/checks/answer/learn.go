package answer

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// A Layout is the way in which one interpreter writes its answers. It is safe for concurrent use.
type Layout struct {
	isDecoration map[string]bool // the shapes of headings, totals and the like
	hasBareEcho  bool
	tokens       tokenLayout
	tree         treeLayout
	values       valueLayout
}

// Learn finds the layout of an answer. The program must be one assignment or expression with no brackets and at most
// one operator. Its names and numbers must all be different and unusual.
// If the answer is wrong or cannot be read, Learn returns nil and the first part that it missed.
func Learn(want Expected, output string) (*Layout, Part) {
	lines := readLines(want.Program, output, false)
	l := &Layout{isDecoration: map[string]bool{}}
	l.hasBareEcho = slices.ContainsFunc(lines, func(at line) bool { return at.text == strings.TrimSpace(want.Program) })
	var items []int // the lines that show tokens and nodes
	from := 0
	for _, part := range want.Parts {
		found := true
		var places []int
		switch part {
		case Tokens:
			places, found = locate(lines, from, want.Tokens)
			found = found && l.tokens.learn(lines, places, want.Tokens)
		case Tree:
			places, found = locate(lines, from, want.Tree)
			found = found && l.tree.learn(lines, places, want.Tree)
		case Values:
			found = l.values.learn(lines[from:], want)
		}
		if !found {
			return nil, part
		}
		if places != nil {
			items = append(items, places...)
			from = places[len(places)-1] + 1
		}
	}
	l.learnDecoration(lines, items)
	return l.tryOn(want, output)
}

func (l *Layout) learnDecoration(lines []line, items []int) {
	for _, line := range lines {
		l.isDecoration[line.shape] = true
	}
	for _, i := range items {
		delete(l.isDecoration, lines[i].shape)
	}
}

// tryOn returns the layout if it can read the answer that it was learned from.
func (l *Layout) tryOn(want Expected, output string) (*Layout, Part) {
	differences := l.Compare(want, output)
	if differences != nil { // The next part may be indented, so that it seems to go on with the tree.
		l.tree.endsAtBlankLine = true
		l.tokens.hasMoreAfter = true
		differences = l.Compare(want, output)
	}
	if differences != nil {
		return nil, differences[0].Part
	}
	return l, 0
}

// locate returns the line of each item. It starts to look at the line from. It requires that a name or a number follows
// each symbol. It finds the names and numbers first, and then looks for each symbol before the item that follows it.
func locate(lines []line, from int, items []Item) (places []int, found bool) {
	places = make([]int, len(items))
	next := from
	for i, it := range items {
		if !it.isAtom() {
			continue
		}
		offset := slices.IndexFunc(lines[next:], func(l line) bool { return showsOnly(l, it, items) })
		if offset < 0 {
			return nil, false
		}
		places[i] = next + offset
		next += offset + 1
	}
	for i, it := range items {
		if it.isAtom() {
			continue
		}
		if i > 0 {
			from = places[i-1] + 1
		}
		offset := locateSymbol(lines[from:places[i+1]], it)
		if offset < 0 {
			return nil, false
		}
		places[i] = from + offset
	}
	return places, areTogether(lines, places)
}

// areTogether reports whether there are no other words between the items. If an item has several lines,
// we could not tell those lines from the items in other answers.
func areTogether(lines []line, places []int) bool {
	for i := places[0]; i < places[len(places)-1]; i++ {
		isEmptyChild := noChild().MatchString(lines[i].shape)
		if lines[i].words != nil && !isEmptyChild && !slices.Contains(places, i) {
			return false
		}
	}
	return true
}

// noChild matches the shape of a line that some trees have under each leaf.
var noChild = lazy.Regexp(`^(none|null|nil)$`)

// showsOnly reports whether a line has one name or number of the items, and none of the others.
func showsOnly(l line, it Item, items []Item) bool {
	isOther := func(other Item) bool { return other.isAtom() && other != it && l.hasWord(other.Text) }
	return l.hasWord(it.Text) && !slices.ContainsFunc(items, isOther)
}

// locateSymbol returns the last line that spells a symbol, or else the last one that has a word, or else -1.
func locateSymbol(lines []line, symbol Item) int {
	place := -1
	for i, l := range slices.Backward(lines) {
		switch {
		case l.isEcho || l.isBlank():
		case l.spells(symbol):
			return i
		case place < 0 && l.words != nil:
			place = i
		}
	}
	return place
}

// lineOfNumber returns the line of the first number among the items.
func lineOfNumber(lines []line, places []int, items []Item) line {
	return lines[places[slices.IndexFunc(items, func(it Item) bool { return it.Kind == syntaxtree.Number })]]
}

func (l *Layout) isNoise(at line) bool {
	return at.isBlank() || at.isEcho || l.isDecoration[at.shape] || endMarker().MatchString(at.shape)
}
