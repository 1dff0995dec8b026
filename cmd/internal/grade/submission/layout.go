package submission

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A Layout is a way of naming the files of a class.
type Layout string

// The layouts.
const (
	// In Plain, each folder or file is one student.
	Plain Layout = "plain"

	// Moodle makes a folder "Ana Pop_17_assignsubmission_file", sometimes with a
	// final "_". Without folders, a file is "Ana Pop_17_assignsubmission_file_gcd.toy".
	// Text that was typed into the web page has "onlinetext" in place of "file".
	Moodle Layout = "moodle"

	// Canvas names a file "popana_17_905_gcd.toy", or "popana_LATE_17_905_gcd.toy".
	// 17 is the student and 905 is the upload. Typed text is "popana_17_text.html".
	Canvas Layout = "canvas"
)

// Title returns the name of the layout for use in a sentence.
func (l Layout) Title() string { return strings.ToUpper(string(l[:1])) + string(l[1:]) }

var (
	moodleName = lazy.Regexp(`^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$`)
	canvasName = lazy.Regexp(`^(?:(.*?)_)??((?i:late)_)?(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)

	// repeatSuffix is what Canvas adds to the name of a file that is uploaded again.
	repeatSuffix = lazy.Regexp(`-[1-9]\d?$`)
)

// A parsedName is what the name of an item says.
type parsedName struct {
	student, id string
	file        string // the name that the student gave the file
	upload      string // Canvas gives a higher number to a later upload.
	late        bool
}

func (l Layout) parse(it item) (parsedName, bool) {
	switch l {
	case Moodle:
		match := moodleName().FindStringSubmatch(it.name)
		if match == nil {
			return parsedName{}, false
		}
		return parsedName{student: match[1], id: match[2], file: cmp.Or(match[3], it.name)}, true
	case Canvas:
		match := canvasName().FindStringSubmatch(it.name)
		if match == nil {
			return parsedName{}, false
		}
		name := parsedName{student: match[1], id: match[3], upload: match[4], file: match[5] + match[6]}
		name.late = match[2] != ""
		return name, true
	}
	return parsedName{student: it.name, file: it.name}, true
}

// detectLayout needs only one name in Moodle's style. A name in Canvas's style
// can also occur by chance, so at least half of the items must be such files.
func detectLayout(items []item) Layout {
	canvasFiles := 0
	for _, it := range items {
		if _, ok := Moodle.parse(it); ok {
			return Moodle
		}
		if _, ok := Canvas.parse(it); ok && !it.isFolder {
			canvasFiles++
		}
	}
	if canvasFiles > 0 && 2*canvasFiles >= len(items) {
		return Canvas
	}
	return Plain
}

func (c *Class) groupByStudent(items []item, isWanted func(string) bool) {
	indexOf := map[string]int{}
	for _, it := range items {
		name, ok := c.Layout.parse(it)
		if !ok {
			c.notef("%s was left out: %s does not name a student's work like this", it.name, c.Layout.Title())
			continue
		}
		key := cmp.Or(name.id, name.student)
		index, isKnown := indexOf[key]
		if !isKnown {
			index = len(c.Submissions)
			indexOf[key] = index
			c.Submissions = append(c.Submissions, Submission{Name: cmp.Or(name.student, name.id), ID: name.id})
		}
		it.ownName = name.file
		c.Submissions[index].items = append(c.Submissions[index].items, it)
	}
	if c.Layout == Canvas {
		for i := range c.Submissions {
			c.Submissions[i].restoreCanvasNames(isWanted)
		}
	}
}

// restoreCanvasNames turns "gcd-1.toy" back into "gcd.toy". If two files then have the same name, it keeps the later.
func (s *Submission) restoreCanvasNames(isWanted func(string) bool) {
	slices.SortStableFunc(s.items, latestUploadFirst)
	var kept []item
	keptAs := map[string]string{}
	isLate := false
	for _, it := range s.items {
		name, _ := Canvas.parse(it)
		isLate = isLate || name.late
		it.ownName = withoutRepeatSuffix(name.file, isWanted)
		if later, isTaken := keptAs[it.ownName]; isTaken && !it.isFolder {
			note := fmt.Sprintf("%s was left out: %s looks like a later version of it", name.file, later)
			s.notes = append(s.notes, note)
			continue
		}
		keptAs[it.ownName] = name.file
		kept = append(kept, it)
	}
	s.items = kept
	if isLate {
		s.notes = append(s.notes, "Canvas says that the work was late; no points were taken off for that")
	}
}

func latestUploadFirst(a, b item) int {
	first, _ := Canvas.parse(a)
	second, _ := Canvas.parse(b)
	return cmp.Or(compareNumbers(second.upload, first.upload), compareNumbers(second.file, first.file))
}

// compareNumbers orders texts that differ only in a number, so that "9" comes before "10".
func compareNumbers(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// withoutRepeatSuffix keeps the suffix if the teacher asks for it, as in --name lab-1.toy.
func withoutRepeatSuffix(name string, isWanted func(string) bool) string {
	shorter := repeatSuffix().ReplaceAllString(files.TrimExtension(name), "") + path.Ext(name)
	if isWanted(name) && !isWanted(shorter) || shorter == path.Ext(name) {
		return name
	}
	return shorter
}
