package lower

import (
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// stmt lowers a statement of Toy. To add one, give it a case here.
func (l *lowerer) stmt(s *grammar.Stmt) machine.Stmt {
	if s.Group != nil {
		return l.group(s.Group)
	}
	var lowered machine.Stmt
	switch at := l.at(s.Node); {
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
		lowered = &machine.ForkStmt{Place: at, Body: l.ownGroup(s.Fork)}
	case s.Call != nil:
		lowered = l.call(s.Call)
	default:
		lowered = &machine.NopStmt{Place: at}
	}
	return l.note(s.Node, lowered)
}

func (l *lowerer) assign(at machine.Place, v *machine.Var, source *grammar.Value) machine.Stmt {
	if source.Then == nil {
		return &machine.AssignStmt{Place: at, Var: v, Value: l.expr(source.Expr)}
	}
	return (&machine.CondAssignStmt{Place: at, Var: v, Cond: l.expr(source.Expr), Then: l.expr(source.Then), Else: l.expr(source.Else)}).Rewrite()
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

func (l *lowerer) declarator(n grammar.Node, written *grammar.Type, name *grammar.Ident, first *grammar.Value) machine.Stmt {
	typ, v := lowerType(written), l.variable(name.Node, name.Name)
	declare := &machine.VarDeclStmt{Place: machine.At(l.tree.Span(n).To(v.Span())), Type: typ, Var: v, Start: value.Default(typ)}
	if preset, given := l.presets[v.Name]; given && l.scope == l.Scope {
		declare.Start = preset
	}
	if first == nil {
		return declare
	}
	return machine.Sequence(declare, l.assign(machine.At(v.Span().To(l.tree.Span(first.Node))), l.variable(name.Node, v.Name), first))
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
		lowered.Then = l.ownGroup(s.Group)
	} else {
		lowered.Then = l.block(s.Then, s.Node)
	}
	if s.Else != nil {
		lowered.Else = l.body(s.Else.Body)
	} else {
		lowered.Else = &machine.NopStmt{Place: l.token(s.Node)}
	}
	return lowered
}

// loop lowers a while or a for, whose body goes on with more.
func (l *lowerer) loop(s *grammar.Stmt, more []*grammar.Stmt) machine.Stmt {
	l.warnOfDo(loopBody(s))
	span := l.tree.Span(s.Node)
	body := func() machine.Stmt {
		if len(more) == 0 {
			return l.body(loopBody(s))
		}
		return machine.Sequence(l.stmts(nil, append([]*grammar.Stmt{loopBody(s)}, more...))...)
	}
	if len(more) > 0 {
		span = span.To(l.tree.Span(more[len(more)-1].Node))
	}
	if s.While != nil {
		return &machine.WhileStmt{Place: machine.At(span), Cond: l.expr(s.While.Cond), Body: body()}
	}
	return (&machine.ForStmt{Place: machine.At(span), Init: l.update(s.For.Init), Cond: l.expr(s.For.Cond), Next: l.update(s.For.Next), Body: body()}).Rewrite()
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
	lowered := &machine.SwitchStmt{Place: l.at(s.Node), Subject: l.expr(s.Subject), Default: &machine.NopStmt{Place: l.token(s.Node)}}
	for _, branch := range s.Cases {
		lowered.Cases = append(lowered.Cases, machine.Case{Value: l.expr(branch.Value), Body: l.block(branch.Body, branch.Node)})
	}
	if s.Default != nil {
		lowered.Default = l.block(s.Default.Body, s.Default.Node)
	}
	return lowered.Rewrite()
}

// builtin lowers a statement that is written as a call. The grammar has
// checked the number of its arguments, and which of them are variables.
func (l *lowerer) builtin(b *grammar.Builtin) machine.Stmt {
	at, args := l.at(b.Node), l.exprs(b.Args)
	first, _ := args[0].(*machine.Var)
	last := args[len(args)-1]
	switch b.Name {
	case "Print":
		return &machine.PrintStmt{Place: at, Value: last}
	case "openRFile":
		if len(args) == 1 {
			first = nil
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
	}
	return syncStmt(machine.Use{Place: at, Name: b.Name, Handle: first}, args[1:])
}

func syncStmt(use machine.Use, counts []machine.Expr) machine.Stmt {
	switch use.Name {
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
	kinds := map[string]machine.SyncKind{
		"newLock": machine.Lock, "newLatch": machine.Latch, "newBarrier": machine.Barrier, "newSemaphore": machine.Semaphore,
	}
	return &machine.NewSyncStmt{Place: use.Place, Kind: kinds[use.Name], Var: use.Handle, Counts: counts}
}

func (l *lowerer) exprs(exprs []*grammar.Expr) []machine.Expr {
	lowered := make([]machine.Expr, len(exprs))
	for i, e := range exprs {
		lowered[i] = l.expr(e)
	}
	return lowered
}

func (l *lowerer) expr(e *grammar.Expr) machine.Expr {
	if len(e.Rest) == 0 {
		return l.operand(e.First)
	}
	first := operand{l.operand(e.First), l.tree.Span(e.First.Node)}
	c := l.newChain(len(e.Rest))
	for _, next := range e.Rest {
		c.add(l.token(next.Node), next.Op, operand{l.operand(next.Right), l.tree.Span(next.Right.Node)})
	}
	lowered := c.group(first, 0).expr
	l.warnOfBareNumber(lowered)
	return lowered
}

func (l *lowerer) operand(o *grammar.Operand) machine.Expr {
	switch {
	case o.Name != "":
		return l.variable(o.Node, o.Name)
	case o.Number != "":
		return l.number(o.Node, o.Number)
	case o.Group != nil:
		return l.expr(o.Group)
	case o.String != "":
		return &machine.Const{Place: l.at(o.Node), Value: value.FromString(o.String[1 : len(o.String)-1])}
	case o.Bool != "":
		return &machine.Const{Place: l.at(o.Node), Value: value.FromBool(value.Bool, o.Bool == "true")}
	case o.Not != nil:
		return &machine.NotExpr{Place: l.at(o.Node), Operand: l.operand(o.Not)}
	case o.Minus != nil && o.Minus.Number != "":
		return l.number(o.Node, "-"+o.Minus.Number)
	case o.Minus != nil:
		return l.negate(o.Node, l.operand(o.Minus))
	case o.Builtin.Name == "MUL":
		return &machine.MulExpr{Place: l.at(o.Node), Left: l.expr(o.Builtin.Args[0]), Right: l.expr(o.Builtin.Args[1])}
	}
	return &machine.ReadHeapExpr{Place: l.at(o.Node), Address: l.expr(o.Builtin.Args[0])}
}
