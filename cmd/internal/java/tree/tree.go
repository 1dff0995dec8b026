// Package tree gives a typed Toy program the shape that it has in a student's interpreter: one node for each object.
//
// For example, "v = 2" becomes assignment(v, constant(int-value(2))). Each node has a [Role], and the package binding
// finds the student's class for each role.
package tree

import (
	"slices"

	"github.com/toy/toy/grammar"
)

// A Role is a job that one of the student's classes does, such as being the while statement.
type Role string

// The roles of values and types.
const (
	IntValue    Role = "int-value"
	BoolValue   Role = "bool-value"
	StringValue Role = "string-value"
	IntType     Role = "int-type"
	BoolType    Role = "bool-type"
	StringType  Role = "string-type"
	RefType     Role = "ref-type"
)

// The roles of expressions.
const (
	Constant     Role = "constant"
	Variable     Role = "variable"
	ReadHeap     Role = "read-heap"
	Add          Role = "add"
	Subtract     Role = "subtract"
	Multiply     Role = "multiply"
	Divide       Role = "divide"
	Less         Role = "less"
	LessEqual    Role = "less-equal"
	Equal        Role = "equal"
	NotEqual     Role = "not-equal"
	Greater      Role = "greater"
	GreaterEqual Role = "greater-equal"
	And          Role = "and"
	Or           Role = "or"
	Not          Role = "not"
	Mul          Role = "mul"
)

// The roles of the statements from the labs.
const (
	Print       Role = "print"
	Sequence    Role = "sequence"
	Nop         Role = "nop"
	Declaration Role = "declaration"
	Assignment  Role = "assignment"
	If          Role = "if"
	While       Role = "while"
	OpenFile    Role = "open-file"
	ReadFile    Role = "read-file"
	CloseFile   Role = "close-file"
	New         Role = "new"
	WriteHeap   Role = "write-heap"
	Fork        Role = "fork"
)

// The roles of the statements from the exams.
const (
	For                   Role = "for"          // it declares its variable
	ForDeclared           Role = "for-declared" // its variable is declared before it
	Repeat                Role = "repeat"
	DoWhile               Role = "do-while"
	Switch                Role = "switch"
	ConditionalAssignment Role = "conditional-assignment"
	Sleep                 Role = "sleep"
	Wait                  Role = "wait"
	NewLock               Role = "new-lock"
	Lock                  Role = "lock"
	Unlock                Role = "unlock"
	NewLatch              Role = "new-latch"
	CountDown             Role = "count-down"
	AwaitLatch            Role = "await-latch"
	NewBarrier            Role = "new-barrier"
	AwaitBarrier          Role = "await-barrier"
	NewSemaphore          Role = "new-semaphore"
	Acquire               Role = "acquire"
	Release               Role = "release"
	Procedure             Role = "procedure" // it puts a procedure into the table of procedures
	Call                  Role = "call"
)

// Words returns what a student would call the role, such as "wH" or "the type bool".
func (r Role) Words() string {
	words, found := map[Role]string{
		IntValue: "the int value", BoolValue: "the bool value", StringValue: "the string value",
		IntType: "the type int", BoolType: "the type bool", StringType: "the type string", RefType: "the type Ref",
		Constant: "the constant expression", Variable: "the variable expression", Sequence: "the compound statement",
		Add: "+", Subtract: "-", Multiply: "*", Divide: "/", And: "'and'", Or: "'or'",
		Less: "<", LessEqual: "<=", Equal: "==", NotEqual: "!=", Greater: ">", GreaterEqual: ">=",
		OpenFile: "openRFile", ReadFile: "readFile", CloseFile: "closeRFile", ReadHeap: "rH", WriteHeap: "wH",
	}[r]
	if found {
		return words
	}
	return string(r)
}

// A Node is an object of the student's interpreter. A leaf and a list have no role. A leaf is a name or a literal.
type Node struct {
	Role     Role
	Text     string // of a leaf
	Children []Node

	// These are set for what stands in the program's text, but not for a sequence. Rule is the machine's name for it.
	Span   grammar.Span
	Rule   string
	Number int // each node of a program has its own, counted from 1
}

// List returns a list, such as the arguments of a call.
func List(items ...Node) Node { return Node{Children: items} }

// Make returns a node with a role.
func Make(role Role, children ...Node) Node { return Node{Role: role, Children: children} }

func leaf(text string) Node { return Node{Text: text} }

// Literal returns the constant expression for a value. The role must be that of a value.
func Literal(role Role, text string) Node { return Make(Constant, Make(role, leaf(text))) }

// Walk calls visit for the node and all nodes below it, with parents before their children.
func (n Node) Walk(visit func(Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}

// Roles returns the roles that occur in the tree, each once.
func (n Node) Roles() []Role {
	var roles []Role
	seen := map[Role]bool{"": true}
	n.Walk(func(node Node) {
		if !seen[node.Role] {
			seen[node.Role] = true
			roles = append(roles, node.Role)
		}
	})
	return roles
}

// Uses reports whether a role occurs in the tree.
func (n Node) Uses(role Role) bool { return slices.Contains(n.Roles(), role) }

// IsStatement reports whether the node is a statement.
func (n Node) IsStatement() bool {
	others := []Role{
		"", IntValue, BoolValue, StringValue, IntType, BoolType, StringType, RefType, Constant, Variable, ReadHeap,
		Add, Subtract, Multiply, Divide, Less, LessEqual, Equal, NotEqual, Greater, GreaterEqual, And, Or, Not, Mul,
	}
	return !slices.Contains(others, n.Role)
}

// Head returns a statement without the statements inside it. That is the part which its step evaluates.
func (n Node) Head() Node {
	n.Children = slices.DeleteFunc(slices.Clone(n.Children), Node.IsStatement)
	return n
}
