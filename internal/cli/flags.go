package cli

import (
	"fmt"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/results/table"
)

const mostWorkers = 4096

// addWorkersFlag gives a command --workers. The value is always at least 1.
func addWorkersFlag(cmd *cobra.Command) *int {
	workers := addCountFlag(cmd, "workers", runtime.GOMAXPROCS(0), 1, mostWorkers,
		"how many simulations run at once; results do not depend on it")
	cmd.Flags().Lookup("workers").DefValue = "one for each core"
	return workers
}

// addCountFlag gives a command a flag for a whole number from least to most.
// The default may lie outside that range, to stand for "not given".
func addCountFlag(cmd *cobra.Command, name string, byDefault, least, most int, usage string) *int {
	flag := &countFlag{value: byDefault, least: least, most: most}
	cmd.Flags().Var(flag, name, usage)
	return &flag.value
}

type countFlag struct{ value, least, most int }

func (c *countFlag) String() string { return strconv.Itoa(c.value) }
func (c *countFlag) Type() string   { return "N" }

// Set reads decimal only: pflag's own numbers take 010 for 8.
func (c *countFlag) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < c.least || value > c.most {
		return fmt.Errorf("write a whole number from %s to %s", table.Int(c.least), table.Int(c.most))
	}
	c.value = value
	return nil
}

// addSeedFlag gives a command --seed. Ask cmd.Flags().Changed("seed") whether it was given.
func addSeedFlag(cmd *cobra.Command, usage string) *uint64 {
	seed := new(uint64)
	cmd.Flags().Var((*seedFlag)(seed), "seed", usage)
	return seed
}

type seedFlag uint64

func (s *seedFlag) String() string { return strconv.FormatUint(uint64(*s), 10) }
func (s *seedFlag) Type() string   { return "N" }

func (s *seedFlag) Set(text string) error {
	value, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return fmt.Errorf("write a whole number from 0 to %d", ^uint64(0))
	}
	*s = seedFlag(value)
	return nil
}
