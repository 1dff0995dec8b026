package report

import (
	"slices"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// A LeftOut is a file that toy has left out because it does not compile.
type LeftOut struct {
	File    string `json:"file"`
	Message string `json:"message"` // the first error on one line, as in "src/Loop.java:9: ';' expected"
	Advice  string `json:"advice,omitempty"`

	IsMistake bool `json:"is_mistake"` // it would compile on no computer, so a library or another JDK cannot help
	IsNeeded  bool `json:"is_needed"`  // a statement, an expression, a value, a type or the controller needs it
}

// HasGaps reports whether a part of the labs is missing or could not be tested. A file that was left out may then be
// the cause.
func (r *Report) HasGaps() bool {
	return slices.ContainsFunc(r.relevant(), func(result Result) bool {
		return result.Obstacle == Lack || result.Obstacle == Doubt || result.Missing != nil
	})
}

// lacksFiles reports whether what seems to be missing may be in a file that was left out.
func (r *Report) lacksFiles() bool {
	return slices.ContainsFunc(r.LeftOut, func(file LeftOut) bool { return file.IsNeeded })
}

// writeLeftOut writes the compiler's first messages, if they may explain something in the report.
func (r *Report) writeLeftOut(w *styled.Stream) {
	const maxShown = 5
	if len(r.LeftOut) == 0 || !r.HasGaps() && !r.lacksFiles() {
		return
	}
	w.Printf("%s These files do not compile, so toy has left them out, with all files that need them.\n",
		w.Paint(styled.Yellow, "LEFT OUT"))
	var lines []string
	for _, file := range r.LeftOut[:min(len(r.LeftOut), maxShown)] {
		lines = append(lines, file.Message)
	}
	if len(r.LeftOut) > maxShown {
		lines = append(lines, "The flag --verbose of 'toy java test' lists the others.")
	}
	for _, file := range keep(r.LeftOut, func(file LeftOut) bool { return file.IsNeeded && file.Advice != "" }) {
		lines = appendNew(lines, file.Advice+".")
	}
	for _, line := range lines {
		w.Printf("  %s\n", styled.Safe(line))
	}
	w.Printf("\n")
}
