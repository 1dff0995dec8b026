package grammar

import "cmp"

// MaxNesting is the deepest that brackets, bodies and prefix operators may
// nest. The parser recurses on them, and Go cannot recover from a stack overflow.
const MaxNesting = 1000

// A laid token is one that the parser will see, with what is open before it.
type laid struct {
	*Token
	in     *frame
	starts bool // a statement must or may start here
	added  bool // it was not typed
}

// A frame is a bracket or a construct that has begun and not yet ended.
type frame struct {
	kind   frameKind
	opener *Token
	at     int // the index of the laid token at which it took this kind
	depth  int
	outer  *frame
}

type frameKind int8

const (
	inProgram  frameKind = iota
	inGroup              // brackets round statements
	inParens             // brackets round anything else
	inPrefix             // the operand of "-", "not" or "Ref"
	inHead               // between a keyword and its body
	inBody               // a body of one statement
	inThenOne            // a Then that is one group
	inThenList           // a Then that runs up to its Else
	inLoopList           // statements up to "until" or "endwhile"
	inElseList           // statements up to "endif"
	inDo                 // the body of "do"
	inLine               // a procedure that runs to the end of its line
)

func (f *frame) isBracket() bool { return f.kind == inGroup || f.kind == inParens }

func outermost() *frame { return &frame{opener: &Token{}} }

// bracket returns the innermost open bracket, or nil.
func (f *frame) bracket() *frame {
	for f != nil && !f.isBracket() {
		f = f.outer
	}
	return f
}

// afterStatement returns what stays open once the current statement has ended.
func (f *frame) afterStatement() *frame {
	for f.kind == inBody || f.kind == inThenOne || f.kind == inPrefix {
		f = f.outer
	}
	return f
}

// A layout does what struct tags cannot, because they see no line ends and
// cannot look back: it leaves exactly one ";" between statements, marks the
// names that are called, and counts nesting.
type layout struct {
	lang     Lang
	out      []laid
	top      *frame
	starts   bool   // the next token starts a statement
	explicit bool   // every ";" is there, and a line end means nothing
	held     *Token // a ";" that is kept only if a statement follows
}

func layOut(t *Tree) ([]laid, *Diagnostic) {
	l := layout{lang: t.Lang, explicit: t.printed, top: outermost(), starts: true}
	for i, token := range t.tokens {
		if l.take(t.tokens, i); l.top.depth > MaxNesting {
			return nil, Errorf(Limit, token.Span, "the program nests deeper than the nesting limit of 1,000 levels")
		}
	}
	return l.out, nil
}

func (l *layout) take(tokens []Token, i int) {
	if tokens[i].is(";") && l.separates() {
		l.held = &tokens[i]
	} else {
		l.place(&tokens[i], tokens[min(i+1, len(tokens)-1)])
	}
}

func (l *layout) last() laid {
	if len(l.out) == 0 {
		return laid{Token: &Token{Kind: end}}
	}
	return l.out[len(l.out)-1]
}

// separates reports whether a ";" here ends a statement or is spare. Any
// other is the parser's to judge.
func (l *layout) separates() bool {
	if l.starts {
		return l.top.kind != inBody && l.top.kind != inDo
	}
	if l.top.kind == inHead {
		return l.top.opener.is("case") && l.last().finishes()
	}
	return l.last().finishes() && l.top.kind != inParens
}

// place adds a typed token, and before it the separator that belongs there.
func (l *layout) place(typed *Token, next Token) {
	t := *typed
	if t.Kind == Name && l.lang.isToy() && next.is("(") && l.isValueCall(t, next) {
		t.Kind = function
	}
	tail := l.separate(t, next)
	if t.Kind == Name && l.lang.isToy() && next.is("(") && l.starts {
		t.Kind = function
	}
	if t.Kind == function {
		t.Value = cmp.Or(findBuiltin(t.Value).name, t.Value)
		typed = new(t)
	}
	before := l.last()
	l.out = append(l.out, laid{Token: typed, in: l.top, starts: l.starts})
	starts := l.starts
	l.starts, l.held = false, nil
	switch {
	case tail:
		l.top = l.top.outer
	case t.Kind == Symbol || t.Kind == Keyword:
		l.enter(t, before, starts, next)
	}
	if t.finishes() || t.is("int", "bool", "string") {
		for l.top.kind == inPrefix {
			l.top = l.top.outer
		}
	}
}

func (l *layout) isValueCall(name, bracket Token) bool {
	return (name.line == bracket.line || l.explicit) && findBuiltin(name.Value).isValue && !l.last().is("call", "procedure")
}

// separate ends what t cannot belong to, and adds a ";" if t starts the next
// statement. It reports whether t is the "while" that ends a "do".
func (l *layout) separate(t, next Token) (tail bool) {
	last := l.last()
	newLine := t.line > last.line && !l.explicit
	arm := t.is("(") && next.is("case", "default")
	boundary := last.finishes() && !l.starts && t.begins() && !arm && !l.inSignature()
	if l.top.kind == inHead && (boundary || l.held != nil) {
		l.openBody(t)
		return false
	}
	if l.top.kind == inHead && l.lang.isToy() && last.is("then") {
		l.openBody(t)
	}
	if l.starts || l.top.kind == inParens {
		return false
	}
	open := l.top.afterStatement()
	if boundary && t.is("while") && open.kind == inDo {
		l.top = open
		return true
	}
	if open.kind == inLine && last.finishes() && (t.Kind == end || newLine && boundary) {
		l.add(Token{Kind: lineEnd, Span: Span{last.Span.Source, last.Span.End, last.Span.End}, line: last.line})
		l.top = open.outer
	}
	implied := l.lang.isToy() && boundary && (newLine || last.is("}"))
	if implied || l.held != nil && !arm && !t.endsList() {
		l.addSemicolon(t)
	}
	return false
}

// inSignature reports whether the last token is the name of a procedure,
// after which "(" begins no statement.
func (l *layout) inSignature() bool {
	return len(l.out) > 1 && l.out[len(l.out)-2].is("call", "procedure")
}

func (t Token) endsList() bool {
	return t.Kind == end || t.closes() || t.is("else", "until", "as", "endif", "endwhile")
}

func (l *layout) add(t Token) { l.out = append(l.out, laid{Token: &t, in: l.top, added: true}) }

func (l *layout) addSemicolon(next Token) {
	if l.held != nil && l.last().Kind != lineEnd {
		l.out = append(l.out, laid{Token: l.held, in: l.top})
	} else {
		l.add(Token{Symbol, Span{next.Span.Source, next.Span.Start, next.Span.Start}, ";", next.line, next.column})
	}
	l.top, l.starts, l.held = l.top.afterStatement(), true, nil
}

// openBody ends the head of a construct. The body begins with first.
func (l *layout) openBody(first Token) {
	keyword := l.top.opener
	switch {
	case l.lang == Limp:
		return // its heads end at a keyword
	case keyword.is("case"):
		l.top = l.top.outer
	case keyword.is("if") && first.opens():
		l.become(inThenOne)
	case keyword.is("if"):
		l.become(inThenList)
	case keyword.is("procedure") && !first.opens():
		l.become(inLine)
	default:
		l.become(inBody)
	}
	l.starts = true
}

func (l *layout) become(kind frameKind) {
	l.top = &frame{kind, l.top.opener, len(l.out), l.top.depth, l.top.outer}
}

// push opens a frame at the last token. A construct and a bracket that touch,
// as in "(while" or "else {", are one level of nesting between them.
func (l *layout) push(kind frameKind) {
	f := &frame{kind, l.last().Token, len(l.out), l.top.depth + 1, l.top}
	if touches := l.top.at == len(l.out)-1 && l.top.outer != nil; touches && f.isBracket() != l.top.isBracket() {
		if f.isBracket() || l.top.depth > l.top.outer.depth && kind != inPrefix {
			f.depth--
		}
	}
	l.top = f
}

// enter opens or closes the frame that the keyword or symbol t stands for.
func (l *layout) enter(t Token, before laid, starts bool, next Token) {
	switch t.Value {
	case "{", "(":
		l.openBracket(t, before, starts, next)
	case ")", "}":
		if open := l.top.bracket(); open != nil {
			l.top = open.outer
		}
	case "-", "not", "ref":
		if !t.is("-") || !before.finishes() {
			l.push(inPrefix)
		}
	case "if", "while", "for", "procedure":
		l.push(inHead)
	case "case":
		l.push(inHead)
		l.top.depth = l.top.outer.depth
	case "default":
		l.starts = !next.is(":")
	case ":":
		if l.top.kind == inHead && l.top.opener.is("case") {
			l.top, l.starts = l.top.outer, true
		}
		l.starts = l.starts || before.is("default")
	case "else":
		l.openElse()
	default:
		l.enterBody(t)
	}
}

func (l *layout) openBracket(t Token, before laid, starts bool, next Token) {
	kind := inParens
	if t.is("{") || l.lang.isToy() && (starts || before.is("fork") || next.is("case", "default")) {
		kind, l.starts = inGroup, true
	}
	if l.lang == While && l.top.kind == inHead && t.is("{") {
		l.become(inThenOne)
		l.top.at--
	}
	l.push(kind)
	if before.Kind == function && before.starts { // a statement's own brackets cannot nest
		l.top.depth = l.top.outer.depth
	}
}

func (l *layout) openElse() {
	f := l.top
	for f.kind == inBody {
		f = f.outer
	}
	if f.kind == inThenOne || f.kind == inThenList {
		l.top = f
		if l.become(inBody); l.lang == Limp {
			l.top.kind = inElseList
		}
	}
	l.starts = true
}

// enterBody handles the keywords that begin or end a body without a head.
func (l *layout) enterBody(t Token) {
	open := l.top.afterStatement()
	switch {
	case l.lang == Limp && l.top.kind == inHead && t.is("then"):
		l.become(inThenList)
		l.starts = true
	case l.lang == Limp && l.top.kind == inHead && t.is("do"):
		l.become(inLoopList)
		l.starts = true
	case t.is("repeat"):
		l.push(inLoopList)
		l.starts = true
	case t.is("do") && l.lang.isToy():
		l.push(inDo)
		l.starts = true
	case t.is("until", "as", "endwhile") && open.kind == inLoopList, t.is("endif") && open.kind == inElseList:
		l.top = open.outer
	}
}
