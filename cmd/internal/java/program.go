package java

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/steps"
	"github.com/toy/toy/cmd/internal/java/tester"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/interp"
)

// A Run is the result of one program on the student's interpreter.
type Run struct {
	Out     []string
	Failure string // a sentence, if the interpreter has refused the program or has failed
}

// Run type-checks and executes a program, without the garbage collector. The program's data files are taken from
// folder. It is an error if the program cannot be built from the student's classes.
func (in *Interpreter) Run(ctx context.Context, program tree.Node, folder string, limit time.Duration) (Run, error) {
	job, err := in.binding.Job(program, in.binding.SetupFor(program))
	if err != nil {
		return Run{}, in.explainUnbuilt(err)
	}
	if err := in.putFilesOfProgram(program, folder); err != nil {
		return Run{}, err
	}
	const noLimit = 365 * 24 * time.Hour
	job.Limits = jvm.Limits{Steps: math.MaxInt64, Processor: noLimit, Idle: noLimit, Wait: min(limit, noLimit)}
	job.StopIfRefused, job.Detail = true, jvm.RecordNothing
	outcome, err := in.driver.Run(ctx, job)
	if outcome.Refusal != nil {
		return Run{Failure: in.catalog.ExplainRefusal(outcome.Refusal)}, err
	}
	return Run{in.binding.Out(outcome), in.catalog.Explain(outcome)}, err
}

// Compare runs a well-typed program on the student's interpreter, and finds its first wrong step. The program's data
// files are taken from folder. If the student's classes cannot express the program, the verdict is "unread".
func (in *Interpreter) Compare(
	ctx context.Context, program *interp.Program, folder string,
) (*report.Comparison, error) {
	root, err := tree.Of(program)
	if err == nil {
		_, err = in.binding.Forms.BuildProgram(root)
	}
	if err != nil {
		message := "The program cannot be built from your classes: " + in.explainUnbuilt(err).Error() + "."
		return report.NewComparison(compare.Result{Verdict: compare.Unread, Message: message}, ""), nil
	}
	if err := in.putFilesOfProgram(root, folder); err != nil {
		return nil, err
	}
	in.progress("Comparing the steps...")
	compared := steps.Program{Compiled: program, Tree: root, Open: os.DirFS(in.workFolder()).Open}
	return tester.Compare(ctx, in.subject(), compared, in.putFilesOfChecks)
}

// explainUnbuilt adds what is known about a class that is missing.
func (in *Interpreter) explainUnbuilt(err error) error {
	missing, isMissing := errors.AsType[binding.MissingRole](err)
	if suspect := in.binding.Suspect(missing.Role); isMissing && suspect != nil {
		return fmt.Errorf("%w. %s", err, strings.TrimSuffix(suspect.Reason, "."))
	}
	if isMissing {
		return fmt.Errorf("%w. If your project has one, name it with --class %s=YourClass", err, missing.Role)
	}
	return err
}

// Write returns Java code that builds a program from the student's classes: the imports, and the declaration of a
// variable named program. It is an error if the classes cannot express the program.
func (in *Interpreter) Write(node tree.Node) (string, error) {
	program, err := in.binding.Forms.BuildProgram(node)
	if err != nil {
		return "", in.explainUnbuilt(err)
	}
	printer := jvm.Printer{Sequence: in.binding.ClassOf(tree.Sequence)}
	code := printer.Name(in.binding.Core.Statement) + " program = " + printer.Block(program.Main) + ";\n"
	if program.Procedures != nil {
		code += "\n// Build your state from the program. Then put the procedures into its table:\n"
	}
	for _, definition := range program.Procedures {
		code += printer.Block(definition) + ";\n"
	}
	lines := printer.Imports()
	if lines != nil {
		lines = append(lines, "")
	}
	for _, class := range printer.Hidden() {
		lines = append(lines, "// To use this code in another package, make "+class+" and its constructor public.")
	}
	return strings.Join(append(lines, code), "\n"), nil
}
