package grammar

// Errors of brackets. The one that is reported is where counting goes wrong;
// the hint looks for the one that the writer got wrong, which is often earlier.

func (f *failure) unbalanced() *Diagnostic {
	open := f.found.in.bracket()
	switch {
	case open == nil && f.found.closes() && !f.wantsOperand():
		return surplus(f.tokens, f.at)
	case open == nil:
		return nil
	case f.found.Kind == end && !f.wantsOperand():
		return unclosed(f.tokens, open)
	case open.kind == inParens && f.afterOperand() && !f.found.is(")", ",") && excess(f.tokens, *open.opener) > 0:
		return unclosed(f.tokens, open)
	case f.found.endsList() && !f.found.closes() && open == f.found.in.afterStatement() && excess(f.tokens, *open.opener) > 0:
		return unclosed(f.tokens, open)
	}
	return nil
}

func closer(opener Token) string {
	if opener.is("{") {
		return "}"
	}
	return ")"
}

// excess counts how many more brackets like opener are opened than closed.
func excess(tokens []laid, opener Token) int {
	n := 0
	for _, t := range tokens {
		if t.is(opener.Value) {
			n++
		} else if t.is(closer(opener)) {
			n--
		}
	}
	return n
}

// mismatch explains a closing bracket of another kind than the open one.
func mismatch(tokens []laid, at int) *Diagnostic {
	t, open := tokens[at], tokens[at].in.bracket()
	if excess(tokens, *open.opener) > 0 {
		return unclosed(tokens, open).Hintf("it is still open at the %s on line %d", t.quoted(), t.line).see(t.Span)
	}
	return syntax(*t.Token, "this %s closes nothing", t.quoted()).
		Hintf("the bracket that is open here is the %s on line %d", open.opener.quoted(), open.opener.line).see(open.opener.Span)
}

func unclosed(tokens []laid, open *frame) *Diagnostic {
	d := syntax(*open.opener, "this %s is never closed", open.opener.quoted())
	if inner := closedLate(tokens, open); inner != nil {
		return d.Hintf("by the indentation, the '%s' is missing for the bracket on line %d", closer(*inner.opener), inner.opener.line).see(inner.opener.Span)
	}
	return d.Hintf("add a '%s' where what it opens should end", closer(*open.opener))
}

// closedLate returns the first group inside open that is still open where the
// indentation goes back to that of the line that opened it, or nil.
func closedLate(tokens []laid, open *frame) *frame {
	indent, previous := map[int32]int32{}, int32(0)
	for i, t := range tokens {
		if _, seen := indent[t.line]; seen || t.added {
			continue
		}
		indent[t.line] = t.column
		inner := t.in.bracket()
		if i > open.at && t.starts && !t.closes() && inner != nil && inner.at > open.at && t.column < previous && t.column <= indent[inner.opener.line] {
			return inner
		}
		previous = t.column
	}
	return nil
}

func surplus(tokens []laid, at int) *Diagnostic {
	t := tokens[at]
	d := syntax(*t.Token, "this %s closes nothing", t.quoted())
	early := closedEarly(tokens, at)
	if early == nil {
		return d.Hintf("remove it, or add the bracket that it should close").Propose(t.Span, "")
	}
	open, what := early.in.bracket(), "group"
	if open.at > 1 && tokens[open.at-2].is("fork") {
		what = "fork"
	}
	return d.Hintf("the %s that opens on line %d is closed already, at line %d, column %d; is that too soon?", what, open.opener.line, early.line, early.column).see(early.Span)
}

// closedEarly returns the bracket that probably closed a group too soon: the
// first after which the indentation stays inside the group, or else the last
// that closed a fork at the top level. It returns nil if there is neither.
func closedEarly(tokens []laid, at int) *laid {
	var fork *laid
	for i, t := range tokens[:at] {
		if !t.closes() || t.Value != tokens[at].Value {
			continue
		}
		open := t.in.bracket()
		if open == nil || open.kind != inGroup || open.outer.bracket() != nil {
			continue
		}
		if staysIndented(tokens, open, i, at) {
			return &tokens[i]
		}
		if open.at > 1 && tokens[open.at-2].is("fork") {
			fork = &tokens[i]
		}
	}
	return fork
}

// staysIndented reports whether every line from the bracket that closed a
// group to the surplus one is indented deeper than the line that opened it.
func staysIndented(tokens []laid, group *frame, closed, surplus int) bool {
	first := group.at - 1
	for first > 0 && tokens[first-1].line == group.opener.line && group.at-first < 100 {
		first--
	}
	deeper := false
	for i := closed + 1; i < surplus; i++ {
		if t := tokens[i]; t.line > tokens[i-1].line {
			if deeper = t.column > tokens[first].column; !deeper {
				break
			}
		}
	}
	return deeper
}
