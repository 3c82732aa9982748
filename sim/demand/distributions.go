package demand

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Constant is the same demand in every period.
type Constant struct{ Mean float64 }

func (d Constant) Moments() (mean, sd float64) { return d.Mean, 0 }

func (d Constant) Fill(block []float64, _ int, _ *Stream) {
	for i := range block {
		block[i] = d.Mean
	}
}

// Normal is normal demand, with draws below zero counted as zero. Its Moments are those before that cut.
type Normal struct{ Mean, SD float64 }

func (d Normal) Moments() (mean, sd float64) { return d.Mean, d.SD }

func (d Normal) Fill(block []float64, _ int, stream *Stream) {
	for i := range block {
		draw := d.Mean + d.SD*stream.Normal()
		if draw < 0 {
			draw = 0
		}
		block[i] = draw
	}
}

// Poisson is Poisson demand.
type Poisson struct{ Mean float64 }

func (d Poisson) Moments() (mean, sd float64) { return d.Mean, math.Sqrt(d.Mean) }

func (d Poisson) Fill(block []float64, _ int, stream *Stream) {
	// Inversion takes about Mean steps, and below this is quicker than gonum's rejection method.
	const invertBelow = 40
	if d.Mean >= invertBelow {
		for i := range block {
			block[i] = distuv.Poisson{Lambda: d.Mean, Src: stream}.Rand()
		}
		return
	}
	chanceOfNone := math.Exp(-d.Mean)
	for i := range block {
		count, chance := 0.0, chanceOfNone
		for u := stream.Float64(); u >= chance && chance > 0; chance *= d.Mean / count {
			u -= chance
			count++
		}
		block[i] = count
	}
}

// Gamma is gamma demand: never negative, and true to its mean however large its SD.
type Gamma struct{ Mean, SD float64 }

func (d Gamma) Moments() (mean, sd float64) { return d.Mean, d.SD }

func (d Gamma) Fill(block []float64, _ int, stream *Stream) {
	for i := range block {
		block[i] = d.draw(stream)
	}
}

func (d Gamma) draw(stream *Stream) float64 {
	shape := (d.Mean / d.SD) * (d.Mean / d.SD)
	if !(shape > 1e-300 && shape < 1e30) {
		return d.Mean // no demand, or no spread that a float64 could show
	}
	return distuv.Gamma{Alpha: shape, Beta: 1, Src: stream}.Rand() / shape * d.Mean
}

// Uniform is demand spread evenly from Min to Max, or over the whole numbers from one to the other.
type Uniform struct {
	Min, Max   float64
	WholeUnits bool
}

func (d Uniform) Moments() (mean, sd float64) {
	variance := (d.Max - d.Min) * (d.Max - d.Min) / 12
	if d.WholeUnits {
		variance += (d.Max - d.Min) / 6 // (n² − 1) / 12 for n values
	}
	return (d.Min + d.Max) / 2, math.Sqrt(variance)
}

func (d Uniform) Fill(block []float64, _ int, stream *Stream) {
	for i := range block {
		if d.WholeUnits {
			block[i] = d.Min + math.Floor(stream.Uniform(0, d.Max-d.Min+1))
		} else {
			block[i] = stream.Uniform(d.Min, d.Max)
		}
	}
}

// NegativeBinomial is whole-number demand whose variance exceeds its mean:
// Poisson demand with a gamma-distributed rate.
type NegativeBinomial struct{ Mean, SD float64 }

func (d NegativeBinomial) Moments() (mean, sd float64) { return d.Mean, d.SD }

func (d NegativeBinomial) Fill(block []float64, first int, stream *Stream) {
	rate := Gamma{Mean: d.Mean, SD: math.Sqrt(max(0, d.SD*d.SD-d.Mean))}
	for i := range block {
		Poisson{Mean: rate.draw(stream)}.Fill(block[i:i+1], first+i, stream)
	}
}

// Intermittent is demand of a given Size in a share of the periods, Chance, and none in the rest.
type Intermittent struct {
	Chance float64
	Size   Gamma
}

func (d Intermittent) Moments() (mean, sd float64) {
	variance := d.Chance*d.Size.SD*d.Size.SD + d.Chance*(1-d.Chance)*d.Size.Mean*d.Size.Mean
	return d.Chance * d.Size.Mean, math.Sqrt(variance)
}

func (d Intermittent) Fill(block []float64, _ int, stream *Stream) {
	for i := range block {
		block[i] = 0
		if stream.Float64() < d.Chance {
			block[i] = d.Size.draw(stream)
		}
	}
}

// A Table draws from a list of values.
type Table struct {
	values, cumulative []float64
	mean, sd           float64
}

// NewTable returns a table whose values are as likely as their weights, or all alike if weights is nil.
func NewTable(values, weights []float64) *Table {
	d := &Table{values: values}
	d.mean, d.sd = stat.PopMeanStdDev(values, weights)
	if math.IsNaN(d.sd) {
		d.sd = 0 // rounding left the variance of equal values just below zero
	}
	sum := 0.0
	for _, w := range weights {
		sum += w
		d.cumulative = append(d.cumulative, sum)
	}
	return d
}

func (d *Table) Moments() (mean, sd float64) { return d.mean, d.sd }

func (d *Table) Fill(block []float64, _ int, stream *Stream) {
	for i := range block {
		block[i] = d.Draw(stream)
	}
}

// Draw returns one of the values.
func (d *Table) Draw(stream *Stream) float64 {
	if d.cumulative == nil {
		return d.values[stream.IntN(len(d.values))]
	}
	last := len(d.values) - 1
	u := stream.Float64() * d.cumulative[last]
	return d.values[sort.Search(last, func(i int) bool { return d.cumulative[i] > u })]
}
