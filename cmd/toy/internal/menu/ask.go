package menu

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
)

// An asker puts questions until they are answered.
type asker struct {
	*console.Console
	prompter *console.Prompter
	draft    *draft // nil outside a statement
}

// unanswered is what a question panics with at the end of the input or at
// Ctrl-C, however deep in submenus it is.
type unanswered struct{ error }

// dialogue calls questions, and returns what kept one from being answered.
func (a asker) dialogue(questions func()) (err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case unanswered:
			err = failure.error
		default:
			panic(failure)
		}
	}()
	questions()
	return nil
}

func (a asker) ask(question string) string {
	if answer, ok := a.draft.replayed(); ok {
		return answer
	}
	if question != "" {
		a.Out.Printf("%s\n", question)
	}
	line, err := a.prompter.Line("> ")
	if err != nil {
		panic(unanswered{err})
	}
	if line = strings.TrimSpace(line); a.draft != nil {
		if line == back {
			panic(unanswered{errBack})
		}
		a.draft.add(line)
	}
	return line
}

// choose returns the number of one of the labels, which are numbered from first.
func (a asker) choose(title string, labels []string, first int) int {
	return a.chooseOrType(title, labels, first, nil)
}

// chooseOrType is choose, but gives an answer that is no number to typed, which
// may be nil. If typed accepts it, the result is -1.
func (a asker) chooseOrType(title string, labels []string, first int, typed func(string) error) int {
	if !a.draft.replaying() {
		a.list(title, labels, first)
	}
	for {
		answer := a.ask("")
		n, err := strconv.Atoi(answer)
		switch {
		case err == nil && n >= first && n < first+len(labels):
			return n
		case answer == "0" && a.draft != nil:
			a.draft.drop()
			panic(unanswered{errBack})
		case first == 0 && typed == nil && (answer == "q" || answer == "quit"):
			return 0
		case err != nil && answer != "" && typed != nil:
			if err = typed(answer); err == nil {
				return -1
			}
			render.Error(a.Err, err)
		}
		a.draft.drop()
		a.Out.Printf("Please answer with a number from %d to %d.\n", first, first+len(labels)-1)
	}
}

func (a asker) list(title string, labels []string, first int) {
	if a.Out.Printf("\n"); a.draft != nil && a.draft.sketch != hole {
		a.Out.Printf("So far: %s\n", console.Safe(a.draft.sketch))
	}
	a.Out.Printf("%s\n", a.Out.Paint(console.Bold, title))
	for i := range labels {
		i = (i + 1 - first) % len(labels) // 0, which leaves, comes last
		a.Out.Printf("  %2d. %s\n", first+i, labels[i])
	}
	if a.draft != nil {
		a.Out.Printf("   0. Back (%s goes back at any question)\n", back)
	}
}

// askUntil repeats a question until accept returns no error for the answer.
func (a asker) askUntil(question string, accept func(string) error) {
	for {
		err := accept(a.ask(question))
		if err == nil {
			return
		}
		a.draft.drop()
		render.Error(a.Err, err)
	}
}

func (a asker) askName(question string) (name string) {
	a.askUntil(question, func(answer string) error {
		tokens := grammar.Scan(grammar.NewSource("", []byte(answer)), grammar.Typed)
		if len(tokens) != 1 || tokens[0].Kind != grammar.Name {
			return fmt.Errorf("'%s' cannot be a name: use letters, digits and _, begin with a letter, and avoid reserved words", grammar.Excerpt(answer))
		}
		name = tokens[0].Value
		return nil
	})
	return a.draft.fill(name)
}
