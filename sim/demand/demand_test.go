package demand

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func sample(p Process, count int) []float64 {
	values, stream := make([]float64, count), NewStream(1, 1, "test")
	first := 1
	for block := range slices.Chunk(values, 50) {
		p.Fill(block, first, stream)
		first += len(block)
	}
	return values
}

// The means, variances and chances of no demand are the distributions' textbook values.
func TestProcessesHaveTheirTextbookMoments(t *testing.T) {
	const count = 200_000
	for _, c := range []struct {
		process               Process
		mean, variance, zeros float64
	}{
		{Constant{7}, 7, 0, 0},
		{Normal{100, 10}, 100, 100, 0},
		{Poisson{2}, 2, 2, math.Exp(-2)},
		{Poisson{39}, 39, 39, 0},
		{Poisson{500}, 500, 500, 0},
		{Gamma{5, 8}, 5, 64, 0},
		{Gamma{50, 5}, 50, 25, 0},
		{Uniform{2, 8, false}, 5, 3, 0},
		{Uniform{0, 5, true}, 2.5, 35.0 / 12, 1.0 / 6},
		{NegativeBinomial{3, math.Sqrt(6)}, 3, 6, 0.125}, // r = 3, p = ½
		{Intermittent{0.25, Gamma{8, 2}}, 2, 13, 0.75},
		{NewTable([]float64{0, 10, 99, 20}, []float64{2, 1, 0, 1}), 7.5, 68.75, 0.5},
		{NewTable([]float64{0, 4}, nil), 2, 4, 0.5},
		{&AR1{Mean: 100, SD: 10, Correlation: 0.3}, 100, 100, 0},
		{Shaped{Base: Normal{100, 10}, Season: []float64{1, 2}, Periods: count}, 150, 2500 + 250, 0},
	} {
		if mean, sd := c.process.Moments(); math.Abs(mean-c.mean) > 1e-6 || math.Abs(sd*sd-c.variance) > 1e-6 {
			t.Errorf("%+v claims mean %v and variance %v", c.process, mean, sd*sd)
		}
		values := sample(c.process, count)
		mean, variance := stat.MeanVariance(values, nil)
		zeros := float64(count-len(slices.DeleteFunc(values, func(v float64) bool { return v == 0 }))) / count
		if math.Abs(mean-c.mean) > 5*math.Sqrt(c.variance/count) || math.Abs(variance-c.variance) > 0.04*c.variance || math.Abs(zeros-c.zeros) > 0.005 {
			t.Errorf("%+v gives mean %v, variance %v and a share of zeros of %v", c.process, mean, variance, zeros)
		}
	}
}

func TestNormalIsCutAtZero(t *testing.T) {
	values := sample(Normal{0, 1}, 100_000)
	if mean := stat.Mean(values, nil); slices.Min(values) != 0 || math.Abs(mean-1/math.Sqrt(2*math.Pi)) > 0.008 {
		t.Errorf("the least is %v and the mean %v, want 0 and φ(0)", slices.Min(values), mean)
	}
}

func TestAR1HasItsCorrelation(t *testing.T) {
	values := sample(&AR1{Mean: 100, SD: 10, Correlation: 0.7}, 100_000)
	for lag, want := range map[int]float64{1: 0.7, 2: 0.49} {
		if got := stat.Correlation(values[lag:], values[:len(values)-lag], nil); math.Abs(got-want) > 0.012 {
			t.Errorf("the correlation at lag %d is %v, want %v", lag, got, want)
		}
	}
}

func TestSeriesRepeatsOrResamples(t *testing.T) {
	for i, got := range sample(Series{Values: []float64{0, 1, 2}}, 200) {
		if got != float64(i%3) {
			t.Fatalf("period %d has %v", i+1, got)
		}
	}
	values := sample(Series{Values: []float64{1, 3}, Resample: true}, 40_000)
	if mean, r := stat.Mean(values, nil), stat.Correlation(values[1:], values[:len(values)-1], nil); math.Abs(mean-2) > 0.02 || math.Abs(r) > 0.02 {
		t.Errorf("resampling gives mean %v and correlation %v, want 2 and 0", mean, r)
	}
}

func TestNeighbouringStreamsAreUncorrelated(t *testing.T) {
	const count = 20_000
	var base, nextSeed, nextReplication, otherName []float64
	for i := range count {
		seed := uint64(2 * i)
		base = append(base, NewStream(seed, 1, "a", "b").Float64())
		nextSeed = append(nextSeed, NewStream(seed+1, 1, "a", "b").Float64())
		nextReplication = append(nextReplication, NewStream(seed, 2, "a", "b").Float64())
		otherName = append(otherName, NewStream(seed, 1, "ab").Float64())
	}
	for _, other := range [][]float64{nextSeed, nextReplication, otherName} {
		if r := stat.Correlation(base, other, nil); math.Abs(r) > 4/math.Sqrt(count) {
			t.Errorf("first draws have correlation %v", r)
		}
	}
}

func TestStreamMeansScatterAsChanceWouldHaveThem(t *testing.T) {
	const streams, draws = 4000, 300
	scores := make([]float64, streams)
	for i := range scores {
		stream := NewStream(1, i, "test")
		for range draws {
			scores[i] += (stream.Float64() - 0.5) * math.Sqrt(12.0/draws)
		}
	}
	if mean, sd := stat.MeanStdDev(scores, nil); math.Abs(mean) > 0.06 || math.Abs(sd-1) > 0.045 {
		t.Errorf("the standardised means have mean %v and sd %v, want 0 and 1", mean, sd)
	}
}

// A seed must give the same numbers in every release. These only detect change, here or in a dependency.
func TestStreamsArePinned(t *testing.T) {
	for _, c := range []struct {
		process Process
		sum     float64
	}{
		{Normal{100, 10}, 99575.084794},
		{Poisson{5}, 5201},
		{Poisson{500}, 500956},
		{Gamma{5, 8}, 5055.93772373},
		{Gamma{50, 5}, 49837.6079914},
		{Gamma{1, 9}, 797.789781716},
		{Uniform{2, 8, false}, 5156.22899396},
		{NegativeBinomial{3, 3}, 2945},
		{Series{Values: []float64{1, 5, 9}, Resample: true}, 5332},
	} {
		if sum := stat.Mean(sample(c.process, 1000), nil) * 1000; math.Abs(sum-c.sum) > 1e-9*sum {
			t.Errorf("%+v sums to %.12g, want %.12g", c.process, sum, c.sum)
		}
	}
}
