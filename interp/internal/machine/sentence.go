package machine

import "github.com/toy/toy/interp/internal/value"

// The explain methods use these functions to build their sentences.

// briefWidth is how many characters of a value or a statement a sentence quotes.
const briefWidth = 60

// quote returns the text of n, shortened.
func (t *Thread) quote(n Node) string { return Format(n, t.m.program.Dialect.Syntax, briefWidth) }

// brief returns v as a literal, shortened.
func brief(v value.Value) string {
	if v.Type() == value.String {
		return value.FromString(v.Brief(briefWidth)).Literal()
	}
	return v.Brief(briefWidth)
}

// valueOf returns the start of a sentence, such as "a + 1 is 5". For a literal it is "The value is 5".
func (t *Thread) valueOf(e Expr) string {
	if _, isLiteral := e.(*Const); isLiteral {
		return "The value is " + t.quote(e)
	}
	return t.quote(e) + " is " + brief(e.eval(t))
}

// because returns a sentence such as "a + 1 is 5, so x becomes 5." If e is a literal, it is only "x becomes 5."
func (t *Thread) because(e Expr, effect string) string {
	if _, isLiteral := e.(*Const); isLiteral {
		return effect + "."
	}
	return t.valueOf(e) + ", so " + effect + "."
}
