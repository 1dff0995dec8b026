package printed

import (
	"slices"
	"strings"
)

// This file reads sequences, and decides where a body ends.
//
// Many toString() methods print no brackets around a body. In "while (c) s1; s2" we then cannot know whether
// s2 is inside the loop or after it. We say that the loop is open, and we refuse such a text.
//
// We accept it if the student prints every sequence as a pair in brackets. That student would print a body of
// two statements as "while (c) (s1; s2)". So in "(while (c) s1; s2)" the body is only s1.

// A stmt is a translated statement, with the facts that decide where the bodies around it end.
type stmt struct {
	tokens []Token
	first  Token // as it was printed

	hasProcedure bool // it is a procedure whose body has brackets, or a group with one

	open       bool    // its last body has no brackets
	head       []Token // of a loop: the part before its body
	body       *stmt   // of a loop
	onlyOne    bool    // it is a single statement in ( and )
	terminated bool    // a separator follows it, or another statement on the same line
}

func joinStatements(stmts []stmt) (all []Token) {
	for i, s := range stmts {
		if i > 0 {
			all = append(all, added(";")...)
		}
		all = append(all, s.tokens...)
	}
	return all
}

func (r *reader) endsSequence() bool {
	t := r.peek()
	return t.Kind == end || t.closes() || t.is("else", "until", "as", "case", "default") ||
		t.is("end if", "end while", "end for", "end fork")
}

// atSeparator reports whether the next token is punctuation that can only stand between statements.
func (r *reader) atSeparator() bool {
	t := r.peek()
	isDoubleBar := t.is("or") && t.Start < t.End && r.text[t.Start] == '|'
	return t.is(";", "|", ",", ".") || isDoubleBar || t.Kind == Symbol && t.Text[0] >= 0x80
}

func (r *reader) skipSeparators() (found bool) {
	for r.atSeparator() {
		r.next()
		found = true
	}
	return found
}

// statements reads up to the end of a sequence.
func (r *reader) statements() (stmts []stmt) {
	r.skipSeparators()
	for !r.endsSequence() {
		s := r.statement()
		last := r.tokens[r.at-1]
		s.terminated = r.skipSeparators()
		if !s.terminated && !r.onNewLine() && !r.endsSequence() {
			// Only a space separates the two statements, as in "v=2 print(v)".
			if !last.closes() && !last.is(";") && !r.startsStatement(0) {
				r.expected("the end of the statement")
			}
			s.terminated = true
		}
		stmts = append(stmts, s)
	}
	return stmts
}

// sequence reads statements, and checks that their bodies end clearly.
func (r *reader) sequence() []stmt {
	stmts := r.statements()
	r.checkBodies(stmts)
	return stmts
}

// checkBodies records an ambiguity if a statement could belong to the open one before it.
func (r *reader) checkBodies(stmts []stmt) {
	for i, s := range stmts[:max(0, len(stmts)-1)] {
		if s.open && (s.terminated && !r.pairs || s.isEndless() || r.isIndentedAsBody(s, stmts[i+1].first)) {
			r.recordAmbiguity(s.first, "nothing in this text shows where the body of this '"+s.first.Text+"' ends")
		}
	}
}

// recordAmbiguity makes Translate refuse the text, unless a second reading finds only one meaning.
func (r *reader) recordAmbiguity(at Token, reason string) {
	if r.ambiguity == nil {
		r.ambiguity = &Refusal{At: at, Reason: reason, Hint: "put the body between { and }"}
	}
}

// isIndentedAsBody reports whether the statement after s is on a line that is indented like the body of s.
func (r *reader) isIndentedAsBody(s stmt, next Token) bool {
	indent := func(t Token) int {
		line := r.text[strings.LastIndexByte(r.text[:t.Start], '\n')+1:]
		return len(line) - len(strings.TrimLeft(line, " \t"))
	}
	if r.pairs || next.Line == s.first.Line {
		return false
	}
	bodyHasOwnLine := s.body != nil && s.body.first.Line > s.first.Line
	return indent(next) > indent(s.first) || bodyHasOwnLine && indent(next) >= indent(s.body.first)
}

// isEndless reports whether s is a while loop whose body changes nothing that its condition reads.
// Such a loop would never end, so its real body is probably longer.
func (s stmt) isEndless() bool {
	if s.body == nil || !s.first.is("while") {
		return false
	}
	inCondition := map[string]bool{}
	for _, t := range unpack(nil, s.head) {
		inCondition[t.Text] = true
	}
	body := unpack(nil, s.body.tokens)
	for i, t := range body[:len(body)-1] {
		if inCondition[t.Text] && body[i+1].is("=") || t.is("wH", "readFile", "call", "new") {
			return false
		}
	}
	return true
}

// group reads statements in brackets. It is a statement of its own, unless it is the body of another.
func (r *reader) group(isBody bool) stmt {
	defer r.nest()()
	opener := r.next()
	mayBePair := !isBody && opener.is("(")
	var stmts []stmt
	if mayBePair && r.peek().is(";", "|") { // the first of the pair is a nop that was printed as nothing
		stmts = append(stmts, stmt{tokens: []Token{r.peek().before("nop")}})
	}
	stmts = append(stmts, r.statements()...)
	closer := r.need(opener.closer())
	if opener.is("[") && len(stmts) > 1 && strings.HasSuffix(strings.TrimSpace(r.text[:stmts[1].first.Start]), ",") {
		refuse(opener, "this is a list of statements, and nothing shows at which end it begins")
	}
	if mayBePair && len(stmts) > 1 && stmts[0].body != nil {
		stmts = r.afterLoop(stmts)
	} else {
		r.checkBodies(stmts)
		r.sawPair = r.sawPair || mayBePair && len(stmts) == 2 && !stmts[0].first.is("if")
	}
	if !isBody && slices.ContainsFunc(stmts, func(s stmt) bool { return s.hasProcedure }) {
		return stmt{tokens: joinStatements(stmts), first: opener, hasProcedure: true} // Toy allows none in braces
	}
	tokens := prefixed(opener.as("{"), pack(joinStatements(stmts)), []Token{closer.as("}")})
	return stmt{tokens: tokens, first: opener, onlyOne: len(stmts) == 1 && opener.is("(")}
}

// afterLoop decides what "(while (c) s1; s2)" means. The brackets belong to a pair, or else to the loop.
func (r *reader) afterLoop(stmts []stmt) []stmt {
	loop := stmts[0]
	if r.pairs && len(stmts) > 2 && loop.open {
		r.recordAmbiguity(loop.first, "this text has its sequences in pairs, but this one is not a pair")
	}
	if r.pairs || !loop.open && !loop.body.onlyOne {
		r.checkBodies(stmts)
		return stmts
	}
	body := append([]stmt{*loop.body}, stmts[1:]...)
	r.checkBodies(body)
	return []stmt{{tokens: slices.Concat(loop.head, inBraces(joinStatements(body))), first: loop.first}}
}

// body reads one statement, and puts it in braces. It also reports whether it had no brackets of its own.
func (r *reader) body() (s stmt, open bool) {
	if r.peek().opens() {
		return r.group(true), false
	}
	s = r.statement()
	s.tokens = inBraces(s.tokens)
	return s, true
}

// closedBody reads statements and the word that closes them, such as END_WHILE. It puts them in braces.
func (r *reader) closedBody(first Token) []Token {
	body := joinStatements(r.sequence())
	return slices.Concat(added("{"), pack(body), []Token{r.need("end " + first.Text).as("}")})
}

// loop reads the body that follows the head of a loop.
func (r *reader) loop(first Token, head []Token) stmt {
	r.take("do", "execute", "then")
	r.skipColonOrArrow()
	if r.closed[first.Text] {
		return stmt{tokens: slices.Concat(head, r.closedBody(first)), first: first}
	}
	if r.ahead(1).opens() {
		r.take(";")
	}
	body, open := r.body()
	return stmt{tokens: slices.Concat(head, body.tokens), first: first, open: open, head: head, body: &body}
}
