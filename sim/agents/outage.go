package agents

import (
	"cmp"
	"slices"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// An outage takes a node, line or lane down and brings it back.
type outage struct {
	flags []*bool
	spans []scenario.Span // by first period
	// failure and recovery are the chances of a two-state Markov chain, which starts up.
	failure, recovery float64
	key               demand.Key

	stream   *demand.Stream
	nextSpan int
	until    int // the end of the spans begun so far
	failed   bool
}

func (c *Chain) addOutage(d *scenario.Downtime, flags []*bool, name ...string) {
	spans := slices.SortedFunc(slices.Values(d.Periods), func(a, b scenario.Span) int { return cmp.Compare(a.First, b.First) })
	c.outages = append(c.outages, outage{
		flags: flags, spans: spans, failure: d.Failure, recovery: valueOr(d.Recovery, 1),
		key: demand.KeyOf(name...), stream: new(demand.Stream),
	})
}

func (o *outage) reset(seed uint64, replication int) {
	o.stream.Seed(seed, replication, o.key)
	o.nextSpan, o.until, o.failed = 0, 0, false
}

func (c *Chain) updateOutages() {
	for i := range c.outages {
		o := &c.outages[i]
		for ; o.nextSpan < len(o.spans) && o.spans[o.nextSpan].First <= c.period; o.nextSpan++ {
			o.until = max(o.until, o.spans[o.nextSpan].Last)
		}
		if u := o.stream.Float64(); o.failed {
			o.failed = u >= o.recovery
		} else {
			o.failed = u < o.failure
		}
		for _, down := range o.flags {
			*down = o.failed || c.period <= o.until
		}
	}
}
