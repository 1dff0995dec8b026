package syntaxerr

import (
	"fmt"
	"slices"

	"github.com/toy/toy/grammar/internal/diag"
)

// Parts of patterns.
const (
	word     = `[\pL_][\pL\pN_]*`
	atom     = `(?:[\pL\pN_]*\((?:[^()\n]|\([^()\n]*\))*\)|[\pL\pN_]+)` // x, 12, (a + b) or rH(p)
	product  = atom + `(?: *[*/] *` + atom + `)*`
	sum      = `-?` + atom + `(?: *[-+*/] *` + atom + `)*`
	brackets = `\(((?:[^()\n]|\([^()\n]*\))*)\)` // The text inside the brackets is a group.
)

// Sentences that several rows use.
const (
	noOutput     = "the result of a program is the final value of its variables, so store the value in one"
	noProcedures = "there are no procedures or functions; write the statements where they are needed"
	noResult     = "a procedure returns nothing: pass it a reference, and let it write the result with wH"
	noTypes      = "variables are not declared: the first assignment makes one"
	onlyWhile    = "the only loop is while: count with a variable of your own"
	useBraces    = "a body goes between { and }"
)

// foreignPatterns returns the table. The first row that fits an error is shown, unless its edit does not help.
func foreignPatterns() []foreignPattern {
	return slices.Concat(
		foreignArithmetic(), foreignComparisons(), foreignValues(), foreignOutput(),
		foreignChoices(), foreignLoops(), foreignProcedures(), foreignDeclarations(),
	)
}

func foreignArithmetic() []foreignPattern {
	assignment := func(pattern, variable, value string) foreignPattern {
		return inToyAndOutside(pattern, write(variable+" = "+value), write(variable+" := "+value))
	}
	return []foreignPattern{
		assignment(`(`+word+`) *(?P<it>\+\+)`, "$1", "$1 + 1"),
		assignment(`(`+word+`) *(?P<it>--)`, "$1", "$1 - 1"),
		assignment(`(?P<it>\+\+) *(`+word+`)`, "$2", "$2 + 1"),
		assignment(`(?P<it>--)(`+word+`)`, "$2", "$2 - 1"),
		inToyAndOutside(`(?P<it>\+\+|\b--)`,
			say("count in a statement of its own, as in x = x + 1"),
			say("count in a statement of its own, as in x := x + 1")),
		assignment(`(`+word+`) *(?P<it>([-+*/])=) *(`+sum+`)`, "$1", "$1 $3 @4"),
		assignment(`(`+word+`) *(?P<it>=\+) +(`+sum+`)`, "$1", "$1 + @3"),
		assignment(`(`+word+`) *(?P<it>%=) *(`+sum+`)`, "$1", "$1 - ($1 / @3) * @3"),
		inAll(`(`+product+`) *(?P<it>%|\b(?i:mod)\b) *(`+atom+`)`,
			write("(@1 - (@1 / $3) * $3)").andSay("that is the remainder")),
		inAll(`\b(?i:div)\b|÷`, write("/")),
		inAll(`[×·∗]`, write("*")),
		inAll(`(`+atom+`) *(?P<it>\*\*|\^) *2\b`, write("($1 * $1)")),
		inAll(`\*\*|\^`, say("there is no power operator: multiply, as in x * x * x, or use a loop")),
		inToyAndOutside(`<<|>>`,
			say("there are no shifts or streams: multiply or divide by 2, and show a value with Print(x)"),
			say("there are no shifts: multiply or divide by 2")),
	}
}

// foreignComparisons has the comparisons, which Limp and While lack, and other spellings of Toy's operators.
// In Limp a subtraction stops at 0, so it can stand for any comparison. In While it can stand only for "!=".
func foreignComparisons() []foreignPattern {
	exactly := func(replacement string) advice { return write(replacement).andSay(diag.NoTruthValues) }
	countTo := func(difference string) advice {
		return say(diag.NoTruthValues + "; a loop that counts by 1 can test " + difference +
			", which becomes 0 when the loop should end").ifFixedBy(difference)
	}
	comparison := func(operator, limp string, while advice) foreignPattern {
		pattern := `(` + sum + `) *(?P<it>` + operator + `) *(` + sum + `)`
		return foreignPattern{pattern: pattern, limp: exactly(limp), while: while}
	}
	inIf := func(operator, difference string) foreignPattern {
		const text = "an if can only test whether a value is 0; after d := %s, " +
			"the value (d * d + d) / (d * d + 1) is 1 if your comparison is true, and 0 if it is false"
		pattern := `\bif *\(? *(` + sum + `) *(?P<it>` + operator + `) *(` + sum + `)`
		return foreignPattern{pattern: pattern, while: say(fmt.Sprintf(text, difference))}
	}
	return []foreignPattern{
		inIf(`<=|=<|≤`, "@3 + 1 - @1"), inIf(`>=|=>|≥`, "@1 + 1 - @3"), inIf(`<`, "@3 - @1"), inIf(`>`, "@1 - @3"),
		comparison(`<=|=<|≤`, "(@3 + 1) - @1", countTo("@3 + 1 - @1")),
		comparison(`>=|=>|≥`, "(@1 + 1) - @3", countTo("@1 + 1 - @3")),
		comparison(`!=|=!|<>|≠`, "(@1 - @3) + (@3 - @1)", exactly("@1 - @3")),
		comparison(`<`, "@3 - @1", countTo("@3 - @1")),
		comparison(`>`, "@1 - @3", countTo("@1 - @3")),
		comparison(`==?`, "1 - ((@1 - @3) + (@3 - @1))",
			say(diag.NoTruthValues+"; @1 - @3 is 0 when the two are equal, so test that and use the else branch").
				ifFixedBy("@1 - @3")),
		{
			pattern: `\b(?:and|or|not)\b|&&|\|\||[∧∨¬!]`,
			limp:    say("a condition is true when it is not 0, so a * b is 'and', a + b is 'or', and 1 - a is 'not'"),
			while: say("a condition is true when it is not 0, so a * b is 'and'; " +
				"for 'or' use two ifs, and for 'not' use the else branch"),
		},
		inToy(`=<|≤|< =`, write("<=")),
		inToy(`=>|≥|> =`, write(">=")),
		inToy(`<>|≠|!==|=!=?|\bis not\b|! =`, write("!=")),
		inToy(`===|\bis\b|= =`, write("==")),
		inToy(`(?P<it>\.equals)`+brackets, write(" == @2")),
		inToy(` *[&∧] *`, write(" and ")),
		inToy(` *[|∨] *`, write(" or ")),
		inToy(`¬`, write("not ")),
		inToyAndOutside(`<-|←|: =`, write("="), write(":=")),
	}
}

func foreignValues() []foreignPattern {
	return []foreignPattern{
		inAll(`\b0[xXbo][0-9a-fA-F]+\b`, say("numbers are written in decimal only")),
		inAll(`\b\d+(?:[eE]\d+|[Llf]|(?:_\d+)+)\b`, say("a number is written with its digits alone")),
		inToy(`(?P<it>\bnew) +(?:int|Integer|bool|boolean|string|String|Ref)\b`,
			say("a cell is made by a statement of its own: Ref int p; new(p, 5)")),
		inToy(`(?P<it>\*)(`+word+`) *= *(`+sum+`)`, write("wH($2, $3)")),
		inToy(`(?P<it>\*)(`+word+`)`, write("rH($2)")),
		inToyAndOutside(`\[`,
			say("there are no arrays or lists: use a variable for each value, or cells of the heap"),
			say("there are no arrays: use a variable for each value")),
		inToyAndOutside(`(?P<it>\b(?:Math\.\w+|abs|min|max|pow|sqrt|len|str)) *\(`,
			say("there is no library of functions: work the value out with If and while"),
			say("there are no functions: work the value out with if and while")),
		inToyAndOutside(`(?P<it>\b(?:input|[sS]canner|scanf|[rR]ead[lL]n|nextInt|cin|read))\b *[(.>]`,
			say("a program reads only files, with readFile").
				orUse("--set", "x=5", "or start the variable with --set x=5"),
			advice{}.orUse("--set", "x=5", "start the variable with --set x=5")),
	}
}

func foreignOutput() []foreignPattern {
	const printers = `System\.out\.print(?:ln)?|console\.log|fmt\.Println|println|[wW]rite(?:[lL]n)?|puts`
	return []foreignPattern{
		inToyAndOutside(`(?P<it>\b(?:`+printers+`)) *`+brackets, write("Print($2)"), say(noOutput)),
		inToyAndOutside(`(?P<it>\b(?:printf|cout|System\.out)\b)`,
			say("show one value at a time, as in Print(x)"), say(noOutput)),
		outsideToy(`(?P<it>\b(?i:print|write|echo))\b`, say(noOutput)),
	}
}

func foreignChoices() []foreignPattern {
	limpElseIf := say("write else if, and end each if with its own endif")
	whileElseIf := say("write else { if (x) then { ... } else { ... } }")
	bracesForBranches := say("put the branches between { and }, and leave this out")
	bracesForLoop := say("put the body between { and }, and leave this out")
	bracesForBegin := say("write { for begin and } for end")
	maybeLimp := say(useBraces+", with no word after it").
		orUse("--lang", "limp", "for a program in Limp, use --lang limp")
	emptyBody := say("for a body that does nothing, write { }")
	return []foreignPattern{
		{`\b(?i:elif|elsif|elseif)\b`, write("Else If"), limpElseIf, whileElseIf},
		{pattern: `\b(?P<it>(?i:else)) *` + brackets, toy: write("Else If ($2)"), while: whileElseIf},
		inToy(`\b(?P<it>(?i:else)) +(`+sum+` *(?:[<>]=?|[=!]=) *`+sum+` *(?i:then\b|\{))`, write("Else If $2")),
		inToyAndOutside(`\b(?P<it>switch)\b[^\n{]*\s*\{`,
			say("write switch (x) (case 1: ...) (case 2: ...) (default: ...), with no braces and no break"),
			say("choose with if")),
		{`\b(?:fi|end +if|endIf|ENDIF)\b`, bracesForBranches, write("endif"), bracesForBranches},
		{`\b(?:od|done|wend|end +while|endWhile|ENDWHILE)\b`, bracesForLoop, write("endwhile"), bracesForLoop},
		{pattern: `\b(?i:endif|endwhile|endfor)\b`, toy: maybeLimp, while: maybeLimp},
		{`\b(?i:begin)\b`, bracesForBegin, say("leave out begin, and write endif or endwhile for its end"),
			bracesForBegin},
		{`\bend\b`, say(useBraces), write("endwhile"), say(useBraces)},
		{pattern: `\bend\b`, limp: write("endif")},
		{pattern: `\bskip\b`, toy: write("nop"), while: emptyBody},
		{`\b(?:pass|SKIP|Skip)\b`, write("nop"), write("skip"), emptyBody},
		{pattern: `\b(?:nop|NOP)\b`, limp: write("skip"), while: emptyBody},
	}
}

func foreignLoops() []foreignPattern {
	return []foreignPattern{
		inAll(`\b(?:break|continue|goto|exit)\b`,
			say("a loop ends only by its condition: make that depend on a variable, and set it here")),
		inToyAndOutside(`\b(?P<it>for)\b *\(? *`+word+` +in +range\((`+sum+`)\)`,
			say("write for (i = 0; i < $2; i = i + 1) { ... }"), say(onlyWhile)),
		inToyAndOutside(`\b(?P<it>for) +(`+word+`) *:?= *(`+sum+`) +to +(`+sum+`)`,
			say("write for ($2 = $3; $2 <= $4; $2 = $2 + 1) { ... }"), say(onlyWhile)),
		{
			pattern: `\b(?:if|while|else|for)\b[^\n:{]*(?P<it>:) *(?m:$)`,
			toy:     say(useBraces + ", whatever its indentation: while (x > 0) { ... }"),
			limp:    say("write if x then ... else ... endif, and while x do ... endwhile"),
			while:   say(useBraces + ": while (x) { ... }"),
		},
		inToy(`\b(?:if|while|else)\b[^\n:{?;]*(?P<it>:) *[^=\s]`, say(useBraces+": if (x > 0) { ... }")),
		outsideToy(`\b(?:for|repeat|until)\b`, say(onlyWhile)),
		{
			pattern: `\bwhile\b[^\n{]*\b(?P<it>do)\b`,
			while: say("many textbooks have another While; in this one, write while (x) { ... } " +
				"and if (x) then { ... } else { ... }, and a condition is true when it is not 0"),
		},
	}
}

func foreignProcedures() []foreignPattern {
	const modifiers = `\b(?:(?:public|private|static) +)*`
	return []foreignPattern{
		inAll(modifiers+`(?P<it>class|(?:int|void) +main)\b`,
			say("a program is just its statements, with no class or main around them")),
		inToyAndOutside(modifiers+`(?P<it>def|void|function|func|fun|fn|proc) +(`+word+`) *`+brackets,
			say("write procedure $2($3) { ... }, and run it with call $2(...); "+noResult), say(noProcedures)),
		inToyAndOutside(`\b(?P<it>(?:int|bool|boolean|string|String) +(`+word+`) *`+brackets+`)\s*\{`,
			say("write procedure $2($3) { ... }; "+noResult), say(noProcedures)),
		outsideToy(`\b(?:procedure|call)\b`, say(noProcedures)),
		inToyAndOutside(`\breturn\b`, say(noResult+"; it ends where its body does"), say(noOutput)),
		inAll(`(?:#include|\bimport|\bpackage|\bprogram|\busing)\b`,
			say("a program is just its statements: leave this line out")),
	}
}

// foreignDeclarations also has the comments of other languages.
func foreignDeclarations() []foreignPattern {
	const declarers = `\b(?P<it>var|let|const|auto|final) +`
	return []foreignPattern{
		inToyAndOutside(`\b(?:integer|Integer|long|short|byte)\b`,
			write("int").andSay("an int has no size limit"), say(noTypes)),
		inToyAndOutside(`\b(?:str|char)\b`, write("string"), say(noTypes)),
		inToyAndOutside(`\b(?:float|double|real)\b`,
			say("there are only whole numbers, of the type int"), say("there are only whole numbers, and "+noTypes)),
		inToyAndOutside(declarers+`(`+word+`) *: *(?i:int|integer)\b`, write("int $2"), say(noTypes)),
		inToyAndOutside(declarers, write("").andSay("in typed Toy, write the type in its place"),
			write("").andSay(noTypes)),
		outsideToy(`\b(?P<it>int|bool|boolean|string) +`+word, say(noTypes)),
		inAll(`#|(?m:^)-- `, write("//").andSay("that begins a comment")),
		inAll(`\(\*`, say("a comment goes between /* and */, or after //")),
	}
}
