package menu

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/interactive/prompt"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
)

// An asker asks questions, and repeats them until the answer is valid.
type asker struct {
	*console.Console
	prompter *prompt.Prompter
	draft    *draft // It is nil unless a statement is being built.
}

// A question may get no answer: the input ends, or the user presses Ctrl-C or goes back. That can happen deep
// inside nested submenus. To leave all of them at once, the question panics with a noAnswer, and
// [askAll] recovers. Go's own parser leaves nested calls in the same way.
type noAnswer struct{ reason error }

// askAll calls questions. If one of them gets no answer, it returns the reason.
func askAll(questions func()) (reason error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case noAnswer:
			reason = value.reason
		default:
			panic(value)
		}
	}()
	questions()
	return nil
}

// ask returns the next answer. If question is "", only the prompt is shown.
func (a asker) ask(question string) string {
	if a.draft.isReplaying() {
		return a.draft.replayAnswer()
	}
	if question != "" {
		a.Out.Printf("%s\n", question)
	}
	line, err := a.prompter.Line("> ")
	if err != nil {
		panic(noAnswer{err})
	}
	answer := strings.TrimSpace(line)
	if a.draft != nil {
		if answer == backAnswer {
			panic(noAnswer{errBack})
		}
		a.draft.addAnswer(answer)
	}
	return answer
}

// choose lists the labels, numbered from first, and returns the number that the user chooses.
func (a asker) choose(title string, labels []string, first int) int {
	return a.chooseOrType(title, labels, first, nil)
}

// typedInstead is the result of chooseOrType when the user has typed a text, and not a number.
const typedInstead = -1

// chooseOrType is like choose, but the user may also type a text that acceptText accepts. acceptText may be nil.
func (a asker) chooseOrType(title string, labels []string, first int, acceptText func(string) error) int {
	if !a.draft.isReplaying() {
		a.showChoices(title, labels, first)
	}
	last := first + len(labels) - 1
	for {
		answer := a.ask("")
		n, err := strconv.Atoi(answer)
		isNumber := err == nil
		switch {
		case isNumber && first <= n && n <= last:
			return n
		case answer == "0" && a.draft != nil:
			a.draft.dropAnswer()
			panic(noAnswer{errBack})
		case first == 0 && (answer == "q" || answer == "quit"):
			return 0
		case !isNumber && answer != "" && acceptText != nil:
			err = acceptText(answer)
			if err == nil {
				return typedInstead
			}
			render.Error(a.Err, err)
		}
		a.draft.dropAnswer()
		a.Out.Printf("Please answer with a number from %d to %d.\n", first, last)
	}
}

// showChoices shows choice 0 last, because that one leaves the menu.
func (a asker) showChoices(title string, labels []string, first int) {
	a.Out.Printf("\n")
	if a.draft != nil && a.draft.sketch != hole {
		a.Out.Printf("So far: %s\n", styled.Safe(a.draft.sketch))
	}
	a.Out.Printf("%s\n", a.Out.Paint(styled.Bold, title))
	for i, label := range labels {
		if first+i > 0 {
			a.Out.Printf("  %2d. %s\n", first+i, label)
		}
	}
	if first == 0 {
		a.Out.Printf("   0. %s\n", labels[0])
	}
	if a.draft != nil {
		a.Out.Printf("   0. Back (%s goes back at any question)\n", backAnswer)
	}
}

// askUntilValid repeats a question until convert gives no error. It returns what convert made of the answer.
func (a asker) askUntilValid(question string, convert func(answer string) (string, error)) string {
	for {
		text, err := convert(a.ask(question))
		if err == nil {
			return text
		}
		a.draft.dropAnswer()
		render.Error(a.Err, err)
	}
}

func asName(answer string) (string, error) {
	tokens := grammar.Scan(answerSource(answer), grammar.Typed)
	if len(tokens) != 1 || tokens[0].Kind != grammar.Name {
		return "", fmt.Errorf("'%s' cannot be a name: use letters, digits and _, begin with a letter, "+
			"and avoid reserved words", grammar.Excerpt(answer))
	}
	return tokens[0].Value, nil
}

func asNumber(answer string) (string, error) {
	number := grammar.Plain(answer)
	digits := strings.TrimPrefix(number, "-")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return "", errors.New("that is not a whole number, such as 15 or -3")
	}
	return number, nil
}

// asString puts an answer in quotes. The user may have typed double quotes already.
func asString(answer string) (string, error) {
	if len(answer) > 1 && answer[0] == '"' && answer[len(answer)-1] == '"' {
		answer = answer[1 : len(answer)-1]
	}
	switch {
	case !strings.Contains(answer, `"`):
		return `"` + answer + `"`, nil
	case !strings.Contains(answer, "'"):
		return "'" + answer + "'", nil
	}
	return "", errors.New("a string cannot hold both kinds of quote")
}

func answerSource(answer string) *grammar.Source {
	return grammar.NewSource("<answer>", []byte(answer))
}
