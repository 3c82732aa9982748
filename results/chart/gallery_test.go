package chart

import "math"

// gallery returns a chart of each kind, with name wherever a user's text can appear
// and each value passed through number.
func gallery(name string, number func(float64) float64) map[string]Chart {
	estimate := func(v, half float64) Estimate { return Estimate{number(v), number(v - half), number(v + half)} }
	levels := []string{"0.1", "0.2", "0.3", name}
	one := PointSeries{Values: []Estimate{estimate(-1.2, 0.3), estimate(-0.8, 0.2), estimate(0.1, 0.4), estimate(0.9, 0.3)}}
	other := PointSeries{Name: name, Values: []Estimate{estimate(-0.2, 0.3), estimate(0.3, 0.2), estimate(0.5, 0.4), estimate(0.4, 0.3)}}
	mean, percent := number(-0.25), Axis{Name: "Change in total cost (%)", Suffix: "%"}
	var periods, stock, orders []float64
	for t := 1.0; t <= 60; t++ {
		periods, stock, orders = append(periods, t), append(stock, number(24000+9000*math.Sin(t/3))), append(orders, number(8000*math.Mod(t, 3)))
	}
	series := []LineSeries{{Name: "on hand", X: periods, Y: stock, Low: orders, High: stock}, {Name: name, X: periods, Y: orders, Stroke: Steps}}
	return map[string]Chart{
		"effects": Points{Y: percent, Panels: []PointPanel{
			{Factor: "CV", Levels: levels, Series: []PointSeries{one}, Reference: &mean},
			{Factor: name, Levels: levels, Series: []PointSeries{{Values: other.Values}}, Reference: &mean},
		}},
		"interactions": Points{Y: percent, Legend: name, Panels: []PointPanel{
			{Title: name, Factor: "CV", Levels: levels, Series: []PointSeries{{Name: "1..2", Values: one.Values}, other}},
		}},
		"lines": Lines{X: Axis{Name: "Period", Whole: true}, Y: Axis{Name: "Stock (units)", Zero: true}, Shaded: Span{0, 10}, Panels: []LinePanel{
			{Title: name, Series: series}, {Title: "plant", Series: []LineSeries{{Name: "orders", X: periods, Y: orders, Stroke: Columns}}}, {Title: "mill", Series: []LineSeries{{Name: "seen", X: periods[:9], Y: stock, Stroke: Dots}}},
		}},
		"bars": Bars{
			X: Axis{Name: "Difference (money)"}, Rows: []string{"plant", name}, Notes: []string{"+1,300,000", "−400,000"},
			Series: []BarSeries{{"production", []float64{number(1.5e6), number(-6e5)}}, {name, []float64{number(-2e5), number(2e5)}}},
			Marks:  []Estimate{estimate(1.3e6, 1e5), estimate(-4e5, 9e4)}, MarkName: "net",
		},
		"gantt": Gantt{X: Axis{Name: "Period", Whole: true}, Rows: []GanttRow{
			{"plant, line 1", []Task{{Name: "washer", Span: Span{number(1), number(9)}}, {Name: name, Span: Span{number(9), number(12)}}}},
			{name, []Task{{Name: "washer", Span: Span{number(4), number(20)}}}},
		}},
		"network": Network{
			Sites: []Site{{"mill", "steel", "RMP", 0}, {"plant", "2 lines", "facility", 1}, {name, name, "retailer", 2}, {"south", "", "retailer", 2}},
			Links: []Link{{0, 1, number(5), name}, {1, 2, number(2), ""}, {1, 3, number(3), ""}},
		},
	}
}

func same(v float64) float64 { return v }
