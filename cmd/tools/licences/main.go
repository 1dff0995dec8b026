// Licences prints the licences of Go and of the modules that a package links, and
// of any further folders that are named:
//
//	go run ./cmd/tools/licences GOOS/GOARCH PACKAGE [FOLDER...]
package main

import (
	"errors"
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

func write(w io.Writer, target, pkg string, folders []string) error {
	system, arch, _ := strings.Cut(target, "/")
	list := exec.Command("go", "list", "-deps", "-f", "{{if .Standard}}Go={{.Root}}{{else if not .Module.Main}}{{.Module.Path}}={{.Module.Dir}}{{end}}", pkg)
	list.Env, list.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"), os.Stderr
	out, err := list.Output()
	libraries := slices.Compact(slices.Sorted(strings.Lines(string(out))))
	for _, folder := range folders {
		_, name, _ := strings.Cut(filepath.ToSlash(folder), "node_modules/")
		libraries = append(libraries, name+"="+folder)
	}
	for _, library := range libraries {
		if name, folder, found := strings.Cut(strings.TrimSpace(library), "="); found {
			err = errors.Join(err, notice(w, name, folder))
		}
	}
	return err
}

func notice(w io.Writer, name, folder string) error {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if regexp.MustCompile(`(?i)^(licen[cs]e|copying)`).MatchString(entry.Name()) {
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			_, failure := fmt.Fprintf(w, "== %s\n\n%s\n", name, text)
			return errors.Join(err, failure)
		}
	}
	if name == "Go" { // some distributions move the file
		_, err := fmt.Fprint(w, "== Go\n\nIts licence has the same text as that of golang.org/x/text.\n\n")
		return err
	}
	return fmt.Errorf("%s has no licence in %s", name, folder)
}
