package interp

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/toy/toy/grammar"
)

// A generator writes programs. Its shape decides what a program means, and its
// style only how that is spelt.
type generator struct {
	lang         grammar.Lang
	shape, style *rand.Rand
	threads      bool // use fork and locks
	sloppy       bool // make type errors now and then
	quiet        bool // keep to what the fast path knows, mostly
	names        int
	inProcedure  bool
}

func newGenerator(lang grammar.Lang, shape, style uint64) *generator {
	g := &generator{lang: lang, shape: rand.New(rand.NewPCG(shape, 1)), style: rand.New(rand.NewPCG(style, 2))}
	g.quiet = g.chance(2)
	return g
}

func languages() []grammar.Lang {
	return []grammar.Lang{grammar.Untyped, grammar.Typed, grammar.Limp, grammar.While}
}

func (g *generator) chance(n int) bool                { return g.shape.IntN(n) == 0 }
func (g *generator) one(options ...string) string     { return options[g.shape.IntN(len(options))] }
func (g *generator) spell(spellings ...string) string { return spellings[g.style.IntN(len(spellings))] }
func (g *generator) isToy() bool                      { return g.lang == grammar.Typed || g.lang == grammar.Untyped }
func (g *generator) variable() string                 { return g.one("a", "b", "c", "d") }

func (g *generator) word(w string) string {
	if !g.isToy() {
		return w
	}
	return g.spell(w, strings.ToUpper(w), strings.ToUpper(w[:1])+w[1:])
}

func (g *generator) assign(name, e string) string {
	if g.isToy() {
		return name + g.spell("=", " = ", " =\n") + e
	}
	return name + g.spell(":=", " := ") + e
}

func (g *generator) declared(typ, name string) string {
	if g.lang == grammar.Typed {
		return typ + " " + name
	}
	return name
}

func (g *generator) number() string {
	if g.chance(12) {
		return g.one("9223372036854775807", "4611686018427387904", "4294967296", "3037000500", "9223372036854775808")
	}
	return g.spell("", "0") + g.one("1", "2", "3", "4", "7", "8", "10", "100")
}

func (g *generator) integer(depth int) string {
	if depth <= 0 || g.chance(4) {
		if g.sloppy && g.chance(30) {
			return g.one("flag", "p", `"text"`, "unknown")
		}
		if g.chance(3) {
			return g.number()
		}
		return g.variable()
	}
	a := g.integer(depth - 1)
	b := g.integer(depth - 1)
	space := g.spell("", " ", "\u00a0", " /* c */ ")
	switch n := g.shape.IntN(12); {
	case n == 0:
		return "(" + a + ") * " + g.number()
	case n == 1:
		return "(" + a + ") / " + g.number()
	case n == 2:
		v, m := g.variable(), g.one("2", "8", "7", "1000003", "b")
		return fmt.Sprintf("(%s - (%s / %s) * %s)", v, v, m, m)
	case n == 3 && g.chance(4):
		return "(" + a + ") / (" + b + ")"
	case n == 4 && g.lang != grammar.Limp:
		return "(" + g.spell("-", "−") + g.variable() + ")"
	case n == 5 && g.isToy():
		return g.word("mul") + "(" + a + ", 3)"
	case n == 6 && g.isToy() && !g.quiet:
		return g.spell("rH", "readHeap", "read_heap") + "(p)"
	case n == 7 && g.lang == grammar.Untyped:
		return "(" + g.condition(depth-1) + ")"
	case n == 8:
		return "((" + g.variable() + " - " + g.variable() + ") + (" + g.variable() + " - " + g.variable() + "))"
	}
	return a + space + g.one("+", "-") + space + b
}

func (g *generator) condition(depth int) string {
	switch n := g.shape.IntN(7); {
	case g.lang == grammar.Limp && n < 3:
		a, b := g.variable(), g.variable()
		return "(" + a + " - " + b + ") + (" + g.one(b+" - "+a, g.variable()+" - 7") + ")"
	case !g.isToy() || n == 0 && (g.lang == grammar.Untyped || g.sloppy && g.chance(10)):
		return g.integer(depth)
	case n == 1 && depth > 0:
		return "(" + g.condition(depth-1) + ")" + g.spell(" and ", "&&", " AND\n") + "(" + g.condition(depth-1) + ")"
	case n == 2 && depth > 0:
		return "(" + g.condition(depth-1) + ")" + g.spell(" or ", " || ") + "(" + g.condition(depth-1) + ")"
	case n == 3 && depth > 0:
		return g.spell("not ", "!") + "(" + g.condition(depth-1) + ")"
	case n == 4:
		return "flag"
	case n == 5 && g.chance(3): // the right side must be evaluated whatever the left is
		return "a < b " + g.one("and", "or") + " c / (d / 9) + 1 > 0"
	}
	return g.integer(depth-1) + g.one("<", "<=", ">", ">=", "==", "!=") + g.integer(depth-1)
}

func (g *generator) join(stmts ...string) string {
	text := stmts[0]
	for _, s := range stmts[1:] {
		if g.isToy() {
			text += g.spell("; ", "\n", ";\n", " ;; ", " // c\r\n") + s
		} else {
			text += g.spell("; ", ";\n", " ;; ") + s
		}
	}
	return text + g.spell("", "", ";")
}

func (g *generator) block(depth int) string {
	stmts := make([]string, 1+g.shape.IntN(3))
	for i := range stmts {
		stmts[i] = g.stmt(depth - 1)
	}
	return g.join(stmts...)
}

// group never lets a "(" stand directly before a loop, which would mean more than grouping.
func (g *generator) group(text string) string {
	if g.isToy() && g.spell("{", "(") == "(" {
		return "({" + text + "})"
	}
	return "{" + text + "}"
}

func (g *generator) while(cond, body string) string {
	switch {
	case g.lang == grammar.Limp:
		return "while " + cond + " do " + body + " endwhile"
	case g.isToy() && g.spell("{", "(") == "(":
		return "(" + g.word("while") + " (" + cond + ") (" + g.group(body) + "))"
	}
	return g.word("while") + " (" + cond + ")" + g.spell(" ", "\n") + g.group(body)
}

func (g *generator) counted(passes int, body string) string {
	g.names++
	k := fmt.Sprintf("k%d", g.names)
	cond := k
	if g.isToy() {
		cond += " > 0"
	}
	loop := g.join(g.assign(g.declared("int", k), fmt.Sprint(passes)),
		g.while(cond, g.join(body, g.assign(k, k+" - 1"))))
	return strings.TrimSuffix(loop, ";")
}

func (g *generator) stmt(depth int) string {
	switch n := g.shape.IntN(10); {
	case depth > 0 && n < 3:
		cond, yes, no := g.condition(2), g.block(depth), g.block(depth)
		if g.lang == grammar.Limp {
			return "if " + cond + " then " + yes + " else " + no + " endif"
		}
		if g.isToy() && g.chance(3) {
			return g.word("if") + " (" + cond + ") " + g.group(yes) + g.spell("", " Else nop", " else {}")
		}
		return g.word("if") + " (" + cond + ") " + g.word("then") + " " + g.group(yes) + g.spell(" ", "\n") +
			g.word("else") + " " + g.group(no)
	case depth > 0 && n == 3:
		return g.counted(1+g.shape.IntN(6), g.block(depth))
	case g.isToy() && n < 6:
		return g.extension(depth)
	}
	return g.assign(g.variable(), g.integer(2))
}

func (g *generator) extension(depth int) string {
	g.names++
	switch n, k := g.shape.IntN(14), fmt.Sprintf("i%d", g.names); {
	case n == 0 && depth > 0:
		return fmt.Sprintf("%s (%s=0; %[2]s<3; %[2]s=%[2]s+1) {%s}", g.word("for"), k, g.block(depth))
	case n == 1 && depth > 0:
		return fmt.Sprintf("%s (%s) (case 1%s {%s})\n(default: {%s})", g.word("switch"), g.variable(), g.spell(":", ""),
			g.block(depth), g.block(depth))
	case n == 2 && depth > 0:
		return g.assign(g.declared("int", k), "0") +
			fmt.Sprintf("; repeat {%s}; %s=%[2]s+1 until %[2]s==2", g.block(depth), k)
	case n == 3 && depth > 0:
		body := g.block(depth) + "; " + k + "=" + k + "+1"
		return g.assign(g.declared("int", k), "0") + "; " + g.spell("do {"+body+"} while ", "repeat {"+body+"} as ") +
			k + "<2"
	case n == 4:
		return g.assign(g.variable(), g.condition(1)+" ? "+g.integer(1)+" : "+g.integer(1))
	case n == 5:
		return g.assign("flag", g.condition(2))
	case g.quiet && !g.chance(8):
		return g.word("nop")
	case n == 6:
		return g.word("new") + "(p, " + g.integer(1) + ")"
	case n == 7:
		return g.spell("wH", "writeHeap", "write_heap") + "(p, " + g.integer(1) + ")"
	case n == 8:
		return g.one("sleep(40)", "sleep(1)", "wait(2)")
	case n == 9 && !g.inProcedure:
		return "call f(a, b, " + g.integer(1) + ", d, flag, p)"
	case n == 10 && g.threads && !g.inProcedure:
		return "{lock(m); " + g.assign(g.variable(), g.integer(1)) +
			g.one("; unlock(m)}", "; unlock(m)}", "; unlock(m)}", "}")
	}
	return g.word("print") + "(" + g.integer(2) + ")"
}

// program returns a program whose main loop has up to that many passes.
func (g *generator) program(passes, depth int) string {
	var stmts []string
	if g.isToy() {
		g.inProcedure = true
		var params []string
		for _, p := range [][2]string{
			{"int", "a"}, {"int", "b"}, {"int", "c"}, {"int", "d"}, {g.spell("bool", "boolean"), "flag"},
			{g.spell("Ref int", "Ref(int)"), "p"},
		} {
			params = append(params, g.declared(p[0], p[1]))
		}
		stmts = append(stmts, "procedure f("+strings.Join(params, ", ")+") {"+g.block(2)+"}",
			g.assign(g.declared("bool", "flag"), "1 < 2"))
		if g.inProcedure = false; g.lang == grammar.Typed {
			stmts = append(stmts, "Ref int p; int m")
		}
		stmts = append(stmts, "new(p, 5); newLock(m)")
	}
	for _, name := range []string{"a", "b", "c", "d"} {
		stmts = append(stmts, g.assign(g.declared("int", name), g.number()))
	}
	for i := 0; g.threads && g.isToy() && i < 1+g.shape.IntN(2); i++ {
		stmts = append(stmts, "fork {"+g.counted(1+g.shape.IntN(passes), g.block(depth))+"}")
	}
	return g.join(append(stmts, g.counted(1+g.shape.IntN(passes), g.block(depth)))...)
}
