// Licences prints the licence of Go, and of each module that a package is built from. Their licences require
// that a release includes them. Each FOLDER is a JavaScript library in node_modules, whose licence is printed too.
//
//	go run ./cmd/tools/licences GOOS/GOARCH PACKAGE [FOLDER...]
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: licences GOOS/GOARCH PACKAGE [FOLDER...]")
	}
	if err := write(os.Stdout, os.Args[1], os.Args[2], os.Args[3:]); err != nil {
		log.Fatal(err)
	}
}

type library struct{ name, folder string }

func write(w io.Writer, target, pkg string, folders []string) error {
	libraries, err := goLibraries(target, pkg)
	if err != nil {
		return err
	}
	for _, folder := range folders {
		_, name, _ := strings.Cut(filepath.ToSlash(folder), "node_modules/")
		libraries = append(libraries, library{name, folder})
	}
	for _, lib := range libraries {
		text, err := lib.licence()
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "== %s\n\n%s\n", lib.name, text); err != nil {
			return err
		}
	}
	return nil
}

// goLibraries asks the go command what a package is built from. The result is in order of name.
func goLibraries(target, pkg string) ([]library, error) {
	const format = "{{if .Standard}}Go={{.Root}}{{else if not .Module.Main}}{{.Module.Path}}={{.Module.Dir}}{{end}}"
	system, arch, _ := strings.Cut(target, "/")
	list := exec.Command("go", "list", "-deps", "-f", format, pkg)
	list.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0")
	list.Stderr = os.Stderr
	output, err := list.Output()
	var libraries []library
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(output)))) {
		if name, folder, found := strings.Cut(strings.TrimSpace(line), "="); found {
			libraries = append(libraries, library{name, folder})
		}
	}
	return libraries, err
}

func (lib library) licence() (string, error) {
	licenceName := regexp.MustCompile(`(?i)^(licen[cs]e|copying)`)
	entries, _ := os.ReadDir(lib.folder)
	for _, entry := range entries {
		if licenceName.MatchString(entry.Name()) {
			text, err := os.ReadFile(filepath.Join(lib.folder, entry.Name()))
			return string(text), err
		}
	}
	if lib.name == "Go" { // Some Linux distributions keep this file in another place.
		return "Its licence has the same text as that of golang.org/x/text.\n", nil
	}
	return "", fmt.Errorf("%s has no licence in %s", lib.name, lib.folder)
}
