package java

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A Run is the result of one program on the student's interpreter.
type Run struct {
	Out     []string
	Failure string // a sentence, if the interpreter has refused the program or has failed
}

// Run type-checks and executes a program, without the garbage collector. The program's data files are taken from
// folder. It is an error if the program cannot be built from the student's classes.
func (in *Interpreter) Run(ctx context.Context, program tree.Node, folder string, limit time.Duration) (Run, error) {
	job, err := in.binding.Job(program, in.binding.Setup)
	if err != nil {
		return Run{}, withClassAdvice(err)
	}
	if err := in.putFilesOfProgram(program, folder); err != nil {
		return Run{}, err
	}
	const noLimit = 365 * 24 * time.Hour
	job.Limits = jvm.Limits{Steps: math.MaxInt64, Processor: noLimit, Idle: noLimit, Wait: min(limit, noLimit)}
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
