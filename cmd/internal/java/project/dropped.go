package project

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A Dropped is a file that does not compile, with its first error.
type Dropped struct {
	Path    string
	Line    int
	Message string
	Cause   Cause
}

// A Cause says why a file does not compile.
type Cause string

// The causes. With all but the first, the code may well compile on the student's computer.
const (
	Mistake       Cause = ""
	NeedsLibrary  Cause = "library"
	NeedsLombok   Cause = "lombok"
	NeedsWindow   Cause = "window"
	NeedsNewerJDK Cause = "newer"
	NeedsOlderJDK Cause = "older"
	NeedsUTF8     Cause = "encoding"
)

func (d Dropped) String() string { return fmt.Sprintf("%s:%d: %s", d.Path, d.Line, d.Message) }

// Summary returns the place and the error on one line.
func (d Dropped) Summary() string {
	lines := strings.Split(d.String(), "\n")
	if len(lines) > 1 && strings.Contains(lines[1], "symbol:") {
		_, symbol, _ := strings.Cut(lines[1], ":")
		return lines[0] + ": " + strings.TrimSpace(symbol)
	}
	return lines[0]
}

// Advice returns a sentence that says what to do about the error, or "" if the compiler's message says it all.
func (d Dropped) Advice() string {
	return map[Cause]string{
		NeedsLibrary:  "If that is a library, give its jar file with --classpath",
		NeedsLombok:   "Your code uses Lombok. Give its jar file with --classpath",
		NeedsWindow:   "The interpreter uses a window or a test, and toy leaves those out. Move that code out of it",
		NeedsNewerJDK: "If it compiles in your editor, give a newer JDK with --jdk",
		NeedsOlderJDK: "If it compiles in your editor, give the older JDK that it uses with --jdk",
		NeedsUTF8:     "The file is not saved as UTF-8, so a letter in it was misread. Save it as UTF-8",
	}[d.Cause]
}

var (
	missingPackage = lazy.Regexp(`^package (\S+) does not exist`)
	libraryPackage = lazy.Regexp(`^(org|com|io|net|javafx|javax|jakarta|sun|jdk|kotlin|junit)\b`)
	missingSymbol  = lazy.Regexp(`symbol:\s+(?:class|variable) (` + nameSyntax + `)`)
	inLibraryClass = lazy.Regexp(`location: (variable \S+ of type|class|interface|package) (javafx|java)\.`)
	libraryMethod  = lazy.Regexp(`\) in java\.(util|lang)\.(\w*List|Deque|\w*Collection|\w*Map|\w*Set|CharSequence)\b`)
)

// causeOf judges an error in a file by its code and its message, which are javac's.
func (p *Project) causeOf(file *File, code, message string) Cause {
	lacked := missingPackage().FindStringSubmatch(message)
	location := inLibraryClass().FindStringSubmatch(message)
	switch {
	case lacked != nil && strings.HasPrefix(lacked[1], "lombok"):
		return NeedsLombok
	case p.namesWindow(message):
		return NeedsWindow
	case lacked != nil && libraryPackage().MatchString(lacked[1]) && !p.sharesPrefix(lacked[1]):
		return NeedsLibrary
	case location != nil && location[2] == "javafx" || missingFromJavaFX(file, message):
		return NeedsLibrary
	case strings.Contains(code, "illegal.char") && !file.isUTF8:
		return NeedsUTF8
	case location != nil || strings.Contains(code, "feature.not.supported") || strings.Contains(code, "underscore"):
		return NeedsNewerJDK
	case strings.Contains(code, "override") && libraryMethod().MatchString(message):
		return NeedsOlderJDK
	}
	return Mistake
}

// missingFromJavaFX reports whether a missing class may be in a package of JavaFX of which we have only a part.
func missingFromJavaFX(file *File, message string) bool {
	return missingSymbol().MatchString(message) && wholeJavaFXPackage().MatchString(file.Code)
}

var wholeJavaFXPackage = lazy.Regexp(`import\s+javafx[\w.]*\*`)

// namesWindow reports whether a message says that a class or a package is missing which we have left out.
func (p *Project) namesWindow(message string) bool {
	symbol, lacked := missingSymbol().FindStringSubmatch(message), missingPackage().FindStringSubmatch(message)
	return slices.ContainsFunc(p.Files, func(f *File) bool {
		isNamed := symbol != nil && slices.Contains(f.classes, symbol[1]) || lacked != nil && f.packageName == lacked[1]
		return isNamed && f.IsWindowOrTest()
	})
}

// sharesPrefix reports whether a package starts like one of the project's own, as org.example.model does.
func (p *Project) sharesPrefix(packageName string) bool {
	parts := strings.Split(packageName, ".")
	prefix := strings.Join(parts[:min(len(parts), 2)], ".")
	return slices.ContainsFunc(p.Files, func(f *File) bool { return strings.HasPrefix(f.packageName, prefix) })
}

// NeededBy returns the dropped files that isWanted accepts, and the dropped files that those seem to need. They keep
// their order.
func (p *Project) NeededBy(dropped []Dropped, isWanted func(Dropped) bool) []Dropped {
	needed := map[string]bool{}
	var visit func(file Dropped)
	visit = func(file Dropped) {
		needed[file.Path] = true
		for _, other := range dropped {
			name := strings.TrimSuffix(path.Base(other.Path), ".java")
			if !needed[other.Path] && containsWord(p.CodeAt(file.Path), name) {
				visit(other)
			}
		}
	}
	for _, file := range dropped {
		if isWanted(file) {
			visit(file)
		}
	}
	return slices.DeleteFunc(slices.Clone(dropped), func(file Dropped) bool { return !needed[file.Path] })
}

// WithoutConsequences leaves out the files whose error is only that a class from another of the files is missing.
func WithoutConsequences(dropped []Dropped) []Dropped {
	var lost []string // the classes of the files so far
	return slices.DeleteFunc(slices.Clone(dropped), func(file Dropped) bool {
		symbol := missingSymbol().FindStringSubmatch(file.Message)
		isConsequence := symbol != nil && slices.Contains(lost, symbol[1])
		lost = append(lost, strings.TrimSuffix(path.Base(file.Path), ".java"))
		return isConsequence
	})
}
