package grammar

// This is the grammar of Limp. The top of toy.go says how to read the tags.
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

// A LimpExpr is a sum.
type LimpExpr struct {
	Node
	Terms []*LimpTerm `parser:"@@ ( '+' @@ )*"`
}

// A LimpTerm is a difference.
type LimpTerm struct {
	Node
	Factors []*LimpFactor `parser:"@@ ( '-' @@ )*"`
}

// A LimpFactor is a quotient.
type LimpFactor struct {
	Node
	Pieces []*LimpPiece `parser:"@@ ( '/' @@ )*"`
}

// A LimpPiece is a product.
type LimpPiece struct {
	Node
	Elements []*LimpElement `parser:"@@ ( '*' @@ )*"`
}

// A LimpElement has exactly one field set.
type LimpElement struct {
	Node
	Name   string    `parser:"  @Name"`
	Number string    `parser:"| @Number"`
	Group  *LimpExpr `parser:"| '(' @@ ')'"`
}
