package printed

import (
	"slices"
	"strings"
)

// Sequences, and where a body ends.

// A stmt is a statement, with what the reading of the sequence round it depends on.
type stmt struct {
	code
	first Token

	// A loop or a choice whose last body has no brackets is open: what follows could belong to it.
	open     bool
	head     code // of a loop; its body is the rest
	body     *stmt
	lone     bool // it is one statement in ( and )
	followed bool // by a separator, and not just by a line end
}

func joined(stmts []stmt) (all code) {
	for i, s := range stmts {
		if i > 0 {
			all = append(all, made(";")...)
		}
		all = append(all, s.code...)
	}
	return all
}

func braced(inner code) code { return slices.Concat(made("{"), inner, made("}")) }

func (r *reader) endsSequence() bool {
	t := r.peek()
	return t.Kind == end || t.closes() || t.is("else", "until", "as", "case", "default")
}

func (r *reader) separators() (found bool) {
	for r.take(";", "|", ",") || r.peek().is("or") && r.text[r.peek().Start] == '|' && r.take("or") {
		found = true
	}
	return found
}

// statements reads up to the end of a sequence.
func (r *reader) statements() (stmts []stmt) {
	for r.separators(); !r.endsSequence(); {
		s := r.statement()
		last := r.tokens[r.at-1]
		if s.followed = r.separators(); !s.followed && !r.onNewLine() && !r.endsSequence() && !last.closes() && !last.is(";") {
			r.expected("the end of the statement")
		}
		stmts = append(stmts, s)
	}
	return stmts
}

// sequence is statements, and refuses one that has an open statement before another.
func (r *reader) sequence() []stmt {
	stmts := r.statements()
	r.settle(stmts)
	return stmts
}

func (r *reader) settle(stmts []stmt) {
	for _, s := range stmts[:max(0, len(stmts)-1)] {
		if s.open && (s.followed && !r.pairs || s.cannotEnd()) {
			r.hesitate(s.first, "nothing in this text shows where the body of this '"+s.first.Text+"' ends; put it between { and }")
		}
	}
}

// cannotEnd reports whether s is a while loop whose body stores to nothing that its condition reads.
func (s stmt) cannotEnd() bool {
	if s.body == nil || !s.first.is("while") {
		return false
	}
	for i, t := range s.body.code[:len(s.body.code)-1] {
		stores := s.body.code[i+1].is("=") && slices.ContainsFunc(s.head, func(read Token) bool { return read.Text == t.Text })
		if stores || t.is("wH", "readFile", "call", "new") {
			return false
		}
	}
	return true
}

// group reads statements in brackets. They are free if they are not those of a body or a fork.
func (r *reader) group(free bool) stmt {
	defer r.nested()()
	opener := r.next()
	var stmts []stmt
	if opener.is("(") && r.peek().is(";", "|") && free { // the first of a pair was printed as nothing
		stmts = append(stmts, stmt{code: code{r.peek().before("nop")}})
	}
	stmts = append(stmts, r.statements()...)
	closing := r.need(closer(opener))
	if opener.is("[") && len(stmts) > 1 && strings.HasSuffix(strings.TrimSpace(r.text[:stmts[1].first.Start]), ",") {
		r.refuse(opener, "this is a list of statements, and nothing shows at which end it begins")
	}
	if len(stmts) > 1 && free && opener.is("(") && stmts[0].body != nil {
		stmts = r.afterLoop(stmts)
	} else if r.settle(stmts); len(stmts) == 2 && free && opener.is("(") && !stmts[0].first.is("if") {
		r.sawPair = true
	}
	return stmt{code: slices.Concat(code{opener.as("{")}, joined(stmts), code{closing.as("}")}), first: opener, lone: len(stmts) == 1 && opener.is("(")}
}

// afterLoop reads "(while (c) s1; s2)": the brackets are those of a pair, or else of the loop.
func (r *reader) afterLoop(stmts []stmt) []stmt {
	loop := stmts[0]
	if r.pairs && len(stmts) > 2 && loop.open {
		r.hesitate(loop.first, "this text has its sequences in pairs, but this one is none; put the body of the loop between { and }")
	}
	if r.pairs || !loop.open && !loop.body.lone {
		r.settle(stmts)
		return stmts
	}
	body := append([]stmt{*loop.body}, stmts[1:]...)
	r.settle(body)
	return []stmt{{code: slices.Concat(loop.head, braced(joined(body))), first: loop.first}}
}

// body reads one statement as a body, and reports whether it has no brackets of its own.
func (r *reader) body() (s stmt, open bool) {
	if r.peek().opens() {
		return r.group(false), false
	}
	s = r.statement()
	s.code = braced(s.code)
	return s, true
}

// loop reads the body that follows a head.
func (r *reader) loop(first Token, head code) stmt {
	r.take("do")
	r.take(":")
	body, open := r.body()
	return stmt{code: slices.Concat(head, body.code), first: first, open: open, head: head, body: &body}
}
