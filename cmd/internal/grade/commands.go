package grade

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/submission"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/external"
)

// Commands are the lines of the file that --commands names.
type Commands []commandLine

type commandLine struct {
	student string // a name or an id
	command external.Command
	number  int
}

// ReadCommands reads lines of the form "STUDENT: COMMAND". It skips blank lines
// and lines that start with "#". If there is no error, the result is not nil.
func ReadCommands(path string) (Commands, error) {
	src, err := files.Load(path)
	if err != nil {
		return nil, err
	}
	commands := Commands{}
	for i, line := range suite.Lines(src.Text()) {
		line = strings.TrimSpace(line)
		if line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		student, text, found := strings.Cut(line, ":")
		student = strings.TrimSpace(student)
		if !found || student == "" {
			return nil, fmt.Errorf("%s:%d: write STUDENT: COMMAND, as in ana: python3 {dir}/main.py {}", path, i+1)
		}
		if slices.ContainsFunc(commands, func(other commandLine) bool { return sameName(other.student, student) }) {
			return nil, fmt.Errorf("%s:%d: %s already has a command", path, i+1, student)
		}
		command, err := external.ParseCommand(text)
		if err != nil && strings.HasPrefix(strings.TrimSpace(text), "./") {
			err = fmt.Errorf("%w; for the student's own file, write {dir}/ in place of ./", err)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		commands = append(commands, commandLine{student: student, command: command, number: i + 1})
	}
	return commands, nil
}

func sameName(a, b string) bool { return strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) }

func (l commandLine) isFor(name, id string) bool {
	return l.student == id || sameName(l.student, name) || sameName(l.student+".zip", name)
}

// find returns a student's command, or nil. A line with the id wins over a line with the name.
func (c Commands) find(name, id string) external.Command {
	var found external.Command
	for _, line := range c {
		if line.student == id || found == nil && line.isFor(name, id) {
			found = line.command
		}
	}
	return found
}

// notes reports the lines that do not name exactly one student.
func (c Commands) notes(class []submission.Submission) []string {
	var notes []string
	for _, line := range c {
		students := 0
		for _, s := range class {
			if line.isFor(s.Name, s.ID) {
				students++
			}
		}
		start := fmt.Sprintf("line %d of --commands names %s", line.number, line.student)
		if students == 0 {
			notes = append(notes, start+", but no submission has this name or id")
		} else if students > 1 {
			notes = append(notes, fmt.Sprintf("%s, which fits %d students; use their ids", start, students))
		}
	}
	return notes
}

// withNativeSeparators lets "{dir}\interp.jar" and "{dir}/interp.jar" mean the same on every system.
func withNativeSeparators(command external.Command) external.Command {
	command = slices.Clone(command)
	for i, word := range command {
		if strings.HasPrefix(word, `{dir}\`) {
			command[i] = strings.ReplaceAll(word, `\`, string(filepath.Separator))
		}
	}
	return command
}

// withStudentsFiles lets "python3 limp.py" mean "python3 {dir}/limp.py", as it does in the student's own shell. A word
// that names one of the teacher's files is not changed.
func withStudentsFiles(command external.Command, work *submission.Work) external.Command {
	command = slices.Clone(command)
	for i, word := range command {
		if _, err := os.Stat(word); err != nil && strings.ContainsAny(word, "./") && work.Has(word) {
			command[i] = "{dir}/" + word
		}
	}
	return command
}

// wantedFile returns the first of the student's files that a command names, or "".
// For "java -jar {dir}/interp.jar {}" that is "interp.jar".
func wantedFile(command external.Command) string {
	for _, word := range command {
		name, found := strings.CutPrefix(filepath.ToSlash(word), "{dir}/")
		if found && !strings.ContainsAny(name, "{*:; ") && path.Clean(name) != "." {
			return name
		}
	}
	return ""
}
