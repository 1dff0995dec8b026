package checks

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/suite"
)

// This file is a Limp interpreter as a student might write it. It shares no code with our own.
// It can have bugs, which are named by the texts that it passes to has.

type sample struct {
	layout layout
	phase  phase
	bugs   []string
}

type (
	token struct{ kind, text string }
	tree  struct {
		token
		children []*tree
	}

	// The interpreter panics with one of these to stop.
	programError string
	crash        string
	hang         struct{}
)

// A session is one run of the sample.
type session struct {
	sample
	out    strings.Builder
	tokens []token
	names  []string
	memory map[string]int
	steps  int
}

func (s sample) has(bug string) bool { return slices.Contains(s.bugs, bug) }

func (s sample) run(_ context.Context, program string) (run suite.Outcome, _ error) {
	x := &session{sample: s, memory: map[string]int{}}
	run = suite.Outcome{Succeeded: true, Process: &suite.Process{}}
	defer func() {
		stop := recover()
		if message, isError := stop.(programError); isError && s.has("errors are not caught") {
			stop = crash(message)
		}
		switch stop := stop.(type) {
		case programError:
			if !s.has("errors are silent") {
				s.layout.fail(&x.out, &run, string(stop))
			}
		case crash:
			run.Succeeded, run.Process.Stderr = false, "Traceback (most recent call last):\n"+string(stop)
		case hang:
			run.Succeeded, run.Process.ReachedLimit, run.Process.Failure = false, true, "the time limit"
		case error:
			panic(stop)
		}
		if run.Output = x.out.String(); s.layout.printsAtEnd && !run.Succeeded {
			run.Output = ""
		}
	}()
	x.interpret(program)
	return run, nil
}

func (x *session) interpret(program string) {
	x.out.WriteString(x.layout.tokensHeading)
	for i, line := range strings.SplitAfter(program, "\n") {
		if line != "" && (i == 0 || !x.has("only the first line is read")) {
			x.out.WriteString(x.layout.echo(i+1, line))
			x.scan(line)
		}
	}
	if x.phase.stage == scanner {
		return
	}
	root := x.parse()
	x.out.WriteString(x.layout.treeHeading)
	x.print(root, nil)
	if x.phase.stage == evaluator && x.phase.isLexp {
		fmt.Fprintf(&x.out, x.layout.result, x.value(root, true))
	} else if x.phase.stage == evaluator {
		x.execute(root)
		x.out.WriteString(x.layout.memory(x.names, x.memory))
	}
}

var (
	usualToken = regexp.MustCompile(`^(?:[a-zA-Z][a-zA-Z0-9]*|\d+|:=|[-+*/();])`)
	keyword    = regexp.MustCompile(`^(if|then|else|endif|while|do|endwhile|skip)$`)
	badTokens  = map[string]*regexp.Regexp{
		"keywords are matched first":  regexp.MustCompile(`^(if|then|else|endif|while|do|endwhile|skip)`),
		"a name may have _":           regexp.MustCompile(`^[a-zA-Z]\w*`),
		"a name has no digits":        regexp.MustCompile(`^[a-zA-Z]+`),
		"a number goes on in letters": regexp.MustCompile(`^\d[a-z0-9]*`),
		"a number may have a sign":    regexp.MustCompile(`^-\d+`),
	}
)

func (x *session) scan(line string) {
	if x.has("the last character is cut off") {
		line = line[:len(line)-1]
	}
	space := " \t\n"
	if x.has("a tab is refused") {
		space = " \n"
	}
	for line = strings.TrimLeft(line, space); line != ""; line = strings.TrimLeft(line, space) {
		text := usualToken.FindString(line)
		for _, bug := range x.bugs {
			if pattern := badTokens[bug]; pattern != nil && pattern.MatchString(line) {
				text = pattern.FindString(line)
			}
		}
		switch {
		case text != "":
			x.addToken(text)
		case x.has("the run goes on after a bad character"):
			x.out.WriteString("Error: bad character " + line[:1] + "\n")
		case !x.has("a bad character is dropped"):
			panic(programError("bad character " + line[:1]))
		}
		line = line[max(1, len(text)):]
	}
}

func (x *session) addToken(text string) {
	t := token{"SYMBOL", text}
	if _, err := strconv.Atoi(text); err == nil {
		t.kind = "NUMBER"
	} else if keyword.MatchString(text) {
		t.kind = "KEYWORD"
	} else if text[0] >= 'A' || len(text) > 2 {
		t.kind = "IDENTIFIER"
	}
	if x.has("names are in lower case") {
		t.text = strings.ToLower(text)
	}
	x.tokens = append(x.tokens, t)
	if x.has("there are no kinds") || t.kind == "KEYWORD" && x.has("keywords are identifiers") {
		t.kind = "IDENTIFIER"
	}
	x.out.WriteString(x.layout.token(t, len(x.tokens)) + "\n")
}

func (x *session) next() token {
	if len(x.tokens) == 0 {
		return token{}
	}
	return x.tokens[0]
}

func (x *session) take() token {
	t := x.next()
	x.tokens = x.tokens[min(1, len(x.tokens)):]
	return t
}

func (x *session) expect(text string) {
	if x.take().text != text && !x.has("tokens are not checked") && !x.has("the token "+text+" is not checked") {
		x.syntaxError()
	}
}

func (x *session) syntaxError() {
	if x.has("a syntax error hangs") {
		panic(hang{})
	}
	panic(programError("syntax"))
}

func (x *session) parse() *tree {
	parseAll := x.sequence
	if x.phase.isLexp {
		parseAll = x.expression
	}
	root := parseAll()
	if len(x.tokens) > 0 && !x.has("leftover tokens are accepted") {
		x.syntaxError()
	}
	return root
}

// list reads operands with any of the operators between them.
func (x *session) list(operators string, operand func() *tree) *tree {
	left := operand()
	for x.next().text != "" && strings.Contains(operators, x.next().text) {
		operator := x.take()
		if x.has(operators+" groups right") || operators != ";" && x.has("operators group right") {
			return &tree{operator, []*tree{left, x.list(operators, operand)}}
		}
		left = &tree{operator, []*tree{left, operand()}}
	}
	return left
}

func (x *session) sequence() *tree { return x.list(";", x.statement) }

func (x *session) statement() *tree {
	first := x.take()
	node := &tree{token: token{"KEYWORD", first.text}}
	then := func(parse func() *tree, end string) {
		node.children = append(node.children, parse())
		x.expect(end)
	}
	switch {
	case first.text == "if":
		then(x.expression, "then")
		then(x.sequence, "else")
		then(x.sequence, "endif")
	case first.text == "while" && x.has("a body is one statement"):
		then(x.expression, "do")
		then(x.statement, "endwhile")
	case first.text == "while":
		then(x.expression, "do")
		then(x.sequence, "endwhile")
	case first.kind == "IDENTIFIER":
		x.expect(":=")
		node = &tree{token{"SYMBOL", ":="}, []*tree{{token: first}, x.expression()}}
		x.endAssignment()
	case first.text != "skip" || x.has("skip is refused"):
		x.syntaxError()
	}
	return node
}

func (x *session) endAssignment() {
	if !x.has("an assignment ends in ;") {
		return
	}
	if x.next().text != ";" {
		x.syntaxError()
	}
	if len(x.tokens) == 1 || strings.HasPrefix(x.tokens[1].text, "e") { // else, endif or endwhile
		x.take()
	}
}

func (x *session) expression() *tree {
	levels := []string{"*", "/", "-", "+"}
	switch {
	case x.has("the precedence is the usual one"):
		levels = []string{"*/", "+-"}
	case x.has("there is no precedence"):
		levels = []string{"*/+-"}
	case x.has("the precedence is reversed"):
		slices.Reverse(levels)
	}
	parse := x.element
	for _, operators := range levels {
		operand := parse
		parse = func() *tree { return x.list(operators, operand) }
	}
	return parse()
}

func (x *session) element() *tree {
	t := x.take()
	if t.text == "(" {
		inner := x.expression()
		x.expect(")")
		return inner
	}
	if t.kind != "NUMBER" && t.kind != "IDENTIFIER" {
		x.syntaxError()
	}
	return &tree{token: t}
}

// print gets, for each ancestor but the root, and for the node, whether it is the last child.
func (x *session) print(node *tree, isLast []bool) {
	x.out.WriteString(x.layout.indent(isLast) + x.layout.node(node.token) + "\n")
	children := slices.Clone(node.children)
	if node.text == "if" && x.has("the branches are printed in the wrong order") {
		slices.Reverse(children[1:])
	}
	for i, child := range children {
		x.print(child, append(slices.Clip(isLast), i == len(children)-1))
	}
}

func (x *session) value(node *tree, isWhole bool) int {
	if node.kind == "NUMBER" {
		n, _ := strconv.Atoi(node.text)
		if octal, err := strconv.ParseInt(node.text, 0, 0); err == nil && x.has("a leading zero is octal") {
			return int(octal)
		}
		return n
	}
	if node.kind == "IDENTIFIER" {
		return x.variable(node.text, isWhole)
	}
	a, b := x.value(node.children[0], false), x.value(node.children[1], false)
	if x.has("the operands are swapped") {
		a, b = b, a
	}
	switch {
	case node.text == "+" || node.text == "*" && x.has("* adds"):
		return a + b
	case node.text == "*":
		return a * b
	case node.text == "-" && (x.has("subtraction goes below zero") || !isWhole && x.has("only the result stops at zero")):
		return a - b
	case node.text == "-":
		return max(0, a-b)
	case b == 0 && x.has("division by zero gives 0"):
		return 0
	case b == 0 || a == 0 && x.has("0 / 5 is an error"):
		panic(programError("division by zero"))
	case x.has("division rounds"):
		return (a + b/2) / b
	}
	return a / b
}

func (x *session) variable(name string, isWhole bool) int {
	n, isDefined := x.memory[name]
	switch {
	case isWhole && x.has("a variable alone is 0"):
		return 0
	case !isDefined && !x.has("an undefined variable is 0") || n == 0 && x.has("a variable with 0 is undefined"):
		panic(programError("no variable " + name))
	}
	return n
}

func (x *session) execute(node *tree) {
	if x.steps++; x.steps > 100_000 || x.has(node.text+" hangs") {
		panic(hang{})
	}
	switch node.text {
	case ":=":
		name, n := node.children[0].text, x.value(node.children[1], true)
		if !slices.Contains(x.names, name) {
			x.names = append(x.names, name)
		}
		x.memory[name] = n
	case ";":
		x.execute(node.children[0])
		if !x.has("the program ends after " + lastOf(node.children[0]).text) {
			x.execute(node.children[1])
		}
	case "if":
		x.executeIf(node)
	case "while":
		x.executeLoop(node)
	}
}

func lastOf(node *tree) *tree {
	if node.text == ";" {
		return node.children[1]
	}
	return node
}

func (x *session) executeIf(node *tree) {
	condition := x.value(node.children[0], true)
	branch := node.children[2]
	if condition == 1 || condition > 0 && !x.has("only 1 is true") {
		branch = node.children[1]
	}
	if x.has("an if is replaced in the tree") {
		*node = *branch
	}
	x.execute(branch)
	if condition > 0 && x.has("the condition is tested twice") && x.value(node.children[0], true) == 0 {
		x.execute(node.children[2])
	}
}

func (x *session) executeLoop(node *tree) {
	for pass := 0; x.value(node.children[0], true) > 0 || pass == 0 && x.has("a loop runs at least once"); pass++ {
		if pass > 990 && x.has("a loop is recursive") {
			panic(crash("RecursionError"))
		}
		x.execute(node.children[1])
		if x.has("a loop runs only once") {
			break
		}
	}
	if x.has("a loop is removed from the tree") {
		*node = tree{token: token{"KEYWORD", "skip"}}
	}
}
