//go:build unix

package mip

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// standIn returns a solver that is a shell script, and checks at the end that it left no files.
func standIn(t *testing.T, script string) Solver {
	program, scratch := filepath.Join(t.TempDir(), "cbc"), t.TempDir()
	if err := os.WriteFile(program, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", scratch)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(scratch); len(left) > 0 {
			t.Errorf("%v is left behind", left)
		}
	})
	return Solver{"cbc", program, cbc{}}
}

func TestAnInterruptEndsTheSolverAndItsChildren(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	solver := standIn(t, "(sleep 60; echo survived) > '"+pipe+"' & wait")
	ctx, interrupt := context.WithCancel(t.Context())
	said := make(chan []byte)
	go func() {
		file, _ := os.Open(pipe) // which waits for the child, and ends when the child does
		defer file.Close()
		interrupt()
		text, _ := io.ReadAll(file)
		said <- text
	}()
	_, err := solver.Solve(ctx, knapsack(), Scope{}, soon())
	if text := <-said; !errors.Is(err, context.Canceled) || len(text) > 0 {
		t.Errorf("got %v, and the child said %q", err, text)
	}
}

func TestASolverThatIgnoresItsLimitIsEnded(t *testing.T) {
	got, err := standIn(t, "sleep 60").Solve(t.Context(), knapsack(), Scope{}, Limits{Deadline: time.Now().Add(50 * time.Millisecond)})
	if err != nil || got.Status != Unsolved {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestASolverThatFailsIsQuoted(t *testing.T) {
	for script, want := range map[string]string{
		"echo out of memory; exit 3":    "exit status 3\n  out of memory",
		"true":                          "it wrote no solution",
		"echo Unbounded > solution.txt": `its answer was "Unbounded"`,
		"echo Optimal > solution.txt; echo far too short > solution.bin": "cut short",
	} {
		_, err := standIn(t, script).Solve(t.Context(), knapsack(), Scope{}, soon())
		if _, failed := errors.AsType[*Failure](err); !failed || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", script, err)
		}
	}
}
