package logfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file recovers a program's text from the stacks of its log. The first stack holds the program,
// but not all of its meaning. The later stacks show the rest: which end of the stack is the top, and
// where the body of a loop ends. They are used because a bug in a value cannot change them. If we chose
// the reading whose values fit best, a wrong reading could hide a real bug.

// bullet matches the numbers and marks that some logs put before each statement of the stack.
var bullet = lazy.Regexp(`^\s*(\d+[:.)] |\[\d+\]|[->•]+|\* )`)

// nopObject matches a nop without a toString(). It has no fields, so nothing is lost.
var nopObject = lazy.Regexp(`(?i)\b(\w+\.)*nop\w*@[0-9a-f]+`)

var emptySentence = lazy.Regexp(`(?i)^\W*((no [a-z]+|[a-z ]*(empty|none|nothing))[a-z ]*\W*)?$`)

// saysEmpty reports whether a section is a text such as "", "(empty)" or "No variable is declared."
func saysEmpty(text string) bool {
	const longest = 80
	return len(text) < longest && emptySentence().MatchString(text)
}

// cleanStacks leaves only the statements in each stack. It removes the opening that all stacks share,
// such as "MyStack{stack=[", and the brackets, bullets and lines such as "-----".
func cleanStacks(entries []Entry) {
	opening := ""
	for i := range entries {
		stack := strings.TrimSpace(entries[i].Stack())
		if i == 0 {
			opening = stack
		}
		isSentence := stack != "" && saysEmpty(stack) && len(Words(stack)) == 0 // such as "The stack is empty"
		for !isSentence && !strings.HasPrefix(stack, opening) {
			opening = opening[:min(len(opening)-1, len(stack), 100)]
		}
	}
	// The shared opening may reach into the program. Shorten it to words of notation that end in a sign or a bracket.
	for opening != "" && (len(Words(opening)) > 0 || !strings.ContainsAny(opening[len(opening)-1:], ":={[")) {
		opening = opening[:min(len(opening)-1, 100)]
	}
	var cleaned lazy.Cache[string, string] // in a loop, the same stacks come again
	for i := range entries {
		e := &entries[i]
		e.sections[stackRole] = cleaned.Get(strings.TrimPrefix(strings.TrimSpace(e.Stack()), opening), cleanStack)
	}
}

// cleanStack removes the bullets, the lines without content and the outer brackets of one stack.
func cleanStack(text string) string {
	var kept strings.Builder
	for line := range strings.Lines(text) {
		if squeeze(line[:min(len(line), 200)]) != "" || strings.ContainsAny(line, "()[]{}") {
			kept.WriteString(line[len(bullet().FindString(line[:min(len(line), 40)])):])
		}
	}
	text = strings.TrimRightFunc(kept.String(), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`)]}"'_=`, r)
	})
	text = trimClosers(strings.TrimSpace(text))
	if strings.Contains(text, "@") {
		text = nopObject().ReplaceAllString(text, "nop")
	}
	text = unwrap(unwrap(text)) // a stack may wrap a list, as in {[v=1]}
	// "int empty" is a declaration.
	if saysEmpty(text) && len(Words(text)) == 0 && !hasStem(Tokens(text), "int", "bool", "str", "ref") {
		return ""
	}
	return text
}

// unwrap removes one pair of [] or {} that is around the whole text.
func unwrap(text string) string {
	hasBrackets := text != "" && strings.ContainsAny(text[:1], "[{") && strings.ContainsAny(text[len(text)-1:], "]}")
	if !hasBrackets || afterBrackets(text) != "" && openBrackets(text) == 0 {
		return text
	}
	return strings.TrimSpace(text[1 : len(text)-1])
}

// stackItems cuts a stack at the first kind of separator that it has outside brackets.
func stackItems(stack string) (items []string) {
	for _, separators := range []string{"\n,", "|"} {
		items = nil
		start := 0
		for i, depth := range depths(stack) {
			if depth <= 0 && strings.IndexByte(separators, stack[i]) >= 0 {
				items = append(items, strings.Trim(stack[start:i], "|"))
				start = i + 1
			}
		}
		items = append(items, strings.Trim(stack[start:], "|"))
		items = slices.DeleteFunc(items, func(item string) bool { return strings.TrimSpace(item) == "" })
		if len(items) > 1 {
			break
		}
	}
	return items
}

// maxEvidence is how many entries at the start of a run are searched for evidence.
const maxEvidence = 2000

// Programs returns the texts that may be the run's program, as its toString() printed it.
// There are two if nothing shows which end of the first stack is the top.
func (r Run) Programs() []string {
	items := stackItems(r[0].Stack())
	forward := strings.Join(items, "\n")
	slices.Reverse(items)
	texts := []string{forward, strings.Join(items, "\n")}
	if len(items) < 2 {
		texts = texts[:1]
	} else if topIsLast, known := r.topIsLast(spaced(items[len(items)-1]), spaced(items[0])); known {
		texts = []string{forward}
		if topIsLast {
			texts[0] = strings.Join(items, "\n")
		}
	}
	for i := range texts {
		texts[i] = r.dropSequenceWord(r.quoteStrings(r.withProcedures(r.markLoopBodies(texts[i]))))
	}
	return texts
}

// dropSequenceWord removes a word that only labels a sequence, as in "Both(s1; s2)". The log shows that a word
// is such a label: the first step splits the stack in two, and nothing but the word is lost.
func (r Run) dropSequenceWord(program string) string {
	first := Tokens(r[0].Stack())
	next := slices.IndexFunc(r, func(e Entry) bool { return e.Stack() != r[0].Stack() })
	if next < 0 || first == nil || r[next].ID != r[0].ID || len(r[next].StackItems()) != 2 {
		return program
	}
	if !slices.Equal(slices.Sorted(slices.Values(first[1:])), sortedTokens(r[next].Stack())) {
		return program
	}
	return regexp.MustCompile(`\b`+regexp.QuoteMeta(first[0])+` *([(\[{])`).ReplaceAllString(program, "$1")
}

// OriginalProgram returns the section in which some logs repeat the whole program, or "".
func (r Run) OriginalProgram() string {
	return r.markLoopBodies(cleanStack(r[0].sections[programRole]))
}

// spaced returns the tokens of a text, each between spaces.
func spaced(text string) string { return " " + strings.Join(Tokens(text), " ") + " " }

// topIsLast watches the first and the last item of the first stack. The one that changes first is the top.
func (r Run) topIsLast(first, last string) (topIsLast, known bool) {
	for _, e := range r[:min(len(r), maxEvidence)] {
		stack := spaced(e.Stack())
		firstStays := strings.HasPrefix(stack, first)
		bothStay := firstStays && strings.HasSuffix(stack, last)
		if e.ID == r[0].ID && e.Stack() != "" && !bothStay {
			return firstStays, true
		}
	}
	return false, false
}

// markLoopBodies puts braces around the bodies of loops. When a loop runs, its body is pushed on top
// of it. So a new item that is also the end of the loop beside it is the body of that loop.
func (r Run) markLoopBodies(program string) string {
	before := map[string][]string{} // the items of each thread's previous stack
	for _, e := range r[:min(len(r), maxEvidence)] {
		items := stackItems(e.Stack())
		for _, pair := range [][2]int{{0, 1}, {len(items) - 1, len(items) - 2}} {
			if len(items) < 2 || len(items) != len(before[e.ID])+1 {
				break
			}
			body := strings.TrimSpace(items[pair[0]])
			loop := strings.TrimSpace(items[pair[1]])
			head, endsWithBody := strings.CutSuffix(loop, body)
			isLoop := func(item string) bool { return strings.TrimSpace(item) == loop }
			wasThere := slices.ContainsFunc(before[e.ID], isLoop)
			if endsWithBody && wasThere && hasStem(Tokens(head), "while") && openBrackets(head) == 0 {
				program = strings.ReplaceAll(program, loop, head+"{"+body+"}")
			}
		}
		before[e.ID] = items
	}
	return program
}

// quoteStrings puts back the quotes of the strings that the log shows in Out or in the heap. If one of them
// is "good day", and no variable has that name, then print(good day) becomes print("good day").
func (r Run) quoteStrings(program string) string {
	if strings.Contains(program, `"`) {
		return program // this log has kept its quotes
	}
	last := &r[len(r)-1]
	values := stackItems(cleanStack(last.sections[outRole]))
	values = append(values, r.cellValues()...)
	for _, value := range values[:min(len(values), maxEvidence)] {
		value = strings.TrimSpace(value)
		if !looksLikeString(value) || last.SymTableMentions(value) {
			continue
		}
		for _, before := range []string{"(", ",", ", "} {
			program = strings.ReplaceAll(program, before+value+")", before+`"`+value+`")`)
		}
	}
	return program
}

// cellValues returns the values in the heaps near the start of a run that may be strings, each once.
func (r Run) cellValues() (values []string) {
	for _, e := range r[:min(len(r), maxEvidence)] {
		for _, cell := range readTables(e.sections[heapRole], IsNumber)[0].Bindings {
			isNew := looksLikeString(cell.Value) && len(values) < maxEvidence && !slices.Contains(values, cell.Value)
			if isNew && len(Words(cell.Value)) > 0 { // Ref(int) has no words, and is no string
				values = append(values, cell.Value)
			}
		}
	}
	return values
}

// looksLikeString reports whether a value begins with a letter, and is not a bool or a number such as IntValue(5).
func looksLikeString(value string) bool {
	content := strings.Join(Words(value), " ")
	return strings.IndexFunc(value, unicode.IsLetter) == 0 && !IsBool(content) && !IsNumber(content)
}

// EarlyVariables returns the variables that exist before anything has left the first stack.
// If there are any, the log began after the program did, and that stack is not the whole program.
func (r Run) EarlyVariables() []Binding {
	i := 0
	for i+1 < len(r) && r[i+1].Stack() == r[0].Stack() && r[i+1].ID == r[0].ID && len(r[i].Variables()) == 0 {
		i++
	}
	return r[i].Variables()
}

// ShowsOnlyTheTop reports whether the log seems to show only the top of each stack. One step can only take
// the first stack apart. So if the next stack has a word that the first lacks, the first was not the whole program.
func (r Run) ShowsOnlyTheTop() bool {
	first := Words(r[0].Stack())
	statements := slices.DeleteFunc(slices.Clone(first[:min(len(first), maxEvidence)]), r[len(r)-1].SymTableMentions)
	if addsWords(statements) {
		return false
	}
	slices.Sort(first)
	next := slices.IndexFunc(r, func(e Entry) bool { return e.Stack() != r[0].Stack() })
	return next > 0 && slices.ContainsFunc(Words(r[next].Stack()), func(word string) bool {
		_, known := slices.BinarySearch(first, word)
		return !known
	})
}

// JoinedTops returns the program of a log that shows only the top of each stack. It joins the first thread's
// stacks, but leaves out each one that is a part of an earlier one.
func (r Run) JoinedTops() (program string) {
	const longest = 100_000
	for _, e := range r.threads()[0] {
		if len(program) < longest && !strings.Contains(program, e.Stack()) {
			program += e.Stack() + "\n"
		}
	}
	return program
}

// trimClosers removes the brackets at the end of a text that close something outside it, as in "[v=1]}".
// A last ")" stays unless it follows such a list, because it may be a stray bracket of a statement.
func trimClosers(text string) string {
	surplus := map[byte]int{}
	for i := range depths(text) {
		if kind := strings.IndexByte("([{", text[i]); kind >= 0 {
			surplus[")]}"[kind]]--
		} else if strings.IndexByte(")]}", text[i]) >= 0 {
			surplus[text[i]]++
		}
	}
	for text != "" && surplus[text[len(text)-1]] > 0 {
		if rest := strings.TrimRight(text, ")"); rest != "" && !strings.ContainsAny(rest[len(rest)-1:], "]}") {
			break
		}
		surplus[text[len(text)-1]]--
		text = strings.TrimRight(text[:len(text)-1], " \t\n,;|")
	}
	return text
}
