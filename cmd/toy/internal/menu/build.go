package menu

import (
	"errors"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
)

// A builder asks for the parts of statements and expressions, and makes their nodes.
type builder struct {
	asker
	lang grammar.Lang
}

// A kind is an item of a submenu.
type kind[Node any] struct {
	label, sketch string
	only          grammar.Lang // Auto for both
	build         func() Node
}

// pick offers the kinds that the language has, and to type the part as text.
func pick[Node any](b builder, title string, kinds []kind[Node], parse func(string) (Node, error)) (node Node) {
	kinds = slices.DeleteFunc(kinds, func(k kind[Node]) bool { return k.only != grammar.Auto && k.only != b.lang })
	var labels []string
	for _, k := range kinds {
		labels = append(labels, k.label)
	}
	typed := func(text string) (err error) {
		if node, err = parse(text); err == nil {
			b.draft.fill(text)
		}
		return err
	}
	switch n := b.chooseOrType(title+" (choose its kind, or just type it)", append(labels, "Type it as text"), 1, typed); {
	case n > len(kinds):
		b.askUntil("The text:", typed)
	case n > 0:
		b.draft.fill(strings.ReplaceAll(kinds[n-1].sketch, "_", hole))
		node = kinds[n-1].build()
	}
	return node
}

func part(text string) *grammar.Source { return grammar.NewSource("<answer>", []byte(text)) }

// statement returns one statement or, if it is typed, perhaps several. Only at
// the top level may those be procedures.
func (b builder) statement(title string, top bool) []*grammar.Stmt {
	return pick(b, title, b.statementKinds(), func(text string) ([]*grammar.Stmt, error) {
		tree, err := grammar.Parse(part(text), grammar.Options{Lang: b.lang})
		switch {
		case err != nil:
			return nil, err
		case tree.Toy == nil:
			return nil, errors.New("a statement is needed here; nop does nothing")
		case !top && slices.ContainsFunc(tree.Toy.Stmts, func(s *grammar.Stmt) bool { return s.Procedure != nil }):
			return nil, errors.New("a procedure must stand at the top level")
		}
		return tree.Toy.Stmts, nil
	})
}

func (b builder) group(title string) *grammar.Group {
	return &grammar.Group{Bracket: "{", Body: &grammar.Block{Stmts: b.statement(title, false)}}
}

func (b builder) body(title string) *grammar.Stmt { return &grammar.Stmt{Group: b.group(title)} }

func (b builder) statementKinds() []kind[[]*grammar.Stmt] {
	type stmts = []*grammar.Stmt
	call := func(name string, args ...*grammar.Expr) stmts {
		return stmts{{Builtin: &grammar.Builtin{Name: name, Args: args}}}
	}
	file := func() *grammar.Expr { return b.expression("The file") }
	return []kind[stmts]{
		{"Compound: s1; s2", "{_; _}", "", func() stmts {
			return stmts{{Group: &grammar.Group{Bracket: "{", Body: &grammar.Block{Stmts: stmts{b.body("The first statement"), b.body("The second statement")}}}}}
		}},
		{"Assignment: x = e", "_ = _", "", func() stmts {
			return stmts{{Assign: &grammar.Assign{Name: b.askName("The variable's name:"), Value: &grammar.Value{Expr: b.expression("The value")}}}}
		}},
		{"Print(e)", "Print(_)", "", func() stmts { return call("Print", b.expression("What to print")) }},
		{"If e Then s1 Else s2", "If _ Then {_} Else {_}", "", func() stmts {
			return stmts{{If: &grammar.If{Cond: b.expression("The condition"), Group: b.group("The Then branch"), Else: &grammar.Else{Body: b.body("The Else branch")}}}}
		}},
		{"while (e) s", "while (_) {_}", "", func() stmts {
			return stmts{{While: &grammar.WhileLoop{Cond: b.expression("The condition"), Body: b.body("The body")}}}
		}},
		{"nop", "nop", "", func() stmts { return stmts{{Nop: true}} }},
		{"openRFile(e)", "openRFile(_)", grammar.Typed, func() stmts { return call("openRFile", file()) }},
		{`openRFile(f, "name")`, "openRFile(_, _)", grammar.Untyped, func() stmts { return call("openRFile", b.variable(), b.text("The file's name:")) }},
		{"readFile(e, x)", "readFile(_, _)", "", func() stmts { return call("readFile", file(), b.variable()) }},
		{"closeRFile(e)", "closeRFile(_)", "", func() stmts { return call("closeRFile", file()) }},
		{"Declaration: int x", "_ _", grammar.Typed, func() stmts {
			types := []string{"int", "bool", "string"}
			typ := &grammar.Type{Basic: b.draft.fill(types[b.choose("The type", types, 1)-1])}
			return stmts{{Declare: &grammar.Declaration{Type: typ, Name: &grammar.Ident{Name: b.askName("The variable's name:")}}}}
		}},
	}
}

func only(o grammar.Operand) *grammar.Expr { return &grammar.Expr{First: &o} }

func (b builder) expression(title string) *grammar.Expr {
	operand := func() *grammar.Operand { return &grammar.Operand{Group: b.expression("The operand")} }
	return pick(b, title, []kind[*grammar.Expr]{
		{"Number", "_", "", b.number},
		{"Variable", "_", "", b.variable},
		{"Arithmetic: + - * /", "_", "", func() *grammar.Expr { return b.operation("+", "-", "*", "/") }},
		{"Comparison: < <= > >= == !=", "_", "", func() *grammar.Expr { return b.operation("<", "<=", ">", ">=", "==", "!=") }},
		{"Logic: and, or", "_", "", func() *grammar.Expr { return b.operation("and", "or") }},
		{"not e", "not _", "", func() *grammar.Expr { return only(grammar.Operand{Not: operand()}) }},
		{"-e", "-_", "", func() *grammar.Expr { return only(grammar.Operand{Minus: operand()}) }},
		{"true or false", "_", grammar.Typed, func() *grammar.Expr {
			values := []string{"true", "false"}
			return only(grammar.Operand{Bool: b.draft.fill(values[b.choose("The value", values, 1)-1])})
		}},
		{"String", "_", grammar.Typed, func() *grammar.Expr { return b.text("The text, without quotes:") }},
	}, func(text string) (*grammar.Expr, error) {
		tree, err := grammar.ParseExpr(part(text), b.lang)
		if err != nil {
			return nil, err
		}
		return tree.Toy.Stmts[0].Assign.Value.Expr, nil
	})
}

func (b builder) operation(operators ...string) *grammar.Expr {
	op := operators[b.choose("The operator", operators, 1)-1]
	b.draft.fill("(" + hole + " " + op + " " + hole + ")")
	left, right := b.expression("The left operand"), b.expression("The right operand")
	return &grammar.Expr{First: &grammar.Operand{Group: left}, Rest: []*grammar.Operation{{Op: op, Right: &grammar.Operand{Group: right}}}}
}

func (b builder) variable() *grammar.Expr {
	return only(grammar.Operand{Name: b.askName("The variable's name:")})
}

func (b builder) number() (e *grammar.Expr) {
	b.askUntil("The number:", func(answer string) error {
		digits, negative := strings.CutPrefix(grammar.Plain(answer), "-")
		if digits == "" || strings.Trim(digits, "0123456789") != "" {
			return errors.New("that is not a whole number, such as 15 or -3")
		}
		b.draft.fill(answer)
		if e = only(grammar.Operand{Number: digits}); negative {
			e = only(grammar.Operand{Minus: e.First})
		}
		return nil
	})
	return e
}

func (b builder) text(question string) (e *grammar.Expr) {
	b.askUntil(question, func(answer string) error {
		if len(answer) > 1 && answer[0] == '"' && answer[len(answer)-1] == '"' {
			answer = answer[1 : len(answer)-1]
		}
		if strings.Contains(answer, `"`) && strings.Contains(answer, "'") {
			return errors.New("a string cannot hold both kinds of quote")
		}
		e = only(grammar.Operand{String: b.draft.fill(`"` + answer + `"`)})
		return nil
	})
	return e
}
