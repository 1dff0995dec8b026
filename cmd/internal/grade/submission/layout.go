package submission

import (
	"cmp"
	"strings"
)

// A Layout is a way of naming the files of a class.
type Layout string

// The layouts. moodle.go and canvas.go show the names that each platform gives.
const (
	Plain  Layout = "plain" // Each folder or file is one student.
	Moodle Layout = "moodle"
	Canvas Layout = "canvas"
)

// Title returns the name of the layout for use in a sentence.
func (l Layout) Title() string { return strings.ToUpper(string(l[:1])) + string(l[1:]) }

// A parsedName is what the name of an item says.
type parsedName struct {
	student, id string
	file        string // the name that the student gave the file
	doubt       string // why the id cannot be looked up in a gradebook, or ""

	isTyped bool   // Moodle: the item is text that was typed into the web page.
	upload  string // Canvas: the number of the file
	isLate  bool   // Canvas
}

// parser returns a function that reads the name of one of the items.
func (l Layout) parser(items []item, roster Roster) func(string) (parsedName, bool) {
	switch l {
	case Moodle:
		return parseMoodle
	case Canvas:
		return newCanvasParser(items, roster).parse
	}
	return func(name string) (parsedName, bool) { return parsedName{student: name, file: name}, true }
}

// detectLayout needs only one name in Moodle's style. A name in Canvas's style
// can also occur by chance, so at least half of the items must be such files.
func detectLayout(items []item) Layout {
	canvasFiles := 0
	for _, it := range items {
		if _, ok := parseMoodle(it.name); ok {
			return Moodle
		}
		if canvasReadings(it.name) != nil && !it.isFolder {
			canvasFiles++
		}
	}
	if canvasFiles > 0 && 2*canvasFiles >= len(items) {
		return Canvas
	}
	return Plain
}

func (c *Class) groupByStudent(items []item, options Options) {
	type owner struct{ student, id string }
	parse := c.Layout.parser(items, options.Roster)
	indexOf := map[owner]int{}
	for _, it := range items {
		name, ok := parse(it.name)
		if !ok {
			c.notef("%s was left out: %s does not name a student's work like this", it.name, c.Layout.Title())
			continue
		}
		key := owner{name.student, name.id}
		index, isKnown := indexOf[key]
		if !isKnown {
			index = len(c.Submissions)
			indexOf[key] = index
			s := Submission{Name: cmp.Or(name.student, name.id), ID: name.id, isPlain: c.Layout == Plain}
			c.Submissions = append(c.Submissions, s)
		}
		it.parsed = name
		s := &c.Submissions[index]
		s.items = append(s.items, it)
		s.Upload = cmp.Or(s.Upload, name.upload)
		s.IDDoubt = cmp.Or(s.IDDoubt, name.doubt)
	}
	if c.Layout == Canvas {
		for i := range c.Submissions {
			c.Submissions[i].restoreCanvasNames(options.IsWanted)
		}
	}
}

// compareNumbers orders texts that differ only in a number, so that "9" comes before "10".
func compareNumbers(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
