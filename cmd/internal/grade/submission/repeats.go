package submission

import (
	"maps"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/lazy"
)

// This file deals with the suffix that Canvas gives to a file that is uploaded again.

// restoreCanvasNames turns "gcd-1.toy" back into "gcd.toy". The download has only the last attempt of each student.
// So two files that would get the same name were handed in together, and they keep the names that they have.
func (s *Submission) restoreCanvasNames(isWanted func(string) bool) {
	filesNamed := map[string]int{}
	for _, it := range s.items {
		filesNamed[withoutRepeatSuffix(it.parsed.file, isWanted)]++
	}
	for i := range s.items {
		name := &s.items[i].parsed.file
		if restored := withoutRepeatSuffix(*name, isWanted); filesNamed[restored] == 1 {
			*name = restored
		} else {
			s.items[i].sharedName = restored
			s.hasUnsureNames = true
		}
	}
	if slices.ContainsFunc(s.items, func(it item) bool { return it.parsed.isLate }) {
		s.notes = append(s.notes, "Canvas says that the work was late; no points were taken off for that")
	}
}

// repeatSuffix matches what Canvas puts before all extensions of a file that is uploaded again: a number or a UUID.
var repeatSuffix = lazy.Regexp(`^(.+?)-(?:[1-9]\d?|[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12})` +
	`((?:\.[[:alpha:]][[:alnum:]]*)*(?:\.[[:alnum:]]*)?)$`)

// withoutRepeatSuffix keeps the suffix if the teacher asks for it, as in --name lab-1.toy.
func withoutRepeatSuffix(name string, isWanted func(string) bool) string {
	shorter := repeatSuffix().ReplaceAllString(name, "$1$2")
	if isWanted(name) && !isWanted(shorter) {
		return name
	}
	return shorter
}

// A Version is the work of a student with only one of the uploads that differ only by Canvas's suffix.
type Version struct {
	Submission
	Uploads string // the names of the uploads that it has kept, such as "gcd-1.toy"
}

// Versions returns nil unless some uploads differ only by Canvas's suffix, as gcd.toy and gcd-1.toy do. Nobody can tell
// which of them is meant. The first version has the first upload of each such name, and the last has the last.
func (s Submission) Versions() []Version {
	var single []item
	repeated := map[string][]item{}
	count := 0
	for _, it := range s.items {
		if it.sharedName == "" {
			single = append(single, it)
			continue
		}
		repeated[it.sharedName] = append(repeated[it.sharedName], it)
		count = max(count, len(repeated[it.sharedName]))
	}
	for _, uploads := range repeated {
		slices.SortFunc(uploads, func(a, b item) int { return compareNumbers(a.parsed.upload, b.parsed.upload) })
	}
	var versions []Version
	for i := range count {
		s.items = slices.Clone(single)
		var kept []string
		for _, name := range slices.Sorted(maps.Keys(repeated)) {
			upload := repeated[name][min(i, len(repeated[name])-1)]
			kept = append(kept, upload.parsed.file)
			if !files.HasExtension(name, ".zip") { // The folder of a zip file must show which upload it is.
				upload.parsed.file = name
			}
			s.items = append(s.items, upload)
		}
		versions = append(versions, Version{s, strings.Join(kept, " with ")})
	}
	return versions
}
