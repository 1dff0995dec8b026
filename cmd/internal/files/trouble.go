package files

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"syscall"
)

// Trouble is a fault of this computer, such as a full disk. It says nothing about the work that is being judged.
type Trouble struct{ Err error }

func (t Trouble) Error() string { return t.Err.Error() }
func (t Trouble) Unwrap() error { return t.Err }

// ScratchTrouble returns the [Trouble] for a failure to use the temporary folder. It returns nil if err is nil.
func ScratchTrouble(err error) error {
	if err == nil {
		return nil
	}
	return Trouble{fmt.Errorf("cannot write in the temporary folder %s: %w", os.TempDir(), Cause(err))}
}

// CheckScratchRoom returns [Trouble] if a small file cannot be written in the temporary folder.
// If that is so after another program has run, the program may have failed for this reason.
func CheckScratchRoom() error {
	file, err := os.CreateTemp("", "toy-room")
	if err != nil {
		return ScratchTrouble(err)
	}
	_, err = file.Write(make([]byte, 16<<10))
	err = errors.Join(err, file.Close())
	_ = os.Remove(file.Name())
	return ScratchTrouble(err)
}

// IsTrouble reports whether an error is a [Trouble], or says that the disk, the memory or the system has failed.
func IsTrouble(err error) bool {
	if _, isTrouble := errors.AsType[Trouble](err); isTrouble {
		return true
	}
	codes := []syscall.Errno{
		syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG, syscall.EROFS, syscall.EIO,
		syscall.EMFILE, syscall.ENFILE, syscall.ENOMEM, syscall.EAGAIN,
	}
	if runtime.GOOS == "windows" {
		const tooManyOpenFiles, notEnoughMemory, handleDiskFull, diskFull = 4, 8, 39, 112
		codes = append(codes, tooManyOpenFiles, notEnoughMemory, handleDiskFull, diskFull)
	}
	code, hasCode := errors.AsType[syscall.Errno](err)
	return hasCode && slices.Contains(codes, code)
}
