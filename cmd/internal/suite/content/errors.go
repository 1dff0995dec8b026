package content

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
)

// crashPattern matches what common languages print for an exception that nobody caught.
var crashPattern = lazy.Regexp(`(?m)` + strings.Join([]string{
	`^Traceback \(most recent call last\)`,            // Python
	`Exception in thread "`,                           // Java, Kotlin and Scala
	`^goroutine \d+ \[`,                               // Go
	`^thread '.*panicked at`,                          // Rust
	`^terminate called|^libc\+\+abi.*terminating`,     // C++
	`^Unhandled [Ee]xception`,                         // C# and Dart
	`^Node\.js v\d|^\s+at .*\(node:internal/`,         // JavaScript
	`^\S+\.rb:\d+:in `,                                // Ruby
	`^Fatal error: exception|Fatal error:\s+Uncaught`, // OCaml and PHP
	`^CallStack \(from HasCallStack\)`,                // Haskell
	`^stack traceback:`,                               // Lua
	`Segmentation fault|\(core dumped\)`,              // a shell, about the program that it started
}, "|"))

// stackFramePattern matches a line of a stack trace from Java or JavaScript. An
// interpreter may print one for an exception that it caught, and then end normally.
var stackFramePattern = lazy.Regexp(`(?m)^\s+at .*\(.*:\d+\)\s*$`)

// HasUncaughtException reports whether another interpreter ended with an exception that it did not catch.
func HasUncaughtException(run suite.Outcome) bool { return CrashText(run) != "" }

// CrashText returns the output from the start of the exception on, or "".
func CrashText(run suite.Outcome) string {
	stderr := run.Process.Messages()
	if crashPattern().MatchString(stderr) || !run.Succeeded && stackFramePattern().MatchString(stderr) {
		return stderr
	}
	tail := endOf(run.Output)
	if match := crashPattern().FindStringIndex(tail); match != nil {
		return tail[match[0]:]
	}
	return ""
}

// endOf returns the part of an output in which we look for an error. It bounds the time for the search.
func endOf(output string) string { return output[max(0, len(output)-64<<10):] }

var (
	errorWords = lazy.Regexp(`(?i)` + strings.Join([]string{
		`error|exception|\bfail(s|ed|ure)?\b|\bfatal\b|\babort`,
		`\b(invalid|illegal|unknown|unrecogni[sz]ed|unexpected|expect(ed|ing)|missing|unmatched|mismatch)`,
		`\b(undefined|undeclared|uninitiali[sz]ed|unbound|unassigned|cannot|can't|could not|unable|deadlock)`,
		`\bnot (been |yet )?(defined|declared|found|initiali[sz]ed|assigned|allowed|valid|exist|open|in memory)`,
		`\balready (defined|declared|open)|\bno such\b|\bhas no value\b`,
		`(divi\w*|/)[ -]by[ -](zero|0)`,
		`\b(fehler|erreur|eroare|erro)\b`,
	}, "|"))

	// notAnError matches text that has such a word, but does not report an error: "no errors", the name of a file,
	// or a line for debugging.
	notAnError = lazy.Regexp(`(?i)\b(no|0|without)( \w+)? (errors?|exceptions?|failures?)|\berrors?: *(0|none)\b|` +
		`\S+\.(limp|toy|while|whl|txt)\b|^\W*(debug|trace)\b.*`)

	// sentence matches a line with at least two words in a row.
	sentence = lazy.Regexp(`\pL{2,} \pL{2,}`)
)

// ErrorLines returns the lines in which another interpreter reports an error.
//
// A line counts if it has a word such as "error" or "undefined". We cannot know
// those words in every language. So if the exit code is not 0, everything on
// standard error counts too, and so does a sentence in the last line of the output.
func (e *Expectation) ErrorLines(run suite.Outcome) []string {
	output := suite.Lines(endOf(run.Output))
	stderr := suite.Lines(endOf(run.Process.Messages()))
	var found []string
	for _, line := range slices.Concat(output, stderr) {
		if e.isErrorLine(line) {
			found = append(found, line)
		}
	}
	if run.Succeeded {
		return found
	}
	if found != nil || stderr != nil || output == nil {
		return slices.Concat(found, stderr)
	}
	last := output[len(output)-1]
	if sentence().MatchString(e.withoutProgramWords(last)) && !isEcho(last) {
		return []string{last}
	}
	return nil
}

func (e *Expectation) isErrorLine(line string) bool {
	if !errorWords().MatchString(line) {
		return false
	}
	line = notAnError().ReplaceAllString(line, "")
	return errorWords().MatchString(e.withoutProgramWords(line))
}

func (e *Expectation) withoutProgramWords(line string) string {
	return wordPattern().ReplaceAllStringFunc(line, func(word string) string {
		if e.programWords[word] {
			return "_"
		}
		return word
	})
}
