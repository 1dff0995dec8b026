package compare

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// logOf writes a log. The states are separated by ";", and each is "SymTable/Out/Heap", perhaps with "/id".
func logOf(states string) (log string) {
	for state := range strings.SplitSeq(states, ";") {
		parts := strings.Split(state, "/")
		if len(parts) > 3 {
			log += "Id: " + parts[3] + "\n"
		}
		log += fmt.Sprintf("SymTable: {%s}\nOut: [%s]\nHeap: {%s}\n", parts[0], parts[1], parts[2])
	}
	return log
}

func TestVerdictsAndCauses(t *testing.T) {
	const chain = "Ref int p; Ref Ref int q; new(p,5); new(q,p); new(p,6)"
	const latch = "v=0; newLatch(l,1); fork(v=5; countDown(l)); await(l); v=5; Print(v)"
	for _, c := range []struct {
		program, states string
		verdict         Verdict
		message, cause  string // a part of each; the cause "" means none
	}{
		{"bool b", "//;b=true//", Differs, "should be false", "must be false"},
		{"Ref int p", "//;p=(1,int)//", Differs, "should be (0,int)", "null address"},
		{chain, "//;p=(1,int) q=(2,Ref int)//1=5 2=(1,int);p=(3,int) q=(2,Ref int)//2=(1,int) 3=6",
			Differs, "rH(rH(q)) should be 5", "garbage collector"},
		{"Ref int p; Ref int q; new(q,1); new(p,5)", "//;p=(0,int) q=(1,int)//1=1;p=(2,int) q=(1,int)//1=1",
			Differs, "rH(p) should be 5", ""},
		{"Ref int p; new(p,5); fork(Print(1)); Print(2)", "///1;p=(1,int)//1=5/1;p=(1,int)///2;p=(1,int)//1=5/1",
			Differs, "rH(p) should be 5", "the same heap object"},
		{"v=1; while (v>0) {v=v-1}", "//;v=1//;v=0//;v=-1//", Differs, "should be 0", "one pass too many"},
		{"v=1; while (v>0) {v=v-1}", "//;v=1//;v=0//;v=-7//", Differs, "should be 0", ""},
		{"v=0; repeat v=v+1 until v==3; Print(v)", "//;v=0//;v=1//;v=1/1/", Differs, "", "once or never"},
		{"loops=1; loops=loops+1", "//;loops=1//;loops=5//", Differs, "should be 2", ""},
		{"int n; n=7; n=n*3", "//;n=0//;n=7//;n=10//", Differs, "n is 10, but should be 21", ""},
		{"int n; n=9; n=n/2; while (n>50) {n=n-1}", "//;n=0//;n=9//;n=0//", Differs, "should be 4", ""},
		{"v=1; fork(v=2); Print(v)", "//;v=1//;v=1/2/", Differs, "should be {1}", ""},
		{"v=10; fork(v=32; Print(v)); Print(v); sleep(3)", "///1;v=10///1;v=10///2;v=32///2;v=32///1",
			Differs, "v is 32, but should be 10", "must copy the SymTable"},
		{"v=1; fork(v=v*2); v=v+2", "///1;v=1///1;v=1///2;v=3///1;v=3///2", Differs, "should be 2", ""},
		{"v=0; fork(sleep(1)); v=1", "///1;v=0///1;v=0///2;v=1///1;v=0///1;v=0///3", Differs, "should be 1", ""},
		{latch, "///1;v=0 l=1///1;v=0 l=1///2;v=5 l=1///1", Differs, "", ""},
		{"v=2147483647; v=v+1", "//;v=2147483647//;v=-2147483648//", Differs, "", "overflowed"},
		{"int a; a=100000; Print(a*a)", "//;a=100000//;a=100000/1410065408/", Differs, "", "overflowed"},
		{"v=1; fork(v=2); sleep(2)", "///1;v=1///1;v=1///2;v=1///1;v=9///2", Differs, "v is 9", ""},
		{"v=5000000000; v=v+1", "//;v=5000000000//;v=5000000002//", Differs, "should be 5000000001", ""},
		{"int a; Print(a)", "//;a=false//", Differs, "should be 0", ""},
		{`string s; s="int"`, `//;s=""//;s="bool"//`, Differs, "should be int", ""},
		{"new(p,5); q=p", "//;p=7//7=5;p=7 q=7//7=5", Agrees, "", ""},
		{"new(p,5); new(r,6); q=p", "//;p=7 r=8//7=5 8=6;p=7 r=8 q=8//7=5 8=6", Differs, "q is 8", ""},
		{"v=1; while (1) {v=v*3}", "//;v=1//;v=2//", Unread, "Too many steps", ""},
		{"v=1; Print(v)", "//;v=1//", StopsEarly, "Print(v)", ""},
		{"v=0; Print(1/v)", "//;v=0//", Agrees, "", ""},
		{"newLatch(l,0); countDown(l); v=1", "//;l=7//;l=7/41/;l=7 v=1/41/", Agrees, "", ""},
		{"Print(1); Print(2)", "//;/1/;/2 1/", Agrees, "", ""},
		{"Ref int p; new(p,1)", "//;p=Ref(int)//;p=Ref(int)//1=1", Agrees, "", ""},
		{"Print(4)", "//;/[Integer value 4]/", Agrees, "", ""},
		{"Print(15); Print(50)", "//;/15/;/1550/", Agrees, "", ""},
		{"Print(15); Print(50)", "//;/1550/", Unread, "not understood", ""},
		{"Ref int p; new(p,1)", "//empty heap;p=(1,int)//1=1", Agrees, "", ""},
		{"v=1", "/7/;v=1/7/", Unread, "first entry", ""},
		{"Print(4)", "//;/1: 4/", Unread, "not understood", ""},
		{"v=1", "//;v=IntValue@1b6d3586//", Unread, "has no toString()", ""},
		{"int a; int b; b=1", "//;(a, 0)//;(a, 0), (b, 0)//;(a, 0), (b, 7)//", Differs, "should be 1", ""},
		{"Ref int p; new(p,5)", "//;p=0x00//;p=0x01//0x01=5", Unread, "not understood", ""},
		{"v=1; fork(v=2); v=3", "///1;v=1///1;v=1///2;v=3///1;v=2///2;v=2///3", Unread, "new thread id", ""},
		{"Ref int p; fork(new(p,1); Print(1)); Print(2); new(p,2); Print(3)",
			"///1;p=(0,int)///1;p=(0,int)///2;p=(6,int)/1 2 3/5=1 6=2/1;p=(5,int)/1 2 3/5=1 6=2/2", Agrees, "", ""},
		{"v=1; v=2", "///1;v=1///1;v=1///2;v=7///2", Unread, "another run", ""},
		{"v=1; while (v<2) {v=v+1}; v=9", "//;v=1//;v=2//;v=3//;v=4//", Differs, "v is 3", ""},
		{"procedure f(a) {Print(a)}\nv=1; call f(2)", "//;v=1//;a=2/2/", StopsEarly, "the return from call f(2)", ""},
		{"v=1", "//;w=1//", Unread, "another program", ""},
		{`openRFile(f, "none"); v=1`, "//;f=1//;f=1 v=1//", Unread, "no file", ""},
		{`openRFile(f, "C:\lab\in.txt"); readFile(f, v)`, "//;f=1//;f=1 v=8//", Agrees, "", ""},
	} {
		files := fstest.MapFS{"in.txt": {Data: []byte("8\n")}}
		options := Options{Program: compile(t, c.program), Open: files.Open}
		result := Log(t.Context(), logOf(c.states), options).Runs[0]
		assert.Equal(t, c.verdict, result.Verdict, "%s: %s", c.program, result.Message)
		assert.Contains(t, result.Message, c.message, c.program)
		assert.Contains(t, result.Cause, c.cause, c.program)
		assert.Equal(t, c.cause == "", result.Cause == "", "%s: %s", c.program, result.Cause)
	}
}

// logWithStacks writes a log. The states are separated by " => ", and each is "stack # SymTable # Out".
func logWithStacks(states string) (log string) {
	for state := range strings.SplitSeq(states, " => ") {
		parts := strings.Split(state, "#")
		log += fmt.Sprintf("Stack:\n%s\nSymbols:\n%s\nOutput:\n%s\n", parts[0], parts[1], parts[2])
	}
	return log
}

func TestTheProgramIsReadFromTheLog(t *testing.T) {
	const loop = "while(v>0) print(v); v=v-1"
	for _, c := range []struct {
		name, states string
		verdict      Verdict
		reading      string // without white space
	}{
		{"top first", "int v\nv=2\nprint(v)## => #v -> 2#2", Agrees, "intv;v=2;Print(v)"},
		{"top last", "[print(v), v=2, int v]## => #v -> 2#2", Agrees, "intv;v=2;Print(v)"},
		{"a later stack shows the top", "v=1\nv=2## => v=1#v=2# => #v=1#", Agrees, "v=2;v=1"},
		{"values do not choose the top", "v=1\nv=2## => v=2#v=2# => #v=1#", Differs, "v=1;v=2"},
		{"nothing shows the top", "v=1\nv=2## => #v=1#", Unread, ""},
		{"a later stack shows the body",
			"v=1; " + loop + "; print(9)## => " + loop + "\nprint(9)#v=1# => " +
				"print(v); v=v-1\n" + loop + "\nprint(9)#v=1# => #v=0#1 9",
			Agrees, "v=1;while(v>0){Print(v);v=v-1};Print(9)"},
		{"a string has no quotes", "print(good day)## => ##good day", Agrees, `Print("goodday")`},
		{"the log begins late", "v=2; print(v)#v=0# => #v=2#2", Agrees, "intv;v=2;Print(v)"},
		{"a guess never differs", "v=2; print(v)#v=0# => #v=2#3", Unread, "intv;v=2;Print(v)"},
		{"only the top is logged", "int v## => v=4; print(v)#v=0# => print(v)#v=4# => #v=4#4", Agrees,
			"intv;v=4;Print(v)"},
		{"a statement is guessed", "v=2\nshow v## => show v#v=2# => #v=2#2", Agrees, "v=2;Print(v)"},
		{"a guessed statement never differs", "v=2\nshow v## => show v#v=2# => #v=2#3", Unread, "v=2;Print(v)"},
		{"a variable is no keyword", "int form## => form=4#form=0# => #form=4#", Agrees, "intform;form=4"},
		{"a wait adds words", "wait(2)## => print(2); wait(1)## => wait(1)##7", Differs, "wait(2)"},
		{"a misread program fails", "v=number## => #v=0#", Unread, "v=number"},
		{"an interpreter misses an error", "v=1/0## => #v=0#", Differs, "v=1/0"},
		{"unlock is printed as lock", "newLock(m); lock(m); lock(m); v=1## => #m=1 v=1#", Unread,
			"newLock(m);lock(m);lock(m);v=1"},
		{"a variable is printed in quotes", `newLock(m); lock("m")## => lock("m")#m=1# => #m=1#`, Agrees,
			"newLock(m);lock(m)"},
		{"the log ends at a type error", "int v; v=5; int v## => int v#v=5#", Agrees, "intv;v=5;intv"},
		{"the log goes past a type error", "int v; v=5; int v## => #v=5#", Unread, "intv;v=5;intv"},
		{"a type error is in a branch", "int v; if(v<1) then (v=1) else (v=true)## => if(v<1) then (v=1) else (v=true)#v=0#",
			Unread, "intv;Ifv<1Thenv=1Elsev=true"},
		{"a string may look like a variable", `int v; string s; s="a"; print(v)## => #v=0 s=a#v`, Unread,
			`intv;strings;s="a";Print(v)`},
		{"a string may have a variable's name", `int v; print("v is"); print(v)## => #v=0#v is 7`, Differs,
			`intv;Print("vis");Print(v)`},
		{"the log ends before a type error", "int v; v=5; int v## => v=5; int v#v=0#", Unread, "intv;v=5;intv"},
		{"a comparison may have lost its brackets", "v=10+2<6## => #v=11#", Unread, "v=10+2<6"},
		{"brackets may be lost", "v=2+3*5## => #v=25#", Unread, "v=2+3*5"},
		{"two pairs may be lost", "v=1+2*3+4## => #v=21#", Unread, "v=1+2*3+4"},
		{"a body may be longer", "v=2\nwhile(v>0) v=v-1\nprint(v)## => while(v>0) v=v-1#v=1# => while(v>0) v=v-1#v=1#1",
			Unread, "v=2;while(v>0){v=v-1};Print(v)"},
		{"print(v) does not end with int v", "print(v), int v## => print(v)#v=0# => #v=0#0", Agrees, "intv;Print(v)"},
		{"no brackets give that value", "v=2+3*5## => #v=10#", Differs, "v=2+3*5"},
	} {
		result := verdictOn(t, logWithStacks(c.states), nil)
		assert.Equal(t, c.verdict, result.Verdict, "%s: %s", c.name, result.Message)
		assert.Equal(t, c.reading, strings.Join(strings.Fields(result.Reading), ""), c.name)
	}
}

func TestALogWhoseOutIsNotFoundIsUnread(t *testing.T) {
	for _, text := range []string{"v=1; Print(v)", "v=1; Print(v); v=2"} {
		program := compile(t, text)
		for heading, want := range map[string]Verdict{"Screen:": Unread, "Ieșire:": Agrees} {
			log := strings.ReplaceAll(traced(t, program, false), "Out:", heading)
			result := verdictOn(t, log, program)
			assert.Equal(t, want, result.Verdict, "%s: %s", text, result.Message)
			assert.Equal(t, want == Unread, strings.Contains(result.Message, noOut), result.Message)
		}
	}
}

func TestOtherDataBesideTheLogIsNotCalledABug(t *testing.T) {
	files := fstest.MapFS{"in.txt": {Data: []byte("8\n")}}
	for read, want := range map[string]Verdict{"8": Agrees, "31": Unread, "0": Differs} {
		log := logWithStacks(`int v; v=1; openRFile("in.txt"); readFile("in.txt", v); print(v)## => ` +
			`print(v)#v=` + read + "# => #v=" + read + "#" + read)
		assert.Equal(t, want, Log(t.Context(), log, Options{Open: files.Open}).Runs[0].Verdict, read)
	}
}

func TestAGuessedDataFileIsNoGroundForABug(t *testing.T) {
	files := fstest.MapFS{"in.txt": {Data: []byte("8\n")}}
	program := compile(t, `int v; openRFile("lab/in.txt"); readFile("lab/in.txt", v); Print(v)`)
	log := logWithStacks("print(v)#v=0# => #v=0#0")
	assert.Equal(t, Unread, Log(t.Context(), log, Options{Program: program, Open: files.Open}).Verdict)
}

func TestALogOfAnotherProgramIsNotCalledWrong(t *testing.T) {
	result := verdictOn(t, traced(t, compile(t, "v=2; Print(v)"), false), compile(t, "v=3; Print(v)"))
	assert.Equal(t, Unread, result.Verdict)
	assert.Equal(t, compile(t, "v=2; Print(v)").String(), result.OtherProgram)
}

func TestWhatAnotherThreadHasDoneIsNoDifference(t *testing.T) {
	program := compile(t, "int v; Ref int p; new(p,1); v=1; fork(wH(p,2); Print(7)); v=v*5")
	log := logOf("///1;p=(1,int) v=1//1=1/1;p=(1,int) v=1//1=1/2;p=(1,int) v=1//1=1/1;p=(1,int) v=6/7/1=2/1")
	result := verdictOn(t, log, program)
	assert.Equal(t, "This entry is not possible: v is 6, but should be 5.", result.Message)
	assert.Equal(t, 1, len(result.Differences))
}

func TestALostWriteIsShownAndNoLoopIsBlamedForIt(t *testing.T) {
	const loop = "while(i<2){fork(wH(p,4); print(i)); i=i+1}; print(rH(p))"
	log := logOfThreads(
		"1#Ref int p; new(p,0); int i; "+loop+"###", "1#"+loop+"#p=(1,int) i=0##1=0",
		"2#wH(p,4); print(i)#p=(1,int) i=0##1=0", "1#"+loop+"#p=(1,int) i=1##1=0",
		"1#fork(wH(p,4); print(i)); i=i+1; "+loop+"#p=(1,int) i=1#0#1=0", "3#wH(p,4); print(i)#p=(1,int) i=1#0#1=0")
	result := verdictOn(t, log, nil)
	assert.Equal(t, "This entry is not possible: rH(p) is 0, but should be 4.", result.Message)
	assert.Equal(t, "wH(p, 4)", result.Step.Span.Text())
	assert.Equal(t, "", result.Cause)
}

// logOfThreads writes a log. Each state is "id#stack#SymTable#Out#heap".
func logOfThreads(states ...string) (log string) {
	for _, state := range states {
		parts := strings.Split(state, "#")
		log += fmt.Sprintf("Id: %s\nStack: %s\nSymTable: %s\n", parts[0], parts[1], parts[2])
		log += fmt.Sprintf("Out: %s\nHeap: %s\n", parts[3], parts[4])
	}
	return log
}

func TestAThreadTooManyIsFound(t *testing.T) {
	const loop = "while(i<1){fork(sleep(1)); i=i+1}"
	start := []string{"1#i=0; " + loop + "###", "1#" + loop + "#i=0##", "2#sleep(1)#i=0##", "1#" + loop + "#i=1##"}
	result := verdictOn(t, logOfThreads(append(start, "2#sleep(0)#i=0##", "3#sleep(1)#i=1##")...), nil)
	assert.Equal(t, "This entry is not possible: the number of threads is 3, but should be 2.", result.Message)
	assert.Contains(t, result.Cause, "one pass too many")

	renamed := logOfThreads(append(start, "3#sleep(1)#i=0##")...) // thread 2 may only have got another id
	assert.Equal(t, Unread, verdictOn(t, renamed, nil).Verdict)
}

func TestTheStackShowsWhereEachThreadIs(t *testing.T) {
	for _, text := range []string{
		"procedure f(Ref int c) {wH(c, 1)}\nRef int p; new(p, 1); call f(p); sleep(2); fork {wH(p, 1)}",
		`string _; _ = "Out:"; _ = "'"; Print(_)`,
	} {
		program := compile(t, text)
		assert.Equal(t, Agrees, verdictOn(t, traced(t, program, true), program).Verdict, text)
		assert.Equal(t, Agrees, verdictOn(t, traced(t, program, false), program).Verdict, text)
	}
}

func TestAThreadThatDoesNotWaitIsShownAtItsLock(t *testing.T) {
	program := compile(t, "t=0; newLock(m); lock(m); fork(lock(m); t=5; nop); t=5; Print(t); unlock(m)")
	log := logOfThreads("1#nop###", "1#nop#t=0 m=1##", "2#nop#t=0 m=1##", "1#nop#t=5 m=1##", "2#nop#t=5 m=1##")
	result := verdictOn(t, log, program)
	assert.Equal(t, Differs, result.Verdict)
	assert.Equal(t, "This thread must still wait at lock(m), but it has gone on.", result.Cause)
}

func TestALogThatIsCutInALineIsNotCalledWrong(t *testing.T) {
	program := compile(t, "int v; Ref int p; v=12; new(p,34); Print(v); Print(rH(p)); v=56; nop; nop")
	log := traced(t, program, false)
	for end := len(log) / 2; end < strings.LastIndex(log, "nop"); end++ {
		cut := strings.TrimRight(log[:end], "\n")
		assert.NotEqual(t, Differs, verdictOn(t, cut, program).Verdict, cut)
	}
}

func TestAWholeTraceNeedsNoLineEnd(t *testing.T) {
	const trace = "ExeStack = {v=1; Print(v)}\nSymTable = {}\nExeStack = {Print(v)}\nSymTable = {v->2}"
	assert.Equal(t, Differs, verdictOn(t, trace, nil).Verdict)
}

func TestALogOfAnEditedProgramIsNotCalledWrong(t *testing.T) {
	program := compile(t, "v=5; Print(v)")
	assert.Equal(t, Unread, verdictOn(t, logWithStacks("v gets 6 !## => #v=6#6"), program).Verdict)
	assert.Equal(t, Differs, verdictOn(t, logWithStacks("v gets 5 !## => #v=6#6"), program).Verdict)
}

func TestAProcedureWithoutItsTypesIsTheSameProgram(t *testing.T) {
	program := compile(t, "procedure f(int a) {Print(a)}\ncall f(1)")
	log := "Stack: call f(1)\nSymTable:\nOut:\nProcTable: f -> (a) print(a)\n"
	assert.Equal(t, "", verdictOn(t, log, program).OtherProgram)
	assert.Contains(t, verdictOn(t, log, nil).Reading, "procedure f(a)")
}

func TestAResultHasBothStates(t *testing.T) {
	log := logWithStacks("n=7; n=n*3; print(n)## => n=n*3\nprint(n)#n: 7# => print(n)#n: 10#")
	result := verdictOn(t, log, nil)
	assert.Equal(t, []logfile.Binding{{Key: "n", Value: "10"}}, result.Logged.Variables)
	assert.Equal(t, []logfile.Binding{{Key: "n", Value: "21"}}, result.Expected.Variables)
	assert.Equal(t, []string{"print(n)"}, result.Logged.Stack)
	assert.Equal(t, []string{"Print(n)"}, result.Expected.Stack)
}

// Both v=2 and v=3 are as far from the logged 9. Only the stack shows which of them the entry is about.
func TestTheLoggedStackChoosesTheExpectedState(t *testing.T) {
	result := verdictOn(t, logWithStacks("v=1; v=2; v=3; print(v)## => v=2; v=3; print(v)#v=1# => print(v)#v=9#"), nil)
	assert.Equal(t, "This entry is not possible: v is 9, but should be 3.", result.Message)
}

func TestTheDifferenceIsMarkedInBothStates(t *testing.T) {
	const chain = "Ref int p; Ref Ref int q; new(p,5); new(q,p); new(p,6)"
	for _, c := range []struct{ program, states, logged, expected string }{
		{"a=1; b=2", "//;a=1//;b=3 a=1//", "{[0] [] []}", "{[1] [] []}"},
		{"Print(1); Print(2)", "//;/1/;/1 3/", "{[] [] [1]}", "{[] [] [1]}"},
		{"Print(1)", "//;/1/;/1 1/", "{[] [] [1]}", "{[] [] []}"},
		{"Ref int p; new(p,5)", "//;p=(0,int)//;p=(8,int)//7=1 8=6", "{[] [1] []}", "{[] [0] []}"},
		{chain, "//;p=(1,int) q=(2,Ref int)//1=5 2=(1,int);p=(3,int) q=(2,Ref int)//2=(1,int) 3=6",
			"{[] [] []}", "{[] [0] []}"},
	} {
		result := verdictOn(t, logOf(c.states), compile(t, c.program))
		assert.Equal(t, Differs, result.Verdict, c.program)
		assert.Equal(t, c.logged, fmt.Sprint(result.Logged.Marks), c.program)
		assert.Equal(t, c.expected, fmt.Sprint(result.Expected.Marks), c.program)
	}
}

func TestEditsOfOurOwnLog(t *testing.T) {
	for _, c := range []struct {
		program, right, wrong string
		verdict               Verdict
	}{
		{`Print("The sum is:"); Print("none"); Print("-----"); Print(1)`, "", "", Agrees},
		{"int myList; myList = 5; Print(myList)", "", "", Agrees},
		{"fork(int a; a=7-2); sleep(9); Print(4)", "a --> 5", "a --> -5", Differs},
		{"f=1; for (i=1; i<=900; i=i+1) {f=f*i}", "", "", Agrees},
	} {
		program := compile(t, c.program)
		log := strings.ReplaceAll(traced(t, program, false), c.right, c.wrong)
		assert.Equal(t, c.verdict, verdictOn(t, log, program).Verdict, c.program)
		assert.Equal(t, c.verdict, verdictOn(t, log, nil).Verdict, c.program)
	}
}

func TestAParentMayTakeANewIDAtAFork(t *testing.T) {
	log := ""
	for _, state := range [][3]string{
		{"0", "fork(v=2; v=3)\nv=4; v=5", "1"}, {"1", "v=4; v=5", "1"}, {"0", "v=2; v=3", "1"},
		{"1", "v=5", "4"}, {"0", "v=3", "2"}, {"1", "", "5"}, {"0", "", "3"},
	} {
		log += fmt.Sprintf("Id: %s\nStack:\n%s\nSymTable: v=%s\n", state[0], state[1], state[2])
	}
	assert.Equal(t, Agrees, verdictOn(t, log, compile(t, "v=1; fork(v=2; v=3); v=4; v=5")).Verdict)
}

func TestALogWhoseProgramHasOtherBracketsIsNotCalledWrong(t *testing.T) {
	result := verdictOn(t, logWithStacks("v=(2+3)*5## => #v=25#"), compile(t, "v=2+3*5"))
	assert.Equal(t, Unread, result.Verdict)
	assert.Contains(t, result.Message, "another program")
}

func TestAGuessedFirstStatementIsMentioned(t *testing.T) {
	assert.Contains(t, verdictOn(t, logWithStacks("print(v)#v=7# => #v=7#7"), nil).Message, "guess")
}

func TestTheValuesInOutMayBeNumbered(t *testing.T) {
	for _, c := range []struct {
		program, out string
		verdict      Verdict
	}{
		{"Print(1); Print(2)", "1. 1\n2. 2", Agrees},
		{"Print(7); Print(-7)", "[0] 7\n[1] -7", Agrees},
		{"Print(4); Print(5)", "1: 4, 2: 5", Unread},
		{"Print(1); Print(2)", "1) 1\n2) 3", Differs},
		{`Print("1. go"); Print("2. stop")`, "1. go\n2. stop", Agrees},
	} {
		log := "SymTable:\nOut:\nSymTable:\nOut:\n" + c.out
		assert.Equal(t, c.verdict, verdictOn(t, log, compile(t, c.program)).Verdict, c.out)
	}
}

func TestHeadingsMayStandInBrackets(t *testing.T) {
	const entry = "[Program #1]\n[SymTable]\n%s\n[Stack]\n%s\n"
	log := fmt.Sprintf(entry, "", "(v=2; v=v+1)") + fmt.Sprintf(entry, "v=2", "v=v+1") + fmt.Sprintf(entry, "v=4", "")
	assert.Equal(t, Differs, verdictOn(t, log, nil).Verdict)
}

func TestALogMayEndAtAnErrorAfterItsValuesHaveComeBack(t *testing.T) {
	program := compile(t, "v=1; v=2; v=1; Print(v/0)")
	const start = "v=1; v=2; v=1; print(v/0)## => "
	assert.Equal(t, Agrees, verdictOn(t, logWithStacks(start+"print(v/0)#v=1#"), program).Verdict)
	assert.Equal(t, StopsEarly, verdictOn(t, logWithStacks(start+"v=2; v=1; print(v/0)#v=1#"), program).Verdict)
}

func TestALoopIsNotBlamedForTheStatementAfterIt(t *testing.T) {
	log := logWithStacks("v=1; while(v<4){v=v+3}; v=v*3## => v=v*3#v=4# => #v=7#")
	result := verdictOn(t, log, nil)
	assert.Equal(t, Differs, result.Verdict)
	assert.Equal(t, "", result.Cause)
}

// stackLog writes the log of "int k; k = 5 + 1; Print(k)". The replacer changes its notation.
func stackLog(notation *strings.Replacer) (log string) {
	for _, state := range [][3]string{
		{"<int k; <k = #5 + #1; print(k)>>", "", ""}, {"int k\n<k = #5 + #1; print(k)>", "", ""},
		{"<k = #5 + #1; print(k)>", "k -> 0", ""}, {"k = #5 + #1\nprint(k)", "k -> 0", ""},
		{"print(k)", "k -> 6", ""}, {"", "k -> 6", "6"},
	} {
		stack := strings.NewReplacer("<", "‹(", ">", ")").Replace(state[0])
		log += fmt.Sprintf("Stack:\n«%s»\n~\nSymbols:\n%s\n~\nOutput:\n%s\n~\n", stack, state[1], state[2])
	}
	return strings.NewReplacer("‹", "", "«", "", "»", "", "#", "", "~", "").Replace(notation.Replace(log))
}

func TestNotationAroundAStack(t *testing.T) {
	for _, notation := range [][]string{
		{"~", "__________"}, {"«", "ToyStack[\n", "»", "\n]"}, {"«", "MyStack{", "»", "}"}, {"‹", "Both"},
		{"#", "Int: "}, {"Stack:", "[stmtStack]", "Symbols:", "[tableOfSymbols]", "Output:", "[outList]"},
	} {
		log := stackLog(strings.NewReplacer(notation...))
		result := verdictOn(t, log, nil)
		assert.Equal(t, Agrees, result.Verdict, "%s\n%s", log, result.Message)
		assert.Equal(t, Differs, verdictOn(t, strings.ReplaceAll(log, "-> 6", "-> 4"), nil).Verdict, log)
	}
}

func TestAdviceFitsWhatWasNotRead(t *testing.T) {
	const address = "Stack: adt.Pile@5ca881b5\nSymTable: {%s}\nOut: []\n"
	for log, advice := range map[string]string{
		fmt.Sprintf(address+address+address, "", "k=0", "k=1"): "Pile has no toString()",
		"Tokens:\nIDENTIFIER k\nSYMBOL :=\nNUMBER 1\n":         "checks:limp",
		"Tokens:\nk : IDENTIFIER\n\nMemory:\nk = 1\n":          "checks:limp",
	} {
		result := verdictOn(t, log, nil)
		assert.Equal(t, Unread, result.Verdict)
		assert.Contains(t, result.Message, advice)
	}
}

func TestALostValueOfOutIsBlamedOnItsOwnStatement(t *testing.T) {
	for program, blamed := range map[string]string{"wait(1); Print(7)": "wait(1)", "Print(1); Print(7)": "Print(1)"} {
		log := "Stack: " + program + "\nSymTable:\nOut:\nStack:\nSymTable:\nOut: 7\n"
		result := verdictOn(t, log, compile(t, program))
		assert.Equal(t, Differs, result.Verdict, result.Message)
		assert.Equal(t, blamed, result.Step.Span.Text())
	}
}

func TestStartingValuesDoNotHideThatALogIsOfAnotherProgram(t *testing.T) {
	language := interp.Options{Set: []string{"n=4"}}
	given, err := interp.Compile(grammar.NewSource("", []byte("int n; Print(n)")), language)
	assert.NoError(t, err)
	log := traced(t, compile(t, "int a; a = 5; Print(a)"), false)
	result := Log(t.Context(), log, Options{Program: given, Language: language}).Runs[0]
	assert.Contains(t, result.Message, "log of another program")
}
