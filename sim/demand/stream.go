// Package demand holds the random streams and the demand processes.
package demand

import (
	"math/bits"

	//lint:ignore SA1019 Its generators are frozen, so a seed gives the same numbers in every release.
	"golang.org/x/exp/rand"
)

// A Stream is the random numbers of one source of chance. The zero Stream must be seeded before use,
// and a seeded one must not be copied. It is a math/rand/v2 Source, so gonum's distributions can draw from it.
type Stream struct {
	source rand.PCGSource
	rand   rand.Rand
}

// NewStream returns the stream of a named source of chance in one replication.
func NewStream(seed uint64, replication int, name ...string) *Stream {
	s := new(Stream)
	s.Seed(seed, replication, KeyOf(name...))
	return s
}

// A Key is the hashed name of a source of chance.
type Key uint64

// KeyOf hashes a name of one or more parts, with FNV-1a.
func KeyOf(name ...string) Key {
	const offset, prime = 14695981039346656037, 1099511628211
	h := uint64(offset)
	for _, part := range name {
		for i := range len(part) {
			h = (h ^ uint64(part[i])) * prime
		}
		h = (h ^ 0xff) * prime // no UTF-8 text holds this byte, so parts cannot run together
	}
	return Key(h)
}

// Seed restarts the stream. Hashing matters: neighbouring raw seeds give correlated PCG streams.
func (s *Stream) Seed(seed uint64, replication int, key Key) {
	s.source.Seed(mix(mix(mix(seed)+uint64(replication)) + uint64(key)))
	s.rand = *rand.New(&s.source)
}

// mix is the finaliser of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() uint64 { return s.source.Uint64() }

// Float64 returns a uniform number in [0, 1).
func (s *Stream) Float64() float64 { return float64(s.source.Uint64()>>11) * 0x1p-53 }

// Uniform returns a uniform number between low and high.
func (s *Stream) Uniform(low, high float64) float64 { return low + (high-low)*s.Float64() }

// IntN returns one of 0 … n − 1, all equally likely to within n / 2⁶⁴.
func (s *Stream) IntN(n int) int {
	high, _ := bits.Mul64(s.source.Uint64(), uint64(n))
	return int(high)
}

// Normal returns a standard normal number.
func (s *Stream) Normal() float64 { return s.rand.NormFloat64() }
