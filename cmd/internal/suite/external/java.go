package external

import (
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
)

// "toy java run" prints a message of its own whenever the student's interpreter does not finish. That is the student's
// report of an error only if it tells of an exception that the student's code has thrown on purpose.
var (
	thrownException = lazy.Regexp(`(?m)^toy: .*?(?:throws|refuses the program with) ([\pL_$][\pL\pN_$]*)`)
	accident        = lazy.Regexp(`^(NullPointer|ClassCast|\w*IndexOutOfBounds|ConcurrentModification|EmptyStack)` +
		`Exception$|^(StackOverflow|OutOfMemory|NoClassDefFound|AbstractMethod)Error$`)
)

// readOwnMessage makes a failed run of "toy java run" a crash, unless the student's code has reported an error.
func (c Command) readOwnMessage(ended *suite.Process, exitCode int) {
	const exitCannotBuild = 2
	if !strings.Contains(strings.Join(c, " "), " java run ") {
		return
	}
	ended.NotBuilt = exitCode == exitCannotBuild
	ended.Crashed = ended.Crashed || ended.NotBuilt || !isStudentsReport(ended.Stderr)
}

func isStudentsReport(message string) bool {
	thrown := thrownException().FindStringSubmatch(message)
	return thrown != nil && !accident().MatchString(thrown[1])
}

// JavaOutcome returns the outcome that "toy java run" would give. failure is its message, or "" if it has none.
func JavaOutcome(output, failure string) suite.Outcome {
	ended := &suite.Process{}
	if failure != "" {
		ended = &suite.Process{Stderr: "toy: " + failure, Failure: failure}
		ended.Crashed = !isStudentsReport(ended.Stderr)
	}
	return suite.Outcome{Output: output, Succeeded: failure == "", Process: ended}
}
