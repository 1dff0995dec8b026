package repair

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// readBack returns the repaired program of a log without braces and white space, or "" if it cannot be read.
// The states are separated by " => ", and each is "stack # SymTable # Out # Heap".
func readBack(states string) string {
	log := ""
	for state := range strings.SplitSeq(states, " => ") {
		parts := strings.Split(state, "#")
		log += fmt.Sprintf("Stack:\n%s\nSymbols:\n%s\nOutput:\n%s\nHeap:\n%s\n", parts[0], parts[1], parts[2], parts[3])
	}
	text := Programs(logfile.Read(log)[0])[0]
	program, err := interp.Compile(grammar.NewSource("", []byte(text)), interp.Options{Printed: true, NoCheck: true})
	if err != nil {
		return ""
	}
	return strings.NewReplacer("{", "", "}", "", " ", "", "\n", "").Replace(program.String())
}

func TestAStatementIsGuessedFromItsWordsOrItsEffect(t *testing.T) {
	for _, c := range []struct{ statement, before, after, want string }{
		{"please open [f] now", "f=in.txt##", "f=in.txt##", "openRFile(f)"},
		{"f.close()", "f=in.txt##", "f=in.txt##", "closeRFile(f)"},
		{"readFile(f)", "f=in.txt, v=0##", "f=in.txt, v=8##", "readFile(f,v)"},
		{"v.read()", "f=in.txt, v=0##", "f=in.txt, v=0##", "readFile(f,v)"},
		{"write(rH(p))", "p=(1,int)##1=4", "p=(1,int)#4#1=4", "Print(rH(p))"},
		{"citeste f -> v", "f=in.txt, v=0##", "f=in.txt, v=8##", "readFile(f,v)"},
		{"newLatch 'c' having 2}", "c=0##", "c=1##", "newLatch(c,2)"},
		{"show(v+1", "v=1##", "v=1#2#", "Print(v+1)"},
		{"show(v+1", "v=1##", "v=1#99#", "Print(v+1)"},
		{`show("a->b")`, "##", "#a->b#", `Print("a->b")`},
		{"[v] <- (2)", "v=0##", "v=2##", "v=2"},
		{"p gets 4", "p=(0,int)##", "p=(1,int)##1=4", "new(p,4)"},
		{"p gets 5", "p=(1,int)##1=4", "p=(1,int)##1=5", "wH(p,5)"},
		{"let p be", "##", "p=(0,bool)##", "Refboolp"},
		{"b", "##", "b=false##", "boolb"},
		{"pass", "v=1##", "v=1##", "nop"},
		{"print(v+w)", "v=1##", "v=1#1#", "Print(v+w)"},

		{"pass", "v=1##", "v=1#1#", ""},
		{"model.Stmt@cafe", "v=1##", "v=1##", ""},
		{"show contents of p", "p=(1,int)##1=4", "p=(1,int)#4#1=4", ""},
		{"show v and 3 times", "v=1##", "v=1##", ""},
	} {
		assert.Equal(t, c.want, readBack(c.statement+"#"+c.before+" => #"+c.after), c.statement)
	}
}

func TestTheLaterStacksRepairTheBrackets(t *testing.T) {
	for _, c := range []struct{ states, want string }{
		{"(v=2; (print(v; v=3))### => v=2\n(print(v; v=3)### => (print(v; v=3)#v=2## => print(v\nv=3#v=2## => " +
			"v=3#v=2#2# => #v=3#2#", "v=2;Print(v);v=3"},
		{"v=1; if v then show(v) else print(not so good)### => if v then show(v) else print(not so good)#v=1## => " +
			"show(v)#v=1## => #v=1#1#", `v=1;IfvThenPrint(v)ElsePrint("notsogood")`},
		{"v=1; if v then v=2 else v=3 end; nop### => if v then v=2 else v=3 end\nnop#v=1## => " +
			"v=2\nnop#v=1## => nop#v=2## => #v=2##", "v=1;IfvThenv=2Elsev=3;nop"},
	} {
		assert.Equal(t, c.want, readBack(c.states))
	}
}
