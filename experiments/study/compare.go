package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// The defaults of [CompareOptions].
const (
	DefaultReplications     = 30
	DefaultMostReplications = 10_000
)

// lookEvery is how many replications pass between looks at the half-width. It is also
// the fewest before the first look: a handful can agree by luck.
const lookEvery = 10

// A Variant is one side of a comparison.
type Variant struct {
	// Name stands for it in data, and Label in sentences and charts (default: Name).
	Name, Label string
	Scenario    *scenario.Scenario
}

const (
	balancedLabel     = "BO"
	synchronizedLabel = "SO"
)

// Schedules returns a scenario under balanced ordering (BO), and under synchronized ordering (SO).
// Lanes that set their own schedule, or whose sender does, keep it.
func Schedules(sc *scenario.Scenario) []Variant {
	balanced, synchronized := *sc, *sc
	balanced.Ordering.Schedule, synchronized.Ordering.Schedule = scenario.Balanced, scenario.Synchronized
	return []Variant{
		{Name: string(scenario.Balanced), Label: balancedLabel, Scenario: &balanced},
		{Name: string(scenario.Synchronized), Label: synchronizedLabel, Scenario: &synchronized},
	}
}

// CompareOptions say how much to simulate for a comparison.
type CompareOptions struct {
	Options
	// HalfWidth, if above 0, adds replications until every interval of a difference
	// in total cost reaches no further than this from its mean.
	HalfWidth float64
	// Percent takes HalfWidth as a percentage of the baseline's total cost, not as money.
	Percent bool
	// MostReplications is where the adding stops (default DefaultMostReplications).
	MostReplications int
}

// Compare sets each variant against the first. All are run with the first one's seed, so
// that they meet the same demand, and they must count the same number of periods.
func Compare(ctx context.Context, variants []Variant, o CompareOptions) (*Comparison, error) {
	c, err := newContest(variants, o)
	if err != nil {
		return nil, err
	}
	least, most := o.replications()
	if c.exact {
		least, most = 1, 1
	}
	c.runner.expect(least)
	err = c.runner.run(ctx, most, func(results []records.Result) error {
		c.add(results)
		if n := c.count(); n < most && n >= least && (n-least)%lookEvery == 0 {
			return c.look(most)
		}
		return nil
	})
	if err != nil && !errors.Is(err, errNarrowEnough) {
		return nil, err
	}
	return c.comparison(), nil
}

func (o CompareOptions) replications() (least, most int) {
	least = cmp.Or(max(o.Replications, 0), DefaultReplications)
	if o.HalfWidth <= 0 {
		return least, least
	}
	most = cmp.Or(max(o.MostReplications, 0), max(least, DefaultMostReplications))
	return min(max(least, lookEvery), most), most
}

// A contest is a comparison under way.
type contest struct {
	variants []Variant
	options  CompareOptions
	exact    bool
	runner   *runner
	tallies  []*tally
	pairs    []*pair // pairs[i] is variant i+1 against the baseline
	warnings []string
}

func newContest(variants []Variant, o CompareOptions) (*contest, error) {
	if err := CheckVariants(variants); err != nil {
		return nil, err
	}
	c := &contest{options: o, exact: true, warnings: []string{}}
	var scenarios []*scenario.Scenario
	for _, v := range variants {
		v.Label = cmp.Or(v.Label, v.Name)
		random := v.Scenario.Random()
		if seed := variants[0].Scenario.Seed; v.Scenario.Seed != seed {
			if random {
				c.warn("%s has seed %d, but was run with %s's seed %d, so that both meet the same demand", v.Label, v.Scenario.Seed, c.variants[0].Label, seed)
			}
			v.Scenario = new(*v.Scenario)
			v.Scenario.Seed = seed
		}
		c.exact = c.exact && !random
		c.variants, scenarios = append(c.variants, v), append(scenarios, v.Scenario)
	}
	var err error
	if c.runner, err = newRunner(scenarios, o.Options); err != nil {
		return nil, err
	}
	for i, sc := range scenarios {
		c.tallies = append(c.tallies, newTally(sc, c.runner.layouts[i]))
	}
	for _, sc := range scenarios[1:] {
		c.pairs = append(c.pairs, newPair(scenarios[0], sc))
	}
	return c, nil
}

// CheckVariants returns the error that [Compare] would, if the variants do not belong side by side.
func CheckVariants(variants []Variant) error {
	if len(variants) < 2 {
		return fault.Newf("a comparison needs at least two variants")
	}
	var faults fault.List
	counted := func(v Variant) int { return v.Scenario.Periods - v.Scenario.Warmup }
	for _, v := range variants[1:] {
		if base := variants[0]; counted(v) != counted(base) {
			faults.Add("periods", fmt.Sprintf("%s counts %d periods after its warm-up and %s counts %d, so their costs cannot be compared",
				v.Name, counted(v), base.Name, counted(base)), "give them the same `periods` and `warmup`")
		}
	}
	return faults.Err()
}

func (c *contest) warn(format string, args ...any) {
	c.warnings = append(c.warnings, fmt.Sprintf(format, args...))
}

func (c *contest) count() int { return c.tallies[0].count() }

func (c *contest) add(results []records.Result) {
	for i := range results {
		c.tallies[i].add(&results[i])
	}
	for i, p := range c.pairs {
		p.add(&results[0], &results[i+1])
	}
}

// family returns the differences that are shown together, and so are corrected together.
func (c *contest) family() family {
	f := family{exact: c.exact}
	for _, p := range c.pairs {
		f.size += p.measures()
	}
	return f
}

var errNarrowEnough = errors.New("the intervals are as narrow as asked")

// look stops the run once the intervals are narrow enough. It sees replications in
// order, so where it stops does not depend on the workers.
func (c *contest) look(most int) error {
	if c.halfWidth() <= c.options.HalfWidth {
		return errNarrowEnough
	}
	c.runner.expect(int(min(c.needed(), float64(most))))
	return nil
}

// halfWidth returns the widest of the half-widths of total cost, or infinity if one is not defined.
func (c *contest) halfWidth() float64 {
	widest, f := 0.0, c.family()
	for _, p := range c.pairs {
		i := new(f.interval(p.costs[Total].Difference()))
		if c.options.Percent {
			i = f.percent(p.costs[Total])
		}
		if i == nil {
			return math.Inf(1)
		}
		widest = max(widest, i.High-i.Mean, i.Mean-i.Low)
	}
	return widest
}

// needed estimates the replications that the half-width takes, as it falls with their square root.
func (c *contest) needed() float64 {
	ratio := c.halfWidth() / c.options.HalfWidth
	return math.Ceil(float64(c.count()) * ratio * ratio)
}

func (c *contest) comparison() *Comparison {
	f := c.family()
	result := &Comparison{
		FormatVersion: FormatVersion, Replications: c.count(), Exact: c.exact,
		Confidence: stats.Confidence, Comparisons: f.size,
	}
	for i, v := range c.variants {
		result.Variants = append(result.Variants, VariantSummary{v.Name, v.Label, c.tallies[i].summary()})
	}
	nodes := family{exact: c.exact}
	for _, p := range c.pairs {
		nodes.size += len(p.nodes)
	}
	for i, p := range c.pairs {
		result.Differences = append(result.Differences, p.difference(result.Variants[0], result.Variants[i+1], f, nodes))
	}
	if c.options.HalfWidth > 0 {
		result.Precision = c.precision()
	}
	c.conclude(result)
	result.Warnings = c.warnings
	return result
}

func (c *contest) precision() *Precision {
	_, most := c.options.replications()
	achieved := c.halfWidth()
	p := &Precision{Asked: c.options.HalfWidth, Percent: c.options.Percent, Reached: achieved <= c.options.HalfWidth, MostReplications: most}
	if defined(achieved) {
		p.Achieved = &achieved
	}
	return p
}
