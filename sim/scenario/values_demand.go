package scenario

import (
	"fmt"
	"math"
)

const (
	keyMean keySet = 1 << iota
	keySD
	keyLeast
	keyMost
	keyWholeUnits
	keyChance
	keyCorrelation
	keyValues
	keyWeights
	keyRepeat
	keyResample
	keyHistory
)

var (
	demandKeyNames   = []string{"mean", "sd", "min", "max", "whole_units", "chance", "correlation", "values", "weights", "repeat", "resample", "history"}
	knownDemandTypes = []DemandType{Series, History, Constant, Normal, Poisson, Gamma, Uniform, NegativeBinomial, Table, Intermittent, AR1}
)

func (t DemandType) keyRule() keyRule {
	switch t {
	case Series:
		return keyRule{keyValues, keyRepeat | keyResample}
	case History:
		return keyRule{keyHistory, keyRepeat | keyResample}
	case Constant, Poisson:
		return keyRule{needs: keyMean}
	case Uniform:
		return keyRule{keyLeast | keyMost, keyWholeUnits}
	case Table:
		return keyRule{keyValues, keyWeights}
	case Intermittent:
		return keyRule{needs: keyChance | keyMean | keySD}
	case AR1:
		return keyRule{needs: keyMean | keySD | keyCorrelation}
	}
	return keyRule{needs: keyMean | keySD}
}

func (d *Demand) givenKeys() keySet {
	return keyMean.when(d.Mean != nil) | keySD.when(d.SD != nil) |
		keyLeast.when(d.Min != nil) | keyMost.when(d.Max != nil) | keyWholeUnits.when(d.WholeUnits) |
		keyChance.when(d.Chance != nil) | keyCorrelation.when(d.Correlation != nil) |
		keyValues.when(d.Values != nil) | keyWeights.when(d.Weights != nil) |
		keyRepeat.when(d.Repeat) | keyResample.when(d.Resample) | keyHistory.when(d.History != nil)
}

func (c *checker) demand(d *Demand) {
	before := len(c.faults)
	c.optional("mean", d.Mean, &nonNegative)
	c.optional("sd", d.SD, &nonNegative)
	c.optional("min", d.Min, &nonNegative)
	c.optional("max", d.Max, &nonNegative)
	c.optional("chance", d.Chance, &share)
	c.optional("correlation", d.Correlation, &correlation)
	c.numbers("values", d.Values, &nonNegative)
	if d.Custom == nil && checkNeededWord(c, "type", d.Type, knownDemandTypes) {
		c.keys(string(d.Type), d.givenKeys(), d.Type.keyRule(), demandKeyNames)
		c.demandList(d)
		if len(c.faults) == before {
			c.distribution(d)
		}
	}
	for i := range c.each("steps", len(d.Steps)) {
		c.whole("period", d.Steps[i].Period, 1, mostPeriods)
		c.number("add", d.Steps[i].Add, &anySign)
	}
	c.number("trend", d.Trend, &anySign)
	c.numbers("season", d.Season, &nonNegative)
}

func (c *checker) demandList(d *Demand) {
	if d.Repeat && d.Resample {
		c.fail("resample", "cannot go with `repeat`", "keep one of them")
	}
	switch {
	case d.Type == History && d.History != nil:
		c.fail("history", "a sales file is read only for a scenario that is loaded from disk", "put the values in a `series`")
	case d.Values == nil:
	case len(d.Values) == 0:
		c.fail("values", "is empty", "list at least one value")
	case d.Type == Table:
		c.weights(d.Weights, len(d.Values))
	case d.Type == Series && !d.Repeat && !d.Resample && len(d.Values) < c.periods:
		c.fail("values", fmt.Sprintf("the series is short: it has %d values for %d periods", len(d.Values), c.periods), "add values, run fewer `periods`, or set `repeat: true`")
	}
}

// distribution checks that parameters, each sound alone, fit together.
func (c *checker) distribution(d *Demand) {
	switch d.Type {
	case Gamma, Intermittent, NegativeBinomial:
		if *d.SD > 0 {
			c.number("mean", *d.Mean, &positive)
		}
		if d.Type == NegativeBinomial && *d.SD**d.SD <= *d.Mean {
			c.fail("sd", "a negative binomial's variance must be above its mean", fmt.Sprintf("write an `sd` above %.6g, or use type `poisson`", math.Sqrt(*d.Mean)))
		}
	case Uniform:
		c.inOrder(*d.Min, *d.Max)
		if d.WholeUnits && (*d.Min != math.Trunc(*d.Min) || *d.Max != math.Trunc(*d.Max)) {
			c.fail("whole_units", "needs `min` and `max` to be whole numbers", "round them")
		}
	}
}

func (c *checker) inOrder(least, most float64) {
	if least > most {
		c.fail("min", fmt.Sprintf("%s is above `max`, which is %s", numberText(least), numberText(most)), "swap them")
	}
}
