package grammar

// A habit is something that people write because another language has it.
//
// Its pattern is matched against the lines round an error. The group "it", or
// else the whole match, is what the error names. Each language has a way to
// write it: "edit: X" replaces the match, in which $1 is a group and @1 that
// group in brackets unless it is one word; a remark may follow " -- ". Any other
// text is advice, "" means that the habit is none in that language, and
// "same" repeats the way before it.
type habit struct{ pattern, toy, limp, while string }

// Parts of patterns.
const (
	word      = `[\pL_][\pL\pN_]*`
	atom      = `(?:[\pL\pN_]*\((?:[^()\n]|\([^()\n]*\))*\)|[\pL\pN_]+)`
	product   = atom + `(?: *[*/] *` + atom + `)*`
	sum       = `-?` + atom + `(?: *[-+*/] *` + atom + `)*`
	brackets  = `\(((?:[^()\n]|\([^()\n]*\))*)\)`
	lineClose = ` *(?m:$)`
)

const (
	same         = "same"
	noOutput     = "the result of a program is the final value of its variables, so store the value in one"
	noInput      = "start the variable with --set x=5"
	noProcedures = "there are no procedures or functions; write the statements where they are needed"
	noResult     = "a procedure returns nothing: pass it a reference, and let it write the result with wH"
	noTypes      = "variables are not declared: the first assignment makes one"
	zeroIsFalse  = " -- there are no comparisons or truth values: a condition holds when it is not 0"
	onlyWhile    = "the only loop is while: count with a variable of your own"
	textbook     = "this is the While of the textbooks, which is another language: here it is while (x) { ... } and if (x) then { ... } else { ... }, and a condition holds when it is not 0"
)

// compared is the habit of a comparison, with what Limp and While write for it.
func compared(operator, limp, while string) habit {
	return habit{`(` + sum + `) *(?P<it>` + operator + `) *(` + sum + `)`, "", "edit: " + limp + zeroIsFalse, "edit: " + while + zeroIsFalse}
}

// positive spells in While, which has only + - * /, a number that is not 0 just when d is above 0.
func positive(d string) string {
	return "(" + d + ") * (" + d + " + 1) / ((" + d + ") * (" + d + ") + 1)"
}

// habits returns the table. The first that fits an error, and whose edit gets past it, is shown.
func habits() []habit {
	return []habit{
		// Operators.
		{`(` + word + `) *(?P<it>\+\+)`, "edit: $1 = $1 + 1", "edit: $1 := $1 + 1", same},
		{`(` + word + `) *(?P<it>--)`, "edit: $1 = $1 - 1", "edit: $1 := $1 - 1", same},
		{`(?P<it>\+\+) *(` + word + `)`, "edit: $2 = $2 + 1", "edit: $2 := $2 + 1", same},
		{`(?P<it>--)(` + word + `)`, "edit: $2 = $2 - 1", "edit: $2 := $2 - 1", same},
		{`(?P<it>\+\+|\b--)`, "count in a statement of its own, as in x = x + 1", "count in a statement of its own, as in x := x + 1", same},
		{`(` + word + `) *(?P<it>([-+*/])=) *(` + sum + `)`, "edit: $1 = $1 $3 @4", "edit: $1 := $1 $3 @4", same},
		{`(` + word + `) *(?P<it>%=) *(` + sum + `)`, "edit: $1 = $1 - ($1 / @3) * @3", "edit: $1 := $1 - ($1 / @3) * @3", same},
		{`(` + product + `) *(?P<it>%|\b(?i:mod)\b) *(` + atom + `)`, "edit: (@1 - (@1 / $3) * $3) -- that is the remainder", same, same},
		{`\b(?i:div)\b|÷`, "edit: /", same, same},
		{`[×·∗]`, "edit: *", same, same},
		{`(` + atom + `) *(?P<it>\*\*|\^) *2\b`, "edit: ($1 * $1)", same, same},
		{`\*\*|\^`, "there is no power operator: multiply, as in x * x * x, or use a loop", same, same},
		{`<<|>>`, "there are no shifts or streams: multiply or divide by 2, and show a value with Print(x)", "there are no shifts: multiply or divide by 2", same},
		compared(`<=|=<|≤`, "(@3 + 1) - @1", positive("@3 + 1 - @1")),
		compared(`>=|=>|≥`, "(@1 + 1) - @3", positive("@1 + 1 - @3")),
		compared(`!=|<>|≠`, "(@1 - @3) + (@3 - @1)", "@1 - @3"),
		compared(`<`, "@3 - @1", positive("@3 - @1")),
		compared(`>`, "@1 - @3", positive("@1 - @3")),
		compared(`==?`, "1 - ((@1 - @3) + (@3 - @1))", "1 / ((@1 - @3) * (@1 - @3) + 1)"),
		{`\b(?:and|or|not)\b|&&|\|\||[∧∨¬!]`, "", "a condition holds when it is not 0, so a * b is 'and', a + b is 'or', and 1 - a is 'not'", "a condition holds when it is not 0, so a * b is 'and', a * a + b * b is 'or', and 1 / (a * a + 1) is 'not'"},
		{`=<|≤|< =`, "edit: <=", "", ""},
		{`=>|≥|> =`, "edit: >=", "", ""},
		{`<>|≠|!==|\bis not\b|! =`, "edit: !=", "", ""},
		{`===|\bis\b|= =`, "edit: ==", "", ""},
		{`(?P<it>\.equals)` + brackets, "edit:  == @2", "", ""},
		{` *[&∧] *`, "edit:  and ", "", ""},
		{` *[|∨] *`, "edit:  or ", "", ""},
		{`¬`, "edit: not ", "", ""},
		{`<-|←|: =`, "edit: =", "edit: :=", same},

		// Values.
		{`\b0[xXbo][0-9a-fA-F]+\b`, "numbers are written in decimal only", same, same},
		{`\b\d+(?:[eE]\d+|[Llf]|(?:_\d+)+)\b`, "a number is written with its digits alone", same, same},
		{`(?P<it>\bnew) +(?:int|Integer|bool|boolean|string|String|Ref)\b`, "a cell is made by a statement of its own: Ref int p; new(p, 5)", "", ""},
		{`(?P<it>\*)(` + word + `) *= *(` + sum + `)`, "edit: wH($2, $3)", "", ""},
		{`(?P<it>\*)(` + word + `)`, "edit: rH($2)", "", ""},
		{`\[`, "there are no arrays or lists: use a variable for each value, or cells of the heap", "there are no arrays: use a variable for each value", same},
		{`(?P<it>\b(?:Math\.\w+|abs|min|max|pow|sqrt|len|str)) *\(`, "there is no library of functions: work the value out with If and while", "there are no functions: work the value out with if and while", same},
		{`(?P<it>\b(?:input|[sS]canner|scanf|[rR]ead[lL]n|nextInt|cin|read))\b *[(.>]`, "a program reads only files, with readFile; or " + noInput, noInput, same},

		// Output.
		{`(?P<it>\b(?:System\.out\.print(?:ln)?|console\.log|fmt\.Println|println|[wW]rite(?:[lL]n)?|puts)) *` + brackets, "edit: Print($2)", noOutput, same},
		{`(?P<it>\b(?:printf|cout|System\.out)\b)`, "show one value at a time, as in Print(x)", noOutput, same},
		{`(?P<it>\b(?i:print|write|echo))\b`, "", noOutput, same},

		// Choices.
		{`\b(?i:elif|elsif|elseif)\b`, "edit: Else If", "write else if, and end each if with its own endif", "write else { if (x) then { ... } else { ... } }"},
		{`\b(?P<it>switch)\b[^\n{]*\s*\{`, "write switch (x) (case 1: ...) (case 2: ...) (default: ...), with no braces and no break", "choose with if", same},
		{`\b(?:fi|end +if|endIf|ENDIF)\b`, "put the branches between { and }, and leave this out", "edit: endif", "put the branches between { and }, and leave this out"},
		{`\b(?:od|done|wend|end +while|endWhile|ENDWHILE)\b`, "put the body between { and }, and leave this out", "edit: endwhile", "put the body between { and }, and leave this out"},
		{`\b(?i:endif|endwhile|endfor)\b`, "a body stands between { and }, with no word after it; for a program in Limp, use --lang limp", "", "a body stands between { and }, with no word after it; for a program in Limp, use --lang limp"},
		{`\b(?i:begin)\b`, "write { for begin and } for end", "leave out begin, and write endif or endwhile for its end", "write { for begin and } for end"},
		{`\bend\b`, "a body stands between { and }", "edit: endwhile", "a body stands between { and }"},
		{`\bend\b`, "", "edit: endif", ""},
		{`\bskip\b`, "edit: nop", "", "for a body that does nothing, write { }"},
		{`\b(?:pass|SKIP|Skip)\b`, "edit: nop", "edit: skip", "for a body that does nothing, write { }"},
		{`\b(?:nop|NOP)\b`, "", "edit: skip", "for a body that does nothing, write { }"},

		// Loops.
		{`\b(?:break|continue|goto|exit)\b`, "a loop ends only by its condition: make that depend on a variable, and set it here", same, same},
		{`\b(?P<it>for)\b *\(? *` + word + ` +in +range\((` + sum + `)\)`, "write for (i = 0; i < $2; i = i + 1) { ... }", onlyWhile, same},
		{`\b(?P<it>for) +(` + word + `) *:?= *(` + sum + `) +to +(` + sum + `)`, "write for ($2 = $3; $2 <= $4; $2 = $2 + 1) { ... }", onlyWhile, same},
		{`\b(?:if|while|else|for)\b[^\n:{]*(?P<it>:)` + lineClose, "a body stands between { and }, whatever its indentation: while (x > 0) { ... }", "write if x then ... else ... endif, and while x do ... endwhile", "a body stands between { and }: while (x) { ... }"},
		{`\b(?:if|while|else)\b[^\n:{?;]*(?P<it>:) *[^=\s]`, "a body stands between { and }: if (x > 0) { ... }", "", ""},
		{`\b(?:for|repeat|until)\b`, "", onlyWhile, same},
		{`\bwhile\b[^\n{]*\b(?P<it>do)\b`, "", "", textbook},

		// Procedures and declarations.
		{`\b(?:(?:public|private|static) +)*(?P<it>class|(?:int|void) +main)\b`, "a program is just its statements, with no class or main round them", same, same},
		{`\b(?:(?:public|private|static) +)*(?P<it>def|void|function|func|fun|fn|proc) +(` + word + `) *` + brackets, "write procedure $2($3) { ... }, and run it with call $2(...); " + noResult, noProcedures, same},
		{`\b(?P<it>(?:int|bool|boolean|string|String) +(` + word + `) *` + brackets + `)\s*\{`, "write procedure $2($3) { ... }; " + noResult, noProcedures, same},
		{`\b(?:procedure|call)\b`, "", noProcedures, same},
		{`\breturn\b`, noResult + "; it ends where its body does", noOutput, same},
		{`(?:#include|\bimport|\bpackage|\bprogram|\busing)\b`, "a program is just its statements: leave this line out", same, same},
		{`\b(?:integer|Integer|long|short|byte)\b`, "edit: int -- an int has no size limit", noTypes, same},
		{`\b(?:str|char)\b`, "edit: string", noTypes, same},
		{`\b(?:float|double|real)\b`, "there are only whole numbers, of the type int", "there are only whole numbers, and " + noTypes, same},
		{`\b(?P<it>var|let|const|auto|final) +(` + word + `) *: *(?i:int|integer)\b`, "edit: int $2", noTypes, same},
		{`\b(?P<it>var|let|const|auto|final) +`, "edit:  -- in typed Toy, write the type in its place", "edit:  -- " + noTypes, same},
		{`\b(?P<it>int|bool|boolean|string) +` + word, "", noTypes, same},
		{`#|(?m:^)-- `, "edit: // -- that begins a comment", same, same},
		{`\(\*`, "a comment stands between /* and */, or after //", same, same},
	}
}

// foreignNames returns the habits that scan as a variable, and so are met as one that is not defined.
func foreignNames() []habit {
	return []habit{
		{`^(?i:null|nil|none|nullptr)$`, "there is no word for the null reference: it is 0 in untyped Toy, and in typed Toy what a Ref holds before its first new", "there are only numbers", same},
		{`^(?i:true|tt)$`, "", "edit: 1" + zeroIsFalse, same},
		{`^(?i:false|ff)$`, "", "edit: 0" + zeroIsFalse, same},
	}
}
