// Package submission finds the work of each student in a folder or a zip file.
//
// It has three steps. [OpenClass] groups the files by student, using the names
// that Moodle and Canvas give them (layout.go). [Submission.Open] puts the files
// of one student on the disk and unpacks their zip files (work.go). Then
// [Work.Program] or [Work.Home] finds what must be graded (program.go, home.go).
//
// Each step writes a note whenever it chooses between files or leaves one out,
// so that the teacher can check the choice.
package submission

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/archive"
)

// Options say how to read a class.
type Options struct {
	// Layout is "" if the teacher gave none. It is then detected for a zip file, and Plain for a folder.
	Layout Layout

	// IsTeachersFile reports whether a file in the folder is not a student's work, but for example the table of marks.
	IsTeachersFile func(path string) bool

	// IsWanted reports whether the teacher asks for a file with this name.
	IsWanted func(name string) bool

	// Roster helps to read a name that has several numbers. It may be nil.
	Roster Roster
}

// A Roster has the name of each student in the gradebook, by id.
type Roster map[string]string

// A Class is the work of all students.
type Class struct {
	Layout      Layout
	Submissions []Submission // in order of name, and then of id
	Notes       []string

	zip *archive.Zip
}

// A Submission is the work of one student.
type Submission struct {
	Name string
	ID   string // the platform's number for the student or the group; it may be ""

	IDDoubt string // why ID cannot be looked up in a gradebook, or ""
	Upload  string // Canvas's number for one of the files, or ""

	items          []item
	notes          []string
	isPlain        bool
	hasUnsureNames bool // The student may have given the files other names.
}

// Label returns the name of a student, with the id if there is one.
func Label(name, id string) string {
	if id == "" {
		return name
	}
	return name + " (" + id + ")"
}

// An item is a file or a folder at the top level of the class.
type item struct {
	name     string
	isFolder bool
	path     string          // its path on the disk, or "" if it is in a zip file
	entries  []archive.Entry // in a zip file: the files of a folder, named from inside it, or the file itself
	parsed   parsedName

	sharedName string // its name without Canvas's suffix, if another upload has that name too
}

// maxListBytes allows a download of about a million files.
const maxListBytes = 256 << 20

// OpenClass lists the students in a folder or a zip file. It fails if there are none.
// The caller must close the class.
func OpenClass(path string, options Options) (*Class, error) {
	c := &Class{Layout: options.Layout}
	items, err := c.list(path, options)
	if err != nil {
		return nil, fmt.Errorf("cannot read the submissions in %s: %w", path, files.Cause(err))
	}
	detected := detectLayout(items)
	switch {
	case c.Layout == "" && c.zip != nil:
		c.Layout = detected
	case c.Layout == "":
		c.Layout = Plain
		if detected != Plain {
			c.notef("the names in %s look like a download from %s; add --layout %s to get one row for each student",
				path, detected.Title(), detected)
		}
	}
	c.groupByStudent(items, options)
	if c.Submissions == nil {
		c.Close()
		if c.Layout != Plain && items != nil {
			return nil, fmt.Errorf("no name in %s is like those in a download from %s", path, c.Layout.Title())
		}
		return nil, fmt.Errorf("there is no submission in %s", path)
	}
	slices.SortStableFunc(c.Submissions, func(a, b Submission) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), compareNumbers(a.ID, b.ID))
	})
	return c, nil
}

// Close closes the zip file, if the class came from one.
func (c *Class) Close() {
	if c.zip != nil {
		c.zip.Close()
	}
}

func (c *Class) notef(format string, args ...any) {
	c.Notes = append(c.Notes, fmt.Sprintf(format, args...))
}

func (c *Class) list(path string, options Options) ([]item, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return c.listFolder(path, options.IsTeachersFile)
	}
	if !info.Mode().IsRegular() {
		return nil, fs.ErrInvalid
	}
	c.zip, err = archive.Open(path, maxListBytes)
	if err != nil {
		return nil, err
	}
	items := c.listEntries(c.zip.Entries)
	for len(items) == 1 && c.isWrapper(items[0]) {
		c.notef("everything is in the folder %s, so the students were looked for inside it", items[0].name)
		items = c.listEntries(items[0].entries)
	}
	return items, nil
}

func (c *Class) listFolder(folder string, isTeachersFile func(string) bool) ([]item, error) {
	entries, err := os.ReadDir(folder)
	var items []item
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case c.skipIfHidden(entry.Name()):
		case isTeachersFile(path):
			c.notef("%s was left out: it is a table of marks, not a student", entry.Name())
		default:
			items = append(items, item{name: entry.Name(), isFolder: files.IsFolder(path), path: path})
		}
	}
	return items, err
}

// listEntries groups the entries of a zip file by the first part of their path.
func (c *Class) listEntries(entries []archive.Entry) []item {
	var items []item
	folderIndex := map[string]int{}
	for _, entry := range entries {
		first, rest, isNested := strings.Cut(entry.Name, "/")
		switch {
		case first == "":
		case first == "..":
			c.notef("%s was left out: its path leads out of the zip file", entry.Name)
		case !isNested && !entry.Mode.IsDir():
			items = append(items, item{name: first, entries: []archive.Entry{entry}})
		default:
			index, isKnown := folderIndex[first]
			if !isKnown {
				index = len(items)
				folderIndex[first] = index
				items = append(items, item{name: first, isFolder: true})
			}
			entry.Name = rest
			items[index].entries = append(items[index].entries, entry)
		}
	}
	return slices.DeleteFunc(items, func(it item) bool { return c.skipIfHidden(it.name) })
}

// skipIfHidden reports whether a name belongs to the system or to an editor, as ".vscode" does.
func (c *Class) skipIfHidden(name string) bool {
	if files.IsSystemFile(name) {
		return true
	}
	_, isFromMoodle := parseMoodle(name)
	if strings.HasPrefix(name, ".") && !isFromMoodle {
		c.notef("%s was left out: a name that starts with a dot is not a student", name)
		return true
	}
	return false
}

// isWrapper reports whether the only item of a zip file is a folder around the
// students. It is there if the teacher zipped the folder and not its content.
func (c *Class) isWrapper(only item) bool {
	if !only.isFolder || detectLayout([]item{only}) != Plain {
		return false
	}
	inside := new(Class).listEntries(only.entries) // A new class keeps its notes to itself.
	return len(inside) > 1 || detectLayout(inside) != Plain
}
