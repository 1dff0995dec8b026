package archive

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/files"
)

// zipOf returns a zip file. Its arguments are names and contents in turn.
func zipOf(t testing.TB, pairs ...string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for i := 0; i < len(pairs); i += 2 {
		file, err := w.CreateHeader(&zip.FileHeader{Name: pairs[i]})
		assert.NoError(t, err)
		_, err = io.WriteString(file, pairs[i+1])
		assert.NoError(t, err)
	}
	assert.NoError(t, w.Close())
	return data.String()
}

// zipWithHeader returns a zip file with one entry, whose header is not checked.
func zipWithHeader(t *testing.T, header zip.FileHeader, content string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	header.CompressedSize64 = uint64(len(content))
	file, err := w.CreateRaw(&header)
	assert.NoError(t, err)
	_, err = io.WriteString(file, content)
	assert.NoError(t, err)
	assert.NoError(t, w.Close())
	return data.String()
}

// unpack unpacks a file work.zip. It returns all files in and around the scratch folder, and the problems.
func unpack(t *testing.T, data string) (names []string, problems string) {
	outside := t.TempDir()
	u := Unpacker{Folder: filepath.Join(outside, "scratch")}
	assert.NoError(t, os.Mkdir(u.Folder, 0o777))
	open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(data)), nil }
	assert.NoError(t, u.Unpack([]Entry{{Name: "work.zip", Size: int64(len(data)), Open: open}}))
	assert.NoError(t, fs.WalkDir(os.DirFS(outside), ".", func(path string, entry fs.DirEntry, err error) error {
		assert.True(t, path == "." || strings.HasPrefix(path, "scratch"), "%s is outside", path)
		if err == nil && !entry.IsDir() && !strings.HasSuffix(path, ".zip") {
			names = append(names, strings.TrimPrefix(path, "scratch/work/"))
		}
		return err
	}))
	return names, strings.Join(u.Problems, "\n")
}

func TestNothingIsWrittenOutsideTheFolder(t *testing.T) {
	names, problems := unpack(t, zipOf(t,
		"../../up.toy", "", `..\..\up.toy`, "", "/root.toy", "", `lab\a.toy`, "", "__MACOSX/._a", "", "caf\x82.toy", ""))
	assert.Equal(t, []string{"café.toy", "lab/a.toy", "root.toy"}, names)
	assert.Equal(t, 2, strings.Count(problems, "up.toy was left out"))
}

func TestALinkIsNotCreated(t *testing.T) {
	header := zip.FileHeader{Name: "link.toy"}
	header.SetMode(fs.ModeSymlink)
	names, problems := unpack(t, zipWithHeader(t, header, "../other.toy"))
	assert.Zero(t, names)
	assert.Contains(t, problems, "it is a link")
}

func TestTwoFilesWithOneNameAreBothKept(t *testing.T) {
	names, problems := unpack(t, zipOf(t, "a.toy", "1", "a.toy", "2"))
	assert.Equal(t, []string{"a (2).toy", "a.toy"}, names)
	assert.Contains(t, problems, "two files are named work/a.toy")
}

func TestThreeZipFilesMayBeInsideEachOther(t *testing.T) {
	names, problems := unpack(t, zipOf(t, "b.zip", zipOf(t, "c.zip", zipOf(t, "a.toy", ""))))
	assert.Equal(t, []string{"b/c/a.toy"}, names)
	assert.Zero(t, problems)
}

func TestABadZipFileLeavesNoFilesAndGivesTheReason(t *testing.T) {
	good := zipOf(t, "a.toy", "Print(1)", "b.toy", "Print(2)")
	var many []string
	for i := range maxFiles + 1 {
		many = append(many, strconv.Itoa(i), "")
	}
	for _, test := range []struct{ reason, data string }{
		{"damaged", good[:len(good)/2]},
		{"damaged", strings.Replace(good, "Print(2)", "Print(3)", 1)},
		{"damaged", zipWithHeader(t, zip.FileHeader{Name: "a", UncompressedSize64: 1}, "longer than it says")},
		{"encrypted", zipWithHeader(t, zip.FileHeader{Name: "a", Flags: 1}, "x")},
		{"method 14", zipWithHeader(t, zip.FileHeader{Name: "a", Method: 14}, "x")},
		{"too large", zipWithHeader(t, zip.FileHeader{Name: "a", UncompressedSize64: maxBytes}, "x")},
		{"too large", zipWithHeader(t, zip.FileHeader{Name: "a", UncompressedSize64: 1<<64 - 1}, "x")},
		{"too many files", zipOf(t, many...)},
		{"too many files", zipOf(t, strings.Repeat("d/", maxFiles+1)+"a", "")},
		{"too deeply", zipOf(t, "b.zip", zipOf(t, "c.zip", zipOf(t, "d.zip", good)))},
	} {
		names, problems := unpack(t, test.data)
		assert.Zero(t, names, test.reason)
		assert.Contains(t, problems, test.reason)
	}
}

func TestALongListOfEntriesIsNotLoaded(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.zip")
	assert.NoError(t, os.WriteFile(path, []byte(zipOf(t, strings.Repeat("n", 50_000), "")), 0o666))
	_, err := Open(path, 10_000)
	assert.IsError(t, err, errTooManyFiles)
}

func TestSafeName(t *testing.T) {
	assert.Equal(t, "a_b_.toy", SafeName("a/b\n.toy"))
	assert.Equal(t, strings.Repeat("n", 196)+".toy", SafeName(strings.Repeat("n", 300)+".toy"))
}

func TestAFullDiskIsNotTheFaultOfAZipFile(t *testing.T) {
	full := &fs.PathError{Op: "write", Err: syscall.ENOSPC}
	open := func() (io.ReadCloser, error) { return io.NopCloser(iotest.ErrReader(full)), nil }
	u := Unpacker{Folder: t.TempDir()}
	assert.True(t, files.IsTrouble(u.Unpack([]Entry{{Name: "work.zip", Size: 1, Open: open}})))
}

func FuzzUnpack(f *testing.F) {
	f.Add(zipOf(f, "../up.toy", "1", `lab\a.toy`, "2", "lab", "3", "b.zip", zipOf(f, "a.toy", "4")))
	f.Fuzz(func(t *testing.T, data string) { unpack(t, data) })
}
