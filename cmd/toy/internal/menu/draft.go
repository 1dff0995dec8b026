package menu

import (
	"errors"
	"strings"

	"github.com/toy/toy/grammar"
)

const (
	back = "<" // the answer that takes the last one back
	hole = "□" // a part that is still to be asked for
)

var errBack = errors.New("back")

// A draft is the answers that a statement has had so far. To go back is to
// begin the statement again with all but the last. A nil draft keeps nothing.
type draft struct {
	answers []string
	used    int
	sketch  string // the statement, with holes
}

func (d *draft) replaying() bool { return d != nil && d.used < len(d.answers) }

func (d *draft) replayed() (string, bool) {
	if !d.replaying() {
		return "", false
	}
	d.used++
	return d.answers[d.used-1], true
}

func (d *draft) add(answer string) { d.answers, d.used = append(d.answers, answer), d.used+1 }

func (d *draft) drop() {
	if d != nil {
		d.answers, d.used = d.answers[:d.used-1], d.used-1
	}
}

// fill puts text in the first hole, and returns it.
func (d *draft) fill(text string) string {
	d.sketch = strings.Replace(d.sketch, hole, text, 1)
	return text
}

// topStatement asks for a statement of the program. It returns nil if the user goes back out of it.
func (b builder) topStatement(title string) (stmts []*grammar.Stmt) {
	b.draft = &draft{}
	for {
		b.draft.used, b.draft.sketch = 0, hole
		switch err := b.dialogue(func() { stmts = b.statement(title, true) }); {
		case err == nil:
			return stmts
		case !errors.Is(err, errBack):
			panic(unanswered{err})
		case len(b.draft.answers) == 0:
			return nil
		}
		b.draft.drop()
	}
}
