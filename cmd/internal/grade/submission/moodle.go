package submission

import (
	"cmp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/grade/archive"
	"github.com/toy/toy/cmd/internal/lazy"
)

// Moodle names the work of a student or a group like this:
//
//	Ana Pop_17_assignsubmission_file/gcd.toy         up to Moodle 4.0, the folder ends in "_"
//	Ana Pop_17_assignsubmission_file_gcd.toy         a download without folders
//	Ana Pop_17_assignsubmission_onlinetext/...       text that was typed into the web page
//	Team Red_3_assignsubmission_file/                from 4.1 on; 3 is the number of the group
//	Team Red-Ana Pop_17_assignsubmission_file_/      up to 4.0; each member has a copy
//	Default group_assignsubmission_file/             the students who are in no group
var moodleName = lazy.Regexp(`^(.*?)(?:_(\d+))?_assignsubmission_([a-z]+)(?:_(.*))?$`)

func parseMoodle(name string) (parsedName, bool) {
	match := moodleName().FindStringSubmatch(name)
	if match == nil || match[1]+match[2] == "" {
		return parsedName{}, false
	}
	parsed := parsedName{student: match[1], id: match[2], file: cmp.Or(match[4], name)}
	parsed.isTyped = match[3] == "onlinetext"
	return parsed, true
}

// withEnglishName renames the page of typed text, because Moodle translates its name, as in "texteenligne.html".
func withEnglishName(entries []archive.Entry) []archive.Entry {
	entries = slices.Clone(entries)
	for i, entry := range entries {
		if files.HasExtension(entry.Name, ".html") && !strings.Contains(entry.Name, "/") {
			entries[i].Name = "onlinetext.html"
		}
	}
	return entries
}
