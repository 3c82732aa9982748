package playback

import (
	"fmt"

	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

// A Token is something on a lane: an order going up, a shipment coming down, or orders that wait at its top.
type Token struct {
	Lane int          `json:"lane"`
	Kind explain.Kind `json:"kind"`
	// Quantity adds up the units of all its items.
	Quantity float64 `json:"quantity"`
	// Sent and Arrives are periods; Sent is 0 for what was under way when the run began.
	Sent    int `json:"sent"`
	Arrives int `json:"arrives"`
	// From and Until are the first and last steps after which it is there.
	From     records.Module `json:"from"`
	Until    records.Module `json:"until"`
	Vehicles float64        `json:"vehicles"`
	Why      []int          `json:"why"`
}

func (f *framer) addTokens() {
	now := f.period.Number
	for lane := range f.sc.Lanes {
		f.addUnderWay(lane)
	}
	for _, o := range f.orders {
		f.addOrder(o, records.Arrive, f.reason(o.period, o.event))
	}
	for _, c := range f.cargoes {
		if c.event.Arrives > now {
			f.addCargo(c, records.Arrive, f.reason(c.period, c.event))
		}
	}
	for _, w := range f.waits {
		f.addWait(w, records.Arrive, records.Ship-1, f.reason(w.period, w.event))
	}
	for i, event := range f.period.Events {
		switch event := event.(type) {
		case records.Order:
			f.addOrder(dated[records.Order]{now, event}, event.Module(), i)
		case records.Cargo:
			f.addCargo(dated[records.Cargo]{now, event}, records.Ship, i)
		case records.Wait:
			f.addWait(dated[records.Wait]{now, event}, records.Ship, records.Ship, i)
		}
	}
}

func (f *framer) addOrder(o dated[records.Order], from records.Module, why int) {
	if o.event.Quantity > 0 {
		f.put(Token{
			Lane: f.layout.Points[o.event.Point].Lane, Kind: explain.Order, Quantity: o.event.Quantity,
			Sent: o.period, Arrives: f.reaches(o), From: from, Until: records.Ship,
		}, why)
	}
}

func (f *framer) addCargo(c dated[records.Cargo], from records.Module, why int) {
	token := Token{Lane: c.event.Lane, Kind: explain.Shipment, Sent: c.period, Arrives: c.event.Arrives, From: from, Until: records.Ship}
	for _, parcel := range c.event.Parcels {
		token.Quantity += parcel.Quantity
	}
	for _, hire := range c.event.Vehicles {
		token.Vehicles += hire.Count
	}
	f.put(token, why)
}

func (f *framer) addWait(w dated[records.Wait], from, until records.Module, why int) {
	f.put(Token{Lane: f.layout.Points[w.event.Point].Lane, Kind: explain.Wait, Quantity: w.event.Owed, Sent: w.period, From: from, Until: until}, why)
}

// addUnderWay shows what is left of the scenario's opening orders and goods, which no event stands for.
func (f *framer) addUnderWay(index int) {
	lane, now := &f.sc.Lanes[index], f.period.Number
	add := func(kind explain.Kind, item string, quantities []float64, first int, format string) {
		for arrives := first; arrives <= min(len(quantities), f.sc.Periods); arrives++ {
			if quantity := quantities[arrives-1]; quantity > 0 {
				text := fmt.Sprintf(format, table.FormatNumber(quantity, decimalsOf(quantity)), item, lane.From, lane.To, arrives)
				f.Reasons = append(f.Reasons, Reason{Explanation: explain.Explanation{Kind: kind, Node: lane.From, Partner: lane.To, Item: item, Quantity: quantity, Text: text}})
				f.put(Token{Lane: index, Kind: kind, Quantity: quantity, Arrives: arrives, Until: records.Ship}, len(f.Reasons)-1)
			}
		}
	}
	for _, u := range lane.UnderWay {
		add(explain.Order, u.Item, u.Orders, now, "The run began with %[4]s's order for %[1]s %[2]s on its way. It reaches %[3]s in period %[5]d.")
		add(explain.Shipment, u.Item, u.Goods, now+1, "The run began with %s %s on the way from %s to %s, to arrive in period %d.")
	}
}

func decimalsOf(quantity float64) int {
	if quantity == float64(int(quantity)) {
		return 0
	}
	return table.Decimals(quantity, 3)
}

// put adds a token, or joins it to that of another item which travels with it.
func (f *framer) put(token Token, why int) {
	if now := f.period.Number; token.Kind == explain.Order && token.Sent < now && token.Arrives == now {
		token.Until = seesOrders(f.sc, f.layout, f.layout.Lanes[token.Lane].From) - 1 // it has come to the end of its delay
	}
	for i := range f.Tokens {
		if t := &f.Tokens[i]; t.Lane == token.Lane && t.Kind == token.Kind && t.Sent == token.Sent && t.Arrives == token.Arrives {
			t.Quantity += token.Quantity
			t.Why = append(t.Why, why)
			return
		}
	}
	token.Why = []int{why}
	f.Tokens = append(f.Tokens, token)
}
