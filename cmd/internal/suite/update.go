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

// update makes the case expect the given output. It rewrites the "// out:"
// comments and NAME.out, whichever the case has. If the case has neither, it
// creates NAME.out. It reports whether it changed a file. NAME.out must not be one of the inputs.
func (l *Loaded) update(output string, inputs *files.Inputs) (changed bool, err error) {
	if l.Out != nil && Difference(l.Output(), output) != "" {
		if err := l.rewriteComments(Lines(output)); err != nil {
			return false, err
		}
		changed = true
	}
	if l.outPath == "" && l.Out != nil {
		return changed, nil
	}
	if other := l.caseWithSameOutFile(); other != "" {
		return changed, fmt.Errorf("%s has the same .out file; rename one of them, or use // out: comments", other)
	}
	switch {
	case l.outPath != "" && Difference(l.outText, output) != "":
		return true, files.Write(l.outPath, inputs, files.Bytes([]byte(output)))
	case l.outPath == "" && (output != "" || !l.ExpectsAnything()):
		path := l.withExtension(".out")
		if _, err := os.Lstat(path); err == nil {
			return false, errors.New("its .out file is a link to a file that does not exist")
		}
		return true, files.Replace(path, []byte(output))
	}
	return changed, nil
}

// caseWithSameOutFile returns the name of a case that differs from this one only in its extension, or "".
func (l *Loaded) caseWithSameOutFile() string {
	own, _ := os.Stat(l.Path)
	for _, extension := range programExtensions() {
		for _, path := range []string{l.withExtension(extension), l.withExtension(strings.ToUpper(extension))} {
			if info, err := os.Stat(path); err == nil && !os.SameFile(info, own) {
				return filepath.Base(path)
			}
		}
	}
	return ""
}

// rewriteComments gives one line of output to each "// out:" comment, and all
// remaining lines to the last comment. Every other byte of the file stays as it is.
func (l *Loaded) rewriteComments(output []string) error {
	file, err := files.DecodeText(l.raw)
	if err != nil {
		return err
	}
	fileLines := regexp.MustCompile(`[^\r\n]*(\r\n|\r|\n|$)`).FindAllString(file.Text, -1)
	if len(output) == 0 {
		output = []string{""} // One empty comment says that nothing is printed.
	}
	for i, old := range l.Out {
		count := min(1, len(output))
		if i == len(l.Out)-1 {
			count = len(output)
		}
		if !slices.Equal(output[:count], []string{old.Text}) {
			number, column := old.Comment.Span.Position()
			line := fileLines[number-1]
			code := string([]rune(line)[:column-1])
			lineEnd := line[len(code)+len(old.Comment.Value):]
			fileLines[number-1] = withOutComments(code, output[:count], file.NewLine, lineEnd)
		}
		output = output[count:]
	}
	data, err := file.Encode(strings.Join(fileLines, ""))
	if err != nil {
		return err
	}
	return files.Replace(l.Path, data)
}

// withOutComments returns a line of code, followed by one comment for each line of output.
func withOutComments(code string, output []string, newLine, lineEnd string) string {
	indent := code[:len(code)-len(strings.TrimLeft(code, " \t"))]
	switch {
	case len(output) == 0 && code == indent:
		return ""
	case len(output) == 0:
		return strings.TrimRight(code, " \t") + lineEnd
	}
	comments := make([]string, len(output))
	for i, line := range output {
		comments[i] = strings.TrimRight("// out: "+line, " ")
	}
	return code + strings.Join(comments, newLine+indent) + lineEnd
}
