//go:build unix && !linux

package mip

import "syscall"

// dieWithParent has no means here. A solver whose parent was killed stops at its time limit.
func dieWithParent(*syscall.SysProcAttr) {}
