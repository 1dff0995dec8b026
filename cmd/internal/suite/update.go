package suite

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
)

// update makes output what the case expects, wherever it says what it expects
// now, or else in a new NAME.out. It reports whether it changed a file.
func (l *Loaded) update(output string) (changed bool, err error) {
	if l.outComments != nil && difference(l.commentedOutput(), output) != "" {
		data, err := l.withComments(lines(output))
		if err == nil {
			err = files.Replace(l.Path, data)
		}
		if changed = true; err != nil {
			return false, err
		}
	}
	if twin := l.twin(); twin != "" && (l.outPath != "" || l.outComments == nil) {
		return changed, fmt.Errorf("%s has the same .out file; rename one of them, or use // out: comments", twin)
	}
	switch {
	case l.outPath != "" && difference(l.outFile, output) != "":
		return true, files.Replace(l.outPath, []byte(output))
	case l.outPath == "" && l.outComments == nil && (output != "" || !l.ExpectsAnything()):
		if _, err := os.Lstat(l.sibling(".out")); err == nil {
			return false, errors.New("its .out file is a link to nothing")
		}
		return true, files.Replace(l.sibling(".out"), []byte(output))
	}
	return changed, nil
}

// twin returns the name of another case that would have the same NAME.out, or "".
func (l *Loaded) twin() string {
	own, _ := os.Stat(l.Path)
	for _, ending := range strings.Fields(".toy .limp .while .whl .TOY .LIMP .WHILE .WHL") {
		if info, err := os.Stat(l.sibling(ending)); err == nil && !os.SameFile(info, own) {
			return filepath.Base(l.sibling(ending))
		}
	}
	return ""
}

// withComments returns the file with its "// out:" comments saying output. Every
// other byte stays as it was, in the file's own encoding and line ends.
func (l *Loaded) withComments(output []string) ([]byte, error) {
	saved, err := files.Unpack(l.raw)
	if err != nil {
		return nil, err
	}
	fileLines := regexp.MustCompile(`[^\r\n]*(\r\n|\r|\n|$)`).FindAllString(saved.Text, -1)
	if len(output) == 0 {
		output = []string{""} // one empty comment keeps the expectation
	}
	for i, comment := range l.outComments {
		n, column := comment.Span.Position()
		code := string([]rune(fileLines[n-1])[:column-1])
		ending := fileLines[n-1][len(code)+len(comment.Value):]
		mine := output[min(i, len(output)):min(i+1, len(output))]
		if i == len(l.outComments)-1 {
			mine = output[min(i, len(output)):]
		}
		if _, old := comment.Directive(); !slices.Equal(mine, []string{old}) {
			fileLines[n-1] = commentLines(code, mine, saved.NewLine, ending)
		}
	}
	return saved.Pack(strings.Join(fileLines, ""))
}

// commentLines returns a line of code followed by a comment for each output.
func commentLines(code string, output []string, newLine, ending string) string {
	indent := code[:len(code)-len(strings.TrimLeft(code, " \t"))]
	switch {
	case len(output) == 0 && code == indent:
		return ""
	case len(output) == 0:
		return strings.TrimRight(code, " \t") + ending
	}
	comments := make([]string, len(output))
	for i, line := range output {
		comments[i] = strings.TrimRight("// out: "+line, " ")
	}
	return code + strings.Join(comments, newLine+indent) + ending
}
