package debugger

import (
	"fmt"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/interp"
)

// This file shows what a move has changed.

// A namedValue is one part of a state, such as a variable or a heap cell.
type namedValue struct{ name, value string }

// snapshot returns the parts of the current state that are compared before and after a move.
func (d *debugger) snapshot() []namedValue {
	state := d.machine.State(interp.Detail{Items: 200, Width: 60, Frames: -1})
	var parts []namedValue
	add := func(name, value string) { parts = append(parts, namedValue{name, value}) }
	for _, t := range state.Threads.Items {
		owner := ""
		if t.Procedure != "" {
			owner = " in " + t.Procedure
		}
		if t.ID > 1 {
			owner += fmt.Sprintf(" (thread %d)", t.ID)
		}
		for _, v := range t.Vars.Items {
			add(v.Name+owner, v.Value)
		}
	}
	for _, cell := range state.Heap.Items {
		add(fmt.Sprintf("heap cell %d", cell.Address), cell.Value)
	}
	for _, file := range state.Files.Items {
		add("file "+file.Name, render.Count(file.LinesRead, "line")+" read")
	}
	for _, object := range state.Syncs.Items {
		add(fmt.Sprintf("%s %d", object.Kind, object.Handle), render.Sync(object))
	}
	add("Out", render.Count(state.Out.Omitted+int64(len(state.Out.Items)), "value"))
	return parts
}

func (d *debugger) showChanges(before []namedValue) {
	const maxShown = 12
	lines := describeChanges(before, d.snapshot())
	if len(lines) > maxShown {
		lines = append(lines[:maxShown], "... "+render.Count(len(lines)-maxShown, "more change"))
	}
	for _, line := range lines {
		d.Out.Printf("  %s\n", d.Out.Paint(styled.Cyan, styled.Safe(line)))
	}
}

func describeChanges(before, after []namedValue) []string {
	oldValues := map[string]string{}
	for _, part := range before {
		oldValues[part.name] = part.value
	}
	var lines []string
	for _, part := range after {
		old, existed := oldValues[part.name]
		if !existed {
			lines = append(lines, part.name+": new, "+part.value)
		} else if old != part.value {
			lines = append(lines, part.name+": "+old+" -> "+part.value)
		}
		delete(oldValues, part.name)
	}
	for _, part := range before {
		if _, isGone := oldValues[part.name]; isGone {
			lines = append(lines, part.name+": no longer shown")
		}
	}
	return lines
}
