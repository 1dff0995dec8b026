package grammar

// This is the grammar of Toy. The top of while.go says how to read the tags. Here they also look ahead:
// (?= x) requires that x comes next, and (?! x) that it does not. Neither takes a token.
//
// The tokens have been through the package layout. So there is exactly one ";" between two statements,
// and a name that is called has the kind Function.

// A Block is a sequence of statements.
type Block struct {
	Node
	Stmts []*Stmt `parser:"@@ ( ';' @@ )*"`
}

// A Stmt is a statement of Toy. Exactly one field is set.
type Stmt struct {
	Node
	Assign    *Assign      `parser:"  @@"`
	Builtin   *Builtin     `parser:"| @@"`
	Declare   *Declaration `parser:"| @@"`
	Group     *Group       `parser:"| @@"`
	If        *If          `parser:"| @@"`
	While     *WhileLoop   `parser:"| @@"`
	For       *For         `parser:"| @@"`
	Repeat    *Repeat      `parser:"| @@"`
	Do        *Do          `parser:"| @@"`
	Switch    *Switch      `parser:"| @@"`
	Fork      *Group       `parser:"| 'fork' @@"`
	Call      *Call        `parser:"| @@"`
	Procedure *Procedure   `parser:"| @@"`
	Nop       bool         `parser:"| @'nop'"`
}

// A Group is statements in brackets. Body is nil if there are none.
type Group struct {
	Node
	Bracket string `parser:"@( '(' | '{' )"`
	Body    *Block `parser:"( (?! ')' | '}' ) @@ )? ( ')' | '}' )"`
}

// Owner handles the form "(while (c) s1; s2)", in which the brackets belong to the loop and s2 is in its body.
// It returns the loop, and the statements from s2 on. For any other group, both results are nil.
func (g *Group) Owner() (loop *Stmt, more []*Stmt) {
	if g.Bracket != "(" || g.Body == nil || len(g.Body.Stmts) < 2 {
		return nil, nil
	}
	loop = g.Body.Stmts[0]
	var body *Stmt
	if loop.While != nil {
		body = loop.While.Body
	} else if loop.For != nil {
		body = loop.For.Body
	}
	if body == nil || body.Group != nil && body.Group.Bracket == "{" {
		return nil, nil
	}
	return loop, g.Body.Stmts[1:]
}

// An Assign is "x = value".
type Assign struct {
	Node
	Name  string `parser:"@Name '='"`
	Value *Value `parser:"@@"`
}

// A Value is an expression, or the choice "Expr ? Then : Else".
type Value struct {
	Node
	Expr *Expr `parser:"@@"`
	Then *Expr `parser:"( '?' @@"`
	Else *Expr `parser:"  ':' @@ )?"`
}

// A Declaration is "int x" or "int x, y", with or without first values.
type Declaration struct {
	Node
	Type  *Type        `parser:"@@"`
	Name  *Ident       `parser:"@@"`
	Value *Value       `parser:"( '=' @@ )?"`
	More  *Declarators `parser:"@@?"`
}

// Declarators are the variables of a Declaration after the first one.
// They have a struct of their own, so that two Declaration values can be compared with ==.
type Declarators struct {
	Node
	List []*Declarator `parser:"( ',' @@ )+"`
}

// A Declarator is one more variable in a declaration, such as "y = 2" in "int x, y = 2".
type Declarator struct {
	Node
	Name  *Ident `parser:"@@"`
	Value *Value `parser:"( '=' @@ )?"`
}

// An Ident is a name together with its place, so that an error can point at it.
type Ident struct {
	Node
	Name string `parser:"@Name"`
}

// A Type is a basic type or a reference to a type.
type Type struct {
	Node
	Basic string `parser:"  @( 'int' | 'bool' | 'string' )"`
	Ref   *Type  `parser:"| 'ref' ( '(' @@ ')' | @@ )"`
}

// A Builtin is a use of a built-in. Name is its main name, such as rH for readHeap.
type Builtin struct {
	Node
	Name string  `parser:"@Function"`
	Args []*Expr `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

// An If is "If Cond Then ... Else ...". A first branch in brackets is in Group, and then Else may be nil.
// Any other first branch is in Then, and an Else must follow it.
type If struct {
	Node
	Cond  *Expr  `parser:"'if' @@ 'then'?"`
	Group *Group `parser:"( @@ "`
	Then  *Block `parser:"| @@ (?= 'else' ) )"`
	Else  *Else  `parser:"@@?"`
}

// An Else is the second branch of an If.
type Else struct {
	Node
	Body *Stmt `parser:"'else' @@"`
}

// A WhileLoop is "while Cond Body". If a "(" comes directly before it, the
// statements that follow it in that group belong to the body too.
type WhileLoop struct {
	Node
	Cond *Expr `parser:"'while' @@"`
	Body *Stmt `parser:"@@"`
}

// A For is "for (Init; Cond; Next) Body". Its body ends as a WhileLoop's does.
type For struct {
	Node
	Init *Update `parser:"'for' '(' @@ ';'"`
	Cond *Expr   `parser:"@@ ';'"`
	Next *Update `parser:"@@ ')'"`
	Body *Stmt   `parser:"@@"`
}

// An Update is an assignment in the head of a For.
type Update struct {
	Node
	Name  string `parser:"@Name '='"`
	Value *Expr  `parser:"@@"`
}

// A Repeat runs its body until, or as long as, a condition holds.
type Repeat struct {
	Node
	Body  *Block `parser:"'repeat' @@"`
	Until *Expr  `parser:"( 'until' @@"`
	As    *Expr  `parser:"| 'as' @@ )"`
}

// A Do is "do Body while Cond".
type Do struct {
	Node
	Body *Stmt `parser:"'do' @@"`
	Cond *Expr `parser:"'while' @@"`
}

// A Switch chooses the first case that equals its subject.
type Switch struct {
	Node
	Subject *Expr    `parser:"'switch' @@"`
	Cases   []*Case  `parser:"@@*"`
	Default *Default `parser:"@@?"`
}

// A Case is a branch of a Switch. Body is nil if it is empty.
type Case struct {
	Node
	Value *Expr  `parser:"(?= '(' 'case' ) '(' 'case' @@ ':'?"`
	Body  *Block `parser:"@@? ')'"`
}

// A Default is the last branch of a Switch. Body is nil if it is empty.
type Default struct {
	Node
	Body *Block `parser:"(?= '(' 'default' ) '(' 'default' ':'? @@? ')'"`
}

// A Call is "call f(arguments)".
type Call struct {
	Node
	Name *Ident  `parser:"'call' @@"`
	Args []*Expr `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

// A Procedure defines a procedure. Its body is either a Group or the rest of its Line.
type Procedure struct {
	Node
	Name   *Ident   `parser:"'procedure' @@"`
	Params []*Param `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
	Group  *Group   `parser:"( @@"`
	Line   *Block   `parser:"| @@ LineEnd )"`
}

// A Param is a parameter, with or without a type.
type Param struct {
	Node
	Type *Type  `parser:"@@?"`
	Name *Ident `parser:"@@"`
}

// An Expr is operands with operators between them. The package lower groups them by precedence.
type Expr struct {
	Node
	First *Operand     `parser:"@@"`
	Rest  []*Operation `parser:"@@*"`
}

// An Operation is an operator and the operand after it. All operators are one kind of token,
// because trying each of them after every operand is slow.
type Operation struct {
	Node
	Op    string   `parser:"@Operator"`
	Right *Operand `parser:"@@"`
}

// An Operand is what stands between two operators. Exactly one field is set. A String keeps its quotes.
type Operand struct {
	Node
	Name    string   `parser:"  @Name"`
	Number  string   `parser:"| @Number"`
	Group   *Expr    `parser:"| '(' @@ ')'"`
	Builtin *Builtin `parser:"| @@"`
	String  string   `parser:"| @String"`
	Bool    string   `parser:"| @( 'true' | 'false' )"`
	Minus   *Operand `parser:"| '-' @@"`
	Not     *Operand `parser:"| 'not' @@"`
}
