// Package jvm runs Java code for "toy java". It finds the student's JDK, and talks to the driver: a small Java program
// whose source is embedded from the folder driver.
//
// The driver knows three requests. It compiles files, it describes classes, and it builds a program from a [Term] and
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

// FindJDK returns the JDK in the chosen folder. If chosen is empty, it returns the newest JDK among JAVA_HOME, PATH and
// the folders in which IntelliJ keeps JDKs. The result has version 17 or later.
func FindJDK(ctx context.Context, chosen string) (JDK, error) {
	folders := usualFolders()
	if chosen != "" {
		folders = binFolders(chosen)
	}
	var found []JDK
	for _, folder := range folders {
		absolute, err := filepath.Abs(folder)
		jdk := JDK{Bin: absolute}
		_, missing := os.Stat(jdk.tool("javac"))
		if err == nil && missing == nil {
			jdk.Version = jdk.readVersion(ctx)
			found = append(found, jdk)
		}
	}
	if found == nil && chosen != "" {
		return JDK{}, fmt.Errorf("there is no JDK in %s: give --jdk the folder that holds bin/javac", chosen)
	}
	advice := fmt.Sprintf("Install JDK %d or later, or give its folder with --jdk", oldestVersion)
	if found == nil {
		return JDK{}, fmt.Errorf("no JDK was found in JAVA_HOME, on the PATH or in the folder .jdks. %s", advice)
	}
	newest := slices.MaxFunc(found, func(a, b JDK) int { return cmp.Compare(a.Version, b.Version) })
	if newest.Version < oldestVersion {
		return JDK{}, fmt.Errorf("the JDK in %s is too old: it has version %d. %s", newest.Bin, newest.Version, advice)
	}
	return newest, nil
}

// usualFolders returns the folders that may hold javac.
func usualFolders() []string {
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
	user, err := os.UserHomeDir()
	if err != nil {
		return folders
	}
	for _, parent := range []string{".jdks", "Library/Java/JavaVirtualMachines"} {
		entries, _ := os.ReadDir(filepath.Join(user, parent)) // the folder need not exist
		for _, entry := range entries {
			folders = append(folders, binFolders(filepath.Join(user, parent, entry.Name()))...)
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
		text, _ = exec.CommandContext(ctx, j.tool("javac"), "-version").CombinedOutput()
	}
	match := versionPattern().FindSubmatch(text)
	if match == nil {
		return 0
	}
	version, _ := strconv.Atoi(string(match[1]))
	return version
}

func (j JDK) tool(name string) string { return filepath.Join(j.Bin, executable(name)) }

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
