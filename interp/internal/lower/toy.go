package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// stmt lowers a statement of Toy. A new kind of statement needs a case here, or in builtin.
func (l *lowerer) stmt(s *grammar.Stmt) machine.Stmt {
	if s.Group != nil {
		return l.group(s.Group)
	}
	var lowered machine.Stmt
	at := l.at(s.Node)
	switch {
	case s.Assign != nil:
		lowered = l.assign(at, l.variable(s.Node, s.Assign.Name), s.Assign.Value)
	case s.Builtin != nil:
		lowered = l.builtin(s.Builtin)
	case s.Declare != nil:
		lowered = l.declaration(s.Declare)
	case s.If != nil:
		lowered = l.ifStmt(s.If)
	case s.While != nil || s.For != nil:
		lowered = l.loop(s, nil)
	case s.Repeat != nil:
		lowered = l.repeat(s.Repeat)
	case s.Do != nil:
		lowered = (&machine.DoWhileStmt{Place: at, Body: l.body(s.Do.Body), Cond: l.expr(s.Do.Cond)}).Rewrite()
	case s.Switch != nil:
		lowered = l.switchStmt(s.Switch)
	case s.Fork != nil:
		lowered = &machine.ForkStmt{Place: at, Body: l.bodyGroup(s.Fork)}
	case s.Call != nil:
		lowered = l.call(s.Call)
	case s.Nop:
		lowered = &machine.NopStmt{Place: at}
	default:
		lowered = l.unknownStmt(s.Node, "stmt")
	}
	return l.recordLine(s.Node, lowered)
}

func (l *lowerer) assign(at machine.Place, v *machine.Var, source *grammar.Value) machine.Stmt {
	if source.Then == nil {
		return &machine.AssignStmt{Place: at, Var: v, Value: l.expr(source.Expr)}
	}
	conditional := &machine.CondAssignStmt{
		Place: at, Var: v, Cond: l.expr(source.Expr), Then: l.expr(source.Then), Else: l.expr(source.Else),
	}
	return conditional.Rewrite()
}

// declaration lowers "int a = 1, b" as "(int a; a = 1); int b".
func (l *lowerer) declaration(d *grammar.Declaration) machine.Stmt {
	stmts := []machine.Stmt{l.declarator(d.Node, d.Type, d.Name, d.Value)}
	if d.More != nil {
		for _, more := range d.More.List {
			stmts = append(stmts, l.declarator(more.Node, d.Type, more.Name, more.Value))
		}
	}
	return machine.Sequence(stmts...)
}

// declarator lowers the declaration of one variable. If initial is not nil, an assignment follows it.
func (l *lowerer) declarator(
	n grammar.Node, t *grammar.Type, name *grammar.Ident, initial *grammar.Value,
) machine.Stmt {
	typ := lowerType(t)
	v := l.variable(name.Node, name.Name)
	at := machine.At(l.tree.Span(n).To(v.Span()))
	declare := &machine.VarDeclStmt{Place: at, Type: typ, Var: v, Start: value.Default(typ)}
	if preset, given := l.presets[v.Name]; given && l.current == nil {
		declare.Start = preset
	}
	if initial == nil {
		return declare
	}
	assignAt := machine.At(v.Span().To(l.tree.Span(initial.Node)))
	return machine.Sequence(declare, l.assign(assignAt, l.variable(name.Node, v.Name), initial))
}

func lowerType(t *grammar.Type) value.Type {
	switch {
	case t == nil:
		return value.None
	case t.Ref != nil:
		return lowerType(t.Ref).Ref()
	case t.Basic == "int":
		return value.Int
	case t.Basic == "bool":
		return value.Bool
	}
	return value.String
}

func (l *lowerer) ifStmt(s *grammar.If) machine.Stmt {
	lowered := &machine.IfStmt{Place: l.at(s.Node), Cond: l.expr(s.Cond)}
	if s.Group != nil {
		lowered.Then = l.bodyGroup(s.Group)
	} else {
		lowered.Then = l.block(s.Then, s.Node)
	}
	if s.Else != nil {
		lowered.Else = l.body(s.Else.Body)
	} else {
		lowered.Else = &machine.NopStmt{Place: l.firstToken(s.Node)}
	}
	return lowered
}

// loop lowers a while or a for. The statements in rest also belong to its body. See bodies.go.
func (l *lowerer) loop(s *grammar.Stmt, rest []*grammar.Stmt) machine.Stmt {
	l.warnAboutDo(loopBody(s))
	span := l.tree.Span(s.Node)
	if len(rest) > 0 {
		span = span.To(l.tree.Span(rest[len(rest)-1].Node))
	}
	if s.While != nil {
		return &machine.WhileStmt{Place: machine.At(span), Cond: l.expr(s.While.Cond), Body: l.wholeBody(s, rest)}
	}
	lowered := &machine.ForStmt{
		Place: machine.At(span),
		Init:  l.update(s.For.Init),
		Cond:  l.expr(s.For.Cond),
		Next:  l.update(s.For.Next),
		Body:  l.wholeBody(s, rest),
	}
	return lowered.Rewrite()
}

func (l *lowerer) wholeBody(loop *grammar.Stmt, rest []*grammar.Stmt) machine.Stmt {
	if len(rest) == 0 {
		return l.body(loopBody(loop))
	}
	all := append([]*grammar.Stmt{loopBody(loop)}, rest...)
	return machine.Sequence(l.stmts(nil, all)...)
}

func (l *lowerer) update(u *grammar.Update) *machine.AssignStmt {
	return &machine.AssignStmt{Place: l.at(u.Node), Var: l.variable(u.Node, u.Name), Value: l.expr(u.Value)}
}

func (l *lowerer) repeat(s *grammar.Repeat) machine.Stmt {
	var body machine.Stmt
	if len(s.Body.Stmts) == 1 {
		body = l.body(s.Body.Stmts[0])
	} else {
		body = l.block(s.Body, s.Node)
	}
	if s.As != nil {
		return (&machine.DoWhileStmt{Place: l.at(s.Node), Body: body, Cond: l.expr(s.As)}).Rewrite()
	}
	return (&machine.RepeatStmt{Place: l.at(s.Node), Body: body, Cond: l.expr(s.Until)}).Rewrite()
}

func (l *lowerer) switchStmt(s *grammar.Switch) machine.Stmt {
	lowered := &machine.SwitchStmt{Place: l.at(s.Node), Subject: l.expr(s.Subject)}
	for _, branch := range s.Cases {
		next := machine.Case{Value: l.expr(branch.Value), Body: l.block(branch.Body, branch.Node)}
		lowered.Cases = append(lowered.Cases, next)
	}
	lowered.Default = &machine.NopStmt{Place: l.firstToken(s.Node)}
	if s.Default != nil {
		lowered.Default = l.block(s.Default.Body, s.Default.Node)
	}
	return lowered.Rewrite()
}

// builtin lowers a statement that is written as a call, such as Print(x). The parser has checked the
// number of arguments. It has also checked that an argument is a variable where it must be one.
func (l *lowerer) builtin(b *grammar.Builtin) machine.Stmt {
	at := l.at(b.Node)
	args := l.exprs(b.Args)
	first, _ := args[0].(*machine.Var) // It is nil if the first argument is not a variable.
	last := args[len(args)-1]
	use := machine.Use{Place: at, Name: b.Name, Handle: first}
	switch b.Name {
	case "Print":
		return &machine.PrintStmt{Place: at, Value: last}
	case "openRFile":
		if len(args) == 1 {
			return &machine.OpenRFileStmt{Place: at, Name: last}
		}
		return &machine.OpenRFileStmt{Place: at, Descriptor: first, Name: last}
	case "readFile":
		return &machine.ReadFileStmt{Place: at, File: args[0], Var: last.(*machine.Var)}
	case "closeRFile":
		return &machine.CloseRFileStmt{Place: at, File: last}
	case "new":
		return &machine.NewStmt{Place: at, Var: first, Value: last}
	case "wH":
		return &machine.WriteHeapStmt{Place: at, Var: first, Value: last}
	case "sleep":
		return &machine.SleepStmt{Place: at, Count: last}
	case "wait":
		return &machine.WaitStmt{Place: at, Count: last}
	case "newLock":
		return &machine.NewSyncStmt{Place: at, Kind: machine.Lock, Var: first, Counts: args[1:]}
	case "newLatch":
		return &machine.NewSyncStmt{Place: at, Kind: machine.Latch, Var: first, Counts: args[1:]}
	case "newBarrier":
		return &machine.NewSyncStmt{Place: at, Kind: machine.Barrier, Var: first, Counts: args[1:]}
	case "newSemaphore":
		return &machine.NewSyncStmt{Place: at, Kind: machine.Semaphore, Var: first, Counts: args[1:]}
	case "lock":
		return &machine.LockStmt{Use: use}
	case "unlock":
		return &machine.UnlockStmt{Use: use}
	case "acquire":
		return &machine.AcquireStmt{Use: use}
	case "release":
		return &machine.ReleaseStmt{Use: use}
	case "countDown":
		return &machine.CountDownStmt{Use: use}
	case "await":
		return &machine.AwaitStmt{Use: use}
	}
	return l.unknownStmt(b.Node, "builtin")
}
