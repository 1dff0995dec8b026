package submission

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
)

// Canvas names the files of a student or a group like this. 17 is a student, and 905 is the upload.
//
//	popana_17_905_gcd.toy
//	popana_LATE_17_905_gcd.toy
//	popana_17_text.html           text that was typed into the web page
//	team_3_17_905_gcd.toy         the group "Team_3", for which student 17 stands
//	anon_k3Xz9_905_gcd.toy        anonymous grading
const canvasFile = `_(?:(\d+)_(.+)|((?:text|link)\.html))$`

var (
	canvasName          = lazy.Regexp(`^(?:(.*?)_)??((?i:late)_)?(\d+)` + canvasFile)
	canvasNameWithCount = lazy.Regexp(`^((?:.*?_)??\d+)_()(\d+)` + canvasFile)
	anonymousName       = lazy.Regexp(`^()((?i:late)_)?anon_([[:alnum:]]{5})` + canvasFile)
)

// canvasReadings returns each way to read a name. There are two if it has three numbers in a row,
// because the first may end a group's name, or the last may begin the file's name.
func canvasReadings(name string) []parsedName {
	reading := func(match []string) parsedName {
		return parsedName{
			student: match[1], isLate: match[2] != "", id: match[3], upload: match[4], file: match[5] + match[6],
		}
	}
	if match := anonymousName().FindStringSubmatch(name); match != nil {
		anonymous := reading(match)
		anonymous.student = "anon"
		anonymous.doubt = "the download is anonymous, and its ids are not those of the gradebook"
		return []parsedName{anonymous}
	}
	match := canvasName().FindStringSubmatch(name)
	if match == nil {
		return nil
	}
	first := reading(match)
	match = canvasNameWithCount().FindStringSubmatch(name)
	if match == nil || first.isLate || match[1] != strings.TrimPrefix(first.student+"_"+first.id, "_") {
		return []parsedName{first}
	}
	return []parsedName{first, reading(match)}
}

// A canvasParser chooses between two readings of a name. It uses the gradebook and the other names.
type canvasParser struct {
	roster       Roster
	owners       map[string]string // the student for each id, from the names that have one reading
	idDigits     map[int]bool      // how long their ids are
	uploadDigits map[int]bool      // how long the numbers of their uploads are
	uploads      map[[2]string]int // how often an id and an upload are read together
}

func newCanvasParser(items []item, roster Roster) *canvasParser {
	p := &canvasParser{roster, map[string]string{}, map[int]bool{}, map[int]bool{}, map[[2]string]int{}}
	for _, it := range items {
		readings := canvasReadings(it.name)
		for _, r := range readings {
			p.uploads[[2]string{r.id, r.upload}]++
			if len(readings) == 1 {
				p.owners[r.id] = r.student
				p.idDigits[len(r.id)] = true
				p.uploadDigits[len(r.upload)] = true
			}
		}
	}
	return p
}

func (p *canvasParser) parse(name string) (parsedName, bool) {
	readings := canvasReadings(name)
	switch len(readings) {
	case 0:
		return parsedName{}, false
	case 1:
		return readings[0], true
	}
	first, second := readings[0], readings[1]
	if order := slices.Compare(p.evidence(first), p.evidence(second)); order > 0 {
		return first, true
	} else if order < 0 {
		return second, true
	}
	first.doubt = fmt.Sprintf("the name %s may mean student %s or student %s", name, first.id, second.id)
	return first, true
}

var numberedGroup = lazy.Regexp(`(?i)(team|group|gr[ou]+p+[aeo]|equip[eo]|echipa|pair|project)_\d+$`)

// evidence returns numbers that are higher for a likelier reading. The first one counts most.
func (p *canvasParser) evidence(r parsedName) []int {
	owner, hasOtherFiles := p.owners[r.id]
	listedName, isListed := p.roster[r.id]
	strongHints := count(isListed, numberedGroup().MatchString(r.student))
	weakHints := count(p.idDigits[len(r.id)], p.uploadDigits[len(r.upload)])
	return []int{
		count(r.upload == "" || p.uploads[[2]string{r.id, r.upload}] == 1), // Each file has its own number.
		count(!hasOtherFiles || owner == r.student),
		count(hasOtherFiles),
		count(isListed && lettersOf(listedName) == lettersOf(r.student)),
		2*strongHints + weakHints,
	}
}

// count returns how many of the facts are true.
func count(facts ...bool) int {
	return len(slices.DeleteFunc(facts, func(holds bool) bool { return !holds }))
}

// lettersOf writes a name as Canvas does in a download: "Pop, Ana" becomes "popana".
func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
