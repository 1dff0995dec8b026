package grammar

import (
	"slices"
	"strings"
)

// screen returns the first syntax error of the kinds that the grammars let
// through, so that they can stay small and the messages can be exact.
func screen(t *Tree, tokens []laid, strict bool) *Diagnostic {
	faults := []*Diagnostic{screenBrackets(tokens)}
	switch {
	case t.Lang.isToy():
		faults = append(faults, screenDialect(t.Lang, tokens), screenComparisons(tokens), screenToy(t.Lang, tokens))
	case strict:
		faults = append(faults, screenComments(t), screenStrict(t))
	}
	var first *Diagnostic
	for _, fault := range faults {
		if fault != nil && (first == nil || fault.Span.Start < first.Span.Start) {
			first = fault
		}
	}
	return first
}

// screenBrackets finds a group that is closed by the wrong kind of bracket.
func screenBrackets(tokens []laid) *Diagnostic {
	for i, t := range tokens {
		if !t.closes() {
			continue
		}
		if open := t.in.bracket(); open != nil && open.opener.is("(") != t.is(")") {
			return mismatch(tokens, i)
		}
	}
	return nil
}

// screenDialect finds what only typed Toy has in a program that is said to be untyped.
func screenDialect(lang Lang, tokens []laid) *Diagnostic {
	if lang != Untyped {
		return nil
	}
	for i, t := range tokens {
		isParameter := t.is("int") && t.in.kind == inParens
		namesFile := i >= 4 && tokens[i-4].Value == "openRFile" && tokens[i-1].is(",")
		if t.isType() && !isParameter || t.is("true", "false") || t.Kind == String && !namesFile {
			return syntax(*t.Token, "untyped Toy has only integers and no declarations, so it has no place for %s", t.quoted()).
				Hintf("run the program as typed Toy, with --lang typed").sure()
		}
	}
	return nil
}

// screenComparisons finds "1 < x < 3" and "not x < 3".
func screenComparisons(tokens []laid) *Diagnostic {
	seen := []Token{{}} // for each open bracket, a comparison or "not" in the current operand
	for i, t := range tokens {
		last := &seen[len(seen)-1]
		if i > 0 && t.starts {
			*last = Token{}
		}
		switch {
		case t.opens():
			seen = append(seen, Token{})
		case t.closes() && len(seen) > 1:
			seen = seen[:len(seen)-1]
		case t.compares() && i > 0 && tokens[i-1].compares(): // "<>" is the parser's to refuse
		case t.compares() && last.compares():
			return syntax(*t.Token, "comparisons cannot be chained").
				Hintf("join two comparisons with and, as in 1 < x and x < 3, or put brackets round one")
		case t.compares() && last.is("not"):
			return syntax(*last, "it is not clear how much of this comparison %s applies to", last.quoted()).
				Hintf("use brackets: not (x < 3), or (not a) == b")
		case t.compares(), t.is("not") && !last.compares():
			*last = *t.Token
		case t.is("and", "or", ",", ";", "?", ":", "until", "as", "while"):
			*last = Token{}
		}
	}
	return nil
}

func screenToy(lang Lang, tokens []laid) *Diagnostic {
	for i, t := range tokens {
		var fault *Diagnostic
		switch {
		case t.is("-") && i > 0 && t.line > tokens[i-1].line && strings.HasPrefix(tokens[i+1].Value, "-") && tokens[i+1].Span.Start == t.Span.End:
			fault = Errorf(Syntax, t.Span.To(tokens[i+1].Span), "a line cannot begin with '--'").Hintf("a comment begins with //").Propose(t.Span.To(tokens[i+1].Span), "//")
		case t.is("procedure") && t.starts && t.in.kind != inProgram:
			fault = syntax(*t.Token, "a procedure must stand at the top level, not inside brackets or another statement")
		case t.in.kind == inLine && t.in.at == i && t.line > tokens[i-1].line:
			fault = syntax(*t.in.opener, "this procedure has no body on its line").
				Hintf("put a body of several lines between { and }")
		case t.Kind == function:
			fault = screenBuiltin(lang, tokens[i:], tokens)
		}
		if fault != nil {
			return fault
		}
	}
	return nil
}

// screenBuiltin checks the call that tokens begin with.
func screenBuiltin(lang Lang, tokens, all []laid) *Diagnostic {
	name := tokens[0]
	b := findBuiltin(name.Value)
	if b.name == "" {
		return unknownBuiltin(*name.Token, all)
	}
	if b.isValue && name.starts {
		return syntax(*name.Token, "%s gives a value, so it cannot stand alone as a statement", b.name).Hintf("use the value, as in %s", b.example)
	}
	args, closed := arguments(tokens)
	form := b.form(len(args))
	switch {
	case !closed || slices.ContainsFunc(args, func(arg []laid) bool { return len(arg) == 0 }):
		return nil // the parser will say what is wrong
	case form == "":
		return syntax(*name.Token, "%s takes %s, but is given %d", b.name, countArguments(b), len(args)).Hintf("for example: %s", b.example)
	case form == "vs" && lang == Typed:
		return syntax(*name.Token, "in typed Toy, openRFile takes only the file's name").
			Hintf(`write openRFile("data.in"), and use the same name in readFile and closeRFile`)
	}
	for i, arg := range args {
		span := arg[0].Span.To(arg[len(arg)-1].Span)
		if form[i] == 'v' && (len(arg) > 1 || arg[0].Kind != Name) && arg[0].Kind != Invalid {
			return Errorf(Syntax, span, "%s needs the name of a variable here", b.name).Hintf("for example: %s", b.example)
		}
		if form[i] == 's' && (len(arg) > 1 || arg[0].Kind != String) && arg[0].Kind != Invalid {
			return Errorf(Syntax, span, "%s needs the file's name in quotes here", b.name).Hintf("for example: %s", b.example)
		}
	}
	return nil
}

// arguments splits the call that tokens begin with at its commas. It reports
// whether they hold nothing that the parser would stop at first.
func arguments(tokens []laid) (args [][]laid, closed bool) {
	depth, start := 0, 2
	for i := start; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.is(";") || t.Kind == Invalid || tokens[i-1].finishes() && !t.isOperator() && !t.is(",", ")"):
			return nil, false
		case t.is("("):
			depth++
		case t.is(")") && depth > 0:
			depth--
		case t.is(")") && i == 2:
			return nil, true
		case t.is(")"):
			return append(args, tokens[start:i]), true
		case t.is(",") && depth == 0:
			args, start = append(args, tokens[start:i]), i+1
		}
	}
	return nil, false
}

func countArguments(b builtin) string {
	var counts []string
	for form := range strings.FieldsSeq(b.forms) {
		counts = append(counts, [...]string{1: "one", "two", "three"}[len(form)])
	}
	if b.form(1) == b.forms {
		return "one argument"
	}
	return strings.Join(counts, " or ") + " arguments"
}

func unknownBuiltin(name Token, tokens []laid) *Diagnostic {
	d := syntax(name, "Toy has no statement called %s", name.text())
	for i, t := range tokens[1:] {
		if tokens[i].is("procedure") && t.Value == name.Value {
			return d.Hintf("a procedure is run with call %s(...)", name.text()).Propose(name.Span, "call "+name.Span.Text()).sure()
		}
	}
	if meant := meantBuiltin(name.Value, callableWords()); meant != "" {
		return d.meant(name, meant)
	}
	return d
}

func screenComments(t *Tree) *Diagnostic {
	for _, comment := range t.comments {
		if key, _ := comment.Directive(); !slices.Contains(Directives(), key) {
			return notPublished(t, comment, "comments")
		}
	}
	return nil
}

// screenStrict finds what the published grammars of Limp and While lack.
func screenStrict(t *Tree) *Diagnostic {
	if len(t.tokens) == 1 {
		return notPublished(t, t.tokens[0], "empty program")
	}
	var before Token
	before.Kind = end
	for i, token := range t.tokens[:len(t.tokens)-1] {
		next := t.tokens[i+1]
		switch {
		case token.is(";") && (before.Kind == end || before.is(";", "{", "then", "else", "do") || before.finishes() && next.endsList()):
			return notPublished(t, token, "spare ';'")
		case t.Lang == Limp:
		case token.is("*", "/"):
			return notPublished(t, token, token.quoted())
		case token.is("-") && !before.finishes() && (next.Kind != Number || next.Span.Start != token.Span.End):
			return notPublished(t, token, "unary minus, except directly before a number")
		case token.is("}") && before.is("{"):
			return notPublished(t, token, "empty body")
		case token.Kind == Name && strings.Trim(token.Value, "abcdefghijklmnopqrstuvwxyz") != "":
			return notPublished(t, token, "names with anything but the letters a to z")
		}
		before = token
	}
	return nil
}

func notPublished(t *Tree, at Token, what string) *Diagnostic {
	return syntax(at, "the published grammar of %s has no %s", t.Lang.Title(), what).Hintf("this is an error only with --strict").sure()
}
