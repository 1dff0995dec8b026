package external

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
)

// A scratch is the folder of one run:
//
//	case/        the program and its data files
//	copies/      copies of the user's files that the command names
//	tmp/         the interpreter's temporary folder, so that nothing stays behind if it is killed
//	output.txt   what {out} stands for
type scratch string

func newScratch() (scratch, error) {
	folder, err := os.MkdirTemp("", "toy-run")
	if err != nil {
		return "", files.ScratchTrouble(err)
	}
	s := scratch(folder)
	if absolute, err := filepath.Abs(folder); err == nil {
		s = scratch(absolute)
	}
	if err := os.Mkdir(s.path("tmp"), 0o700); err != nil {
		s.remove()
		return "", files.ScratchTrouble(err)
	}
	return s, nil
}

func (s scratch) remove() { _ = os.RemoveAll(string(s)) } // A folder that stays behind changes no verdict.

func (s scratch) path(parts ...string) string {
	return filepath.Join(string(s), filepath.Join(parts...))
}

// program returns the path of a program. It keeps its subfolder, so that a name such as "../data.in" still works.
func (s scratch) program(name string) string { return s.path("case", name) }

func (s scratch) environment() []string {
	return append(os.Environ(), "TMPDIR="+s.path("tmp"), "TMP="+s.path("tmp"), "TEMP="+s.path("tmp"))
}

// writeInput writes a program and its data files, and returns the path of the program. fixedName may be "".
func (s scratch) writeInput(input Input, fixedName string) (string, error) {
	folder := filepath.Dir(s.program(input.Name))
	program := filepath.Join(folder, cmp.Or(fixedName, filepath.Base(input.Name)))
	if err := writeFile(program, strings.NewReader(input.Text)); err != nil {
		return "", err
	}
	for _, file := range input.Files {
		if !filepath.IsLocal(filepath.Join(filepath.Dir(input.Name), file.Name)) {
			continue
		}
		if err := copyFile(file.Open, filepath.Join(folder, file.Name)); err != nil {
			return "", err
		}
	}
	return program, nil
}

// size returns the bytes that the folder takes on the disk, roughly.
func (s scratch) size() (bytes int64) {
	const bytesOfEntry = 4096
	_ = filepath.Walk(string(s), func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			bytes += info.Size() + bytesOfEntry
		}
		return nil // The interpreter may remove a file while we look.
	})
	return bytes
}

// withUsersFiles fixes the words of a command that name the user's own files, because the command runs in another
// folder. A tool or a folder gets its absolute path. Any other file is copied, because the interpreter may write to it.
func (s scratch) withUsersFiles(command Command, fixedNames ...string) (Command, error) {
	command = slices.Clone(command)
	for i, word := range command {
		looksLikePath := strings.ContainsAny(word, `/\`) || i > 0 && len(filepath.Ext(word)) > 1
		if !looksLikePath || slices.Contains(fixedNames, word) {
			continue
		}
		info, err := os.Stat(word)
		switch {
		case err != nil:
			continue
		case i == 0 || !info.Mode().IsRegular() || isTool(word):
			command[i], err = filepath.Abs(word)
		default:
			command[i] = s.path("copies", strconv.Itoa(i), filepath.Base(word))
			err = copyFile(func() (fs.File, error) { return files.Opener(".", "")(word) }, command[i])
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
