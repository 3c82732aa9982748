package milp

import (
	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/scenario"
)

func (m *formulation) addLanes() {
	m.trips = make([][]series[mip.Var], len(m.Lanes))
	for l, at := range m.layout.Lanes {
		for _, p := range at.Points {
			m.addCarriers(p)
			m.chargeUnderWay(p)
		}
		for nth := range at.Vehicles {
			m.trips[l] = append(m.trips[l], m.addTrips(l, nth))
		}
	}
}

// addCarriers indexes a shipment by its type of vehicle. The paper's objective [1] has one
// quantity for all types, and so charges each unit once for every type.
func (m *formulation) addCarriers(p int) {
	vehicles := m.layout.Lanes[m.layout.Points[p].Lane].Vehicles
	if len(vehicles) == 0 || m.load(p) == 0 {
		m.addCarrier(p, scenario.None, "", 0)
		return
	}
	for nth, vehicle := range vehicles {
		m.addCarrier(p, vehicle, ","+m.labels.vehicles[vehicle], m.layout.UnitCost(m.Scenario, p, nth))
	}
}

func (m *formulation) addCarrier(p, vehicle int, vehicleLabel string, unitCost float64) {
	c, lane := carrier{vehicle, m.noVars()}, m.lane(p)
	label := m.labels.lane(m.layout.Points[p].Lane) + "," + m.labels.item(p) + vehicleLabel
	first := 1 + m.orderLag(p)
	if total(m.points[p].ordersUnderWay) > 0 {
		first = 1 + lane.PromisedTime
	}
	for t := first; t <= m.horizon; t++ {
		if !m.blocked(p, t) {
			closesOnLane := min(m.leadTime(p), m.horizon-t+1)
			c.ship[t] = m.quantity(name("ship", label, t), p, t, unitCost+lane.HoldingCost*float64(closesOnLane))
		}
	}
	m.points[p].carriers = append(m.points[p].carriers, c)
}

func (m *formulation) chargeUnderWay(p int) {
	lane := m.lane(p)
	for _, u := range lane.UnderWay {
		for i, quantity := range u.Goods {
			if u.Item == m.row(p).Item {
				m.problem.Columns[m.one].Cost += lane.HoldingCost * quantity * float64(min(i, m.horizon))
			}
		}
	}
}

// addTrips is [6] for one type of vehicle: the load on it ≤ its capacity × its trips.
func (m *formulation) addTrips(lane, nth int) series[mip.Var] {
	at, trips := &m.layout.Lanes[lane], m.noVars()
	vehicle := at.Vehicles[nth]
	label := m.labels.lane(lane) + "," + m.labels.vehicles[vehicle]
	for t := 1; t <= m.horizon; t++ {
		var g gate
		for _, p := range at.Points {
			if v, load := &m.points[p], m.load(p); load > 0 && v.carriers[nth].ship[t] != mip.None {
				g.flow = g.flow.Plus(load, v.carriers[nth].ship[t])
				g.size, g.unit = g.size+load*v.most[t], max(g.unit, load*v.unit)
			}
		}
		if len(g.flow) == 0 {
			continue
		}
		trips[t] = m.column(mip.Column{Name: name("trips", label, t), Cost: m.layout.FixedCost(m.Scenario, lane, nth), Upper: unbounded, Integer: true}, t)
		m.isTrip[trips[t]] = true
		g.number, g.size = trips[t], min(g.size, m.Vehicles[vehicle].Capacity)
		m.addGate(name("load", label, t), g)
	}
	return trips
}
