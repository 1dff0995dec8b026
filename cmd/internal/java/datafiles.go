package java

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// placesOf returns the paths at which the student's code may look for a data file. Some students write
// new FileReader("src/" + name), so there is a path for each such folder too. All paths are inside the work folder.
func (w *workshop) placesOf(name string) []string {
	places := []string{filepath.Join(w.workFolder(), name)}
	for _, prefix := range w.prefixes {
		if path := filepath.Join(".", prefix+name); filepath.IsLocal(path) {
			places = append(places, filepath.Join(w.workFolder(), path))
		}
	}
	return places
}

// putDataFile writes a data file to all its places. Only the first must work, because the others are guesses.
func (w *workshop) putDataFile(name string, data []byte) error {
	var problems []error
	for _, path := range w.placesOf(name) {
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, 0o600))
		problems = append(problems, err)
	}
	return files.ScratchTrouble(problems[0])
}

// putFilesOfChecks writes the data files that the checks open.
func (w *workshop) putFilesOfChecks() error {
	names, err := fs.Glob(checks.DataFiles(), "*")
	for _, name := range names {
		data, _ := fs.ReadFile(checks.DataFiles(), name) // an embedded file is always there
		err = errors.Join(err, w.putDataFile(name, data))
	}
	return err
}

// putFilesOfProgram replaces the checks' data files by the files in a folder that the program's strings name.
func (w *workshop) putFilesOfProgram(program tree.Node, folder string) error {
	names, err := fs.Glob(checks.DataFiles(), "*")
	for _, name := range names {
		for _, path := range w.placesOf(name) {
			_ = os.Remove(path) // an earlier run may have removed it
		}
	}
	program.Walk(func(node tree.Node) {
		if node.Role == tree.StringValue && filepath.IsLocal(node.Children[0].Text) {
			err = errors.Join(err, w.copyDataFile(folder, node.Children[0].Text))
		}
	})
	return err
}

func (w *workshop) copyDataFile(folder, name string) error {
	info, err := os.Stat(filepath.Join(folder, name))
	if err != nil || !info.Mode().IsRegular() {
		return nil // most strings are not the name of a file
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		return err
	}
	return w.putDataFile(name, data)
}
