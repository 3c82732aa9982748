package agents

import (
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A line works through its jobs, one at a time.
type line struct {
	index   int
	recipes []recipe
	jobs    queue[job]
	work    float64 // the periods that its jobs will take
	// running is what it made in the last period in which it had its turn; nil after an idle one.
	running *recipe
	down    bool

	busyPeriods int
}

// A recipe is one product on one line.
type recipe struct {
	line                *line
	product             *point
	capacity            float64 // infinite if unlimited
	unitCost, setupCost float64

	made   float64
	setups int
}

type job struct {
	recipe              *recipe
	left, size, periods float64
	slip                float64 // the rounding error in left, which the next run makes good
}

// consumeMaterials is module 4, and at the RMP the second half of module 6: each line
// works on its first job, as far as its capacity and the materials on hand allow.
func (c *Chain) consumeMaterials(a *agent) {
	for i := range a.lines {
		l := &a.lines[i]
		if l.jobs.length == 0 {
			l.running = nil
			continue
		}
		j := l.jobs.first()
		r := j.recipe
		down := l.down || r.product.down
		quantity, shortOf := 0.0, scenario.None
		if !down {
			quantity, shortOf = r.product.withinMaterials(j.nextRun())
		}
		if c.log != nil {
			c.log.run(records.Run{
				During: during(a.module(records.ConsumeMaterials)), Point: r.product.index, Line: l.index, Left: j.left,
				Capacity: r.capacity, Made: quantity, ShortOf: shortOf, Setup: quantity > 0 && l.running != r, Down: down,
			})
		}
		if quantity == 0 {
			l.running = nil
			continue
		}
		r.make(quantity, c.period)
		l.advance(j, quantity)
	}
}

// nextRun is what the job would make in a period with ample materials.
func (j *job) nextRun() float64 {
	if j.left < j.recipe.capacity {
		return j.left
	}
	return j.recipe.capacity
}

// withinMaterials returns how much of a quantity the materials on hand allow, and the scarcest if not all.
func (p *point) withinMaterials(quantity float64) (allowed float64, shortOf int) {
	shortOf = scenario.None
	for _, m := range p.materials {
		if !m.point.covers(quantity * m.perUnit) {
			quantity, shortOf = m.point.onHand/m.perUnit, m.point.index
		}
	}
	return quantity, shortOf
}

// make turns materials into product, with a setup unless the line made the same in the period before.
func (r *recipe) make(quantity float64, period int) {
	for _, m := range r.product.materials {
		if m.point.usedIn != period {
			m.point.used, m.point.usedIn = 0, period
		}
		m.point.used += m.point.take(quantity * m.perUnit)
	}
	r.product.add(quantity)
	r.made += quantity
	r.line.busyPeriods++
	if r.line.running != r {
		r.line.running = r
		r.setups++
	}
}

// advance takes what was made off the line's first job.
func (l *line) advance(j *job, made float64) {
	p := j.recipe.product
	l.work -= j.periods
	p.queued -= made
	// Kahan's summation: over a long job, plain subtraction would drift by enough to order another lot of materials.
	step := made + j.slip
	left := j.left - step
	j.left, j.slip = left, step-(j.left-left)
	// Part of a period's output at most, so that the rounding error of a long job never hides a run.
	if j.left > min(policies.Tolerance*j.size, 1e-3*j.recipe.capacity) {
		j.periods = j.recipe.periodsFor(j.left)
		l.work += j.periods
		if p.jobs == 1 {
			p.queued = j.left
		}
		return
	}
	l.jobs.pop()
	if p.jobs--; p.jobs == 0 {
		p.queued = 0
	}
}

// plannedDraw is how much of a material the queued jobs will use in the next periods, if nothing holds them up.
func (p *point) plannedDraw(periods float64) (draw float64) {
	for _, l := range p.usedBy {
		left := periods
		for i := 0; i < l.jobs.length && left > 0; i++ {
			j := l.jobs.at(i)
			draw += j.recipe.product.needsOf(p) * min(j.left, left*j.recipe.capacity)
			left -= j.periods
		}
	}
	return draw
}

// needsOf returns how much of a material goes into one unit of a product.
func (p *point) needsOf(material *point) float64 {
	for _, m := range p.materials {
		if m.point == material {
			return m.perUnit
		}
	}
	return 0
}
