package steps

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// A visit is the execution of one of the program's statements.
type visit struct {
	node   tree.Node
	step   takenStep // ours
	number int       // of the student's step
}

// locate completes the result for a wrong run. The number is that of the student's first step that shows a mistake.
func (j judge) locate(ctx context.Context, found compare.Result, number int) Result {
	replayed := j.replay(ctx, found.Threads)
	if replayed.doubt != "" {
		return unread("%s", replayed.doubt)
	}
	if j.outcome.Recording.Trace.HasNestedSteps {
		return j.atExpectedStep(found, number)
	}
	ours, theirs := j.ourVisits(replayed, found.Step.Thread), j.theirVisits(number)
	reachesLastStep := len(ours) >= len(theirs)
	if !reachesLastStep && !j.Tree.Uses(tree.Fork) {
		// The states have stood still since some step. We go on, to find the step that should have changed them.
		replayed.goOn(ctx, number)
		ours = j.ourVisits(replayed, 1)
		ours = ours[:min(len(ours), len(theirs))]
	}
	same := 0
	for same < min(len(ours), len(theirs)) && textOf(ours[same].node) == textOf(theirs[same].node) {
		same++
	}
	if result, isLost := j.lostEffect(found, ours[:same], theirs[:same]); isLost {
		return result
	}
	last := j.steps[number-1]
	hasEnded := last.After != nil && last.After.StackSize == 0
	isSameThread := same > 0 || !j.Tree.Uses(tree.Fork)
	switch {
	case isSameThread && same < len(ours) && (same < len(theirs) || hasEnded):
		return j.wrongTurn(found, ours, theirs, same)
	case reachesLastStep && same == len(theirs) && same > 0 && theirs[same-1].number == number:
		if found.Step.Span != ours[same-1].step.Span {
			found.Step, found.Cause = ours[same-1].step.Step, ""
		}
		return Result{Result: found, Statement: ours[same-1].node, Number: number}
	}
	return j.atExpectedStep(found, number)
}

// lostEffect returns the result for the first visit that should have changed a value, and has not. With several
// threads it finds none, because our machine may have run them in another order.
func (j judge) lostEffect(found compare.Result, ours, theirs []visit) (result Result, isLost bool) {
	if j.Tree.Uses(tree.Fork) {
		return result, false
	}
	for i, our := range ours {
		if our.step.changes != nil && j.changesNothing(theirs[i].number) {
			found.Step, found.Differences, found.Cause = our.step.Step, our.step.changes, ""
			found.Message = "After this step, " + found.Differences[0].Sentence()
			return Result{Result: found, Statement: our.node, Number: theirs[i].number}, true
		}
	}
	return result, false
}

// around returns the state of a thread before and after its step with a number. Either may be nil.
func (j judge) around(number int) (before, after *jvm.Snapshot) {
	for _, step := range slices.Backward(j.steps[:number-1]) {
		if step.Thread == j.steps[number-1].Thread {
			return step.After, j.steps[number-1].After
		}
	}
	return nil, j.steps[number-1].After
}

// changesNothing reports whether a step has left the variables and the heap as they were. The package compare takes
// that for a state which is logged twice, so it blames a later step.
func (j judge) changesNothing(number int) bool {
	before, after := j.around(number)
	return before != nil && after != nil &&
		reflect.DeepEqual(before.Variables, after.Variables) && reflect.DeepEqual(before.Heap, after.Heap)
}

// movesStack reports whether a step has done more to the stack than to take its own statement off.
func (j judge) movesStack(number int) bool {
	before, after := j.around(number)
	return before != nil && after != nil && after.StackSize != before.StackSize-1
}

// atExpectedStep returns the result for the step that the package compare has blamed. If the student's last step has
// thrown, and is a statement of the program, it takes that one.
func (j judge) atExpectedStep(found compare.Result, number int) Result {
	last := j.steps[number-1]
	if node, isInProgram := j.nodeOf(last); isInProgram && (found.Step.Rule == "" || last.After == nil) {
		found.Step = interp.Step{Rule: node.Rule, Span: node.Span}
	}
	statement := j.statementAround(found.Step.Span, tree.Node.IsStatement)
	result := Result{Result: found, Statement: statement, Number: number}
	for i, step := range slices.Backward(j.steps[:number]) {
		if step.Mark == result.Statement.Number && step.Mark != 0 {
			result.Number = i + 1
			break
		}
	}
	return result
}

// wrongTurn returns the result for a thread that has run the right statements up to an index, and then another or none.
func (j judge) wrongTurn(found compare.Result, ours, theirs []visit, index int) Result {
	expected := ours[index]
	next := compare.Difference{What: "the next statement", Expected: textOf(expected.node), Logged: "none"}
	if index < len(theirs) {
		next.Logged = textOf(theirs[index].node)
	}
	found.Differences = append([]compare.Difference{next}, found.Differences...)
	found.Message = "After this step, " + next.Sentence()
	found.Cause = ""
	if index > 0 && (choosesNext(ours[index-1].node) || j.movesStack(theirs[index-1].number)) {
		found.Step = ours[index-1].step.Step
		return Result{Result: found, Statement: ours[index-1].node, Number: theirs[index-1].number}
	}
	places := []grammar.Span{expected.node.Span}
	if index < len(theirs) {
		places = append(places, theirs[index].node.Span)
	}
	if index > 0 {
		places = append(places, ours[index-1].node.Span)
	}
	for _, place := range places {
		if around := j.statementAround(place, isRewritten); around.Role != "" {
			found.Step = interp.Step{Rule: around.Rule, Span: around.Span}
			return Result{Result: found, Statement: around}
		}
	}
	found.Step = interp.Step{Rule: rule.Comp, Span: expected.node.Span}
	found.Message = "This statement should run now, but your interpreter has no statement left."
	if index < len(theirs) {
		found.Message = "This statement should run now, but your interpreter runs " + grammar.Excerpt(next.Logged) + "."
	}
	return Result{Result: found, Statement: tree.Make(tree.Sequence)}
}

func choosesNext(node tree.Node) bool { return node.Role == tree.If || node.Role == tree.While }

// isRewritten reports whether a statement is from the exams. Each student rewrites these into other statements in
// their own way, so their own steps cannot be compared.
func isRewritten(node tree.Node) bool { return checks.RuleOf(node.Role).Lab == checks.ExamLab }

func (j judge) ourVisits(replayed *replay, thread int) []visit {
	type place struct {
		start int
		rule  string
	}
	nodes := map[place]tree.Node{}
	for _, node := range j.statements {
		nodes[place{node.Span.Start, node.Rule}] = node
	}
	var visits []visit
	for _, step := range replayed.steps {
		node, found := nodes[place{step.Span.Start, step.Rule}]
		if found && step.Thread == max(thread, 1) && !isRewritten(node) {
			visits = append(visits, visit{node: node, step: step})
		}
	}
	return visits
}

// theirVisits returns the visits of the thread that has taken the step with a number, up to that step.
func (j judge) theirVisits(number int) []visit {
	var visits []visit
	for i, step := range j.steps[:number] {
		node, found := j.nodeOf(step)
		if found && step.Thread == j.steps[number-1].Thread && !isRewritten(node) {
			visits = append(visits, visit{node: node, number: i + 1})
		}
	}
	return visits
}

// statementsOf returns the statements that stand in a program's text, each before those inside it.
func statementsOf(program tree.Node) []tree.Node {
	var all []tree.Node
	program.Walk(func(node tree.Node) {
		if node.Number != 0 && node.IsStatement() {
			all = append(all, node)
		}
	})
	return all
}

// nodeOf returns the statement of the program that a step has executed, if there is one.
func (j judge) nodeOf(step jvm.Step) (tree.Node, bool) {
	i := slices.IndexFunc(j.statements, func(node tree.Node) bool { return node.Number == step.Mark })
	if i < 0 {
		return tree.Node{}, false
	}
	return j.statements[i], true
}

// statementAround returns the innermost wanted statement that holds a place, or a node without a role.
func (j judge) statementAround(place grammar.Span, isWanted func(tree.Node) bool) (found tree.Node) {
	for _, node := range j.statements {
		if node.Span.Start <= place.Start && place.End <= node.Span.End && isWanted(node) {
			found = node
		}
	}
	return found
}

func textOf(node tree.Node) string { return strings.Join(strings.Fields(node.Span.Text()), " ") }

// Summary returns the wrong step of a result whose verdict is Differs on one line, as in
// "new(p, 30), on line 2. After this step, rH(q) is 30, but should be 20."
func (r Result) Summary() string {
	text := strings.Join(strings.Fields(r.Step.Span.Text()), " ")
	return fmt.Sprintf("%s, on line %d. %s", grammar.Excerpt(text), r.Step.Span.Line(), r.Message)
}
