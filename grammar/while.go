package grammar

// This is the grammar of While. The top of toy.go says how to read the tags.

// A WhileBlock is a sequence of statements.
type WhileBlock struct {
	Node
	Stmts []*WhileStmt `parser:"@@ ( ';' @@ )*"`
}

// A WhileStmt is a statement of While. Exactly one field is set.
type WhileStmt struct {
	Node
	Assign *WhileAssign `parser:"  @@"`
	If     *WhileIf     `parser:"| @@"`
	While  *WhileWhile  `parser:"| @@"`
}

// A WhileAssign is "x := value".
type WhileAssign struct {
	Node
	Name  string     `parser:"@Name ':='"`
	Value *WhileExpr `parser:"@@"`
}

// A WhileIf is "if (Cond) then Then else Else".
type WhileIf struct {
	Node
	Cond *WhileExpr `parser:"'if' '(' @@ ')'"`
	Then *WhileBody `parser:"'then' @@"`
	Else *WhileBody `parser:"'else' @@"`
}

// A WhileWhile is "while (Cond) Body".
type WhileWhile struct {
	Node
	Cond *WhileExpr `parser:"'while' '(' @@ ')'"`
	Body *WhileBody `parser:"@@"`
}

// A WhileBody is statements in braces. Block is nil if there are none.
type WhileBody struct {
	Node
	Block *WhileBlock `parser:"'{' @@? '}'"`
}

// A WhileExpr is atoms with operators between them. The package lower groups them by precedence.
type WhileExpr struct {
	Node
	First *WhileAtom        `parser:"@@"`
	Rest  []*WhileOperation `parser:"@@*"`
}

// A WhileOperation is an operator and the atom after it.
type WhileOperation struct {
	Node
	Op    string     `parser:"@( '+' | '-' | '*' | '/' )"`
	Right *WhileAtom `parser:"@@"`
}

// A WhileAtom has exactly one field set.
type WhileAtom struct {
	Node
	Name   string     `parser:"  @Name"`
	Number string     `parser:"| @Number"`
	Group  *WhileExpr `parser:"| '(' @@ ')'"`
	Minus  *WhileAtom `parser:"| '-' @@"`
}
