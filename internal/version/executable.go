package version

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"regexp"
	"runtime"
	"sync"
)

// OpenExecutable opens the file of the running program.
func OpenExecutable() (*os.File, error) {
	if runtime.GOOS == "linux" {
		// This is the running program even after its file has been replaced or deleted.
		if file, err := os.Open("/proc/self/exe"); err == nil {
			return file, nil
		}
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

// ownFingerprint is empty if the program cannot read itself.
var ownFingerprint = sync.OnceValue(func() string {
	file, err := OpenExecutable()
	if err != nil {
		return ""
	}
	defer file.Close()
	return fingerprint(file)
})

// fingerprint tells executables apart, which a commit cannot: a build may have none, or changes beside it.
// The go command puts a hash of the whole file near its start, as the last quarter of the build ID,
// so only a file without one has to be read through.
func fingerprint(executable io.Reader) string {
	start, err := io.ReadAll(io.LimitReader(executable, 32<<10))
	if err != nil {
		return ""
	}
	sum := sha256.New()
	if id := regexp.MustCompile(`/[\w-]{20}/[\w-]{20}/([\w-]{20})`).FindSubmatch(start); id != nil {
		sum.Write(id[1])
	} else {
		sum.Write(start)
		if _, err := io.Copy(sum, executable); err != nil {
			return ""
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:6])
}
