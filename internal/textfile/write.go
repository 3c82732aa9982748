package textfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

const bufferSize = 64 << 10

// Write replaces a file with what fill writes, or leaves it as it was if anything fails.
// The writer is buffered. A path that cannot be written to is a fault.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case err != nil:
		return writeBeside(path, nil, fill, os.Rename)
	case old.IsDir():
		return fault.Fault{File: path, Problem: "is a folder", Remedy: "name a file"}
	case !old.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/"):
		return writeStream(path, fill)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return writeBeside(path, old, fill, os.Rename)
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// WriteNew is Write for a path that the user did not ask to have replaced:
// it is a fault if something is there already.
func WriteNew(path string, fill func(io.Writer) error) error {
	exists := fault.Fault{File: path, Problem: "already exists", Remedy: "move it away or choose another name"}
	if _, err := os.Lstat(path); err == nil {
		return exists
	}
	return writeBeside(path, nil, fill, func(draft, path string) error {
		// Unlike a rename, a link fails if the file has appeared meanwhile.
		switch err := os.Link(draft, path); {
		case errors.Is(err, fs.ErrExist):
			return exists
		case err != nil:
			return os.Rename(draft, path) // not every file system has links
		}
		return nil
	})
}

// Same reports whether two paths name one existing file, so that a command can
// refuse to write over its own input.
func Same(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// RemoveDrafts clears away what a killed process left of its Write to a path.
// It is for a caller that holds a lock, and so knows that no other is writing there.
func RemoveDrafts(path string) {
	dir, prefix := filepath.Dir(path), draftPrefix(path)
	entries, _ := os.ReadDir(dir) // a draft that stays does no harm
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

// draftPrefix hashes the file's name, which may already be as long as a name can be.
func draftPrefix(path string) string {
	return fmt.Sprintf(".scsim-%08x-", crc32.ChecksumIEEE([]byte(filepath.Base(path))))
}

// writeBeside fills a draft in the same folder, then has publish give it its name.
func writeBeside(path string, old fs.FileInfo, fill func(io.Writer) error, publish func(draft, path string) error) error {
	draft := filepath.Join(filepath.Dir(path), draftPrefix(path)+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return unwritable(path, err)
	}
	defer os.Remove(draft)
	defer file.Close()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if err := fillBuffered(file, fill); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return fmt.Errorf("writing %s: %s", path, reason(err))
	}
	return publish(draft, path)
}

// writeStream writes to a pipe or a device, which a rename would destroy.
func writeStream(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return unwritable(path, err)
	}
	return errors.Join(fillBuffered(file, fill), file.Close())
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, bufferSize)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func unwritable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault.Fault{File: path, Problem: "its folder does not exist", Remedy: "make the folder or choose another"}
	}
	return fault.Fault{File: path, Problem: "cannot be written: " + reason(err), Remedy: "choose another place"}
}
