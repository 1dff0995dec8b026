package content

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/grammar"
)

// The names in this program are also the words of headings and of errors.
const program = "result := (7 - 2) * 3; while 0 do error := 1 endwhile; output := 4"

const tokensAndTree = `Tokens:
IDENTIFIER result
SYMBOL :=
SYMBOL (
NUMBER 7
SYMBOL -
NUMBER 2
SYMBOL )
SYMBOL *
NUMBER 3
SYMBOL ;
KEYWORD while
NUMBER 0
KEYWORD do
IDENTIFIER error
SYMBOL :=
NUMBER 1
KEYWORD endwhile
SYMBOL ;
IDENTIFIER output
SYMBOL :=
NUMBER 4

AST:
SYMBOL ;
	SYMBOL ;
		SYMBOL :=
			IDENTIFIER result
			SYMBOL *
				SYMBOL -
					NUMBER 7
					NUMBER 2
				NUMBER 3
		WHILE-LOOP
			NUMBER 0
			SYMBOL :=
				IDENTIFIER error
				NUMBER 1
	SYMBOL :=
		IDENTIFIER output
		NUMBER 4
`

const wholeReport = tokensAndTree + "\nOutput:\nresult = 15\noutput = 4\n"

func expect(name, text string, ending Ending, others ...Ending) *Expectation {
	tree, _ := grammar.Tokenize(grammar.NewSource(name, []byte(text)), grammar.Auto)
	directives, _ := directive.Read(tree.Comments())
	return NewExpectation(tree, directives.Vars, ending, others)
}

func prints(output string) Ending { return Ending{Output: output, CheckOutput: true} }

func succeeds(output string) suite.Outcome {
	return suite.Outcome{Output: output, Succeeded: true, Process: &suite.Process{}}
}

func fails(output, stderr string) suite.Outcome {
	return suite.Outcome{Output: output, Process: &suite.Process{Stderr: stderr, Failure: "exit status 1"}}
}

// layouts returns a report in many forms that students use.
func layouts(report string) []string {
	token := regexp.MustCompile(`(IDENTIFIER|SYMBOL|NUMBER|KEYWORD) (\S+)`)
	var all []string
	for _, form := range []string{
		"$1 $2", "$2 : $1", "$2: $1", "$1: $2", "$2 - $1", "$2 -> $1", "<$1, $2>", "Token($1, '$2')", "$1($2)",
		"Token(type: $1, value: $2)", "$1 $2 (line 1, column 12)", "$2 : $1 @1:12",
	} {
		text := token.ReplaceAllString(report, form)
		all = append(all, text)
		for _, changes := range [][]string{
			{"\t", " ", "WHILE-LOOP", "while"},
			{"\t", "|  ", "Tokens:", "=== TOKENS ===", "AST:", "Abstract Syntax Tree", "Output:", "Final memory:"},
			{"IDENTIFIER", "ID", "SYMBOL", "Op", "NUMBER", "int", "KEYWORD", "RESERVED_WORD"},
			{"Tokens:", "Limp 1.0\nLine: " + program, "Output:\n", ""},
			{"AST:\n", "", "Tokens:\n", ""},
			{"\t", "--", "result = ", "result := "},
			{"Tokens:", "Scanner output", "AST:", "Parser output", "Output:", "Final state of the memory"},
			{"\nOutput:", "Parsing done\nOutput:", "result = 15\noutput = 4", "{'output': 4, 'result': 15}"},
		} {
			all = append(all, strings.NewReplacer(changes...).Replace(text))
		}
	}
	return all
}

func TestTheLayoutOfAReportDoesNotMatter(t *testing.T) {
	e := expect("a.limp", program, prints(wholeReport))
	for _, output := range layouts(wholeReport) {
		assert.Zero(t, e.Judge(succeeds(output)), output)
	}
}

func TestEveryChangedLineOfAReportFailsInAnyLayout(t *testing.T) {
	e := expect("a.limp", program, prints(wholeReport))
	lines := strings.Split(wholeReport, "\n")
	random := rand.New(rand.NewPCG(1, 2))
	for i, line := range lines {
		if line == "" || strings.HasSuffix(line, ":") {
			continue
		}
		wrongText := line[:strings.LastIndexAny(line, " \t")+1] + "9"
		changes := []string{"", wrongText, line + "\n" + wrongText}
		if strings.HasPrefix(line, "\t") {
			changes = append(changes, line[1:])
		}
		for _, changed := range changes {
			wrong := strings.Join(lines[:i], "\n") + "\n" + changed + "\n" + strings.Join(lines[i+1:], "\n")
			all := layouts(wrong)
			for range 8 {
				output := all[random.IntN(len(all))]
				assert.NotZero(t, e.Judge(succeeds(output)), "line %d became %q:\n%s", i+1, changed, output)
			}
		}
	}
}

func TestOtherFormsPassOnlyWithTheRightContent(t *testing.T) {
	e := expect("a.limp", program, prints(wholeReport))
	const token, variable = `(IDENTIFIER|SYMBOL|NUMBER|KEYWORD) (\S+)`, `(\w+) = (\S+)`
	for _, form := range []struct{ pattern, replacement string }{
		{token, "\x1b[1;32m$1\x1b[0m $2"}, {token, "Token(TokenType.$1, `$2`)"}, {token, "$2 → $1"},
		{variable, "| $1 | $2 |"}, {variable, "('$1', $2)"}, {variable, "- Variable $1 is $2"}, {variable, "$1\t$2"},
		{"\t", "> "}, {"\t", "__"},
		{"AST:", "Number of tokens: 21\nPhase 2: AST (preorder)"}, {"$", "Steps 12"},
	} {
		rewrite := func(report string) suite.Outcome {
			return succeeds(regexp.MustCompile(form.pattern).ReplaceAllString(report, form.replacement))
		}
		assert.Zero(t, e.Judge(rewrite(wholeReport)), "%q", form)
		for _, fault := range [][2]string{{"= 15", "= -15"}, {"\tNUMBER 7", "\tNUMBER 8"}, {"\tNUMBER 4", "NUMBER 4"}} {
			wrong := strings.Replace(wholeReport, fault[0], fault[1], 1)
			assert.NotZero(t, e.Judge(rewrite(wrong)), "%q with %q", form, fault)
		}
	}
}

func TestTokensMayBeNumbered(t *testing.T) {
	e := expect("a.limp", "1 + 2", prints("Tokens:\nNUMBER 1\nSYMBOL +\nNUMBER 2\n"))
	for _, output := range []string{"1. 1 : INT\n2. + : OP\n3. 2 : INT", "[0] INT 1\n[1] OP +\n[2] INT 2"} {
		assert.Zero(t, e.Judge(succeeds("Tokens:\n"+output)), output)
	}
	for _, output := range []string{"1. 1 : INT\n2. + : OP\n3. 3 : INT", "1. INT\n2. OP +\n3. INT 2"} {
		assert.NotZero(t, e.Judge(succeeds("Tokens:\n"+output)), output)
	}
}

func TestTheSignOfANumberIsNotPunctuation(t *testing.T) {
	e := expect("a.limp", program, prints(wholeReport))
	assert.NotZero(t, e.Judge(succeeds(strings.Replace(wholeReport, "\tNUMBER 2", "\tNUMBER -2", 1))))
}

func TestAnErrorMustBeReportedAndMustNotBeACrash(t *testing.T) {
	e := expect("a.limp", program, Ending{IsError: true})
	for _, run := range []suite.Outcome{
		succeeds(tokensAndTree + "Error: no"),
		succeeds("ZeroDivisionError => division by zero"),
		succeeds("y is not defined"),
		fails("", "Teilung durch Null"),
		fails("Teilung durch Null", ""),
	} {
		assert.Zero(t, e.Judge(run), "%v", run)
	}
	for _, run := range []suite.Outcome{
		succeeds(wholeReport),
		succeeds("Reading errors/undefined.limp\nNo errors found"),
		fails(tokensAndTree, ""),
		fails("", "Traceback (most recent call last):\n  File \"a.py\"\nZeroDivisionError: division by zero"),
		fails("", "Exception in thread \"main\" java.lang.ArithmeticException"),
		fails("", "java.lang.ArithmeticException: / by zero\n\tat Main.run(Main.java:4)"),
		succeeds("panic: runtime error\n\ngoroutine 1 [running]:"),
		{Output: "Error", Process: &suite.Process{Crashed: true, Failure: "signal"}},
	} {
		assert.NotZero(t, e.Judge(run), "%v", run)
	}
}

func TestWhatComesBeforeAnErrorIsCompared(t *testing.T) {
	limp := expect("a.limp", program, prints(tokensAndTree+"\na.limp:1:1: error[division-by-zero]: text"))
	assert.True(t, limp.IsError())
	assert.Zero(t, limp.Judge(succeeds("Error!")))
	assert.Zero(t, limp.Judge(fails(tokensAndTree+"Teilung durch Null", "")))
	assert.NotZero(t, limp.Judge(succeeds(strings.Replace(tokensAndTree, "\tNUMBER 7", "\tNUMBER 8", 1)+"Error!")))

	scanner := expect("a.limp", "x &", prints("Line: x &\nx : IDENTIFIER\nERROR READING \"&\"\n"))
	assert.Zero(t, scanner.Judge(succeeds("ID x\nbad character, error")))
	assert.NotZero(t, scanner.Judge(succeeds("ID y\nbad character, error")))

	toy := expect("a.toy", "Print(4); Print(1 / 0); Print(5)", Ending{Output: "4\n", CheckOutput: true, IsError: true})
	assert.Zero(t, toy.Judge(succeeds("4\nError: division by zero")))
	assert.NotZero(t, toy.Judge(succeeds("3\nError: division by zero")))
	assert.NotZero(t, toy.Judge(succeeds("4\nError: division by zero\n5")))
}

func TestVariablesMayComeInAnyOrder(t *testing.T) {
	e := expect("a.limp", "a := 6; b := 2 // var: a = 6\n// var: b = 2", Ending{})
	for _, output := range []string{"b=2\na = 6\nc = 1", "{a=6, b=2}", "a: 6\nb: 2", "SymTable = {a->6, b->2}"} {
		assert.Zero(t, e.Judge(succeeds(output)), output)
	}
	for _, output := range []string{"a = 6", "a = 60\nb = 2", "a=5\na=6\nb=2", "a := 6;\nb := 2", "aa=6\nb=2"} {
		assert.NotZero(t, e.Judge(succeeds(output)), output)
	}
	lexp := expect("a.limp", "1", prints("Tokens:\n1 : NUMBER\n\nAST:\n1 : NUMBER\n\nOutput: 1\n"))
	assert.Zero(t, lexp.Judge(succeeds("Tokens:\nNUMBER 1\nAST:\nNUMBER 1\nOutput:\n1")))
	assert.NotZero(t, lexp.Judge(succeeds("Tokens:\nNUMBER 1\nAST:\nNUMBER 1\nOutput: 2")))
}

func TestAToyInterpreterNeedNotPrintItsVariables(t *testing.T) {
	e := expect("a.toy", "x = 3; Print(7) // var: x = 3", prints("7\n"))
	assert.Zero(t, e.Judge(succeeds("7")))
	assert.Zero(t, e.Judge(succeeds("7\nx = 3")))
	assert.NotZero(t, e.Judge(succeeds("7\nx = 4")))
}

func TestAnOutputThatIsFarTooLongIsNotRead(t *testing.T) {
	e := expect("a.limp", program, prints(wholeReport))
	reasons := e.Judge(succeeds(strings.Repeat("\n", 2<<20) + wholeReport))
	assert.Contains(t, strings.Join(reasons, ""), "far too long")
}

func TestAnyOrderOfTheThreadsIsRight(t *testing.T) {
	e := expect("a.toy", "fork(Print(1)); Print(2)", prints("1\n2\n"), prints("1\n2"), prints("2\n1"))
	assert.Zero(t, e.Judge(succeeds("2\n1\n")))
	assert.NotZero(t, e.Judge(succeeds("2\n1\n1\n")))
}

func TestAMessageIsUsualIfCorrectProgramsGetItsWordsToo(t *testing.T) {
	e := expect("a.limp", program, Ending{IsError: true})
	usual := e.Words(fails("", "log: expecting a statement, 3 tokens left\nError: cannot open the log"))
	assert.False(t, e.IsUnusual("log: expecting a factor, 1 token left, at 'output'", usual))
	assert.True(t, e.IsUnusual("Error: cannot divide by zero", usual))
	assert.True(t, e.IsUnusual("log: a statement left is invalid", usual))
}

// The output of a student's interpreter may be anything.
func FuzzJudge(f *testing.F) {
	f.Add(wholeReport, "")
	f.Add("Tokens:\n1. a\nAST:\n--x\n|-- y\nOutput: {a=1}", "Error")
	expectations := []*Expectation{
		expect("a.limp", program, prints(wholeReport)),
		expect("a.limp", program, prints(tokensAndTree+"\na.limp:1:1: error[division-by-zero]: text")),
		expect("a.toy", "x = 3; Print(7) // var: x = 3", prints("7\n"), prints("8\n")),
	}
	f.Fuzz(func(t *testing.T, output, stderr string) {
		for _, e := range expectations {
			e.Judge(fails(output, stderr))
			e.Judge(succeeds(output))
		}
		if !strings.Contains(output, "15") && !strings.Contains(output, "\x1b") {
			assert.NotZero(t, expectations[0].Judge(succeeds(output)))
		}
	})
}
