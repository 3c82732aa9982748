package game_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/classroom/game"
	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

func play(t *testing.T, sc *scenario.Scenario, seat string, orders []float64) *game.Game {
	t.Helper()
	g, err := game.Play(t.Context(), sc, seat, orders)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// playOut plays a whole game by a strategy, and checks that no turn rewrites the past.
func playOut(t *testing.T, sc *scenario.Scenario, seat string, strategy func(period int, r game.Review) float64) *game.Game {
	t.Helper()
	var orders []float64
	g := play(t, sc, seat, nil)
	for g.Turn != nil {
		for _, review := range g.Turn.Reviews {
			orders = append(orders, strategy(g.Turn.Period, review))
		}
		next, closed := play(t, sc, seat, orders), g.Turn.Period-1
		if !slices.Equal(next.Cost[:closed], g.Cost) || !slices.Equal(next.Items[0].History[:closed], g.Items[0].History) {
			t.Fatalf("%s: the order of period %d changed the past", seat, g.Turn.Period)
		}
		g = next
	}
	return g
}

// Sterman's benchmark rule needs only what a seat is shown: 4 for four weeks, then 4 + S′ − position.
func TestAStudentCanMatchStermansBenchmark(t *testing.T) {
	sc := classtest.Example(t, "beer-game")
	for seat, want := range map[string]struct{ level, cost float64 }{"retailer": {28, 46}, "wholesaler": {28, 50}, "distributor": {28, 54}, "factory": {20, 54}} {
		g := playOut(t, sc, seat, func(period int, r game.Review) float64 {
			if period <= 4 {
				return 4
			}
			return max(0, 4+want.level-r.Position)
		})
		if g.Cost[35] != want.cost || g.Debrief.Chain.Student.Total != 204 || !reflect.DeepEqual(g.Items, g.Debrief.Items) {
			t.Errorf("%s paid %v and the chain %v, want %v and 204", seat, g.Cost[35], g.Debrief.Chain.Student.Total, want.cost)
		}
	}
}

// By hand: a retailer who always orders 4 holds 12 for four weeks, then 8, 4 and 0 (30 in all at 0.5),
// and then owes 4, 8, … 116 in the last 29 weeks: 4 × 29 × 30 / 2 = 1,740.
func TestTheDebriefOfAGameByHand(t *testing.T) {
	g := playOut(t, classtest.Example(t, "beer-game"), "retailer", func(int, game.Review) float64 { return 4 })
	findings := strings.Join(g.Debrief.Findings, "\n")
	for _, want := range []string{
		"Your node paid 1,770: 1,724 more than the 46 with the policy",
		"asked for at most 8 in a period, and ordered up to 4. The standard deviation of your orders was 0, against 1.3",
		"You closed 29 of the 36 periods with a backlog",
	} {
		if !strings.Contains(findings, want) {
			t.Errorf("the findings lack %q:\n%s", want, findings)
		}
	}
}

// Two games that differ only in what the seat cannot see must look the same, byte for byte.
func TestASeatSeesOnlyItsOwnNode(t *testing.T) {
	sc, other := classtest.Example(t, "beer-game"), classtest.Example(t, "beer-game")
	other.Nodes[1].Stock[0].Initial = new(500.0)                                      // the factory's stock
	other.Nodes[4].Stock[0].Demand.Steps = []scenario.Step{{Period: 5, Add: 40}}      // which reaches the wholesaler in week 7
	other.Nodes[2].Stock[0].HoldingCost, other.Nodes[4].Stock[0].ShortageCost = 9, 99 // the neighbours' costs
	look := func(sc *scenario.Scenario, placed int) string {
		text, _ := json.Marshal(play(t, sc, "wholesaler", slices.Repeat([]float64{4}, placed)))
		return string(text)
	}
	if look(sc, 5) != look(other, 5) {
		t.Errorf("week 6 gives something away:\n%s\n%s", look(sc, 5), look(other, 5))
	}
	if look(sc, 6) == look(other, 6) {
		t.Error("week 7 should show the retailer's larger order")
	}
}

func TestEverySeatOfABusyNetwork(t *testing.T) {
	sc := classtest.Busy(t)
	seats, _ := game.Seats(sc)
	if want := (game.Seat{Name: "plant", About: "Sells to customers, depot and c, and orders from mill."}); len(seats) != 6 || seats[4] != want {
		t.Fatalf("the seats are %v, want six, and %v fifth", seats, want)
	}
	for _, s := range seats {
		seat := s.Name
		g := playOut(t, sc, seat, func(period int, r game.Review) float64 { return float64(period + 20*r.Item) })
		if _, err := json.Marshal(g); err != nil {
			t.Error(err)
		}
		for i, item := range g.Items {
			for at, row := range item.History {
				want := float64(at + 1 + 20*i)
				if seat == "b" { // which buys packs of 6
					want = 6 * math.Ceil(want/6)
				}
				if row.Ordered != 0 && row.Ordered != want {
					t.Errorf("%s ordered %v %s in period %d, want %v", seat, row.Ordered, item.Name, at+1, want)
				}
			}
		}
	}
}

func TestBadMovesAreRefused(t *testing.T) {
	sc := classtest.Example(t, "beer-game")
	for want, move := range map[string]struct {
		seat   string
		orders []float64
	}{
		"did you mean `retailer`":  {"retaler", nil},
		"`brewing` orders":         {"brewing", nil},
		"orders[1]: cannot be -1":  {"retailer", []float64{4, -1}},
		"orders[0]: cannot be NaN": {"retailer", []float64{math.NaN()}},
		"the game has only 36":     {"retailer", make([]float64, 37)},
	} {
		if _, err := game.Play(t.Context(), sc, move.seat, move.orders); !fault.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
