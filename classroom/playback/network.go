package playback

import (
	"slices"

	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Network is what stays the same in every period and on both sides.
type Network struct {
	// Tiers are the nodes of each echelon, from the sources down.
	Tiers  [][]int `json:"tiers"`
	Nodes  []Node  `json:"nodes"`
	Points []Point `json:"points"`
	Lanes  []Lane  `json:"lanes"`
	// Steps are the names of the steps of a period.
	Steps []string `json:"steps"`
}

// A Node lists a node's stock points and lines.
type Node struct {
	Name   string        `json:"name"`
	Role   scenario.Role `json:"role"`
	Points []int         `json:"points"`
	Lines  []int         `json:"lines"`
	// SeesOrders is the step in which the last of its buyers order.
	SeesOrders records.Module `json:"sees_orders"`
}

// A Point is a stock point, with the most that it holds at any time on either side.
type Point struct {
	Item string  `json:"item"`
	Peak float64 `json:"peak"`
}

// A Lane joins two nodes.
type Lane struct {
	From int `json:"from"`
	To   int `json:"to"`
}

func networkOf(sc *scenario.Scenario, layout *scenario.Layout) Network {
	n := Network{Lanes: []Lane{}}
	for step := range records.Module(steps) {
		n.Steps = append(n.Steps, explain.StepName(step))
	}
	for i, node := range layout.Nodes {
		for len(n.Tiers) < node.Echelon {
			n.Tiers = append(n.Tiers, nil)
		}
		n.Tiers[node.Echelon-1] = append(n.Tiers[node.Echelon-1], i)
		n.Nodes = append(n.Nodes, Node{Name: sc.Nodes[i].Name, Role: sc.Nodes[i].Role, Points: []int{}, Lines: []int{}, SeesOrders: seesOrders(sc, layout, i)})
	}
	slices.Reverse(n.Tiers)
	for i, point := range layout.Points {
		n.Points = append(n.Points, Point{Item: sc.Items[point.Item].Name})
		n.Nodes[point.Node].Points = append(n.Nodes[point.Node].Points, i)
	}
	for i, line := range layout.Lines {
		n.Nodes[line.Node].Lines = append(n.Nodes[line.Node].Lines, i)
	}
	for _, lane := range layout.Lanes {
		n.Lanes = append(n.Lanes, Lane{From: lane.From, To: lane.To})
	}
	return n
}

func seesOrders(sc *scenario.Scenario, layout *scenario.Layout, node int) records.Module {
	for _, lane := range layout.Nodes[node].Outbound {
		if len(sc.Nodes[layout.Lanes[lane].To].Lines) > 0 {
			return records.FacilityOrders
		}
	}
	return records.RetailerOrders
}
