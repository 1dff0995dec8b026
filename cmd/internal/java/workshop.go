package java

import (
	"os"
	"path/filepath"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
)

// A workshop is the scratch folder and the Java process in which an interpreter is compiled and run.
type workshop struct {
	limits   jvm.Limits // for a check
	scratch  string
	cache    jvm.Cache
	driver   *jvm.Driver
	prefixes []string // the folders that the student's code may put before the name of a data file
}

// Close ends the Java process and deletes the files that the student's code has written.
func (w *workshop) Close() {
	if w.driver != nil {
		w.driver.Stop()
	}
	_ = os.RemoveAll(w.scratch) // it is in the system's temporary folder
}

// workFolder is the current folder of the student's code.
func (w *workshop) workFolder() string { return filepath.Join(w.scratch, "work") }

// prepare makes the work folder, with the folders and the files that a project may expect there.
func (w *workshop) prepare(sources *project.Project) error {
	if w.scratch == "" {
		var err error
		if w.scratch, err = os.MkdirTemp("", "toy-java"); err != nil {
			return files.ScratchTrouble(err)
		}
		w.cache = jvm.OpenCache(w.scratch)
	}
	w.prefixes = sources.DataPrefixes()
	if err := w.putFilesOfChecks(); err != nil {
		return err
	}
	for _, folder := range sources.Folders() {
		if filepath.IsLocal(folder) {
			_ = os.MkdirAll(filepath.Join(w.workFolder(), folder), 0o700) // it is only a guess
		}
	}
	return nil
}

// useJDK makes the driver one that runs on a JDK.
func (w *workshop) useJDK(jdk jvm.JDK) {
	if w.driver != nil && w.driver.JDK() != jdk {
		w.driver.Stop()
		w.driver = nil
	}
	if w.driver == nil {
		w.driver = jvm.NewDriver(jdk, w.cache, w.scratch, w.workFolder())
	}
}
