package layout

import "github.com/toy/toy/grammar/internal/lexer"

// A Frame is a bracket or a statement that has begun and has not ended yet.
// A frame never changes once a token points to it.
type Frame struct {
	Kind   FrameKind
	Opener *lexer.Token // the bracket or keyword that began it
	Start  int          // the index of the first token that is inside it while it has this kind
	Outer  *Frame       // the frame around it; nil for the program itself
	depth  int          // the level of nesting
}

// A FrameKind says what part of a program a frame is. That decides where the frame ends.
type FrameKind int8

// The kinds of frame.
const (
	InProgram  FrameKind = iota
	InGroup              // brackets around statements
	InParens             // brackets around anything else, such as an expression
	InPrefix             // the operand of "-", "not" or "Ref"
	InHead               // the part between a keyword and its body, such as the condition of a while
	InBody               // a body of one statement
	InThenOne            // a Then branch that is one group
	InThenList           // a Then branch that runs up to its Else
	InLoopList           // statements up to "until" or "endwhile"
	InElseList           // statements up to "endif"
	InDo                 // the body of "do"
	InLine               // the body of a procedure that runs to the end of its line
)

// Outermost returns the frame of a whole program.
func Outermost() *Frame { return &Frame{Kind: InProgram, Opener: &lexer.Token{}} }

func (f *Frame) isBracket() bool { return f.Kind == InGroup || f.Kind == InParens }

// endsWithStatement reports whether f ends when the statement inside it does.
func (f *Frame) endsWithStatement() bool {
	return f.Kind == InBody || f.Kind == InThenOne || f.Kind == InPrefix
}

// Bracket returns the innermost open bracket, or nil if there is none.
func (f *Frame) Bracket() *Frame {
	for f != nil && !f.isBracket() {
		f = f.Outer
	}
	return f
}

// AfterStatement returns the frame that is still open when the current statement has ended.
func (f *Frame) AfterStatement() *Frame {
	for f.endsWithStatement() {
		f = f.Outer
	}
	return f
}
