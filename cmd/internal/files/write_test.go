package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/alecthomas/assert/v2"
)

// oldFile makes a file that is alone in its folder. The function that it returns checks that this is still so.
func oldFile(t *testing.T) (path string, assertHolds func(text string)) {
	path = filepath.Join(t.TempDir(), "a.txt")
	assert.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	return path, func(text string) {
		t.Helper()
		entries, _ := os.ReadDir(filepath.Dir(path))
		data, _ := os.ReadFile(path)
		assert.Equal(t, 1, len(entries))
		assert.Equal(t, text, string(data))
	}
}

func TestReplaceKeepsPermissionsAndLeavesNothingBehind(t *testing.T) {
	path, assertHolds := oldFile(t)
	before, _ := os.Stat(path)
	assert.NoError(t, Replace(path, []byte("new")))
	after, _ := os.Stat(path)
	assert.Equal(t, before.Mode(), after.Mode())
	assertHolds("new")
}

func TestAFullDiskLeavesTheEarlierFile(t *testing.T) {
	path, assertHolds := oldFile(t)
	err := Write(path, nil, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half of the")
		return syscall.ENOSPC
	})
	assert.True(t, IsTrouble(err))
	assertHolds("old")
}

func TestAnInputIsNotReplacedEvenIfItIsOpenedDuringTheWriting(t *testing.T) {
	path, assertHolds := oldFile(t)
	var inputs Inputs
	open := inputs.Watch(Opener(filepath.Dir(path), ""))
	err := Write(path, &inputs, func(io.Writer) error {
		file, err := open("./a.txt")
		assert.NoError(t, err)
		return file.Close()
	})
	assert.IsError(t, err, ErrIsInput)
	assertHolds("old")

	var named Inputs
	named.Add(path, "", os.DevNull)
	assert.IsError(t, Write(path, &named, Bytes(nil)), ErrIsInput)
	assert.NoError(t, Write(os.DevNull, &named, Bytes([]byte("new"))))
}

func TestSameKnowsAFileThatDoesNotExistYet(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	assert.True(t, Same("f.zip", filepath.Join(dir, "f.zip")))
	assert.False(t, Same("f.zip", "g.zip"))
	assert.False(t, Same("", ""))
}

func TestOnlyAFaultOfTheComputerIsTrouble(t *testing.T) {
	assert.True(t, IsTrouble(fmt.Errorf("unpacking: %w", &fs.PathError{Err: syscall.EMFILE})))
	assert.True(t, IsTrouble(ScratchTrouble(fs.ErrPermission)))
	assert.NoError(t, ScratchTrouble(nil))
	assert.NoError(t, CheckScratchRoom())
	assert.False(t, IsTrouble(errors.Join(fs.ErrNotExist, syscall.ENAMETOOLONG)))
}
