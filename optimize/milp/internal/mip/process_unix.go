//go:build unix

package mip

import (
	"os/exec"
	"runtime"
	"syscall"
)

// runConfined gives the solver a process group of its own, so that ending it also
// ends the real program where the one on the PATH is only a script that starts it.
func runConfined(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	dieWithParent(cmd.SysProcAttr)
	runtime.LockOSThread() // the parent, to Linux, is the thread
	defer runtime.UnlockOSThread()
	return cmd.Run()
}
