// Package game lets a student order for one node while policies play the rest.
// A game has no state but its orders: each turn replays them from the start.
package game

import (
	"context"
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// MostPeriods is the length of the longest game. A longer scenario is cut to it.
const MostPeriods = 60

const largestOrder = 1e9

// A Game is as much as the seat's node can see, until the Debrief shows the rest.
type Game struct {
	Seat    string `json:"seat"`
	Periods int    `json:"periods"`
	Items   []Item `json:"items"`
	// Cost is the node's running cost at the close of each period so far.
	Cost []float64 `json:"cost"`
	// Either Turn is set, or the game is over and Debrief is.
	Turn    *Turn    `json:"turn"`
	Debrief *Debrief `json:"debrief"`
	// Scenario has the orders so far as the seat's script, so that running it replays them.
	Scenario *scenario.Scenario `json:"-"`
}

// An Item is one that the seat buys, with its terms and the periods that have closed.
type Item struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	// Terms say in words how long it takes to come, and what it costs to hold or to owe.
	Terms   []string `json:"terms"`
	History []Row    `json:"history"`
}

// A Row is an item's flows in a period, and its state at the close.
type Row struct {
	Arrived float64 `json:"arrived"`
	// Asked is by customers, by other nodes and by the node's own lines.
	Asked   float64 `json:"asked"`
	Ordered float64 `json:"ordered"`
	OnHand  float64 `json:"on_hand"`
	Backlog float64 `json:"backlog"`
	// NetStock is OnHand − Backlog.
	NetStock float64 `json:"net_stock"`
	OnOrder  float64 `json:"on_order"`
}

// A Turn is a period in which the seat must order.
type Turn struct {
	Period int `json:"period"`
	// Reviews each need an order, in this order.
	Reviews []Review `json:"reviews"`
	// News is what the node has done since its last orders.
	News []explain.Explanation `json:"news"`
}

// A Review is what the seat knows of an item as it orders: all that a policy would.
type Review struct {
	// Item is an index into the game's Items.
	Item     int     `json:"item"`
	Arrived  float64 `json:"arrived"`
	Asked    float64 `json:"asked"`
	OnHand   float64 `json:"on_hand"`
	Owed     float64 `json:"owed"`
	OnOrder  float64 `json:"on_order"`
	Position float64 `json:"position"`
}

// Play replays a game in which the seat has placed these orders, one for each Review so far.
// Every period counts, warm-up or not. Orders are rounded by the item's terms, as a policy's are.
func Play(ctx context.Context, sc *scenario.Scenario, seat string, orders []float64) (*Game, error) {
	if err := check(sc, seat, orders); err != nil {
		return nil, err
	}
	sc = sc.Clone()
	sc.Periods, sc.Warmup = min(sc.Periods, MostPeriods), 0
	node := slices.IndexFunc(sc.Nodes, func(n scenario.Node) bool { return n.Name == seat })

	// When reviews fall does not depend on what is ordered, so the policy's run says which item each order is for.
	policy, err := follow(ctx, sc, node, sc.Periods, nil)
	if err != nil {
		return nil, err
	}
	if len(orders) > len(policy.reviews) {
		return nil, fault.Fault{Key: "orders", Problem: fmt.Sprintf("there are %d, and the game has only %d", len(orders), len(policy.reviews)), Remedy: "start the game again"}
	}
	policy.fixTightLevels()
	policy.script(orders)

	game := &Game{Seat: seat, Periods: sc.Periods, Scenario: sc}
	last := sc.Periods
	if len(orders) < len(policy.reviews) {
		last = policy.reviews[len(orders)].Stock.Period
		game.Turn = &Turn{Period: last, News: []explain.Explanation{}}
	}
	student, err := follow(ctx, sc, node, last, game.Turn)
	if err != nil {
		return nil, err
	}
	if game.Turn == nil {
		game.Debrief = debrief(student, policy)
	} else {
		student.stopAt(game.Turn, len(orders))
	}
	game.Items, game.Cost = student.items, student.cost
	return game, nil
}

func check(sc *scenario.Scenario, seat string, orders []float64) error {
	seats, err := Seats(sc)
	if err != nil {
		return err
	}
	var names []string
	for _, s := range seats {
		names = append(names, s.Name)
	}
	if !slices.Contains(names, seat) {
		return fault.Fault{Key: "seat", Problem: "no node called `" + seat + "` orders anything", Remedy: fault.Suggest(seat, names)}
	}
	for i, quantity := range orders {
		if !(quantity >= 0 && quantity <= largestOrder) {
			return fault.Fault{Key: fmt.Sprintf("orders[%d]", i), Problem: fmt.Sprintf("cannot be %g", quantity), Remedy: "order from 0 to " + table.FormatNumber(largestOrder, 0)}
		}
	}
	return nil
}

// fixTightLevels keeps the levels that hindsight found, which would otherwise move with the student's later orders.
func (r *run) fixTightLevels() {
	for point := range r.layout.Points {
		if policy := r.layout.Stock(r.sc, point).Policy; policy != nil && policy.Level.Rule == scenario.Tight {
			policy.Level = scenario.FixedLevel(r.result.Points[point].Level)
		}
	}
}

// script writes the orders into the scenario, in place of any script of the seat's own.
func (r *run) script(orders []float64) {
	for _, point := range r.points {
		row := r.layout.Stock(r.sc, point)
		if row.Policy == nil {
			row.Policy = &scenario.Policy{Type: scenario.OrderUpTo}
		}
		row.Policy.Script = nil
	}
	for i, quantity := range orders {
		row := r.layout.Stock(r.sc, r.reviews[i].Point)
		lots := policies.Lots{Minimum: row.MinOrder, Pack: row.PackSize, WholeUnits: row.WholeUnits}
		row.Policy.Script = append(row.Policy.Script, lots.Round(quantity))
	}
}
