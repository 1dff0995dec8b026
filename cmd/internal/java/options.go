package java

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// libraries returns the class path as absolute paths. A folder stands for itself and for the jar files in it.
func (o Options) libraries() ([]string, error) {
	var paths []string
	for _, path := range filepath.SplitList(strings.Join(o.Classpath, string(os.PathListSeparator))) {
		absolute, err := filepath.Abs(strings.TrimSuffix(path, "*"))
		if err == nil {
			_, err = os.Stat(absolute)
		}
		if err != nil {
			return nil, fmt.Errorf("--classpath: cannot read %s: %w", path, files.Cause(err))
		}
		paths = append(paths, absolute)
		entries, _ := os.ReadDir(absolute) // a jar file has none
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".jar" {
				paths = append(paths, filepath.Join(absolute, entry.Name()))
			}
		}
	}
	return paths, nil
}

// checkRoles returns an error if a class is given for a role that does not exist.
func (o Options) checkRoles() error {
	var known []string
	for _, role := range binding.Roles() {
		known = append(known, string(role))
	}
	for _, role := range slices.Sorted(maps.Keys(o.Classes)) {
		if !slices.Contains(known, role) {
			return fmt.Errorf("--class: there is no role %s. The roles are: %s", role, strings.Join(known, ", "))
		}
	}
	return nil
}

func (o Options) classesByRole() map[tree.Role]string {
	classes := map[tree.Role]string{}
	for role, class := range o.Classes {
		classes[tree.Role(role)] = class
	}
	return classes
}
