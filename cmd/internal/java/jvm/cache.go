package jvm

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/toy/toy/cmd/internal/files"
)

// A Cache is a folder that keeps compiled classes between runs. Several processes may use it at once.
//
// An entry is a folder of classes with a random name, and a small file that is named after the entry's key and says
// what the folder holds. The file is written last, so nobody sees an entry that is half done. It has a checksum of
// itself and of the folder, so a damaged entry is built again.
type Cache struct{ folder string }

// An Entry is what a cache keeps under one key.
type Entry struct {
	Folder string // from [Cache.NewFolder]; "" if the entry has only data
	Data   json.RawMessage
}

type storedEntry struct {
	Entry
	Checksum string
}

// maxAge is how long an entry is kept.
const maxAge = 14 * 24 * time.Hour

// OpenCache returns the user's cache. If that cannot be written, it returns a cache inside the spare folder.
func OpenCache(spare string) Cache {
	parent, err := os.UserCacheDir()
	folder := filepath.Join(parent, "toy", "java")
	if err != nil || !isWritable(folder) {
		return Cache{spare}
	}
	return Cache{folder}
}

func isWritable(folder string) bool {
	_ = os.MkdirAll(folder, 0o700) // a failure shows in the next line
	trial, err := os.MkdirTemp(folder, "trial")
	return err == nil && os.Remove(trial) == nil
}

// Key returns a name that changes whenever one of the texts does.
func Key(texts ...string) string {
	hash := sha256.New()
	for _, text := range texts {
		_, _ = fmt.Fprintf(hash, "%d:%s", len(text), text) // a hash never fails
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// Load returns the entry for a key. It finds none if the entry is damaged, or will soon be deleted.
func (c Cache) Load(key string) (entry Entry, found bool) {
	path := filepath.Join(c.folder, key)
	info, err := os.Stat(path)
	if err != nil || time.Since(info.ModTime()) > maxAge/2 {
		return Entry{}, false
	}
	var stored storedEntry
	text, _ := os.ReadFile(path)
	if json.Unmarshal(text, &stored) != nil || stored.Checksum != stored.checksum() {
		return Entry{}, false
	}
	return stored.Entry, true
}

// Store keeps a folder and data under a key. If it cannot, the work is only done again next time.
func Store[Data any](c Cache, key, folder string, data Data) {
	entry := Entry{Folder: folder}
	entry.Data, _ = json.Marshal(data) // the callers' types are plain data
	text, err := json.Marshal(storedEntry{entry, entry.checksum()})
	if err == nil {
		_ = files.Replace(filepath.Join(c.folder, key), text)
	}
}

func (e Entry) checksum() string {
	texts := []string{e.Folder, string(e.Data)}
	if e.Folder != "" {
		_ = filepath.WalkDir(e.Folder, func(path string, _ fs.DirEntry, _ error) error {
			content, _ := os.ReadFile(path) // a folder, or a file that cannot be read, counts as empty
			texts = append(texts, path, string(content))
			return nil
		})
	}
	return Key(texts...)
}

// NewFolder makes an empty folder for the classes of a new entry. It also deletes the entries that are too old.
func (c Cache) NewFolder() (string, error) {
	entries, _ := os.ReadDir(c.folder)
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil && time.Since(info.ModTime()) > maxAge {
			_ = os.RemoveAll(filepath.Join(c.folder, entry.Name())) // the next run tries again
		}
	}
	return os.MkdirTemp(c.folder, "classes")
}
