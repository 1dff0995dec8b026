package submission

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Home returns the absolute path that {dir} stands for in a command.
//
// If the command names a file, as "{dir}/bin/interp.jar" does, wanted is
// "bin/interp.jar". Home then finds the folder that has this file, because many
// students put their project in a subfolder. Otherwise wanted is "".
func (w *Work) Home(wanted string) (string, error) {
	if wanted == "" {
		return filepath.Abs(w.topFolder())
	}
	homes := w.foldersWith(path.Clean(wanted))
	best := homes
	if loose := filter(best, func(f file) bool { return f.FromZip == "" }); loose != nil {
		best = loose
	}
	if top := filter(best, func(f file) bool { return sameName(f.Name, path.Clean(wanted)) }); top != nil {
		best = top
	}
	switch {
	case len(best) > 1:
		return "", w.doubtf("there are several: %s", names(best))
	case len(best) == 1:
		w.noteChoice(best[0], homes)
		return filepath.Abs(best[0].path)
	case w.original != "" && exists(filepath.Join(w.original, wanted)):
		return filepath.Abs(w.original) // It is a link, or an empty folder, so it is not among the files.
	}
	return "", w.missingf("the work has no file named %s; it has %s", wanted, names(w.files))
}

// Has reports whether the work has a file or a folder whose path ends in name.
func (w *Work) Has(name string) bool { return w.foldersWith(path.Clean(name)) != nil }

// foldersWith finds the files and folders whose path ends in wanted. In each
// result, Name is what was found, and path is the folder that {dir} would be.
func (w *Work) foldersWith(wanted string) []file {
	depth := strings.Count(wanted, "/") + 1
	var found []file
	for _, f := range w.files {
		parts := strings.Split(f.Name, "/")
		for end := depth; end <= len(parts); end++ {
			if !sameName(strings.Join(parts[end-depth:end], "/"), wanted) {
				continue
			}
			home := f
			if f.FromZip == "" && w.original != "" {
				home.path = w.originalPath(f.Name)
			}
			for range len(parts) - (end - depth) {
				home.path = filepath.Dir(home.path)
			}
			home.Name = strings.Join(parts[:end], "/")
			if !slices.Contains(found, home) {
				found = append(found, home)
			}
		}
	}
	return found
}

func sameName(a, b string) bool {
	return a == b || runtime.GOOS == "windows" && strings.EqualFold(a, b)
}

// topFolder returns the folder with all the work. If the work is one zip file, that is the zip file's content.
func (w *Work) topFolder() string {
	if w.scratch == "" {
		return w.original
	}
	work := filter(w.files, func(f file) bool { return !isTypedText(f.Name) })
	if w.isFile && len(work) == 1 && work[0].FromZip == "" {
		return work[0].path
	}
	unpacked := filter(work, func(f file) bool { return f.FromZip != "" })
	if unpacked == nil {
		return w.scratch
	}
	top := unpacked[0].FromZip
	if !allInside(work, top) {
		w.noteZips()
		return w.scratch
	}
	// Zipping the folder "lab" gives lab.zip, in which everything is inside "lab" again.
	for _, name := range []string{path.Base(top), repeatSuffix().ReplaceAllString(path.Base(top), "$1$2")} {
		if inner := path.Join(top, name); allInside(work, inner) {
			return filepath.Join(w.scratch, filepath.FromSlash(inner))
		}
	}
	return filepath.Join(w.scratch, filepath.FromSlash(top))
}

// noteZips says where the first few zip files were unpacked.
func (w *Work) noteZips() {
	const shown = 5
	for _, zip := range w.zips[:min(len(w.zips), shown)] {
		note := fmt.Sprintf("%s was unpacked into the folder %s, beside the other files", zip.Name, zip.Folder)
		w.Notes = append(w.Notes, note)
	}
}

func allInside(list []file, folder string) bool {
	return !slices.ContainsFunc(list, func(f file) bool { return !strings.HasPrefix(f.Name, folder+"/") })
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
