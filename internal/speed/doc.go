// Package speed holds the benchmarks behind docs/performance.md, and the bare loop that they are measured against.
package speed
