package demand

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Series replays its values, starting again when they run out, or with Resample draws from them at random.
type Series struct {
	Values   []float64
	Resample bool
}

// Moments returns the mean and sample standard deviation of all the values.
func (d Series) Moments() (mean, sd float64) {
	mean, variance := stat.MeanVariance(d.Values, nil)
	if variance > 0 {
		sd = math.Sqrt(variance)
	}
	return mean, sd
}

func (d Series) Fill(block []float64, first int, stream *Stream) {
	if d.Resample {
		for i := range block {
			block[i] = d.Values[stream.IntN(len(d.Values))]
		}
		return
	}
	block = block[copy(block, d.Values[(first-1)%len(d.Values):]):]
	for len(block) > 0 {
		block = block[copy(block, d.Values):]
	}
}

// AR1 is autocorrelated normal demand, Mean + x, where x(t) = Correlation × x(t − 1) + noise.
// It is stationary from period 1, with standard deviation SD. Demand below zero counts as zero.
type AR1 struct {
	Mean, SD, Correlation float64

	deviation float64
}

func (d *AR1) Moments() (mean, sd float64) { return d.Mean, d.SD }

func (d *AR1) Fill(block []float64, first int, stream *Stream) {
	noise := d.SD * math.Sqrt(1-d.Correlation*d.Correlation)
	for i := range block {
		if first+i == 1 {
			d.deviation = d.SD * stream.Normal()
		} else {
			d.deviation = d.Correlation*d.deviation + noise*stream.Normal()
		}
		block[i] = max(0, d.Mean+d.deviation)
	}
}

// A Step adds to demand from a period on.
type Step struct {
	Period int
	Add    float64
}

// Shaped puts steps, a trend and a season on another process. Demand in period t is
// (Base + steps so far + Trend × (t − 1)) × the season's factor, and at least zero.
type Shaped struct {
	Base   Process
	Steps  []Step
	Trend  float64
	Season []float64
	// Periods is the horizon over which Moments are taken.
	Periods int
}

func (d Shaped) shape(period int) (shift, factor float64) {
	shift, factor = d.Trend*float64(period-1), 1
	for _, step := range d.Steps {
		if period >= step.Period {
			shift += step.Add
		}
	}
	if len(d.Season) > 0 {
		factor = d.Season[(period-1)%len(d.Season)]
	}
	return shift, factor
}

func (d Shaped) Fill(block []float64, first int, stream *Stream) {
	d.Base.Fill(block, first, stream)
	for i := range block {
		shift, factor := d.shape(first + i)
		block[i] = max(0, (block[i]+shift)*factor)
	}
}

// Moments returns those of a period picked at random from the horizon, as a Series would give.
func (d Shaped) Moments() (mean, sd float64) {
	baseMean, baseSD := d.Base.Moments()
	var squares, noise float64
	for period := 1; period <= d.Periods; period++ {
		shift, factor := d.shape(period)
		expected := max(0, (baseMean+shift)*factor)
		gap := expected - mean
		mean += gap / float64(period)
		squares += gap * (expected - mean)
		noise += baseSD * baseSD * factor * factor
	}
	return mean, math.Sqrt((squares + noise) / float64(d.Periods))
}
