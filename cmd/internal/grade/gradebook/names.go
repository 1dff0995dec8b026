package gradebook

import (
	"html"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/toy/toy/cmd/internal/lazy"
)

// downloadName changes a name as Moodle does for a download. The group "311/1" becomes "3111".
func downloadName(name string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("_*?", r):
			return ' '
		case strings.ContainsRune("&<>\"`|':\\/", r) || unicode.IsControl(r):
			return -1
		}
		return r
	}, norm.NFC.String(name))
	return strings.Join(strings.Fields(name), " ")
}

var htmlTag = lazy.Regexp(`<[^>]*>`)

// downloadNames returns the names that a group can have in a download.
// Some versions of Moodle first prepare the name for a web page, so that "R&D" becomes "Ramp;D".
func downloadNames(group string) []string {
	forPage := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").
		Replace(html.UnescapeString(htmlTag().ReplaceAllString(group, "")))
	names := slices.Compact([]string{downloadName(group), downloadName(forPage)})
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// words returns the words and numbers of a person's name, in lower case and without accents.
// "O'Neil-Ștefan" gives "oneil" and "stefan". It returns nil if there are none.
func words(name string) []string {
	name = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(downloadName(name)))
	return slices.Collect(strings.FieldsSeq(name))
}

// hasAll reports whether a list has every wanted word.
func hasAll(list, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(list, word) })
}
