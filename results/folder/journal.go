package folder

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"sync"
	"time"
)

// syncEvery bounds what a power cut can lose. A process that is killed loses nothing that it has written.
const syncEvery = 5 * time.Second

// A journal is a runs.csv in the making, beside a file of checkpoints. Each checkpoint is a line
// "CASES BYTES CHECK" that vouches for all the rows before it, so it does not matter in which
// order the two files reach the disk: what cannot be vouched for is done again.
type journal struct {
	rows, checkpoints *os.File
	position
	checkpointBytes int64
}

// A position is how far the rows have come.
type position struct {
	cases int
	bytes int64
	sum   hash.Cloner
}

func (p position) checkpoint() []byte {
	line := fmt.Appendf(nil, "%d %d ", p.cases, p.bytes)
	check := sha256.Sum256(p.sum.Sum(bytes.Clone(line)))
	return fmt.Appendf(line, "%x\n", check[:8])
}

// openJournal goes back to the last checkpoint that holds, and reports whether any after it did not.
func openJournal(rowsPath, checkpointsPath string) (j *journal, damaged bool, err error) {
	j = &journal{position: position{sum: sha256.New().(hash.Cloner)}}
	if j.rows, err = os.OpenFile(rowsPath, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return nil, false, err
	}
	if j.checkpoints, err = os.OpenFile(checkpointsPath, os.O_RDWR|os.O_CREATE, 0o666); err == nil {
		damaged, err = j.replay()
	}
	if err == nil {
		err = errors.Join(j.checkpoints.Truncate(j.checkpointBytes), j.rows.Truncate(j.bytes))
	}
	if err != nil {
		j.close()
		return nil, false, err
	}
	return j, damaged, nil
}

func (j *journal) replay() (damaged bool, err error) {
	rows, lines := bufio.NewReaderSize(j.rows, 1<<18), bufio.NewReader(j.checkpoints)
	buffer := make([]byte, 1<<15)
	for {
		line, err := lines.ReadSlice('\n')
		if err == io.EOF || err == bufio.ErrBufferFull {
			return len(line) > 0, nil
		} else if err != nil {
			return false, err
		}
		var next position
		if _, err := fmt.Sscanf(string(line), "%d %d", &next.cases, &next.bytes); err != nil {
			return true, nil
		}
		if next.sum, err = j.sum.Clone(); err != nil {
			return false, err
		}
		if _, err := io.CopyBuffer(next.sum, io.LimitReader(rows, next.bytes-j.bytes), buffer); err != nil {
			return false, err
		}
		if !bytes.Equal(line, next.checkpoint()) {
			return true, nil
		}
		j.position = next
		j.checkpointBytes += int64(len(line))
	}
}

// Write adds rows. It names their place, so where a lock fails to keep a second process
// out, the two put the same bytes in the same places.
func (j *journal) Write(rows []byte) (int, error) {
	n, err := j.rows.WriteAt(rows, j.bytes)
	j.sum.Write(rows[:n])
	j.bytes += int64(n)
	return n, err
}

// mark records that the rows so far are those of so many cases.
func (j *journal) mark(cases int) error {
	reached := position{cases, j.bytes, j.sum}
	n, err := j.checkpoints.WriteAt(reached.checkpoint(), j.checkpointBytes)
	if err == nil {
		j.position = reached
		j.checkpointBytes += int64(n)
	}
	return err
}

func (j *journal) digest() string { return hex.EncodeToString(j.sum.Sum(nil)) }

// keepSynced flushes to the disk in the background, so that no worker waits for it. Stop flushes once more.
func (j *journal) keepSynced(fail func(error)) (stop func() error) {
	var running sync.WaitGroup
	var err error
	stopped := make(chan struct{})
	running.Go(func() {
		for last := false; !last && err == nil; {
			select {
			case <-stopped:
				last = true
			case <-time.After(syncEvery):
			}
			if err = errors.Join(j.rows.Sync(), j.checkpoints.Sync()); err != nil {
				fail(err)
			}
		}
	})
	return func() error {
		close(stopped)
		running.Wait()
		return err
	}
}

func (j *journal) close() error { return errors.Join(j.rows.Close(), j.checkpoints.Close()) }
