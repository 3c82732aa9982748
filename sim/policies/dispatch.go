package policies

// A Bid is what a line offers for a job.
type Bid struct {
	Line int
	// Queued is the periods of work already on the line, and Periods what this job would add.
	Queued, Periods float64
	// NoSetup is set where the job would follow a run of the same item.
	NoSetup bool
}

// SoonestLine returns the index of the bid that finishes first.
// Ties go to a line that needs no setup, then to the earlier bid.
func SoonestLine(bids []Bid) int {
	best := 0
	for i := 1; i < len(bids); i++ {
		finish, toBeat := bids[i].Queued+bids[i].Periods, bids[best].Queued+bids[best].Periods
		if finish < toBeat || finish == toBeat && bids[i].NoSetup && !bids[best].NoSetup {
			best = i
		}
	}
	return best
}

// LeastWorkFirst orders two needs by the minimum-work-remaining rule. Work is a need over
// the largest capacity for it. A difference of rounding error is a tie.
func LeastWorkFirst(a, b float64) int {
	switch {
	case a < b*(1-Tolerance):
		return -1
	case b < a*(1-Tolerance):
		return 1
	}
	return 0
}
