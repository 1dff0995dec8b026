package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// The grammars of Toy and While read an expression as a flat list, such as a + b * c - d.
// This file groups that list by precedence, which gives a + (b * c) - d. The method is precedence climbing.

// An operand is an expression and its text. The text includes the brackets around it.
type operand struct {
	expr machine.Expr
	span grammar.Span
}

// A link is an operator and the operand to its right.
type link struct {
	at         machine.Place
	op         machine.Op
	precedence int
	right      operand
}

// A chain is the links of an expression that have not been grouped yet.
type chain []link

// newLink returns the link that begins at n, with the operator that is written as text.
func (l *lowerer) newLink(n grammar.Node, text string, right operand) link {
	language := l.Dialect.Syntax.Properties()
	op, known := machine.OpNamed(text)
	if !known {
		l.reportUnknown(n, "add it to the operators in interp/internal/machine/operator.go")
	}
	if op == machine.Subtract && language.Natural {
		op = machine.Monus
	}
	return link{l.firstToken(n), op, language.Precedence(text), right}
}

// group joins left with the next links, for as long as their precedence is at least lowest.
// It removes those links from the chain.
func (c *chain) group(left operand, lowest int) operand {
	for len(*c) > 0 && (*c)[0].precedence >= lowest {
		left = c.groupLevel(left, (*c)[0].precedence)
	}
	return left
}

// groupLevel makes one operation from left and the next links that have exactly this precedence.
func (c *chain) groupLevel(left operand, precedence int) operand {
	var terms []machine.Term
	span := left.span
	for len(*c) > 0 && (*c)[0].precedence == precedence {
		next := (*c)[0]
		*c = (*c)[1:]
		right := c.group(next.right, precedence+1)
		terms = append(terms, machine.Term{Place: next.at, Op: next.op, Right: right.expr})
		span = span.To(right.span)
	}
	return operand{&machine.Operation{Place: machine.At(span), Left: left.expr, Rest: terms}, span}
}
