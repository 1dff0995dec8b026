package grammar

import (
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

// printedAs returns the tokens that a printed text is read as, with spaces between them.
func printedAs(t *testing.T, text string) string {
	tree, d := parse(text, Options{Printed: true})
	assert.Zero(t, d, text)
	var values []string
	for _, token := range tree.Tokens() {
		values = append(values, token.Value)
	}
	return strings.Join(values, " ")
}

// printedPrograms returns pairs of a printed text and its reading.
func printedPrograms() [][2]string {
	return [][2]string{
		{"IntegerType k | k = 2 ADD 3 | PrintStmt(k)", "int k ; k = 2 + 3 ; Print ( k )"},
		{"k = int, p: Reference<boolean>", "int k ; ref bool p"},
		{"HeapAllocation(p -> 4); Write 7 to p on heap; print(read p from heap)",
			"new ( p , 4 ) ; wH ( p , 7 ) ; Print ( rH ( p ) )"},
		{"heap_write(p = ReadHeapExp(p) TIMES 2)", "wH ( p , rH ( p ) * 2 )"},
		{"p = new(4); *(p) = [Integer value 5]", "new ( p , ( 4 ) ) ; wH ( p , ( 5 ) )"},
		{"k=1; wH(k, p); wH(7, p)", "k = 1 ; wH ( p , k ) ; wH ( p , 7 )"},
		{"openFile(f, a.in); readFromFile(k, f)", `openRFile ( f , "a.in" ) ; readFile ( f , k )`},
		{"string f; f = data/a.in; open file f; readFile f into variable k",
			`string f ; f = "data/a.in" ; openRFile ( f ) ; readFile ( f , k )`},
		{"procedure f(string s) {string t; t=s}", "procedure f ( string s ) { { string t ; t = s } }"},
		{"procedure f([a, b]) (print(a))", "procedure f ( a , b ) { { Print ( a ) } }"},
		{"while(v>0) then (v=0)", "while ( v > 0 ) { v = 0 }"},
		{"call f[1, 2]", "call f ( 1 , 2 )"},
		{`string s; s=true?"x":"y"`, `string s ; s = true ? "x" : "y"`},
		{"createCountSemaphore(s, 1); acquireSemaphore(s); No operation",
			"newSemaphore ( s , 1 ) ; acquire ( s ) ; nop"},
		{"thread(print(MUL(2, 5)))", "fork { Print ( MUL ( 2 , 5 ) ) }"},
		{"k := integer; p = (Ref(int))", "int k ; ref int p"},
		{"int k k=2 print(k) k=k-1", "int k ; k = 2 ; Print ( k ) ; k = k - 1"},
		{"k <- 1; close <- f", "k = 1 ; closeRFile ( f )"},
		{"print ReadHeap(p) + 1", "Print ( rH ( p ) + 1 )"},
		{"if (k) -> k=1 else -> k=2", "if ( k ) { k = 1 } else { k = 2 }"},
		{"AssignStmt(k, 1 + 2); Assignment{k = ValueExp{val = 5}}", "k = 1 + 2 ; k = 5"},
		{"AssignStmt{k = ValueExp{val = 5}}", "k = 5"},
		{"(k=2; (while(k>0) k=k-1; print(9)))", "{ k = 2 ; { while ( k > 0 ) { k = k - 1 } ; Print ( 9 ) } }"},
		{"k=2; (while(k>0) print(k); k=k-1)",
			"k = 2 ; { while ( k > 0 ) { { Print ( k ) } ; k = k - 1 } }"},
		{"while(k>0, k=k-1); nop", "while ( k > 0 ) { k = k - 1 } ; nop"},
		{"(k=1; (for(v=0;v<3;v+1) fork(print(v)); nop))",
			"{ k = 1 ; { for ( v = 0 ; v < 3 ; v = v + 1 ) { fork { Print ( v ) } } ; nop } }"},
		{"repeat k=1 until !k = 3", "repeat { k = 1 } until ( not ( k == 3 ) )"},
		{"switch(k){(case(1): nop)(default nop)}",
			"switch ( ( k ) ) ( case ( 1 ) : { nop } ) ( default : { nop } )"},
		{"Fork{value=1}; ForkStmt{k=1}", "fork { value = 1 } ; fork { k = 1 }"},
		{"v=2; k=vMINUS1TIMES(v)PLUSrH(p); print(vLESS_EQUALk)",
			"v = 2 ; k = v - 1 * ( v ) + rH ( p ) ; Print ( v <= k )"},
		{"a=1; b=2; print(aORc); print(PLUS1)", "a = 1 ; b = 2 ; Print ( aORc ) ; Print ( PLUS1 )"},
		{"v=1; vR=2; print(vRMINUS1)", "v = 1 ; vR = 2 ; Print ( vRMINUS1 )"},
		{"a=1; b=2; aORb=3; print(aORb)", "a = 1 ; b = 2 ; aORb = 3 ; Print ( aORb )"},
		{"WHILE k>0 DO print(k); k=k-1 END_WHILE; nop", "while ( k > 0 ) { Print ( k ) ; k = k - 1 } ; nop"},
		{"if k then if j then nop endif else k=1; k=2 endif; nop",
			"if ( k ) { if ( j ) { nop } } else { k = 1 ; k = 2 } ; nop"},
		{"FORK\nk=1\nIF k THEN nop END IF\nEND FORK\nnop", "fork { k = 1 ; if ( k ) { nop } } ; nop"},
		{"Int** p; bool* q", "ref ref int p ; ref bool q"},
		{"ForStmt[varName=k, exp2=3, exp1=0, exp3=k + 1, body=nop]", "for ( k = 0 ; k < 3 ; k = k + 1 ) { nop }"},
		{"endif=1; print(endif)", "endif = 1 ; Print ( endif )"},
		{"(procedure f(a) (print(a)); (k=1; call f(k)))",
			"procedure f ( a ) { { Print ( a ) } } ; { k = 1 ; call f ( k ) }"},

		{"Sequence[first=Open[file=Variable[name=f]], second=If[otherwise=Skip[], condition=true, then=Fork[body=nop]]]",
			"{ openRFile ( f ) ; if ( true ) { fork { nop } } else { nop } }"},
		{"CompStmt{second=NopStmt{}, first=VarDeclStmt{name='p', type=RefType{inner=IntType{}}}}",
			"{ ref int p ; nop }"},
		{"NewStmt[expression=ValueExp[value=IntValue[val=-2]], varName=p]", "new ( p , - 2 )"},
		{"AssignStmt(id=k, exp=ArithExp(op=MINUS, e2=VarExp(id=a), e1=1))", "k = ( 1 - a )"},
		{"PrintStmt{exp=RelationalExp{left=ReadHeapExp{exp=p}, operator='<=', right=3}}",
			"Print ( ( rH ( p ) <= 3 ) )"},
		{"ReadFileStmt{varName='k', exp=StringValue[val=my file.in]}", `readFile ( "my file.in" , k )`},
		{"IfStmt{elseS=k=2, exp=a, thenS=k=1}", "if ( a ) { k = 1 } else { k = 2 }"},
		{"WhileStmt{statement=ForkStmt{stmt=nop}, condition=k}", "while ( k ) { fork { nop } }"},
	}
}

func TestAPrintedTextIsTranslated(t *testing.T) {
	for _, pair := range printedPrograms() {
		assert.Equal(t, pair[1], printedAs(t, pair[0]), pair[0])
	}
}

func TestAnUnclearPrintedTextIsRefused(t *testing.T) {
	const openBody = "nothing in this text shows where the body of this 'while' ends"
	for _, pair := range [][2]string{
		{"k=2; while(k>0) print(k); k=k-1", openBody},
		{"k=2 while(k>0) k=k-1 print(k)", openBody},
		{"k=2 while(k>0) print(k) k=k-1", openBody},
		{"(k=2; (while(k>0) print(k); k=k-1))", openBody},
		{"k=2\nwhile(k>0)\n    k=k-1\n    print(k)", openBody},
		{"(k=2; model.PrintStmt@1a2b)",
			"PrintStmt has no toString(), so Java printed its address, and what it means is lost"},
		{"(k=2; (print(k); nop)",
			"the brackets are unbalanced: this '(' is never closed, so it is not clear where bodies end"},
		{"[print(k), k=2]", "this is a list of statements, and nothing shows at which end it begins"},
		{"while(k) while(j) k=0 END_WHILE; nop", "expected the end of the statement, but found 'END_WHILE'"},
		{"k=2; frobnicate(k)", "it is not clear which statement 'frobnicate' is"},
		{"k=2 3", "expected the end of the statement, but found '3'"},
		{"print(Multiply(2, 5))",
			"it is not clear whether Multiply is a product, or the MUL of the exams; write * or MUL"},
		{"k=ArithExp{e1=1, e2=2, op=3}", "this operator is printed as a number, so it is not clear which one it is"},
		{"AssignStmt{id='k', exp=1, size=2}", "it is not clear what the fields of this AssignStmt mean"},
		{"AssignStmt{exp=1}", "it is not clear what the fields of this AssignStmt mean"},
	} {
		text, want := pair[0], pair[1]
		_, d := parse(text, Options{Printed: true})
		assert.NotZero(t, d, text)
		assert.Equal(t, Syntax, d.Code, text)
		assert.Equal(t, want, d.Message, text)
	}
}

func TestAPrintedTextHasTheNestingLimit(t *testing.T) {
	for _, text := range []string{
		"k=" + strings.Repeat("-", 5000) + "1",
		strings.Repeat("(", 3000) + "nop" + strings.Repeat(")", 3000),
	} {
		_, d := parse(text, Options{Printed: true})
		assert.NotZero(t, d)
		assert.Equal(t, Limit, d.Code)
	}
}

func TestAPrintedTokenKeepsItsPlace(t *testing.T) {
	tree, _ := parse("(k = int|\n  HeapWrite(k, 1))", Options{Printed: true})
	assert.Equal(t, "HeapWrite(k, 1", tree.Span(tree.Toy.Stmts[0].Group.Body.Stmts[1].Node).Text())
}

func FuzzPrinted(f *testing.F) {
	for _, pair := range printedPrograms() {
		f.Add(pair[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		tree, d := parse(text, Options{Printed: true})
		if d != nil {
			assert.True(t, d.Message != "" && d.Span.Start <= d.Span.End && d.Span.End <= len(d.Span.Source.Text()))
			return
		}
		done := 0
		for _, token := range tree.Tokens() {
			assert.True(t, done <= token.Span.Start && token.Span.Start <= token.Span.End)
			done = token.Span.End
		}
	})
}
