package answer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
)

// A valueLayout is the text around a value. Its fields are regular expressions.
type valueLayout struct {
	isExpression  bool
	between       string // for a variable: what stands between its name and its value
	before, after string // for an expression: the rest of the line
}

// valuePattern matches a number, and what an interpreter may print if it has none.
const valuePattern = `(-?\d+(?:\.\d+)?|(?i:none|null|nil|nan|-?inf(?:inity)?)\b)`

// learn requires an answer with one value.
func (v *valueLayout) learn(lines []line, want Expected) bool {
	value := want.Values[0]
	v.isExpression = value.Name == ""
	number := `\b` + value.Number + `(?:\.0+)?\b`
	if v.isExpression {
		return v.learnExpression(lines, want.Program, number)
	}
	const longestText = 40
	pattern := fmt.Sprintf(`(?s)^.*\b%s\b(.{1,%d}?)%s`, value.Name, longestText, number)
	match := regexp.MustCompile(pattern).FindStringSubmatch(valueText(lines))
	if match == nil || strings.Contains(match[1], "\n") && !wordPattern().MatchString(match[1]) {
		return false // The second case is a row of names above a row of values.
	}
	v.between = generalise(match[1])
	if strings.TrimSpace(match[1]) == "" {
		v.between = `\s+`
	}
	return true
}

func (v *valueLayout) learnExpression(lines []line, program, number string) bool {
	pattern := regexp.MustCompile(`^(.*)` + number + `(.*)$`)
	for _, l := range slices.Backward(lines) {
		match := pattern.FindStringSubmatch(l.text)
		if match == nil {
			continue
		}
		v.before, v.after = `^[ \t]*`+generalise(match[1]), generalise(match[2])+`$`
		if _, rest, hasProgram := strings.Cut(match[1], strings.TrimSpace(program)); hasProgram { // as in "1 + 2 = 3"
			v.before = generalise(rest)
		}
		return true
	}
	return false
}

var (
	spaces  = lazy.Regexp(`[ \t]+`)
	fillers = lazy.Regexp(`(\\\.){2,}|-{2,}|_{2,}`) // in a pattern, so a point has a backslash
)

// generalise returns a pattern for a text. Its numbers may change, and so may the spaces or points that fill a column.
func generalise(text string) string {
	pattern := regexp.QuoteMeta(strings.ToValidUTF8(text, "\ufffd"))
	pattern = digits().ReplaceAllLiteralString(pattern, `\d+`)
	pattern = fillers().ReplaceAllLiteralString(pattern, `[._-]*?`)
	return spaces().ReplaceAllLiteralString(pattern, `[ \t]*`)
}

// valueText leaves out the lines that repeat the program, because "x := 1 + 2" is not the value 1.
func valueText(lines []line) string {
	return linesText(slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return !l.mayBeValue }))
}

// read returns the last value that the lines give to each of the program's variables.
func (v *valueLayout) read(lines []line, want Expected) []Value {
	text, pattern := linesText(lines), `(?m)()`+v.before+valuePattern+v.after
	if !v.isExpression {
		text, pattern = valueText(lines), `\b(`+namesPattern(want)+`)\b`+v.between+valuePattern
	}
	var values []Value
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		value := Value{Name: match[1], Number: match[2]}
		if i := find(values, value.Name); i >= 0 {
			values[i] = value
		} else {
			values = append(values, value)
		}
	}
	return values
}

// namesPattern matches the names in a program, also those that an interpreter reads by mistake, such as a_b.
func namesPattern(want Expected) string {
	names := []string{`\z.`} // This matches nothing.
	for _, token := range want.Tokens {
		if token.Kind == syntaxtree.Identifier {
			names = append(names, regexp.QuoteMeta(token.Text))
		}
	}
	for _, word := range wordPattern().FindAllString(want.Program, -1) {
		if !isNumber(word) && !keywordPattern().MatchString(word) {
			names = append(names, regexp.QuoteMeta(word))
		}
	}
	return strings.Join(names, "|")
}

// find returns the index of a variable, or -1.
func find(values []Value, name string) int {
	return slices.IndexFunc(values, func(v Value) bool { return v.Name == name })
}

func compareValues(want, got []Value) Difference {
	d := Difference{Expected: valuesText(want), Got: valuesText(got), IsAbsent: got == nil}
	for _, value := range want {
		name := value.Name
		if name == "" {
			name = "the expression"
		}
		if i := find(got, value.Name); i < 0 {
			d.Problem = fmt.Sprintf("There is no value for %s.", name)
			return d
		} else if !sameWord(got[i].Number, value.Number) {
			d.Problem = fmt.Sprintf("The value of %s is wrong.", name)
			return d
		}
	}
	for _, value := range got {
		if find(want, value.Name) < 0 {
			d.Problem = fmt.Sprintf("The variable %s should not exist, because no assignment to it runs.", value.Name)
		}
	}
	return d
}
