package grade

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Each run of a student's interpreter gets a new scratch folder:
//
//	case/        the case without its comments, and its data files; the command runs here
//	teacher/     copies of the teacher's files that the command names
//	output.txt   what {out} stands for

// runCommand runs a case on a student's interpreter. home is what {dir} stands for.
func (c *testCase) runCommand(
	ctx context.Context, command suite.Command, home string, limits interp.Limits,
) (suite.Outcome, error) {
	scratch, err := os.MkdirTemp("", "toy-grade")
	if err != nil {
		return suite.Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // A folder that stays behind does not change any mark.
	program, err := c.writeCaseFiles(filepath.Join(scratch, "case"))
	if err != nil {
		return suite.Outcome{}, err
	}
	command, err = withTeachersFiles(command, filepath.Join(scratch, "teacher"))
	if err != nil {
		return suite.Outcome{}, err
	}
	var input io.Reader
	if !command.Has("{}") {
		input = strings.NewReader(c.program)
	}
	outFile := filepath.Join(scratch, "output.txt")
	filled := command.With("{}", program, "{dir}", home, "{out}", outFile)
	run, err := filled.Run(ctx, filepath.Dir(program), input, limits)

	// Scratch paths differ in every run, and mean nothing to the reader of a message.
	separator := string(filepath.Separator)
	shorten := strings.NewReplacer(home, "{dir}", filepath.Dir(program)+separator, "", scratch+separator, "").Replace
	if err != nil {
		return run, errors.New(shorten(err.Error()))
	}
	run.Process.Failure = shorten(run.Process.Failure)
	run.Process.Stderr = shorten(run.Process.Stderr)
	if command.Has("{out}") {
		err = c.useOutFile(&run, scratch, outFile, limits.Output)
	}
	return run, err
}

// useOutFile replaces the output of a run by the file that the interpreter wrote.
func (c *testCase) useOutFile(run *suite.Outcome, scratch, path string, limit int64) error {
	data, err := files.ReadInside(scratch, path, files.UpTo(limit))
	if c.content != nil {
		// The interpreter may report an error on the screen, and write no file.
		run.Process.Stderr = strings.TrimSpace(run.Process.Stderr + "\n" + run.Output)
	}
	run.Output = grammar.Decode(data)
	if err != nil && run.Succeeded && (c.content == nil || !c.expectsError()) {
		return fmt.Errorf("the interpreter's output file cannot be read: %w", files.Cause(err))
	}
	return nil
}

// writeCaseFiles writes the program and its data files under root, and returns the path of the program.
func (c *testCase) writeCaseFiles(root string) (string, error) {
	// The program keeps its subfolder, so that a name such as "../data.in" still works.
	relative, _ := filepath.Rel(c.Root, suite.WithoutTxt(c.Path))
	program := filepath.Join(root, relative)
	if err := writeFile(program, strings.NewReader(c.program)); err != nil {
		return "", err
	}
	for _, file := range c.dataFiles {
		target := filepath.Join(filepath.Dir(program), file.Name)
		if inRoot, _ := filepath.Rel(root, target); !filepath.IsLocal(inRoot) {
			continue
		}
		if err := copyFile(c.openTeachersFile, file.Source, target); err != nil {
			return "", err
		}
	}
	return program, nil
}

// withTeachersFiles fixes the words of a command that name the teacher's own
// files, because the command runs in another folder. A tool or a folder gets its
// absolute path. Any other file is copied, because a student's interpreter may write to it.
func withTeachersFiles(command suite.Command, copies string) (suite.Command, error) {
	command = slices.Clone(command)
	for i, word := range command {
		looksLikePath := strings.ContainsAny(word, `/\`) || i > 0 && len(filepath.Ext(word)) > 1
		if !looksLikePath {
			continue
		}
		info, err := os.Stat(word)
		switch {
		case err != nil:
			continue
		case i == 0 || !info.Mode().IsRegular() || isTool(word):
			command[i], err = filepath.Abs(word)
		default:
			command[i] = filepath.Join(copies, strconv.Itoa(i), filepath.Base(word))
			err = copyFile(files.Opener(".", ""), word, command[i])
		}
		if err != nil {
			return nil, err
		}
	}
	return command, nil
}

// isTool reports whether a file is a script or a program. It must stay where it is, because it may need its neighbours.
func isTool(path string) bool {
	const extensions = ".py .pyz .sh .bash .jar .java .class .js .mjs .cjs .ts .rb .pl .php .lua .go .hs .ml .rkt " +
		".scm .kts .scala .awk .mk .exe .dll .so .bat .cmd .ps1 .csproj .toml .xml .gradle"
	return files.HasExtension(path, "") || files.HasExtension(path, strings.Fields(extensions)...)
}

func copyFile(open func(string) (fs.File, error), source, target string) error {
	file, err := open(source)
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
