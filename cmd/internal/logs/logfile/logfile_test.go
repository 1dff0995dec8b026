package logfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

// Each log has two entries of thread 7. The second has the stack print(v), v = 2 and the Out 5.
func TestTheTemplateIsLearnedFromTheLog(t *testing.T) {
	for _, template := range []string{
		"Id: 7\nExeStack:\nSTACK\nSymTable_7:\nVARS\nOut:\nOUT\n",
		"7\n\x1b[32mExecution stack\x1b[0m\nSTACK\nSYMBOLS' TABLE\nVARS\nOUTPUT\nOUT\n\n",
		"Id 7 Symbols {\nVARS\n}\nStack:\nSTACK\nOut: [OUT]\n",
		"7 - thread id\nThe stack contains:STACK\nDictionary contains: VARS\nThe list contains: OUT\n",
		"PrgState{id=7, exeStack=MyStack{stack=[STACK]}, symTable=MyDictionary{map={VARS}}, out=[OUT], heap={}}\n",
		"=== Thread 7 ===\n* out: [OUT]\n* stack: [STACK]\n* symbols: [VARS]\n* toys: []\n-----\n",
		"Stack: My stack: STACK\nSymTable: My dictionary: VARS\nOut: My list: OUT\nId:\n7\n",
		"Id: 7\nMyDictionary contains VARS\nMyStack contains STACK\nMyList contains OUT\n",
		"(#1) MY BANNER\nId: 7\nStack:\nPile (1 item)\nSTACK\nSymbols: Hash (0 items)\nVARS\nOut:\nOUT\n",
	} {
		entry := func(stack, vars, out string) string {
			return strings.NewReplacer("STACK", stack, "VARS", vars, "OUT\n", out+"\n", "[OUT]", "["+out+"]").
				Replace(template)
		}
		first, second := entry("v=2; print(v)", "", ""), entry("print(v)", "v=2", "5")
		runs := Read(first + second)
		assert.Equal(t, 1, len(runs), template)
		assert.Equal(t, 2, len(runs[0]), template)
		e := &runs[0][1]
		out, _ := e.Out(nil)
		got := fmt.Sprint(e.ID, " ", e.Stack(), " ", e.Variables(), out.Words)
		assert.Equal(t, "7 print(v) [{v 2}] [5]", got, template)
		assert.Equal(t, strings.Count(first, "\n")+1, e.First, template)
		assert.Equal(t, []string{"v=2; print(v)"}, runs[0].Programs(), template)
	}
}

func TestTheFirstBindingShowsTheSign(t *testing.T) {
	for _, text := range []string{
		"a --> -1\nb --> 2", "{a=-1, b=2}", "a--1\nb-2", "a\t-1\nb\t2", "(a = -1)\n(b = 2)", "[a, -1] [b, 2]",
		"a<--1 | b<-2", "a(int):-> -1\nb(int):-> 2", "int a = -1; int b = 2", "Key: a -> Value: -1\nKey: b -> Value: 2",
		"a=IntValue{val=-1}, b=IntValue{val=2}",
	} {
		var got []string
		for _, b := range Read("SymTable:\n" + text)[0][0].Variables() {
			got = append(append(got, b.Key), Words(b.Value)...)
		}
		assert.Equal(t, []string{"a", "-1", "b", "2"}, got, text)
	}
}

func TestRunsAreToldApartFromThreads(t *testing.T) {
	for states, want := range map[string]int{ // each state is "stack#SymTable"
		"v=1; v=2#/v=2#v=1/v=1; v=2#":                          2,
		"nop#/#/int v#/#v=0":                                   2,
		"v=1; fork(v=2)#/fork(v=2)#v=1/int w#/#w=0":            2,
		"int v; v=1#/bool b; b=true#/b=true#b=false":           2,
		"for(v=0;v<1;v=v+1) nop#/v=0; loop(v<1) {nop; v=v+1}#": 1,
		"{int v; ...}#/{int v | bool b; ...}#":                 1,
		"v=1; fork(v=2)#/fork(v=2)#v=1/v=2; fork(v=2)#":        2,
		"fork(int a); sleep(2)#/int a#/#a=0/sleep(1)#":         1,
	} {
		log := ""
		for state := range strings.SplitSeq(states, "/") {
			log += "Stack:\n" + strings.Replace(state, "#", "\nSymTable:\n", 1) + "\n"
		}
		assert.Equal(t, want, len(Read(log)), states)
	}
}

func TestAnotherIDWithoutAForkBeginsAnotherRun(t *testing.T) {
	const log = "Id: 1\nStack: v=1; wait(2)\nSymTable:\nId: 2\nStack: v=7; wait(2)\nSymTable:\n"
	assert.Equal(t, 2, len(Read(log)))
}

func TestThreadsMayGetHeadingsAfterTheFirstFork(t *testing.T) {
	run := Read("step 0\nSymTable: v=1\nstep 1\nSymTable: v=1\nstep 2\nThread 1\nSymTable: v=1\nThread 2\nSymTable: v=1\n")[0]
	assert.Equal(t, []string{"", "1", "2"}, []string{run[1].ID, run[2].ID, run[3].ID})
}

func TestAMessageEndsOut(t *testing.T) {
	entry := Read("SymTable:\nOut:\n1\ngood day\nDivision by 0\n")[0][0]
	out, shown := entry.Out(map[string]bool{"good": true, "day": true})
	assert.True(t, shown)
	assert.Equal(t, Out{Words: []string{"1", "good", "day"}, Unclear: true}, out)
}

func TestASentenceMaySayThatATableIsEmpty(t *testing.T) {
	for text, want := range map[string]int{"No variable is declared.": 0, "<empty>": 0, "empty --> ": 1, "nonex 5": 1} {
		table := Read("SymTable:\n" + text)[0][0].SymTables()[0]
		assert.Equal(t, want, len(table.Bindings), text)
	}
}

func TestAStatementWithABulletIsNotAHeading(t *testing.T) {
	entry := "Stack\n-Print Read Heap a\nSymbols\nHeap\n"
	for _, finished := range []int{0, 5} {
		run := Read(entry + entry + strings.Repeat("Stack\nSymbols\nHeap\n", finished))[0]
		assert.Equal(t, 2+finished, len(run))
		assert.Equal(t, "Print Read Heap a", run[1].Stack())
	}
}

func TestOutMayBeLoggedOnceForAllThreads(t *testing.T) {
	const start = "Id: 1\nSymTable: v=1\nOut:\n"
	run := Read(start + start + "Id: 1\nSymTable: v=2\nId: 2\nSymTable: v=3\nOut: 7\n")[0]
	out, shown := run[2].Out(nil)
	assert.True(t, shown)
	assert.Equal(t, []string{"7"}, out.Words)
}

func TestALogMayRepeatItsProgram(t *testing.T) {
	run := Read("Original program: v=1; print(v)\nStack: print(v)\nSymTable: v=1\n")[0]
	assert.Equal(t, "v=1; print(v)", run.OriginalProgram())
}

func TestAnEmptyStackMayLackTheOpeningOfTheOthers(t *testing.T) {
	run := Read("Stack: My stack: v=2\nSymTable:\nStack: My stack is empty!\nSymTable: v=2\n")[0]
	assert.Equal(t, []string{"v=2"}, run.Programs())
	assert.True(t, run[1].HasFinished())
}

func TestTheLaterStacksShowTheStatements(t *testing.T) {
	const loop = "while c a; b"
	for _, stacks := range [][]string{
		{loop + "\nz(1", "a; b\n" + loop + "\nz(1", "b\n" + loop + "\nz(1", loop + "\nz(1", "z(1", ""},
		{"z(1|" + loop, "z(1|" + loop + "|a; b", "z(1|" + loop + "|b|a", "z(1|" + loop + "|b", "z(1|" + loop, "z(1", ""},
	} {
		log := ""
		for _, stack := range stacks {
			log += "Stack:\n" + stack + "\nSymTable:\n"
		}
		var texts []string
		for _, s := range Read(log)[0].Statements() {
			texts = append(texts, s.Text)
		}
		for _, want := range []string{loop, "a; b", "a", "b", "z(1"} {
			assert.SliceContains(t, texts, want)
		}
	}
}

func TestAnEffectSaysWhichPartsHaveChanged(t *testing.T) {
	run := Read("Stack: x, y, z\nSymTable:\nOut:\nHeap:\nStack: y, z\nSymTable: v=0\nOut: 1\nHeap:\n" +
		"Stack: z\nSymTable: v=1\nOut: 1\nHeap: 1=5\nStack:\nSymTable: v=1\nOut: 1\nHeap: 1=5\n")[0]
	var effects []Effect
	for _, s := range run.Statements() {
		effects = append(effects, s.Effect())
	}
	assert.Equal(t, []Effect{
		{Declared: []Binding{{"v", "0"}}, Out: true}, {Assigned: []string{"v"}, Heap: true}, {IsNothing: true}, {},
	}, effects)
}

func TestTheTopsOfTheStacksGiveTheProgram(t *testing.T) {
	run := Read("Stack: int v\nSymTable:\nStack: v=1; print(v)\nSymTable: v=0\nStack: print(v)\nSymTable: v=1\n")[0]
	assert.Equal(t, "int v\nv=1; print(v)\n", run.JoinedTops())
}

func TestAnEntryKeepsItsLastLineButNotTheRuleAfterIt(t *testing.T) {
	const entry = "-- Stack --\nnop\n-- SymTable --"
	assert.Equal(t, entry, Read(entry + "\n\n=====\n" + entry)[0][0].Text)
}

func TestOnlyANumberedListLosesItsNumbers(t *testing.T) {
	for out, want := range map[string]string{"1. 7\n2. 8": "7 8", "1. 7\n8": "1 7 8", "1: int": "1", "[7] ": "7"} {
		run := Read("SymTable:\nOut:\n" + out)[0].WithoutItemNumbers()
		got, _ := run[0].Out(nil)
		assert.Equal(t, want, strings.Join(got.Words, " "), out)
	}
}

func TestOutAndTheHeapShowWhichWordsAreStrings(t *testing.T) {
	const stack = "Ref(Ref(int)) q; new(p, good day); print(no); print(v); print(Int(5))"
	run := Read("Stack: " + stack + "\nSymTable: v=v\nOut:\nHeap:\n1=good day\n2=Ref(int)\n" +
		"Stack:\nSymTable: v=v\nOut: no, v, Int(5)\nHeap:\n")[0]
	want := `Ref(Ref(int)) q; new(p, "good day"); print("no"); print(v); print(Int(5))`
	assert.Equal(t, []string{want}, run.Programs())
}

func TestAStringThatHasItsQuotesStaysAsItIs(t *testing.T) {
	const stack = `print("go"); print("(1,go)")`
	assert.Equal(t, []string{stack}, Read("Stack: " + stack + "\nSymTable:\nOut: go")[0].Programs())
}

func TestAVariableMayHaveANameThatLooksLikeNotation(t *testing.T) {
	var all []Binding
	for _, table := range Read("SymTable:\nKey: file, Value: in.txt")[0][0].SymTables() {
		all = append(all, table.Bindings...)
	}
	assert.SliceContains(t, all, Binding{"file", "Value: in.txt"})
}

func TestANopNeedsNoToString(t *testing.T) {
	run := Read("Stack: v=1; model.NopStmt@6bace89e; model.IfStmt@1f\nSymTable:")[0]
	assert.Equal(t, []string{"v=1; nop; model.IfStmt@1f"}, run.Programs())
}

func TestProceduresAreReadFromTheirTable(t *testing.T) {
	const want = "procedure f(a, b) {print(a); call f(b, a)}\nprocedure g(c) {print(c)}\ncall f(1, 2)"
	for _, table := range []string{
		"{f->[a, b]=print(a); call f(b, a), g->[c]=print(c)}\n=====",
		"\nprocedure f (a, b) print(a); call f(b, a)\nprocedure g (c) print(c)\n",
	} {
		for _, heading := range []string{"ProcTable: ", "Stored procs: "} {
			run := Read("Stack: call f(1, 2)\nSymTable:\n" + heading + table)[0]
			assert.Equal(t, []string{want}, run.Programs())
		}
	}
}

func TestABracketInAStringDoesNotHideTheNextVariables(t *testing.T) {
	assert.Equal(t, []Binding{{"s", "a("}, {"v", "2"}}, Read("SymTable:\ns -> a(\nv -> 2\nOut:")[0][0].Variables())
}
