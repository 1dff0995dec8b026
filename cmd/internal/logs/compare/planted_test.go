package compare

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/interp"
)

// A student is a small interpreter that may have one bug. It shares no code with the machine.
type student struct {
	bug    string
	stack  []statement // top first
	vars   map[string]string
	out    []string
	states []studentState
}

type statement struct {
	text string
	run  func(s *student)
}

type studentState struct {
	stack, top string // top is the statement that led to this state
	vars       map[string]string
	out        []string
}

func (s *student) number(operand string) int {
	if value, found := s.vars[operand]; found {
		operand = value
	}
	n, _ := strconv.Atoi(operand)
	return n
}

func (s *student) evaluate(left, op, right string) string {
	a, b := s.number(left), s.number(right)
	if s.bug == "swapped "+op {
		a, b = b, a
	}
	result := a + b
	switch {
	case op == "-":
		result = a - b
	case op == "*" && s.bug != "* adds":
		result = a * b
	case op == "/":
		result = a / max(b, 1)
	}
	if s.bug == "overflow" {
		result = int(int32(result))
	}
	return strconv.Itoa(result)
}

func assignment(name, left, op, right string) statement {
	return statement{name + "=" + left + op + right, func(s *student) { s.vars[name] = s.evaluate(left, op, right) }}
}

func countingLoop(body statement) statement {
	pass := []statement{body, assignment("i", "i", "+", "1")}
	loop := statement{text: "while(i<3){" + body.text + ";" + pass[1].text + "}"}
	loop.run = func(s *student) {
		holds := s.number("i") < 3
		if holds && s.bug != "one pass" {
			s.stack = slices.Insert(s.stack, 0, loop)
		}
		if holds || s.bug == "extra pass" {
			s.stack = slices.Concat(pass, s.stack)
		}
	}
	return loop
}

func randomStatements(r *rand.Rand) []statement {
	var all []statement
	for _, name := range []string{"a", "b", "i"} {
		all = append(all, statement{"int " + name, func(s *student) { s.vars[name] = "0" }})
	}
	all = append(all, assignment("a", "70000", "+", "1"), assignment("b", "40", "+", "2"))
	simple := func() statement {
		left, op, right := pick(r, "a", "b"), pick(r, "+", "-", "*", "/"), pick(r, "3", "7", "11")
		if r.IntN(3) > 0 {
			return assignment(pick(r, "a", "b"), left, op, right)
		}
		if op == "*" {
			right = "50000"
		}
		run := func(s *student) { s.out = append(s.out, s.evaluate(left, op, right)) }
		return statement{"print(" + left + op + right + ")", run}
	}
	rest := []statement{simple(), simple(), simple(), simple(), countingLoop(simple())}
	rest = append(rest, statement{"bool ok", func(s *student) { s.vars["ok"] = strconv.FormatBool(s.bug == "true") }})
	r.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
	return append(all, rest...)
}

func runStudent(program []statement, bug string) []studentState {
	s := &student{bug: bug, stack: slices.Clone(program), vars: map[string]string{}}
	for top := (statement{}); ; top.run(s) {
		state := studentState{top: top.text, vars: maps.Clone(s.vars), out: slices.Clone(s.out)}
		for _, stmt := range s.stack {
			state.stack += stmt.text + "\n"
		}
		s.states = append(s.states, state)
		if len(s.stack) == 0 {
			return s.states
		}
		top = s.stack[0]
		s.stack = s.stack[1:]
	}
}

func (s studentState) sameValues(other studentState) bool {
	return maps.Equal(s.vars, other.vars) && slices.Equal(s.out, other.out)
}

func (s studentState) entry() string {
	text := "ExeStack:\n" + s.stack + "SymTable:\n"
	for _, name := range slices.Sorted(maps.Keys(s.vars)) {
		text += name + " -> " + s.vars[name] + "\n"
	}
	return text + fmt.Sprintln("Out:", s.out)
}

// firstImpossible returns the first logged state that is not among the right states that are left, or -1.
func firstImpossible(logged, right []studentState) int {
	for k, state := range logged {
		i := slices.IndexFunc(right, state.sameValues)
		if i < 0 {
			return k
		}
		right = right[i:]
	}
	return -1
}

func TestAPlantedBugIsFoundAndExplained(t *testing.T) {
	t.Parallel()
	causes := map[string]string{
		"swapped -": "", "swapped /": "", "* adds": "", "overflow": "overflowed", "true": "starts as true",
		"extra pass": "one pass too many", "one pass": "once or never",
	}
	for bug, cause := range causes {
		found, named := 0, 0
		for n := range *programCount {
			statements := randomStatements(rand.New(rand.NewPCG(n, 4)))
			logged, right := runStudent(statements, bug), runStudent(statements, "")
			log, line := "", 0
			k := firstImpossible(logged, right)
			for i, state := range logged {
				if i == k {
					line = strings.Count(log, "\n") + 1
				}
				log += state.entry()
			}
			result := verdictOn(t, log, []*interp.Program{nil, compile(t, right[0].stack)}[n%2])
			context := fmt.Sprintln(bug, "in\n", right[0].stack, result.Message, "\n", result.Entry, result.Cause)
			if k < 0 {
				assert.NotEqual(t, Differs, result.Verdict, context)
				continue
			}
			found++
			assert.Equal(t, Differs, result.Verdict, context)
			assert.Equal(t, line, result.Line, context)
			if result.Cause != "" {
				named++
				assert.True(t, cause != "" && strings.Contains(result.Cause, cause), context)
			}
			if !strings.HasSuffix(bug, "pass") && logged[k-1].sameValues(right[k-1]) {
				assertExpects(t, right[k], result, context)
			}
		}
		assert.NotZero(t, found, bug)
		assert.True(t, cause == "" || named > found*3/4, "%s is named in %d of %d logs", bug, named, found)
	}
}

func assertExpects(t *testing.T, right studentState, result Result, context string) {
	expected := studentState{vars: map[string]string{}, out: result.Expected.Out}
	for _, v := range result.Expected.Variables {
		expected.vars[v.Key] = v.Value
	}
	assert.True(t, right.sameValues(expected), "%v in %s", expected, context)
	squeezed := func(text string) string { return strings.ToLower(strings.ReplaceAll(text, " ", "")) }
	assert.Equal(t, squeezed(right.top), squeezed(result.Step.Span.Text()), context)
}

// TestAGuessNeitherHidesNorInventsABug prints each program in a notation that --printed cannot read.
func TestAGuessNeitherHidesNorInventsABug(t *testing.T) {
	t.Parallel()
	notations := []*strings.Replacer{
		strings.NewReplacer("print(", "display("), strings.NewReplacer("print(", "print(("),
		strings.NewReplacer("print(", "afiseaza(", "int ", "fie intreg ", "bool ", "fie "),
		strings.NewReplacer("{", " ", "}", ""),
	}
	for _, bug := range []string{"", "swapped -", "* adds", "true", "extra pass", "one pass"} {
		for n := range *programCount {
			r := rand.New(rand.NewPCG(n, 5))
			statements, notation := randomStatements(r), pick(r, notations...)
			logged, right := runStudent(statements, bug), runStudent(statements, "")
			log := ""
			for _, state := range logged {
				log += notation.Replace(state.entry())
			}
			result := verdictOn(t, log, nil)
			context := fmt.Sprintln(bug, "in\n", notation.Replace(right[0].stack), result.Reading, result.Message)
			switch {
			case bug == "":
				assert.Equal(t, Agrees, result.Verdict, context)
			case firstImpossible(logged, right) < 0:
				assert.NotEqual(t, Differs, result.Verdict, context)
			default:
				assert.NotEqual(t, Agrees, result.Verdict, context)
			}
		}
	}
}
