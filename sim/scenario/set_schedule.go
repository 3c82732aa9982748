package scenario

import (
	"fmt"
	"strings"

	"github.com/scsim/scsim/internal/textfile"
)

// SetSchedule replaces the top-level schedule. It returns warnings that name
// the lanes which this does not reach, because they or their senders set their own.
func (s *Scenario) SetSchedule(schedule Schedule) (unreached []string) {
	s.Ordering.Schedule = schedule
	setsOwn := map[string]bool{}
	for i := range s.Nodes {
		if node := &s.Nodes[i]; node.Ordering.Schedule != "" {
			setsOwn[node.Name] = true
		}
	}
	var byLane, bySender []*Lane
	for i := range s.Lanes {
		if lane := &s.Lanes[i]; lane.Review != nil {
			byLane = append(byLane, lane)
		} else if setsOwn[lane.From] {
			bySender = append(bySender, lane)
		}
	}
	if byLane != nil {
		unreached = append(unreached, "the schedule does not reach lanes that set their own `review`: "+listLanes(byLane))
	}
	if bySender != nil {
		unreached = append(unreached, "the schedule does not reach lanes whose sender sets its own `ordering.schedule`: "+listLanes(bySender))
	}
	return unreached
}

func listLanes(lanes []*Lane) string {
	const mostNamed = 10
	var names []string
	for _, lane := range lanes[:min(len(lanes), mostNamed)] {
		names = append(names, textfile.Printable(lane.From+" → "+lane.To))
	}
	if len(lanes) > mostNamed {
		names = append(names, fmt.Sprintf("and %s more", withCommas(len(lanes)-mostNamed)))
	}
	return strings.Join(names, ", ")
}
