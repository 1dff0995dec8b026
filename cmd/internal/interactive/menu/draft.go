package menu

import (
	"errors"
	"strings"
)

const (
	backAnswer = "<" // It undoes the previous answer.
	hole       = "□" // In a sketch, it stands for a part that has not been asked for yet.
)

var errBack = errors.New("the user wants to go back")

// A draft holds the answers for the statement that is being built. To go back one question, we drop the last
// answer and start the statement again. The other answers are then replayed, and their questions are not shown.
type draft struct {
	answers []string
	used    int    // how many of the answers have been given to questions
	sketch  string // the statement so far, such as "x = (1 + □)"
}

// isReplaying reports whether an earlier answer is still to be replayed. It may be called on a nil draft.
func (d *draft) isReplaying() bool { return d != nil && d.used < len(d.answers) }

func (d *draft) replayAnswer() string {
	d.used++
	return d.answers[d.used-1]
}

func (d *draft) addAnswer(answer string) {
	d.answers = append(d.answers, answer)
	d.used++
}

// dropAnswer forgets the last answer that was used. It may be called on a nil draft.
func (d *draft) dropAnswer() {
	if d != nil {
		d.used--
		d.answers = d.answers[:d.used]
	}
}

// fillHole puts text in the first hole of the sketch, and returns that text.
func (d *draft) fillHole(text string) string {
	d.sketch = strings.Replace(d.sketch, hole, text, 1)
	return text
}

// askWithUndo is topLevelStatements for a user who may go back. It returns nil if they go back at the first question.
func (b builder) askWithUndo(title string) []string {
	b.draft = &draft{}
	for {
		b.draft.used = 0
		b.draft.sketch = hole
		var statements []string
		err := askAll(func() { statements = b.topLevelStatements(title) })
		switch {
		case err == nil:
			return statements
		case !errors.Is(err, errBack):
			panic(noAnswer{err})
		case len(b.draft.answers) == 0:
			return nil
		}
		b.draft.dropAnswer()
	}
}
