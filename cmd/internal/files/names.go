package files

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"
)

// HasExtension reports whether a path has one of the extensions, in any letter
// case. The extensions must be in lower case. "" stands for no extension.
func HasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// TrimExtension returns a path without its last extension.
func TrimExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// IsFolder reports whether a path is a folder, or a link to one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsSystemFile reports whether a name is one that operating systems and tools
// give to their own files and folders, such as "__MACOSX".
func IsSystemFile(name string) bool {
	return strings.HasPrefix(name, "._") || strings.HasPrefix(name, "~$") ||
		slices.Contains([]string{".git", "__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"}, name)
}

// Expand replaces each pattern, such as *.limp, by the files that it matches.
// It does so only on Windows. On other systems the shell has done it already.
func Expand(args []string) []string {
	if runtime.GOOS != "windows" {
		return args
	}
	return expandPatterns(args)
}

func expandPatterns(args []string) []string {
	var expanded []string
	for _, arg := range args {
		var matches []string
		if strings.ContainsAny(arg, "*?") {
			matches, _ = filepath.Glob(windowsPattern(arg))
		}
		if matches == nil {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// windowsPattern returns a pattern with which filepath.Glob follows the rules of
// Windows: letter case does not matter, and "[" is an ordinary character.
// For example, "*.toy" becomes "*.[tT][oO][yY]".
func windowsPattern(arg string) string {
	// Glob opens the folders before the first special character by name, so their letters can stay.
	firstSpecial := strings.IndexAny(arg, "*?[")
	start := strings.LastIndexAny(arg[:firstSpecial], `/\:`) + 1
	pattern := arg[:start]
	for _, r := range arg[start:] {
		lower, upper := unicode.ToLower(r), unicode.ToUpper(r)
		switch {
		case lower != upper:
			pattern += "[" + string(lower) + string(upper) + "]"
		case r == '[':
			pattern += "[[]"
		default:
			pattern += string(r)
		}
	}
	return pattern
}
