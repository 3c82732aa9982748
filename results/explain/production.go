package explain

import (
	"math"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func (x *Explainer) job(j records.Job) Explanation {
	e := x.about(Job, j.Point, j.Quantity)
	show := adding([]float64{j.Owed, j.Target, -j.OnHand, -j.Queued})
	e.term("owed", j.Owed, show)
	if j.Target != 0 {
		e.term("target", j.Target, show)
	}
	e.term("on hand", j.OnHand, show)
	e.term("already queued", j.Queued, show)
	e.term("need", j.Need, show)
	e.term("job", j.Quantity, show)

	e.say("%s needed %s more %s, and gave the job to %s: %s.", e.Node, show(j.Need), e.Item, x.line(j.Line), x.choiceOfLine(&e, j))
	switch batch := x.layout.Stock(x.sc, j.Point).Batch; {
	case show(j.Quantity) == show(j.Need):
	case batch.Size > 0:
		e.say("In batches of %s, the job is %s.", number(batch.Size), show(j.Quantity))
	default:
		e.say("A line runs whole periods at full capacity, so the job is %s.", show(j.Quantity))
	}
	if j.Rank > 1 {
		e.say("The need with the least work is placed first, and this was number %d.", j.Rank)
	}
	return e
}

func finish(b policies.Bid) float64 { return b.Queued + b.Periods }

// choiceOfLine adds each line's bid to the terms, and sets the winner against its nearest rival.
func (x *Explainer) choiceOfLine(e *Explanation, j records.Job) string {
	var winner policies.Bid
	var rivals []policies.Bid
	for _, bid := range j.Bids {
		if len(j.Bids) > 1 {
			e.term("periods on "+x.line(bid.Line), finish(bid), number)
		}
		if bid.Line == j.Line {
			winner = bid
		} else {
			rivals = append(rivals, bid)
		}
	}
	if len(rivals) == 0 {
		return "no other line makes it"
	}
	rival := rivals[policies.SoonestLine(rivals)]
	won, lost := x.line(winner.Line), x.line(rival.Line)
	switch {
	case finish(winner) < finish(rival):
		return won + " finishes " + periods(finish(rival)-finish(winner)) + " sooner than " + lost
	case winner.NoSetup && !rival.NoSetup:
		return lost + " would finish as soon, but " + won + " needs no setup"
	}
	return lost + " would finish as soon, and a tie goes to the earlier line"
}

func (x *Explainer) run(r records.Run) Explanation {
	e := x.about(LineRun, r.Point, r.Made)
	show := adding([]float64{r.Left, -r.Made})
	line := e.Node + "'s " + x.line(r.Line)
	e.term("left of the job", r.Left, show)
	if !math.IsInf(r.Capacity, 1) {
		e.term("capacity", r.Capacity, show)
	}
	e.term("made", r.Made, show)
	switch {
	case r.Down:
		e.say("%s was down, so its job of %s %s waited.", line, show(r.Left), e.Item)
	case r.ShortOf != scenario.None && r.Made == 0:
		e.say("%s stood idle: there was no %s for its job of %s %s.", line, x.item(r.ShortOf), show(r.Left), e.Item)
	case r.ShortOf != scenario.None:
		e.say("%s made only %s %s: it ran out of %s.", line, show(r.Made), e.Item, x.item(r.ShortOf))
	case show(r.Left-r.Made) == "0":
		e.say("%s made %s %s, which finished the job.", line, show(r.Made), e.Item)
	default:
		e.say("%s made %s %s, its full capacity; %s of the job is left.", line, show(r.Made), e.Item, show(r.Left-r.Made))
	}
	x.setup(&e, r)
	return e
}

func (x *Explainer) setup(e *Explanation, r records.Run) {
	line := x.layout.Lines[r.Line]
	for i, point := range line.Makes {
		switch cost := x.sc.Nodes[line.Node].Lines[line.Row].Makes[i].SetupCost; {
		case point != r.Point || r.Made == 0:
		case r.Setup:
			e.say("It had not made %s in the period before, so it was set up, at a cost of %s.", e.Item, number(cost))
			e.term("setup cost", cost, number)
		default:
			e.say("It made the same in the period before, and so needed no setup.")
		}
	}
}
