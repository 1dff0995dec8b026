package steps

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/grammar"
)

// A translator turns the student's states into snapshots, in which values are written as Toy prints them.
type translator struct {
	judge
	hasVariables, hasHeap bool

	// texts holds the value for each text that is known. At first these are the strings of the program.
	texts map[string]string
}

// snapshots returns the state before the first step, and the state after each step that has come to its end.
func (j judge) snapshots() ([]logfile.Snapshot, error) {
	t := translator{judge: j, hasHeap: j.Tree.Uses(tree.New), texts: map[string]string{"": ""}}
	t.hasVariables = slices.ContainsFunc([]tree.Role{tree.Declaration, tree.For, tree.Procedure}, j.Tree.Uses)
	j.Tree.Walk(func(node tree.Node) {
		if node.Role == tree.StringValue {
			t.texts[node.Children[0].Text] = node.Children[0].Text
		}
	})
	all := []logfile.Snapshot{{Thread: "1"}}
	for _, step := range j.steps {
		if step.After != nil {
			snapshot, err := t.translate(step)
			if err != nil {
				return nil, err
			}
			all = append(all, snapshot)
		}
	}
	return all, nil
}

func (t translator) translate(step jvm.Step) (snapshot logfile.Snapshot, err error) {
	after := *step.After
	if after.Variables == nil && t.steps[0].After.Variables != nil {
		after.Variables = &jvm.Table{IsExact: true} // a step has popped the last SymTable
	}
	switch {
	case after.Out == nil:
		return snapshot, errors.New("toy cannot read Out")
	case t.hasVariables && !isExact(after.Variables):
		return snapshot, errors.New("toy has not found a map from names to values in your SymTable")
	case t.hasHeap && !isExact(after.Heap):
		return snapshot, errors.New("toy has not found a map from addresses to values in your heap")
	}
	snapshot = logfile.Snapshot{Thread: strconv.Itoa(step.Thread), Finished: after.StackSize == 0}
	if t.hasVariables {
		t.learnDefaultString(step)
		snapshot.Variables = t.bindings(after.Variables)
	}
	if t.hasHeap {
		snapshot.Heap = t.bindings(after.Heap)
	}
	for _, item := range t.binding.InPrintOrder(*after.Out) {
		value, isKnown := t.texts[item]
		switch {
		case isKnown:
		case after.Out.IsExact:
			value = item
		default:
			if value, err = t.readText(item, snapshot); err != nil {
				return snapshot, err
			}
			t.texts[item] = value
		}
		snapshot.Out = append(snapshot.Out, value)
	}
	return snapshot, nil
}

func isExact(table *jvm.Table) bool { return table != nil && table.IsExact }

// learnDefaultString takes the first value of a string variable for the empty string. Students may choose another.
func (t translator) learnDefaultString(step jvm.Step) {
	if step.Statement != t.binding.ClassOf(tree.Declaration) {
		return
	}
	node, isInProgram := t.nodeOf(step)
	if !isInProgram || step.After.Variables == nil || node.Children[1].Role != tree.StringType {
		return
	}
	if i := slices.Index(step.After.Variables.Keys, node.Children[0].Text); i >= 0 {
		first := step.After.Variables.Values[i]
		if _, isKnown := t.texts[first]; !isKnown && !plainValue().MatchString(first) {
			t.texts[first] = ""
		}
	}
}

func (t translator) bindings(table *jvm.Table) []logfile.Binding {
	all := []logfile.Binding{}
	for i, key := range table.Keys {
		value, isKnown := t.texts[table.Values[i]]
		if !isKnown {
			value = table.Values[i]
		}
		all = append(all, logfile.Binding{Key: key, Value: value})
	}
	return all
}

var (
	plainValue    = lazy.Regexp(`(?i)^(?:(?:int|bool)\w*[ :(]+)?(-?\d+|true|false)\)?$`)
	referenceText = lazy.Regexp(`^\D*?(-?\d+)\s*[,:]\D+$`)
)

// readText returns the value for an item of an Out that holds texts, and not values. The text must be a string of the
// program in quotes, a number or a truth value with at most its type before it, or a reference that the state has.
func (t translator) readText(text string, state logfile.Snapshot) (string, error) {
	if value, isKnown := t.texts[strings.Trim(text, `"' `)]; isKnown {
		return value, nil
	}
	if match := plainValue().FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		return strings.ToLower(match[1]), nil
	}
	if match := referenceText().FindStringSubmatch(text); match != nil {
		for _, known := range slices.Concat(state.Variables, state.Heap) {
			if strings.HasPrefix(known.Value, "("+match[1]+",") {
				return known.Value, nil
			}
		}
	}
	return "", fmt.Errorf("your Out holds the text %q, and not a value", grammar.Excerpt(text))
}
