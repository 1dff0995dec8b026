package project

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

var (
	opensFile = lazy.Regexp(`\b(FileReader|FileInputStream|newBufferedReader|readAllLines|Scanner)\s*\(`)
	pathLike  = lazy.Regexp(`^[\pL\pN_.:/\\ -]*[/\\][\pL\pN_./\\ -]*$`)
)

// DataPrefixes returns the folders, such as "src/", that stand in the files which open data files. The student's code
// may put one of them before the name that a Toy program gives.
func (p *Project) DataPrefixes() []string {
	var prefixes []string
	for _, file := range p.Files {
		if opensFile().MatchString(file.Code) && !strings.Contains(file.Code, "System.in") && !file.IsWindowOrTest() {
			prefixes = append(prefixes, file.paths()...)
		}
	}
	return prefixes
}

// Folders returns the folders that the code names outside its windows, such as "logs" for the text "logs/log1.txt".
// It may expect them to exist.
func (p *Project) Folders() []string {
	var folders []string
	for _, file := range p.Files {
		if strings.Contains(file.Code, "/") && !file.IsWindowOrTest() {
			for _, text := range file.paths() {
				folders = append(folders, strings.TrimPrefix(path.Dir(strings.ReplaceAll(text, `\`, "/")), "/"))
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(folders)))
}

// paths returns the strings in the file that look like paths with a folder.
func (f *File) paths() []string {
	var paths []string
	for _, literal := range f.Literals() {
		text, err := strconv.Unquote(literal)
		if err == nil && pathLike().MatchString(text) && strings.Trim(text, `/\ `) != "" {
			paths = append(paths, text)
		}
	}
	return paths
}
