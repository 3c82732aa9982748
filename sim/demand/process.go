package demand

// A Process makes a stock point's demand.
type Process interface {
	// Fill writes the demand of periods first, first + 1, … into block, drawing only from stream.
	// Blocks come in order; first is 1 at the start of each replication.
	Fill(block []float64, first int, stream *Stream)
	// Moments returns the mean and standard deviation of one period's demand, for the cover rule.
	Moments() (mean, sd float64)
}
