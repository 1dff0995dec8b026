package java

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// placesOf returns the paths at which the student's code may look for a data file. Some students write
// new FileReader("src/" + name), so there is a path for each such folder too. All paths are inside the work folder.
func (in *Interpreter) placesOf(name string) []string {
	places := []string{filepath.Join(in.workFolder(), name)}
	for _, prefix := range in.catalog.Project.DataPrefixes() {
		if path := filepath.Join(".", prefix+name); filepath.IsLocal(path) {
			places = append(places, filepath.Join(in.workFolder(), path))
		}
	}
	return places
}

// putDataFile writes a data file to all its places. Only the first must work, because the others are guesses.
func (in *Interpreter) putDataFile(name string, data []byte) error {
	var problems []error
	for _, path := range in.placesOf(name) {
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, 0o600))
		problems = append(problems, err)
	}
	return problems[0]
}

// putFilesOfChecks writes the data files that the checks open.
func (in *Interpreter) putFilesOfChecks() error {
	names, err := fs.Glob(checks.DataFiles(), "*")
	for _, name := range names {
		data, _ := fs.ReadFile(checks.DataFiles(), name) // an embedded file is always there
		err = errors.Join(err, in.putDataFile(name, data))
	}
	return err
}

// putFilesOfProgram replaces the checks' data files by the files in a folder that the program's strings name.
func (in *Interpreter) putFilesOfProgram(program tree.Node, folder string) error {
	names, err := fs.Glob(checks.DataFiles(), "*")
	for _, name := range names {
		for _, path := range in.placesOf(name) {
			_ = os.Remove(path) // an earlier run may have removed it
		}
	}
	program.Walk(func(node tree.Node) {
		if node.Role == tree.StringValue && filepath.IsLocal(node.Children[0].Text) {
			err = errors.Join(err, in.copyDataFile(folder, node.Children[0].Text))
		}
	})
	return err
}

func (in *Interpreter) copyDataFile(folder, name string) error {
	info, err := os.Stat(filepath.Join(folder, name))
	if err != nil || !info.Mode().IsRegular() {
		return nil // most strings are not the name of a file
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		return err
	}
	return in.putDataFile(name, data)
}
