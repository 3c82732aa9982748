// Package filelock gives a process a lock that ends with it, however it ends.
package filelock

import (
	"errors"
	"os"
	"slices"
	"sync"
)

// ErrHeld says that another holder has the lock.
var ErrHeld = errors.New("the lock is held")

// A Lock is held until Release, or the end of the process.
type Lock struct {
	// Enforced is false on a file system that has no locks, where other processes are not kept out.
	Enforced bool

	file *os.File
	info os.FileInfo
}

// held lists this process's locks. A POSIX lock does not keep out its own process,
// and is lost if that process so much as opens and closes the file again.
var held struct {
	sync.Mutex
	locks []*Lock
}

// Take locks a file without waiting, and makes the file if need be. The file is never
// removed, since two processes could then hold locks on two files of the same name.
func Take(path string) (*Lock, error) {
	held.Lock()
	defer held.Unlock()
	if info, err := os.Stat(path); err == nil && slices.ContainsFunc(held.locks, func(l *Lock) bool { return os.SameFile(l.info, info) }) {
		return nil, ErrHeld
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	l := &Lock{file: file}
	if l.info, err = file.Stat(); err == nil {
		l.Enforced, err = lock(file)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	held.locks = append(held.locks, l)
	return l, nil
}

// Release lets go of the lock. Calling it again is harmless.
func (l *Lock) Release() error {
	held.Lock()
	defer held.Unlock()
	i := slices.Index(held.locks, l)
	if i < 0 {
		return nil
	}
	held.locks = slices.Delete(held.locks, i, i+1)
	return l.file.Close()
}
