package external

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// An Interpreter is another interpreter, with the way to call it. Its command may have these placeholders:
//
//	{}            the program's file; without it, the program comes on standard input
//	{out}         a file that the interpreter writes; it is judged in place of standard output
//	{dir}         the folder Home
//	{in=NAME}     no argument: the interpreter reads the program from the file NAME
//	{out=NAME}    no argument: the interpreter writes the file NAME
type Interpreter struct {
	Command Command
	Home    string

	// InPlace runs the command in the current folder, as a shell would. Otherwise each run has a new folder.
	// A command with fixed names always gets a new folder, because those files would replace the user's own.
	InPlace bool
}

// An Input is a program for an interpreter.
type Input struct {
	Name  string // a relative path, such as "loops/sum.toy"
	Text  string
	Path  string     // If it is not "", the interpreter gets this file, and no copy of Text.
	Files []DataFile // They are put beside the copy.
}

// A DataFile is a file that a program reads.
type DataFile struct {
	Name string
	Open func() (fs.File, error)
}

// Run runs one program. Whatever the interpreter does is an outcome. An error means that the interpreter could not
// be started or given its time, or that this computer has [files.Trouble].
func (in Interpreter) Run(ctx context.Context, input Input, limits interp.Limits) (suite.Outcome, error) {
	if in.InPlace && input.Path != "" && in.Command.Has("{}") && !in.Command.WritesFile() {
		return in.Command.With("{}", input.Path).run(ctx, process{limits: limits})
	}
	s, err := newScratch()
	if err != nil {
		return suite.Outcome{}, err
	}
	defer s.remove()
	command, p, err := in.prepare(s, input)
	if err != nil {
		return suite.Outcome{}, files.ScratchTrouble(err)
	}
	p.limits = limits
	run, err := command.run(ctx, p)
	if !run.Process.ReachedLimit {
		if trouble := files.CheckScratchRoom(); trouble != nil {
			return run, trouble
		}
	}
	if p.outFile != "" {
		readOutFile(&run, s, p.outFile, limits.Output)
	}
	return run, in.shortenPaths(s, input, &run, err)
}

// prepare writes the files of a run, and returns the command with its placeholders replaced.
func (in Interpreter) prepare(s scratch, input Input) (command Command, p process, err error) {
	command, inName, outName := in.Command.withoutFixedNames()
	p = process{scratch: s, dir: filepath.Dir(s.program(input.Name))}
	program := input.Path
	if program == "" || inName+outName != "" {
		program, err = s.writeInput(input, inName)
	}
	if err != nil {
		return nil, p, err
	}
	if inName == "" && !command.Has("{}") {
		p.input = strings.NewReader(input.Text)
	}
	switch {
	case outName != "":
		p.outFile = filepath.Join(p.dir, outName)
		err = os.MkdirAll(filepath.Dir(p.outFile), 0o755)
	case command.Has("{out}"):
		p.outFile = s.path("output.txt")
	}
	if in.InPlace && inName+outName == "" {
		p.dir = ""
	} else if err == nil {
		command, err = s.withUsersFiles(command, inName, outName)
	}
	return command.With("{}", program, "{dir}", in.Home, "{out}", p.outFile), p, err
}

// readOutFile replaces the output of a run by the file that the interpreter wrote.
func readOutFile(run *suite.Outcome, s scratch, path string, limit int64) {
	data, err := files.ReadInside(string(s), path, files.UpTo(limit))
	run.Process.Screen = run.Output
	run.Output = grammar.Decode(data)
	if err != nil {
		run.Process.NoOutFile = "the interpreter's output file cannot be read: " + files.Cause(err).Error()
	}
}

// shortenPaths removes the scratch paths from the messages of a run, and from its error.
// They differ in every run, and mean nothing to the reader.
func (in Interpreter) shortenPaths(s scratch, input Input, run *suite.Outcome, err error) error {
	separator := string(filepath.Separator)
	pairs := []string{filepath.Dir(s.program(input.Name)) + separator, "", string(s) + separator, ""}
	if in.Home != "" {
		pairs = append(pairs, in.Home, "{dir}")
	}
	shorten := strings.NewReplacer(pairs...).Replace
	for _, text := range []*string{&run.Output, &run.Process.Screen, &run.Process.Stderr, &run.Process.Failure} {
		*text = shorten(*text)
	}
	if err == nil || files.IsTrouble(err) {
		return err
	}
	return errors.New(shorten(err.Error()))
}

func copyFile(open func() (fs.File, error), target string) error {
	file, err := open()
	if err != nil {
		return err
	}
	return errors.Join(writeFile(target, file), file.Close())
}

func writeFile(path string, content io.Reader) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}
