package checks

import (
	"cmp"
	"context"
	_ "embed"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
)

// The checks are in the folder programs. Each begins with a line "-- TOPIC/RULE/NAME.EXTENSION --". A check with the
// extension .lexp is one expression; for Limp, "x := " is put before it. Comments at its top say more:
//
//	// stages: 2 3     it is for the parser's and the evaluator's hand-in; this is the default except for tokens
//	// only: lexp      it is not for Limp
//	// adds: + -       each later check that has one of these tokens needs this one; "variable" is a name that is read
//	// needs: a b      it also needs these; without this comment, it needs the earlier checks of its rule
//	// kinds: yes      the kinds of the tokens are judged too
//	// line-end: no    the file has no line end after the program
//	// remark: ...     a wrong answer is no failure, and gets this sentence
//	// fails-in: 1     in spite of the remark, a bug in this stage, the scanner, is a failure
//	// advice: ...     how to fix the usual bug
var (
	//go:embed programs/limp.txt
	limpChecks string
	//go:embed programs/while.txt
	whileChecks string
)

var (
	heading = lazy.Regexp(`(?m)^-- (\S+) --\n`)
	comment = lazy.Regexp(`(?m)^// ([a-z-]+):(.*)\n`)
)

// An entry is a check as it stands in its file.
type entry struct {
	topic, rule, name, extension string
	comments                     map[string]string
	program                      string
}

func readEntries(text string) []entry {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	headings := heading().FindAllStringSubmatch(text, -1)
	var entries []entry
	for i, body := range heading().Split(text, -1)[1:] {
		file := headings[i][1]
		parts := strings.Split(files.TrimExtension(file), "/")
		e := entry{topic: parts[0], rule: parts[1], name: parts[2], extension: path.Ext(file)}
		e.program = strings.TrimRight(comment().ReplaceAllString(body, ""), "\n")
		e.comments = map[string]string{}
		for _, match := range comment().FindAllStringSubmatch(body, -1) {
			e.comments[match[1]] = strings.TrimSpace(e.comments[match[1]] + match[2])
		}
		entries = append(entries, e)
	}
	return entries
}

// addBuiltIn adds the checks of the suite's phase.
func (s *Suite) addBuiltIn() {
	text := limpChecks
	if s.phase.isWhile {
		text = whileChecks
	}
	for _, e := range readEntries(text) {
		if e.isFor(s.phase) {
			s.add(e.check(s.phase), e.needs)
		}
	}
}

func (e entry) isFor(p phase) bool {
	stages := "2 3"
	if e.topic == "tokens" {
		stages = "1 2 3"
	}
	if !strings.Contains(cmp.Or(e.comments["stages"], stages), strconv.Itoa(int(p.stage))) {
		return false
	}
	if p.isLexp {
		return e.extension == ".lexp"
	}
	return e.comments["only"] != "lexp"
}

func (e entry) needs(earlier *Check) bool {
	names, hasNames := e.comments["needs"]
	return slices.Contains(strings.Fields(names), earlier.Name) || !hasNames && earlier.Rule == e.rule
}

func (e entry) check(p phase) *Check {
	failsIn, _ := strconv.Atoi(e.comments["fails-in"])
	c := &Check{
		Name: e.name, Topic: e.topic, Rule: e.rule, adds: strings.Fields(e.comments["adds"]),
		remark: e.comments["remark"], failsIn: stage(failsIn), advice: e.comments["advice"],
	}
	if e.comments["stages"] == "3" {
		c.stage = evaluator
	} else if e.topic == "tokens" {
		c.stage = scanner
	}
	program := e.program
	if e.extension == ".lexp" && !p.isLexp {
		program = "x := " + program
	}
	if e.comments["line-end"] != "no" {
		program += "\n"
	}
	c.want, c.fault = p.expect(context.Background(), program) // The programs are tiny.
	if e.comments["kinds"] == "yes" {
		c.want.Parts = slices.Insert(c.want.Parts, 1, answer.Kinds)
	}
	return c
}
