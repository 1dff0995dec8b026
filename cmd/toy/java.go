package main

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/console"
	"github.com/toy/toy/cmd/internal/flags"
	"github.com/toy/toy/cmd/internal/java"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/styled"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

type javaCommand struct {
	Test  javaTestCommand  `cmd:"" help:"Find the bugs in your own Java interpreter."`
	Run   javaRunCommand   `cmd:"" help:"Run a typed Toy program on your own Java interpreter."`
	Write javaWriteCommand `cmd:"" help:"Print a typed Toy program as constructor calls in your own Java classes."`
}

func (*javaCommand) Help() string {
	return `PROJECT is the folder of your interpreter. toy never changes it. You need JDK 17 or later.

Examples:

	toy java test MyInterpreter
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

// use opens the project and calls work with it. Ctrl-C ends both.
func (p *JavaProject) use(c *console.Console, work func(context.Context, *java.Interpreter) error) error {
	ctx, done := c.Busy()
	defer done()
	options := java.Options{JDK: p.JDK, Classpath: p.Classpath, Classes: p.Class, State: p.State}
	if c.Err.Terminal {
		options.Progress = func(stage string) { c.Err.Printf("%s\n", c.Err.Paint(styled.Dim, stage)) }
	}
	interpreter, err := java.Open(ctx, p.Project, options)
	if err == nil {
		defer interpreter.Close()
		err = work(ctx, interpreter)
	}
	if ctx.Err() != nil {
		return exitCode(console.InterruptedCode)
	}
	if _, isReported := errors.AsType[exitCode](err); err != nil && !isReported {
		c.Err.Printf("toy: %s\n", styled.SafeLines(err.Error())) // it may list files or compiler errors
		return exitUsage
	}
	return err
}

type javaTestCommand struct {
	JavaProject
	Verbose bool `short:"v" help:"Also list which of your classes was taken for which statement."`
	JSON    bool `help:"Print the report as one JSON object."`
}

func (j *javaTestCommand) Run(c *console.Console) error {
	return j.use(c, func(ctx context.Context, interpreter *java.Interpreter) error {
		report, err := interpreter.Test(ctx)
		if err != nil {
			return err
		}
		if j.JSON {
			render.WriteJSON(c.Out, report)
		} else {
			report.Print(c.Out, j.Verbose)
		}
		if len(report.With(java.Fail)) > 0 {
			return exitFailed
		}
		return nil
	})
}

// readTree reads a typed Toy program. It leaves the type errors for the student's type checker to find.
func readTree(c *console.Console, in input) (tree.Node, error) {
	program, _, err := in.compile(context.Background(), c, flags.Language{Lang: grammar.Typed, NoCheck: true})
	if program == nil {
		return tree.Node{}, err
	}
	return tree.Of(program)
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
	return j.use(c, func(ctx context.Context, interpreter *java.Interpreter) error {
		limit := flags.Limits{Timeout: j.Timeout}.Over(interp.Limits{}).Time
		run, err := interpreter.Run(ctx, program, filepath.Dir(j.File), limit)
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
	})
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
	return j.use(c, func(_ context.Context, interpreter *java.Interpreter) error {
		code, err := interpreter.Write(program)
		c.Out.Printf("%s", code)
		return err
	})
}
