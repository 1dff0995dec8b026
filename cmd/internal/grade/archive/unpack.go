package archive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
)

// The limits for the work of one student.
const (
	maxBytes   = 256 << 20
	maxFiles   = 10_000 // Folders count too.
	maxNesting = 3      // a zip file in a zip file in a zip file

	maxListBytes = maxFiles * 1024
)

var (
	errTooLarge     = errors.New("it is too large: the limit for one student is 256 MiB after unpacking")
	errTooManyFiles = errors.New("it has too many files: the limit for one student is 10,000")
	errTooDeep      = errors.New("it is nested too deeply: the limit is 3 zip files inside each other")
	errDamaged      = errors.New("it is damaged")
)

// A File is a file that an Unpacker has written.
type File struct {
	Name    string // its path inside the Unpacker's folder, with "/" between the parts
	FromZip string // the folder into which its zip file was unpacked, or "" if it came from none
}

// Unpacked is a zip file, and the folder that has its content. Both paths are like the Name of a [File].
type Unpacked struct{ Name, Folder string }

// An Unpacker writes the work of one student into a folder.
type Unpacker struct {
	Folder string // It must exist and be empty.

	Files    []File     // It does not list the zip files that were unpacked.
	Zips     []Unpacked // the zip files that were unpacked, without those inside other zip files
	Problems []string   // a sentence for each thing that was left out or renamed

	bytes   int64
	count   int
	folders map[string]bool
}

// Unpack writes the entries into the folder. It then unpacks each NAME.zip among
// them into a new folder NAME. If it cannot unpack such a zip file, it keeps none
// of its files and adds a problem. It fails if it cannot write the entries themselves,
// or if this computer has [files.Trouble].
func (u *Unpacker) Unpack(entries []Entry) error {
	u.folders = map[string]bool{".": true}
	return u.unpackInto("", entries, 0)
}

// Path returns the path on the disk for a name in Files.
func (u *Unpacker) Path(name string) string { return filepath.Join(u.Folder, filepath.FromSlash(name)) }

func (u *Unpacker) unpackInto(folder string, entries []Entry, nesting int) error {
	entries = u.withoutUnwanted(folder, entries)
	if err := u.reserve(entries); err != nil {
		return err
	}
	var zips []File
	for _, entry := range entries {
		name, err := u.write(folder, entry)
		if err != nil {
			return fmt.Errorf("%s cannot be read: %w", entry.Name, files.Cause(err))
		}
		file := File{Name: name, FromZip: folder}
		if files.HasExtension(name, ".zip") {
			zips = append(zips, file)
		} else {
			u.Files = append(u.Files, file)
		}
	}
	for _, file := range zips {
		before := len(u.Files)
		err := u.unpackZip(file.Name, nesting+1)
		if files.IsTrouble(err) {
			return err
		}
		if err != nil {
			u.Files = append(u.Files[:before], file)
			u.Problems = append(u.Problems, fmt.Sprintf("%s was not unpacked: %v", file.Name, files.Cause(err)))
		}
	}
	return nil
}

func (u *Unpacker) unpackZip(name string, nesting int) error {
	if nesting > maxNesting {
		return errTooDeep
	}
	z, err := Open(u.Path(name), maxListBytes)
	if err != nil {
		return err
	}
	defer z.Close()
	if len(z.Entries) > maxFiles {
		return errTooManyFiles
	}
	folder := files.TrimExtension(name)
	if _, err := os.Lstat(u.Path(folder)); err == nil {
		folder = u.freeName(name + ".unpacked")
	}
	err = u.unpackInto(folder, z.Entries, nesting)
	if err != nil {
		_ = os.RemoveAll(u.Path(folder)) // Half of a project must not be graded.
		clear(u.folders)
		u.folders["."] = true
	} else if nesting == 1 {
		u.Zips = append(u.Zips, Unpacked{name, folder})
	}
	return err
}

// withoutUnwanted returns the regular files that are safe to write and are not system files.
func (u *Unpacker) withoutUnwanted(folder string, entries []Entry) []Entry {
	const maxProblems = 20
	var wanted []Entry
	for _, entry := range entries {
		parts := strings.Split(entry.Name, "/")
		problem := ""
		switch {
		case entry.Mode.IsDir() || entry.Name == "" || slices.ContainsFunc(parts, files.IsSystemFile):
		case slices.Contains(parts, ".."):
			problem = "its path leads out of its folder"
		case !entry.Mode.IsRegular():
			problem = "it is a link, not a regular file"
		default:
			wanted = append(wanted, entry)
		}
		if problem != "" && len(u.Problems) < maxProblems {
			name := strings.TrimPrefix(folder+"/"+entry.Name, "/")
			u.Problems = append(u.Problems, name+" was left out: "+problem)
		}
	}
	return wanted
}

// reserve counts the entries against the limits. The zip reader fails if an
// entry is longer than it says, so the stated sizes can be trusted.
func (u *Unpacker) reserve(entries []Entry) error {
	if u.count+len(entries) > maxFiles {
		return errTooManyFiles
	}
	bytes := u.bytes
	for _, entry := range entries {
		if entry.Size > maxBytes-bytes {
			return errTooLarge
		}
		bytes += entry.Size
	}
	u.bytes = bytes
	u.count += len(entries)
	return nil
}

// write writes one file, and returns the name that it got.
func (u *Unpacker) write(folder string, entry Entry) (string, error) {
	parts := strings.Split(entry.Name, "/")
	for i, part := range parts {
		parts[i] = SafeName(part)
	}
	wanted := path.Join(folder, path.Join(parts...))
	if !filepath.IsLocal(wanted) {
		return "", errors.New("this system does not allow its name")
	}
	if err := u.makeFolder(path.Dir(wanted)); err != nil {
		return "", err
	}
	name := u.freeName(wanted)
	if name != wanted {
		u.Problems = append(u.Problems, fmt.Sprintf("two files are named %s, so the second is now %s", wanted, name))
	}
	return name, copyEntry(entry, u.Path(name))
}

func (u *Unpacker) makeFolder(name string) error {
	if u.folders[name] {
		return nil
	}
	u.count++
	if u.count > maxFiles {
		return errTooManyFiles
	}
	if err := u.makeFolder(path.Dir(name)); err != nil {
		return err
	}
	if err := os.Mkdir(u.Path(name), 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	u.folders[name] = true
	return nil
}

// freeName returns name if no file has it yet. Otherwise it adds a number, as in "gcd (2).toy".
func (u *Unpacker) freeName(name string) string {
	free := name
	for number := len(u.Files) + 1; ; number++ {
		if _, err := os.Lstat(u.Path(free)); err != nil {
			return free
		}
		free = fmt.Sprintf("%s (%d)%s", files.TrimExtension(name), number, path.Ext(name))
	}
}

func copyEntry(entry Entry, target string) error {
	content, err := entry.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }()
	// Course platforms forget which files were executable, so we make every file executable.
	file, err := os.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o755)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	if _, isDiskError := errors.AsType[*fs.PathError](err); err != nil && !isDiskError {
		err = errDamaged
	}
	return errors.Join(err, file.Close())
}
