package policies

// Forecast orders up to a level that follows demand: Horizon × Expected + SafetyStock
// (Chen, Drezner, Ryan and Simchi-Levi 2000). A *Forecast is a Learner.
type Forecast struct {
	Horizon, SafetyStock float64
	// Expected is the forecast of one period's demand.
	Expected float64
	// Window is the periods in a moving average, which starts as if they had all been Expected.
	// If it is 0, the forecast is smoothed exponentially instead.
	Window    int
	Smoothing float64

	recent []float64
	oldest int
}

// Restart forgets all that was learned, and keeps the memory that it took.
func (p *Forecast) Restart(expected float64) {
	p.Expected, p.recent, p.oldest = expected, p.recent[:0], 0
	for range p.Window {
		p.recent = append(p.recent, expected)
	}
}

// Learn takes this period's demand into the forecast.
func (p *Forecast) Learn(s Stock) {
	if p.Window == 0 {
		p.Expected += p.Smoothing * (s.Demand - p.Expected)
		return
	}
	if len(p.recent) != p.Window {
		p.Restart(p.Expected)
	}
	p.Expected += (s.Demand - p.recent[p.oldest]) / float64(p.Window)
	p.recent[p.oldest] = s.Demand
	if p.oldest++; p.oldest < p.Window {
		return
	}
	// Adding afresh once a window keeps rounding error from piling up.
	sum := 0.0
	for _, d := range p.recent {
		sum += d
	}
	p.Expected, p.oldest = sum/float64(p.Window), 0
}

// Level returns the position that it orders up to now.
func (p Forecast) Level() float64 { return p.Horizon*p.Expected + p.SafetyStock }

// Order returns the gap to the level.
func (p Forecast) Order(s Stock) float64 {
	if gap := p.Level() - s.Position; gap > s.noise(p.Level()) {
		return gap
	}
	return 0
}

// Sterman is the anchoring and adjustment rule of Sterman (1989):
//
//	order = max(0, E + α (S′ − net stock − β × on order))
//
// E is Expected, smoothed by θ, Smoothing; α is StockWeight, β SupplyLineWeight and S′ Level.
// A *Sterman is a Learner.
type Sterman struct {
	Level, Expected, Smoothing    float64
	StockWeight, SupplyLineWeight float64
}

// Learn takes this period's demand into the expectation.
func (p *Sterman) Learn(s Stock) { p.Expected += p.Smoothing * (s.Demand - p.Expected) }

// Order returns the expected demand, adjusted for stock and the supply line.
func (p Sterman) Order(s Stock) float64 {
	return max(0, p.Expected+p.StockWeight*(p.Level-(s.OnHand-s.Owed)-p.SupplyLineWeight*s.OnOrder))
}
