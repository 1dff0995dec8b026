package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp/kb"
)

var (
	seed        = flag.Uint64("seed", 1, "the seed of the random actions")
	actionCount = flag.Int("actions", 30, "how many random actions to do")
)

// A student does random things in one tab, and sends links to another. Each text that the student types has a mark,
// which is a number that no other text has.
type student struct {
	playground
	friend playground
	random *rand.Rand
	marks  []string // of the texts that have been typed
	made   int      // marks so far, typed or not
}

// sheetScript gives all that the student has entered.
const sheetScript = `JSON.stringify([
	[...document.querySelectorAll(".cm-line:not(:has(.cm-placeholder))")].map(line => line.textContent),
	[...document.querySelectorAll("#language, #set, .data-file :is(input, textarea), #order")].map(n => n.value),
	%s,
])`

// randomActions checks three promises. Nothing typed is lost. Undo takes back a command, and a reload changes nothing.
// And a link shows what its sender saw.
func randomActions(p playground) {
	s := &student{playground: p, friend: p.newTab(), random: rand.New(rand.NewPCG(*seed, 0))}
	s.friend.load()
	actions := []struct {
		name string
		do   func()
	}{
		{"type a program", s.typeProgram}, {"type more", s.typeMore}, {"type inputs", s.typeInputs},
		{"type a log", s.typeLog}, {"paste a log", s.undoable(s.paste)}, {"drop files", s.undoable(s.dropFiles)},
		{"open an example", s.undoable(s.openExample)}, {"open a link", s.undoable(s.openSomeLink)},
		{"open a draft", s.openDraft}, {"check", s.check}, {"step", s.step}, {"send a link", s.sendLink},
		{"send a link", s.sendLink}, {"reload", s.reloadAndCompare}, {"undo and redo", s.undoAndRedo},
	}
	for range *actionCount {
		action := actions[s.random.IntN(len(actions))]
		p.t.Log(action.name)
		action.do()
		s.settle()
		for _, mark := range s.marks {
			s.Expect(fmt.Sprintf("Object.values(localStorage).some(draft => draft.includes(%q)) || %[1]q", mark), "true")
		}
	}
}

// settle waits until the page has no work in progress.
func (p playground) settle() {
	p.Expect(`["placeholder", "verdict"].some(id => document.getElementById(id).innerText.endsWith("…") &&
		document.getElementById(id).checkVisibility())`, "false")
}

func (s *student) sheet() string {
	return s.Eval(fmt.Sprintf(sheetScript, `document.getElementById("log").value`))
}

func (s *student) hasSheet(want string) {
	s.t.Helper()
	s.Expect(fmt.Sprintf(sheetScript, `document.getElementById("log").value`), want)
}

func (s *student) newMark() string {
	s.made++
	return fmt.Sprintf("7%03d7", s.made)
}

func (s *student) typedMark() string {
	s.marks = append(s.marks, s.newMark())
	return s.marks[len(s.marks)-1]
}

func (s *student) oneOf(texts ...string) string { return texts[s.random.IntN(len(texts))] }

func (s *student) someProgram(mark string) string {
	return fmt.Sprintf(s.oneOf("v=%s; Print(v)", "fork(Print(1)); Print(%s)", "x := %s; skip", "Print(%s"), mark)
}

func (s *student) someLog() string {
	mark := s.newMark()
	return s.oneOf(strings.ReplaceAll(rightLog, "2", mark), strings.Replace(rightLog, "2", mark, 2), "no log "+mark)
}

func (s *student) typeProgram() { s.replace(s.someProgram(s.typedMark())) }

func (s *student) typeMore() {
	s.Click(".cm-content")
	s.PressControl(kb.End)
	s.Press(" //" + s.typedMark())
}

func (s *student) typeInputs() {
	s.showPanel("inputs")
	if s.random.IntN(2) == 0 {
		s.Click("#do-add-file")
		s.Press(s.typedMark())
		return
	}
	s.Click("#set")
	s.PressControl(kb.End)
	mark := s.typedMark()
	s.Press(kb.Enter + "n" + mark + "=1")
}

func (s *student) typeLog() {
	s.show("log")
	s.typeOver("#log", "log "+s.typedMark())
}

func (s *student) paste() { s.pasteLog(s.someLog()) }
func (s *student) openExample() {
	s.pick("examples", s.oneOf("power", "sum-file", "lost-update", "collector"))
}
func (s *student) openSomeLink() {
	s.openLink(s.someProgram(s.newMark()), s.oneOf("", "&step=1", "&schedule=free:"))
}

func (s *student) dropFiles() {
	all := []file{{"a.toy", s.someProgram(s.newMark())}, {"a.log", s.someLog()}, {"data.in", s.newMark()}}
	s.random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	s.drop(all[:1+s.random.IntN(len(all))]...)
	s.Expect(fmt.Sprintf("document.getElementById('do-undo').title.includes(%q)", all[0].name), "true")
}

func (s *student) openDraft() {
	s.Click("#open-drafts")
	const script = "(all => all[%d %% all.length].click())(document.querySelectorAll('#do-new, .draft .entry'))"
	s.Eval(fmt.Sprintf(script, s.random.IntN(100)))
}

func (s *student) check() {
	s.show("log")
	s.Click(s.oneOf("#do-compare", "#do-compare-editor"))
}

func (s *student) step() {
	s.Click("#do-begin")
	s.settle()
	s.Press(strings.Repeat(kb.ArrowRight, s.random.IntN(4)))
}

// undoable returns an action that does a command, and sometimes takes it back.
func (s *student) undoable(command func()) func() {
	return func() {
		before := s.sheet()
		command()
		s.settle()
		if s.random.IntN(3) == 0 {
			s.Click("#do-undo")
			s.hasSheet(before)
		}
	}
}

func (s *student) undoAndRedo() {
	before := s.sheet()
	undone := 0
	for ; undone < 3 && s.Eval("document.getElementById('do-undo').ariaDisabled") == "false"; undone++ {
		s.undo()
	}
	for range undone {
		s.PressControl("y")
	}
	s.hasSheet(before)
}

func (s *student) reloadAndCompare() {
	before := s.sheet()
	s.reload()
	s.hasSheet(before)
}

// sendLink compares the two tabs. A link always runs its program or checks its log, so the sender does that first.
func (s *student) sendLink() {
	shown := `[document.getElementById("log").value, document.querySelector("#verdict .headline")?.textContent]`
	if s.Eval("document.body.dataset.view") == "log" {
		s.Click("#do-compare")
	} else {
		s.step()
		assert.NotContains(s.t, s.copyLink(), "&log=")
		shown = `["counter", "sentence", "out"].map(id => document.getElementById(id)).
			map(node => node.checkVisibility() && node.textContent)`
	}
	s.settle()
	script := fmt.Sprintf(sheetScript, shown)
	s.friend.follow(s.copyLink())
	s.friend.Expect(script, s.Eval(script))
}
