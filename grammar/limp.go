package grammar

// This is the grammar of Limp. The top of while.go says how to read the tags.
// Each operator has a precedence of its own, so there is one struct for each.

// A LimpBlock is a sequence of statements.
type LimpBlock struct {
	Node
	Stmts []*LimpStmt `parser:"@@ ( ';' @@ )*"`
}

// A LimpStmt is a statement of Limp. Exactly one field is set.
type LimpStmt struct {
	Node
	Assign *LimpAssign `parser:"  @@"`
	If     *LimpIf     `parser:"| @@"`
	While  *LimpWhile  `parser:"| @@"`
	Skip   bool        `parser:"| @'skip'"`
}

// A LimpAssign is "x := value".
type LimpAssign struct {
	Node
	Name  string    `parser:"@Name ':='"`
	Value *LimpExpr `parser:"@@"`
}

// A LimpIf is "if Cond then Then else Else endif".
type LimpIf struct {
	Node
	Cond *LimpExpr  `parser:"'if' @@"`
	Then *LimpBlock `parser:"'then' @@"`
	Else *LimpBlock `parser:"'else' @@ 'endif'"`
}

// A LimpWhile is "while Cond do Body endwhile".
type LimpWhile struct {
	Node
	Cond *LimpExpr  `parser:"'while' @@"`
	Body *LimpBlock `parser:"'do' @@ 'endwhile'"`
}

// A LimpExpr is one or more terms with "+" between them.
type LimpExpr struct {
	Node
	Terms []*LimpTerm `parser:"@@ ( '+' @@ )*"`
}

// A LimpTerm is one or more factors with "-" between them.
type LimpTerm struct {
	Node
	Factors []*LimpFactor `parser:"@@ ( '-' @@ )*"`
}

// A LimpFactor is one or more pieces with "/" between them.
type LimpFactor struct {
	Node
	Pieces []*LimpPiece `parser:"@@ ( '/' @@ )*"`
}

// A LimpPiece is one or more elements with "*" between them.
type LimpPiece struct {
	Node
	Elements []*LimpElement `parser:"@@ ( '*' @@ )*"`
}

// A LimpElement is a name, a number, or an expression in brackets. Exactly one field is set.
type LimpElement struct {
	Node
	Name   string    `parser:"  @Name"`
	Number string    `parser:"| @Number"`
	Group  *LimpExpr `parser:"| '(' @@ ')'"`
}
