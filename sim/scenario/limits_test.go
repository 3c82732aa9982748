package scenario

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestLimits(t *testing.T) {
	forecasts := func(s *Scenario) {
		for i := range 101 {
			name := fmt.Sprint("shop", i)
			s.Nodes = append(s.Nodes, Node{Name: name, Role: Retailer, Stock: []Stock{{Item: "steel", Policy: &Policy{Type: Forecast, Window: longestWait}}}})
			s.Lanes = append(s.Lanes, Lane{From: "mill", To: name, Vehicles: []LaneVehicle{{Name: "van", FixedCost: new(1.0)}}})
		}
	}
	for want, change := range map[string]func(*Scenario){
		"vehicles: there are 1,001 vehicles, and the limit is 1,000": func(s *Scenario) { s.Vehicles = make([]Vehicle, mostVehicles+1) },
		"nodes: the forecasts' windows add up to more than":          forecasts,
		"nodes[2].name: is longer than 200 characters":               func(s *Scenario) { s.Nodes[2].Name = strings.Repeat("é", longestName+1) },
		`nodes[2].name: ` + "`a\\nb`" + ` holds a line break`:        func(s *Scenario) { s.Nodes[2].Name = "a\nb" },
		"items[0].name: is empty":                                    func(s *Scenario) { s.Items[0].Name = " " },
		"items[0].load: cannot be NaN":                               func(s *Scenario) { s.Items[0].Load = new(math.NaN()) },
		"lanes[0].holding_cost: cannot be +Inf":                      func(s *Scenario) { s.Lanes[0].HoldingCost = math.Inf(1) },
		"nodes[1].stock[2].policy.level: has a value but no rule":    func(s *Scenario) { s.Nodes[1].Stock[2].Policy.Level = Level{Value: 5} },
	} {
		s, _ := loadEveryKey(t)
		change(s)
		if err := s.Validate(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %.300v\nwant %s", err, want)
		}
	}
}

func TestLargeScenariosAreWithinTheLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	text := strings.Replace(storesFile(1000, 100, 1), "periods: 1\n", "periods: 1000000000\n", 1)
	text = strings.Replace(text, "type: series", "type: series, repeat: true", 1)
	text = strings.ReplaceAll(text, "lead_time: 2", "lead_time: 1000000")
	if _, err := Parse("s.yaml", []byte(text)); err != nil {
		t.Error(err)
	}
}
