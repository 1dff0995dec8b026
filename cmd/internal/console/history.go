package console

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const maxHistory = 500

// A history is the lines that the arrow keys bring back, oldest first. It is a
// convenience, so a failure to read or write its file goes unremarked.
type history struct {
	path  string // "" if it is not kept
	lines []string
}

func loadHistory(name string) *history {
	h := &history{}
	if dir, err := os.UserCacheDir(); err == nil && name != "" {
		h.path = filepath.Join(dir, "toy", name+"-history")
		text, _ := os.ReadFile(h.path)
		for line := range strings.Lines(string(text)) {
			h.Add(Safe(strings.TrimSuffix(line, "\n")))
		}
	}
	return h
}

func (h *history) save() {
	if h != nil && h.path != "" && os.MkdirAll(filepath.Dir(h.path), 0o700) == nil {
		_ = os.WriteFile(h.path, []byte(strings.Join(h.lines, "\n")+"\n"), 0o600)
	}
}

func (h *history) Add(line string) {
	if strings.TrimSpace(line) != "" && (h.Len() == 0 || h.At(0) != line) {
		h.lines = slices.Delete(append(h.lines, line), 0, max(0, len(h.lines)+1-maxHistory))
	}
}

func (h *history) Len() int        { return len(h.lines) }
func (h *history) At(i int) string { return h.lines[len(h.lines)-1-i] }
