package explore

import (
	"fmt"
	"math/big"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// This file measures how far a loop is from its end. A test run needs that; see growth.go.
//
// A distance is a number that may change the result of a test when it comes to 0. There are three kinds:
//
//	i < n              the difference between the two sides of a comparison
//	while (n - i)      a number that is used as a condition, because only 0 is false
//	while (i / n == 0) the difference between the two sides of a division in a condition

// maxStepsToCalls is how many steps we look ahead, to see the arguments with which a loop calls procedures.
const maxStepsToCalls = 64

// measureDistances notes the distances in stmt, and in the statements inside it.
func (s *search) measureDistances(t *machine.Thread, stmt machine.Stmt, z sizes) {
	var condition machine.Expr
	switch stmt := stmt.(type) {
	case *machine.WhileStmt:
		condition = stmt.Cond
	case *machine.IfStmt:
		if !s.whole(stmt).changesState { // An If that only prints cannot end a loop.
			return
		}
		condition = stmt.Cond
	}
	for e := range machine.Evaluated(stmt) {
		if e == condition {
			s.measureTruth(t, e, z)
		}
		if operation, ok := e.(*machine.Operation); ok {
			op := operation.Rest[0].Op
			if op.IsComparison() || op.Divides() && condition != nil {
				s.measureDifference(t, operation, z)
			}
		}
	}
	for _, inner := range machine.Inner(stmt) {
		s.measureDistances(t, inner, z)
	}
}

// measureTruth notes how far a condition is from 0. It does the same for the operands of "and", "or" and "not".
func (s *search) measureTruth(t *machine.Thread, condition machine.Expr, z sizes) {
	z.note(distance, distanceName(t, "truth", condition), s.eval(t, condition))
	switch e := condition.(type) {
	case *machine.NotExpr:
		s.measureTruth(t, e.Operand, z)
	case *machine.Operation:
		if !e.Rest[0].Op.IsLogical() {
			return
		}
		s.measureTruth(t, e.Left, z)
		for _, term := range e.Rest {
			s.measureTruth(t, term.Right, z)
		}
	}
}

// measureDifference notes the difference between the first two operands of an operation.
func (s *search) measureDifference(t *machine.Thread, operation *machine.Operation, z sizes) {
	left := s.eval(t, operation.Left)
	right := s.eval(t, operation.Rest[0].Right)
	if left.Type() == value.Int && right.Type() == value.Int {
		difference := new(big.Int).Sub(left.Big(), right.Big())
		z.note(distance, distanceName(t, "difference", operation), value.FromBig(difference))
	}
}

// measureCalls lets a copy of t take a few steps, and notes the distances in each procedure that it enters.
func (s *search) measureCalls(w *world, t *machine.Thread, z sizes) {
	t = s.worker.Resume(w.Clone(), t, true)
	for range maxStepsToCalls {
		depth := t.Depth()
		if t.Top() == nil || s.worker.Run(s.ctx, s.worker.Steps()+1, nil) != nil {
			return
		}
		if t.Depth() > depth {
			s.measureDistances(t, t.Top(), z)
		}
	}
}

// eval returns the value of e in the current SymTable of t. After an error the value has no type.
func (s *search) eval(t *machine.Thread, e machine.Expr) value.Value {
	v, _ := s.worker.Eval(s.ctx, t, e, t.Scope())
	return v
}

// distanceName returns a text that is different for each distance. No message shows it.
func distanceName(t *machine.Thread, kind string, e machine.Expr) string {
	return fmt.Sprint(t.ID, " ", kind, " ", e.Span().Start, " ", e.Span().End)
}
