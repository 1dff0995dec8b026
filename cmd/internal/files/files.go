// Package files reads programs, opens their data files and writes results.
package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/grammar"
)

// maxProgram is enough bytes to show that a program is past the size limit, in
// any encoding and with any line ends.
const maxProgram = 4*grammar.MaxSize + 16

// ReadProgram reads as much of a program as can matter.
func ReadProgram(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, maxProgram)) }

// Load reads the program in a file, which may be a pipe.
func Load(path string) (*grammar.Source, error) {
	file, err := os.Open(path)
	var data []byte
	if err == nil {
		data, err = ReadProgram(file)
		_ = file.Close() // it was only read
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, Cause(err))
	}
	return grammar.NewSource(path, data), nil
}

// Cause returns err without the operation and path that the system adds.
func Cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
}

// Opener returns a function that opens files for reading, with relative names
// starting from dir. Unless root is "", it opens only those inside root, links
// included. It never waits for a pipe or a device.
func Opener(dir, root string) func(name string) (fs.File, error) {
	return func(name string) (file fs.File, err error) {
		// A name and its file may differ in how they compose accents.
		for i, spelling := range []string{name, norm.NFC.String(name), norm.NFD.String(name)} {
			if i > 0 && spelling == name {
				continue
			}
			if name != "" && !filepath.IsAbs(spelling) {
				spelling = dir + string(filepath.Separator) + spelling // Join would undo ".." after a link
			}
			if file, err = open(spelling, root); !errors.Is(err, fs.ErrNotExist) {
				break
			}
		}
		return file, err
	}
}

// ReadRegular opens a file and returns what all reads of it, unless it is no regular file.
func ReadRegular(open func(string) (fs.File, error), name string, all func(io.Reader) ([]byte, error)) ([]byte, error) {
	file, err := open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return all(file)
}

const readFlags = os.O_RDONLY | syscall.O_NONBLOCK

func open(path, root string) (fs.File, error) {
	if root == "" {
		return orNil(os.OpenFile(path, readFlags, 0))
	}
	inside, err := filepath.Rel(resolve(root), resolve(path))
	if err != nil || !filepath.IsLocal(inside) {
		return nil, errors.New("it is outside the folder that this program may read")
	}
	folder, err := os.OpenRoot(root) // it holds even if a link changes meanwhile
	if err != nil {
		return nil, err
	}
	defer func() { _ = folder.Close() }()
	return orNil(folder.OpenFile(inside, readFlags, 0))
}

// Inner returns the folder second if it lies inside first, and otherwise first.
func Inner(first, second string) string {
	if second == "" {
		return first
	}
	if path, err := filepath.Rel(resolve(first), resolve(second)); err == nil && filepath.IsLocal(path) {
		return second
	}
	return first
}

func orNil(file *os.File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	return file, nil
}

// resolve returns an absolute path without links, as far as the path exists.
func resolve(path string) string {
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd() // if it fails, so does whatever is opened
		path = here + string(filepath.Separator) + path
	}
	rest := ""
	for range 64 { // a longer missing tail is left as it is written
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return filepath.Join(resolved, rest)
		}
		dir, name := filepath.Split(path)
		if len(dir) < 2 {
			break
		}
		path, rest = dir[:len(dir)-1], filepath.Join(name, rest)
	}
	return filepath.Join(path, rest)
}

// Create opens path for a result, unless it is the input under any name.
func Create(path string, input fs.FileInfo) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && input != nil && info.Mode().IsRegular() && os.SameFile(info, input) {
		return nil, fmt.Errorf("%s is the program itself, and would be lost; choose another name for the output", path)
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return file, nil
}

// Replace gives path the content data, wholly or not at all. A file that
// exists keeps its permissions, and a link to it stays a link.
func Replace(path string, data []byte) error {
	path = resolve(path)
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	// CreateTemp would not heed the umask.
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".toy-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Cause(err)
	}
	if old != nil {
		err = temporary.Chmod(old.Mode())
	}
	if err == nil {
		_, err = temporary.Write(data)
	}
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return Cause(err)
}

// Expand replaces each pattern such as *.limp by the files that it matches, on
// Windows, whose shells leave that to the program.
func Expand(args []string) []string {
	if runtime.GOOS != "windows" {
		return args
	}
	return expand(args)
}

func expand(args []string) (expanded []string) {
	for _, arg := range args {
		matches, _ := filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")) // only * and ? are special there
		if !strings.ContainsAny(arg, "*?") || matches == nil {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
