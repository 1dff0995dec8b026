package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/java"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/report"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/logs/compare"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type javaCommand struct {
	Test    javaTestCommand    `cmd:"" help:"Find the bugs in your own Java interpreter."`
	Compare javaCompareCommand `cmd:"" help:"Show the first wrong step of your own Java interpreter on a typed Toy program."`
	Run     javaRunCommand     `cmd:"" help:"Run a typed Toy program on your own Java interpreter."`
	Write   javaWriteCommand   `cmd:"" help:"Print a typed Toy program as constructor calls in your own Java classes."`
}

func (*javaCommand) Help() string {
	return `PROJECT is the folder of your interpreter. toy never changes it. You need JDK 17 or later.

Examples:

	toy java test MyInterpreter --lab A3
	toy java compare MyInterpreter example.toy
	toy java run MyInterpreter -e "int v; v = 2; Print(v)"
	toy java write MyInterpreter exam.toy`
}

// JavaProject holds the argument and the flags that all java commands have.
type JavaProject struct {
	Project string `arg:"" type:"existingdir" help:"The folder of your interpreter."`

	JDK       string            `name:"jdk" group:"Project:" placeholder:"DIR" help:"The JDK to use. Default: the newest that is found."`
	Classpath []string          `group:"Project:" placeholder:"PATH" sep:"none" help:"A library that your project needs: a jar file, or a folder of them."`
	Class     map[string]string `group:"Project:" placeholder:"ROLE=CLASS" help:"Your class for a role, as in while=LoopStmt. May be repeated."`
	State     string            `group:"Project:" placeholder:"JAVA" help:"The Java expression that builds your state, as in 'new PrgState(program)'."`
}

// AfterApply refuses a flag in the place of the expression for --state. kong calls it.
func (p *JavaProject) AfterApply() error {
	if strings.HasPrefix(p.State, "-") {
		return fmt.Errorf("--state needs a Java expression, such as 'new PrgState(program)', and not %s", p.State)
	}
	return nil
}

// withJava opens the project, calls work with it, and closes it. Ctrl-C ends all that. The caller prints the
// result afterwards, because a closed pipe ends toy at once, and the scratch folder would stay.
func withJava[Result any](
	c *console.Console, p JavaProject, lab checks.Lab, work func(context.Context, *java.Interpreter) (Result, error),
) (result Result, err error) {
	ctx, done := c.Busy()
	defer done()
	options := java.Options{Lab: lab, JDK: p.JDK, Classpath: p.Classpath, Classes: p.Class, State: p.State}
	if c.Err.Terminal {
		options.Progress = func(stage string) { c.Err.Printf("%s\n", c.Err.Paint(styled.Dim, stage)) }
	}
	interpreter, err := java.Open(ctx, p.Project, options)
	if err == nil {
		defer interpreter.Close()
		result, err = work(ctx, interpreter)
	}
	switch {
	case ctx.Err() != nil:
		return result, exitCode(console.InterruptedCode)
	case err != nil:
		c.Err.Printf("toy: %s\n", styled.SafeLines(err.Error())) // it may list files or compiler errors
		return result, exitUsage
	}
	return result, nil
}

type javaTestCommand struct {
	JavaProject
	Lab     checks.Lab `placeholder:"LAB" help:"Check only up to this lab, and require all of it: A2, A3, A4, A5, A6 or exam."`
	Filter  string     `placeholder:"PATTERN" help:"Report only the checks whose name or topic matches this text, glob or regexp."`
	Format  string     `enum:"text,json,junit" default:"text" help:"The report: text, json or junit."`
	JSON    bool       `help:"The same as --format json."`
	Verbose bool       `short:"v" help:"Also list which of your classes was taken for which statement."`
}

func (j *javaTestCommand) Run(c *console.Console) error {
	if !slices.ContainsFunc(checks.UpTo(j.Lab), func(check *checks.Check) bool { return check.Matches(j.Filter) }) {
		const advice = "give a name such as while, or a topic such as heap"
		render.Error(c.Err, fmt.Errorf("no check matches --filter %s; %s", j.Filter, advice))
		return exitFailed
	}
	start := time.Now()
	work := func(ctx context.Context, in *java.Interpreter) (*report.Report, error) { return in.Test(ctx, j.Filter) }
	r, err := withJava(c, j.JavaProject, j.Lab, work)
	if err != nil {
		return err
	}
	buffered(c.Out, func(w *styled.Stream) {
		switch {
		case j.JSON || j.Format == "json":
			render.WriteJSON(w, r)
		case j.Format == "junit":
			r.WriteJUnit(w, time.Since(start))
		default:
			r.Write(w, j.Verbose)
		}
	})
	return endJavaTest(c, r)
}

// endJavaTest returns the exit code for a report, and explains the code 2.
func endJavaTest(c *console.Console, r *report.Report) error {
	switch {
	case r.LacksBasics() && len(r.With(report.Fail)) == 0:
		render.Error(c.Err, errors.New("the first statements of A2 could not be tested, so this report says little"))
		return exitUsage
	case r.HasFailed():
		return exitFailed
	case r.LacksRequired():
		render.Error(c.Err, fmt.Errorf("a statement that --lab %s requires could not be tested; see UNTESTED", r.Goal))
		return exitUsage
	}
	return nil
}

// compileForJava reads a typed Toy program. Without check, it leaves the type errors to the student's type checker.
func compileForJava(c *console.Console, in input, check bool) (*interp.Program, error) {
	program, _, err := in.compileWith(context.Background(), c, func(source *grammar.Source) interp.Options {
		if other, err := interp.Compile(source, interp.Options{NoCheck: true}); err == nil && !other.Lang().IsToy() {
			return interp.Options{Lang: other.Lang()}
		}
		return interp.Options{Lang: grammar.Typed, NoCheck: !check}
	})
	if program != nil && !program.Lang().IsToy() {
		return nil, fmt.Errorf("this is a %s program, but toy java works only with typed Toy", program.Lang().Title())
	}
	return program, err
}

func readTree(c *console.Console, in input) (tree.Node, error) {
	program, err := compileForJava(c, in, false)
	if program == nil {
		return tree.Node{}, err
	}
	return tree.Of(program)
}

type javaCompareCommand struct {
	JavaProject
	OneProgram
	JSON bool `help:"Print one JSON object."`
}

func (j *javaCompareCommand) Run(c *console.Console) error {
	program, err := compileForJava(c, j.input(), true)
	if program == nil {
		return err
	}
	work := func(ctx context.Context, in *java.Interpreter) (*report.Comparison, error) {
		return in.Compare(ctx, program, filepath.Dir(j.File))
	}
	found, err := withJava(c, j.JavaProject, "", work)
	if err != nil {
		return err
	}
	if j.JSON {
		render.WriteJSON(c.Out, found)
	} else {
		found.Write(c.Out, j.input().name())
	}
	return map[compare.Verdict]error{compare.Differs: exitFailed, compare.Unread: exitUsage}[found.Verdict]
}

type javaRunCommand struct {
	JavaProject
	OneProgram
	Timeout flags.Duration `default:"10s" placeholder:"TIME" help:"The time limit for the program, as in 2s. 0 lifts it. Default: 10s."`
}

func (j *javaRunCommand) Run(c *console.Console) error {
	program, err := readTree(c, j.input())
	if err != nil {
		return err
	}
	limit := flags.Limits{Timeout: j.Timeout}.Over(interp.Limits{}).Time
	run, err := withJava(c, j.JavaProject, "", func(ctx context.Context, in *java.Interpreter) (java.Run, error) {
		return in.Run(ctx, program, filepath.Dir(j.File), limit)
	})
	buffered(c.Out, func(w *styled.Stream) {
		for _, value := range run.Out {
			w.Printf("%s\n", value)
		}
	})
	if err == nil && run.Failure != "" {
		render.Error(c.Err, errors.New(run.Failure))
		return exitFailed
	}
	return err
}

type javaWriteCommand struct {
	JavaProject
	OneProgram
}

func (j *javaWriteCommand) Run(c *console.Console) error {
	program, err := readTree(c, j.input())
	if err != nil {
		return err
	}
	code, err := withJava(c, j.JavaProject, "", func(_ context.Context, in *java.Interpreter) (string, error) {
		return in.Write(program)
	})
	c.Out.Printf("%s", code)
	return err
}
