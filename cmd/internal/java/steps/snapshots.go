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

// snapshots returns the state before the first step, and the state after each step that has come to its end.
func (j judge) snapshots() ([]logfile.Snapshot, error) {
	all := []logfile.Snapshot{{Thread: "1"}}
	hasVariables := j.Tree.Uses(tree.Declaration) || j.Tree.Uses(tree.Variable) || j.Tree.Uses(tree.For)
	hasHeap := j.Tree.Uses(tree.New)
	texts := j.texts()
	for _, step := range j.steps {
		after := step.After
		switch {
		case after == nil:
			continue
		case after.Out == nil:
			return nil, errors.New("toy cannot read Out")
		case hasVariables && !isExact(after.Variables):
			return nil, errors.New("toy has not found a map from names to values in your SymTable")
		case hasHeap && !isExact(after.Heap):
			return nil, errors.New("toy has not found a map from addresses to values in your heap")
		}
		out, err := j.exactOut(*after.Out, texts)
		if err != nil {
			return nil, err
		}
		snapshot := logfile.Snapshot{Thread: strconv.Itoa(step.Thread), Out: out, Finished: after.StackSize == 0}
		if hasVariables {
			snapshot.Variables = bindings(after.Variables)
		}
		if hasHeap {
			snapshot.Heap = bindings(after.Heap)
		}
		all = append(all, snapshot)
	}
	return all, nil
}

func isExact(table *jvm.Table) bool { return table != nil && table.IsExact }

func bindings(table *jvm.Table) []logfile.Binding {
	all := []logfile.Binding{}
	for i, key := range table.Keys {
		all = append(all, logfile.Binding{Key: key, Value: table.Values[i]})
	}
	return all
}

// texts returns the strings that the program can print.
func (j judge) texts() []string {
	texts := []string{""}
	j.Tree.Walk(func(node tree.Node) {
		if node.Role == tree.StringValue {
			texts = append(texts, node.Children[0].Text)
		}
	})
	return texts
}

var plainValue = lazy.Regexp(`(?i)^(?:(?:int|bool)\w*[ :(]+)?(-?\d+|true|false)\)?$`)

// exactOut returns Out as Toy prints it. Some students keep texts in Out, and not values. Each of these must be one of
// the program's strings, or a number or a truth value that has at most its type before it.
func (j judge) exactOut(table jvm.Table, texts []string) ([]string, error) {
	out := j.binding.InPrintOrder(table)
	for i, item := range out {
		if table.IsExact || slices.Contains(texts, item) {
			continue
		}
		switch match := plainValue().FindStringSubmatch(strings.TrimSpace(item)); {
		case slices.Contains(texts, strings.Trim(item, `"' `)):
			out[i] = strings.Trim(item, `"' `)
		case match != nil:
			out[i] = strings.ToLower(match[1])
		default:
			return nil, fmt.Errorf("your Out holds the text %q, and not a value", grammar.Excerpt(item))
		}
	}
	return out, nil
}
