package project

import (
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/toy/toy/cmd/internal/lazy"
)

const (
	literalSyntax  = `"""(?s:.*?)"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'`
	windowPackages = `javafx\.(scene|stage|fxml|application)`
	nameSyntax     = `[\pL\pN_$]+`
)

var (
	literalOrComment = lazy.Regexp(literalSyntax + `|//.*|/\*(?s:.*?)\*/`)
	literalOrNumber  = lazy.Regexp(literalSyntax + `|\b\d+\b`)
	packageLine      = lazy.Regexp(`\bpackage\s+([^\s;]+)\s*;`)
	importLine       = lazy.Regexp(`\bimport[ \t]+(?:static[ \t]+)?[^\s;"]+\.(` + nameSyntax + `|\*)[ \t]*;+`)
	classHeader      = lazy.Regexp(`\b(?:class|interface|enum|record)\s+(` + nameSyntax + `)`)
	newExpression    = lazy.Regexp(`new\s+(?:\w+\.)*(` + nameSyntax + `)`)
	messageBox       = lazy.Regexp(`\.(Alert|ButtonType)\b`)
	windowOrTest     = lazy.Regexp(`import\s+(static\s+)?(` + windowPackages + `|org\.junit)[\w.]*;`)
)

func newFile(name, text string) *File {
	f := &File{Path: name, Code: removeUnusedImports(removeComments(text))}
	if match := packageLine().FindStringSubmatch(f.Code); match != nil {
		f.packageName = match[1]
	}
	for _, match := range classHeader().FindAllStringSubmatch(f.Code, -1) {
		f.classes = append(f.classes, match[1])
	}
	return f
}

func removeComments(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(text)
	return literalOrComment().ReplaceAllStringFunc(text, func(match string) string {
		if match[0] != '/' {
			return match
		}
		return " " + strings.Repeat("\n", strings.Count(match, "\n"))
	})
}

// removeUnusedImports removes the imports that editors add by mistake. They often name JavaFX, which we do not have.
func removeUnusedImports(code string) string {
	body := importLine().ReplaceAllString(code, "")
	return importLine().ReplaceAllStringFunc(code, func(line string) string {
		name := importLine().FindStringSubmatch(line)[1]
		if name == "*" || containsWord(body, name) {
			return line
		}
		return ""
	})
}

func containsWord(code, word string) bool {
	isLetter := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	for start := 0; ; start++ {
		i := strings.Index(code[start:], word)
		if i < 0 || word == "" {
			return false
		}
		start += i
		before, _ := utf8.DecodeLastRuneInString(code[:start])
		after, _ := utf8.DecodeRuneInString(code[start+len(word):])
		if !isLetter(before) && !isLetter(after) {
			return true
		}
	}
}

// IsWindowOrTest reports whether the file uses JavaFX's windows, or JUnit. A message box does not count.
func (f *File) IsWindowOrTest() bool {
	isMore := func(line string) bool { return !messageBox().MatchString(line) }
	return slices.ContainsFunc(windowOrTest().FindAllString(f.Code, -1), isMore)
}

// Literals returns the strings, characters and whole numbers in the file as they are written, with their quotes.
func (f *File) Literals() []string { return literalOrNumber().FindAllString(f.Code, -1) }

// sourceRoot returns the folder in which the file's package starts, such as "src/main/java".
func (f *File) sourceRoot() string {
	folder := path.Dir(f.Path)
	for range strings.FieldsFuncSeq(f.packageName, func(r rune) bool { return r == '.' }) {
		folder = path.Dir(folder)
	}
	return folder
}

// compilerName returns the name that the compiler wants for the file. Windows ignores letter case, so the student's
// name for it may differ from the name of its class.
func (f *File) compilerName() string {
	name := path.Base(f.Path)
	for _, class := range f.classes {
		if strings.EqualFold(class+".java", name) {
			return class + ".java"
		}
	}
	return name
}
