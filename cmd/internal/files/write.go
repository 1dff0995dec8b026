package files

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write calls write to fill a file. It replaces the file whole or not at all: if write or the disk fails, the earlier
// file stays as it was. A file that exists keeps its permissions, and a link to it stays a link.
//
// Write refuses a file that is read-only, or is one of the inputs. It checks the inputs again after write has returned,
// so write may add to them. inputs may be nil. A device or a pipe cannot be replaced, so it is written directly.
func Write(path string, inputs *Inputs, write func(io.Writer) error) error {
	if err := inputs.Check(path); err != nil {
		return err
	}
	old, err := os.Stat(path)
	switch {
	case err == nil && isStream(old):
		return writeDirectly(path, write)
	case err == nil && old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	path = resolveLinks(path)
	// We do not use os.CreateTemp, because its files are private whatever the umask says.
	temporary := filepath.Join(filepath.Dir(path), ".toy-"+rand.Text()+".tmp")
	err = writeNew(temporary, old, write)
	if err == nil {
		err = inputs.Check(path)
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return Cause(err)
}

// Replace is [Write] for data that is ready, and for a regular file only.
func Replace(path string, data []byte) error {
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	return Write(path, nil, Bytes(data))
}

// Bytes returns a function for [Write] that writes data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// isStream reports whether a file is a device, a pipe, or our own standard output under a name such as /dev/stdout.
func isStream(info fs.FileInfo) bool {
	stdout, err := os.Stdout.Stat()
	return !info.Mode().IsRegular() || err == nil && os.SameFile(info, stdout)
}

func writeDirectly(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return Cause(err)
	}
	return Cause(errors.Join(write(file), file.Close()))
}

// writeNew makes a file that has the permissions of old. old may be nil.
func writeNew(path string, old fs.FileInfo, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = file.Chmod(old.Mode())
	}
	if err == nil {
		err = write(file)
	}
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
