// Package testenv lets tests depend on programs and data that a machine may lack.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Require returns the path of a program on the PATH. Where it is missing, see Missing.
func Require(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, program+" is not installed")
	}
	return path
}

// Missing skips a test for want of a tool. With SCSIM_REQUIRE_TOOLS=1 it fails
// the test instead, so that CI cannot pass by skipping.
func Missing(t testing.TB, why string) {
	t.Helper()
	if ToolsRequired() {
		t.Fatalf("%s, and SCSIM_REQUIRE_TOOLS=1", why)
	}
	t.Skip(why)
}

// ToolsRequired reports whether a missing tool is a failure.
func ToolsRequired() bool { return os.Getenv("SCSIM_REQUIRE_TOOLS") == "1" }

// Data returns a path in the folder of third-party data that SCSIM_DATA names,
// and skips the test where that is unset.
func Data(t testing.TB, elements ...string) string {
	t.Helper()
	folder := os.Getenv("SCSIM_DATA")
	if folder == "" {
		t.Skip("SCSIM_DATA does not name a folder of third-party data")
	}
	return filepath.Join(folder, filepath.Join(elements...))
}
