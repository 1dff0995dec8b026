// Package jvm runs Java code for "toy java". It finds the student's JDK, and talks to the driver: a small Java program
// whose source is embedded from the folder driver.
//
// The driver instruments and compiles files, it describes classes, and it builds a program from a [Term] and
// runs it. Each request is one line in the form of a URL's query, and each answer is one line of JSON.
package jvm

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/lazy"
)

const oldestVersion = 17

// A JDK is an installed Java Development Kit.
type JDK struct {
	Bin     string // the folder that holds java and javac
	Version int    // such as 21
}

// FindJDKs returns the JDK in the chosen folder. If chosen is empty, it returns one JDK for each version that it finds
// in JAVA_HOME, on the PATH and in the usual folders. The newest comes first, and the others keep that order. It is an
// error if there is none with version 17 or later.
func FindJDKs(ctx context.Context, chosen string) ([]JDK, error) {
	if chosen == "" {
		return pickJDKs(jdksIn(ctx, usualFolders(systemFolders())))
	}
	found := jdksIn(ctx, binFolders(chosen))
	if found == nil {
		return nil, fmt.Errorf("there is no JDK in %s: give --jdk the folder that holds bin/javac", chosen)
	}
	return pickJDKs(found)
}

func pickJDKs(found []JDK) ([]JDK, error) {
	advice := fmt.Sprintf("Install JDK %d or later, or give its folder with --jdk", oldestVersion)
	if found == nil {
		return nil, fmt.Errorf("no JDK was found in JAVA_HOME, on the PATH or in the usual folders. %s", advice)
	}
	newest := slices.MaxFunc(found, func(a, b JDK) int { return cmp.Compare(a.Version, b.Version) })
	if newest.Version < oldestVersion {
		return nil, fmt.Errorf("the JDK in %s is too old: it has version %d. %s", newest.Bin, newest.Version, advice)
	}
	picked := []JDK{newest}
	for _, jdk := range found {
		isRepeat := slices.ContainsFunc(picked, func(other JDK) bool { return other.Version == jdk.Version })
		if jdk.Version >= oldestVersion && !isRepeat {
			picked = append(picked, jdk)
		}
	}
	return picked, nil
}

// jdksIn returns the JDKs whose javac is in one of the folders. It leaves out a javac that tells no version, such as
// the one with which macOS only offers to install Java.
func jdksIn(ctx context.Context, folders []string) []JDK {
	var found []JDK
	for _, folder := range folders {
		absolute, err := filepath.Abs(folder)
		jdk := JDK{Bin: absolute}
		if _, missing := os.Stat(jdk.tool("javac")); err == nil && missing == nil {
			jdk.Version = jdk.readVersion(ctx)
		}
		if jdk.Version > 0 {
			found = append(found, jdk)
		}
	}
	return found
}

// systemFolders returns the folders outside the user's home in which installers put JDKs.
func systemFolders() []string {
	folders := []string{"/usr/lib/jvm", "/usr/java", "/Library/Java/JavaVirtualMachines"}
	if programs := os.Getenv("ProgramFiles"); programs != "" {
		for _, maker := range []string{"Java", "Eclipse Adoptium", "Microsoft", "Amazon Corretto", "Zulu", "BellSoft"} {
			folders = append(folders, filepath.Join(programs, maker))
		}
	}
	return folders
}

// usualFolders returns the folders that may hold javac. Each of the parents may hold several JDKs.
func usualFolders(parents []string) []string {
	var folders []string
	if home := os.Getenv("JAVA_HOME"); home != "" {
		folders = binFolders(home)
	}
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		javac, err := filepath.EvalSymlinks(filepath.Join(folder, executable("javac")))
		if err == nil && filepath.IsAbs(javac) {
			folders = append(folders, filepath.Dir(javac))
		}
	}
	if user, err := os.UserHomeDir(); err == nil {
		own := []string{".jdks", "Library/Java/JavaVirtualMachines", ".sdkman/candidates/java", ".gradle/jdks"}
		for _, parent := range own {
			parents = append(parents, filepath.Join(user, parent))
		}
	}
	for _, parent := range parents {
		entries, _ := os.ReadDir(parent) // the folder need not exist
		for _, entry := range entries {
			folders = append(folders, binFolders(filepath.Join(parent, entry.Name()))...)
		}
	}
	return folders
}

// binFolders returns where the JDK in a folder may keep javac. The second place is that of macOS.
func binFolders(home string) []string {
	return []string{filepath.Join(home, "bin"), filepath.Join(home, "Contents", "Home", "bin"), home}
}

var versionPattern = lazy.Regexp(`(?:JAVA_VERSION="|javac )(?:1\.)?(\d+)`)

// readVersion returns the version, or 0. It asks javac only if the JDK has no release file, because that is slow.
func (j JDK) readVersion(ctx context.Context) int {
	text, err := os.ReadFile(filepath.Join(filepath.Dir(j.Bin), "release"))
	if err != nil {
		text, _ = j.command(ctx, "javac", "-version").CombinedOutput()
	}
	match := versionPattern().FindSubmatch(text)
	if match == nil {
		return 0
	}
	version, _ := strconv.Atoi(string(match[1]))
	return version
}

// command returns the command that runs one of the JDK's tools.
func (j JDK) command(ctx context.Context, tool string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, j.tool(tool), arguments...)
	// These variables add options to every start of Java. They may clash with ours, and then Java does not start.
	command.Env = slices.DeleteFunc(os.Environ(), optionsVariable().MatchString)
	if runtime.GOOS == "linux" {
		command.Env = append(command.Env, "LC_ALL=C.UTF-8") // with LC_ALL=C, Java cannot open a path with an accent
	}
	return command
}

var optionsVariable = lazy.Regexp(`(?i)^(JAVA_TOOL|_JAVA|JDK_JAVAC?)_OPTIONS=`)

func (j JDK) tool(name string) string { return filepath.Join(j.Bin, executable(name)) }

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
