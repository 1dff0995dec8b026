package menu

import (
	"errors"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
)

// A builder asks for the parts of statements and expressions, and joins them into the text of a program.
type builder struct {
	asker
	lang grammar.Lang
}

// A part asks for a piece of the program, and returns its text.
type part func() string

// A form is a kind of statement or expression that the user can choose.
type form struct {
	label    string
	only     grammar.Lang // It is Auto if both kinds of Toy have this form.
	template string       // It has a "_" for each part.
	parts    []part
}

func (b builder) statementForms() []form {
	statement := func(title string) part { return func() string { return b.statement(title) } }
	condition := b.expression("The condition")
	file := b.expression("The file")
	return []form{
		{"Compound: s1; s2", "", "{_; _}", []part{statement("The first statement"), statement("The second statement")}},
		{"Assignment: x = e", "", "_ = _", []part{b.variable(), b.expression("The value")}},
		{"Print(e)", "", "Print(_)", []part{b.expression("What to print")}},
		{"If e Then s1 Else s2", "", "If _ Then {_} Else {_}",
			[]part{condition, statement("The Then branch"), statement("The Else branch")}},
		{"while (e) s", "", "while (_) {_}", []part{condition, statement("The body")}},
		{"nop", "", "nop", nil},
		{"openRFile(e)", grammar.Typed, "openRFile(_)", []part{file}},
		{`openRFile(f, "name")`, grammar.Untyped, "openRFile(_, _)",
			[]part{b.variable(), b.word("The file's name:", asString)}},
		{"readFile(e, x)", "", "readFile(_, _)", []part{file, b.variable()}},
		{"closeRFile(e)", "", "closeRFile(_)", []part{file}},
		{"Declaration: int x", grammar.Typed, "_ _",
			[]part{b.oneOf("The type", "int", "bool", "string"), b.variable()}},
	}
}

func (b builder) expressionForms() []form {
	operand := b.expression("The operand")
	return []form{
		{"Number", "", "_", []part{b.word("The number:", asNumber)}},
		{"Variable", "", "_", []part{b.variable()}},
		{"Arithmetic: + - * /", "", "_", []part{b.operation("+", "-", "*", "/")}},
		{"Comparison: < <= > >= == !=", "", "_", []part{b.operation("<", "<=", ">", ">=", "==", "!=")}},
		{"Logic: and, or", "", "_", []part{b.operation("and", "or")}},
		{"not e", "", "(not _)", []part{operand}},
		{"-e", "", "-(_)", []part{operand}},
		{"true or false", grammar.Typed, "_", []part{b.oneOf("The value", "true", "false")}},
		{"String", grammar.Typed, "_", []part{b.word("The text, without quotes:", asString)}},
	}
}

// chooseForm lets the user choose one of the forms and fill it in. The user may also type the whole text.
// Then convert checks that text, and returns what goes into the program.
func (b builder) chooseForm(title string, forms []form, convert func(string) (string, error)) string {
	forms = slices.DeleteFunc(forms, func(f form) bool { return f.only != grammar.Auto && f.only != b.lang })
	var labels []string
	for _, f := range forms {
		labels = append(labels, f.label)
	}
	labels = append(labels, "Type it as text")
	var text string
	accept := func(answer string) (err error) {
		text, err = convert(answer)
		if err == nil {
			b.draft.fillHole(answer)
		}
		return err
	}
	switch n := b.chooseOrType(title+" (choose its kind, or just type it)", labels, 1, accept); n {
	case typedInstead:
	case len(labels):
		b.askUntilValid("The text:", func(answer string) (string, error) { return answer, accept(answer) })
	default:
		text = b.fillIn(forms[n-1].template, forms[n-1].parts...)
	}
	return text
}

// fillIn asks for the parts in order, and returns the template with their texts in it.
func (b builder) fillIn(template string, parts ...part) string {
	b.draft.fillHole(strings.ReplaceAll(template, "_", hole))
	pieces := strings.Split(template, "_")
	text := pieces[0]
	for i, askForPart := range parts {
		text += askForPart() + pieces[i+1]
	}
	return text
}

// Typed text goes in brackets, so that it stays one piece. It may end with a comment,
// so the closing bracket goes on a new line.

// statement asks for a statement inside another one.
func (b builder) statement(title string) string {
	return b.chooseForm(title, b.statementForms(), func(answer string) (string, error) {
		tree, err := b.parseStatements(answer)
		isProcedure := func(s *grammar.Stmt) bool { return s.Procedure != nil }
		if err == nil && slices.ContainsFunc(tree.Toy.Stmts, isProcedure) {
			err = errors.New("a procedure cannot be inside another statement")
		}
		return "{" + answer + "\n}", err
	})
}

func (b builder) expression(title string) part {
	return func() string {
		return b.chooseForm(title, b.expressionForms(), func(answer string) (string, error) {
			if _, err := grammar.ParseExpr(answerSource(answer), b.lang); err != nil {
				return "", err
			}
			return "(" + answer + "\n)", nil
		})
	}
}

// topLevelStatements asks for a statement of the main program. A user who types it may type several.
func (b builder) topLevelStatements(title string) []string {
	var typed []string
	text := b.chooseForm(title, b.statementForms(), func(answer string) (string, error) {
		tree, err := b.parseStatements(answer)
		if err != nil {
			return "", err
		}
		for _, s := range tree.Toy.Stmts {
			typed = append(typed, tree.Span(s.Node).Text())
		}
		return answer, nil
	})
	if typed != nil {
		return typed
	}
	return []string{text}
}

func (b builder) parseStatements(answer string) (*grammar.Tree, error) {
	tree, err := grammar.Parse(answerSource(answer), grammar.Options{Lang: b.lang})
	if err != nil {
		return nil, err
	}
	if tree.Toy == nil {
		return nil, errors.New("a statement is needed here; nop does nothing")
	}
	return tree, nil
}

func (b builder) operation(operators ...string) part {
	return func() string {
		operator := operators[b.choose("The operator", operators, 1)-1]
		return b.fillIn("(_ "+operator+" _)", b.expression("The left operand"), b.expression("The right operand"))
	}
}

func (b builder) variable() part { return b.word("The variable's name:", asName) }

// word asks for a name, a number or a string.
func (b builder) word(question string, convert func(string) (string, error)) part {
	return func() string { return b.draft.fillHole(b.askUntilValid(question, convert)) }
}

func (b builder) oneOf(title string, words ...string) part {
	return func() string { return b.draft.fillHole(words[b.choose(title, words, 1)-1]) }
}
