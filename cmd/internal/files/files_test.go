package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"
)

func TestOpenerFindsANameHoweverItsAccentsAreComposed(t *testing.T) {
	dir := t.TempDir()
	assert.NoError(t, Replace(filepath.Join(dir, "cafe\u0301.in"), []byte("1")))
	file, err := Opener(dir, dir)("caf\u00e9.in")
	assert.NoError(t, err)
	assert.NoError(t, file.Close())
}

func TestOpenerDoesNotTellWhatExistsOutsideItsRoot(t *testing.T) {
	dir := t.TempDir()
	_, err := Opener(dir, dir)("none/none.in")
	assert.IsError(t, Cause(err), fs.ErrNotExist)
	_, err = Opener(dir, dir)("../none.in")
	assert.Contains(t, err.Error(), "outside")
}

func TestInnerNeverWidens(t *testing.T) {
	assert.Equal(t, "a/b", Inner("a", "a/b"))
	assert.Equal(t, "a/b", Inner("a/b", "a"))
	assert.Equal(t, "a", Inner("a", "c"))
	assert.Equal(t, "a", Inner("a", ""))
	assert.True(t, Contains("a", "a"))
	assert.False(t, Contains("a", "ab"))
}

func TestRewriteKeepsEncodingAndLineEnds(t *testing.T) {
	for before, after := range map[string]string{
		"x":                        "é\n",
		"\xe4\xe0\r\n":             "\xe9\r\n",
		"\xff\xfex\x00\r\x00":      "\xff\xfe\xe9\x00\r\x00",
		"\xef\xbb\xbfhalf of \xc3": "\xef\xbb\xbfhalf of \xc3",
	} {
		path := filepath.Join(t.TempDir(), "a.toy")
		assert.NoError(t, os.WriteFile(path, []byte(before), 0o600))
		err := Rewrite(path, "é\n")
		got, _ := os.ReadFile(path)
		assert.Equal(t, after, string(got))
		assert.Equal(t, before == after, err != nil, "%q: %v", before, err)
	}
}

func TestEncodeRefusesWhatTheEncodingCannotHold(t *testing.T) {
	file, err := DecodeText([]byte("caf\xe9"))
	assert.NoError(t, err)
	assert.Equal(t, "café", file.Text)
	_, err = file.Encode("Ștefan")
	assert.EqualError(t, err, "the file's encoding cannot hold the output")
}

func TestReadRegularRefusesAFolder(t *testing.T) {
	open := fstest.MapFS{"folder/a.in": {Data: []byte("1")}}.Open
	data, err := ReadRegular(open, "folder/a.in", ReadProgram)
	assert.NoError(t, err)
	assert.Equal(t, "1", string(data))
	_, err = ReadRegular(open, "folder", ReadProgram)
	assert.EqualError(t, err, "it is not a regular file")
}

func TestReplaceRefusesAReadOnlyFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.toy")
	assert.NoError(t, os.WriteFile(path, []byte("old"), 0o444))
	assert.EqualError(t, Replace(path, []byte("new")), "it is read-only")
}

func TestPatternsIgnoreLetterCaseAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	inFolder := filepath.Join("lab [1]", "GCD.LIMP")
	assert.NoError(t, os.Mkdir("lab [1]", 0o777))
	for _, name := range []string{"A.TOY", "b.toy", inFolder} {
		assert.NoError(t, os.WriteFile(name, nil, 0o666))
	}
	got := expandPatterns([]string{"*.toy", filepath.Join("lab [1]", "g?d.limp"), "*.whl", "c.toy"})
	assert.Equal(t, []string{"A.TOY", "b.toy", inFolder, "*.whl", "c.toy"}, got)
	_, err := Load("*.whl")
	assert.EqualError(t, err, "cannot read *.whl: no file matches this pattern")
}

func TestNames(t *testing.T) {
	assert.True(t, HasExtension("A.TOY", ".limp", ".toy"))
	assert.False(t, HasExtension("a.toy.txt", ".toy"))
	assert.Equal(t, "a.toy", TrimExtension("a.toy.txt"))
	assert.True(t, IsSystemFile("~$marks.xlsx"))
	assert.False(t, IsSystemFile("marks.xlsx"))
	assert.True(t, IsFolder("."))
	assert.False(t, IsFolder("files.go"))
}

func TestUpToStopsAtItsLimit(t *testing.T) {
	data, err := UpTo(3)(strings.NewReader("abcdef"))
	assert.NoError(t, err)
	assert.Equal(t, "abc", string(data))
}
