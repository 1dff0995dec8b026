// Package archive unpacks zip files that come from students and cannot be trusted.
//
// [Open] lists the entries of a zip file. An [Unpacker] writes entries into a
// scratch folder, and also unpacks the zip files among them. It never writes
// outside that folder, and it never creates a link. One Unpacker serves one
// student, and counts all that it writes against the limits. So a small zip
// file that unpacks to terabytes is refused before it is unpacked.
package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"regexp"
	"runtime"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// An Entry is a file or a folder, in a zip file or on the disk.
type Entry struct {
	Name string // a path with "/" between its parts; it may contain ".."
	Mode fs.FileMode
	Size int64 // Reading the entry handles at most this many bytes.
	Open func() (io.ReadCloser, error)
}

// A Zip is an open zip file. Several goroutines may read its entries at once.
type Zip struct {
	Entries []Entry
	file    *os.File
}

// Open opens a zip file. The caller must close it. The list of entries is held in
// memory, so Open refuses a zip file in which that list has more than maxListBytes.
func Open(path string, maxListBytes int64) (*Zip, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	entries, err := readEntries(file, maxListBytes)
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	return &Zip{Entries: entries, file: file}, nil
}

// Close closes the file. The entries cannot be read afterwards.
func (z *Zip) Close() { _ = z.file.Close() }

func readEntries(file *os.File, maxListBytes int64) ([]Entry, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	limited := &limitedReaderAt{file: file, remaining: maxListBytes}
	reader, err := zip.NewReader(limited, info.Size())
	if errors.Is(err, errTooManyFiles) {
		return nil, err
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // The Unpacker deals with such paths.
		return nil, errors.New("it is damaged, or it is not a zip file")
	}
	limited.unlimited = true
	entries := make([]Entry, len(reader.File))
	for i, f := range reader.File {
		size := min(max(f.UncompressedSize64, f.CompressedSize64), math.MaxInt64)
		entries[i] = Entry{Name: decodeName(f.Name), Mode: f.Mode(), Size: int64(size), Open: opener(f)}
		if strings.HasSuffix(f.Name, `\`) {
			entries[i].Mode |= fs.ModeDir
		}
	}
	return entries, nil
}

func opener(f *zip.File) func() (io.ReadCloser, error) {
	const encryptedFlag = 1
	return func() (io.ReadCloser, error) {
		if f.Flags&encryptedFlag != 0 {
			return nil, errors.New("it is encrypted with a password")
		}
		content, err := f.Open()
		if errors.Is(err, zip.ErrAlgorithm) {
			return nil, fmt.Errorf("it is compressed with method %d, and toy knows only Deflate", f.Method)
		}
		if err != nil {
			return nil, errDamaged
		}
		return content, nil
	}
}

// decodeName returns the name of an entry as UTF-8, with "/" between its parts and none at the ends.
func decodeName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // This is the zip format's original encoding.
	}
	name = strings.ReplaceAll(name, `\`, "/") // PowerShell 5 writes backslashes.
	var parts []string
	for part := range strings.SplitSeq(norm.NFC.String(name), "/") {
		if part != "" && part != "." {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "/")
}

// SafeName changes one part of a path into a name that this system allows for a file.
func SafeName(name string) string {
	const maxBytes = 200
	forbidden := "/\x00"
	if runtime.GOOS == "windows" {
		forbidden += `\:*?"<>|`
		if regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`).MatchString(name) {
			name = "_" + name // Windows keeps these names for devices.
		}
	}
	if len(name) > maxBytes {
		name = strings.ToValidUTF8(name[:maxBytes/2]+name[len(name)-maxBytes/2:], "")
	}
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(forbidden, r) {
			return '_'
		}
		return r
	}, name)
}

// A limitedReaderAt fails when too many bytes have been read, unless unlimited is set.
type limitedReaderAt struct {
	file      *os.File
	remaining int64
	unlimited bool
}

func (r *limitedReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	if !r.unlimited {
		r.remaining -= int64(len(p))
		if r.remaining < 0 {
			return 0, errTooManyFiles
		}
	}
	return r.file.ReadAt(p, offset)
}
