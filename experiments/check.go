package experiments

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
)

// The limits of a design. Memory grows with cells × variants, and not with cases.
const (
	// MostCases is the most cases that a design may have.
	MostCases = 1_000_000_000

	mostLevels       = 100
	mostCells        = 10_000
	mostVariants     = 50
	mostCellVariants = 50_000
	mostReadings     = 50
	longestName      = 100
)

// A checker gathers the faults of a design that show without making a scenario.
type checker struct{ fault.List }

// checkBase checks what the cases start from.
func (d *Design) checkBase() fault.List {
	var c checker
	if d.Version != FormatVersion {
		c.Add("version", fmt.Sprintf("this release of scsim reads design version %d, not %d", FormatVersion, d.Version),
			"use a newer scsim for a newer file")
	}
	switch {
	case (d.Network == nil) == (d.Scenario == nil):
		c.Add("scenario", "a design starts from one of `scenario` and `network`", "give one of them, as in `scenario: my-chain.yaml`")
	case d.Network != nil:
		c.List = append(c.List, d.Network.checkWithACase()...)
	default:
		for _, f := range fault.In(d.Scenario.Validate()) {
			c.Add("scenario."+f.Key, f.Problem, f.Remedy)
		}
	}
	return c.List
}

// checkTerms checks all the rest, and returns the design's changes.
func (d *Design) checkTerms(faults *fault.List) changeSet {
	var c checker
	c.checkSize(d)
	c.checkFactors(d.Factors)
	c.checkNames("variants[%d].name", d.variantNames())
	c.checkLabels(d.Variants)
	for i, finding := range d.Findings {
		c.checkFinding(d, finding, fmt.Sprintf("findings[%d]", i))
	}
	c.checkReadings(d)
	*faults = append(*faults, c.List...)
	return d.readChanges(faults)
}

func (c *checker) checkSize(d *Design) {
	cells := 1.0
	for _, factor := range d.Factors {
		cells *= float64(len(factor.Levels))
	}
	c.atMost("variants", "variants", float64(len(d.Variants)), mostVariants)
	c.atMost("readings", "readings", float64(len(d.Readings)), mostReadings)
	if c.atMost("factors", "cells", cells, mostCells) && c.atLeast("replications", d.Replications, 1) {
		c.atMost("variants", "cells × variants", cells*float64(max(1, len(d.Variants))), mostCellVariants)
		c.atMost("replications", "cases", cells*float64(d.Replications), MostCases)
	}
}

func (c *checker) atMost(key, what string, count float64, most int) bool {
	if count > float64(most) {
		c.Add(key, fmt.Sprintf("%s %s are too many", table.FormatNumber(count, 0), what), fmt.Sprintf("the limit is %s", table.Int(most)))
	}
	return count <= float64(most)
}

func (c *checker) atLeast(key string, count, least int) bool {
	if count < least {
		c.Add(key, fmt.Sprintf("%d is too few", count), fmt.Sprintf("it needs at least %d", least))
	}
	return count >= least
}

// checkNames takes a key with %d in place of the index.
func (c *checker) checkNames(key string, names []string) {
	seen := map[string]bool{}
	for i, name := range names {
		switch key := fmt.Sprintf(key, i); {
		case strings.TrimSpace(name) == "" || textfile.Printable(name) != name:
			c.Add(key, "this name is empty or holds a control character", "give a name of one line")
		case utf8.RuneCountInString(name) > longestName:
			c.Add(key, fmt.Sprintf("this name is over %d characters", longestName), "shorten it; for a level, give `level_names`")
		case seen[name]:
			c.Add(key, fmt.Sprintf("`%s` is there twice", name), "remove or change one of them")
		}
		seen[name] = true
	}
}

// checkLabels keeps variants apart in tables and figures, which show a label in place of the name.
func (c *checker) checkLabels(variants []Variant) {
	for v, variant := range variants[:min(len(variants), mostVariants)] {
		for other, rival := range variants {
			if variant.Label != "" && (other < v && rival.Label == variant.Label || other != v && rival.Label == "" && rival.Name == variant.Label) {
				c.Add(fmt.Sprintf("variants[%d].label", v), fmt.Sprintf("`%s` also stands for the variant `%s`", variant.Label, rival.Name), "give each its own label")
				break
			}
		}
	}
}

func (c *checker) checkFactors(factors []Factor) {
	taken := []string{caseColumn, replicationColumn, variantColumn}
	for _, m := range measures {
		taken = append(taken, m.column())
	}
	var names []string
	for f, factor := range factors {
		key := fmt.Sprintf("factors[%d]", f)
		names = append(names, factor.Name)
		if slices.Contains(taken, factor.Name) {
			c.Add(key+".name", fmt.Sprintf("runs.csv already has a column `%s`", factor.Name), "give the factor another name")
		}
		if c.atLeast(key+".levels", len(factor.Levels), 2) && c.atMost(key+".levels", "levels", float64(len(factor.Levels)), mostLevels) {
			c.checkLevels(factor, key)
		}
	}
	c.checkNames("factors[%d].name", names)
}

func (c *checker) checkLevels(factor Factor, key string) {
	switch len(factor.LevelNames) {
	case len(factor.Levels):
		c.checkNames(key+".level_names[%d]", factor.LevelNames)
	case 0:
		names := make([]string, len(factor.Levels))
		for l := range names {
			names[l] = factor.LevelName(l)
		}
		c.checkNames(key+".levels[%d]", names)
	default:
		c.Add(key+".level_names", fmt.Sprintf("there are %d names for %d levels", len(factor.LevelNames), len(factor.Levels)), "give one for each")
	}
}

func (c *checker) checkChoice(key, what, name string, choices []string) bool {
	if !slices.Contains(choices, name) {
		c.Add(key, fmt.Sprintf("there is no %s `%s`", what, name), fault.Suggest(name, choices))
		return false
	}
	return true
}

func (c *checker) checkFinding(d *Design, finding Finding, key string) {
	if len(d.Variants) < 2 {
		c.Add(key, "a finding is about the difference between variants", "list at least two variants")
	} else if finding.Variant != "" {
		c.checkChoice(key+".variant", "variant, other than the baseline, named", finding.Variant, d.variantNames()[1:])
	}
	c.atLeast(key+".tests", len(finding.Tests), 1)
	for i, test := range finding.Tests {
		key := fmt.Sprintf("%s.tests[%d]", key, i)
		c.atLeast(key+".costs", len(test.Costs), 1)
		for j, cost := range test.Costs {
			c.checkChoice(fmt.Sprintf("%s.costs[%d]", key, j), "cost", string(cost), words(measures[:len(measures)-1]))
		}
		if c.checkChoice(key+".expect", "expectation", string(test.Expect), words([]Expectation{Lower, Higher, Same, Rises, Falls, Flat})) {
			c.checkTest(d, test, key)
		}
	}
}

func (c *checker) checkTest(d *Design, test Test, key string) {
	if needsMargin := test.Expect == Same || test.Expect == Flat; needsMargin && !(test.Margin > 0 && test.Margin < math.Inf(1)) {
		c.Add(key, "no test can show that a difference is exactly zero", "give a `margin` above 0, in percentage points, within which it counts as none")
	} else if !needsMargin && test.Margin != 0 {
		c.Add(key+".margin", fmt.Sprintf("`%s` takes no margin", test.Expect), "remove it")
	}

	var names []string
	for _, factor := range d.Factors {
		names = append(names, factor.Name)
	}
	switch needsFactor := test.Expect == Rises || test.Expect == Falls || test.Expect == Flat; {
	case !needsFactor && test.Factor != "":
		c.Add(key+".factor", fmt.Sprintf("`%s` takes no factor", test.Expect), "remove it, or expect `rises`, `falls` or `flat`")
	case !needsFactor:
	case test.Factor == "":
		c.Add(key, fmt.Sprintf("`%s` needs a factor", test.Expect), "add `factor:` with its name")
	case c.checkChoice(key+".factor", "factor", test.Factor, names) && test.Expect != Flat && d.Factors[slices.Index(names, test.Factor)].Values() == nil:
		c.Add(key+".factor", fmt.Sprintf("`%s` has no trend, as its levels are not numbers", test.Factor), "expect `flat`, or name another factor")
	}
}

// checkReadings keeps their names fit for folders on any system.
func (c *checker) checkReadings(d *Design) {
	var names []string
	for r, reading := range d.Readings {
		key := fmt.Sprintf("readings[%d]", r)
		names = append(names, strings.ToLower(reading.Name))
		if strings.ContainsFunc(reading.Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_' }) {
			c.Add(key+".name", "a reading's name is also that of its folder", "use only letters, digits, - and _")
		}
		if reading.Name == DefaultReading {
			c.Add(key+".name", "`default` is the design as it is written", "give the reading another name")
		}
		c.atLeast(key+".changes", len(reading.Changes), 1)
		for i, variant := range reading.Variants {
			c.checkChoice(fmt.Sprintf("%s.variants[%d]", key, i), "variant", variant, d.variantNames())
		}
	}
	c.checkNames("readings[%d].name", names)
}

func words[T ~string](list []T) []string {
	all := make([]string, len(list))
	for i, word := range list {
		all[i] = string(word)
	}
	return all
}
