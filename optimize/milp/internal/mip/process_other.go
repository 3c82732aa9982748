//go:build !unix

package mip

import "os/exec"

func runConfined(cmd *exec.Cmd) error { return cmd.Run() }
