// Package repair rewrites the program of a log when its text alone cannot be read.
//
// The later entries of the log show where each statement begins and ends, and what it changes. Take this program,
// in which a bracket is missing and "show" is an unknown word:
//
//	v=2; show(v; v=3
//
// The later stacks show that "v=2", "show(v" and "v=3" are statements. This file puts braces around each of them.
// If the text is then still unclear, it drops the brackets that have no partner. Out grows when "show(v" runs, so
// guess.go makes it "Print(v)":
//
//	{v=2}; {Print(v)}; {v=3}
//
// A logged value may show the type of a variable. But we never choose a guess because it gives the logged values,
// since a wrong guess could then hide a real bug.
// The result is still a guess, so it must not be used to call a log wrong.
package repair

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/outline"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

type repairer struct {
	statements   []logfile.Statement // the longest first
	variables    map[string]string   // the type of each variable that is in some SymTable
	declarations string              // of the variables, so that a statement can be read without the rest of its program
	budget       int                 // how many more bytes may be compiled

	repaired map[string]string          // the result for each statement so far
	compiled map[string]*interp.Program // the result for each text so far
}

// Programs returns the texts of [logfile.Run.Programs], with each unclear statement rewritten where that is possible.
// They are to be read as printed programs. The work is bounded, so a very large program may stay unclear.
func Programs(run logfile.Run) []string {
	r := newRepairer(run)
	texts := run.Programs()
	if run.ShowsOnlyTheTop() {
		texts = []string{run.JoinedTops()}
	}
	for i, text := range texts {
		texts[i] = r.repair(text)
	}
	return texts
}

func newRepairer(run logfile.Run) *repairer {
	const maxStatements, maxBudget, budgetPerByte = 500, 500_000, 100
	r := &repairer{statements: run.Statements(), variables: map[string]string{}}
	r.repaired = map[string]string{}
	r.compiled = map[string]*interp.Program{}
	r.statements = r.statements[:min(len(r.statements), maxStatements)]
	slices.SortStableFunc(r.statements, func(a, b logfile.Statement) int { return len(b.Text) - len(a.Text) })
	for _, s := range slices.Backward(r.statements) { // the declaration is the shortest statement that makes a variable
		r.declare(s.Effect().Declared, s.Text)
	}
	for i := 0; i < len(run) && r.budget < maxBudget; i++ {
		r.budget = min(maxBudget, r.budget+budgetPerByte*len(run[i].Text))
		r.declare(run[i].Variables(), "")
	}
	return r
}

// declare records the variables that are not known yet. The statement is the one that has made them, or "".
func (r *repairer) declare(variables []logfile.Binding, statement string) {
	for _, variable := range variables {
		if r.variables[variable.Key] == "" {
			r.variables[variable.Key] = typeOf(variable, statement)
			r.declarations += r.variables[variable.Key] + " " + variable.Key + "\n"
		}
	}
}

// repair rewrites a statement so that it can be read. If it finds no way, the result is still unclear.
func (r *repairer) repair(text string) string {
	if _, isDone := r.repaired[text]; !isDone {
		r.repaired[text] = r.rewrite(text)
	}
	return r.repaired[text]
}

func (r *repairer) rewrite(text string) string {
	if r.isClear(text) || r.budget <= 0 {
		return text
	}
	gaps, parts := r.split(text)
	if parts == nil && r.compile(text) != nil {
		return text // a guess could hide that the student's interpreter accepts an undefined variable
	}
	if parts == nil {
		return r.guess(text)
	}
	return r.join(gaps, parts)
}

// join puts a statement together again. It keeps the gaps as they are if the result can be read, and else cleans them.
func (r *repairer) join(gaps, parts []string) string {
	isOneBody := bodyHead().MatchString(gaps[0]) && len(parts) > 1
	if joined := interleave(gaps, parts); !isOneBody && r.compile(joined) != nil {
		return joined
	}
	for i := range gaps {
		gaps[i] = r.cleanGap(gaps[i])
	}
	gaps[len(parts)] = closingWord().ReplaceAllString(gaps[len(parts)], "")
	if isOneBody { // the text is one statement, so its body reaches to its end
		gaps[0] += "{"
		gaps[len(parts)] += "}"
	}
	return interleave(gaps, parts)
}

var (
	bodyHead    = lazy.Regexp(`(?i)^\W*(while|fork)`)
	closingWord = lazy.Regexp(`(?i)\b(end|done|fi|od)\s*$`)
)

// cleanGap removes the brackets that have no partner from a gap, and all of it if it has no word.
func (r *repairer) cleanGap(gap string) string {
	if logfile.Tokens(gap) == nil {
		return "\n"
	}
	return r.quoteSentences(dropUnpaired(gap))
}

var printedSentence = lazy.Regexp(`(?i)print\w* ?\((\pL\w*(?: [\w']+)+[.!?:]?)\)`)

// quoteSentences makes print(good day) into Print("good day"). It is for branches that have not run.
func (r *repairer) quoteSentences(text string) string {
	return printedSentence().ReplaceAllStringFunc(text, func(statement string) string {
		if r.isClear(statement) {
			return statement
		}
		return printedSentence().ReplaceAllString(statement, `Print("$1")`)
	})
}

// split finds the shorter statements in a text, and repairs them. The gaps are the texts around them.
func (r *repairer) split(text string) (gaps, parts []string) {
	gapStart := 0
	for start := 0; start < len(text); start++ {
		if start < gapStart || !mayBeginAfter(text[:start]) {
			continue
		}
		isHere := func(s logfile.Statement) bool { return s.Text != text && startsWith(text[start:], s.Text) }
		if i := slices.IndexFunc(r.statements, isHere); i >= 0 {
			gaps = append(gaps, text[gapStart:start])
			parts = append(parts, r.repair(r.statements[i].Text))
			gapStart = start + len(r.statements[i].Text)
		}
	}
	return append(gaps, text[gapStart:]), parts
}

// mayBeginAfter reports whether a statement may follow a text. A keyword may lack its space, as in "elseprint(v)".
func mayBeginAfter(text string) bool {
	end := strings.ToLower(text[max(0, len(text)-len("else")):])
	isKeyword := func(keyword string) bool { return strings.HasSuffix(end, keyword) }
	return end == "" || strings.ContainsAny(end[len(end)-1:], " \t\n,;:|()[]{}>") ||
		slices.ContainsFunc([]string{"then", "else", "do", "fork"}, isKeyword)
}

// startsWith reports whether a text begins with a whole statement. "v=1+2" does not begin with the statement "v=1".
func startsWith(text, statement string) bool {
	rest, found := strings.CutPrefix(text, statement)
	next := strings.TrimLeft(rest, " \t")
	if !found || next == "" || strings.ContainsAny(next[:1], "\n,;|()]}") {
		return found
	}
	endsWord := next != rest || strings.HasSuffix(statement, ")")
	return endsWord && !strings.ContainsAny(next[:1], "+-*/<>=!&")
}

// interleave puts each part in braces, and between its two gaps.
func interleave(gaps, parts []string) string {
	var text strings.Builder
	for i, part := range parts {
		text.WriteString(gaps[i] + " {" + part + "} ")
	}
	return text.String() + gaps[len(parts)]
}

// isClear reports whether a text can be read, and each of its variables is in some SymTable.
func (r *repairer) isClear(text string) bool {
	program := r.compile(text)
	if program == nil {
		return false
	}
	for node := range outline.Nodes(program) {
		if node.Rule == rule.Var && r.variables[node.Text] == "" {
			return false
		}
	}
	return true
}

// compile reads a printed text, alone or after the declarations. It returns nil if both fail.
func (r *repairer) compile(text string) *interp.Program {
	program, isKnown := r.compiled[text]
	if isKnown {
		return program
	}
	program = r.compileWithinBudget(text)
	if program == nil {
		program = r.compileWithinBudget(r.declarations + text)
	}
	r.compiled[text] = program
	return program
}

func (r *repairer) compileWithinBudget(text string) *interp.Program {
	const costOfACall = 50
	r.budget -= len(text) + costOfACall
	if r.budget < 0 {
		return nil
	}
	program, err := interp.Compile(grammar.NewSource("", []byte(text)), interp.Options{Printed: true, NoCheck: true})
	if err != nil {
		return nil
	}
	return program
}

func scan(text string) []grammar.Token {
	return grammar.Scan(grammar.NewSource("", []byte(text)), grammar.Auto)
}
