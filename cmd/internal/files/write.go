package files

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Create opens a file for a result. It refuses to overwrite the input file, even
// under another name. input may be nil.
func Create(path string, input fs.FileInfo) (*os.File, error) {
	info, err := os.Stat(path)
	if err == nil && input != nil && info.Mode().IsRegular() && os.SameFile(info, input) {
		return nil, fmt.Errorf("%s is the program itself, and would be lost; choose another name for the output", path)
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return file, nil
}

// Replace writes data to a file. After an error, the file is as it was before.
// A file that exists keeps its permissions, and a link to it stays a link.
// Replace refuses a file that is read-only.
func Replace(path string, data []byte) error {
	path = resolveLinks(path)
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	if err == nil && old.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	// We do not use os.CreateTemp, because its files are private whatever the umask says.
	temporaryPath := filepath.Join(filepath.Dir(path), ".toy-"+rand.Text()+".tmp")
	temporary, err := os.OpenFile(temporaryPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Cause(err)
	}
	if old != nil {
		err = temporary.Chmod(old.Mode())
	}
	if err == nil {
		_, err = temporary.Write(data)
	}
	err = errors.Join(err, temporary.Sync(), temporary.Close())
	if err == nil {
		err = os.Rename(temporaryPath, path)
	}
	if err != nil {
		_ = os.Remove(temporaryPath)
	}
	return Cause(err)
}
