// Package rule names the kinds of statement and expression. Traces show these names, and so do the fields
// Step.Rule and Outline.Rule of the package interp. The names never change.
package rule

// The statements that all four languages have.
const (
	Comp   = "CompStmt" // a sequence, "s1; s2"
	Assign = "AssignStmt"
	If     = "IfStmt"
	While  = "WhileStmt"
	Nop    = "NopStmt"
)

// The statements of Toy's labs.
const (
	Print      = "PrintStmt"
	VarDecl    = "VarDeclStmt"
	OpenRFile  = "OpenRFileStmt"
	ReadFile   = "ReadFileStmt"
	CloseRFile = "CloseRFileStmt"
	New        = "NewStmt"
	WriteHeap  = "WriteHeapStmt"
	Fork       = "ForkStmt"
)

// The statements of Toy's exams.
const (
	For          = "ForStmt"
	Repeat       = "RepeatStmt"
	DoWhile      = "DoWhileStmt"
	CondAssign   = "CondAssignStmt"
	Switch       = "SwitchStmt"
	Sleep        = "SleepStmt"
	Wait         = "WaitStmt"
	Call         = "CallStmt"
	Return       = "ReturnStmt" // No program has it, but each call pushes one.
	NewLock      = "NewLockStmt"
	Lock         = "LockStmt"
	Unlock       = "UnlockStmt"
	NewLatch     = "NewLatchStmt"
	CountDown    = "CountDownStmt"
	NewBarrier   = "NewBarrierStmt"
	Await        = "AwaitStmt"
	NewSemaphore = "NewSemaphoreStmt"
	Acquire      = "AcquireStmt"
	Release      = "ReleaseStmt"
)

// The nodes that are not statements, and so take no step.
const (
	Const     = "Const"
	Var       = "Var"
	Operation = "Operation" // a binary operator with its operands
	Neg       = "NegExpr"
	Not       = "NotExpr"
	Mul       = "MulExpr"
	ReadHeap  = "ReadHeapExpr"
	Procedure = "Procedure"
)
