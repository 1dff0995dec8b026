package prompt

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/cmd/internal/view/styled"
)

const maxHistory = 500

// A history holds the lines that the arrow keys bring back. It is not important,
// so we ignore errors in reading and writing its file.
type history struct {
	path  string   // It is "" if the history is not saved.
	lines []string // oldest first
}

func loadHistory(name string) *history {
	h := &history{}
	dir, err := os.UserCacheDir()
	if err != nil || name == "" {
		return h
	}
	h.path = filepath.Join(dir, "toy", name+"-history")
	text, _ := os.ReadFile(h.path)
	for line := range strings.SplitSeq(string(text), "\n") {
		h.add(styled.Safe(line))
	}
	return h
}

func (h *history) save() {
	if h.path == "" {
		return
	}
	_ = os.MkdirAll(filepath.Dir(h.path), 0o700)
	if private, err := os.OpenFile(h.path, os.O_CREATE, 0o600); err == nil { // Replace keeps these permissions.
		_ = private.Close()
	}
	_ = files.Replace(h.path, []byte(strings.Join(h.lines, "\n")+"\n"))
}

// add skips a blank line, and a line that repeats the last one.
func (h *history) add(line string) {
	isRepeat := len(h.lines) > 0 && h.lines[len(h.lines)-1] == line
	if isRepeat || strings.TrimSpace(line) == "" {
		return
	}
	h.lines = append(h.lines, line)
	if len(h.lines) > maxHistory {
		h.lines = h.lines[1:]
	}
}
