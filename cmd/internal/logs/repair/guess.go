package repair

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/internal/syntax"
)

// This file guesses the meaning of a statement that has no body. Its variables and literals are its data, and a
// guess must use all of them. Its other words may be dropped. Each of them is tried as the name of the statement, so
// "please open [f] now" becomes "open(f)". If none fits, the part of the state that has changed gives the name.

// guess returns the first guess that can be read. A statement that has no data and changes nothing becomes nop.
// If there is no guess, it returns the statement without its unpaired brackets.
func (r *repairer) guess(statement string) string {
	const maxTokens = 60
	text := r.simplify(statement)
	tokens := scan(text)
	if len(tokens) == 0 || len(tokens) > maxTokens {
		return dropUnpaired(statement)
	}
	effect := r.effectOf(statement)
	if len(effect.Declared) == 1 && r.mentionsOnly(tokens, effect.Declared[0].Key) {
		return typeOf(effect.Declared[0], text) + " " + effect.Declared[0].Key
	}
	guesses := slices.Concat([]string{dropUnpaired(text)}, r.guessByWords(tokens, effect), r.guessByEffect(tokens, effect))
	if i := slices.IndexFunc(guesses, r.isClear); i >= 0 {
		return guesses[i]
	}
	isObject := strings.Contains(text, "@") // Java printed only the address of the statement
	if effect.IsNothing && !isObject && !slices.ContainsFunc(tokens, r.isData) {
		return "nop"
	}
	return dropUnpaired(statement)
}

func (r *repairer) effectOf(text string) logfile.Effect {
	for _, s := range r.statements {
		if s.Text == text {
			return s.Effect()
		}
	}
	return logfile.Effect{}
}

// simplify removes the arrows of a statement, so that "v <- 2" has no minus sign. It also removes the quotes
// around the names of variables.
func (r *repairer) simplify(text string) string {
	return stringOrArrow().ReplaceAllStringFunc(text, func(found string) string {
		name := strings.Trim(found, `"'`)
		switch {
		case !strings.ContainsAny(found, `"'`):
			return " : "
		case r.variables[name] != "":
			return " " + name + " "
		}
		return found
	})
}

var stringOrArrow = lazy.Regexp(`"[^"]*"|'\w+'|<-|-+>|=>`)

func isBodyKeyword(t grammar.Token) bool { return syntax.ShapeOf(t.Value).HasBody() }

func (r *repairer) isData(t grammar.Token) bool {
	return r.variables[t.Value] != "" || t.Kind == grammar.Number || t.Kind == grammar.String || logfile.IsBool(t.Value)
}

func (r *repairer) isNotData(t grammar.Token) bool { return !r.isData(t) }

func (r *repairer) isWord(t grammar.Token) bool {
	return (t.Kind == grammar.Name || t.Kind == grammar.Keyword) && !r.isData(t)
}

// mentionsOnly reports whether the data are only one variable, and perhaps a default value.
func (r *repairer) mentionsOnly(tokens []grammar.Token, name string) bool {
	isName := func(t grammar.Token) bool { return t.Value == name }
	isOther := func(t grammar.Token) bool {
		return r.isData(t) && !slices.Contains([]string{name, "0", "false", `""`}, t.Value)
	}
	return slices.ContainsFunc(tokens, isName) && !slices.ContainsFunc(tokens, isOther)
}

// typeOf returns the type of a variable. It comes from the words of its declaration, or else from how its first
// value is written.
func typeOf(variable logfile.Binding, declaration string) string {
	for _, text := range []string{declaration, variable.Value} {
		words := slices.DeleteFunc(logfile.Tokens(text), func(word string) bool { return word == variable.Key })
		lower := strings.ToLower(strings.Join(words, " "))
		refs := strings.Count(lower, "ref")
		if len(words) > 1 && logfile.IsNumber(words[0]) { // an address, as in (0, int)
			refs++
		}
		for _, typ := range []string{"bool", "string", "int"} {
			if strings.Contains(lower, typ) {
				return strings.Repeat("Ref ", refs) + typ
			}
		}
	}
	switch value := strings.Join(logfile.Words(variable.Value), ""); {
	case logfile.IsNumber(value):
		return "int"
	case logfile.IsBool(value):
		return "bool"
	}
	return "string"
}

// guessByWords tries the first words together as the name of the statement, and then each word alone.
func (r *repairer) guessByWords(tokens []grammar.Token, effect logfile.Effect) (guesses []string) {
	var alone []string
	name := ""
	firstData := slices.IndexFunc(tokens, r.isData)
	for i, token := range tokens {
		switch {
		case !r.isWord(token) || isBodyKeyword(token):
		case i < firstData:
			name += token.Value
			guesses = append(r.calls(name, tokens[i+1:], effect), guesses...)
			alone = append(alone, r.calls(token.Value, tokens[i+1:], effect)...)
		case !slices.ContainsFunc(tokens[i:], r.isData): // as in f.open()
			alone = append(alone, r.calls(token.Value, tokens, effect)...)
		}
	}
	return append(guesses, alone...)
}

// guessByEffect chooses the statement that could have changed the parts of the state that did change.
func (r *repairer) guessByEffect(tokens []grammar.Token, effect logfile.Effect) (guesses []string) {
	variable, value := r.variableAndValue(tokens)
	isAssigned := slices.Contains(effect.Assigned, variable)
	switch {
	case value == "":
	case isAssigned && effect.Heap:
		guesses = append(guesses, "new("+variable+", "+value+")")
	case isAssigned:
		guesses = append(guesses, variable+" = "+value)
	case len(effect.Assigned) == 1 && r.variables[variable] == "string":
		guesses = append(guesses, r.calls("readFile", tokens, effect)...)
	case effect.Heap:
		guesses = append(guesses, "wH("+variable+", "+value+")")
	}
	if effect.Out {
		guesses = append(guesses, "Print("+r.expression(tokens)+")")
	}
	if effect.Out && r.isWord(tokens[0]) { // the first word may be the statement's name
		guesses = append(guesses, "Print("+r.expression(tokens[1:])+")")
	}
	return guesses
}

// calls returns the ways to give the data to a built-in.
func (r *repairer) calls(name string, tokens []grammar.Token, effect logfile.Effect) (calls []string) {
	add := func(args ...string) {
		if !slices.Contains(args, "") {
			calls = append(calls, name+"("+strings.Join(args, ", ")+")")
		}
	}
	add(r.variableAndValue(tokens))
	data := slices.DeleteFunc(slices.Clone(tokens), r.isNotData)
	if len(data) == 2 {
		add(data[0].Value, data[1].Value)
	}
	add(r.expression(tokens))
	if strings.Contains(strings.ToLower(name), "read") {
		add(r.missingFileArguments(data, effect))
	}
	return calls
}

// missingFileArguments returns the arguments of a readFile that names only one of them, or none.
// The other one is the variable that has changed, or else the only one of the right type.
func (r *repairer) missingFileArguments(data []grammar.Token, effect logfile.Effect) (file, variable string) {
	file, variable = r.onlyOfType("string"), r.onlyOfType("int")
	if len(effect.Assigned) == 1 {
		variable = effect.Assigned[0]
	}
	switch {
	case len(data) == 1 && r.variables[data[0].Value] == "string":
		return data[0].Value, variable
	case len(data) == 1 && data[0].Value == variable, len(data) == 0 && effect.Assigned != nil:
		return file, variable
	}
	return "", ""
}

// onlyOfType returns the variable that has a type, or "" if there is not exactly one.
func (r *repairer) onlyOfType(typ string) (only string) {
	for name, other := range r.variables {
		if other == typ && only != "" {
			return ""
		} else if other == typ {
			only = name
		}
	}
	return only
}

// variableAndValue reads the data as a variable and an expression. The value is "" if they are not.
func (r *repairer) variableAndValue(tokens []grammar.Token) (variable, value string) {
	first := slices.IndexFunc(tokens, r.isData)
	if first < 0 || r.variables[tokens[first].Value] == "" {
		return "", ""
	}
	return tokens[first].Value, r.expression(tokens[first+1:])
}

// expression returns the longest expression that has all the data of the tokens, or "".
func (r *repairer) expression(tokens []grammar.Token) string {
	first := slices.IndexFunc(tokens, r.isData)
	for len(tokens) > 0 && !r.isData(tokens[len(tokens)-1]) {
		tokens = tokens[:len(tokens)-1]
	}
	for start := 0; start <= first; start++ {
		span := tokens[start].Span
		text := span.Source.Text()[span.Start:tokens[len(tokens)-1].Span.End]
		openers, _ := unpaired(text)
		for _, opener := range slices.Backward(openers) {
			text += closerOf(opener)
		}
		isInBrackets := len(openers) > 0 && openers[0].Span.Start == 0 // then a later start gives the same value
		if !isInBrackets && r.isClear("Print(("+text+"))") {
			return text
		}
		if r.isWord(tokens[start]) && strings.HasPrefix(r.variables[tokens[first].Value], "Ref") {
			break // this word may mean rH, so it cannot be dropped
		}
	}
	return ""
}
