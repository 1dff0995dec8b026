package grammar

// This is the grammar of While. Each struct is a rule, and the tags of its fields say what text it matches:
//
//	'if'      matches that word or symbol
//	@Name     matches a token of that kind, and stores it in the field
//	@@        matches the rule of the field's own type, and stores the result
//	a | b     matches a or b
//	a?  a*    matches a at most once, or any number of times
//
// The tags of one struct are read one after another, as one rule. The field Node holds the place in the text.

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

// A WhileAtom is an operand: a name, a number, an expression in brackets, or "-" and an atom.
// Exactly one field is set.
type WhileAtom struct {
	Node
	Name   string     `parser:"  @Name"`
	Number string     `parser:"| @Number"`
	Group  *WhileExpr `parser:"| '(' @@ ')'"`
	Minus  *WhileAtom `parser:"| '-' @@"`
}
