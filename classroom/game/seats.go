package game

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/sim/scenario"
)

// A Seat is a node that a student can order for.
type Seat struct {
	Name string `json:"name"`
	// About says whom it sells to and orders from.
	About string `json:"about"`
}

// Seats returns the nodes of a scenario that buy something, from the customers upward.
func Seats(sc *scenario.Scenario) ([]Seat, error) {
	layout, err := sc.Resolve(nil)
	if err != nil {
		return nil, err
	}
	seats := []Seat{}
	for _, node := range customersFirst(layout) {
		if len(boughtAt(layout, node)) > 0 {
			seats = append(seats, Seat{Name: sc.Nodes[node].Name, About: about(sc, &sc.Nodes[node])})
		}
	}
	return seats, nil
}

func customersFirst(layout *scenario.Layout) []int {
	nodes := make([]int, len(layout.Nodes))
	for i := range nodes {
		nodes[i] = i
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return layout.Nodes[a].Echelon - layout.Nodes[b].Echelon })
	return nodes
}

func boughtAt(layout *scenario.Layout, node int) (points []int) {
	for i, point := range layout.Points {
		if point.Node == node && point.Lane != scenario.None {
			points = append(points, i)
		}
	}
	return points
}

func about(sc *scenario.Scenario, node *scenario.Node) string {
	var buyers, senders []string
	if slices.ContainsFunc(node.Stock, func(row scenario.Stock) bool { return row.Demand != nil }) {
		buyers = []string{"customers"}
	}
	for _, lane := range sc.Lanes {
		switch node.Name {
		case lane.From:
			buyers = append(buyers, lane.To)
		case lane.To:
			senders = append(senders, lane.From)
		}
	}
	if buyers == nil {
		return "Orders from " + wording.List(senders) + "."
	}
	return fmt.Sprintf("Sells to %s, and orders from %s.", wording.List(buyers), wording.List(senders))
}
