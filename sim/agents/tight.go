package agents

import "github.com/scsim/scsim/sim/policies"

// HasTightLevels reports whether any level must be found by a trial run.
func (c *Chain) HasTightLevels() bool { return len(c.tight) > 0 }

// BeginTrial is Reset for the run that finds tight levels: they are 0, and their stock may go below zero.
func (c *Chain) BeginTrial(replication int) {
	for _, p := range c.tight {
		p.level = 0
	}
	c.Reset(replication)
	c.onTrial = c.tight
	for _, p := range c.onTrial {
		p.overdraft = true
	}
	c.chooseSimplePaths()
}

// EndTrial sets each tight level to the deepest deficit that its point reached.
func (c *Chain) EndTrial() {
	for _, p := range c.onTrial {
		p.level = 0
		if p.deficit > p.levelDust {
			p.level = p.deficit
		}
	}
}

// noteDraw looks at a point on trial before the period's shipments.
func (p *point) noteDraw() {
	// With level 0 and no stock, only the draws tell how large its rounding errors are.
	p.levelDust = max(p.levelDust, policies.Tolerance*(p.open-p.onHand))
	if p.drawnBeforeShipping() {
		p.noteDeficit()
	}
}

func (p *point) noteDeficit() { p.deficit = max(p.deficit, -p.onHand) }
