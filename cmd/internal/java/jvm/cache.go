package jvm

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// A Cache is a folder that keeps compiled classes between runs. Several processes may use it at once.
//
// An entry is a folder of classes with a random name, and a small file that is named after the entry's key and says
// what the folder holds. The file is written last, so nobody sees an entry that is half done.
type Cache struct{ folder string }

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

// Load returns what was stored under a key, or nil. It ignores an entry that will soon be deleted.
func (c Cache) Load(key string) []byte {
	path := filepath.Join(c.folder, key)
	info, err := os.Stat(path)
	if err != nil || time.Since(info.ModTime()) > maxAge/2 {
		return nil
	}
	data, _ := os.ReadFile(path)
	return data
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

// Store keeps data under a key. If it cannot, the work is only done again next time.
func (c Cache) Store(key string, data []byte) {
	file, err := os.CreateTemp(c.folder, "entry")
	if err != nil {
		return
	}
	_, err = file.Write(data)
	if file.Close() == nil && err == nil {
		_ = os.Rename(file.Name(), filepath.Join(c.folder, key))
	}
}
