//go:build !unix && !windows

package filelock

import "os"

func lock(*os.File) (enforced bool, err error) { return false, nil }
