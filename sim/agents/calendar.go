package agents

import "math/bits"

// A calendar holds what is on its way: goods, orders in the mail, and promises that will fall due.
type calendar struct {
	days    [][]entry // a ring, by period
	horizon int       // the last period; later entries never come due
}

type entryKind uint8

const (
	goodsArrive entryKind = iota
	orderArrives
	promiseFallsDue
)

type entry struct {
	buyer    *point
	quantity float64
	kind     entryKind
}

// clear empties the calendar, and makes room for entries up to longest periods ahead.
func (c *calendar) clear(longest, horizon int) {
	c.horizon = horizon
	if size := 1 << bits.Len(uint(min(longest, horizon))); size != len(c.days) {
		c.days = make([][]entry, size)
	}
	for i := range c.days {
		c.days[i] = c.days[i][:0]
	}
}

func (c *calendar) add(period int, kind entryKind, buyer *point, quantity float64) {
	if period <= c.horizon && quantity > 0 {
		day := &c.days[period&(len(c.days)-1)]
		*day = append(*day, entry{buyer, quantity, kind})
	}
}

// release hands a period's entries to their buyers.
func (c *calendar) release(period int) {
	day := &c.days[period&(len(c.days)-1)]
	for _, e := range *day {
		switch p := e.buyer; e.kind {
		case goodsArrive:
			p.arriving += e.quantity
		case orderArrives:
			p.inMail = less(p.inMail, e.quantity)
			p.placed += e.quantity
		case promiseFallsDue:
			p.fallingDue += e.quantity
		}
	}
	*day = (*day)[:0]
}
