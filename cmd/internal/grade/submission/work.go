package submission

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/archive"
)

// A Work is the files of one student, on the disk.
type Work struct {
	// Notes say what was chosen or left out. Program and Home add to them.
	Notes []string

	files    []file
	zips     []archive.Unpacked
	problems []string // the notes that can explain why something is missing
	original string   // the student's own folder or file, if the work can be used where it is
	scratch  string   // the folder with the unpacked copy, or ""
	isFile   bool     // The student is a single file in the plain layout.
	isUnsure bool     // What seems to be missing may be there, under another name or in an archive.
}

// A Doubt is an error that says why toy cannot tell what to grade. The work may be right.
type Doubt string

func (d Doubt) Error() string { return string(d) }

type file struct {
	archive.File
	path string // on the disk
}

// Open makes the student's files ready for use. If they are in a zip file, have
// a platform's names or include a zip file, it copies them to a scratch folder.
// It never changes the originals. The caller must close the work, also after an error.
func (s Submission) Open() (*Work, error) {
	w := &Work{Notes: slices.Clone(s.notes), isUnsure: s.hasUnsureNames}
	first := s.items[0]
	if s.isPlain {
		w.original = first.path
		w.isFile = !first.isFolder
	}
	var entries []archive.Entry
	for _, it := range s.items {
		more, err := it.list()
		if err != nil {
			return w, err
		}
		if it.parsed.isTyped {
			more = withEnglishName(more)
		}
		entries = append(entries, more...)
	}
	hasZip := slices.ContainsFunc(entries, func(e archive.Entry) bool { return files.HasExtension(e.Name, ".zip") })
	if w.original != "" && !hasZip {
		return w, w.useInPlace(entries)
	}
	err := w.unpack(entries)
	if files.IsTrouble(err) {
		return w, files.ScratchTrouble(err)
	}
	if err != nil && w.original != "" {
		w.addProblem("no zip file was unpacked: " + err.Error())
		return w, w.useInPlace(entries)
	}
	if err != nil {
		return w, fmt.Errorf("the work was not unpacked: %w", err)
	}
	return w, w.checkFiles()
}

// Close removes the scratch folder.
func (w *Work) Close() {
	if w.scratch != "" {
		_ = os.RemoveAll(w.scratch) // A folder that stays behind does not change any mark.
		w.scratch = ""
	}
}

func (w *Work) useInPlace(entries []archive.Entry) error {
	w.Close()
	links := 0
	for _, entry := range entries {
		if entry.Mode.IsRegular() {
			w.files = append(w.files, file{File: archive.File{Name: entry.Name}, path: w.originalPath(entry.Name)})
		} else {
			links++
		}
	}
	if w.files == nil && links > 0 {
		return errors.New("the folder has only links, which are not followed")
	}
	return w.checkFiles()
}

func (w *Work) originalPath(name string) string {
	if w.isFile {
		return w.original
	}
	return filepath.Join(w.original, filepath.FromSlash(name))
}

func (w *Work) unpack(entries []archive.Entry) error {
	var err error
	w.scratch, err = os.MkdirTemp("", "toy-work")
	if err != nil {
		return files.Trouble{Err: err}
	}
	unpacker := archive.Unpacker{Folder: w.scratch}
	if err := unpacker.Unpack(entries); err != nil {
		return err
	}
	w.zips = unpacker.Zips
	for _, f := range unpacker.Files {
		w.files = append(w.files, file{File: f, path: unpacker.Path(f.Name)})
	}
	slices.SortFunc(w.files, func(a, b file) int { return strings.Compare(a.Name, b.Name) })
	for _, problem := range unpacker.Problems {
		w.addProblem(problem)
	}
	return nil
}

func (w *Work) addProblem(problem string) {
	w.problems = append(w.problems, problem)
	w.Notes = append(w.Notes, problem)
}

// checkFiles fails if there are no files. It adds a problem if some are archives that toy cannot open.
func (w *Work) checkFiles() error {
	if w.files == nil {
		return w.missingf("the folder is empty")
	}
	archives := filter(w.files, func(f file) bool {
		return files.HasExtension(f.Name, ".rar", ".7z", ".gz", ".tgz", ".tar", ".xz", ".bz2")
	})
	if archives != nil {
		w.isUnsure = true
		w.addProblem("toy opens only zip files, so unpack the archive " + names(archives) + " yourself")
	}
	return nil
}

// missingf returns the reason why nothing can be graded. It moves the problems
// from the notes into the reason, because they are often the cause.
func (w *Work) missingf(format string, args ...any) error {
	reasons := append([]string{fmt.Sprintf(format, args...)}, w.problems...)
	w.Notes = slices.DeleteFunc(w.Notes, func(note string) bool { return slices.Contains(w.problems, note) })
	if w.isUnsure {
		return Doubt(strings.Join(reasons, "; "))
	}
	return errors.New(strings.Join(reasons, "; "))
}

// doubtf is like missingf, but it always returns a [Doubt].
func (w *Work) doubtf(format string, args ...any) error {
	w.isUnsure = true
	return w.missingf(format, args...)
}

// list returns the files of an item, under the names that the student gave them.
func (it item) list() ([]archive.Entry, error) {
	switch {
	case it.path == "" && it.isFolder:
		return it.entries, nil
	case it.path == "":
		entry := it.entries[0]
		entry.Name = it.parsed.file
		return []archive.Entry{entry}, nil
	case it.isFolder:
		return walk(it.path)
	}
	info, err := os.Stat(it.path)
	if err != nil {
		return nil, fmt.Errorf("it cannot be read: %w", files.Cause(err))
	}
	return []archive.Entry{diskEntry(it.parsed.file, it.path, info)}, nil
}

// walk lists the files in and under a folder. It follows no link, because a link could lead to another student's work.
func walk(folder string) ([]archive.Entry, error) {
	var entries []archive.Entry
	top := folder + string(filepath.Separator) // The separator makes the walk enter the folder even if it is a link.
	err := filepath.Walk(top, func(path string, info fs.FileInfo, err error) error {
		relative, _ := filepath.Rel(folder, path)
		name := filepath.ToSlash(relative)
		switch {
		case err != nil:
			return fmt.Errorf("%s cannot be read: %w", name, files.Cause(err))
		case files.IsSystemFile(info.Name()) && info.IsDir():
			return fs.SkipDir
		case !files.IsSystemFile(info.Name()) && !info.IsDir():
			entries = append(entries, diskEntry(name, path, info))
		}
		return nil
	})
	return entries, err
}

func diskEntry(name, path string, info fs.FileInfo) archive.Entry {
	open := func() (io.ReadCloser, error) { return os.Open(path) }
	return archive.Entry{Name: name, Mode: info.Mode(), Size: info.Size(), Open: open}
}

// names lists the first few files for a message.
func names(list []file) string {
	const shown = 5
	var names []string
	for _, f := range list[:min(len(list), shown)] {
		names = append(names, f.Name)
	}
	if len(list) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(list)-shown))
	}
	return strings.Join(names, ", ")
}

func filter(list []file, keep func(file) bool) []file {
	var kept []file
	for _, f := range list {
		if keep(f) {
			kept = append(kept, f)
		}
	}
	return kept
}

func (w *Work) noteChoice(chosen file, among []file) {
	others := filter(among, func(f file) bool { return f != chosen })
	if others != nil {
		w.Notes = append(w.Notes, fmt.Sprintf("%s was graded, and not %s", chosen.Name, names(others)))
	}
}
