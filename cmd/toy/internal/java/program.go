package java

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/toy/toy/cmd/toy/internal/java/binding"
	"github.com/toy/toy/cmd/toy/internal/java/checks"
	"github.com/toy/toy/cmd/toy/internal/java/jvm"
	"github.com/toy/toy/cmd/toy/internal/java/tree"
)

// A Run is the result of one program on the student's interpreter.
type Run struct {
	Out     []string
	Failure string // a sentence, if the interpreter has refused the program or has failed
}

// Run type-checks and executes a program, without the garbage collector. The program's data files are taken from
// dataFolder. It is an error if the program cannot be built from the student's classes.
func (in *Interpreter) Run(ctx context.Context, program tree.Node, dataFolder string, limit time.Duration) (Run, error) {
	job, err := in.binding.Job(program, in.binding.Setup)
	if err != nil {
		return Run{}, withClassAdvice(err)
	}
	if err := in.copyDataFiles(program, dataFolder); err != nil {
		return Run{}, err
	}
	const noLimit = 365 * 24 * time.Hour
	job.Limits = jvm.Limits{Steps: math.MaxInt64, Processor: noLimit, Wait: min(limit, noLimit)}
	job.StopIfRefused = true
	outcome, err := in.driver.Run(ctx, job)
	if outcome.Refusal != nil {
		return Run{Failure: in.catalog.ExplainRefusal(outcome.Refusal)}, err
	}
	return Run{in.binding.Out(outcome), in.catalog.Explain(outcome)}, err
}

func withClassAdvice(err error) error {
	if missing, ok := errors.AsType[binding.MissingRole](err); ok {
		return fmt.Errorf("%w. If your project has one, name it with --class %s=YourClass", err, missing.Role)
	}
	return err
}

// copyDataFiles replaces the checks' data files by the files that the program's strings name.
func (in *Interpreter) copyDataFiles(program tree.Node, folder string) error {
	ours, err := fs.Glob(checks.DataFiles(), "*")
	for _, name := range ours {
		_ = os.Remove(filepath.Join(in.workFolder(), name)) // an earlier run may have removed it
	}
	program.Walk(func(node tree.Node) {
		if node.Role == tree.StringValue && filepath.IsLocal(node.Children[0].Text) {
			name := node.Children[0].Text
			err = errors.Join(err, copyIfFile(filepath.Join(folder, name), filepath.Join(in.workFolder(), name)))
		}
	})
	return err
}

func copyIfFile(from, to string) error {
	if info, err := os.Stat(from); err != nil || !info.Mode().IsRegular() {
		return nil // most strings are not the name of a file
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return errors.Join(os.MkdirAll(filepath.Dir(to), 0o700), os.WriteFile(to, data, 0o600))
}

// Write returns Java code that builds a program from the student's classes: the imports, and the declaration of a
// variable named program. It is an error if the classes cannot express the program.
func (in *Interpreter) Write(program tree.Node) (string, error) {
	term, err := in.binding.Forms.Build(program)
	if err != nil {
		return "", withClassAdvice(err)
	}
	printer := jvm.Printer{Sequence: in.binding.Forms[tree.Sequence].Call.Owner}
	declaration := printer.Name(in.binding.Core.Statement) + " program = " + printer.Block(term, "") + ";\n"
	lines := printer.Imports()
	if lines != nil {
		lines = append(lines, "")
	}
	for _, class := range printer.Hidden() {
		lines = append(lines, "// To use this code in another package, make "+class+" and its constructor public.")
	}
	return strings.Join(append(lines, declaration), "\n"), nil
}
