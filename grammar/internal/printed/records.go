package printed

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// This file rewrites the toString() that an IDE or a Java record generates. Such a text names a class and
// then its fields, in any order: NewStmt{expression=ValueExp{value=22}, varName='a'}. The meaning of the
// class picks a template, here "new ( $name , $exp )". The name of each field says which gap it fills.

// templates maps the meaning of a class to its statement. A gap takes the next field that has its role.
var templates = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"compound":           "( $any ; $any )",
		"declare":            "$type $name",
		"assign":             "$name = $exp",
		"assign conditional": "$name = $exp ? $exp : $exp",
		"if":                 "if ( $exp ) { $stmt } else { $stmt }",
		"while":              "while ( $exp ) { $stmt }",
		"repeat":             "repeat { $stmt } until ( $exp )",
		"fork":               "fork { $any }",
		"not":                "( not ( $any ) )",
	}
})

// fieldRoles is tried in order on the name of a field, in lower case. The name of the group is the role.
var fieldRoles = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:` +
		`(?P<op>op|oper[a-z]*(?:or|ion)(?:type)?|sign|symbol|relation)|` +
		`(?P<type>.*typ.*|inner)|` +
		`(?P<stmt>.*(?:stmt|statement|body|branch).*|then.?|else.?|otherwise)|` +
		`(?P<exp>.*(?:exp|cond|val).*|e\d?|left|right)|` +
		`(?P<name>.*(?:name|var|id|key).*))$`)
})

// laterField matches the names of fields that come after another one with the same role.
var laterField = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`else|otherwise|false|right|second|snd|tail`)
})

var classEnding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`.(?i:stmt|stm|statement|exp|expr|expression|value|type|declaration)$`)
})

type field struct {
	name  Token
	role  string
	order string // fields with the same role are used in this order
	value []Token
}

func roleOf(name Token) string {
	for i, group := range fieldRoles().FindStringSubmatch(strings.ToLower(name.Text)) {
		if i > 0 && group != "" {
			return fieldRoles().SubexpNames()[i]
		}
	}
	return ""
}

// expandRecords reads up to the end of the text, or of the brackets that it is in.
// It returns those tokens, with each record rewritten.
func (r *reader) expandRecords() (tokens []Token) {
	for r.peek().Kind != end && !r.peek().closes() {
		tokens = append(tokens, r.expandOne()...)
	}
	return tokens
}

// expandOne reads one record, one pair of brackets or one other token.
func (r *reader) expandOne() []Token {
	defer r.nest()()
	if r.atRecord() {
		return pack(r.record())
	}
	t := r.next()
	if !t.opens() {
		return []Token{t}
	}
	return append(prefixed(t, pack(r.expandRecords())), r.next())
}

// atRecord tells a record from a body that begins with an assignment, as in Fork{v = 1}.
func (r *reader) atRecord() bool {
	class, opener, name := r.peek(), r.ahead(1), r.ahead(2)
	// A Java record is printed as Name[field=value], and its class and its fields may have short names.
	isKnown := class.meaning() == "compound" || r.inRecord && class.meaning() != unknown
	if isKnown && class.End == opener.Start && opener.is("[") && (name.closes() || r.ahead(3).is("=")) {
		return !class.is("fork") || roleOf(name) == "stmt"
	}
	if class.Kind != Word || !opener.opens() || class.is("else", "then", "do", "repeat", "default", "fork") {
		return false
	}
	isClass := classEnding().MatchString(class.Text) && class.meaning() != unknown
	if name.closes() {
		return isClass && class.End == opener.Start
	}
	if name.Kind != Word || !r.ahead(3).is("=") || class.End != opener.Start {
		return false
	}
	if opener.is("(") || class.meaning() == "fork" {
		isField := roleOf(name) == "stmt" || roleOf(name) != "" && class.meaning() != "fork"
		return isClass && isField && name.End == r.ahead(3).Start
	}
	return classEnding().MatchString(class.Text) || class.meaning() != unknown && roleOf(name) != ""
}

// record reads a record, and returns the statement or expression that it stands for.
func (r *reader) record() []Token {
	class := r.next()
	opener := r.next()
	wasInRecord := r.inRecord
	r.inRecord = true
	var fields []field
	for !r.peek().closes() {
		fields = append(fields, r.field())
	}
	r.inRecord = wasInRecord
	closer := r.next()
	slices.SortStableFunc(fields, func(a, b field) int { return strings.Compare(a.order, b.order) })
	if len(fields) == 1 {
		only := fields[0]
		isQuoted := len(only.value) == 1 && only.value[0].Kind == String
		switch {
		case class.meaning() == "string" && !isQuoted: // StringValue{val=my file}
			start := opener.End + strings.Index(r.text[opener.End:], "=") + 1
			return r.stringBetween(Token{Start: start, Line: class.Line}, Token{End: closer.Start})
		case class.meaning() == "assign" && only.role == "": // in AssignStmt{v = 2}, v is the variable
			return prefixed(only.name, []Token{templateToken("=", only.name.End, only.name.Line)}, only.value)
		}
	}
	return fillTemplate(class, templateFor(class, fields), fields)
}

// field reads "name=value", and the comma after it.
func (r *reader) field() field {
	f := field{name: r.next()}
	r.need("=")
	name := strings.ToLower(f.name.Text)
	f.role = roleOf(f.name)
	f.order = strings.TrimLeft(name, "abcdefghijklmnopqrstuvwxyz_") // the 2 of exp2
	if laterField().MatchString(name) {
		f.order = "2"
	}
	for !r.peek().closes() && !r.atNextField() {
		f.value = append(f.value, r.expandOne()...)
	}
	r.take(",")
	return f
}

func (r *reader) atNextField() bool {
	return r.peek().is(",") && r.ahead(1).Kind == Word && r.ahead(2).is("=")
}

func templateFor(class Token, fields []field) string {
	meaning := class.meaning()
	count := func(role string) int {
		return len(slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return f.role != role }))
	}
	switch {
	case len(fields) == 0:
		return class.Text
	case keyword(class) == "for":
		return "for ( $name = $exp ; again < $exp ; $exp ) { $stmt }"
	case len(fields) == 3 && count("op") == 1:
		return "( $operand $op $operand )"
	case templates()[meaning] != "":
		return templates()[meaning]
	case len(fields) == 1 && isLabel(meaning):
		return "$any"
	case meaning == unknown:
		refuse(class, "it is not clear which statement or expression '%s' is", class.Text)
	}
	gaps := slices.Repeat([]string{"$name"}, count("name"))
	others := slices.Repeat([]string{"$unnamed"}, len(fields)-len(gaps))
	if builtins()[meaning] == "readFile" { // the only built-in whose variable comes last
		return class.Text + " ( " + strings.Join(append(others, gaps...), " , ") + " )"
	}
	return class.Text + " ( " + strings.Join(append(gaps, others...), " , ") + " )"
}

// fillTemplate refuses a record unless each field fills exactly one gap.
func fillTemplate(class Token, template string, fields []field) (tokens []Token) {
	line := class.Line
	for part := range strings.FieldsSeq(template) {
		role, isGap := strings.CutPrefix(part, "$")
		if part == "again" { // the variable of a for, which stands after its "("
			part = tokens[2].Text
		}
		if !isGap {
			tokens = append(tokens, templateToken(part, class.Start, line))
			continue
		}
		i := slices.IndexFunc(fields, func(f field) bool { return f.fills(role) })
		if i < 0 || len(fields[i].value) == 0 {
			refuse(class, "it is not clear what the fields of this %s mean", class.Text)
		}
		tokens = append(tokens, fields[i].tokens()...)
		line = tokens[len(tokens)-1].Line
		fields = slices.Delete(fields, i, i+1)
	}
	if len(fields) > 0 {
		refuse(class, "it is not clear what the fields of this %s mean", class.Text)
	}
	return tokens
}

// fills reports whether a field may fill a gap of a template.
func (f field) fills(gap string) bool {
	switch gap {
	case "any":
		return true
	case "operand":
		return f.role != "op"
	case "unnamed":
		return f.role != "name"
	}
	return f.role == gap
}

func templateToken(text string, start, line int) Token {
	if len(text) == 1 && !unicode.IsLetter(rune(text[0])) {
		return Token{Symbol, text, start, start, line, nil}
	}
	return Token{Word, text, start, start, line, nil}
}

// tokens returns the value of a field. An IDE puts quotes around a name or an operator, and they are removed.
func (f field) tokens() []Token {
	t := f.value[0]
	if f.role == "op" && t.Kind == Number {
		refuse(t, "this operator is printed as a number, so it is not clear which one it is")
	}
	if len(f.value) > 1 || t.Kind != String || len(t.Text) < 3 || f.role != "name" && f.role != "op" {
		return f.value
	}
	if text := t.Text[1 : len(t.Text)-1]; f.role == "op" || !strings.ContainsAny(text, `./\ `) {
		return []Token{t.as(strings.NewReplacer("&&", "and", "||", "or").Replace(text))}
	}
	return f.value
}
