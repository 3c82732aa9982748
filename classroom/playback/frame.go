package playback

import (
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/records"
)

const steps = int(records.Ship) + 1

// A Frame is one period in detail. Each Why in it lists indexes into Reasons.
type Frame struct {
	Stock   []Stock  `json:"stock"`
	Lines   []Line   `json:"lines"`
	Tokens  []Token  `json:"tokens"`
	Reasons []Reason `json:"reasons"`
}

// A Reason explains an event of this period, or an earlier one whose order, job or cargo is still in sight.
type Reason struct {
	explain.Explanation
	Module records.Module `json:"module"`
}

// Stock is a stock point's state after each step. A supplier's OnHand is 0.
type Stock struct {
	OnHand [steps]float64 `json:"on_hand"`
	// Owed is to customers and to other nodes.
	Owed [steps]float64 `json:"owed"`
	// Change is what each step added to the stock on hand, or took from it.
	Change [steps]float64 `json:"change"`
}

// A framer builds the frame of one period.
type framer struct {
	*past
	Frame
	period    *records.Period
	explainer *explain.Explainer
}

func (h *past) frame(p *records.Period) Frame {
	f := framer{past: h, period: p, explainer: explain.New(h.sc, h.layout)}
	f.Tokens, f.Reasons = []Token{}, []Reason{}
	// An event's index is also that of its reason.
	for _, event := range p.Events {
		f.reason(p.Number, event)
	}
	for lane := range h.layout.Lanes {
		if e, step, ok := f.explainer.NotDue(p.Number, lane); ok {
			f.Reasons = append(f.Reasons, Reason{e, step})
		}
	}
	f.addStock()
	f.addLines()
	f.addTokens()
	return f.Frame
}

func (f *framer) reason(period int, event records.Event) int {
	f.Reasons = append(f.Reasons, Reason{f.explainer.Event(period, event), event.Module()})
	return len(f.Reasons) - 1
}

// addStock takes each stock point from the last period's close to this one's, a step at a time.
func (f *framer) addStock() {
	f.Stock = make([]Stock, len(f.period.Points))
	owing := make([][steps]float64, len(f.Stock)) // each step's change in what is owed
	for _, event := range f.period.Events {
		step := event.Module()
		switch event := event.(type) {
		case records.Arrival:
			f.Stock[event.Point].Change[step] += event.Quantity
		case records.Sale:
			f.Stock[event.Point].Change[step] -= event.Sold
			owing[event.Point][step] += event.Demand - event.Sold - event.Lost
		case records.Run:
			f.Stock[event.Point].Change[step] += event.Made
			for _, material := range f.layout.Points[event.Point].Materials {
				f.Stock[material].Change[step] = -f.period.Points[material].Used
			}
		}
	}
	for i, row := range f.period.Points {
		stock, before := &f.Stock[i], f.closing[i]
		stock.Change[records.Ship] -= row.Shipped
		// Other nodes' orders that fell due are the part of the change in backlog that nothing else accounts for.
		fellDue := row.Backlog - before.Backlog - (row.Demand - row.Sold - row.Lost) + row.Shipped
		owing[i][seesOrders(f.sc, f.layout, f.layout.Points[i].Node)] += fellDue
		owing[i][records.Ship] -= row.Shipped

		onHand, owed := before.OnHand, before.Backlog
		for step := range steps {
			onHand, owed = plus(onHand, stock.Change[step]), plus(owed, owing[i][step])
			stock.OnHand[step], stock.Owed[step] = finite(onHand), owed
		}
	}
}

// plus adds a change to a balance, and leaves no rounding error where that empties it.
func plus(balance, change float64) float64 {
	if sum := balance + change; sum > 1e-9*(1+finite(balance)) {
		return sum
	}
	return 0
}
