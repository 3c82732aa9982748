package game

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/sim/scenario"
)

func (r *run) item(point int) Item {
	index := r.layout.Points[point].Lane
	row, lane := r.layout.Stock(r.sc, point), &r.sc.Lanes[index]
	item := Item{Name: row.Item, Source: lane.From, Terms: []string{delivery(lane)}}
	add := func(applies bool, format string, args ...any) {
		if applies {
			item.Terms = append(item.Terms, fmt.Sprintf(format, args...))
		}
	}
	cycle := r.layout.Review(r.sc, index).Cycle
	add(cycle > 1, "You order every %d periods.", cycle)
	add(row.HoldingCost > 0, "A unit on hand costs %g a period.", row.HoldingCost)
	add(row.ShortageCost > 0 && row.Unmet != scenario.Lost, "A unit owed costs %g a period.", row.ShortageCost)
	add(row.Unmet == scenario.Lost, "Demand that finds no stock is lost, at %g a unit.", row.ShortageCost)
	add(row.OrderCost.Flat+lane.OrderCost.Flat > 0, "An order costs %g.", row.OrderCost.Flat+lane.OrderCost.Flat)
	add(row.OrderCost.ByPeriod != nil || lane.OrderCost.ByPeriod != nil, "The cost of an order changes from period to period.")
	add(row.MinOrder > 0, "The smallest order is %g.", row.MinOrder)
	add(row.PackSize > 0, "It comes in packs of %g.", row.PackSize)
	return item
}

func delivery(lane *scenario.Lane) string {
	travel := "1 period"
	switch lead := lane.LeadTime; {
	case lead == nil:
	case lead.Values != nil:
		travel = fmt.Sprintf("%d to %d periods", slices.Min(lead.Values), slices.Max(lead.Values))
	default:
		travel = wording.Count(lead.Periods, "period")
	}
	seen := lane.From + " sees your order at once"
	if lane.OrderDelay > 0 {
		seen = "Your order takes " + wording.Count(lane.OrderDelay, "period") + " to reach " + lane.From
	}
	if lane.PromisedTime > 0 {
		seen += ", which ships it " + wording.Count(lane.PromisedTime, "period") + " later"
	}
	return seen + ", and the goods take " + travel + " to come."
}
