//go:build unix

package filelock

import (
	"errors"
	"os"
	"syscall"
)

// lock uses fcntl, since on GPFS flock holds only within one node.
func lock(file *os.File) (enforced bool, err error) {
	for {
		switch err := syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK}); {
		case err == nil:
			return true, nil
		case err == syscall.EAGAIN, err == syscall.EACCES:
			return false, ErrHeld
		case err == syscall.ENOLCK, err == syscall.EINVAL, errors.Is(err, errors.ErrUnsupported):
			return false, nil // such as NFS without its lock daemon, or Lustre mounted with noflock
		case err != syscall.EINTR:
			return false, &os.PathError{Op: "lock", Path: file.Name(), Err: err}
		}
	}
}
