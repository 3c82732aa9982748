package folder

import (
	"fmt"
	"strconv"
	"strings"
)

// MostShards is the most parts that an experiment can be cut into.
const MostShards = 10_000

// A Shard is part Index, from 1, of Count runs of consecutive cases. The zero Shard is the whole experiment.
type Shard struct{ Index, Count int }

// Span returns the first and the last of the shard's cases, out of so many.
// With more shards than cases some are empty, and then last is first − 1.
func (s Shard) Span(cases int) (first, last int) {
	if s.whole() {
		return 1, cases
	}
	end := func(index int) int { return int(int64(cases) * int64(index) / int64(s.Count)) }
	return end(s.Index-1) + 1, end(s.Index)
}

func (s Shard) whole() bool { return s == Shard{} }

func (s Shard) check() error {
	if s.Index < 1 || s.Index > s.Count || s.Count > MostShards {
		return fmt.Errorf("write I/N, such as 2/8, with I from 1 to N and N at most %d", MostShards)
	}
	return nil
}

// String returns the shard as I/N.
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// MarshalText writes the shard as I/N.
func (s Shard) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads I/N.
func (s *Shard) UnmarshalText(text []byte) error {
	index, count, _ := strings.Cut(string(text), "/")
	// What is no number comes out as 0 or as a limit of int, and fails the check.
	s.Index, _ = strconv.Atoi(index)
	s.Count, _ = strconv.Atoi(count)
	return s.check()
}
