package files

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"sync"
)

// ErrIsInput says that an output would replace a file that the same command reads.
var ErrIsInput = errors.New("it is one of the inputs, and would be lost; choose another name for the output")

// Inputs are the files that a command reads. They are known under any name, so a link does not hide one.
// The zero value has no files. It is safe for concurrent use.
type Inputs struct {
	mutex sync.Mutex
	known []fs.FileInfo
}

// Add adds the files at the paths. It ignores a path at which there is no regular file.
func (in *Inputs) Add(paths ...string) {
	for _, path := range paths {
		in.add(os.Stat(path))
	}
}

// AddOpen adds a file that is open, such as standard input.
func (in *Inputs) AddOpen(file fs.File) { in.add(file.Stat()) }

// Watch returns a function that is like open, but also adds each file that it opens.
func (in *Inputs) Watch(open func(string) (fs.File, error)) func(string) (fs.File, error) {
	return func(name string) (fs.File, error) {
		file, err := open(name)
		if err == nil {
			in.AddOpen(file)
		}
		return file, err
	}
}

// Check returns [ErrIsInput] if the file at path is one of the inputs. A nil Inputs has no files.
func (in *Inputs) Check(path string) error {
	info, err := os.Stat(path)
	if in == nil || err != nil {
		return nil
	}
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.has(info) {
		return ErrIsInput
	}
	return nil
}

func (in *Inputs) add(info fs.FileInfo, err error) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if err == nil && info.Mode().IsRegular() && !in.has(info) {
		in.known = append(in.known, info)
	}
}

func (in *Inputs) has(info fs.FileInfo) bool {
	return slices.ContainsFunc(in.known, func(known fs.FileInfo) bool { return os.SameFile(known, info) })
}

// Same reports whether two paths lead to the same file. The file need not exist yet.
func Same(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	if firstErr == nil && secondErr == nil {
		return os.SameFile(first, second)
	}
	relative, _ := relativeTo(a, b)
	return a != "" && b != "" && relative == "."
}
