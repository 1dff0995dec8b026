package files

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"golang.org/x/text/unicode/norm"
)

// Opener returns a function that opens files for reading. A relative name starts
// at dir. If root is not "", the function refuses every file outside root, even
// if a link leads there. It never waits for a pipe or a device.
func Opener(dir, root string) func(name string) (fs.File, error) {
	return func(name string) (file fs.File, err error) {
		// "é" can be one character or two, and the name on the disk may use the other form.
		for _, path := range slices.Compact([]string{name, norm.NFC.String(name), norm.NFD.String(name)}) {
			if name != "" && !filepath.IsAbs(path) {
				// filepath.Join would remove "link/..", which changes the meaning of the path.
				path = dir + string(filepath.Separator) + path
			}
			file, err = open(path, root)
			if !errors.Is(err, fs.ErrNotExist) {
				break
			}
		}
		return file, err
	}
}

// ReadRegular opens a file with open, and reads it with read. It refuses folders, pipes and devices.
func ReadRegular(
	open func(string) (fs.File, error), name string, read func(io.Reader) ([]byte, error),
) ([]byte, error) {
	file, err := open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return read(file)
}

// ReadInside is [ReadRegular] for a path that was found inside root. It refuses
// the file if it is a link that leads out of root. The root "" allows every link.
func ReadInside(root, path string, read func(io.Reader) ([]byte, error)) ([]byte, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return nil, err
	}
	if info.Mode().IsRegular() {
		root = "" // Opening with a root is several times slower, and only a link needs it.
	}
	return ReadRegular(Opener(".", root), path, read)
}

const readFlags = os.O_RDONLY | syscall.O_NONBLOCK

func open(path, root string) (fs.File, error) {
	if root == "" {
		return asFile(os.OpenFile(path, readFlags, 0))
	}
	relative, isInside := relativeTo(root, path)
	if !isInside {
		return nil, errors.New("it is outside the folder that this program may read")
	}
	folder, err := os.OpenRoot(root) // This is safe even if a link has changed since the check above.
	if err != nil {
		return nil, err
	}
	defer func() { _ = folder.Close() }()
	return asFile(folder.OpenFile(relative, readFlags, 0))
}

// asFile returns a nil interface after an error, and not an interface that holds a nil pointer.
func asFile(file *os.File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	return file, nil
}

// Contains reports whether path is the folder or is inside it. It follows links. The path need not exist.
func Contains(folder, path string) bool {
	_, isInside := relativeTo(folder, path)
	return isInside
}

// Inner returns the folder second if it is inside first. Otherwise, or if second is "", it returns first.
func Inner(first, second string) string {
	if second != "" && Contains(first, second) {
		return second
	}
	return first
}

func relativeTo(folder, path string) (relative string, isInside bool) {
	relative, err := filepath.Rel(resolveLinks(folder), resolveLinks(path))
	return relative, err == nil && filepath.IsLocal(relative)
}

// resolveLinks returns an absolute path without links. If the last parts of
// the path do not exist, they stay as they are written.
func resolveLinks(path string) string {
	const maxMissingParts = 64
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd() // If this fails, opening the path fails too.
		path = here + string(filepath.Separator) + path
	}
	missing := ""
	for range maxMissingParts {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return filepath.Join(resolved, missing)
		}
		dir, name := filepath.Split(path)
		if len(dir) < 2 {
			break
		}
		path = dir[:len(dir)-1]
		missing = filepath.Join(name, missing)
	}
	return filepath.Join(path, missing)
}
