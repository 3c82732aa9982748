package analysis

// A Reading is the analysis of a design under one way of settling what it had to assume.
type Reading struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	*Analysis
}
